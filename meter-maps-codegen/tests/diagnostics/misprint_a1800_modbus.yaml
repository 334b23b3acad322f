# Rows of the Elster A1800 manual's Modbus chapter, as printed.
format: 1
name: a1800-modbus-as-printed
protocol: modbus
numbering: modicon
points:
  - { at: 40030-40021, name: apparent_power_l1, type: i32, scale: 0.01, unit: VA }
  - { at: 41109, name: port_2_parity_errors, type: u16 }
  - { at: 41100, name: port_2_frame_errors, type: u16 }
  - { at: 41111, name: port_2_overrun_errors, type: u16 }
  - { at: 43211-43212, name: active_power_import_total_t2_demand_max, type: i48, unit: Wh }
