format: 1
name: case
protocol: modbus
points:
  - { at: 0, name: 3_phase_power, type: u16 }
  - { name: Voltage L1, type: u16 }
  - { name: type, type: u16 }
  - { name: map, type: u16 }
  - { name: current_<phase>, type: u16 }
  - { name: relay, type: u16, repeat: { n: 1..3 } }
  - { name: mode, type: u16, values: [4 wire, 4-wire, self] }
  - { name: input_a1, type: u16, values: [low, high] }
  - { name: input_a_1, type: u16, values: [open, closed] }
  - { type: u16 }
