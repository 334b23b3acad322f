format: 1
name: modbus
protocol: modbus
password: password
modbus:
  functions: [1, 2, 3, 4, 5, 6, 8, 15, 16, 17]
  whole_values: true
  diagnostics: { 0: return_query_data, 1: restart, 4: listen_only, 10: clear_counters, 11: bus_messages }
  server_id: 01 FF
settings:
  ct_ratio: { min: 1, max: 5000, from: ct_ratio }
defaults: { access: rw }
points:
  - { at: 0, name: ct_ratio, type: u16, min: 1, max: 5000 }
  - { name: current_l1, type: i32, scale: ct_ratio / 3, unit: A, unavailable: 0x7FFFFFFF }
  - { name: voltage_l1_n, type: f32, order: CDAB, unit: V }
  - { name: active_energy_import_total, type: u64e9, scale: 0.1, unit: Wh }
  - { name: power_factor_l1, type: sm16, scale: 0.001 }
  - { name: counter, type: bcd32 }
  - { name: unit_address, type: u8, min: 1, max: 247 }
  - { name: password, type: u16, access: w+zero }
  - { at: 0xFFFC, name: frequency, type: f64, unit: Hz }
  - { at: 0, space: input, name: samples, type: i16, count: 4, access: r }
  - { at: 0, space: coil, repeat: { n: 1..3 }, name: relay_<n>, type: bool }
  - { at: 0xFFFF, space: discrete, name: door_open, type: bool, access: r }
