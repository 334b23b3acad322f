format: 1
name: my-meter
protocol: modbus
points:
  - { at: 0x5B00, name: voltage_l1_n, type: u32, scale: 0.1, unit: V }
  - { at: 0x5B3B, name: power_factor_l1, type: i16, scale: 0.001, unavailable: 0x7FFF }
  - { at: 12, space: input, name: active_power_l1, type: f32, order: CDAB, unit: W }
  - { at: 0x8900, name: unit_address, type: u16, access: rw, min: 1, max: 247 }
