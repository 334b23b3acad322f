# Counters of the Elster A1800 manual's DNP3 chapter, as printed: the last is labelled varh, but counts VAh.
format: 1
name: a1800-dnp3-as-printed
protocol: dnp3
defaults: { space: counter, type: u32 }
points:
  - { at: 5, name: apparent_energy_import_total, unit: VAh }
  - { at: 6, name: reactive_energy_export_total, unit: VAh }
