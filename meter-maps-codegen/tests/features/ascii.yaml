format: 1
name: ascii
protocol: ascii
defaults: { reference: R%02X }
points:
  - { at: 0x80, name: voltage_system, type: metric, unit: V }
  - { at: 0xF0, name: date, type: digits, time: DD/MM/YY }
  - { at: 0xF8, name: firmware_version, type: text }
  - { at: 0xF9, name: harmonics, type: digits, length: 5, scale: 0.01, unit: "%", count: 2, prefix: " ?????" }
  - space: write_code
    reference: W%02X
    points:
      - at: 0
        name: set_line
        separator: ","
        fields:
          - { name: baud, type: digits, allowed: [9600, 19200] }
          - { name: parity, type: letter, values: { N: none, E: even } }
          - { name: days, type: bitstring, length: 3, flags: [monday, tuesday, wednesday] }
          - { name: ratio, type: decimal, decimals: 2 }
      - { at: 0x15, name: set_variables, type: hex, length: 2, count: 1..3, prefix: "1," }
examples:
  - { at: read_code:0x80, text: +123.456k, values: { voltage_system: 123456 } }
  - { at: read_code:0xF0, text: 17/04/14, values: { date: 2014-04-17 } }
  - { at: read_code:0xF9, text: " 000001000000250", values: { harmonics: [100, 2.5] } }
  - { write: { set_line: { baud: 9600, parity: none, days: [monday, tuesday], ratio: 100 } }, text: "9600,N,110,100.00" }
  - { write: { set_variables: [0xE4, 0x0A] }, text: "1,E40A" }
