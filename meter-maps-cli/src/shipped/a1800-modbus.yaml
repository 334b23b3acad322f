format: 1
name: a1800-modbus
protocol: modbus
numbering: modicon
title: Elster A1800 ALPHA over Modbus
manual: Elster Electricity, product guide PG42-1012, revision A, February 2008, chapter 2
about:
  - The meter speaks Modbus RTU, ASCII or TCP through its advanced communication board (ACB). Nothing can be written.
  - The owner can remap 40001 to 40999, and nothing on the bus shows it. This map holds the factory's layout, so compare
    a few readings with the display. Registers from 41000 on are fixed.
  - "Billing data appears three times: as it is now, at the last season change (`last_season`) and at the last demand
    reset (`last_reset`). Each has the total and four tiers, `t1` to `t4`, and is scaled by `data_scale`."
  - The six total energies appear twice. The fixed billing registers have the plain names; the remappable copies, which
    roll over at 10 or 11 digits, end in `_alt`. The manual gives no formula for `data_scale`, so compare such a pair
    once before you bill from it.

modbus:
  functions: [3, 8]
  diagnostics: { 0: return_query_data, 10: clear_counters, 11: bus_message_count, 12: bus_communication_error_count,
                 13: bus_exception_error_count, 14: server_message_count, 15: server_no_response_count }
errors: { 1: illegal_function, 2: illegal_data_address, 3: illegal_data_value, 4: device_failure, 6: device_busy }

settings:
  data_scale: { from: data_scale, description: The power of ten by which billing counts are multiplied }

types:
  billing: { type: i48, scale: 10 ^ data_scale }
  date_time: { type: u8, time: YY MM DD hh mm ss }
  sspec: { type: bcd32, bits: 8..31 }
  code: { type: text, length: 2 }

groups:
  identification:
    - { name: <part>_manufacturer, type: text, length: 4, description: <label> manufacturer }
    - { name: <part>_model_name, type: text, length: 8, description: <label> model }
    - { name: <part>_hardware_version, type: u16, description: <label> hardware version }
    - { name: <part>_hardware_revision, type: u16, description: <label> hardware revision }
    - { name: <part>_firmware_version, type: u16, description: <label> firmware version }
    - { name: <part>_firmware_revision, type: u16, description: <label> firmware revision }
    - { name: <part>_serial_number, type: text, length: 16, description: <label> serial number }

  billing_table:
    - { name: demand_reset_count_<period>, type: u16, description: Demand resets <when> }
    - type: billing
      repeat:
        tariff: [{ name: "", label: all tiers }, { name: t1, label: tier 1 }, { name: t2, label: tier 2 },
                 { name: t3, label: tier 3 }, { name: t4, label: tier 4 }]
      points:
        - repeat: &items                                         # summations 1 to 6, and demands 1 to 6
            kind:
              - { name: active, label: Active, power: W, energy: Wh }
              - { name: reactive, label: Reactive, power: var, energy: varh }
              - { name: apparent, label: Apparent, power: VA, energy: VAh }
            way: [{ name: import, label: delivered }, { name: export, label: received }]
          name: <kind>_energy_<way>_total_<tariff>_<period>
          unit: <kind.energy>
          description: <kind.label> energy <way.label>, <tariff.label> <when>
        - { name: spare_summation_7_<tariff>_<period>, description: "Summation 7 (not defined), <tariff.label> <when>" }
        - { name: spare_summation_8_<tariff>_<period>, description: "Summation 8 (not defined), <tariff.label> <when>" }
        - repeat: *items
          points:
            - { name: <kind>_power_<way>_total_<tariff>_demand_max_<period>_time, type: date_time, scale: none,
                description: "Time of maximum <kind> demand <way.label>, <tariff.label> <when>" }
            - { name: <kind>_power_<way>_total_<tariff>_demand_cumulative_<period>, unit: <kind.power>,
                description: "Cumulative <kind> demand <way.label>, <tariff.label> <when>" }
            - { name: <kind>_power_<way>_total_<tariff>_demand_max_<period>, unit: <kind.power>,
                description: "Maximum <kind> demand <way.label>, <tariff.label> <when>" }
        - { name: coincident_1_<tariff>_<period>, description: "Coincident value 1, <tariff.label> <when>" }
        - { name: coincident_2_<tariff>_<period>, description: "Coincident value 2, <tariff.label> <when>" }
        - { name: coincident_3_<tariff>_<period>, description: "Coincident value 3, <tariff.label> <when>" }
        - { name: coincident_4_<tariff>_<period>, description: "Coincident value 4, <tariff.label> <when>" }

points:
  - section: User registers 1 and 2, line magnitudes and angles
    type: u16
    points:
      - { at: 40001, name: frequency, scale: 0.01, unit: Hz, description: Frequency }
      - { at: 40002, repeat: &lines { phase: [l1, l2, l3] }, name: current_<phase>, scale: 0.01, unit: A,
          description: Current <PHASE> }
      - { at: 40005, repeat: *lines, name: voltage_<phase>_n, scale: 0.01, unit: V, description: Voltage <PHASE>-N }
      - { at: 40008, repeat: *lines, name: current_angle_<phase>, scale: 0.1, unit: deg,
          description: Angle of current <PHASE> to voltage L1 }
      - { at: 40011, repeat: *lines, name: voltage_angle_<phase>, scale: 0.1, unit: deg,
          description: Angle of voltage <PHASE> to voltage L1 }

  - section: User registers 3 and 4, powers and power factors
    type: i32
    scale: 0.01
    points:
      - { at: 40014, name: active_power_<phase>, unit: W, description: Active power <phase.label>,
          repeat: &lines_and_total { phase: [{ name: l1, label: L1 }, { name: l2, label: L2 }, { name: l3, label: L3 },
                                             { name: total, label: total }] } }
      - { at: 40022, repeat: *lines_and_total, name: reactive_power_<phase>, unit: var,
          description: Reactive power <phase.label> }
      - { at: 40030, repeat: *lines_and_total, name: apparent_power_<phase>, unit: VA,
          description: Apparent power <phase.label> }
      - { at: 40038, repeat: *lines_and_total, name: power_factor_<phase>, type: i16, scale: 0.0001,
          description: Power factor <phase.label>, note: Positive is lagging and negative is leading. }

  - { section: "User registers 5, energies", at: 40042, repeat: *items, name: <kind>_energy_<way>_total_alt, type: i48,
      unit: <kind.energy>, description: "<kind.label> energy <way.label>, remappable copy",
      note: "It rolls over at ±99,999,999,999 on a self-contained meter, or ±9,999,999,999 if transformer-rated." }

  - { section: Meter identification (ST-1), at: 41000, use: identification, with: { part: "", label: Meter } }
  - { section: ACB identification (ST-1), at: 41018, use: identification, with: { part: acb, label: ACB } }

  - section: Product identification (MT-1)
    type: u16
    points:
      - { at: 41036-41041, name: style_number, type: text, length: 11, description: Smart style number }
      - { at: 41042-41043, name: firmware_sspec, type: sspec, description: Firmware SSPEC }
      - { at: 41044, name: dsp_version, type: code, description: DSP version }
      - { at: 41045, name: dsp_revision, description: DSP revision }
      - { at: 41046, name: sm_version, description: SM version }
      - { at: 41047, name: sm_revision, description: SM revision }
      - { at: 41048, name: trueq_version, type: code, description: TRueQ version }
      - { at: 41049, name: trueq_revision, description: TRueQ revision }
      - { at: 41050, name: service_handler_version, type: code, description: Service handler version }
      - { at: 41051, name: service_handler_revision, description: Service handler revision }
      - { at: 41052-41053, name: key_configuration, type: u32, description: Current key configuration }
      - at: 41054
        repeat: { board: 1..8 }
        points:
          - { name: option_board_<board>_type, type: code, description: Option board <board> type }
          - { name: option_board_<board>_sspec, type: sspec, description: Option board <board> SSPEC }
          - { name: option_board_<board>_firmware_group, description: Option board <board> firmware group }
          - { name: option_board_<board>_revision, description: Option board <board> revision }

  - section: Mode and status (ST-3)
    type: u16
    points:
      - { at: 41094, name: operating_mode, flags: [metering, test, meter_shop], description: Mode }
      - { at: 41095, name: meter_status, description: Status word 1, flags: {
          1: configuration_error, 2: self_check_error, 3: ram_failure, 4: rom_failure, 5: nonvolatile_memory_error,
          6: clock_error, 7: measurement_error, 8: low_battery, 9: loss_of_potential, 10: demand_overload,
          11: power_failure, 12: tamper_detect, 13: reverse_rotation } }
      - { at: 41096, type: reserved }                            # status word 2, with no bit defined
      - { at: 41097, name: occurrences, description: Occurrences, flags: [
          demand_reset_data_available, previous_season_data_available, self_read_data_available,
          pending_table_activated, time_changed, button_demand_reset, button_clear_data] }
      - { at: 41098, name: resource_errors, flags: [eeprom, iic], description: Resource errors }
      - { at: 41099, name: latched_errors, description: Latched errors,
          flags: [tariff_eeprom_write, tariff_eeprom_read, crystal_32_khz, spare, table_crc, dsp_download] }
      - { at: 41100-41101, name: latched_warnings, type: u32, description: Latched warnings, flags: [
          qualified_power_fail, trueq_log_overflow, line_frequency, end_of_calendar, event_log_overflow, st23_write,
          protected_tables_unlocked, pulse_profiling_overflow, instrumentation_set_1_overflow,
          instrumentation_set_2_overflow, demand_threshold_exceeded, service_voltage_test_failure,
          service_current_test_failure, history_log_overflow, l1_missing, l2_missing, l3_missing,
          l1_sag, l2_sag, l3_sag, l1_outage, l2_outage, l3_outage, sag_log_overflow] }
      - { at: 41102-41103, name: latched_trueq_warnings, type: u32, description: Latched TRueQ warnings, flags: [
          warning_0, warning_1, warning_2, warning_3, warning_4, warning_5, warning_6, warning_7,
          warning_8, warning_9, warning_10, warning_11, warning_12, warning_13, warning_14, warning_15,
          warning_16, warning_17, warning_18, warning_19, warning_20, warning_21, warning_22, warning_23,
          warning_24, warning_25, warning_26, warning_27, warning_28, warning_29, warning_30, warning_31] }
      - { at: 41104, name: unlatched_warnings, description: Warnings that do not latch, flags: [
          tier_override, display_bad_item, warning_locks_display, itm3_battery_low, itm3_checksum_error,
          itm3_self_test_error, itm3_missing, extended_memory_missing, trueq_failure, internal_meter_warning,
          tc_tamper, mc_tamper] }

  - section: Communication status, serial and host ports
    type: u16
    rollover: 65535
    points:
      - at: 41105
        repeat:
          port: [{ name: port_1, label: Port 1 }, { name: port_2, label: Port 2 }, { name: host_port, label: Host }]
        points:
          - { name: <port>_parity_errors, description: <port.label> parity errors }
          - { name: <port>_frame_errors, description: <port.label> frame errors }
          - { name: <port>_overrun_errors, description: <port.label> overrun errors }
          - { name: <port>_buffer_overflows, description: <port.label> receive buffer overflows }
      - { at: 41117, name: host_port_transmit_retries, description: Host port transmit retries }
      - { at: 41118, name: host_port_transmit_failures, description: Host port transmit failures }
      - { at: 41119, name: host_port_receive_timeouts, description: Host port receive timeouts }

  - section: Communication status, network port
    type: u32
    rollover: 4294967295
    points:
      - { at: 41120, name: network_packets_received, description: Packets received }
      - { at: 41122, name: network_packets_transmitted, description: Packets transmitted }
      - { at: 41124, name: network_inbound_errors, description: Inbound traffic errors }
      - { at: 41126, name: network_outbound_errors, description: Outbound traffic errors }
      - { at: 41128, name: network_packets_lost, description: Packets lost }
      - { at: 41130, name: network_collisions, description: Single frame collisions }
      - { at: 41132, name: network_framing_errors, description: Receive framing errors }
      - { at: 41134, name: network_crc_errors, description: Receive CRC errors }
      - { at: 41136, name: network_other_receive_errors, description: Other receive errors }
      - { at: 41138, name: network_other_transmit_errors, description: Other transmit errors }

  - { section: Current register data (ST-23), at: 42000, use: billing_table, with: { period: "", when: "" } }
  - { section: Previous season data (ST-24), at: 43000, use: billing_table,
      with: { period: last_season, when: at the last season change } }
  - { section: Previous demand reset data (ST-25), at: 44000, use: billing_table,
      with: { period: last_reset, when: at the last demand reset } }

  - section: Tariff data information
    type: u16
    points:
      - { at: 45000, name: valid_summations, max: 8, description: Number of valid summations }
      - { at: 45001, name: valid_demands, max: 6, description: Number of valid demands }
      - { at: 45002, name: valid_coincidents, max: 4, description: Number of valid coincident values }
      - { at: 45003, name: valid_tiers, max: 4, description: Number of valid tiers }
      - { at: 45004, name: data_scale, type: i16, description: Power of ten of the billing data }
      - { at: 45005-45007, name: season_change_time, type: date_time, description: Time of the last season change }
      - { at: 45008, name: previous_season, description: The season before that change }
      - { at: 45009-45011, name: demand_reset_time, type: date_time, description: Time of the last demand reset }
      - { at: 45012, name: demand_reset_season, description: The season at that reset }

notes:
  - title: Billing data
    text: The manual's summations and demands 1 to 6 are active, reactive and apparent, each imported and then exported.
      A meter may keep fewer items or tiers. The `valid_` points say how many, and the manual does not say what the rest
      hold. The owner chooses what the coincident values measure, so they have no unit here.
  - title: Diagnostics
    text: The counters of function 8 start at power-up, at a Modbus reset, or when sub-function 10 clears them. Requests
      for sub-functions 10 to 15 carry the data 0. Counters 11 and 12 include messages for other devices on the bus.

errata:
  - { where: Data types, printed: UINT16 on the drawing of bits 31 to 0, used: UINT32, why: It has two registers. }
  - { where: User registers 3, printed: 40030 - 40021 and 40032 - 40023, used: 40030 - 40031 and 40032 - 40033,
      why: An INT32 takes two registers. }
  - { where: User registers 4, printed: Total (System) Power at 40041, used: Total power factor,
      why: It closes the block of power factors and has their scale. }
  - { where: ACB identification, printed: ICP option board, used: ACB, why: The heading and the table name the ACB. }
  - { where: Communication status, printed: 41100 for the frame errors of port 2, used: 41110,
      why: It stands between 41109 and 41111. 41100 holds the latched warnings. }
  - { where: ST-23 to ST-25, printed: "Demands in WattHrs, VARHrs and VAHrs", used: "W, var and VA",
      why: A demand is a power. The DNP3 chapter gives these units. }
  - { where: ST-23, printed: 42238 - 42230, used: 42238 - 42240, why: An INT48 takes three registers. }
  - { where: ST-24 and ST-25, printed: Two registers a row from 43211 to 43278 and from 44211 to 44278,
      used: Three registers a row, why: The types take three and the rows start three apart. }

assumptions:
  - Register 40001 is wire address 0.
  - Signed integers are two's complement. The manual draws only a sign bit.
  - A billing value is its count × 10^`data_scale`, in Wh, varh, VAh, W, var or VA. The manual names the register but
    gives no formula. If your meter differs, give the setting yourself.
  - Times are binary with years from 2000, as on the meter's ANSI C12 port. A date of zeros is "time not set".
  - No transformer ratio is applied. The manual does not say whether the values are primary or secondary.
  - The time beside each demand is that of its maximum.
  - Delivered is import and received is export.
  - The line voltages are measured to neutral, as the DNP3 chapter labels them.
  - A three-byte BCD number comes first in its two registers, as a text of odd length does.
  - The communication counters are unsigned, and as wide as their registers. The manual gives them no type.
  - One request may read 125 registers, and a longer one gets exception 3, as Modbus has it.

examples:
  - { source: User registers 4, at: holding:37, data: DF 6C, values: { power_factor_l1: -0.834 } }
# @generated by `cargo xtask generate`. Do not edit.
