format: 1
name: exported
protocol: modbus
modbus: { max_read: 12 }
settings:
  ratio: { default: 1 }
points:
  - { at: 0, name: voltage_l1_n, type: u32, scale: 0.1, unit: V }
  - { at: 2-4, type: reserved }
  - { at: 5, name: apparent_power_total, type: u16, scale: 0.01, unit: kVA }
  - { at: 6, name: active_energy_import_total, type: u64, unit: Wh }
  - { at: 10, name: active_energy_net_total, type: i64, scale: 10, unit: Wh }
  - { at: 15, name: current_l1, type: u16, scale: ratio / 100, unit: A }
  - { at: 16, name: keyed, type: u16, alone: true }
  - { at: 17, name: tariff, type: u16, values: { 1: day, 2: night } }
  - { at: 20, name: low_byte, type: i8, order: BADC }
  - { at: 21, name: tamper, type: bool, bits: 3 }
  - { at: 30, name: temperature, type: i16, scale: 0.5, offset: -40.25, unit: degC }
  - { at: 31, name: power_factor_l1, type: i16, scale: 0.001, unavailable: 0x8000 }
  - { at: 32, name: signed_sentinel, type: i16, unavailable: -1 }
  - { at: 33, name: thirds, type: u16, scale: ratio / 3 }
  - { at: 34, name: magnitude, type: sm16 }
  - { at: 0, space: input, name: active_power_l1, type: f32, order: CDAB, unit: kW }
  - { at: 2, space: input, name: frequency, type: u16, order: CDAB, scale: 0.01, unit: Hz }
  - { at: 3, space: discrete, name: door_open }
