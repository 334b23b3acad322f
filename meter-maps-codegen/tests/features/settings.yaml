format: 1
name: settings
title: Example meter
protocol: modbus
link: { unit: 1, baud: 9600, parity: even, restart_time: 1000 }
modbus: { functions: [3, 6], max_read: 20 }
errors: { 9: archive_empty }
defaults: { order: { byte_order: { big: ABCD, little: BADC } }, write_order: ABCD }
settings:
  model: { values: [m1, m2, m3], groups: { single_phase: [m1, m2] } }
  byte_order: { values: [big, little], detect: baud_rate }
  number_format: { values: [integer, float], default: integer }
  ct_primary: { unit: A, min: 1, max: 50000, from: ct_primary, description: CT primary current }
formulas:
  amps_per_count: if(ct_primary > 100, 0.1, 0.01)
types:
  count: { type: u32, scale: amps_per_count }
  amps: { type: { number_format: { integer: count, float: f32 } }, unit: A }
points:
  - { at: 0, name: baud_rate, type: u16, values: [9600, 38400], access: rw, effects: disconnects,
      allowed: { model: { single_phase: [9600], else: [9600, 38400] } } }
  - { name: ct_primary, type: u16, unit: A, access: rw, min: 1, max: 50000, effects: [restarts] }
  - { name: current_l1, type: amps }
  - { name: current_l2, type: amps, access: { model: { single_phase: zero, m3: r } } }
  - { at: 10, name: current_l1_stored, type: amps, alone: true }
  - { at: 11, name: next_record, type: u16, access: w, allowed: [1], effects: [erases] }
archives:
  currents: { points: "*_stored", advance: { next_record: 1 }, empty: 9 }
errata:
  - { where: "2.1", printed: Register 3, used: Register 2, why: It follows the CT register. }
assumptions: [Floats are in amperes.]
examples:
  - settings: { model: m1, byte_order: little, ct_primary: 200 }
    at: holding:2
    data: 0000 C900 0000 0000
    values: { current_l1: 20.1 }
    errors: { current_l2: not on this model }
