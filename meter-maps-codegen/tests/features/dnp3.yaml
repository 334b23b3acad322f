format: 1
name: dnp3
protocol: dnp3
password: password
dnp3:
  functions: [13]
  objects:
    - { object: [g30v1, g30v4, g20v5, g20v6, g10v2, g40v1], functions: [1], qualifiers: [0x00, 0x01] }
    - { object: [g12v1, g41v1], functions: [5], qualifiers: [0x17] }
points:
  - { at: 0, name: current_l1, type: u32, scale: 0.01, unit: A, min: 0, max: 400, as_16_bit: span, variation: g30v1, event_class: 3 }
  - { name: model_name, type: text, size: 2 }
  - { at: 0, space: counter, name: active_energy_import_total, type: u32, unit: kWh, rollover: 999999999, as_16_bit: 10 }
  - { at: 0, space: binary_output, name: relay, access: rw, control: { codes: [latch_on, pulse_on], min_pulse: 500 } }
  - { at: 1, space: binary_output, name: reset_energy, access: w, effects: erases, control: { codes: [latch_on], count: 0, off_time: 1 } }
  - { at: 192, space: analog_output, name: locked, type: i32 }
  - { at: 192, space: analog_output, name: password, type: u32, access: w, max: 99999999 }
examples:
  - { at: g30v4:0, data: C9 00, values: { current_l1: ~2.45 } }
  - { at: g30v1:0, data: 01 C9000000 01 44434241 01 00000045, values: { current_l1: 2.01, model_name: ABCDE } }
  - { at: g20v6:0, data: 07 00, values: { active_energy_import_total: 70 } }
  - { write: { relay: "pulse_on:1000" }, data: 01 01 E8030000 F4010000 00 }
  - { write: { reset_energy: on }, data: 03 00 00000000 01000000 00 }
