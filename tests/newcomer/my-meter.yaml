format: 1
name: my-meter
protocol: modbus
points:
  - { at: 0, name: voltage_l1_n, type: u16, scale: 0.1, unit: V }
  - { at: 1, name: active_energy_import_total, type: u32, order: CDAB, scale: 0.01, unit: kWh }
