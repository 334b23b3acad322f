format: 2
name: case
protocol: modbus
points: []
