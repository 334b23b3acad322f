format: 1
name: edges
protocol: modbus
points:
  - { at: 0, name: thirds, type: u16, scale: 1/3, access: rw }
  - { at: 1, name: reversed, type: u16, scale: -0.5, access: rw }
  - { at: 2, name: wiring, type: u16, values: [direct, indirect], access: rw }
  - { at: 65533, name: next_to_last, type: u16 }
  - { at: 65534, name: last, type: u32 }
  - { at: 65535, space: coil, name: last_coil, type: bool }
