# The V1 harmonics of the SATEC EM133 manual, as printed. It elides orders 3 to 39, and gives 39107 for order 40.
format: 1
name: em133-as-printed
protocol: dnp3
defaults: { type: u16, scale: 0.01, unit: "%" }
points:
  - { at: 39168, repeat: { order: 1..39 }, name: voltage_harmonic_l1_h<order> }
  - { at: 39107, name: voltage_harmonic_l1_h40 }
  - { at: 39424, repeat: { order: 1..40 }, name: voltage_harmonic_l2_h<order> }
