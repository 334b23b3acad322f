format: 1
name: acuvim2-dnp3
protocol: dnp3
title: Accuenergy Acuvim II over DNP3
manual: Acuvim II Series Power Meter, DNP3.0 User's Manual, V2.00 (2018)
about:
  - A three-phase meter with a small DNP3 outstation on RS-485. It has static data only, and no events.
  - The live measurements are floats in group 100, with indices of their own. Many masters cannot parse that group, and
    some drop the whole response that holds it; g30v5 should give the same points.
  - "The step of the energies depends on `energy_mode`, which cannot be read over DNP3. Check it on the meter: the wrong
    mode is wrong by a factor of 100. Check the unbalances against the display too; see `unbalance_format`."
  - Each control takes one exact control block. After `switch_to_modbus` the port no longer speaks DNP3.

link: { data_bits: 8, parity: none, stop_bits: 1 }

settings:
  energy_mode: { values: [primary, secondary], default: primary,
      description: "Whether energies count on the primary side in steps of 0.1, or on the secondary in steps of 0.001" }
  unbalance_format: { values: [percent, fraction], default: percent,
      description: Whether the meter sends an unbalance of 2 % as 2 or as 0.02 }

formulas:
  energy_step: { energy_mode: { primary: 0.1, secondary: 0.001 } }
  energy_max: 999999999 * energy_step
  unbalance_step: { unbalance_format: { percent: 1, fraction: 100 } }

types:
  energy: { type: u32, scale: energy_step, min: 0, max: energy_max }
  net_energy: { type: i32, scale: energy_step, min: -energy_max, max: energy_max }
  reset: { type: bool, effects: [erases],
      control: { codes: [latch_on], functions: [5], qualifiers: [0x17, 0x28], count: 0, on_time: 0, off_time: 1 } }

points:
  - section: 8 Measurements
    space: float
    type: f32
    variation: g100v1
    points:
      - { at: 0, name: frequency, unit: Hz, description: Frequency }
      - { at: 1, repeat: &phases { phase: [l1, l2, l3] }, name: voltage_<phase>_n, unit: V,
          description: Voltage <PHASE>-N }
      - { at: 4, name: voltage_avg_l_n, unit: V, description: Average line-to-neutral voltage }
      - at: 5
        repeat: { pair: [{ name: l1_l2, word: L1-L2 }, { name: l2_l3, word: L2-L3 }, { name: l3_l1, word: L3-L1 }] }
        points: [{ name: voltage_<pair>, unit: V, description: Voltage <pair.word> }]
      - { at: 8, name: voltage_avg_l_l, unit: V, description: Average line-to-line voltage }
      - { at: 9, repeat: *phases, name: current_<phase>, unit: A, description: Current <PHASE> }
      - { at: 12, name: current_avg, unit: A, description: Average current }
      - { at: 13, name: current_n, unit: A, description: Neutral current }
      - at: 14
        repeat: &kinds
          kind:
            - { name: active, word: Active, unit: W }
            - { name: reactive, word: Reactive, unit: var }
            - { name: apparent, word: Apparent, unit: VA }
        points:
          - { repeat: *phases, name: <kind>_power_<phase>, unit: <kind.unit>, description: <kind.word> power <PHASE> }
          - { name: <kind>_power_total, unit: <kind.unit>, description: Total <kind> power }
      - { at: 26, repeat: *phases, name: power_factor_<phase>, description: Power factor <PHASE> }
      - { at: 29, name: power_factor_total, description: Total power factor }
      - { at: 30, name: voltage_unbalance, scale: unbalance_step, unit: "%", description: Voltage unbalance }
      - { at: 31, name: current_unbalance, scale: unbalance_step, unit: "%", description: Current unbalance }
      - { at: 32, name: load_characteristic, description: Kind of load, note: The manual does not give its codes. }
      - { at: 33, repeat: *kinds, name: <kind>_power_total_demand, unit: <kind.unit>,
          description: <kind.word> power demand }
      - { at: 36, repeat: *phases, name: current_<phase>_demand, unit: A, description: Current <PHASE> demand }

  - section: 8 Energies and pulse counters
    space: counter
    type: energy
    variation: g20v5
    points:
      - { at: 0, name: active_energy_import_total, unit: kWh, description: Active energy import }
      - { at: 1, name: active_energy_export_total, unit: kWh, description: Active energy export }
      - { at: 2, name: reactive_energy_import_total, unit: kvarh, description: Reactive energy import }
      - { at: 3, name: reactive_energy_export_total, unit: kvarh, description: Reactive energy export }
      - { at: 4, name: active_energy_gross_total, unit: kWh, description: "Active energy, import plus export" }
      - { at: 5, name: active_energy_net_total, type: net_energy, unit: kWh, description: Net active energy }
      - { at: 6, name: reactive_energy_gross_total, unit: kvarh, description: "Reactive energy, import plus export" }
      - { at: 7, name: reactive_energy_net_total, type: net_energy, unit: kvarh, description: Net reactive energy }
      - { at: 8, name: apparent_energy_total, unit: kVAh, description: Apparent energy }
      - { at: 9, repeat: { counter: 1..28 }, name: pulse_counter_<counter>, type: u32, scale: 1,
          description: Pulses on digital input <counter> }

  - section: 8 Harmonic distortion
    type: u16
    variation: g30v4
    scale: 0.01
    unit: "%"
    min: 0
    max: 100
    points:
      - { at: 0, repeat: *phases, name: voltage_thd_<phase>, description: Voltage THD <PHASE> }
      - { at: 3, name: voltage_thd_avg, description: Average voltage THD }
      - { at: 4, repeat: *phases, name: current_thd_<phase>, description: Current THD <PHASE> }
      - { at: 7, name: current_thd_avg, description: Average current THD }

  - section: 8 Controls
    space: binary_output
    access: w
    points:
      - { at: 0, name: switch_to_modbus, type: bool, effects: [disconnects],
          control: { codes: [latch_on], functions: [6], qualifiers: [0x17], count: 0, on_time: 0, off_time: 1 },
          description: Change this port to Modbus, note: The meter does not answer. }
      - { at: 1, name: reset_energy, type: reset, description: Clear the energies }
      - { at: 2, name: reset_demand, type: reset, description: Clear the demands }

dnp3:
  objects:
    - { object: [g20v5, g30v4, g100v1], functions: [1], qualifiers: &reads [0x00, 0x01, 0x06], default: true }
    - { object: g30v3, functions: [1], qualifiers: *reads }
    - { object: g30v5, functions: [1], qualifiers: *reads, space: float }
    - { object: g60v1, functions: [1], qualifiers: [0x06] }
    - { object: g12v1, functions: [5, 6], qualifiers: [0x17, 0x28], note: Each control takes only some of these. }

notes:
  - title: Link
    text: The port is half duplex, and addresses run from 0 to 65534. The link layer takes reset link, reset user and
      link status; the manual advises both resets before the first request. A fragment holds up to 2048 bytes and may
      span frames, but a message is one fragment. A request that the meter cannot serve gets a response without objects,
      with the reason in its internal indications.

errata:
  - { where: "8, floats 7 and 8", printed: A, used: V, why: They are voltages. }
  - { where: "8, counters 0 to 8", printed: "W hr, var hr and VA hr", used: "kWh, kvarh and kVAh",
      why: "Public maps of the meter's Modbus side give these units, with the same two multipliers." }
  - { where: "8, counters", printed: UNIT32, used: UINT32, why: Two letters are swapped. }
  - { where: "8, counters 9 to 36", printed: 0-4294967259, used: 0-4294967295, why: That is the largest UINT32. }
  - { where: "7, functions", printed: Only read, used: "Read, and direct operate with and without an answer",
      why: "Sections 5, 8 and 9 give the three controls." }
  - { where: "7, response qualifiers", printed: Only 00, used: "00, 01, 17 and 28", why: Section 9 shows all four. }
  - { where: "9, reset demand with qualifier 17", printed: Index 01 in the request, used: "02",
      why: "The table and the response have 2. As printed, the request clears the energies." }
  - { where: "9, reset energy with qualifier 28", printed: 17 bytes before a CRC, used: 16,
      why: "The request and the response each have one 00 too many for their length bytes." }
  - { where: "9, both counter responses", printed: Two bytes a counter, used: Four,
      why: "g20v5 has 32 bits, and the length byte 3D of the second response fits eleven counters of four bytes." }
  - { where: "9, counters 3 to 7", printed: Length 28, used: "23",
      why: "Five counters take 20 bytes. 28 is the length of the float response before it." }
  - { where: "9, error reply", printed: The addresses in the order of a request, used: Swapped,
      why: "It goes to the master, like every other response." }
  - { where: "9, the four reads", printed: Reset Energy, used: Read, why: Their function code is 1. }

assumptions:
  - The multiplier of the energies is 0.1 in primary mode and 0.001 in secondary mode, as on the meter's Modbus side.
    The manual prints both, and no rule.
  - Net energies are signed, as on the Modbus side, although they are printed as unsigned.
  - The energies that the manual calls TOTAL are import plus export, and THD_V and THD_I are averages of the phases.
  - g100v1 is a byte of flags and a little-endian float. g30v5 reports the same points, and g30v3 the THDs.
  - The THDs and unbalances have no printed unit. The range of the THDs shows them to be percentages. The unbalances
    have no range, so they are taken to be the same unless `unbalance_format` says otherwise.
  - The floats need no transformer ratio, as their multiplier of 1 says. On the Modbus side that holds only while the
    meter's real-time reading mode is Primary, so set it so.
  - Phases A, B and C are L1, L2 and L3.
  - Class 0 is polled with g60v1, which the list of objects leaves out, and gives the variations of section 8.

examples:
  - { source: "9, reset energy", write: { reset_energy: latch_on }, data: 03 00 00 00 00 00 01 00 00 00 00 }
  - { source: "9, reset demand", write: { reset_demand: latch_on }, data: 03 00 00 00 00 00 01 00 00 00 00 }
  - { source: "9, switch to Modbus", write: { switch_to_modbus: latch_on }, data: 03 00 00 00 00 00 01 00 00 00 00 }
# @generated by `cargo xtask generate`. Do not edit.
