"""pymodbus, libmodbus (as mbpoll) and Wireshark against our Modbus simulator and master."""

import re
import sys
from contextlib import contextmanager
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

import pytest
from harness import HOST, dissect, free_port, meter_maps, pty_pair, read, recorded, run, server, simulator
from pymodbus import FramerType
from pymodbus.client import ModbusSerialClient, ModbusTcpClient

HERE = Path(__file__).parent
BENCH = str(HERE / "bench.yaml")
VALUES = {
    "relay_1": True,
    "relay_2": False,
    "relay_3": True,
    "horn": False,
    "digital_input_1": False,
    "digital_input_2": True,
    "voltage_l2_n": Decimal("226.85"),
    "voltage_l1_n": Decimal("230.1"),
    "active_power_total": -1335,
    "active_energy_import_total": 2**63 + 1,
    "model_name": "Pro3",
    "demand_interval": 1,
    "ct_ratio": 2,
}
GIVEN = [f"--value={name}={value}" for name, value in VALUES.items()]
ROUTES = {
    "tcp": ("--tcp", FramerType.SOCKET),
    "rtu_over_tcp": ("--rtu-over-tcp", FramerType.RTU),
    "rtu_on_pty": ("--serial", FramerType.RTU),
    "ascii_on_pty": ("--serial", FramerType.ASCII),
}


@dataclass
class Route:
    option: str
    framer: FramerType
    server_end: str
    client_end: str

    def ours(self, end):
        return [self.option, end, *(["--framing", "ascii"] if self.framer == FramerType.ASCII else [])]

    def theirs(self, end):
        return end.removeprefix(f"{HOST}:")


@pytest.fixture(params=ROUTES)
def route(request):
    option, framer = ROUTES[request.param]
    if option == "--serial":
        with pty_pair() as ends:
            yield Route(option, framer, *ends)
    else:
        yield Route(option, framer, *[f"{HOST}:{free_port()}"] * 2)


@contextmanager
def pymodbus_on_simulator(route, name, *arguments):
    end = route.theirs(route.client_end)
    if end.isdigit():
        client = ModbusTcpClient(HOST, port=int(end), framer=route.framer, timeout=10, retries=0)
    else:
        client = ModbusSerialClient(end, framer=route.framer, timeout=10, retries=0)
    with simulator(name, *route.ours(route.server_end), *arguments), client:
        yield client


def test_pymodbus_reads_and_writes_all_four_tables(route):
    with pymodbus_on_simulator(route, BENCH, *GIVEN) as client:

        def typed(registers, kind):
            return client.convert_from_registers(registers, client.DATATYPE[kind])

        holding = client.read_holding_registers(10, count=9).registers
        assert holding[0] == 2301
        assert typed(holding[1:3], "INT32") == -1335
        assert typed(holding[3:7], "UINT64") == 2**63 + 1
        assert typed(holding[7:], "STRING") == "Pro3"
        assert typed(client.read_input_registers(4, count=2).registers, "FLOAT32") == pytest.approx(226.85)
        assert client.read_discrete_inputs(0, count=2).bits[:2] == [False, True]

        assert not client.write_coil(0, False).isError()
        assert not client.write_coils(1, [True, False, True]).isError()
        assert client.read_coils(0, count=4).bits[:4] == [False, True, False, True]
        assert not client.write_register(20, 15).isError()
        assert not client.write_registers(21, [1, 2]).isError()
        assert client.write_register(20, 61).exception_code == 3
        assert client.read_holding_registers(20, count=3).registers == [15, 1, 2]
        assert client.read_holding_registers(19, count=2).exception_code == 2
        assert client.read_exception_status().exception_code == 1


def test_pymodbus_finds_the_bytes_and_limits_of_the_ecs_manual(route):
    given = ["--set=model=ecsem252", "--set=byte_order=little", "--set=number_format=integer"]
    with pymodbus_on_simulator(route, "ecs-modbus", *given, "--value=voltage_l1_n=226.85") as client:
        assert client.read_holding_registers(4267, count=2).registers == [0x2200, 0x549D]
        assert not client.write_register(4117, 0).isError()
        assert client.read_holding_registers(4267, count=2).registers == [0x9AD9, 0x6243]
        assert client.read_holding_registers(4119, count=101).exception_code == 2
        assert client.read_holding_registers(4305, count=2).exception_code == 2
        assert client.write_registers(4117, [1]).exception_code == 1


def test_pymodbus_runs_diagnostics(route):
    with pymodbus_on_simulator(route, "a1800-modbus") as client:
        assert client.diag_query_data(b"\xf1\xa7").message == b"\xf1\xa7"
        assert not client.diag_clear_counters().isError()
        assert client.write_register(0, 0).exception_code == 1
        assert client.diag_read_bus_exception_error_count().message == 1
        assert client.diag_read_bus_message_count().message == 3


def test_pymodbus_gets_the_server_id(route):
    with pymodbus_on_simulator(route, "anr-modbus") as client:
        reply = client.report_device_id()
        assert (reply.identifier, reply.status) == (b"\x53", True)


@pytest.mark.parametrize("route", ["tcp", "rtu_on_pty"], indirect=True)
def test_mbpoll_reads_and_writes(route):
    end = route.theirs(route.client_end)
    link = ["-m", "tcp", "-p", end, HOST] if end.isdigit() else ["-m", "rtu", "-b", "9600", "-P", "none", end]

    def mbpoll(table, address, *values, count=1, status=0):
        options = ["-0", "-1", "-B", "-o", 10, "-t", table, "-r", address, *([] if values else ["-c", count])]
        done = run("mbpoll", *options, *link, *values, status=status)
        return done.stderr if status else re.findall(r"^\[\d+\]:\s+(\S+)", done.stdout, re.MULTILINE)

    with simulator(BENCH, *route.ours(route.server_end), *GIVEN):
        assert mbpoll("4", 10) == ["2301"]
        assert mbpoll("4:int", 11) == ["-1335"]
        assert mbpoll("3:float", 4) == ["226.85"]
        assert mbpoll("1", 0, count=2) == ["0", "1"]
        mbpoll("0", 1, 1)
        mbpoll("4", 20, 15)
        mbpoll("4:int", 21, 70000)
        assert "Illegal data value" in mbpoll("4", 20, 61, status=1)
        assert "Illegal data address" in mbpoll("4", 19, status=1)
        assert mbpoll("0", 0, count=3) == ["1", "1", "1"]
        written = read(BENCH, "demand_interval", "ct_ratio", *route.ours(route.client_end), "--timeout", "10s")
        assert written == {"demand_interval": 15, "ct_ratio": 70000}


def test_we_read_and_write_a_pymodbus_server(route):
    peer = [sys.executable, HERE / "pymodbus_server.py", route.framer.value, route.theirs(route.server_end)]
    link = [*route.ours(route.client_end), "--timeout", "10s"]
    with server(*peer, ready="serving"):
        assert read(BENCH, *VALUES, *link) == VALUES
        written = {"relay_2": True, "horn": True, "demand_interval": 15, "ct_ratio": 70000}
        meter_maps("write", BENCH, *(f"{name}={value}" for name, value in written.items()), *link)
        assert read(BENCH, *VALUES, *link) == VALUES | written
        refused = meter_maps("read", BENCH, "absent", *link, status=1)
        assert "illegal data address" in refused.stdout + refused.stderr


def test_tshark_accepts_our_rtu_frames():
    port = free_port()
    with simulator(BENCH, "--rtu-over-tcp", f"{HOST}:{port}", *GIVEN), recorded(port) as (tap, packets):
        link = ["--rtu-over-tcp", f"{HOST}:{tap}", "--timeout", "10s"]
        read(BENCH, *VALUES, *link)
        for write in ["relay_2=on", "horn=on", "demand_interval=15", "ct_ratio=70000"]:
            meter_maps("write", BENCH, write, *link)
    # The same request with one bit changed shows that tshark does check.
    request = packets[0][1]
    packets.append((True, request[:-1] + bytes([request[-1] ^ 1])))
    fields = ["mbrtu.crc16.status", "_ws.malformed", "modbus.func_code", "modbus.regval_uint16"]
    options = ["-d", "tcp.port==502,mbrtu", "-o", "mbrtu.tcp.port:502", "-o", "mbrtu.crc_verification:TRUE"]
    *rows, damaged = dissect(packets, 502, fields, *options)
    assert {(status, malformed) for status, malformed, *_ in rows} == {("1", "")}
    assert {int(row[2]) for row in rows} == {1, 2, 3, 4, 5, 6, 15, 16}
    assert any(row[3].startswith("2301,65535,64201,") for row in rows)
    assert damaged[0] == "0"
