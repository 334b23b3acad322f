format: 1
name: case
protocol: modbus
settings:
  a: { default: b + 1 }
  b: { default: 2 * a }
  gain: { from: gain }
formulas:
  step: step / 10
types:
  one: { type: other }
  other: { type: one }
points:
  - { at: 0, name: gain, type: u16, scale: gain }
  - { at: 1, name: looped, type: one }
