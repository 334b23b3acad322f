format: 1
name: archive-advance
protocol: modbus
points:
  - { at: 0, name: count_stored, type: u16 }
  - { at: 1, name: next_record, type: u16, access: w }
archives:
  counts: { points: [count_stored], advance: { next_record: 1 }, empty: [9] }
