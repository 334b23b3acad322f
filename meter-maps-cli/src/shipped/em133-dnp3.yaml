format: 1
name: em133-dnp3
protocol: dnp3
title: SATEC EM133 over DNP3
manual: EM133 Multifunction Meter, DNP3 Communications Protocol, Reference Guide, revision A2 (February 2015)
about:
  - A three-phase meter and a DNP3 level 1 outstation, with static data only (no events, no unsolicited responses).
  - "What a count means depends on the variation that carried it. A 32-bit analog input counts in the steps that
    `resolution` selects. A 16-bit one, which the meter sends unless asked for another, is by default stretched over the
    point's whole range, power factors and the frequency included. Ask for 32-bit variations: 16-bit counters also
    overflow at 32767. The meter reports every setting that the scales depend on."
  - "`voltage_l1_n` and its kin are line-to-neutral only in the wiring modes 4LN3, 3LN3 and 3BLN3. In the others they
    hold V12, V23 and V31. On three wires, the per-phase powers and power factors and the unbalanced current read 0."
  - The basic set has the plain names; its copies in the extended set end in `alt`. On a protected meter, write
    `password` before anything else, and write 0 to it afterwards.

settings:
  wiring_mode: { values: wiring_mode, groups: { line_to_neutral: [4LN3, 3LN3, 3BLN3] }, from: wiring_mode,
      description: Wiring mode }
  pt_ratio: { min: 1, max: 6500, from: pt_ratio, description: "PT ratio, before its factor" }
  pt_ratio_factor: { allowed: [1, 10], default: 1, from: pt_ratio_factor, description: Factor on the PT ratio }
  ct_primary: { unit: A, min: 1, max: 50000, from: ct_primary, description: CT primary current }
  ct_secondary: { unit: A, allowed: [1, 5], from: ct_secondary, description: CT secondary current }
  resolution: { values: resolution, default: low, from: resolution, description: "Step of volts, amps and powers" }
  voltage_scale: { unit: V, min: 60, max: 828, default: 144, from: voltage_scale, description: Secondary full scale }
  current_scale:
    { unit: A, min: 1, max: 10, default: 2 * ct_secondary, from: current_scale, description: Secondary full scale }
  nominal_frequency: { unit: Hz, allowed: [25, 50, 60, 400], from: nominal_frequency, description: Line frequency }
  analog_scaling: { values: enablement, default: enabled, from: analog_scaling,
      description: Whether a 16-bit analog input spans the point's range }
  counter_scaling: { values: counter_scaling, default: 1, from: counter_scaling,
      description: What one count of a 16-bit counter is worth }

formulas: # Section 4. Powers are in kW, kvar and kVA.
  pt: pt_ratio * pt_ratio_factor
  v_max: voltage_scale * pt
  i_max: current_scale * ct_primary / ct_secondary
  p_phases: { wiring_mode: { line_to_neutral: 3, else: 2 } }
  p_full: round(v_max * i_max * p_phases / 1000)
  p_max: if(pt == 1, min(p_full, 9999), p_full)
  f_max: if(nominal_frequency == 400, 500, 100)
  u1: { resolution: { low: 1, high: "if(pt == 1, 0.1, 1)" } }
  u2: { resolution: { low: 1, high: 0.01 } }
  u3: { resolution: { low: 1, high: "if(pt == 1, 0.001, 1)" } }
  counter_unit: { counter_scaling: { 1: 1, 10: 10, 100: 100, 1000: 1000 } }

enums:
  wiring_mode: { 0: 3OP2, 1: 4LN3, 2: 3DIR2, 3: 4LL3, 4: 3OP3, 5: 3LN3, 6: 3LL3, 8: 3BLN3, 9: 3BLL3 }
  resolution: [low, high]
  enablement: [disabled, enabled]
  counter_scaling: { 0: 1, 1: 10, 2: 100, 3: 1000 }
  port_protocol: { 0: satec_ascii, 1: modbus_rtu, 2: dnp3, 5: profibus_dp }
  port_interface: { 0: rs232, 1: rs422, 2: rs485, 5: rf, 6: ethernet, 7: profibus, 8: gsm_gprs }
  baud_rate: { 1: 300, 2: 600, 3: 1200, 4: 2400, 5: 4800, 6: 9600, 7: 19200, 8: 38400, 9: 57600, 10: 115200 }
  data_format: [7E, 8N, 8E]
  class_0_object: { 0x0101: g1v1, 0x0102: g1v2, 0x0A01: g10v1, 0x0A02: g10v2, 0x1401: g20v1, 0x1402: g20v2,
      0x1405: g20v5, 0x1406: g20v6, 0x1501: g21v1, 0x1502: g21v2, 0x1505: g21v5, 0x1506: g21v6, 0x1509: g21v9,
      0x150A: g21v10, 0x1E01: g30v1, 0x1E02: g30v2, 0x1E03: g30v3, 0x1E04: g30v4, 0x1F01: g31v1, 0x1F02: g31v2,
      0x1F03: g31v3, 0x1F04: g31v4, 0x1F05: g31v5, 0x1F06: g31v6, 0x2801: g40v1, 0x2802: g40v2, 0x3201: g50v1 }

types:
  long: { type: u32, variation: g30v3, min: 0,
          as_16_bit: &scaled { analog_scaling: { enabled: span, disabled: same } } }
  short: { type: u16, variation: g30v4, min: 0, as_16_bit: *scaled }
  volts: { type: long, scale: u1, unit: V, max: v_max }
  wired_volts: { type: volts, note: &wired "Line-to-line unless the wiring mode is 4LN3, 3LN3 or 3BLN3." }
  amps: { type: long, scale: u2, unit: A, max: i_max }
  power: { type: long, scale: u3, max: p_max }
  signed_power: { type: i32, variation: g30v3, scale: u3, min: -p_max, max: p_max, as_16_bit: *scaled }
  factor: { type: short, scale: 0.001, max: 1 }
  signed_factor: { type: i16, variation: g30v4, scale: 0.001, min: -1, max: 1, as_16_bit: *scaled }
  hertz: { type: short, scale: 0.01, unit: Hz, max: f_max }
  percent: { type: short, scale: 0.1, unit: "%" }
  thd: { type: percent, max: 999.9 }
  wired_thd: { type: thd, note: *wired }
  tdd: { type: percent, max: 100 }
  k_factor: { type: short, scale: 0.1, min: 1, max: 999.9 }
  harmonic: { type: short, scale: 0.01, unit: "%", max: 100 }
  wired_harmonic: { type: harmonic, note: *wired }
  energy: { type: u32, min: 0, max: 999999999, as_16_bit: counter_unit }
  net_energy: { type: i32, min: -999999999, max: 999999999, as_16_bit: counter_unit }
  pulses: { type: u32, min: 0, max: 999999999, rollover: 999999999, as_16_bit: counter_unit }
  id16: { type: u16, variation: g30v4 }
  id32: { type: u32, variation: g30v3 }
  version: { type: id16, note: "Major version × 100 + minor version." }
  status: { type: bool, space: binary_input, reference: "BI:%d", variation: g1v1 }
  setup: { type: u16, space: analog_output, reference: "AO:%d", access: rw, variation: g40v2 }
  setup32: { type: u32, space: analog_output, reference: "AO:%d", access: rw, variation: g40v1 }
  unused_setup: { type: reserved, space: analog_output }
  reset: { type: bool, access: w+zero, effects: [erases], control: { codes: [pulse_on] } }
  alarm: { type: bool, access: rw, control: { codes: [latch_off] } }

# In every group, <tag> ends the names and <how> ends the descriptions.
groups:
  volts_and_amps:
    - { repeat: &phases { phase: [l1, l2, l3] }, name: voltage_<phase>_n_<tag>, type: wired_volts,
        description: Voltage <PHASE> <how> }
    - { repeat: *phases, name: current_<phase>_<tag>, type: amps, description: Current <PHASE> <how> }
  phase_powers:
    - repeat:
        kind: &kinds
          - &active { name: active, word: Active, type: signed_power, power: kW, energy: kWh }
          - &reactive { name: reactive, word: Reactive, type: signed_power, power: kvar, energy: kvarh }
          - &apparent { name: apparent, word: Apparent, type: power, power: kVA, energy: kVAh }
        phase: [l1, l2, l3]
      points:
        - { name: <kind>_power_<phase>_<tag>, type: <kind.type>, unit: <kind.power>,
            description: <kind.word> power <PHASE> <how> }
  phase_values:
    - { use: volts_and_amps }
    - { use: phase_powers }
    - { repeat: *phases, name: power_factor_<phase>_<tag>, type: signed_factor,
        description: Power factor <PHASE> <how> }
  total_powers:
    - { repeat: { kind: *kinds }, name: <kind>_power_total_<tag>, type: <kind.type>, unit: <kind.power>,
        description: Total <kind> power <how> }
  neutral_and_frequency:
    - { name: current_n_<tag>, type: amps, description: Neutral current <how> }
    - { name: frequency_<tag>, type: hertz, description: Frequency <how> }
  thds:
    - { repeat: *phases, name: voltage_thd_<phase>_<tag>, type: wired_thd, description: Voltage THD <PHASE> <how> }
    - { repeat: *phases, name: current_thd_<phase>_<tag>, type: thd, description: Current THD <PHASE> <how> }
  # <own> ends the names that the basic set lacks, and <slow> describes values from the harmonics.
  extended_values:
    - { at: <phases_at>, use: phase_values }
    - { use: thds, with: { how: <slow> } }
    - { repeat: *phases, name: current_k_factor_<phase>_<own>, type: k_factor, description: K-factor <PHASE> <slow> }
    - { repeat: *phases, name: current_tdd_<phase>_<tag>, type: tdd, description: Current TDD <PHASE> <slow> }
    - repeat: { pair: [{ name: l1_l2, word: L1-L2 }, { name: l2_l3, word: L2-L3 }, { name: l3_l1, word: L3-L1 }] }
      points: [{ name: voltage_<pair>_<own>, type: volts, description: Voltage <pair.word> <how> }]
    - { at: <totals_at>, use: total_powers }
    - { name: power_factor_total_<tag>, type: signed_factor, description: Total power factor <how> }
    - { name: power_factor_lag_total_<own>, type: factor, description: Total lagging power factor <how> }
    - { name: power_factor_lead_total_<own>, type: factor, description: Total leading power factor <how> }
    - { repeat: { kind: [*active, *reactive], way: [import, export] }, name: <kind>_power_<way>_total_<own>,
        type: power, unit: <kind.power>, description: Total <kind> power <way> <how> }
    - { name: voltage_avg_l_n_<own>, type: wired_volts, description: Average phase voltage <how> }
    - { name: voltage_avg_l_l_<own>, type: volts, description: Average line-to-line voltage <how> }
    - { name: current_avg_<own>, type: amps, description: Average current <how> }
    - { at: <auxiliaries_at>, type: reserved }
    - { use: neutral_and_frequency }
    - { name: voltage_unbalance_<own>, type: percent, max: 300, description: Voltage unbalance <how> }
    - { name: current_unbalance_<own>, type: percent, max: 300, description: Current unbalance <how> }
  # <copy> is `alt` where the basic set has the same demand.
  import_demands:
    - { name: active_power_import_total_<tag>_<copy>, type: power, unit: kW, description: Active power import <how> }
    - { name: reactive_power_import_total_<tag>, type: power, unit: kvar, description: Reactive power import <how> }
    - { name: apparent_power_total_<tag>_<copy>, type: power, unit: kVA, description: Apparent power <how> }
  export_demands:
    - { name: active_power_export_total_<tag>, type: power, unit: kW, description: Active power export <how> }
    - { name: reactive_power_export_total_<tag>, type: power, unit: kvar, description: Reactive power export <how> }
  energy_both_ways:
    - { repeat: { way: [import, export] }, name: <kind>_energy_<way>_total_<tag>, type: energy, unit: <kind.energy>,
        description: <kind.word> energy <way> <how> }
  quadrant_energies:
    - { repeat: { quadrant: 1..4 }, name: reactive_energy_q<quadrant>_total_<tag>, type: energy, unit: kvarh,
        description: Reactive energy Q<quadrant> <how> }
  basic_energies:
    - { repeat: { kind: [*active] }, use: energy_both_ways }
    - { name: reactive_energy_net_total_<tag>, type: net_energy, unit: kvarh, description: Net reactive energy <how> }
    - { name: apparent_energy_total_<tag>, type: energy, unit: kVAh, description: Apparent energy <how> }
    - { repeat: { kind: [*reactive, *apparent] }, use: energy_both_ways }
    - { use: quadrant_energies }
  extended_counters:
    - { at: 35328, repeat: { counter: 1..4 }, name: pulse_counter_<counter>_<own>, type: pulses,
        description: Pulse counter <counter> <how> }
    - { at: 38656, repeat: { kind: [*active] }, use: energy_both_ways }
    - { at: 38658-38659, type: reserved }
    - { at: 38660, repeat: { kind: [*reactive] }, use: energy_both_ways }
    - { at: 38662-38663, type: reserved }
    - { at: 38664, name: apparent_energy_total_<tag>, type: energy, unit: kVAh, description: Apparent energy <how> }
    - { at: 38665-38666, type: reserved }
    - { at: 38667, repeat: { kind: [*apparent] }, use: energy_both_ways }
    - { at: 38669-38673, type: reserved }
    - { at: 38674, use: quadrant_energies }
    - { at: 38912, repeat: { kind: [*active, *reactive], phase: [l1, l2, l3] }, type: energy, unit: <kind.energy>,
        name: <kind>_energy_import_<phase>_<own>, description: <kind.word> energy import <PHASE> <how> }
    - { at: 38918, repeat: *phases, name: apparent_energy_<phase>_<own>, type: energy, unit: kVAh,
        description: Apparent energy <PHASE> <how> }
  port_line:
    - { name: unit_address_com<port>, type: setup32, min: 0, max: 65532, effects: [disconnects],
        description: COM<port> address, note: "For DNP3. Modbus takes 1-247, SATEC ASCII 0-99 and Profibus 0-126." }
    - { name: baud_rate_com<port>, values: baud_rate, effects: [disconnects], description: COM<port> baud rate }
    - { name: data_format_com<port>, values: data_format, effects: [disconnects],
        description: COM<port> data bits and parity, note: DNP3 needs eight data bits. }
    - { type: unused_setup, size: 2 } # flow control and RTS mode, which this meter lacks
    - { name: response_delay_com<port>, unit: ms, min: 2, max: 1000, description: COM<port> response delay }
  correction:
    - { name: <transformer>_ratio_correction_<phase>, type: setup, scale: 0.001, min: 0.7, max: 1.3,
        description: <TRANSFORMER> ratio correction factor <PHASE> }
    - { name: <transformer>_phase_error_<phase>, type: i16, space: analog_output, reference: "AO:%d", access: rw,
        variation: g40v2, unit: arcmin, min: -600, max: 600, description: <TRANSFORMER> phase angle error <PHASE> }
    - { type: unused_setup, size: 2 }

defaults: { reference: "AI:%d" }

points:
  - section: 3.1 Analog inputs, basic set
    points:
      - { at: 0, use: phase_values, with: &plain { tag: "", how: "" } }
      - { at: 18, name: power_factor_total, type: signed_factor, description: Total power factor }
      - { at: 19, use: total_powers, with: *plain }
      - { at: 22, use: neutral_and_frequency, with: *plain }
      - { at: 24, name: active_power_import_total_demand_max, type: power, unit: kW,
          description: Active power import maximum sliding window demand }
      - { at: 25, name: active_power_import_total_demand_accumulated, type: power, unit: kW,
          description: Active power import accumulated demand }
      - { at: 26, name: apparent_power_total_demand_max, type: power, unit: kVA,
          description: Apparent power maximum sliding window demand }
      - { at: 27, name: apparent_power_total_demand_accumulated, type: power, unit: kVA,
          description: Apparent power accumulated demand }
      - { at: 28, repeat: *phases, name: current_<phase>_demand_max, type: amps,
          description: Current <PHASE> maximum demand }
      - { at: 31, name: active_power_import_total_demand, type: power, unit: kW,
          description: Active power import sliding window demand }
      - { at: 32, name: apparent_power_total_demand, type: power, unit: kVA,
          description: Apparent power sliding window demand }
      - { at: 33, name: power_factor_import_total_at_max_apparent_demand, type: factor,
          description: Import power factor at the maximum apparent demand }
      - { at: 34, use: thds, with: { tag: "", how: (3 s) } }
      - { at: 40, repeat: *phases, name: current_tdd_<phase>, type: tdd, description: Current TDD <PHASE> (3 s) }

  - section: 3.2 Binary inputs, basic set
    type: status
    points:
      - { at: 0, repeat: { relay: 1..3 }, name: relay_<relay>_status, description: Relay <relay> status }
      - { at: 16, repeat: { input: 1..6 }, name: digital_input_<input>, description: Digital input <input> }

  - { section: "3.3 Counters, basic set", space: counter, reference: "BC:%d", variation: g20v5,
      at: 0, use: basic_energies, with: *plain }

  - section: 3.4 Frozen counters
    space: frozen_counter
    reference: "FBC:%d"
    points:
      - { at: 0, use: basic_energies, with: { tag: frozen, how: (frozen) } }
      - { use: extended_counters, with: { tag: frozen_alt, own: frozen, how: (frozen) } }

  - section: 3.5 Binary inputs, extended set
    type: status
    points:
      - { at: 34304, repeat: { input: 1..6 }, name: digital_input_<input>_alt, description: Digital input <input> }
      - { at: 34816, repeat: { relay: 1..3 }, name: relay_<relay>_status_alt, description: Relay <relay> status }

  - { section: "3.5 Counters, extended set", space: counter, reference: "BC:%d", variation: g20v5,
      use: extended_counters, with: { tag: alt, own: "", how: "" } }

  - section: 3.5 One-cycle values
    points:
      - { at: 32768, type: reserved } # "None", always 0
      - use: extended_values
        with: { phases_at: 35840, totals_at: 36608, auxiliaries_at: 36864,
                tag: 1cycle, own: 1cycle, how: (1 cycle), slow: (2 cycles) }

  - { section: 3.5 One-second values, use: extended_values,
      with: { phases_at: 37120, totals_at: 37888, auxiliaries_at: 38144, tag: alt, own: "", how: "", slow: (3 s) } }

  - section: 3.5 Present demands
    points:
      - { at: 38400, use: volts_and_amps, with: { tag: demand, how: demand } }
      - { at: 38406, use: import_demands, with: { tag: demand_block, copy: "", how: block demand } }
      - { at: 38409, use: import_demands, with: { tag: demand, copy: alt, how: sliding window demand } }
      - { at: 38412-38414, type: reserved }
      - { at: 38415, use: import_demands, with: { tag: demand_accumulated, copy: alt, how: accumulated demand } }
      - { at: 38418, use: import_demands, with: { tag: demand_predicted, copy: "", how: predicted demand } }
      - { at: 38421, name: power_factor_import_total_at_max_apparent_demand_alt, type: factor,
          description: Import power factor at the maximum apparent demand }
      - { at: 38422, use: export_demands, with: { tag: demand_block, how: block demand } }
      - { at: 38424, use: export_demands, with: { tag: demand, how: sliding window demand } }
      - { at: 38426, use: export_demands, with: { tag: demand_accumulated, how: accumulated demand } }
      - { at: 38428, use: export_demands, with: { tag: demand_predicted, how: predicted demand } }
      - { at: 38430-38433, type: reserved }
      - { at: 38434, name: current_n_demand, type: amps, description: Neutral current demand }

  - section: 3.5 Harmonics
    at: [39168, 39424, 39680, 39936, 40192, 40448]
    repeat:
      of: [{ name: voltage, word: Voltage, type: wired_harmonic }, { name: current, word: Current, type: harmonic }]
      phase: [l1, l2, l3]
    points:
      - { repeat: { order: 1..40 }, name: <of>_harmonic_<phase>_h<order>, type: <of.type>,
          description: <of.word> <PHASE> harmonic <order> }

  - section: 3.5 Fundamental values
    points:
      - { at: 43264, use: volts_and_amps, with: &fundamental { tag: fundamental, how: "(fundamental, 2 cycles)" } }
      - { at: 43270, use: phase_powers, with: *fundamental }
      - { at: 43279, repeat: *phases, name: displacement_power_factor_<phase>, type: signed_factor,
          description: "Power factor <PHASE> (fundamental, 2 cycles)" }
      - { at: 43520, use: total_powers, with: *fundamental }
      - { at: 43523, name: displacement_power_factor_total, type: signed_factor,
          description: "Total power factor (fundamental, 2 cycles)" }

  - section: 3.5 Minimum and maximum one-cycle values
    at: [44032, 46080]
    repeat: { extreme: [{ name: min, word: minimum }, { name: max, word: maximum }] }
    points:
      - { use: volts_and_amps, with: &extreme { tag: <extreme>, how: <extreme.word> } }
      - { at: +256, use: total_powers, with: *extreme }
      - { name: power_factor_total_<extreme>, type: factor, description: Total power factor <extreme.word>,
          note: Without its sign. }
      - { at: +512, type: reserved }
      - { use: neutral_and_frequency, with: *extreme }

  - section: 3.5 Maximum demands
    points:
      - { at: 46848, repeat: *phases, name: voltage_<phase>_n_demand_max, type: wired_volts,
          description: Voltage <PHASE> maximum demand }
      - { at: 46851, repeat: *phases, name: current_<phase>_demand_max_alt, type: amps,
          description: Current <PHASE> maximum demand }
      - { at: 46854-46856, type: reserved }
      - { at: 46857, use: import_demands, with: { tag: demand_max, copy: alt, how: maximum sliding window demand } }
      - { at: 46860-46862, type: reserved }
      - { at: 46863, use: export_demands, with: { tag: demand_max, how: maximum sliding window demand } }
      - { at: 46865-46868, type: reserved }
      - { at: 46869, name: current_n_demand_max, type: amps, description: Neutral current maximum demand }

  - section: 3.6 Identification and factory settings
    points:
      - { at: 256, name: serial_number, type: id32, min: 0, max: 99999999, description: Serial number }
      - { at: 257, name: model_id, type: id16, description: "Model ID, 13330 for the EM133" }
      - { at: 258-261, name: model_name, type: text, text_order: DCBA, variation: g30v3, description: Model name }
      - { at: 262-265, type: reserved }
      - { at: 266, name: firmware_version, type: version, min: 1200, max: 1299, description: Firmware version }
      - { at: 267, name: firmware_build, type: id16, min: 1, max: 99, description: Firmware build }
      - { at: 268-269, type: reserved }
      - { at: 270, name: boot_loader_version, type: version, description: Boot loader version }
      - { at: 271, name: boot_loader_build, type: id16, min: 1, max: 99, description: Boot loader build }
      - { at: 272-274, type: reserved }
      - { at: 275, name: rated_voltage, type: id16, unit: V, description: "Range of the voltage inputs, 690 V" }
      - { at: 276, name: rated_voltage_overload, type: id16, unit: "%", description: "Voltage overload, 120 %" }
      - { at: 277-278, type: reserved }
      - { at: 279, name: ct_secondary, type: id16, unit: A, description: "Range of the current inputs, 1 or 5 A" }
      - { at: 280, name: rated_current_overload, type: id16, unit: "%", description: "Current overload, 200 %" }
      - { at: 281-288, type: reserved }
      - { at: 1023, name: firmware_build_alt, type: id16, min: 1, max: 99, description: Firmware build }
      - { at: 1024, name: firmware_version_alt, type: version, min: 1200, max: 1299, description: Firmware version }
      - { at: 1025, name: device_options, type: id32, description: Installed options, fields: [
          { name: input_690v, bits: 1, type: bool, description: 690 V inputs },
          { name: analog_output_20ma, bits: 6, type: bool, description: 0-20 or 4-20 mA outputs },
          { name: analog_output_1ma, bits: 7, type: bool, description: 0-1 mA outputs },
          { name: analog_output_bipolar_1ma, bits: 8, type: bool, description: ±1 mA outputs },
          { name: has_relays, bits: 9, type: bool, description: Relay option },
          { name: has_digital_inputs, bits: 10, type: bool, description: Digital input option },
          { name: password_protected, bits: 12, type: bool, description: The setup needs a password },
          { name: relays, bits: 16..18, offset: 1, description: "Number of relays, if it has any" },
          { name: digital_inputs, bits: 19..22, offset: 1, description: "Number of digital inputs, if it has any" },
          { name: analog_outputs, bits: 23..24, offset: 1, description: "Number of analog outputs, if it has any" } ] }
      - { at: 1026, name: device_options_extra, type: id32, description: "Second word of options, not decoded" }
      - { at: 1027, name: active_port, type: id16, values: [com1, com2, com3], description: The port that is answering }

  - section: 3.7 Authorization
    space: analog_output
    reference: "AO:%d"
    variation: g40v1
    points:
      - { at: 192, name: authorization, type: i32, values: { 0: granted, -1: required },
          description: Whether writes need the password }
      - { at: 192, name: password, type: u32, access: w, min: 0, max: 99999999, description: Password }

  - section: 3.7 Resets, alarms and relays
    space: binary_output
    reference: "BO:%d"
    variation: g10v2
    points:
      - { at: 0, name: reset_energy, type: reset, description: Clear the total energies }
      - { at: 1, name: reset_demand, type: reset, description: Clear all maximum demands }
      - { at: 2, name: reset_power_demand, type: reset, description: Clear the power demands }
      - { at: 3, name: reset_voltage_current_demand, type: reset, description: Clear the voltage and current demands }
      - { at: 4-11, type: reserved }
      - { at: 12, name: reset_pulse_counters, type: reset, description: Clear all pulse counters }
      - { at: 13, repeat: { counter: 1..4 }, name: reset_pulse_counter_<counter>, type: reset,
          description: Clear pulse counter <counter> }
      - { at: 17-20, type: reserved }
      - { at: 21, name: reset_min_max, type: reset, description: Clear the minimum and maximum values }
      - { at: 64-65, type: reserved }
      - { at: 66, name: alarm_ram_error, type: alarm, description: RAM or data error }
      - { at: 67, name: alarm_cpu_watchdog, type: alarm, description: Reset by the CPU watchdog }
      - { at: 68, name: alarm_sampling_fault, type: alarm, description: Sampling fault }
      - { at: 69, name: alarm_cpu_exception, type: alarm, description: CPU exception }
      - { at: 70, type: reserved }
      - { at: 71, name: alarm_software_watchdog, type: alarm, description: Reset by the software watchdog }
      - { at: 72, name: alarm_power_loss, type: alarm, description: Loss of power }
      - { at: 73, name: alarm_cold_restart, type: alarm, description: Cold restart, note: Also shown by IIN1.7. }
      - { at: 74, name: alarm_configuration_reset, type: alarm, description: Configuration reset,
          note: Also shown by IIN2.5. Any change of the setup clears it. }
      - { at: 75, name: alarm_clock_fault, type: alarm, description: The clock must be set,
          note: Also shown by IIN1.4. }
      - { at: 76-78, type: reserved }
      - { at: 79, name: alarm_eeprom_fault, type: alarm, description: EEPROM fault }
      - { at: 80, repeat: { relay: 1..3 }, name: relay_<relay>, type: bool, access: rw,
          control: { codes: [pulse_on, pulse_off, latch_on, latch_off, close, trip, clear], min_pulse: 500 },
          description: Force relay <relay>, note: A pulse may be up to 50 ms longer or shorter than asked. }

  - section: 3.8 Basic setup
    type: setup
    points:
      - { at: 0, name: wiring_mode, values: wiring_mode, description: Wiring mode }
      - { at: 1, name: pt_ratio, type: setup32, scale: 0.1, min: 1, max: 6500,
          description: "PT ratio, before its factor" }
      - { at: 2, name: ct_primary, unit: A, min: 1, max: 50000, description: CT primary current }
      - { at: 3, name: demand_block_interval, description: Minutes in a power demand block,
          values: { 1: 1, 2: 2, 3: 3, 5: 5, 10: 10, 15: 15, 20: 20, 30: 30, 60: 60, 255: external },
          note: "With `external`, each pulse on digital input 1 starts a block." }
      - { at: 4, name: demand_interval_voltage_current, unit: s, min: 0, max: 1800,
          description: Demand interval of voltages and currents }
      - { at: 5-7, type: unused_setup }
      - { at: 8, name: demand_window_blocks, min: 1, max: 15, description: Blocks in the sliding window }
      - { at: 9-10, type: unused_setup }
      - { at: 11, name: nominal_frequency, unit: Hz, allowed: [25, 50, 60, 400], description: Nominal line frequency }
      - { at: 12, name: max_demand_load_current, unit: A, min: 0, max: 50000, description: Maximum demand load current,
          note: 0 stands for the CT primary current. }
      - { at: 13-19, type: unused_setup }
      - { at: 20, name: pt_ratio_factor, allowed: [1, 10], description: Factor on the PT ratio }

  - section: 3.8 Communication ports
    type: setup
    points:
      - { at: 64, name: protocol_com1, values: port_protocol, allowed: [satec_ascii, modbus_rtu, dnp3],
          effects: [disconnects], description: COM1 protocol }
      - { at: 65, name: interface_com1, values: port_interface, allowed: [rs485], effects: [disconnects],
          description: COM1 interface }
      - { at: 80, name: protocol_com2, values: port_protocol, effects: [disconnects], description: COM2 protocol }
      - { at: 81, name: interface_com2, values: port_interface, effects: [disconnects], description: COM2 interface }
      - { at: [66, 82], repeat: { port: 1..2 }, use: port_line }

  - section: 3.8 Device options
    type: setup
    points:
      - { at: 92, name: power_calculation, values: [reactive, non_active], description: Power calculation mode,
          note: "`reactive` derives S from P and Q; `non_active` derives Q from S and P." }
      - { at: 93, name: energy_roll_value, description: The count at which energies start again from 0,
          values: { 0: 10000, 1: 100000, 2: 1000000, 3: 10000000, 4: 100000000, 5: 1000000000 } }
      - { at: 94, name: phase_energies, values: enablement, description: Whether energy is counted for each phase }
      - { at: 95-101, type: unused_setup }
      - { at: 102, name: energy_led_test, values: [disabled, wh, varh], description: Test mode of the energy LED,
          note: "10,000 pulses a kWh." }
      - { at: 103, name: starting_voltage, scale: 0.1, unit: "%", min: 1.5, max: 5,
          description: "Starting voltage, as a share of full scale", note: 1.5 % from the factory. }
      - { at: 104-105, type: unused_setup }
      - { at: 106, name: resolution, values: resolution, description: "Step of volts, amps and powers" }

  - section: 3.8 Transformer correction
    points:
      - { at: 512, repeat: *phases, use: correction, with: { transformer: pt } }
      - { at: 524-527, type: unused_setup }
      - { at: 528, repeat: *phases, use: correction, with: { transformer: ct } }

  - section: 3.9 DNP options
    type: setup
    points:
      - { at: 32, name: default_binary_input_variation, values: [g1v1, g1v2], description: Answer to g1v0,
          note: g1v1 from the factory. }
      - { at: 33, type: unused_setup }
      - { at: 34, name: default_counter_variation, values: [g20v1, g20v5, g20v2, g20v6],
          description: Answer to g20v0, note: g20v6 from the factory. }
      - { at: 35, name: default_frozen_counter_variation, values: [g21v1, g21v9, g21v5, g21v2, g21v10, g21v6],
          description: Answer to g21v0, note: g21v10 from the factory. }
      - { at: 36-37, type: unused_setup }
      - { at: 38, name: default_analog_input_variation, values: [g30v1, g30v3, g30v2, g30v4],
          description: Answer to g30v0, note: g30v4 from the factory. }
      - { at: 39-42, type: unused_setup }
      - { at: 43, name: counter_scaling, values: counter_scaling, description: Worth of one count of a 16-bit counter }
      - { at: 44, name: analog_scaling, values: enablement, description: Whether 16-bit analog inputs span their range }
      - { at: 45-47, type: unused_setup }
      - { at: 48, name: select_timeout, unit: s, min: 2, max: 30, description: Time from select to operate,
          note: 10 s from the factory. }
      - { at: 49, name: fragment_interval, unit: ms, min: 5, max: 500, description: Pause between fragments,
          note: 10 ms from the factory. }
      - { at: 50-52, type: unused_setup }
      - { at: 53, name: time_sync_period, type: setup32, unit: s, min: 0, max: 86400,
          description: How often the meter asks for the time, note: 0 means never. 86400 s from the factory. }
      - { at: 54, name: voltage_scale, unit: V, min: 60, max: 828, description: Full scale in secondary volts }
      - { at: 55, name: current_scale, scale: 0.1, unit: A, min: 1, max: 10, description: Full scale in secondary amps }

  - section: 3.9 Class 0 point ranges
    at: 1152
    repeat: { range: 1..32 }
    points:
      - { name: class_0_object_<range>, type: setup32, values: class_0_object, description: Object of range <range> }
      - { name: class_0_start_<range>, type: setup32, description: First index of range <range> }
      - { name: class_0_count_<range>, type: setup, min: 0, max: 128, description: Points in range <range> }

password: password

dnp3:
  max_request: 249
  functions: [13, 23]
  objects:
    - { object: [g1v0, g10v0, g21v0, g31v0, g40v0, g60v1], functions: [1], qualifiers: [0x06] }
    - { object: g20v0, functions: [1, 7, 8, 9, 10], qualifiers: [0x06] }
    - { object: g30v0, functions: [1, 7, 8], qualifiers: [0x06] }
    - { object: [g1v1, g10v1, g20v6, g21v10, g30v4, g40v2], default: true, functions: [1],
        qualifiers: &ranges [0x00, 0x01, 0x03, 0x04, 0x07, 0x08, 0x17, 0x18, 0x27, 0x28] }
    - { object: [g1v2, g10v2, g20v1, g20v2, g20v5, g21v1, g21v2, g21v5, g21v6, g21v9, g30v1, g30v2, g30v3, g40v1],
        functions: [1], qualifiers: *ranges }
    - { object: [g31v1, g31v2, g31v3, g31v4, g31v5, g31v6], functions: [1], qualifiers: *ranges,
        note: Not the identification points. }
    - { object: [g12v1, g41v1, g41v2], functions: [3, 4, 5, 6], qualifiers: *ranges }
    - { object: g50v1, functions: [1, 2], qualifiers: *ranges, note: Index 0 only. }
    - { object: g80v1, functions: [2], qualifiers: [0x00, 0x01, 0x03, 0x04, 0x17, 0x18, 0x27, 0x28],
        note: Index 7 only. }
    - { object: g52v2, note: The answer to a cold restart or a delay measurement. }

notes:
  - title: Link
    text: Addresses run from 0 to 65532; 65533 to 65535 are broadcasts, which get no answer. Send one request at a time.
      The meter never asks for a confirmation and never retries. It answers within 15 ms at 9600 baud, 12 ms at 19200
      and 10 ms from 57600. A request with qualifier 06 is answered with 01, and any other with its own qualifier.
      IIN1.5 is set while the meter is in its local state.
  - title: Scales
    text: "`pt` is the whole PT ratio. `v_max`, `i_max`, `p_max` and `f_max` end the ranges that a 16-bit analog input
      spans: 0 to 32767 for a range without negative values, else -32768 to 32767. With `analog_scaling` disabled, a
      16-bit count has the step of a 32-bit one, and stops at either end. Live values are one-second averages unless
      their description says otherwise. `u1`, `u2` and `u3` are the steps of a count in V, A and kW."
  - title: Wiring modes
    text: The phase voltages are line-to-neutral in the modes with `LN`, and `p_max` then counts three phases, not two.
    table:
      - [Mode, Connection, Elements]
      - [3OP2, "3-wire open delta, 2 CTs", 2]
      - [3OP3, "3-wire open delta, 3 CTs", 2.5]
      - [3DIR2, "3-wire direct, 2 CTs", 2]
      - ["4LN3, 4LL3", "4-wire wye, 3 PTs", 3]
      - ["3LN3, 3LL3", "4-wire wye, 2 PTs", 2.5]
      - ["3BLN3, 3BLL3", "3-wire broken delta, 2 PTs", 2.5]
  - title: Energies
    text: An energy starts again from 0 at `energy_roll_value`, which may be as low as 10,000. The energies of single
      phases count only while `phase_energies` is enabled.
  - title: Class 0 and freezing
    text: A class 0 poll returns the 32 ranges of section 3.9, as far as they fit in 2048 bytes. A freeze of g20v0 takes
      all counters at once, into one buffer that every port and connection shares; functions 9 and 10 also clear them. A
      freeze of g30v0 takes the analog inputs, 50 at most, that class 0 lists as group 31, into a buffer of that
      connection's own; if it lists none, the answer has IIN2.1. Until the first freeze, group 31 gives live values.
  - title: Writing
    text: Without the password, every write gets control status 4 (not supported). A control code that an output does
      not take gets status 3 (format error). Write the values of one setup in one request where you can. Reserved setup
      points read as 65535. An alarm stays on until it is latched off.

errata:
  - { where: "3.5, V1/V12 harmonics", printed: "H40 at AI:39107", used: "AI:39207",
      why: "H01 is at 39168, and the other five tables end 39 after their start." }
  - { where: "3.7", printed: "BI :70, and B0:71 to B0:79 with a zero", used: "BO:70 to BO:79", why: They are 10:2. }
  - { where: "3.7 note 2, and appendix B", printed: Latch off resets points 64-75, used: 64-79,
      why: "The table makes the EEPROM fault at 79 writable, under the same note." }
  - { where: "3.7 note 4, and appendix B", printed: The relays are points 80 and 81, used: 80 to 82,
      why: "The table has three relays, as do sections 3.2 and 3.5." }
  - { where: "3.9", printed: "AO:36:37", used: "AO:36 to AO:37", why: The two points lie between 35 and 38. }
  - { where: Appendix B, printed: "50-500 ms between fragments, 50 by default", used: "5-500 ms, 10 by default",
      why: "Section 3.9 gives these for the point itself, AO:49. The profile allows one fragment only." }
  - { where: Table A-1, printed: "31:6 is a 32-bit object", used: 16-bit, why: "So says the standard; 31:5 has 32." }
  - { where: Table A-1 note 3, printed: "50:2 answers a cold restart", used: "52:2", why: The table's own row has it. }
  - { where: "2.2.4 and 2.2.6", printed: Appendix D; sections 3.1 and 3.4, used: Appendix A; sections 3.1 and 3.5,
      why: "There is no appendix D, and 3.4 has no analog inputs." }
  - { where: "4 note 3", printed: 10.A, used: 10.0 A, why: It is twice 5 A. }

assumptions:
  - The identification points of section 3.6 are never scaled, even in a 16-bit object.
  - Every other analog input is, as section 2.2.6 says, even where the tables list a 16-bit variation for it.
  - The PT ratio of section 4 is `pt_ratio` times `pt_ratio_factor`. The manual gives no codes for the factor, so it is
    read as 1 or 10, and any other count is an error. If a meter set to ×10 reports 1, give the setting yourself.
  - The CT secondary current is the input range at AI:279.
  - A 16-bit counter stops at 32767, which is therefore "over range". It does not wrap.
  - Net reactive energy is printed as unsigned. It is read as signed, which changes nothing in the printed range and
    gives the right value should exports exceed imports.
  - Setup values above 32767 fill all 16 bits of their object, although DNP3 calls it signed.
  - The first of each four characters of `model_name` is the lowest byte, so that they travel in reading order.
  - Sections 3.6 and 5 give one 32-bit format for the two points AI:1025 and AI:1026. It is taken to be the first's. The
    meaning of its bit 0 is missing.
  - The relays take latch on and off both as the codes 3 and 4, and as a pulse with close or trip. `clear` returns a
    relay to normal operation.
  - A read may cross the points marked "not used" or "reserved", but no index that the tables leave out.

examples:
  - { source: 2.2.6, settings: { ct_primary: 200, ct_secondary: 5 }, at: g30v4:3, data: C9 00,
      values: { current_l1: ~2.45 } }
  - { source: "4, the same count in a 32-bit object", settings: { resolution: high }, at: g30v3:3, data: C9 00 00 00,
      values: { current_l1: 2.01 } }
  - { source: "4 note 4: 144 V × 400 A × 3 is 173 kW",
      settings: { wiring_mode: 4LN3, pt_ratio: 1, ct_primary: 200, ct_secondary: 5 }, at: g30v4:6, data: FF 7F 00 80,
      values: { active_power_l1: 173, active_power_l2: -173 } }
  - { source: 2.2.7, settings: { counter_scaling: 100 }, at: g20v6:0, data: 39 30 FF 7F,
      values: { active_energy_import_total: 1234500 }, errors: { active_energy_export_total: range } }
  - { source: "3.6", at: "g30v4:257", data: 12 34, values: { model_id: 13330 } }
  - { source: "3.8", write: { ct_primary: 50000 }, data: 50 C3 00 }
# @generated by `cargo xtask generate`. Do not edit.
