format: 1
name: a1800-dnp3
protocol: dnp3
title: Elster A1800 ALPHA over DNP3
manual: Elster Electricity, product guide PG42-1012, revision A, February 2008, chapter 1
about:
  - The meter is a DNP3 level 2 outstation through its advanced communication board (ACB). It has no outputs, and no
    value depends on a setting.
  - As delivered it has address 4, and answers only the master with address 3. These and the other link parameters are
    set through the optical port, not over DNP3.
  - "Ask for 32-bit variations, which are the defaults: energies and powers outgrow 16 bits. Energies roll over after
    999,999,999. A freeze copies the counters to the frozen counters, and never clears them."

link: { unit: 4, master: 3 }

dnp3:
  multi_fragment: true
  freeze_clears: false
  functions: [13, 14, 23]
  objects:
    - { object: [g1v1, g10v2, g21v9, g30v3, g40v2], functions: [1], default: true,
        qualifiers: &any [0x00, 0x01, 0x06, 0x07, 0x08, 0x17, 0x28] }
    - { object: [g1v0, g1v2, g10v0, g10v1, g21v0, g21v1, g21v2, g21v5, g21v6, g21v10, g30v0, g30v1, g30v2, g30v4,
                 g40v0, g50v0, g80v1], functions: [1], qualifiers: *any }
    - { object: [g20v0, g20v1, g20v2, g20v6], functions: [1, 7, 8, 9, 10], qualifiers: *any }
    - { object: g20v5, functions: [1, 7, 8, 9, 10], qualifiers: *any, default: true }
    - { object: [g2v2, g22v1, g23v1, g32v1], functions: [1], qualifiers: &events [0x06, 0x07, 0x08], default: true }
    - { object: [g2v0, g2v1, g2v3, g22v0, g22v2, g22v5, g22v6, g23v0, g23v2, g23v5, g23v6, g32v0, g32v2, g32v3, g32v4],
        functions: [1], qualifiers: *events }
    - { object: [g12v1, g41v2], functions: [3, 4, 5, 6], qualifiers: &listed [0x00, 0x01, 0x07, 0x08, 0x17, 0x28],
        note: The meter has no outputs. }
    - { object: g50v1, functions: [1, 2], qualifiers: *any, default: true, note: Qualifier 07 takes a count of 1. }
    - { object: [g51v1, g51v2, g52v1, g52v2] }
    - { object: [g60v0, g60v1], functions: [1, 20, 21], qualifiers: [0x06] }
    - { object: [g60v2, g60v3, g60v4], functions: [1, 20, 21], qualifiers: *events }
    - { object: g80v1, functions: [2], qualifiers: *listed, note: Only index 7 (device restart) can be written. }

groups:
  counters:
    - { name: demand_reset_count_<state>, type: u16, rollover: 255, description: Demand resets <when> }
    - repeat: &items
        kind:
          - { name: active, label: Active, power: W, energy: Wh }
          - { name: reactive, label: Reactive, power: var, energy: varh }
          - { name: apparent, label: Apparent, power: VA, energy: VAh }
        way: [{ name: import, label: delivered }, { name: export, label: received }]
      name: <kind>_energy_<way>_total_<state>
      type: u32
      unit: <kind.energy>
      rollover: 999999999
      description: <kind.label> energy <way.label> <when>

points:
  - section: Binary inputs
    space: binary_input
    type: bool
    variation: g1v1
    event_class: 1
    points:
      - { at: 0, name: configuration_error, description: Configuration error }
      - { at: 1, name: self_check_error, description: Self check error }
      - { at: 2, name: ram_failure, description: RAM failure }
      - { at: 3, name: rom_failure, description: ROM failure }
      - { at: 4, name: nonvolatile_memory_error, description: Registered memory error }
      - { at: 5, name: clock_error, description: Clock error }
      - { at: 6, name: measurement_error, description: Measurement error }
      - { at: 7, name: low_battery, description: Low battery }
      - { at: 8, name: loss_of_potential, description: Loss of potential }
      - { at: 9, name: demand_overload, description: Demand overload }
      - { at: 10, name: power_failure, description: Power failure }
      - { at: 11, name: tamper_detect, description: Tamper detected }
      - { at: 12, name: reverse_rotation, description: Reverse rotation }

  - { section: Counters, space: counter, at: 0, variation: g20v5, event_class: 2, use: counters,
      with: { state: "", when: "" } }
  - { section: Frozen counters, space: frozen_counter, at: 0, variation: g21v9, event_class: 2, use: counters,
      with: { state: frozen, when: at the last freeze } }

  - section: Analog inputs
    space: analog_input
    type: i32
    variation: g30v3
    event_class: 3
    points:
      - { at: 0, name: frequency, scale: 0.01, unit: Hz, description: Frequency }
      - { at: 1, repeat: &lines { phase: [l1, l2, l3] }, name: current_<phase>, scale: 0.1, unit: A,
          description: Current <PHASE> }
      - { at: 4, repeat: *lines, name: voltage_<phase>_n, scale: 0.1, unit: V, description: Voltage <PHASE>-N }
      - { at: 7, repeat: *lines, name: current_angle_<phase>, scale: 0.1, unit: deg,
          description: Current angle <PHASE> }
      - { at: 10, repeat: *lines, name: voltage_angle_<phase>, scale: 0.1, unit: deg,
          description: Voltage angle <PHASE>-N }
      - { at: 13, name: active_power_<phase>, unit: W, description: Active power <phase.label>,
          repeat: &lines_and_total { phase: [{ name: l1, label: L1 }, { name: l2, label: L2 }, { name: l3, label: L3 },
                                             { name: total, label: total }] } }
      - { at: 17, repeat: *lines_and_total, name: reactive_power_<phase>, unit: var,
          description: Reactive power <phase.label> }
      - { at: 21, repeat: *lines_and_total, name: apparent_power_<phase>, unit: VA,
          description: Apparent power <phase.label> }
      - { at: 25, repeat: *lines_and_total, name: power_factor_<phase>, scale: 0.001,
          description: Power factor <phase.label> }
      - { at: 29, repeat: *items, name: <kind>_power_<way>_total_demand, unit: <kind.power>,
          description: <kind.label> demand <way.label> }
      - { at: 35, repeat: *items, name: <kind>_power_<way>_total_demand_max, unit: <kind.power>,
          description: Maximum <kind> demand <way.label> }

notes:
  - title: Link parameters
    text: They are set through the optical (ANSI C12.18) port, and survive a power cut. A change restarts DNP3
      communication. The fields are those of `MT_221_DNP_PARAMS`, all but the first under `DNP_PROTOCOL`. The meter
      moves a time, a mode or a fragment size that is out of range to the nearer end of its range.
    table:
      - [Parameter, Field, Range, Default]
      - [Ask a master for the time, "`TIMESET_MODE`", "0 never, 1 on channel 1, 2 on channel 2", 0]
      - [Delay before a reply, "`XMIT_DELAY`", 0 to 5000 ms, 0]
      - [The meter's address, "`SOURCE_ADDR`", 0 to 65519, 4]
      - [The master's address, "`DESTINATION_ADDR`", 0 to 65519, 3]
      - [Answer only that master, "`SRC_ADDR_VALIDATE`", "0 off, 1 on", 1]
      - [Link confirmation, "`LINK_CONF_MODE`", "0 never, 1 for fragments of several frames, 2 always", 0]
      - [Link confirmation timeout, "`LINK_CONF_TO`", 100 to 20000 ms, 3000]
      - [Link retries, "`LINK_RETRIES`", 0 to 255, 2]
      - [Application confirmation, "`APPL_CONF_MODE`", "0 for events, 1 also for each fragment but the last", 0]
      - [Fragment size, "`APPL_FRAG_SIZE`", 1 to 8 frames (256 to 2048 bytes), 8]
      - [Application confirmation timeout, "`APPL_CONF_TIMEOUT`", 500 to 60000 ms, 10000]
      - [Unsolicited responses, "`UNSOL_RESP_MODE`", "0 off, 1 on", 0]
      - [Longest delay of an unsolicited response, "`UNSOL_RESP_DLY`", 0 to 20000 ms, 20000]
      - [Delay before its retry, "`UNSOL_RETRY_DLY`", 500 to 60000 ms, 5000]
      - [Its retries, "`UNSOL_MAX_RETRIES`", "0 to 254, or 255 for no limit", 3]
      - [Class 1 events that trigger it, "`UNSOL_RESP_EVT1`", 0 to 255, 10]
      - [Class 2 events that trigger it, "`UNSOL_RESP_EVT2`", 0 to 255, 25]
      - [Class 3 events that trigger it, "`UNSOL_RESP_EVT3`", 0 to 255, 50]
  - title: Responses
    text: A static request with qualifier 17 or 28 is answered with the same, and any other with 00 or 01. Events always
      come with 17 or 28, and stay queued until the master confirms them. Unsolicited responses hold only events, of the
      classes that the master has enabled with function 20. Link frames have at most 292 bytes. The application layer
      does not retry, and there is no file transfer.

errata:
  - { where: Revisions and chapter 1, printed: A1200 and A1880, used: A1800, why: The device profile says so. }
  - { where: Configuration, printed: The link confirmation timeout ends at 20000 ms (table) or at 10000 ms (text),
      used: 20000 ms, why: The table gives it both as the range and as the limit for larger values. }
  - { where: Configuration, printed: Link retries default to 2 (table) or to 0 (text), used: "2",
      why: The two disagree; the table is followed. }
  - { where: Device profile, printed: Frozen counters as object 23, used: Object 21; their events are object 23,
      why: The implementation table and the point list say so. }
  - { where: Implementation table, printed: Controls and output status (objects 10 to 12 and 40 to 41),
      used: No output points, why: The point list has none and the device profile says that no control is executed. }
  - { where: Binary input 11, printed: Temper Detect, used: Tamper detect, why: The Modbus status word spells it so. }
  - { where: Counter 6, printed: VARHrs Received, used: VAh received,
      why: Its unit is VA hours and counter 4 is the varh received. }

assumptions:
  - Delivered is import and received is export.
  - No transformer ratio is applied. The manual does not say whether the values are primary or secondary.
  - Analog inputs are signed, and a 16-bit variation carries the same count as a 32-bit one.
  - As over Modbus, a positive power factor is lagging, and angles are measured to voltage L1.
  - Binary input 4, the registered memory error, is the nonvolatile memory error of the Modbus status word.
  - Frozen counters have the event class of their counters. One table lists both.
  - The row that writes object 80 has no variation. It is variation 1.
