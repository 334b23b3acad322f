# Frozen: see ../main.rs. The bytes of the examples are worked out from docs/spec-format.md.
format: 1
name: frozen-dnp3
protocol: dnp3
numbering: wire
link: { unit: 4, master: 3, parity: none }
password: password
dnp3:
  max_request: 249
  max_response: 2048
  multi_fragment: true
  freeze_clears: true
  functions: [13, 14, 23]
  objects:
    - { object: [g1v2, g10v2, g20v1, g21v1, g30v1, g40v1, g100v1], functions: [1], qualifiers: [0x00, 0x01, 0x06], default: true }
    - { object: [g20v6, g30v4], functions: [1], qualifiers: [0x00, 0x01] }
    - { object: g30v5, functions: [1], qualifiers: [0x00], space: float, note: Reports the floats. }
    - { object: g20v0, functions: [7, 8, 9, 10], qualifiers: [0x06] }
    - { object: g32v1, functions: [1], qualifiers: [0x06], default: true }
    - { object: [g12v1, g41v1, g41v2], functions: [3, 4, 5, 6], qualifiers: [0x17, 0x28] }
    - { object: g50v1, functions: [1, 2], qualifiers: [0x07] }
    - { object: [g60v1, g60v2, g60v3, g60v4], functions: [1], qualifiers: [0x06] }
    - { object: g52v2 }

points:
  - space: analog_input
    reference: AI:%d
    points:
      - { at: 0, name: current_l1, type: u32, scale: 0.01, unit: A, min: 0, max: 400, as_16_bit: span, variation: g30v1, event_class: 3 }
      - { name: voltage_l1_n, type: u32, scale: 0.1, unit: V, as_16_bit: same }
      - { name: model_name, type: text, size: 2 }
  - { at: 0, space: float, name: frequency, type: f32, unit: Hz }
  - { at: 0, space: counter, name: active_energy_import_total, type: u32, unit: kWh, rollover: 999999999, as_16_bit: 10 }
  - { at: 0, space: frozen_counter, name: active_energy_import_total_frozen, type: u32, unit: kWh }
  - { at: 0, space: binary_input, name: input_1, type: bool }
  - space: binary_output
    points:
      - { at: 0, name: relay_1, access: rw, control: { codes: [latch_on, latch_off, pulse_on, pulse_off], min_pulse: 500 } }
      - { name: breaker, access: w, control: { codes: [close, trip, clear], functions: [3, 4], qualifiers: [0x28] } }
      - { name: reset_energy, access: w, effects: erases, control: { codes: [latch_on], count: 0, on_time: 0, off_time: 1 } }
  - space: analog_output
    points:
      - { at: 0, name: ct_primary, type: u16, unit: A, access: rw, min: 1, max: 5000 }
      - { at: 192, name: password, type: u32, access: w, max: 99999999 }

examples:
  - { at: g30v4:0, data: C900 FD08, values: { current_l1: ~2.45, voltage_l1_n: 230.1 } }
  - { at: g30v1:2, data: 01 44434241 01 00000045, values: { model_name: ABCDE } }
  - { at: g30v1:1, data: 21 FFFFFF7F, errors: { voltage_l1_n: range } }
  - { at: g30v5:0, data: 01 00004842, values: { frequency: 50 } }
  - { at: g20v6:0, data: 0700, values: { active_energy_import_total: 70 } }
  - { at: g1v2:0, data: 81, values: { input_1: true } }
  - { write: { relay_1: "pulse_on:1000" }, data: 01 01 E8030000 F4010000 00 }
  - { write: { reset_energy: on }, data: 03 00 00000000 01000000 00 }
  - { write: { ct_primary: 200 }, data: C800 00 }
