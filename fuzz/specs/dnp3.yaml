format: 1
name: dnp3
protocol: dnp3
password: password
dnp3:
  max_request: 249
  max_response: 300
  multi_fragment: true
  functions: [13, 14, 23]
  objects:
    - functions: [1, 22]
      qualifiers: [0x00, 0x01, 0x06, 0x07, 0x08, 0x17, 0x28]
      object: [g1v0, g1v2, g10v0, g10v1, g21v0, g21v1, g21v5, g21v10, g30v0, g30v1, g30v2, g30v4, g30v5, g31v1, g40v0, g40v2, g40v3]
    - { object: [g1v1, g10v2, g21v9, g30v3, g40v1], functions: [1], qualifiers: [0x00, 0x01, 0x06, 0x17, 0x28], default: true }
    - { object: [g20v0, g20v1, g20v2, g20v6], functions: [1, 7, 8, 9, 10], qualifiers: [0x00, 0x01, 0x06] }
    - { object: g20v5, functions: [1], qualifiers: [0x00, 0x01, 0x06], default: true }
    - { object: [g2v0, g2v1, g22v0, g22v2, g22v5, g32v0, g32v2, g32v3, g32v4], functions: [1], qualifiers: [0x06, 0x07, 0x08] }
    - { object: [g2v2, g22v1, g32v1], functions: [1], qualifiers: [0x06, 0x07, 0x08], default: true }
    - { object: [g12v1, g41v1, g41v2, g41v3], functions: [3, 4, 5, 6], qualifiers: [0x00, 0x17, 0x28] }
    - { object: g50v1, functions: [1, 2], qualifiers: [0x07] }
    - { object: g52v2 }
    - { object: g60v1, functions: [1], qualifiers: [0x06] }
    - { object: [g60v2, g60v3, g60v4], functions: [1, 20, 21], qualifiers: [0x06, 0x07, 0x08] }
    - { object: g80v1, functions: [1, 2], qualifiers: [0x00] }
points:
  - { at: 0, name: current_l1, type: u32, scale: 0.01, unit: A, min: 0, max: 400, as_16_bit: span, event_class: 3 }
  - { name: active_power_l1, type: i32, unit: W, event_class: 2 }
  - { name: voltage_l1_n, type: u16, scale: 0.1, unit: V }
  - { name: model_name, type: text, size: 70 }
  - { at: 65535, name: temperature, type: i16, unit: degC }
  - { at: 0, space: counter, name: active_energy_import_total, type: u32, unit: kWh, as_16_bit: 10, event_class: 1 }
  - { at: 0, space: frozen_counter, name: active_energy_import_total_frozen, type: u32, unit: kWh }
  - { at: 3, space: binary_input, name: door_open, event_class: 1 }
  - { at: 0, space: binary_output, name: relay, access: rw, control: { codes: [latch_on, latch_off, pulse_on], min_pulse: 500 } }
  - { at: 1, space: binary_output, name: reset_energy, access: w, effects: erases, control: { codes: [latch_on], count: 0 } }
  - { at: 0, space: analog_output, name: wiring, type: u16, access: rw, values: [star, delta] }
  - { at: 1, space: analog_output, name: threshold, type: i32, access: rw, min: -5, max: 100000 }
  - { at: 192, space: analog_output, name: password, type: u32, access: w, max: 99999999 }
