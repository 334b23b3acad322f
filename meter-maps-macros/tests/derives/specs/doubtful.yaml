format: 1
name: doubtful
protocol: modbus
points:
  - { at: 0, name: reactive_power_total, type: i32, unit: W }
