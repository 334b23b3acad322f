# Rows of the Herholdt ECS manual, as printed.
format: 1
name: ecs-as-printed
protocol: modbus
points:
  - { at: 4157-4160, name: active_power_total, type: i32, unit: kW }
  - { at: 4281-4282, name: current_l2, type: u32, unit: A }
  - { at: 4283-4283, name: current_l3, type: u32, unit: A }
  - { at: 4319-4222, name: active_energy_import_total, type: u64e9, unit: kWh }
  - { at: 4537, name: reactive_peak_year_and_month, type: bcd16 }
  - { at: 4538, name: reactive_peak_day_and_hour, type: bcd16 }
  - { at: 4530, name: reactive_peak_minute_and_second, type: bcd16 }
  - { at: 4540, name: last_reactive_peak_year_and_month, type: bcd16 }
