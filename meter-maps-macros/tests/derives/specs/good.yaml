format: 1
name: good
protocol: modbus
points:
  - { at: 0, name: voltage_l1_n, type: u32, scale: 0.1, unit: V }
  - { at: 2, name: active_power_total, type: i32, unit: W }
  - { at: 4, name: starts, type: u32 }
  - { at: 6, name: reset_starts, type: u16, access: w }
  - { at: 7, name: alarm_voltage, type: u16, unit: V, access: rw }
