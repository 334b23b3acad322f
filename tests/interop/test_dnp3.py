"""opendnp3 and Wireshark against our DNP3 simulator and master."""

import json
import os
import subprocess
import time
from contextlib import contextmanager
from decimal import Decimal

import opendnp3 as dnp
import pytest
from harness import HOST, dissect, free_port, meter_maps, pty_pair, read, recorded, simulator, wait_until
from opendnp3 import Header
from opendnp3_peers import Master, Outstation, channel

A1800, ACUVIM, EM133 = "a1800-dnp3", "acuvim2-dnp3", "em133-dnp3"
PATIENT = ["--timeout", "10s"]
# Each of the A1800's points with its value, and the index and count that its manual gives it.
VALUES = {
    "low_battery": (True, dnp.Binary, 7, True),
    "tamper_detect": (False, dnp.Binary, 11, False),
    "active_energy_import_total": (999999999, dnp.Counter, 1, 999999999),
    "frequency": (Decimal("49.98"), dnp.Analog, 0, 4998),
    "voltage_l1_n": (Decimal("230.1"), dnp.Analog, 4, 2301),
    "active_power_total": (-133500, dnp.Analog, 16, -133500),
}
GIVEN = [f"--value={name}={value}" for name, (value, *_) in VALUES.items()]


@contextmanager
def simulated(name, *arguments):
    port = free_port()
    with simulator(name, "--tcp", f"{HOST}:{port}", *arguments):
        yield port


@pytest.fixture(params=["tcp", "pty"])
def route(request):
    """Our option and end of a link, and opendnp3's end."""
    if request.param == "pty":
        with pty_pair() as (ours, theirs):
            yield "--serial", ours, theirs
    else:
        port = free_port()
        yield "--tcp", f"{HOST}:{port}", port


def call(port, *arguments):
    """The rows that `meter-maps call` prints for an A1800."""
    done = meter_maps("call", A1800, *arguments, "--tcp", f"{HOST}:{port}", *PATIENT, "--format", "json")
    return [json.loads(line) for line in done.stdout.splitlines()]


def by_index(measurements):
    return {(it.variation, it.index): it.value for it in measurements}


def test_opendnp3_starts_up_and_polls_our_a1800(route):
    option, ours, theirs = route
    with simulator(A1800, option, ours, *GIVEN), channel(theirs, listens=False) as line:
        master = Master(line, 3, 4)
        tasks = master.wait_for("ENABLE_UNSOLICITED")
        assert set(tasks.values()) == {"SUCCESS"}
        assert {"CLEAR_RESTART", "DISABLE_UNSOLICITED", "STARTUP_INTEGRITY_POLL"} < set(tasks)
        found = by_index(master.take())
        assert len(found) == 13 + 7 + 7 + 41
        defaults = {dnp.Binary: "g1v1", dnp.Counter: "g20v5", dnp.Analog: "g30v3"}
        for _, kind, index, count in VALUES.values():
            assert found[defaults[kind], index] == count

        for variation in (1, 2, 3, 4):
            assert by_index(master.scan(Header.Range16(30, variation, 4, 4))) == {(f"g30v{variation}", 4): 2301}
        assert by_index(master.scan(Header.Count8(30, 1, 1))) == {("g30v1", 0): 4998}
        assert [master.restart(kind) for kind in (dnp.RestartType.COLD, dnp.RestartType.WARM)] == ["SUCCESS"] * 2


def test_opendnp3_freezes_our_a1800_and_gets_the_event_unsolicited():
    with simulated(A1800, *GIVEN) as port, channel(port, listens=False) as line:
        master = Master(line, 3, 4)
        master.wait_for("ENABLE_UNSOLICITED")
        before = time.time()
        assert master.freeze(dnp.FreezeType.ImmediateFreeze, 20) == "SUCCESS"
        wait_until(lambda: by_index(master.measurements.seen).get(("g23v1", 1)) == 999999999, "the event")
        [frozen] = master.scan(Header.Range8(21, 5, 1, 1))
        assert frozen.value == 999999999
        assert before - 1 < frozen.time / 1000 < time.time() + 1
        assert master.scan(Header.AllObjects(60, 3)) == []


def test_opendnp3_polls_and_operates_our_em133():
    given = ["--set=resolution=high", "--set=ct_primary=200", "--set=ct_secondary=5", "--value=current_l1=2.45"]
    with simulated(EM133, *given) as port, channel(port, listens=False) as line:
        master = Master(line, 100, 1)
        master.wait_for("STARTUP_INTEGRITY_POLL")
        # The worked example in section 2.2.6 of the manual.
        assert by_index(master.scan(Header.AllObjects(60, 1)))["g30v4", 3] == 201
        assert by_index(master.scan(Header.Range8(30, 3, 3, 3))) == {("g30v3", 3): 245}

        block = dnp.ControlRelayOutputBlock
        for operation, select in [(dnp.OperationType.LATCH_ON, True), (dnp.OperationType.LATCH_OFF, False)]:
            assert master.operate(block(operation), 80, select) == "SUCCESS"
            assert by_index(master.scan(Header.Range8(10, 2, 80, 80))) == {("g10v2", 80): select}
        assert master.operate(block(dnp.OperationType.LATCH_ON), 0) == "FORMAT_ERROR"
        assert master.operate(dnp.AnalogOutputInt16(0), 2) == "OUT_OF_RANGE"
        assert master.operate(dnp.AnalogOutputInt16(400), 2, select=True) == "SUCCESS"
        assert read(EM133, "ct_primary", "--tcp", f"{HOST}:{port}", *PATIENT) == {"ct_primary": 400}


def test_opendnp3_polls_our_acuvim_but_for_group_100():
    given = ["--value=voltage_l1_n=226.5", "--value=pulse_counter_1=4294967295"]
    with simulated(ACUVIM, *given) as port, channel(port, listens=False) as line:
        master = Master(line, 100, 1)
        master.wait_for("DISABLE_UNSOLICITED")
        found = by_index(master.scan(Header.AllObjects(30, 5), Header.AllObjects(20, 5), Header.AllObjects(30, 4)))
        assert (len(found), found["g30v5", 1], found["g20v5", 9]) == (39 + 37 + 8, 226.5, 4294967295)


def test_we_poll_an_opendnp3_outstation(route):
    option, ours, theirs = route
    with channel(theirs, listens=True) as line:
        # The smallest fragments that it allows, so that a read of all points takes several.
        Outstation(line, 3, 4, fragment=249).update(*(change for _, *change in VALUES.values()))
        link = [option, ours, *PATIENT]
        assert read(A1800, *VALUES, *link) == {name: value for name, (value, *_) in VALUES.items()}

        lines = meter_maps("read", A1800, *link, "--format", "json").stdout.splitlines()
        rows = {row["point"]: row for row in map(json.loads, lines)}
        assert (len(rows), rows["active_power_total"]["value"]) == (68, -133500)
        assert rows["current_l1"]["value"] is None
        assert "offline, restarted" in rows["current_l1"]["error"]


def test_we_operate_an_opendnp3_outstation():
    port = free_port()
    with channel(port, listens=True) as line:
        outstation = Outstation(line, 100, 1)
        link = ["--tcp", f"{HOST}:{port}", *PATIENT]
        meter_maps("write", EM133, "ct_primary=200", "pt_ratio=6500", *link)
        meter_maps("write", EM133, "reset_min_max=on", "--select", "--yes", *link)
        assert outstation.commands.operated == [
            ("DirectOperate", 2, 200),
            ("DirectOperate", 1, 65000),
            ("SelectBeforeOperate", 21, ("PULSE_ON", 1, 0)),
        ]


def test_we_use_the_services_of_an_opendnp3_outstation():
    port, energy = free_port(), "active_energy_import_total"
    with channel(port, listens=True) as line:
        outstation = Outstation(line, 3, 4, fragment=249)
        outstation.update(*((dnp.Analog, index, -index) for index in range(41)), (dnp.Counter, 1, 4711))
        call(port, "link-status")
        assert "device restart" in call(port, "set-time", "2014-04-17T11:35:14.250")[0]["indications"]
        assert outstation.application.times_written == [1397734514250]
        assert "device restart" not in call(port, "clear-restart", "--link-confirmations")[0]["indications"]

        # So many take two fragments. Each must be confirmed, or its events would come again.
        events = [(row["kind"], row["point"], row["value"]) for row in call(port, "poll", 1, 2, 3)]
        assert len(events) == 42
        assert {("event", energy, 4711), ("event", "active_power_total", -16)} < set(events)
        assert call(port, "poll", 1, 2, 3) == []

        call(port, "freeze")
        [frozen] = call(port, "frozen", f"{energy}_frozen")
        assert (frozen["kind"], frozen["value"]) == ("frozen", 4711)


def test_we_take_unsolicited_events_from_an_opendnp3_outstation(tmp_path):
    port, log = free_port(), tmp_path / "log"
    with channel(port, listens=True) as line, log.open("w") as output:
        outstation = Outstation(line, 3, 4)
        call(port, "enable-unsolicited")
        command = ["call", A1800, "listen", "--tcp", f"{HOST}:{port}", "--format", "json"]
        with subprocess.Popen([os.environ["METER_MAPS"], *command], stdout=output) as listener:
            try:
                # opendnp3 sends the second only once the first is confirmed.
                for count, change in enumerate([(dnp.Analog, 0, 5002), (dnp.Binary, 7, True)], start=1):
                    outstation.update(change)
                    wait_until(lambda: log.read_text().count("\n") >= count, "an event")
            finally:
                listener.kill()
    events = [(row["point"], row["value"]) for row in map(json.loads, log.read_text().splitlines())]
    assert events == [("frequency", 50.02), ("low_battery", True)]


def test_tshark_accepts_our_dnp3_frames():
    with simulated(A1800, *GIVEN) as port, recorded(port) as (tap, packets):
        read(A1800, "--tcp", f"{HOST}:{tap}", *PATIENT)
        services = "link-status clear-restart set-time time freeze poll enable-unsolicited disable-unsolicited"
        for service in services.split():
            call(tap, service, "--link-confirmations")
        call(tap, "cold-restart", "--yes")
    with simulated(EM133) as port, recorded(port) as (tap, more):
        link = ["--tcp", f"{HOST}:{tap}", *PATIENT]
        read(EM133, *link)
        meter_maps("write", EM133, "relay_1=on", *link)
        meter_maps("write", EM133, "ct_primary=200", "--select", *link)
    packets += more
    # The same request with one bit changed shows that tshark does check.
    request = packets[0][1]
    packets.append((True, request[:-1] + bytes([request[-1] ^ 1])))
    fields = ["dnp.hdr.CRC.status", "dnp.data_chunk.CRC.status", "_ws.malformed", "dnp3.al.func", "dnp3.al.ana.int"]
    *rows, damaged = ([cell.split(",") for cell in row] for row in dissect(packets, 20000, fields))
    headers, blocks, malformed, functions, analogs = ({it for row in rows for it in row[n]} for n in range(5))
    assert (headers, blocks - {""}, malformed) == ({"1"}, {"1"}, {""})
    assert functions - {""} == {str(code) for code in (0, 1, 2, 3, 4, 5, 7, 13, 20, 21, 23, 129)}
    assert {"4998", "2301", "-133500"} < analogs
    assert "0" in damaged[1]
