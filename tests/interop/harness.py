"""Starts `meter-maps` and its peers, on loopback or a pty. Run by `cargo xtask interop`."""

import json
import os
import socket
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from decimal import Decimal
from pathlib import Path
from threading import Thread
from typing import Any

HOST = "127.0.0.1"
PATIENCE = 60  # seconds; only a failing test waits so long

Packet = tuple[bool, bytes]
"""Whether the client sent it, and its bytes."""


def run(*command: object, status: int = 0) -> subprocess.CompletedProcess[str]:
    done = subprocess.run([str(word) for word in command], capture_output=True, text=True, timeout=PATIENCE)
    assert done.returncode == status, f"{done.args} gave {done.returncode}\n{done.stdout}{done.stderr}"
    return done


def meter_maps(*arguments: object, status: int = 0) -> subprocess.CompletedProcess[str]:
    return run(os.environ["METER_MAPS"], *arguments, status=status)


def read(*arguments: object) -> dict[str, Any]:
    """What `meter-maps read` prints, by point. Fractions are exact."""
    lines = meter_maps("read", *arguments, "--format", "json").stdout.splitlines()
    rows = [json.loads(line, parse_float=Decimal) for line in lines]
    return {row["point"]: row["value"] for row in rows}


def wait_until(ready: Callable[[], bool], what: str) -> None:
    deadline = time.monotonic() + PATIENCE
    while not ready():
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.02)


def free_port() -> int:
    with socket.create_server((HOST, 0)) as listener:
        return int(listener.getsockname()[1])


@contextmanager
def server(*command: object, ready: str) -> Iterator[None]:
    """Runs a server for the length of the block, from when it has printed `ready`."""
    with tempfile.TemporaryDirectory() as folder, (log := Path(folder, "log")).open("w") as output:
        process = subprocess.Popen([str(word) for word in command], stdout=output, stderr=output)
        try:
            wait_until(lambda: ready in log.read_text() or process.poll() is not None, f"{command} to start")
            assert process.poll() is None, f"{command} ended\n{log.read_text()}"
            yield
        finally:
            process.kill()
            process.wait()


@contextmanager
def simulator(name: str, option: str, place: str, *arguments: object) -> Iterator[None]:
    """`meter-maps simulate` at `--tcp HOST:PORT`, `--rtu-over-tcp HOST:PORT` or `--serial PATH`."""
    with server(os.environ["METER_MAPS"], "simulate", name, option, place, *arguments, ready=place):
        yield


@contextmanager
def pty_pair() -> Iterator[tuple[str, str]]:
    """The two ends of a serial line."""
    with tempfile.TemporaryDirectory() as folder:
        ends = f"{folder}/a", f"{folder}/b"
        with server("socat", "-d", "-d", *(f"pty,raw,echo=0,link={end}" for end in ends), ready="transfer loop"):
            yield ends


@contextmanager
def recorded(port: int) -> Iterator[tuple[int, list[Packet]]]:
    """A port that forwards each connection to `port`, and the list that gets what passes."""
    packets: list[Packet] = []

    def forward(source: socket.socket, sink: socket.socket, from_client: bool) -> None:
        with source, suppress(OSError):
            while data := source.recv(4096):
                packets.append((from_client, data))
                sink.sendall(data)
            sink.shutdown(socket.SHUT_RDWR)

    def accept(listener: socket.socket) -> None:
        with suppress(OSError):
            while True:
                client, meter = listener.accept()[0], socket.create_connection((HOST, port))
                Thread(target=forward, args=(client, meter, True), daemon=True).start()
                Thread(target=forward, args=(meter, client, False), daemon=True).start()

    with socket.create_server((HOST, 0)) as listener:
        Thread(target=accept, args=(listener,), daemon=True).start()
        yield listener.getsockname()[1], packets


def dissect(packets: Sequence[Packet], port: int, fields: Sequence[str], *options: str) -> list[list[str]]:
    """These fields of each packet as tshark reads them, with the server on `port`."""
    with tempfile.TemporaryDirectory() as folder:
        text, capture = Path(folder, "packets.txt"), Path(folder, "packets.pcapng")
        text.write_text("".join(f"{'I' if sent else 'O'} 000000 {data.hex(' ')}\n" for sent, data in packets))
        run("text2pcap", "-D", "-T", f"40000,{port}", text, capture)
        columns = [word for field in fields for word in ("-e", field)]
        rows = run("tshark", "-n", "-r", capture, *options, "-T", "fields", *columns).stdout.splitlines()
    assert len(rows) == len(packets) > 0
    return [row.split("\t") for row in rows]
