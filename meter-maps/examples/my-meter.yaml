# A made-up meter, for the example `own_spec`.
format: 1
name: my-meter
protocol: modbus
numbering: modicon
settings:
  ct_ratio: { min: 1, from: ct_ratio }
points:
  - { at: 40001, name: voltage_l1_n, type: u32, scale: 0.1, unit: V }
  - { at: 40003, name: current_l1, type: u16, scale: 0.001 * ct_ratio, unit: A }
  - { at: 40004, name: power_factor_l1, type: i16, scale: 0.001, unavailable: 0x7FFF }
  - { at: 40005, name: ct_ratio, type: u16, min: 1, max: 2000, access: rw }
