# A made-up meter with every kind of setting, in blocks too far apart to share a request.
format: 1
name: panel
protocol: modbus
settings:
  model: { values: model, from: model }
  byte_order: { values: [big, little], detect: baud_rate }
  step: { default: 1, min: 1, from: step }
  ratio: { from: ratio }
  site_factor: { default: 2 }
  gain: { from: gain }
enums:
  model: [small, large]
types:
  word: { type: u16, order: { byte_order: { big: ABCD, little: BADC } } }
points:
  - { at: 0, name: model, type: u16, values: model }
  - { at: 1, name: baud_rate, type: word, values: [9600, 19200], access: rw }
  - { at: 2, name: ratio, type: u16, scale: step }
  - { at: 3, name: voltage_l1_n, type: word, scale: 0.1, unit: V }
  - { at: 4, name: frequency, type: u16, scale: 0.01, unit: Hz, unavailable: 0xFFFF }
  - { at: 5, name: voltage_l2_n, type: u16, unit: V, access: { model: { small: refused, large: r } } }
  - { at: 6, name: gain, type: u16, scale: site_factor }

  - { at: 200, name: current_l1, type: u16, scale: step, unit: A }
  - { at: 201, name: active_power_total, type: u16, scale: site_factor, unit: W }
  - { at: 202, name: active_energy_import_total, type: u16, scale: ratio, unit: Wh }
  - { at: 203, name: serial_number, type: text, length: 4 }
  - { at: 205, name: starts, type: u16 }
  - { at: 206, name: apparent_power_total, type: u16, scale: gain, unit: VA }

  - { at: 500, name: step, type: u16, min: 1, access: rw }
  - { at: 501, name: alarm_current, type: u16, scale: step, max: 100, unit: A, access: rw }
  - { at: 502, name: reset_starts, type: u16, access: w }

  - { at: 600, name: alarms, type: u16, flags: [tamper, low_battery] }
  - at: 601
    name: last_event
    fields:
      - { name: kind, type: u16, values: [sag, swell] }
      - { name: depth, type: u16, scale: 0.1, unit: V, unavailable: 0xFFFF }
      - { name: samples, type: u16, count: 33 }

  - { at: 0, space: input, name: uptime, type: u32, unit: s }
  - { at: 0, space: discrete, name: digital_input_1, type: bool }
  - { at: 9, space: coil, name: relay_1, type: bool, access: rw }
  - { at: 700, name: clock, type: u8, time: YY MM DD hh mm ss, access: rw }
