# No shipped meter has coils or input registers. This one has all four tables.
format: 1
name: bench
protocol: modbus
points:
  - { at: 0, space: coil, repeat: { relay: 1..3 }, name: relay_<relay>, type: bool, access: rw }
  - { at: 3, space: coil, name: horn, type: bool, access: rw, write_function: 15 }
  - { at: 0, space: discrete, repeat: { input: 1..2 }, name: digital_input_<input>, type: bool }
  - { at: 4, space: input, name: voltage_l2_n, type: f32, unit: V }
  - { at: 10, name: voltage_l1_n, type: u16, scale: 0.1, unit: V }
  - { at: 11, name: active_power_total, type: i32, unit: W }
  - { at: 13, name: active_energy_import_total, type: u64, unit: Wh }
  - { at: 17, name: model_name, type: text, length: 4 }
  - { at: 20, name: demand_interval, type: u16, access: rw, min: 1, max: 60 }
  - { at: 21, name: ct_ratio, type: u32, access: rw }
  - { at: 30, name: absent, type: u16 }
