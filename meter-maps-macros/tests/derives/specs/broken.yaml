format: 1
name: broken
protocol: modbus
points:
  - { at: 0, name: voltage_l1_n, type: u32, scale: 0.1, unit: V }
  - { at: 1, name: current_l1, type: u16, unit: A }
