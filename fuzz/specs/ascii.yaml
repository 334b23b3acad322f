format: 1
name: ascii
protocol: ascii
errors: { 14: archive_empty }
points:
  - { at: 0x80, name: voltage_system, type: metric, unit: V }
  - { name: current_system, type: metric, unit: A }
  - { name: power_factor_total, type: decimal }
  - { name: alarms, type: hex, length: 2, flags: [tamper, low_battery] }
  - { name: harmonics, type: digits, length: 5, scale: 0.01, unit: "%", count: 1..4, prefix: " ??" }
  - { name: serial_number, type: text }
  - { name: ct_ratio, type: decimal }
  - name: record_stored
    separator: ","
    fields: [{ name: at, type: digits, time: "YY/MM/DD hh:mm" }, { name: power, type: metric, unit: W }]
  - { at: 0xF0, name: date, type: digits, time: DD/MM/YY }
  - space: write_code
    points:
      - at: 0
        name: set_line
        separator: ","
        fields:
          - { name: baud, type: digits, allowed: [9600, 19200] }
          - { name: parity, type: letter, values: { N: none, E: even } }
          - { name: days, type: bitstring, length: 3, flags: [monday, tuesday, wednesday] }
      - { name: set_ct_ratio, type: decimal, decimals: 2 }
      - { name: set_date, type: digits, time: DD/MM/YY }
      - { name: set_serial_number, type: text, length: 0..7 }
      - { name: unit_address, type: hex, length: 2 }
      - { at: 0x15, name: set_variables, type: hex, length: 2, count: 1..3, prefix: "1," }
      - { at: 0x15, name: next_record, type: digits, allowed: [1], prefix: "2,", effects: erases }
archives:
  records: { points: record_stored, advance: { next_record: 1 }, empty: 14 }
