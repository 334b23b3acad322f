format: 1
name: case
protocol: modbus
points:
  - { at: 100, name: voltage_l1_n, type: u32, scale: 0.1, unit: V }
  - { at: 101, name: voltage_l2_n, type: u32, scael: 0.1, unit: V }
  - { at: 110, name: voltage_l1_n, type: uint32 }
  - { at: 120, name: current_l1, type: u16, unit: Amps }
  - { at: 130, name: active_power_l1, type: i32, unit: kw, scale: ct_ratio }
  - { at: 65535, name: active_energy_import_total, type: u32, unit: Wh }
  - { at: 140, name: unit_address, type: u16, access: rw, min: 1, max: 70000 }
  - { at: 150, name: frequency, type: u16, unit: Hz, type: f32 }
  - { at: 160, name: current_n, type: float, unit: amps, scale: pt, order: CDBA, access: ro }
