# Types and ranges that no shipped meter has, for which a simulator must still make up a value.
format: 1
name: odd-types
protocol: modbus
settings:
  ratio: { min: 3, max: 7 }
defaults: { access: rw }
points:
  - { at: 0, name: high_byte_volts, type: u8, unit: V, scale: 0.1 }
  - { name: coarse_volts, type: u16, unit: kV }
  - { name: negative_scale, type: i16, scale: -0.5, min: -40, max: -10 }
  - { name: offset_temperature, type: u8, scale: 0.5, offset: -40, unit: degC }
  - { name: thirds, type: u16, scale: 1 / ratio, unit: A }
  - { name: thirds_in_record, fields: [{ name: low, type: u16, scale: 1 / 3 }, { name: high, type: f32, scale: 1 / 3 }] }
  - { name: one_value, type: u16, min: 7, max: 7 }
  - { name: few_values, type: u16, allowed: [5, 15, 60] }
  - { name: mostly_unavailable, type: u16, max: 2, unavailable: [1, 2] }
  - { name: negative_unavailable, type: sm16, min: -2, max: -1, unavailable: 0x8001 }
  - { name: far_range, type: u64, min: 18000000000000000001, max: 18000000000000000003 }
  - { name: tiny_float, type: f32, min: 0.0001, max: 0.0002 }
  - { name: huge_float, type: f32, min: 1e20 }
  - { name: negative_float, type: f64, max: -5, unit: W }
  - { name: float_gigawatts, type: f32, unit: GW }
  - { name: float_milliwatt_hours, type: f32, unit: mWh }
  - { name: decimal_digits, type: bcd16, unit: Wh }
  - { name: halves, type: i64e9, order: CDAB, unit: varh }
  - { name: seconds, type: u32, time: unix }
  - { name: last_century, type: bcd8, time: YY MM DD __, first_year: 1900 }
  - { name: start, type: u16, time: hh mm }
  - { name: letter, type: text, length: 1 }
  - { name: swapped_text, type: text, length: 5, text_order: BADC }
  - { name: samples, type: i8, count: 6 }
  - { name: switch, type: bool }
  - { at: 100, name: low_bits, type: u16, bits: 0..3, access: r }
  - { at: 100, name: top_bit, type: bool, bits: 15, access: r }
  - { at: 65534, name: last, type: u32 }
  - { at: 65535, space: coil, name: last_coil, type: bool }
