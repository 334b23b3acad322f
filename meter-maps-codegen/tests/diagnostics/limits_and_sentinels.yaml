format: 1
name: case
protocol: modbus
settings:
  ratio: { min: 1, max: 100, default: 500 }
  format: { values: [integer, float], default: flaot }
points:
  - { at: 0, name: a, type: i16, scale: 0.1, min: -4000, max: 0.05 }
  - { name: b, type: u16, min: 10, max: 5 }
  - { name: c, type: u16, unavailable: 0x80000000 }
  - { name: d, type: u16, allowed: [1, -1] }
  - { name: e, type: u8, values: { 256: too_large } }
  - { name: f, type: u16, flags: { 16: too_high } }
  - { name: g, type: u16, scale: 0 }
  - { name: h, type: u16, scale: "0,1" }
  - { name: i, type: u64, size: 2 }
