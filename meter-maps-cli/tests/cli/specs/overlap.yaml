format: 1
name: overlap
protocol: modbus
points:
  - { at: 0, name: first, type: u32 }
  - { at: 1, name: second, type: u16 }
