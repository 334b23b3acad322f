format: 1
name: ecs-modbus
protocol: modbus
title: Herholdt ECS energy meters, power meters and network analyzers
manual: Herholdt Controls, Inbuilt Modbus Protocol, technical description, revision 1.42, January 2016
about:
  - Fifteen models share one register map, over Modbus RTU on RS-485. Addresses are wire addresses.
  - Two facts decide how a number is read. `byte_order` is fixed at the factory, and shows in the baud rate register.
    `number_format` is register 4117. Neither has a default, and both can be read from the meter.
  - The `model` cannot be read, so give it. A register that a model lacks either reads as zero or makes the meter refuse
    the whole request; both are "not on this model" here. A single-phase meter reports its values as L1.
  - As integers, energies and total powers are high × 10^9 + low, in ten-thousandths. A tool that takes them for 64-bit
    integers goes wrong from 100,000 kWh on. As floats they keep only about seven digits, so bill from integers.
  - "An ECSPM61 may report the secondary side of its CTs: `device_status` says so. This map never applies `ct_ratio`."

link: { unit: 1, baud: 19200, data_bits: 8, parity: none, stop_bits: 1 }
modbus: { functions: [3, 6], max_read: 100, over_limit: 2 }

settings:
  model:
    description: The product, from its label
    values: [ecsem252, ecsem253mid, ecsem213, ecsem214mid, ecsem106, ecsem107mid, ecsem226, ecsem227mid, ecsem113,
             ecsem114mid, ecspm48, ecspm50, ecsan03, ecsan04, ecspm61]
    groups:
      single_phase: [ecsem252, ecsem253mid, ecsem213, ecsem214mid, ecsem106, ecsem107mid]
      single_phase_32a: [ecsem252, ecsem253mid]
      single_phase_63_125a: [ecsem213, ecsem214mid, ecsem106, ecsem107mid]
      three_phase_energy: [ecsem226, ecsem227mid, ecsem113, ecsem114mid]
      analyzers: [ecsan03, ecsan04]
      mid: [ecsem253mid, ecsem214mid, ecsem107mid, ecsem227mid, ecsem114mid]
  byte_order: { values: [big, little], detect: baud_rate, description: The byte order of replies }
  number_format: { values: number_format, from: number_format, description: How measurements are coded }

enums:
  number_format: [float, integer]

defaults:
  order: { byte_order: { big: ABCD, little: BADC } }
  write_order: ABCD

types:
  float: { type: f32, order: { byte_order: { big: ABCD, little: DCBA } } }
  count_u4: { type: u32, scale: 0.0001 }
  count_s4: { type: i32, scale: 0.0001 }
  count_u8: { type: u64e9, scale: 0.0001 }
  count_s8: { type: i64e9, scale: 0.0001 }
  n4: { type: { number_format: { integer: count_u4, float: float } } }
  n4_signed: { type: { number_format: { integer: count_s4, float: float } } }
  n8: { type: { number_format: { integer: count_u8, float: float } } }
  n8_signed: { type: { number_format: { integer: count_s8, float: float } } }
  date_time: { type: bcd8, time: YY MM DD hh mm ss, unavailable: 0x991231235959 }

# Single-phase meters have L1 only. The 32 A ones have the `basic` rows, but not the `extended` ones.
groups:
  active_energies:
    - repeat:
        tariff: [t1]
        phase: &phases_and_total
          - &l1 { name: l1, label: L1, on_single_phase: r }
          - &l2 { name: l2, label: L2, on_single_phase: zero }
          - &l3 { name: l3, label: L3, on_single_phase: zero }
          - { name: total, label: total, on_single_phase: zero }
      access: &basic { model: { single_phase: <phase.on_single_phase>, else: r } }
      points: &active_energy
        - { name: active_energy_<way>_<phase>_<tariff>, unit: kWh,
            description: "<way.label> active energy <phase.label>, <TARIFF>" }
    - repeat: { tariff: [t2], phase: *phases_and_total }
      access: &extended { model: { single_phase_32a: zero, single_phase_63_125a: <phase.on_single_phase>, else: r } }
      points: *active_energy

points:
  - section: "4.1 Time and date"
    type: date_time
    access: &evo_only { model: { ecspm61: r, else: refused } }
    points:
      - { at: 4093-4095, name: clock, description: Date and time, note: The clock is lost after a week without power. }
      - { at: 4096-4098, name: set_clock, access: { model: { ecspm61: rw, else: refused } },
          description: Date and time to set,
          note: "The clock changes when 4098 is written. Stored peaks keep their old times, so consider a reset." }

  - section: "4.2 General information"
    type: u16
    points:
      - { at: 4088, name: device_status, access: *evo_only, description: Device description and status, fields: [
          { name: wiring, bits: 0..1, values: [single_phase, four_wire, three_wire], description: Connection },
          { name: tariffs, bits: 2..3, values: [one, two, four], description: Number of tariffs },
          { name: mid_certified, bits: 4, type: bool, description: MID certified and so not resettable },
          { name: ct_operated, bits: 5, type: bool, description: Connected through external CTs },
          { name: family, bits: 6..8, values: { 3: evo }, description: Product family },
          { name: secondary_values, bits: 9, type: bool, description: Values are secondary-side (with CTs only) } ] }
      - { at: 4089-4090, name: input_current_limit, type: n4, unit: A, access: *evo_only,
          description: Highest current that a phase may carry }
      - { at: 4091, name: ct_ratio, scale: 1, access: *evo_only, description: CT ratio, note: 1 without external CTs. }
      - { at: 4092, name: vt_ratio, scale: 1, access: *evo_only, description: VT ratio, note: Always 1 at present. }
      - { at: 4099, name: device_type, values: { 1: three_phase, 3: single_phase }, description: Device type }
      - { at: 4100, name: firmware_version, type: bcd8, scale: 0.1, description: Firmware revision,
          note: It is the register's low byte; the high byte is always FF. }
      - { at: 4101, name: alarm_range_overflow, access: &not_32a { model: { single_phase_32a: zero, else: r } },
          description: Range overflow alarm, note: Bits of the low byte are set by too high a voltage or current. }
      - { at: 4102, name: running_tariff, values: [t1, t2], access: *not_32a, description: Tariff in use }
      - { at: 4103, type: reserved }
      - { at: 4104-4110, name: product_id, type: text, description: Product identification }
      - { at: 4111, type: reserved }

  - section: "4.3 Parameters and energy reset"
    type: u16
    access: rw
    points:
      - { at: 4112, name: baud_rate, values: &baud_rates [1200, 2400, 4800, 9600, 19200, 38400],
          allowed: { model: { "single_phase_32a, analyzers": [1200, 2400, 4800, 9600, 19200], else: *baud_rates } },
          effects: [disconnects], description: Baud rate }
      - access: { model: { analyzers: r, else: rw } }
        effects: [disconnects]
        points:
          - { at: 4113, name: parity, values: [none, even, odd], description: Parity }
          - { at: 4114, name: stop_bits, min: 1, max: 2, description: Stop bits }
      - { at: 4115, name: unit_address, min: 1, max: 247, effects: [disconnects], description: Modbus address }
      - { at: 4116, type: reserved }
      - { at: 4117, name: number_format, values: number_format, description: Coding of measurements,
          note: A write changes how every master on the bus must decode this meter. }
      - { at: 4118, name: reset_energy, values: { 1: active, 2: reactive, 3: all },
          access: { model: { mid: zero, else: w+zero } }, effects: [erases], description: Reset the energy registers,
          note: "`all` includes the partial registers. MID models do not take this command." }

  - section: "4.4 Energies and powers"
    type: n8
    points:
      - { at: 4119, repeat: { way: [&import { name: import, label: Imported }] }, use: active_energies }
      - { at: 4151, repeat: { phase: &phases [*l1, *l2, *l3] }, name: active_power_<phase>, type: n4_signed, unit: kW,
          access: *basic, description: Active power <PHASE> }
      - { at: 4157-4160, name: active_power_total, type: n8_signed, unit: kW, description: Active power total,
          access: &three_phase { model: { single_phase: zero, else: r } } }
      - { at: 4161, repeat: { way: [&export { name: export, label: Exported }] }, use: active_energies }
      - { at: 4193, repeat: { way: &ways [*import, *export], tariff: [t1, t2], phase: *phases_and_total },
          name: reactive_energy_<way>_<phase>_<tariff>, unit: kvarh, access: *extended,
          description: "<way.label> reactive energy <phase.label>, <TARIFF>" }
      - { at: 4257, repeat: { phase: *phases }, name: reactive_power_<phase>, type: n4_signed, unit: kvar,
          access: *extended, description: Reactive power <PHASE> }
      - { at: 4263-4266, name: reactive_power_total, type: n8_signed, unit: kvar, access: *three_phase,
          description: Reactive power total }

  - section: "4.4 Instantaneous measurements"
    type: n4
    access: *three_phase
    points:
      - { at: 4267, repeat: { phase: *phases }, name: voltage_<phase>_n, unit: V, access: *basic,
          description: Voltage <PHASE>-N }
      - { at: 4273, name: voltage_l1_l2, unit: V, description: Voltage L1-L2 }
      - { at: 4275, name: voltage_l2_l3, unit: V, description: Voltage L2-L3 }
      - { at: 4277, name: voltage_l3_l1, unit: V, description: Voltage L3-L1 }
      - { at: 4279, repeat: { phase: *phases }, name: current_<phase>, unit: A, access: *basic,
          description: Current <PHASE> }
      - { at: 4285, repeat: { phase: *phases }, name: apparent_power_<phase>, unit: kVA, access: *extended,
          description: Apparent power <PHASE> }
      - { at: 4291-4294, name: apparent_power_total, type: n8, unit: kVA, description: Apparent power total }
      - { at: 4295, repeat: { phase: *phases_and_total }, name: power_factor_<phase>, type: n4_signed, min: -1, max: 1,
          access: *basic, description: Power factor <phase.label> }
      - { at: 4303, name: frequency, unit: Hz, access: r, description: Frequency }
      - { at: 4305, name: <kind>_thd_<phase>, unit: "%", description: <kind.label> THD <PHASE>,
          repeat: { kind: [{ name: voltage, label: Voltage }, { name: current, label: Current }], phase: [l1, l2, l3] },
          access: { model: { "single_phase_32a, analyzers": refused, "single_phase_63_125a, three_phase_energy": zero,
                             else: r } } }
      - { at: 4317, name: current_residual, unit: A, description: Residual leakage current,
          access: { model: { "single_phase_32a, analyzers": refused, single_phase_63_125a: zero, else: r } } }

  - section: "4.4 Total and partial energies"
    type: n8
    unit: kWh
    access: { model: { "single_phase_32a, analyzers": refused, else: r } }
    points:
      - { at: 4319, repeat: { way: *ways, tariff: [""] }, name: active_energy_<way>_total_<tariff>,
          description: "<way.label> active energy total, T1 + T2" }
      - { at: 4327, repeat: { way: *ways, tariff: [t1, t2] }, name: active_energy_<way>_total_<tariff>_partial,
          description: "<way.label> partial active energy total, <TARIFF>" }
      - { at: 4343-4499, type: reserved, access: { model: { ecspm61: zero, else: refused } } }

  - section: "4.5, 4.6 Event commands and parameters"
    type: u16
    effects: [erases]
    points:
      - { at: 4500, name: reset_peaks, flags: [demand, power, voltage, current], description: Reset recorded peaks,
          access: { model: { ecspm61: w+zero, else: refused } } }
      - { at: 4501, name: demand_interval, unit: min, min: 5, max: 60, description: Demand interval,
          access: { model: { ecspm61: rw, else: refused } }, note: Shortening it resets the maximum demands. }
      - { at: 4502-4504, name: demand_reset_time, type: date_time, access: *evo_only, effects: none,
          description: Time of the last maximum demand reset }

  - section: "4.7 to 4.10 Recorded peaks"
    type: n4
    access: *evo_only
    points:
      - { at: 4505, name: <kind>_total_demand_max_<month>_month, unit: <kind.unit>, unavailable: 0,
          description: "Maximum <kind.label> demand, <month> month",
          repeat: &demands { kind: [{ name: active_power_import, label: imported active, unit: kW },
                                    { name: reactive_power_import, label: imported reactive, unit: kvar },
                                    { name: apparent_power, label: apparent, unit: kVA }], month: [this, last] } }
      - { at: 4517, name: active_power_total_max, type: n4_signed, unit: kW, description: Peak of total active power }
      - { at: 4519, repeat: { phase: [l1, l2, l3] }, name: voltage_<phase>_n_max, unit: V,
          description: Peak of voltage <PHASE>-N }
      - { at: 4525, repeat: { phase: [l1, l2, l3] }, name: current_<phase>_max, unit: A,
          description: Peak of current <PHASE> }

  - section: "4.11 Times of the recorded peaks"
    type: date_time
    access: *evo_only
    points:
      - { at: 4531, repeat: *demands, name: <kind>_total_demand_max_<month>_month_time,
          description: "End of the interval of maximum <kind.label> demand, <month> month" }
      - { at: 4549, name: active_power_total_max_time, description: Time of the peak of total active power }
      - { at: 4552, repeat: { phase: [l1, l2, l3] }, name: voltage_<phase>_n_max_time,
          description: Time of the peak of voltage <PHASE>-N }
      - { at: 4561, repeat: { phase: [l1, l2, l3] }, name: current_<phase>_max_time,
          description: Time of the peak of current <PHASE> }

notes:
  - title: Models
    text: Each has 8 data bits. The analyzers are fixed at no parity and one stop bit.
    table:
      - [Models, Kind, Phases, Current input, Highest baud rate]
      - ["ECSEM252, ECSEM253MID", Energy meter, 1, 32 A, 19200]
      - ["ECSEM213, ECSEM214MID", Energy meter, 1, 63 A, 38400]
      - ["ECSEM106, ECSEM107MID", Energy meter, 1, 125 A, 38400]
      - ["ECSEM226, ECSEM227MID", Energy meter, 3, 1 A or 5 A CTs, 38400]
      - ["ECSEM113, ECSEM114MID", Energy meter, 3, 63 A, 38400]
      - [ECSPM48, Power meter, 3, 1 A or 5 A CTs, 38400]
      - [ECSPM50, Power meter, 3, 63 A, 38400]
      - [ECSAN03, Network analyzer, 3, 80 A, 19200]
      - [ECSAN04, Network analyzer, 3, 5 A CTs, 19200]
      - [ECSPM61, Power meter EVO, 3, 5 A CTs, 38400]
  - title: Byte order
    text: A little-endian meter swaps the two bytes of each register, but reverses all four bytes of a float. Text is
      never swapped, and writes are always big endian. A float fills the first two registers of a four-register value.
  - title: Demand
    text: Once a minute the ECSPM61 averages each power over the last `demand_interval`, and keeps the highest average
      of this month and of the last. The other peaks are instantaneous, and hold since their last reset.

errata:
  - { where: "2.1, 2.2", printed: Little endian is the default (2.1); big endian is the default (2.2), used: No default,
      why: The two contradict each other. The baud rate register tells the order. }
  - { where: "3.1, 3.2", printed: "The CRC's high byte, then its low byte", used: The low byte first,
      why: Modbus RTU sends it so. The example frames of 3.4 do too. }
  - { where: "3.4.1", printed: Product identification from 4014, used: From 4104, why: Both register tables say so. }
  - { where: "3.4.2", printed: 4139 to 4142 as the T1 energy of L2, used: T2, why: Both register tables say so. }
  - { where: "3.4.3", printed: 22685 / 10000 = 226.85, used: 2268500 / 10000, why: The count is 2268500. }
  - { where: "3.4.3", printed: 9A D2 62 43, used: 9A D9 62 43, why: It is the float 43 62 D9 9A in reverse. }
  - { where: "4", printed: N4 for the total active power at 4157 to 4160, used: N8,
      why: "It takes four registers, and 3.4.2 and 4.4 give it eight bytes." }
  - { where: "4, 4.4", printed: L2-N at 4271, used: L3-N, why: L2-N is at 4269. }
  - { where: "4, 4.4", printed: 4283 & 4283, used: 4283 and 4284, why: The value takes two registers. }
  - { where: "4, 4.4", printed: 4319 to 4222, used: 4319 to 4322, why: The value takes four registers. }
  - { where: "4", printed: 4530 for the minute and second of this month's reactive demand, used: 4539,
      why: It stands between 4538 and 4540. 4530 belongs to the peak of current L3. }
  - { where: "4", printed: 4111 and 4116 labelled read/write, used: Reserved, why: Every access column says R=0. }
  - { where: "4", printed: 4118 writable on every model, used: Not on MID models, why: 4.3 says that they reject it. }
  - { where: "4.3", printed: Most models can neither read nor write parity and stop bits,
      used: All read them; all but the analyzers write them, why: 2.1 and the access table say so. }
  - { where: "4.3", printed: Only the analyzers lack 38400 baud, used: The ECSEM252 and ECSEM253MID lack it too,
      why: 2.1 says so three times. }
  - { where: "4.4", printed: U 4 for the total apparent power at 4291 to 4294, used: U 8,
      why: "It takes four registers, and 3.4.2 and 4 give it eight bytes." }
  - { where: "4.7", printed: The demand interval at 4382, used: 4501, why: Both 4 and 4.5 say so. 4382 is unused. }

assumptions:
  - Signed integers are two's complement, and a negative four-register value has both halves negative.
  - The 32 A models have `active_power_l1`. Their cell of that row is not legible.
  - Command 1 of `reset_energy` resets the active energies. Its line is not legible.
  - The bits of `alarm_range_overflow` are not legible, so it is the raw word.
  - The low byte of `firmware_version` is two decimal digits, as in the manual's one example.
  - Recorded peaks and `input_current_limit` are unsigned, but for the peak of active power. The manual gives no sign.
  - A maximum demand of 0 is "not available", since one that is not yet stored reads as 0. If its time is set, the
    demand really was 0.
  - Years count from 2000. The time that a lost clock shows, 99-12-31 23:59:59, is "time not set" in a time stamp too.

examples:
  - { source: "3.4.1", settings: { byte_order: little }, at: holding:4112, data: 00 4B, values: { baud_rate: 19200 } }
  - { source: "3.4.1", settings: { byte_order: big }, at: holding:4112, data: 4B 00, values: { baud_rate: 19200 } }
  - { source: "3.4.1", settings: { byte_order: little }, at: holding:4104,
      data: 41 32 20 7A 00 00 00 00 00 00 00 00 00 00, values: { product_id: A2 z } }
  - { source: "3.4.1", settings: { byte_order: little, model: ecspm61 }, write: { baud_rate: 19200 }, data: 4B 00 }
  - { source: "2.1", settings: { model: ecsem252 }, write: { baud_rate: 38400 }, error: not an allowed value }
  - { source: "3.4.2", settings: &big_integer { model: ecspm61, byte_order: big, number_format: integer },
      at: holding:4285, data: 03 EA A2 9C, values: { apparent_power_l1: 6570.87 } }
  - { source: "3.4.2", settings: *big_integer, at: holding:4139, data: 00 00 30 38 00 0B AE 5C,
      values: { active_energy_import_l2_t2: 1234400076.5532 } }
  - { source: "3.4.3", settings: *big_integer, at: holding:4267, data: 00 22 9D 54, values: { voltage_l1_n: 226.85 } }
  - { source: "3.4.3", settings: &little_integer { byte_order: little, number_format: integer },
      at: holding:4267, data: 22 00 54 9D, values: { voltage_l1_n: 226.85 } }
  - { source: "3.4.3", settings: &big_float { byte_order: big, number_format: float },
      at: holding:4267, data: 43 62 D9 9A, values: { voltage_l1_n: 226.85 } }
  - { source: "3.4.3", settings: &little_float { byte_order: little, number_format: float },
      at: holding:4267, data: 9A D9 62 43, values: { voltage_l1_n: 226.85 } }
  - { source: "3.4.4", settings: *big_integer, at: holding:4119, data: 00 00 00 01 34 3D 3A 18,
      values: &energy { active_energy_import_l1_t1: 187642.78 } }
  - { source: "3.4.4", settings: *little_integer, at: holding:4119, data: 00 00 01 00 3D 34 18 3A, values: *energy }
  - { source: "3.4.4", settings: *big_float, at: holding:4119, data: 48 37 3E B2 00 00 00 00, values: *energy }
  - { source: "3.4.4", settings: *little_float, at: holding:4119, data: B2 3E 37 48 00 00 00 00, values: *energy }
  - { source: "4.1", settings: *big_integer, at: holding:4093, data: 14 04 17 11 35 14,
      values: { clock: 2014-04-17T11:35:14 } }
  - { source: "4.1", settings: { model: ecspm61, byte_order: little }, at: holding:4093, data: 04 14 11 17 14 35,
      values: { clock: 2014-04-17T11:35:14 } }
  - { source: "4.1", settings: *big_integer, at: holding:4093, data: 99 12 31 23 59 59,
      errors: { clock: time not set } }
  - { source: "4.2", settings: { byte_order: big }, at: holding:4100, data: FF 21, values: { firmware_version: 2.1 } }
  - { source: "4.2", settings: *little_integer, at: holding:4100, data: 21 FF, values: { firmware_version: 2.1 } }
  - { source: "4.7", settings: *big_integer, at: holding:4505, data: 00 00 00 00,
      errors: { active_power_import_total_demand_max_this_month: not available } }
# @generated by `cargo xtask generate`. Do not edit.
