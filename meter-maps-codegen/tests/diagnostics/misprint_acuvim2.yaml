# Floats of the Accuenergy Acuvim II manual, as printed.
format: 1
name: acuvim2-as-printed
protocol: dnp3
defaults: { space: float, type: f32 }
points:
  - { at: 6, name: voltage_l2_l3, unit: V }
  - { at: 7, name: voltage_l3_l1, unit: A }
  - { at: 8, name: voltage_avg_l_l, unit: A }
  - { at: 9, name: current_l1, unit: A }
