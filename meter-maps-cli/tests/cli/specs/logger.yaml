format: 1
name: logger
protocol: modbus
password: pin
points:
  - { at: 0, name: record_time, type: u32, time: unix }
  - { at: 2, name: record_count, type: u32 }
  - { at: 10, name: next_record, type: u16, access: w, effects: [erases] }
  - { at: 20, name: undated_count, type: u32 }
  - { at: 30, name: next_undated, type: u16, access: w, effects: [erases] }
  - { at: 40, name: pin, type: u32, access: w, max: 99999999 }
archives:
  dated: { points: [record_*], advance: { next_record: 1 }, empty: [9] }
  undated: { points: [undated_count], advance: { next_undated: 1 }, empty: [9] }
