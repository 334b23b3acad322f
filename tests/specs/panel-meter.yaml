format: 1
name: panel-meter
protocol: modbus
numbering: modicon
defaults: { order: CDAB }
points:
  - { at: 40001, name: voltage_l1_n, type: u16, scale: 0.1, unit: V, description: Voltage L1-N }
  - { at: 40002, name: current_l1, type: u16, scale: 0.01, unit: A, description: Phase A Current }
  - { at: 40003, name: active_power_total, type: i32, unit: W, description: Total Active Power }
  - { at: 40005-40006, type: reserved }
  - { at: 40007, name: active_energy_import_total, type: u32, scale: 0.01, unit: kWh, description: Total Imported Active Energy }
  - { at: 40009, name: frequency, type: f32, unit: Hz, description: Frequency }
  - { at: 40101, name: unit_address, type: u16, access: rw, description: Unit address }
