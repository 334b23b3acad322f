format: 1
name: case
protocol: modbus
points:
  - { at: 0, name: active_energy_import_total, type: u32, scale: 0.01, unit: kWh }
  - { at: 2, name: unit_address, type: u16, access: rw, max: 247 }
examples:
  - { at: holding:0, data: BAB4 000E, values: { active_energy_import_total: 9653.00 } }
  - { at: holding:0, data: BAB4, values: { active_energy_import_total: 9653.00 } }
  - { at: holding:0, data: BAB4 000E }
  - { write: { unit_address: 7 }, data: 07 00 }
  - { write: { unit_address: 7 }, error: above the maximum }
