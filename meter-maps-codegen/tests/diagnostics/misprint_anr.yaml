# Rows of the ABB ANR manual, as printed: two harmonics have each other's address, and a reactive power is in mW.
format: 1
name: anr-as-printed
protocol: modbus
defaults: { type: u64 }
points:
  - { at: $13E8, name: current_harmonic_l2_h23, unit: "%" }
  - { at: $13EC, name: current_harmonic_l2_h24, unit: "%" }
  - { at: $1400, name: current_harmonic_l2_h25, unit: "%" }
  - { at: $13F4, name: current_harmonic_l3_h1, unit: "%" }
  - { at: $13F8, name: current_harmonic_l3_h2, unit: "%" }
  - { at: $13FC, name: current_harmonic_l3_h3, unit: "%" }
  - { at: $13F0, name: current_harmonic_l3_h4, unit: "%" }
  - { at: $1404, name: current_harmonic_l3_h5, unit: "%" }
  - { at: $1B8F, name: active_power_total_max_stored, type: i64, unit: mW }
  - { at: $1B93, name: reactive_power_total_min_stored, type: i64, unit: mW }
