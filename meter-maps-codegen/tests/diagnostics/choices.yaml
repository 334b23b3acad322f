format: 1
name: case
protocol: modbus
settings:
  model: { values: [m1, m2, m3], groups: { small: [m1, m2] } }
  ratio: { from: ratoi }
types:
  volts: { type: u16, unit: V }
  amps: { type: u16, unit: A }
points:
  - { at: 0, name: a, type: u16, access: { modle: { m1: r, else: rw } } }
  - { name: b, type: u16, access: { model: { m1: r } } }
  - { name: c, type: u16, access: { model: { small: r, "m2, m3": rw } } }
  - { name: d, type: u16, access: { model: { m4: r, else: rw } } }
  - { name: e, type: u16, scale: model * 2 }
  - { name: f, type: u16, order: { ratio: { 1: ABCD } } }
  - { name: ratio, type: u16 }
  - { name: g, type: { model: { small: volts, else: amps } } }
