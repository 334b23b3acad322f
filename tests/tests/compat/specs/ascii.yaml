# Frozen: see ../main.rs. The text of the examples is worked out from docs/spec-format.md.
format: 1
name: frozen-ascii
protocol: ascii
numbering: one-based
link: { baud: 9600, data_bits: 7, parity: odd, stop_bits: 2 }
errors: { 7: archive_empty }

points:
  - space: read_code
    reference: $%04X
    points:
      - { at: 0x81, name: voltage_l1_n, type: metric, unit: V }
      - { at: $82, name: temperature, type: decimal, unit: degC }
      - { at: 83h, name: input_1, type: bool }
      - { at: 0xF1, name: date, type: digits, time: DD/MM/YY }
      - { at: 0xF9, name: firmware_version, type: text }
      - { name: harmonics, type: digits, length: 5, scale: 0.01, unit: "%", count: 2, prefix: " ?" }
  - space: write_code
    points:
      - at: 1
        name: set_line
        separator: ","
        fields:
          - { name: baud, type: digits, allowed: [9600, 19200] }
          - { name: parity, type: letter, values: { N: none, E: even } }
          - { name: days, type: bitstring, length: 3, flags: [monday, tuesday, wednesday] }
          - { name: ratio, type: decimal, decimals: 2 }
      - { name: set_variables, type: hex, length: 2, count: 1..3, prefix: "1," }
      - { name: set_label, type: text, length: 0..7 }

examples:
  - { at: read_code:0x80, text: +123.456k, values: { voltage_l1_n: 123456 } }
  - { at: read_code:0x81, text: "-10.55", values: { temperature: -10.55 } }
  - { at: read_code:0x82, text: "1", values: { input_1: true } }
  - { at: read_code:0xF0, text: 17/04/14, values: { date: 2014-04-17 } }
  - { at: read_code:0xF9, text: " 01000000250", values: { harmonics: [100, 2.5] } }
  - { write: { set_line: { baud: 9600, parity: none, days: [monday, tuesday], ratio: 100 } }, text: "9600,N,110,100.00" }
  - { write: { set_variables: [0xE4, 0x0A] }, text: "1,E40A" }
  - { write: { set_label: Hall }, text: Hall }
