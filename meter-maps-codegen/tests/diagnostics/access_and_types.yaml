format: 1
name: case
protocol: modbus
modbus: { functions: [3, 4], max_read: 4 }
points:
  - { at: 0, name: a, type: u16, access: rw }
  - { at: 0, space: input, name: b, type: u16, access: rw }
  - { at: 1, name: c, type: u16, bits: 0..3, access: rw }
  - { at: 2, name: d, type: text, length: 16 }
  - { at: 20, name: e, type: text, length: 2, scale: 10 }
  - { at: 30, name: f, type: metric }
  - { at: 40, name: g, type: u8, time: YY MM hh }
  - { at: 50, name: h, type: u16, fields: [{ name: x, bits: 0..3 }, { name: y, bits: 3..4 }] }
  - { at: 60, name: i, type: u16, description: One, two }
