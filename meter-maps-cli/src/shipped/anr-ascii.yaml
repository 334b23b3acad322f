format: 1
name: anr-ascii
title: ABB ANR analyzer over its ASCII protocol
manual: ANR communication protocol, IM 145-U-A v. 5.8 (firmware X.11.1E), chapter 1
protocol: ascii
about:
  - Each request reads one R code or writes one W code. Where a thing has both, the write is named `set_` and the read's
    name. Most of the setup can only be written. The names are those of `anr-modbus`, and a time band is a tariff, `t1`
    to `t4`.
  - A measurement comes as a few digits and a multiplier, such as `+123.456k`, so a large energy total loses its last
    digits. The points that end in `_double` are the ones to bill from, once `double_energy_unit` is confirmed.
  - The manual gives no format for the min/max values, the time-band history or the stored records. Those points are the
    reply's text, unparsed. `anr-modbus` has most of them as numbers.

link: { restart_time: 1000 }
errors: { 4: load_profile_empty, 5: min_max_empty, 6: harmonics_empty, 7: samples_empty,
          14: load_profile_not_stored, 15: min_max_not_stored, 16: harmonics_not_stored, 17: samples_not_stored }

settings:
  double_energy_unit: { values: [wh, kwh, mwh], default: wh,
      description: "What the energies in double format count (Wh, kWh or MWh). The manual gives them no unit." }
  word_format: { values: [decimal, hex], default: decimal,
      description: "How the words of bits in R09, RDD and RDE are spelled. The manual does not say." }
  harmonic_scale: { default: 1, allowed: [1, 0.1, 0.01, 0.001],
      description: "The step of a harmonic, in percent. The manual gives only the width, five characters." }
formulas:
  double_energy_step: { double_energy_unit: { wh: 1, kwh: 1000, mwh: 1000000 } }

archives:
  load_profile: { points: [load_profile_record], advance: { advance_load_profile: next }, empty: [4, 14] }
  min_max: { points: [min_max_record_format, min_max_record], advance: { advance_min_max: next }, empty: [5, 15] }
  harmonics: { points: [harmonics_record], advance: { advance_harmonics: next }, empty: [6, 16] }
  samples: { points: [samples_record_format, samples_record], advance: { advance_samples: next }, empty: [7, 17] }

enums:
  tariff: [t1, t2, t3, t4]
  days: [monday, tuesday, wednesday, thursday, friday, saturday, sunday]
  months: [january, february, march, april, may, june, july, august, september, october, november, december]
  advance: [next]
  reset: [all]
  energy_type: [normal, heavy]
  digital_input_type: [unused, clock_sync, time_bands, generic_counters, gmc, gme, elko]
  wiring_mode: [four_wire, three_wire, aron]
  counter_kind: [active_import, active_export, reactive_import, reactive_export, water, gas, user]
  baud_rate: [1200, 2400, 4800, 9600, 19200]
  parity: { N: none, E: even, O: odd }
  sync_source: [internal, external]
  output_mode: { H: upper_limit, L: lower_limit, N: always_on }
  analog_range: { 0: from_0_ma, 4: from_4_ma }
  min_max_variable: {
    0xE4: voltage_system, 0xE5: voltage_l1_n, 0xE6: voltage_l2_n, 0xE7: voltage_l3_n,
    0xE8: current_system, 0xE9: current_l1, 0xEA: current_l2, 0xEB: current_l3,
    0xEC: active_power_total, 0xED: apparent_power_total, 0xEE: power_factor_total, 0xEF: active_power_total_demand }
  variable: {
    0x80: voltage_system, 0x81: voltage_l1_n, 0x82: voltage_l2_n, 0x83: voltage_l3_n,
    0x84: voltage_l1_l2, 0x85: voltage_l2_l3, 0x86: voltage_l3_l1,
    0x88: current_system, 0x89: current_l1, 0x8A: current_l2, 0x8B: current_l3,
    0x8C: current_thd_l1, 0x8D: current_thd_l2, 0x8E: current_thd_l3,
    0x90: power_factor_total, 0x91: power_factor_l1, 0x92: power_factor_l2, 0x93: power_factor_l3,
    0x94: displacement_power_factor_total, 0x95: displacement_power_factor_l1,
    0x96: displacement_power_factor_l2, 0x97: displacement_power_factor_l3,
    0x98: apparent_power_total, 0x99: apparent_power_l1, 0x9A: apparent_power_l2, 0x9B: apparent_power_l3,
    0xA0: active_power_total, 0xA1: active_power_l1, 0xA2: active_power_l2, 0xA3: active_power_l3,
    0xA8: reactive_power_total, 0xA9: reactive_power_l1, 0xAA: reactive_power_l2, 0xAB: reactive_power_l3,
    0xB0: active_energy_import_total, 0xB1: reactive_energy_import_total,
    0xB2: active_energy_export_total, 0xB3: reactive_energy_export_total,
    0xB4: frequency, 0xB6: voltage_thd_l1, 0xB7: voltage_thd_l2, 0xB8: voltage_thd_l3,
    0xB9: active_power_total_demand, 0xBA: current_system_demand, 0xBC: internal_temperature }
  group_member: {                                  # the same, and two more
    0x80: voltage_system, 0x81: voltage_l1_n, 0x82: voltage_l2_n, 0x83: voltage_l3_n,
    0x84: voltage_l1_l2, 0x85: voltage_l2_l3, 0x86: voltage_l3_l1,
    0x88: current_system, 0x89: current_l1, 0x8A: current_l2, 0x8B: current_l3,
    0x8C: current_thd_l1, 0x8D: current_thd_l2, 0x8E: current_thd_l3,
    0x90: power_factor_total, 0x91: power_factor_l1, 0x92: power_factor_l2, 0x93: power_factor_l3,
    0x94: displacement_power_factor_total, 0x95: displacement_power_factor_l1,
    0x96: displacement_power_factor_l2, 0x97: displacement_power_factor_l3,
    0x98: apparent_power_total, 0x99: apparent_power_l1, 0x9A: apparent_power_l2, 0x9B: apparent_power_l3,
    0xA0: active_power_total, 0xA1: active_power_l1, 0xA2: active_power_l2, 0xA3: active_power_l3,
    0xA8: reactive_power_total, 0xA9: reactive_power_l1, 0xAA: reactive_power_l2, 0xAB: reactive_power_l3,
    0xB0: active_energy_import_total, 0xB1: reactive_energy_import_total,
    0xB2: active_energy_export_total, 0xB3: reactive_energy_export_total,
    0xB4: frequency, 0xB6: voltage_thd_l1, 0xB7: voltage_thd_l2, 0xB8: voltage_thd_l3,
    0xB9: active_power_total_demand, 0xBA: current_system_demand, 0xBC: internal_temperature,
    0xC0: measurements, 0xFF: unused }

types:
  volts: { type: metric, unit: V }
  amps: { type: metric, unit: A }
  watts: { type: metric, unit: W }
  vars: { type: metric, unit: var }
  volt_amps: { type: metric, unit: VA }
  wh: { type: metric, unit: Wh }
  varh: { type: metric, unit: varh }
  percent: { type: metric, unit: "%" }
  word: { type: { word_format: { decimal: digits, hex: hex } } }
  unparsed: { type: text, note: The manual gives no format. }
  variable: { type: hex, length: 2, values: variable }
  advance: { type: digits, length: 2, values: advance, effects: [erases] }
  reset: { type: digits, length: 2, values: reset, effects: [erases] }
  archive_status:
    fields:
      - { name: recording, type: bool, description: Whether the archive is on }
      - { name: records, type: digits, length: 4, description: Records stored }
      - { name: capacity, type: decimal, length: 6, decimals: 1, unit: KiB, description: Memory set aside }
      - { name: used, type: decimal, length: 6, decimals: 1, unit: KiB, description: Memory used }
      - { name: free, type: decimal, length: 6, decimals: 1, unit: KiB, description: Memory free }
  band_energies:
    separator: " "
    fields:
      - { name: active_import, type: wh, description: Active energy acquired }
      - { name: active_export, type: wh, description: Active energy transferred }
      - { name: reactive_import, type: varh, description: Inductive reactive energy }
      - { name: reactive_export, type: varh, description: Capacitive reactive energy }
  samples: { type: decimal, length: 4, count: 64 }
  waveforms:
    { prefix: " ", fields: [{ name: l1, type: samples }, { name: l2, type: samples }, { name: l3, type: samples }] }
  counter_setup:
    separator: " "
    fields:
      - &input { name: input, type: digits, description: The digital input that it counts }
      - &kind { name: kind, type: digits, values: counter_kind, description: What it counts }
      - &name { name: name, type: text, length: 0..7, description: The user's name for it }
      - { name: weight, type: decimal, description: The worth of one pulse }
  new_counter_setup:
    separator: " "
    fields: [*input, *kind, *name,
             { name: weight, type: decimal, length: 7, min: 0, max: 1999.99, description: The worth of one pulse }]
  pulse_setup:
    separator: ","
    fields:
      - &variable { name: variable, type: variable, description: Variable that it follows }
      - { name: weight, type: decimal, min: 0, max: 10, description: kWh or kvarh per pulse }
      - { name: duration, type: digits, unit: ms, min: 50, max: 500, description: Pulse duration }
  threshold_setup:
    separator: ","
    fields:
      - *variable
      - { name: mode, type: letter, values: output_mode }
      - { name: threshold, type: decimal, description: Threshold in the variable's unit }
      - &hysteresis { name: hysteresis, type: digits, unit: "%", min: 0, max: 99 }
      - &delay { name: delay, type: digits, unit: s, min: 0, max: 999, description: Delay before it switches }
  band_setup:
    separator: ","
    fields:
      - *variable
      - { name: low, type: decimal, prefix: "B,", description: Lower end of the band }
      - { name: high, type: decimal, description: Upper end of the band }
      - *hysteresis
      - *delay
  analog_setup:
    separator: ","
    fields:
      - *variable
      - { name: range, type: digits, values: analog_range, description: 0-20 or 4-20 mA }
      - { name: low, type: decimal, description: Lower limit }
      - { name: high, type: decimal, description: Upper limit }
  band_start:
    fields:
      - { name: hour, type: digits, length: 2, max: 23 }
      - { name: minute, type: digits, length: 2, max: 59 }
      - { name: tariff, type: digits, length: 1, values: tariff }
  tariff_period:
    fields:
      - { name: starts, type: band_start, count: 8, description: The changes of tariff in a day }
      - { name: days, type: bitstring, length: 7, flags: days }
      - { name: months, type: bitstring, length: 12, flags: months }

groups:
  reads:
    - section: 1.6 Measured values
      type: metric
      points:
        - { at: 0x80, name: voltage_system, unit: V, description: System voltage }
        - { at: 0x81, repeat: &phases { phase: [l1, l2, l3] }, name: voltage_<phase>_n, unit: V,
            description: Voltage <PHASE>-N }
        - { at: 0x84, name: voltage_l1_l2, unit: V, description: Voltage L1-L2 }
        - { at: 0x85, name: voltage_l2_l3, unit: V, description: Voltage L2-L3 }
        - { at: 0x86, name: voltage_l3_l1, unit: V, description: Voltage L3-L1 }
        - at: [0x88, 0x90, 0x94, 0x98, 0xA0, 0xA8]
          repeat:
            of:
              - { name: current, all: system, unit: A, label: Current }
              - { name: power_factor, all: total, unit: none, label: Power factor }
              - { name: displacement_power_factor, all: total, unit: none, label: Cos phi }
              - { name: apparent_power, all: total, unit: VA, label: Apparent power }
              - { name: active_power, all: total, unit: W, label: Active power }
              - { name: reactive_power, all: total, unit: var, label: Reactive power }
          points:
            - { name: <of>_<of.all>, unit: <of.unit>, description: <of.label> of the system }
            - { repeat: *phases, name: <of>_<phase>, unit: <of.unit>, description: <of.label> <PHASE> }
        - { at: 0x04, name: current_n, unit: A, description: Neutral current }
        - { at: 0xB4, name: frequency, unit: Hz, description: Frequency }
        - { at: 0xB6, repeat: *phases, name: voltage_thd_<phase>, unit: "%", description: Voltage THD <PHASE> }
        - { at: 0x8C, repeat: *phases, name: current_thd_<phase>, unit: "%", description: Current THD <PHASE> }
        - { at: 0xB9, name: active_power_total_demand, unit: W, description: Average active power }
        - { at: 0x0A, name: reactive_power_total_demand, unit: var, description: Average reactive power }
        - { at: 0xBA, name: current_system_demand, unit: A, description: Average system current }
        - { at: 0x0B, repeat: *phases, name: current_<phase>_demand, unit: A, description: Average current <PHASE> }
        - { at: 0xBC, name: internal_temperature, unit: degC, description: Temperature inside the meter }

    - section: 1.6 Energies and counters
      points:
        - at: 0xB0
          repeat:
            energy:
              - &active_import { name: active_energy_import, unit: Wh, label: Active energy acquired }
              - &inductive { name: reactive_energy_import, unit: varh, label: Inductive reactive energy }
              - &active_export { name: active_energy_export, unit: Wh, label: Active energy transferred }
              - &capacitive { name: reactive_energy_export, unit: varh, label: Capacitive reactive energy }
          points: [{ name: <energy>_total, type: metric, unit: <energy.unit>, description: <energy.label> }]
        - { at: 0x05, repeat: &doubles { energy: [*active_import, *active_export, *inductive, *capacitive] },
            name: <energy>_total_double, type: metric, scale: double_energy_step, unit: <energy.unit>,
            description: <energy.label> in double format }
        - { at: 0x15, repeat: { tariff: [t1, t2, t3, t4] }, name: energies_<tariff>, type: band_energies,
            description: Total energies of <TARIFF> }
        - { at: 0xF4, name: energies_by_year, type: unparsed, description: Time-band energies of this year and last }
        - { at: 0xF5, name: energies_by_day_and_month, type: unparsed,
            description: "Time-band energies of today, yesterday, this month and last" }
        - { at: 0x20, repeat: { counter: 1..8 }, name: generic_counter_<counter>, type: metric,
            description: Generic counter <counter> }

    - section: 1.6 Groups
      points:
        - { at: 0xC0, name: measurements, description: The main measurements in one reply, separator: " ", fields: [
            { name: voltage_system, type: volts }, { name: voltage_l1_n, type: volts },
            { name: voltage_l2_n, type: volts }, { name: voltage_l3_n, type: volts },
            { name: voltage_l1_l2, type: volts }, { name: voltage_l2_l3, type: volts },
            { name: voltage_l3_l1, type: volts }, { name: current_system, type: amps },
            { name: current_l1, type: amps }, { name: current_l2, type: amps }, { name: current_l3, type: amps },
            { name: power_factor_total, type: metric }, { name: power_factor_l1, type: metric },
            { name: power_factor_l2, type: metric }, { name: power_factor_l3, type: metric },
            { name: apparent_power_total, type: volt_amps }, { name: apparent_power_l1, type: volt_amps },
            { name: apparent_power_l2, type: volt_amps }, { name: apparent_power_l3, type: volt_amps },
            { name: active_power_total, type: watts }, { name: active_power_l1, type: watts },
            { name: active_power_l2, type: watts }, { name: active_power_l3, type: watts },
            { name: reactive_power_total, type: vars }, { name: reactive_power_l1, type: vars },
            { name: reactive_power_l2, type: vars }, { name: reactive_power_l3, type: vars },
            { name: active_energy_import_total, type: wh }, { name: reactive_energy_import_total, type: varh },
            { name: active_energy_export_total, type: wh }, { name: reactive_energy_export_total, type: varh },
            { name: frequency, type: metric, unit: Hz }, { name: voltage_thd_l1, type: percent },
            { name: voltage_thd_l2, type: percent }, { name: voltage_thd_l3, type: percent },
            { name: active_power_total_demand, type: watts } ] }
        - { at: 0xD0, name: user_group, type: metric, count: 1..40, separator: " ",
            description: "The variables chosen with `set_user_group`, each in its own unit" }

    - section: 1.6 Min/max values
      type: unparsed
      points:
        - { at: 0xE1, name: min_max_all, description: "All min/max values, in the order of the display" }
        - { at: 0xE4, name: min_max_<of>, description: Minimum and maximum of `<of>`, repeat: { of: &tracked [
            voltage_system, voltage_l1_n, voltage_l2_n, voltage_l3_n, current_system, current_l1, current_l2,
            current_l3, active_power_total, apparent_power_total, power_factor_total, active_power_total_demand] } }

    - section: 1.6 Waveforms and harmonics
      points:
        - { at: 0xF6, repeat: { of: &signals [{ name: voltage, label: Voltage }, { name: current, label: Current }] },
            name: <of>_waveform, type: waveforms, description: "<of.label> samples of each phase, unscaled" }
        - { at: 0xF9, repeat: { of: *signals, phase: [l1, l2, l3] }, name: <of>_harmonic_<phase>, prefix: " ?????",
            type: decimal, length: 5, count: 31, scale: harmonic_scale, unit: "%",
            description: <of.label> harmonics 1 to 31 of <PHASE> }

    - section: 1.6 Archives
      points:
        - { at: 0x00, repeat: { archive: [load_profile, min_max, harmonics, samples] }, name: <archive>_status,
            type: archive_status, description: State of the archive `<archive>` }
        - { at: 0xD1, name: load_profile_record, type: unparsed, description: Oldest record of average power }
        - { at: 0xD3, name: harmonics_record, type: unparsed, description: Oldest record of harmonics }
        - { at: 0xD6, name: samples_record_format, type: unparsed, description: Variables in a record of samples }
        - { at: 0xD7, name: samples_record, type: unparsed, description: Oldest record of samples }
        - { at: 0xD8, name: min_max_record_format, type: unparsed, description: Variables in a min/max record }
        - { at: 0xD9, name: min_max_record, type: unparsed, description: Oldest min/max record }

    - section: 1.6 Identity, state and setup
      points:
        - { at: 0xE3, name: serial_number, type: text, length: 0..9, description: Serial number }
        - { at: 0xF8, name: firmware_version, type: text, length: 0..64, description: Firmware version }
        - { at: 0xFF, name: firmware_subversion, type: text, length: 0..64, description: Firmware sub-version }
        - { at: 0x09, name: device_options, type: word, description: Hardware and options, fields: [
            { name: harmonics, bits: 0, type: bool, description: Whether harmonics are enabled },
            { name: time_bands, bits: 1, type: bool, description: Whether time bands are enabled },
            { name: digital_inputs, bits: 4..7, description: Number of digital inputs },
            { name: digital_outputs, bits: 8..11, description: Number of digital outputs },
            { name: analog_outputs, bits: 12..15, description: Number of analog outputs } ] }
        - { at: 0xF0, name: clock_date, type: digits, time: DD/MM/YY, first_year: 1990, description: Date }
        - { at: 0xF1, name: clock_time, type: digits, time: hh/mm/ss, description: Time }
        - { at: 0xF2, name: clock_weekday, type: text, length: 0..10, description: Name of the weekday }
        - { at: 0x10, repeat: { output: 1..4 }, name: analog_output_<output>, type: digits, scale: 20 / 255, unit: mA,
            description: Current of analog output <output> }
        - { at: 0xDD, name: digital_outputs, type: word, description: Digital outputs that are on,
            flags: [output_1, output_2, output_3, output_4, output_5, output_6] }
        - { at: 0xDE, name: digital_inputs, type: word, description: Digital inputs that are on,
            flags: [input_1, input_2, input_3, input_4, input_5, input_6] }
        - { at: 0xDA, name: energy_type, type: digits, values: energy_type,
            description: &energy_type Energy in kWh and kvarh (normal) or MWh and Mvarh (heavy) }
        - { at: 0xDB, name: digital_input_type, type: digits, values: digital_input_type,
            description: Use of the digital inputs }
        - { at: 0xDF, name: wiring_mode, type: digits, values: wiring_mode, description: Wiring }
        - { at: 0x28, repeat: { counter: 1..8 }, name: generic_counter_<counter>_setup, type: counter_setup,
            description: Setup of generic counter <counter> }

  writes:
    - section: 1.7 Parameters
      type: digits
      points:
        - { at: 0x00, name: serial_line, type: none, effects: [disconnects],
            description: Speed and framing of the serial line, separator: ",", fields: [
            { name: baud_rate, type: digits, values: baud_rate },
            { name: parity, type: letter, values: parity },
            { name: data_bits, type: digits, min: 7, max: 8 },
            { name: stop_bits, type: digits, min: 1, max: 2 } ] }
        - { at: 0x04, name: unit_address, type: hex, length: 2, min: 1, max: 255, effects: [restarts, disconnects],
            description: Logical number }
        - { at: 0x09, name: clock, time: YYMMDDhhmmssW, first_year: 1990, effects: [restarts],
            description: "Date, time and weekday" }
        - { at: 0x0A, name: summer_time_hour, length: 2, min: 0, max: 24,
            description: Hour of the change to or from summer time; 24 is never }
        - { at: 0x10, name: ct_ratio, type: decimal, decimals: 2, min: 0.01, max: 9999.99, effects: [restarts],
            description: CT ratio }
        - { at: 0x12, name: vt_ratio, type: decimal, decimals: 2, min: 0.01, max: 9999.99, effects: [restarts],
            description: VT ratio }
        - { at: 0x18, name: demand_interval, unit: min, min: 1, max: 99, effects: [restarts],
            description: Time over which averages are taken }
        - { at: 0x1B, name: backlight_time, unit: s, min: 0, max: 360,
            description: Time for which the backlight stays on; 0 is always }
        - { at: 0x1C, name: sync_setup, type: none, description: Synchronization, separator: ",", fields: [
            { name: source, type: digits, values: sync_source, description: External means voltage L1 },
            { name: frequency, type: digits, scale: 0.01, unit: Hz, min: 5, max: 500 } ] }
        - { at: 0x50, name: set_user_group, type: hex, length: 2, values: group_member, count: 5, separator: ",",
            description: The five members of `user_group` }
        - { at: 0x5A, name: set_energy_type, values: energy_type, effects: [restarts], description: *energy_type }
        - { at: 0x5B, name: set_digital_input_type, values: digital_input_type, effects: [restarts],
            description: Use of the digital inputs }
        - { at: 0x5F, name: set_wiring_mode, values: wiring_mode, effects: [restarts], description: Wiring }

    - section: 1.7 Archives and resets
      points:
        - { at: 0x14, name: recording, effects: [restarts, erases], description: Archives to keep, separator: ",",
            fields: [{ name: load_profile, type: bool }, { name: min_max, type: bool },
                     { name: harmonics, type: bool }, { name: samples, type: bool }] }
        - { at: 0x15, name: min_max_campaign, description: Min/max to store, prefix: "1,", separator: ",", fields: [
            { name: interval, type: digits, length: 4, unit: min, min: 1, max: 9999 },
            { name: variables, type: hex, length: 2, values: min_max_variable, count: 1..12 } ] }
        - { at: 0x15, name: samples_campaign, description: Samples to store, prefix: "2,", separator: ",", fields: [
            { name: interval, type: digits, length: 4, unit: s, min: 1, max: 9999 },
            { name: variables, type: variable, count: 1..45 } ] }
        - { at: 0x06, name: advance_load_profile, type: advance, effects: [restarts, erases],
            description: Erase the oldest load profile record }
        - { at: 0x08, name: advance_min_max, type: advance, description: Erase the oldest min/max record }
        - { at: 0x0B, name: advance_harmonics, type: advance, description: Erase the oldest record of harmonics }
        - { at: 0x1D, name: advance_samples, type: advance, description: Erase the oldest record of samples }
        - { at: 0x07, name: reset_min_max_archive, type: reset, description: Erase the min/max archive }
        - { at: 0x0F, name: reset_archives, type: reset, effects: [restarts, erases], description: Erase every archive }
        - { at: 0x4F, name: reset_min_max, type: reset, description: Reset the min/max values }
        - { at: 0x1F, name: reset_energy, type: digits, values: { 43000: totals, 75000: time_bands, 75430: all },
            effects: [restarts, erases], description: Reset energy counters }

    - section: 1.7 Outputs and inputs
      effects: [restarts]
      points:
        - at: [0x20, 0x30, 0x24, 0x26, 0x28, 0x2A]
          repeat: { output: 1..6 }
          points:
            - { name: digital_output_<output>_pulse_setup, type: pulse_setup,
                description: Digital output <output> as pulses }
            - { name: digital_output_<output>_threshold_setup, type: threshold_setup,
                description: Digital output <output> on a threshold }
        - { at: [0x38, 0x39, 0x3E, 0x3B, 0x3C, 0x3D], repeat: { output: 1..6 }, type: band_setup,
            name: digital_output_<output>_band_setup, description: Digital output <output> on a band }
        - { at: [0x23, 0x33, 0x34, 0x35], repeat: { output: 1..4 }, name: analog_output_<output>_setup,
            type: analog_setup, description: Setup of analog output <output> }
        - { at: 0x36, repeat: { input: 1..2 }, name: digital_input_<input>_setup, type: text,
            description: Setup of digital input <input>, note: "Only section 1.8 lists it, and gives no format." }

    - section: 1.7 Tariff periods
      type: tariff_period
      description: Tariff period <period>
      points:
        - { at: 0x51, stride: 0, repeat: { period: 1..9 }, name: tariff_period_<period>, prefix: <period> }
        - { at: 0x51, repeat: { period: [10] }, name: tariff_period_<period>, prefix: A }

    - section: 1.7 Counters
      points:
        - { at: 0x65, repeat: *doubles, name: set_<energy>_total_double, type: decimal, scale: double_energy_step,
            unit: <energy.unit>, min: 0, effects: [erases], description: <energy.label> (preset) }
        - { at: 0xA0, repeat: { counter: 1..8 }, name: set_generic_counter_<counter>, type: decimal, decimals: 1,
            min: 0, max: 99999999.9, effects: [erases], description: Generic counter <counter> (preset) }
        - { at: 0xA8, repeat: { counter: 1..8 }, name: set_generic_counter_<counter>_setup, type: new_counter_setup,
            description: Setup of generic counter <counter> }

points:
  - { space: read_code, reference: R%02X, use: reads }
  - { space: write_code, reference: W%02X, use: writes }

notes:
  - title: Frames
    text: A frame is STX, its text, ETX, and one byte that is the XOR of all those. A request's text starts with the
      meter's logical number in two hexadecimal digits, or with `S` and its serial number of up to nine characters. A
      reply is the data, or `E` and an error code of three digits. A write that succeeds is answered with `E000`.
    table:
      - [Request, Reply, Meaning]
      - [01R80, "+400.0 ", Meter 1 has a system voltage of 400.0 V]
      - [01RD1, E014, It has no load profile record]
      - [SANR100001W04=01, E000, The meter with serial number ANR100001 becomes number 1]
  - title: Archives
    text: An archive shows only its oldest record. Read that and keep it, then write `next` to the archive's `advance_`
      point, which erases it for good. The manual does not tell an archive's two "empty" error codes apart.

errata:
  - { where: "1.4", printed: check character 74H for W04=01, used: 60H, why: The manual's own working gives 60H. }
  - { where: "1.4", printed: a W code's number is decimal, used: hexadecimal, why: "The tables have W0A, W1B and WAF." }
  - { where: "1.4", printed: S before a logical number too, used: S only before a serial number,
      why: "Section 1.3 and the examples of W50 have none, and their check characters agree." }
  - { where: "1.5", printed: a check character of two digits, used: one byte,
      why: "Section 1.3 shows the check character 20H as one space." }
  - { where: 1.6 R03, printed: rrrrraaaa.auuuu.ffff.f, used: srrrraaaa.auuuu.uffff.f,
      why: The legend below it has these five fields. }
  - { where: 1.6 RD0, printed: a reference to variable D0, used: W50, why: That code programs the group. }
  - { where: 1.7 W04, printed: 00 to FF, used: 01 to FF, why: Sections 1.3 and 1.4 address no meter as 00. }
  - { where: 1.7 W15, printed: EBCEDDEE in the example, used: EBECEDEE, why: The min/max codes run from E4 to EF. }
  - { where: 1.7 W1C, printed: four digits of frequency, used: as many as it needs, why: 500 Hz takes five. }
  - { where: 1.7 Digital outputs 5 and 6, printed: W26 and W27 in the examples, used: W28 to W2B,
      why: The examples repeat those of output 4. }
  - { where: 1.7 W4F, printed: W=00, used: W4F=00, why: The example lacks its code. }
  - { where: 1.7 W51, printed: hhmmmb, used: hhmmb, why: The example has five characters for each change of tariff. }
  - { where: 1.7 Energy presets, printed: numbers 065 to 068, used: "101 to 104, which are W65 to W68",
      why: Section 1.8 and the codes agree on it. }
  - { where: 1.7 Wiring mode, printed: W5A, used: W5F, why: "Its number is 095, as in its example and section 1.8." }
  - { where: 1.7 Generic counters, printed: a pulse weight as 00000.00, used: "seven characters, as in 00001.0",
      why: "The example has seven, and so has the greatest weight, 1999.99." }
  - { where: "1.8", printed: number 058 for W3B, used: "059", why: "3B is 59, as section 1.7 has it." }

assumptions:
  - A measurement is in V, A, W, var, VA, Wh, varh, Hz, % or degrees Celsius, times its multiplier. `energy_type`
    changes no reply's unit.
  - An energy in double format, and a generic counter, is a decimal number that may have a multiplier. The energies are
    in Wh and varh, unless `double_energy_unit` says otherwise. Compare R05 with RB0 to find out.
  - Inductive reactive energy is import, and capacitive is export.
  - An average power or current is the demand over `demand_interval`.
  - The values of a group follow one another with nothing but spaces between them.
  - R00 to R02 have the format of R03, and a kB is 1024 bytes.
  - R09, RDD and RDE are decimal, unless `word_format` says otherwise. R10 to R13 are decimal, with 255 for 20 mA.
  - A harmonic is a decimal number of percent, unless `harmonic_scale` says otherwise; order 1 should then read 100.
    A waveform sample is decimal.
  - A two-digit year is one of 1990 to 2089, since the manual's Modbus examples are from 1995.
  - The spaces around `=` and after commas in the examples are not sent. Hexadecimal is sent in capitals, though one
    example has `1b`.
  - W06, W07, W08, W0B and W1D take `00`, as W0F does.
  - This chapter names no write that restarts the meter. Each is taken to do as its Modbus twin does.
  - The generic counters, their pulse weights and the intervals of W15 have the ranges that the Modbus chapter gives.
  - An output, a campaign of samples and the user's group take the variables from R80 to RBC.

examples:
  - { source: "1.3", at: "read_code:0x80", text: "+400.0 ", values: { voltage_system: 400.0 } }
  - { source: "1.3", at: "read_code:0xA0", text: +123.456k, values: { active_power_total: 123456 } }
  - { source: "1.3", at: "read_code:0xA0", text: +1.256M, values: { active_power_total: 1256000 } }
  - { source: "1.3", at: "read_code:0xB0", text: +12.4G, values: { active_energy_import_total: 12400000000 } }
  - { source: "1.4", write: { unit_address: 1 }, text: "01" }
  - { source: W00, write: { serial_line: "baud_rate=9600,parity=none,data_bits=8,stop_bits=1" }, text: "9600,N,8,1" }
  - { source: W04, write: { unit_address: 27 }, text: 1B }
  - { source: W0F, write: { reset_archives: all }, text: "00" }
  - { source: W10, write: { ct_ratio: 100 }, text: "100.00" }
  - { source: W12, write: { vt_ratio: 1000 }, text: "1000.00" }
  - { source: W14, write: { recording: "load_profile=0,min_max=1,harmonics=0,samples=0" }, text: "0,1,0,0" }
  - { source: W15, write: { min_max_campaign: { interval: 60, variables: *tracked } },
      text: "1,0060,E4E5E6E7E8E9EAEBECEDEEEF" }
  - { source: W15, text: "2,0010,80818283889098A0A8", write: { samples_campaign: { interval: 10, variables: [
      voltage_system, voltage_l1_n, voltage_l2_n, voltage_l3_n, current_system, power_factor_total,
      apparent_power_total, active_power_total, reactive_power_total] } } }
  - { source: W18, write: { demand_interval: 15 }, text: "15" }
  - { source: W1B, write: { backlight_time: 60 }, text: "60" }
  - { source: W1C, write: { sync_setup: { source: internal, frequency: 50 } }, text: "0,5000" }
  - { source: W1F, write: { reset_energy: time_bands }, text: "75000" }
  - { source: W20 and the other five pulse codes, text: "B0,0.125,250", write: { digital_output_1_pulse_setup:
      { variable: active_energy_import_total, weight: 0.125, duration: 250 } } }
  - { source: W21, text: "A0,H,5000,15,30", write: { digital_output_1_threshold_setup:
      { variable: active_power_total, mode: upper_limit, threshold: 5000, hysteresis: 15, delay: 30 } } }
  - { source: W31 (also W27 to W2B), text: "A0,H,200000,15,30", write: { digital_output_2_threshold_setup:
      { variable: active_power_total, mode: upper_limit, threshold: 200000, hysteresis: 15, delay: 30 } } }
  - { source: W25, text: "98,L,0.90,15,20", write: { digital_output_3_threshold_setup:
      { variable: apparent_power_total, mode: lower_limit, threshold: 0.90, hysteresis: 15, delay: 20 } } }
  - { source: W38, text: "81,B,100,300,15,30", write: { digital_output_1_band_setup:
      { variable: voltage_l1_n, low: 100, high: 300, hysteresis: 15, delay: 30 } } }
  - { source: W39, text: "82,B,10.55,20,15,30", write: { digital_output_2_band_setup:
      { variable: voltage_l2_n, low: 10.55, high: 20, hysteresis: 15, delay: 30 } } }
  - { source: W3E, text: "A0,B,1000,15000,15,30", write: { digital_output_3_band_setup:
      { variable: active_power_total, low: 1000, high: 15000, hysteresis: 15, delay: 30 } } }
  - { source: W3B, text: "88,B,10,150,15,30", write: { digital_output_4_band_setup:
      { variable: current_system, low: 10, high: 150, hysteresis: 15, delay: 30 } } }
  - { source: W3C, text: "89,B,10.5,15.5,15,30", write: { digital_output_5_band_setup:
      { variable: current_l1, low: 10.5, high: 15.5, hysteresis: 15, delay: 30 } } }
  - { source: W3D, text: "A8,B,-10000,15000,15,30", write: { digital_output_6_band_setup:
      { variable: reactive_power_total, low: -10000, high: 15000, hysteresis: 15, delay: 30 } } }
  - { source: W23, text: "80,0,100,300.50", write: { analog_output_1_setup:
      { variable: voltage_system, range: from_0_ma, low: 100, high: 300.50 } } }
  - { source: W33, text: "80,4,100,300", write: { analog_output_2_setup:
      { variable: voltage_system, range: from_4_ma, low: 100, high: 300 } } }
  - { source: W34, text: "A8,0,100,300", write: { analog_output_3_setup:
      { variable: reactive_power_total, range: from_0_ma, low: 100, high: 300 } } }
  - { source: W35, text: "A8,4,100,300", write: { analog_output_4_setup:
      { variable: reactive_power_total, range: from_4_ma, low: 100, high: 300 } } }
  - { source: W4F, write: { reset_min_max: all }, text: "00" }
  - { source: W50, text: "81,98,A8,B0,B4", write: { set_user_group:
      [voltage_l1_n, apparent_power_total, reactive_power_total, active_energy_import_total, frequency] } }
  - { source: W50, text: "80,C0,FF,FF,FF",
      write: { set_user_group: [voltage_system, measurements, unused, unused, unused] } }
  - { source: W51, text: "105000060010700208003090001000111002120031111100111000000111", write: { tariff_period_1: {
      starts: [{ hour: 5, minute: 0, tariff: t1 }, { hour: 6, minute: 0, tariff: t2 },
               { hour: 7, minute: 0, tariff: t3 }, { hour: 8, minute: 0, tariff: t4 },
               { hour: 9, minute: 0, tariff: t1 }, { hour: 10, minute: 0, tariff: t2 },
               { hour: 11, minute: 0, tariff: t3 }, { hour: 12, minute: 0, tariff: t4 }],
      days: [monday, tuesday, wednesday, thursday, friday],
      months: [january, february, march, october, november, december] } } }
  - { source: W5A, write: { set_energy_type: heavy }, text: "1" }
  - { source: W5B, write: { set_digital_input_type: clock_sync }, text: "1" }
  - { source: W5F, write: { set_wiring_mode: aron }, text: "2" }
  - { source: WA0, write: { set_generic_counter_1: 10000000 }, text: "10000000.0" }
  - { source: WA8, text: 1 6 LEVEL1 00001.0,
      write: { set_generic_counter_1_setup: { input: 1, kind: user, name: LEVEL1, weight: 1.0 } } }
# @generated by `cargo xtask generate`. Do not edit.
