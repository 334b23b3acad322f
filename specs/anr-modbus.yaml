format: 1
name: anr-modbus
title: ABB ANR analyzer over Modbus
manual: ANR communication protocol, IM 145-U-A v. 5.8 (firmware X.11.1E), chapter 2
protocol: modbus
about:
  - "Most values stand twice. From $1000 they are 64-bit integers in thousandths, and have the plain names. From $2000
    they are floats, and end in `_float`. Bill from the integers: a float keeps about seven digits. The total of each
    tariff exists only as a double of no stated unit, so confirm `double_energy_unit` before you rely on it."
  - The meter sends 0 for whatever it cannot measure, and nothing tells that from a true zero. `device_options` shows
    whether harmonics and time bands are enabled. A time band is a tariff, `t1` to `t4`.
  - "Some addresses are keys, not positions: the value is longer than the step to the next address, and is read alone."
  - Many writes restart the meter, which is then deaf for a second. Write an output's parameters in one request, so that
    it restarts only once.

link: { restart_time: 1000 }
modbus: { functions: [3, 8, 16, 17], whole_values: true, diagnostics: { 0: return_query_data }, server_id: 53 FF }
errors: { 1: illegal_function, 2: illegal_data_address, 3: illegal_data_value, 9: archive_empty }
defaults: { reference: $%04X }

settings:
  sign_format: { values: [twos_complement, sign_magnitude], default: twos_complement,
      description: How a negative integer is held. The manual says only that its top bit is set. }
  double_energy_unit: { values: [wh, kwh, mwh], default: wh,
      description: "What the energies in double format count (Wh, kWh or MWh). The manual gives them no unit." }

archives:
  load_profile: { points: [load_profile_record_*, "*_energy_total_stored", "*_energy_total_stored_float"],
      advance: { advance_load_profile: next }, empty: [9] }
  min_max: { points: [min_max_record_*, "*_stored_b*"], advance: { advance_min_max: next }, empty: [9] }
  harmonics: { points: [harmonics_record_*, "*_harmonic_*_stored", "*_harmonic_*_stored_float"],
      advance: { advance_harmonics: next }, empty: [9] }

enums:
  tariff: [t1, t2, t3, t4]
  days: { 15: monday, 14: tuesday, 13: wednesday, 12: thursday, 11: friday, 10: saturday, 9: sunday }
  months: { 15: january, 14: february, 13: march, 12: april, 11: may, 10: june, 9: july, 8: august, 7: september,
            6: october, 5: november, 4: december }
  advance: [nothing, next]
  counter_kind: [active_import, active_export, reactive_import, reactive_export, water, gas, user]
  output_mode: [off, upper_limit, lower_limit, pulse, band, always_on]
  analog_range: [from_0_ma, from_4_ma]
  variable: {                                      # the read codes of the ASCII protocol, section 1.6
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

types:
  unsigned_milli: { type: u64, scale: 0.001 }
  signed_milli: { type: { sign_format: { twos_complement: i64, sign_magnitude: sm64 } }, scale: 0.001 }
  unsigned_ieee: { type: f32 }
  signed_ieee: { type: f32 }
  double_energy: { type: f64, scale: { double_energy_unit: { wh: 1, kwh: 1000, mwh: 1000000 } } }
  date: { type: u16, time: YY MM DD, first_year: 1990 }
  date_time: { type: u16, time: YY MM DD hh mm ss, first_year: 1990 }
  min_max_block:
    fields:
      - { name: number, type: u32, description: Block number }
      - { type: reserved, length: 2 }
      - { name: full, type: bool, description: Whether the block is full }
  archive_status:
    fields:
      - { name: recording, type: bool, description: Whether the archive is on }
      - { name: records, type: u32, description: Records stored }
      - { name: capacity, type: f32, unit: KiB, description: Memory set aside }
      - { name: used, type: f32, unit: KiB, description: Memory used }
      - { name: free, type: f32, unit: KiB, description: Memory free }
  band_start:
    fields:
      - { name: hour, type: u16, max: 23 }
      - { name: minute, type: u16, max: 59 }
      - { name: tariff, type: u16, values: tariff }
  holiday: { fields: [{ name: day, type: u16 }, { name: month, type: u16 }] }
  counter_setup:
    fields:
      - { name: input, type: u8, description: The digital input that it counts }
      - { name: kind, type: u8, values: counter_kind, description: What it counts }
      - { name: name, type: text, length: 8, description: The user's name for it }
      - { name: weight, type: f32, min: 0, max: 1999.99, description: The worth of one pulse }

# A group that serves both maps takes `form`, the end of its names, and `as`, the end of its types.
groups:
  measured:
    - { name: voltage_system_<form>, type: unsigned_<as>, unit: V, description: System voltage }
    - { repeat: &phases { phase: [l1, l2, l3] }, name: voltage_<phase>_n_<form>, type: unsigned_<as>, unit: V,
        description: Voltage <PHASE>-N }
    - { name: voltage_l1_l2_<form>, type: unsigned_<as>, unit: V, description: Voltage L1-L2 }
    - { name: voltage_l2_l3_<form>, type: unsigned_<as>, unit: V, description: Voltage L2-L3 }
    - { name: voltage_l3_l1_<form>, type: unsigned_<as>, unit: V, description: Voltage L3-L1 }
    - repeat:
        of:
          - { name: current, all: system, unit: A, label: Current }
          - { name: power_factor, all: total, unit: none, label: Power factor }
          - { name: displacement_power_factor, all: total, unit: none, label: Cos phi }
          - { name: apparent_power, all: total, unit: VA, label: Apparent power }
          - { name: active_power, all: total, unit: W, label: Active power }
          - { name: reactive_power, all: total, unit: var, label: Reactive power }
      type: signed_<as>
      points:
        - { name: <of>_<of.all>_<form>, unit: <of.unit>, description: <of.label> of the system }
        - { repeat: *phases, name: <of>_<phase>_<form>, unit: <of.unit>, description: <of.label> <PHASE> }
    - type: unsigned_<as>
      points:
        - repeat:
            energy: &energies
              - &active_import { name: active_energy_import, unit: Wh, label: Active energy acquired }
              - &inductive { name: reactive_energy_import, unit: varh, label: Inductive reactive energy }
              - &active_export { name: active_energy_export, unit: Wh, label: Active energy transferred }
              - &capacitive { name: reactive_energy_export, unit: varh, label: Capacitive reactive energy }
          points: [{ name: <energy>_total_<form>, unit: <energy.unit>, description: <energy.label> }]
        - { name: frequency_<form>, unit: Hz, description: Frequency }
        - { repeat: *phases, name: voltage_thd_<phase>_<form>, unit: "%", description: Voltage THD <PHASE> }
        - { repeat: *phases, name: current_thd_<phase>_<form>, unit: "%", description: Current THD <PHASE> }
        - { name: active_power_total_demand_<form>, unit: W, description: Average active power }
        - { name: current_system_demand_<form>, unit: A, description: Average system current }

  min_max:
    - repeat:
        of: &tracked
          - { name: voltage_system, sign: unsigned, stored: unsigned, unit: V, label: system voltage }
          - { name: voltage_l1_n, sign: unsigned, stored: unsigned, unit: V, label: voltage L1-N }
          - { name: voltage_l2_n, sign: unsigned, stored: unsigned, unit: V, label: voltage L2-N }
          - { name: voltage_l3_n, sign: unsigned, stored: unsigned, unit: V, label: voltage L3-N }
          - { name: current_system, sign: signed, stored: signed, unit: A, label: system current }
          - { name: current_l1, sign: signed, stored: signed, unit: A, label: current L1 }
          - { name: current_l2, sign: signed, stored: signed, unit: A, label: current L2 }
          - { name: current_l3, sign: signed, stored: signed, unit: A, label: current L3 }
          - { name: active_power_total, sign: signed, stored: signed, unit: W, label: active power }
          - { name: apparent_power_total, sign: signed, stored: signed, unit: VA, label: apparent power }
          - { name: power_factor_total, sign: signed, stored: signed, unit: none, label: power factor }
          - { name: active_power_total_demand, sign: unsigned, stored: signed, unit: W, label: average active power }
        end: &ends [{ name: min, label: Minimum }, { name: max, label: Maximum }]
      points:
        - { name: <of>_<end>_time_<form>, type: date_time, description: Time of the <end>imum <of.label> }
        - { name: <of>_<end>_<form>, type: <of.sign>_<as>, unit: <of.unit>, description: <end.label> <of.label> }

  harmonic:
    - { name: <of>_harmonic_<phase>_h<order>_<period>_<form>, type: unsigned_<as>, unit: "%",
        description: <of.label> harmonic <order> of <PHASE> <period> }
  harmonics:
    - repeat:
        of: &signals [{ name: voltage, label: Voltage }, { name: current, label: Current }]
        phase: [l1, l2, l3]
        order: 1..25
      use: harmonic
    - { at: <from_26>, repeat: { of: *signals, phase: [l1, l2, l3], order: 26..31 }, use: harmonic }

  time_band:
    - { repeat: { energy: *energies }, name: <energy>_total_<tariff>_<period>_<form>, type: unsigned_<as>,
        unit: <energy.unit>, description: "<energy.label>, <TARIFF>, <period.label>" }
  time_bands:
    - repeat:
        period: &periods
          - { name: last_month, label: previous month }
          - { name: this_month, label: current month }
          - { name: last_day, label: previous day }
          - { name: this_day, label: current day }
        tariff: [t1, t2, t3]
      use: time_band
    - { repeat: { period: *periods, tariff: [t4] }, use: time_band }
    - at: <years>
      repeat:
        period: [{ name: last_year, label: previous year }, { name: this_year, label: current year }]
        tariff: [t1, t2, t3, t4]
      use: time_band

  record_header:
    - { name: <archive>_record_unit_address_<form>, type: u16, description: Logical number of the meter }
    - { name: <archive>_record_date_<form>, type: date, description: Date of the record }
    - { name: <archive>_record_quarter_hour_<form>, type: u16, description: Quarter hour of the day }
  load_profile_record:
    - { use: record_header, with: { archive: load_profile } }
    - { name: active_energy_total_stored_<form>, type: unsigned_<as>, unit: Wh,
        description: Active energy of the quarter hour }
    - { name: reactive_energy_total_stored_<form>, type: unsigned_<as>, unit: varh,
        description: Reactive energy of the quarter hour }
  min_max_record:
    - { name: min_max_record_start_<form>, type: date_time, description: Start of the recording }
    - { name: min_max_record_interval_<form>, type: u16, unit: min, description: Time between blocks }
    - at: +0x17
      repeat: { block: 1..10 }
      points:
        - { name: min_max_record_b<block>_<form>, type: min_max_block, description: Head of block <block> }
        - { repeat: { of: *tracked, end: *ends }, name: <of>_<end>_stored_b<block>_<form>, type: <of.stored>_<as>,
            unit: <of.unit>, description: "<end.label> <of.label>, block <block>" }
  harmonics_record:
    - { use: record_header, with: { archive: harmonics } }
    - { use: harmonics, with: { period: stored } }

points:
  - { section: 2.7 Measured values, at: 0x1000, use: measured, with: &integer { form: "", as: milli } }
  - { section: 2.7 Measured values (IEEE), at: 0x2000, use: measured, with: &ieee { form: float, as: ieee } }
  - section: 2.7 Measured values (IEEE)
    type: f32
    points:
      - { at: 0x2A3A, name: current_n, unit: A, description: Neutral current }
      - { at: 0x2A3C, name: reactive_power_total_demand, unit: var, description: Average reactive power }
      - { at: 0x2A40, repeat: *phases, name: current_<phase>_demand, unit: A, description: Average current <PHASE> }

  - { section: 2.7 Min/max values, at: 0x10B0, use: min_max, with: *integer }
  - { section: 2.7 Min/max values (IEEE), at: 0x20B0, use: min_max, with: *ieee }

  - { section: 2.7 Harmonics, at: 0x1200, use: harmonics, with: { form: "", as: milli, period: "", from_26: 0x1460 } }
  - { section: 2.7 Harmonics (IEEE), at: 0x2200, use: harmonics,
      with: { form: float, as: ieee, period: "", from_26: 0x2400 } }

  - { section: 2.7 Time-band energies, at: 0x1500, use: time_bands, with: { form: "", as: milli, years: 0x1F80 } }
  - { section: 2.7 Time-band energies (IEEE), at: 0x2500, use: time_bands,
      with: { form: float, as: ieee, years: 0x2FA0 } }

  - section: 2.7 Energies in double format
    type: double_energy
    points:
      - { at: 0x2A50, repeat: { energy: &doubles [*active_import, *active_export, *inductive, *capacitive] },
          name: <energy>_total_double, unit: <energy.unit>, description: <energy.label> }
      - { at: 0x2A60, repeat: { tariff: [t1, t2, t3, t4], energy: *doubles },
          name: <energy>_total_<tariff>, unit: <energy.unit>, description: "<energy.label>, <TARIFF>" }

  - { section: 2.7 Stored load profile, at: 0x1600, use: load_profile_record, with: *integer }
  - { section: 2.7 Stored load profile (IEEE), at: 0x2600, use: load_profile_record, with: *ieee }
  - { section: 2.7 Stored min/max values, at: 0x1B30, use: min_max_record, with: *integer }
  - { section: 2.7 Stored min/max values (IEEE), at: 0x2B30, use: min_max_record, with: *ieee }
  - { section: 2.7 Stored harmonics, at: 0x1660, use: harmonics_record, with: { form: "", as: milli, from_26: 0x1900 } }
  - { section: 2.7 Stored harmonics (IEEE), at: 0x2660, use: harmonics_record,
      with: { form: float, as: ieee, from_26: 0x2800 } }

  - section: 2.7 Analog output values and waveforms
    alone: true
    points:
      - { at: 0x1A1A, stride: 1, repeat: { output: 1..4 }, name: analog_output_<output>, type: u32, scale: 20 / 255,
          unit: mA, description: Current of analog output <output> }
      - { at: 0x1F30, stride: 2, repeat: { of: *signals, phase: [l1, l2, l3] }, name: <of>_waveform_<phase>, count: 64,
          type: { sign_format: { twos_complement: i16, sign_magnitude: sm16 } },
          description: "<of.label> samples of <PHASE>, unscaled" }

  - section: 2.7 Read-only parameters
    type: u16
    points:
      - { at: 0x1A00, name: serial_number, type: text, size: 7, alone: true, description: Serial number }
      - { at: 0x1A05, name: firmware_version, type: text, size: 5, description: Firmware version }
      - { at: 0x1A0D, name: memory_size, values: { 1: kb32, 2: kb128, 3: kb256, 4: kb512, 5: kb1024 },
          description: Size of the RAM }
      - { at: 0x1A0E, name: metering_direction, values: { 1: monodirectional, 2: bidirectional },
          description: Whether it measures in one direction or both }
      - { at: 0x1A0F, name: digital_output_count, description: Number of digital outputs }
      - { at: 0x1A10, name: analog_output_count, description: Number of analog outputs }
      - { at: 0x1A11, name: digital_input_count, description: Number of digital inputs }
      - { at: 0x1A12, stride: 1, repeat: { archive: [load_profile, min_max, harmonics, samples] }, alone: true,
          name: <archive>_status, type: archive_status, description: State of the archive `<archive>` }
      - { at: 0x1A18, name: device_options, type: u32, alone: true, description: Hardware and options, fields: [
          { name: harmonics, bits: 0, type: bool, description: Whether harmonics are enabled },
          { name: time_bands, bits: 1, type: bool, description: Whether time bands are enabled },
          { name: digital_inputs, bits: 4..7, description: Number of digital inputs },
          { name: digital_outputs, bits: 8..11, description: Number of digital outputs },
          { name: analog_outputs, bits: 12..15, description: Number of analog outputs } ] }
      - { at: 0x1A19, name: firmware_subversion, type: text, size: 1, description: Firmware sub-version }
      - { at: 0x1A28, name: baud_rate, values: { 2: 1200, 3: 2400, 4: 4800, 5: 9600, 6: 19200 },
          description: Baud rate }
      - { at: 0x1A29, name: parity, values: [none, even, odd], description: Parity }
      - { at: 0x1A2A, name: data_bits, min: 7, max: 8, description: Data bits }
      - { at: 0x1ADB, name: digital_inputs, flags: [input_1, input_2, input_3, input_4, input_5, input_6],
          description: Digital inputs that are on }
      - { at: 0x1ADC, name: digital_outputs, flags: [output_1, output_2, output_3, output_4, output_5, output_6],
          description: Digital outputs that are on }

  - section: 2.7 Read and write parameters
    type: u16
    access: rw
    points:
      - { at: 0x1A16, name: energy_type, values: [normal, heavy], effects: [restarts],
          description: Energy in kWh and kvarh (normal) or MWh and Mvarh (heavy) }
      - { at: 0x1A20, name: unit_address, min: 1, max: 255, effects: [restarts, disconnects],
          description: Logical number }
      - { at: 0x1A21-0x1A27, name: clock, time: YY MM DD W hh mm ss, first_year: 1990, effects: [restarts],
          description: "Date, weekday and time" }
      - { at: 0x1A2B, name: ct_ratio_alt, min: 1, max: 2500, effects: [restarts],
          description: CT ratio as a whole number; `ct_ratio` keeps its decimals }
      - { at: 0x1A2C, name: vt_ratio_alt, min: 1, max: 3000, effects: [restarts],
          description: VT ratio as a whole number; `vt_ratio` keeps its decimals }
      - { at: 0x1A2D, name: sync_source, values: [internal, external], description: Source of synchronization }
      - { at: 0x1A2E, name: sync_frequency, unit: Hz, min: 5, max: 500, description: Forced frequency }
      - { at: 0x1A2F, name: demand_interval, unit: min, min: 1, max: 99, effects: [restarts],
          description: Time over which averages are taken }
      - { at: 0x1A30, name: backlight_time, unit: s, min: 0, max: 360,
          description: Time for which the backlight stays on; 0 is always }
      - { at: 0x1A40, name: min_max_interval, unit: min, min: 1, max: 9999,
          description: Time between stored min/max blocks }
      - { at: 0x1A41, repeat: { of: *tracked }, name: store_min_max_<of>, type: bool,
          description: Store the minimum and maximum <of.label> }
      - { at: 0x1ADA, name: digital_input_type, effects: [restarts], description: Use of the digital inputs,
          values: [unused, clock_sync, time_bands, generic_counters, gmc, gme, elko],
          note: "The manual lists it again as the mode of digital input 1, with the first three values." }
      - { at: 0x1ADD, name: wiring_mode, values: [four_wire, three_wire, aron], effects: [restarts],
          description: Wiring }
      - { at: 0x2A32, name: ct_ratio, type: f32, min: 0.01, max: 9999.99, effects: [restarts], description: CT ratio }
      - { at: 0x2A34, name: vt_ratio, type: f32, min: 0.01, max: 9999.99, effects: [restarts], description: VT ratio }
      - { at: 0x2A36, name: sync_frequency_float, type: f32, unit: Hz, min: 5, max: 500, access: r,
          description: Forced frequency }

  - section: 2.7 Tariff periods
    at: 0x3100
    access: rw
    repeat: { period: 1..10 }
    points:
      - { repeat: { start: 1..8 }, name: tariff_period_<period>_start_<start>, type: band_start,
          description: Change of tariff <start> in a day of period <period> }
      - { name: tariff_period_<period>_days, type: u16, flags: days, description: Weekdays of period <period> }
      - { name: tariff_period_<period>_months, type: u16, flags: months, description: Months of period <period> }

  - { section: 2.7 Holidays, at: 0x3400, repeat: { number: 1..40 }, name: holiday_<number>, type: holiday,
      description: Holiday <number> }

  - section: 2.7 Generic counters
    access: rw
    alone: true
    points:
      - { at: 0x2B00, stride: 2, repeat: { counter: 1..8 }, name: generic_counter_<counter>, type: f64, min: 0,
          max: 99999999.9, effects: [erases], description: Generic counter <counter> }
      - { at: 0x2B10, stride: 2, repeat: { counter: 1..8 }, name: generic_counter_<counter>_setup, type: counter_setup,
          description: Setup of generic counter <counter> }

  - section: 2.7 Commands
    type: u16
    access: w
    effects: [erases]
    points:
      - { at: 0x1A90, name: reset_archives, values: { 9: all }, effects: [restarts, erases],
          description: Erase every archive }
      - { at: 0x1A91, name: recording, effects: [restarts, erases], description: Archives to keep, fields: [
          { name: load_profile, bits: 0, type: bool }, { name: min_max, bits: 1, type: bool },
          { name: harmonics, bits: 2, type: bool }, { name: samples, bits: 3, type: bool } ] }
      - { at: 0x1A92, name: advance_load_profile, values: advance, effects: [restarts, erases],
          description: Erase the oldest load profile record }
      - { at: 0x1A93, name: advance_min_max, values: [nothing, next, erase_all],
          description: "Erase the ten oldest min/max blocks, or all" }
      - { at: 0x1A94, name: advance_harmonics, values: advance, description: Erase the oldest record of harmonics }
      - { at: 0x1A95, name: advance_samples, values: advance, description: Erase the oldest record of samples }
      - { at: 0x1A96, name: reset_energy, values: { 1: totals, 2: time_bands, 3: all }, effects: [restarts, erases],
          description: Reset energy counters }
      - { at: 0x1A97, name: reset_min_max, values: { 1: all }, description: Reset the min/max values }

  - section: 2.7 Outputs and inputs
    type: u16
    access: w
    effects: [restarts]
    points:
      - at: [0x1AA0, 0x1AB0, 0x1AC0, 0x1AD0, 0x1A70, 0x1A80]
        repeat: { output: 1..6 }
        points:
          - { name: digital_output_<output>_mode, values: output_mode, description: Mode of digital output <output> }
          - { name: digital_output_<output>_variable, values: variable, description: Variable that it follows }
          - { name: digital_output_<output>_pulse_weight, scale: 0.001, min: 0, max: 9.999,
              description: kWh or kvarh per pulse }
          - { name: digital_output_<output>_pulse_duration, unit: ms, min: 50, max: 999, description: Pulse duration }
          - { name: digital_output_<output>_threshold, description: Threshold in the variable's unit }
          - { name: digital_output_<output>_hysteresis, unit: "%", min: 0, max: 99, description: Hysteresis }
          - { name: digital_output_<output>_delay, unit: s, min: 0, max: 999, description: Delay before it switches }
      - at: 0x2AA8
        stride: 0x10
        repeat: { output: 1..6 }
        type: f32
        points:
          - { name: digital_output_<output>_threshold_float, description: Threshold of digital output <output> }
          - { name: digital_output_<output>_band_low, description: Lower end of its band }
          - { name: digital_output_<output>_band_high, description: Upper end of its band }
      - at: 0x1AE0
        stride: 8
        repeat: { output: 1..4 }
        points:
          - { name: analog_output_<output>_range, values: analog_range,
              description: "Range of analog output <output>: 0-20 or 4-20 mA" }
          - { name: analog_output_<output>_variable, values: variable, description: Variable that it follows }
          - { name: analog_output_<output>_low, scale: 0.01, unit: "%", description: Lower limit }
          - { name: analog_output_<output>_high, scale: 0.01, unit: "%", description: Upper limit }
      - { at: 0x1ADB, name: digital_input_2_mode, values: [unused, clock_sync, time_bands],
          description: Use of digital input 2, note: A read of this address gives `digital_inputs`. }

notes:
  - title: Serial line
    text: A character has 8 data bits, then either a parity bit and one stop bit, or two stop bits. The meter answers in
      30 to 50 ms; allow 100. Function 16 may be broadcast to unit 0. Modbus can read the baud rate and the parity, but
      only the ASCII protocol can set them.
  - title: Archives
    text: An archive shows only its oldest record. Read that and keep it, then write `next` to the archive's `advance_`
      point, which erases it for good. Exception 9 means that none is left. A min/max record is ten blocks, and
      advancing the load profile restarts the meter. Samples can be recorded and erased over Modbus, but only the ASCII
      protocol can read them.

errata:
  - { where: "2.2", printed: 126 registers a read, used: 125, why: A Modbus frame holds no more. }
  - { where: "2.2, 2.3", printed: UPM; sections 5 and 6, used: ANR; 2.7 and 2.8, why: They are stale references. }
  - { where: 2.7 Measured values, printed: $204° for a THD, used: $204A, why: It lies between $2048 and $204C. }
  - { where: 2.7 Harmonics, printed: "$1400 for current L2 order 25, and $13F0 for current L3 order 4",
      used: $13F0 and $1400, why: "The two are swapped: the other 148 rows, and the floats, run evenly." }
  - { where: 2.7 Stored min/max values, printed: MIN voltage L3-N at $1B67 and $2B59, used: the maximum,
      why: "The minimum is the row before, and block 2 has the maximum here." }
  - { where: 2.7 Stored min/max values, printed: "REACTIVE POWER in mW, at $1B93, $1B97 and in each later block",
      used: apparent power in VA,
      why: "The switch that stores it ($1A4A), its example, the live min/max table and the ASCII code all say so." }
  - { where: 2.7 Stored harmonics, printed: $1711 for voltage L2 order 23, used: $1721, why: $1711 is order 19. }
  - { where: 2.7 Read-only parameters, printed: bits 1 to 18 of $1A12, used: bytes 1 to 18,
      why: "An int, a long and three floats fill the nine registers." }
  - { where: 2.7 Read-only parameters, printed: DI(n+1) for the bits of $1ADC, used: digital output n+1,
      why: The register is the status of the outputs. }
  - { where: 2.7 Digital in 1, printed: $1ADA a second time with three modes, used: "one point, `digital_input_type`",
      why: The modes are the first three of its seven values. }
  - { where: 2.7 Digital in 2, printed: Timeband (with Digital In 2), used: with digital input 1,
      why: The row repeats that of input 1. }
  - { where: 2.7 Analog outputs, printed: YES as the range of both limits, used: a write restarts the meter,
      why: The word belongs in the next column. }
  - { where: 2.8 Serial parameters, printed: "the data in the query, with a byte count of 01, and none in the response",
      used: "the data in the response, with a byte count of 06",
      why: "The frames are laid out as a write, but these registers are read-only." }
  - { where: 2.8 Date and time, printed: "date, time, weekday", used: "date, weekday, time",
      why: "The table puts the weekday at $1A24 and the time at $1A25. Read the clock back after first setting it." }
  - { where: 2.8 Transformer ratios, printed: no high byte for the CT ratio, used: "01", why: 300 is $012C. }
  - { where: 2.8 Threshold output, printed: a pulse duration of 0, used: 50 to 999 ms,
      why: "That is the table's range. A threshold ignores the duration, so any legal one will do." }
  - { where: 2.8 Threshold output, printed: Intervention Percentage Value, used: a value in the variable's unit,
      why: The example itself reads $0BB8 as 3000 V. }
  - { where: 2.8 Analog output, printed: mode 0 as bidirectional, used: 0-20 mA in one direction,
      why: The table and the ASCII protocol agree on it. }
  - { where: 2.8 Load profile and harmonics transfers, printed: year $5F = 96, used: 95, why: $5F is 95. }
  - { where: 2.8 Min/max transfer, printed: function 0E and byte count 1A in response A,
      used: function 03 and byte count 0E, why: It answers a read of seven registers. }
  - { where: 2.8 Min/max transfer, printed: hour $10 = 10, used: 16, why: "The other cells are binary, not BCD." }
  - { where: 2.8 Min/max transfer, printed: "a byte count in queries B, C and E", used: none, why: A read has none. }
  - { where: 2.8 Min/max transfer, printed: "a null word of one byte, and $0A12 for block full",
      used: "two bytes, and 0 or 1", why: The table says so. }
  - { where: 2.8 Harmonics transfer, printed: $0005 after the date as the first harmonic,
      used: the number of the quarter hour, why: "The table has it there, and the 105 registers count it." }

assumptions:
  - A value of several registers has its most significant register first.
  - A negative integer is in two's complement, unless `sign_format` says otherwise.
  - Floats are in V, A, W, var, VA, Wh, varh, Hz and %. The manual's milli-units are those of the integers.
  - Doubles are in Wh and varh, unless `double_energy_unit` says otherwise. Compare $2A50 with $107C to find out.
  - "`energy_type` changes the display, and no register's unit."
  - Integer power factors and harmonics are in thousandths, like every other integer. Their floats are a check.
  - Inductive reactive energy is import, and capacitive is export. $1084 and $1088 are the exported energies.
  - An average power or current is the demand over `demand_interval`.
  - In the min/max table, a date and time belong to the value that follows them.
  - A two-digit year is one of 1990 to 2089, since the manual's examples are from 1995.
  - The energies of a load profile record are those of its quarter hour. The manual gives them no direction.
  - An empty load profile answers exception 9, as the other two archives do. Its example leaves the code open.
  - Where a value is longer than the step to the next address, the address is a key. That includes the serial number.
  - The serial number, version and sub-version are ASCII text, two characters to a register.
  - An analog output's value is a 32-bit integer, with 255 for 20 mA. Waveform samples are signed 16-bit integers.
  - A generic counter's pulse weight is a float. A kB of memory is 1024 bytes.
  - Tariff periods and generic counters can be read and written. The setup of outputs and inputs can only be written.
  - The limits of an analog output are unsigned, in 0.01 % as in the example. The manual does not say of what.
  - As in the ASCII protocol, writing `recording` erases the archives (W14), and a `backlight_time` of 0 is always on.

examples:
  - { source: 2.7 Tariff periods, write: { tariff_period_1_start_2: { hour: 6, minute: 0, tariff: t2 } },
      data: 0006 0000 0001 }
  - { source: 2.7 Tariff periods, write: { tariff_period_1_days: [monday, tuesday, wednesday, thursday, friday] },
      data: F800 }
  - { source: 2.7 Tariff periods, write: { tariff_period_1_months: [november, december, january, february, march] },
      data: E030 }
  - { source: 2.8 Serial parameters, at: "holding:0x1A28", data: 0003 0001 0008,
      values: { baud_rate: 2400, parity: even, data_bits: 8 } }
  - { source: "2.8 Date and time, in the table's order", write: { clock: "1995-10-05T09:42:00" },
      data: 005F 000A 0005 0004 0009 002A 0000 }
  - { source: 2.8 Transformer ratios, write: { ct_ratio_alt: 300, vt_ratio_alt: 100 }, data: 012C 0064 }
  - { source: 2.8 Pulse output, data: 0003 00B0 007D 00FA,
      write: { digital_output_1_mode: pulse, digital_output_1_variable: active_energy_import_total,
               digital_output_1_pulse_weight: 0.125, digital_output_1_pulse_duration: 250 } }
  - { source: "2.8 Threshold output, with a legal pulse duration", data: 0001 0081 0000 0032 0BB8 0005 0010,
      write: { digital_output_1_mode: upper_limit, digital_output_1_variable: voltage_l1_n,
               digital_output_1_pulse_weight: 0, digital_output_1_pulse_duration: 50, digital_output_1_threshold: 3000,
               digital_output_1_hysteresis: 5, digital_output_1_delay: 16 } }
  - { source: 2.8 Analog output, data: 0000 00A0 1770 1D4C,
      write: { analog_output_1_range: from_0_ma, analog_output_1_variable: active_power_total,
               analog_output_1_low: 60, analog_output_1_high: 75 } }
  - { source: 2.8 Load profile setup, data: "0001",
      write: { recording: { load_profile: true, min_max: false, harmonics: false, samples: false } } }
  - { source: 2.8 Load profile transfer, at: holding:0x1600, data: 0001 005F 0008 001A 0005,
      values: { load_profile_record_unit_address: 1, load_profile_record_date: 1995-08-26,
                load_profile_record_quarter_hour: 5 } }
  - { source: 2.8 Load profile transfer, write: { advance_load_profile: next }, data: "0001" }
  - { source: 2.8 Min/max setup, data: "0002",
      write: { recording: { load_profile: false, min_max: true, harmonics: false, samples: false } } }
  - source: 2.8 Min/max setup
    write: { min_max_interval: 2, store_min_max_voltage_system: on, store_min_max_voltage_l1_n: off,
             store_min_max_voltage_l2_n: off, store_min_max_voltage_l3_n: off, store_min_max_current_system: on,
             store_min_max_current_l1: off, store_min_max_current_l2: off, store_min_max_current_l3: off,
             store_min_max_active_power_total: on, store_min_max_apparent_power_total: on,
             store_min_max_power_factor_total: on, store_min_max_active_power_total_demand: on }
    data: 0002 0001 0000 0000 0000 0001 0000 0000 0000 0001 0001 0001 0001
  - { source: 2.8 Min/max transfer, at: "holding:0x1B30", data: 005F 0008 001A 0010 002A 002D 0002,
      values: { min_max_record_start: "1995-08-26T16:42:45", min_max_record_interval: 2 } }
  - { source: 2.8 Min/max transfer, write: { advance_min_max: next }, data: "0001" }
  - { source: 2.8 Harmonics setup, data: "0004",
      write: { recording: { load_profile: false, min_max: false, harmonics: true, samples: false } } }
  - { source: 2.8 Harmonics transfer, at: holding:0x1660, data: 0001 005F 0008 001A 0005, values: {
      harmonics_record_unit_address: 1, harmonics_record_date: 1995-08-26, harmonics_record_quarter_hour: 5 } }
  - { source: 2.8 Harmonics transfer, write: { advance_harmonics: next }, data: "0001" }
