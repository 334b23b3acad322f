"""opendnp3 as a master and as an outstation, with what its callbacks see kept in lists."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from queue import SimpleQueue
from typing import Any

import opendnp3 as dnp
from harness import HOST, PATIENCE

ONLINE = dnp.Flags(0x01)


@dataclass(frozen=True)
class Measurement:
    variation: str
    index: int
    value: float
    time: int


class Measurements(dnp.ISOEHandler):
    def __init__(self) -> None:
        super().__init__()
        self.seen: list[Measurement] = []

    def BeginFragment(self, info: Any) -> None: ...

    def EndFragment(self, info: Any) -> None: ...

    def Process(self, info: Any, values: list[Any]) -> None:
        variation = info.gv.name.replace("Group", "g").replace("Var", "v")
        self.seen += [Measurement(variation, it.index, it.value.value, it.value.time.value) for it in values]


class MasterApplication(dnp.IMasterApplication):
    def __init__(self) -> None:
        super().__init__()
        self.tasks: SimpleQueue[tuple[str, str]] = SimpleQueue()

    def OnTaskComplete(self, info: Any) -> None:
        self.tasks.put((info.type.name, info.result.name))

    def Now(self) -> Any:
        return dnp.UTCTimestamp(time.time_ns() // 10**6)


class Master:
    """Each method waits for its task, and gives opendnp3's verdict on it."""

    def __init__(self, channel: Any, master: int, outstation: int) -> None:
        self.measurements, self.application = Measurements(), MasterApplication()
        config = dnp.MasterStackConfig()
        config.link.LocalAddr, config.link.RemoteAddr = master, outstation
        config.master.responseTimeout = config.master.taskStartTimeout = dnp.TimeDuration.Seconds(PATIENCE)
        self.stack = channel.AddMaster("master", self.measurements, self.application, config)
        self.stack.Enable()

    def wait_for(self, task: str) -> dict[str, str]:
        """How each task ended, up to this one."""
        ended: dict[str, str] = {}
        while task not in ended:
            ended.update([self.application.tasks.get(timeout=PATIENCE)])
        return ended

    def take(self) -> list[Measurement]:
        taken, self.measurements.seen = self.measurements.seen, []
        return taken

    def scan(self, *headers: Any) -> list[Measurement]:
        self.take()
        self.stack.Scan(list(headers), self.measurements)
        assert self.wait_for("USER_TASK")["USER_TASK"] == "SUCCESS"
        return self.take()

    def freeze(self, kind: Any, group: int) -> str:
        self.stack.Freeze(kind, [dnp.Header.AllObjects(group, 0)])
        return self.wait_for("USER_TASK")["USER_TASK"]

    def operate(self, command: Any, index: int, select: bool = False) -> str:
        send = self.stack.SelectAndOperate if select else self.stack.DirectOperate
        return self._call(lambda done: send(command, index, done), lambda result: result.to_list()[0].status.name)

    def restart(self, kind: Any) -> str:
        return self._call(lambda done: self.stack.Restart(kind, done), lambda result: result.summary.name)

    def _call(self, start: Callable[[Callable[[Any], None]], None], verdict: Callable[[Any], str]) -> str:
        verdicts: SimpleQueue[str] = SimpleQueue()
        start(lambda result: verdicts.put(verdict(result)))
        self.wait_for("USER_TASK")
        return verdicts.get(timeout=PATIENCE)


class Commands(dnp.ICommandHandler):
    """Takes every command, and reports an analog output as it was set."""

    def __init__(self) -> None:
        super().__init__()
        self.operated: list[tuple[str, int, object]] = []

    def Begin(self) -> None: ...

    def End(self) -> None: ...

    def Select(self, command: Any, index: int) -> Any:
        return dnp.CommandStatus.SUCCESS

    def Operate(self, command: Any, index: int, database: Any, way: Any) -> Any:
        if isinstance(command, dnp.ControlRelayOutputBlock):
            self.operated.append((way.name, index, (command.opType.name, command.count, command.onTimeMS)))
        else:
            self.operated.append((way.name, index, command.value))
            database.Update(dnp.AnalogOutputStatus(command.value), index)
        return dnp.CommandStatus.SUCCESS


class OutstationApplication(dnp.IOutstationApplication):
    def __init__(self) -> None:
        super().__init__()
        self.times_written: list[int] = []

    def SupportsWriteAbsoluteTime(self) -> bool:
        return True

    def WriteAbsoluteTime(self, timestamp: Any) -> bool:
        self.times_written.append(timestamp.msSinceEpoch)
        return True


class Outstation:
    """100 points of each kind that meters have. One that was never updated has the restart flag."""

    def __init__(self, channel: Any, master: int, outstation: int, fragment: int = 2048) -> None:
        self.commands, self.application = Commands(), OutstationApplication()
        database = dnp.DatabaseConfig(100)
        database.double_binary = database.time_and_interval = database.octet_string = {}
        config = dnp.OutstationStackConfig(database)
        config.link.LocalAddr, config.link.RemoteAddr = outstation, master
        config.outstation.params.allowUnsolicited = True
        config.outstation.params.maxTxFragSize = fragment
        config.outstation.eventBufferConfig = dnp.EventBufferConfig.AllTypes(100)
        self.stack = channel.AddOutstation("outstation", self.commands, self.application, config)
        self.stack.Enable()

    def update(self, *changes: tuple[Any, int, object]) -> None:
        """Each change is a kind of point such as `dnp.Analog`, an index and a value."""
        builder = dnp.UpdateBuilder()
        for kind, index, value in changes:
            builder.Update(kind(value, ONLINE), index)
        self.stack.Apply(builder.Build())


@contextmanager
def channel(place: int | str, listens: bool) -> Iterator[Any]:
    """A channel on a loopback port, or on the path of a pty."""
    manager, quiet = dnp.DNP3Manager(1), dnp.levels.NOTHING
    try:
        if isinstance(place, str):
            line = dnp.SerialSettings()
            line.deviceName = place
            yield manager.AddSerial("line", quiet, dnp.ChannelRetry.Default(), line, None)
        elif listens:
            replace = dnp.ServerAcceptMode.CloseExisting
            yield manager.AddTCPServer("server", quiet, replace, dnp.IPEndpoint(HOST, place), None)
        else:
            hosts = [dnp.IPEndpoint(HOST, place)]
            yield manager.AddTCPClient("client", quiet, dnp.ChannelRetry.Default(), hosts, HOST, None)
    finally:
        manager.Shutdown()
