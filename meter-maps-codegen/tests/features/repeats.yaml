format: 1
name: repeats
protocol: modbus
numbering: one-based
defaults: { reference: $%04X }
groups:
  phases:
    - repeat: { phase: [l1, l2] }
      points: [{ name: current_<phase>_<form>, type: <amps>, unit: A, description: Current <PHASE> }]
points:
  - { section: Integers, at: 0x0101, use: phases, with: { form: "", amps: u32 }, scale: 0.001 }
  - { section: Floats, at: 0x0201, use: phases, with: { form: float, amps: f32 } }
  - section: Energies
    at: 0x0301
    repeat: { tariff: ["", t1] }
    stride: 16
    points:
      - repeat: { kind: [{ name: active, unit: kWh }, { name: reactive, unit: kvarh }] }
        name: <kind>_energy_import_total_<tariff>
        type: u48
        unit: <kind.unit>
      - { type: reserved, size: 2 }
      - { at: +8, name: demand_resets_<tariff>, type: u16 }
  - { section: Outputs, at: [0x0411, 0x0401], repeat: { output: 1..2 }, name: output_<output>_mode, type: u16, values: [off, pulse] }
