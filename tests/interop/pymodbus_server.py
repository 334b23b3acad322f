"""A pymodbus server for bench.yaml: `pymodbus_server.py FRAMER (PORT | PATH)`."""

import asyncio
import sys

from pymodbus import FramerType
from pymodbus.server import ModbusSerialServer, ModbusTcpServer
from pymodbus.simulator import DataType, SimData, SimDevice

COILS = [SimData(0, values=[True, False, True] + [False] * 13, datatype=DataType.BITS)]
DISCRETE = [SimData(0, values=[False, True] + [False] * 14, datatype=DataType.BITS)]
HOLDING = [
    SimData(10, values=2301, datatype=DataType.UINT16),
    SimData(11, values=-1335, datatype=DataType.INT32),
    SimData(13, values=2**63 + 1, datatype=DataType.UINT64),
    SimData(17, values="Pro3", datatype=DataType.STRING),
    SimData(20, values=[1, 0, 2], datatype=DataType.REGISTERS),
]
INPUT = [SimData(4, values=226.85, datatype=DataType.FLOAT32)]


async def serve(framer: FramerType, place: str) -> None:
    device = SimDevice(id=1, simdata=(COILS, DISCRETE, HOLDING, INPUT))
    server: ModbusTcpServer | ModbusSerialServer
    if place.isdigit():
        server = ModbusTcpServer(device, framer=framer, address=("127.0.0.1", int(place)))
    else:
        server = ModbusSerialServer(device, framer=framer, port=place)
    await server.serve_forever(background=True)
    print("serving", flush=True)
    await asyncio.Event().wait()


if __name__ == "__main__":
    asyncio.run(serve(FramerType(sys.argv[1]), sys.argv[2]))
