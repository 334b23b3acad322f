format: 1
name: case
protocol: modbus
points:
  - { at: 0, name: frequency, type: u16
  - { at: 1, name: voltage_l1_n, type: u16 }
