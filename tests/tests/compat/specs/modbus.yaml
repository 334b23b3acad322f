# Frozen: see ../main.rs. The bytes of the examples are worked out from docs/spec-format.md.
format: 1
name: frozen-modbus
protocol: modbus
title: Frozen Modbus meter
manual: The spec format, format 1
about: [Every key that a Modbus map can have., It describes no real meter.]
numbering: modicon
defaults: { order: { byte_order: { big: ABCD, little: BADC } } }
link: { unit: 7, baud: 19200, data_bits: 8, parity: even, stop_bits: 1, restart_time: 1 }
modbus:
  functions: [1, 2, 3, 4, 5, 6, 8, 15, 16, 17]
  max_read: 100
  over_limit: 2
  whole_values: true
  diagnostics: { 0: return_query_data }
  server_id: 53 FF
errors: { 9: archive_empty }
password: password

enums:
  parity: { 0: none, 1: even, 2: odd }

settings:
  model: { values: [m1, m2, m3], groups: { single_phase: [m1, m2] }, description: The product }
  byte_order: { values: [big, little], detect: baud_rate }
  number_format: { values: [integer, float], default: integer }
  ct_primary: { unit: A, min: 1, max: 50000, from: ct_primary }
  ct_secondary: { unit: A, allowed: [1, 5], default: 5 }
  current_scale: { unit: A, default: 2 * ct_secondary }

formulas:
  ratio: ct_primary / ct_secondary
  arithmetic: (ratio + 2 - 1) * 10 ^ -1
  functions: min(max(round(ratio / 3), 1), 100)
  comparisons: (ratio < 40) + (ratio <= 40) * 2 + (ratio > 40) * 4 + (ratio >= 40) * 8 + (ratio == 40) * 16 + (ratio != 40) * 32
  amps_per_count: if(ct_primary > 100, 0.1, 0.01)

types:
  count: { type: u32, scale: amps_per_count }
  amps: { type: { number_format: { integer: count, float: f32 } }, unit: A }
  command: { type: u16, access: w, effects: [erases] }

groups:
  energies:
    - repeat: { kind: [{ name: active, unit: kWh }, { name: reactive, unit: kvarh }] }
      name: <kind>_energy_import_total_<form>
      type: <stored>
      unit: <kind.unit>

points:
  - section: Storage
    at: 40001
    points:
      - { name: as_u8, type: u8 }
      - { name: as_u16, type: u16 }
      - { name: as_u32, type: u32 }
      - { name: as_u48, type: u48 }
      - { name: as_u64, type: u64 }
      - { name: as_i8, type: i8 }
      - { name: as_i16, type: i16 }
      - { name: as_i32, type: i32 }
      - { name: as_i48, type: i48 }
      - { name: as_i64, type: i64 }
      - { name: as_sm8, type: sm8 }
      - { name: as_sm16, type: sm16 }
      - { name: as_sm32, type: sm32 }
      - { name: as_sm48, type: sm48 }
      - { name: as_sm64, type: sm64 }
      - { name: as_bcd8, type: bcd8 }
      - { name: as_bcd16, type: bcd16 }
      - { name: as_bcd32, type: bcd32 }
      - { name: as_bcd48, type: bcd48 }
      - { name: as_bcd64, type: bcd64 }
      - { name: as_u64e9, type: u64e9 }
      - { name: as_i64e9, type: i64e9 }
      - { name: as_f32, type: f32, size: 2 }
      - { name: as_f64, type: f64 }

  - section: Orders
    at: 40101
    type: u32
    points:
      - { name: in_abcd, order: ABCD }
      - { name: in_cdab, order: CDAB, write_order: ABCD, access: rw }
      - { name: in_badc, order: BADC }
      - { name: in_dcba, order: DCBA }
      - { name: model_name, type: text, length: 4, text_order: BADC }
      - { at: 40111-40112, name: serial_number, type: text }

  - section: Meanings
    at: 40201
    points:
      - { name: parity, type: u16, values: parity, access: rw, write_function: 16 }
      - { name: alarms, type: u16, flags: { 0: low_battery, 3: tamper }, access: rw }
      - { name: clock, type: bcd8, time: YY MM DD hh mm ss, first_year: 1980, access: rw }
      - { name: calibration_date, type: u16, time: YYYY MM DD W }
      - { name: alarm_time, type: u8, time: hh mm ss __ }
      - { name: last_reset, type: u32, time: unix }
      - name: status
        type: u16
        fields:
          - { name: wiring, bits: 0..1, values: [single_phase, four_wire, three_wire] }
          - { name: certified, bits: 4, type: bool }
          - { name: relays, bits: 5..7, offset: 1, description: Number of relays }
      - name: band_start
        order: ABCD
        access: rw
        fields: [{ name: hour, type: u8, max: 23 }, { type: reserved, length: 1 }, { name: minute, type: u16, max: 59 }]
      - { name: samples, type: i16, count: 3 }
      - { at: 40220, name: door_open, type: bool, bits: 0 }
      - { at: 40220, name: fan_speed, type: u16, bits: 4..7 }

  - section: Settings
    at: 40301
    reference: R%d
    points:
      - name: baud_rate
        type: u16
        values: [9600, 38400]
        access: rw
        effects: disconnects
        allowed: { model: { single_phase: [9600], else: [9600, 38400] } }
      - { name: ct_primary, type: u16, unit: A, access: rw, min: 1, max: 50000, effects: [restarts] }
      - { name: current_l1, type: amps, description: Current L1, note: It follows the CT. }
      - { name: current_l2, type: amps, access: { model: { "m1, m2": zero, m3: r } } }
      - { name: by_arithmetic, type: u16, scale: arithmetic }
      - { name: by_functions, type: u16, scale: functions }
      - { name: by_comparisons, type: u16, scale: comparisons }
      - { name: alarm_current, type: u16, unit: A, access: rw, min: 0, max: current_scale * ratio }
      - { name: current_l3, type: amps, access: { model: { single_phase: refused, else: r } } }

  - section: Repeats
    points:
      - { at: 40401, use: energies, with: { form: "", stored: u32 }, scale: 0.01, rollover: 999999.99 }
      - { at: 40411, use: energies, with: { form: float, stored: f32 } }
      - at: 40421
        repeat: { phase: [l1, l2, l3] }
        stride: 8
        unit: V
        points:
          - { name: voltage_<phase>_n, type: u32, scale: 0.1, unavailable: 0xFFFFFFFF, description: Voltage <PHASE> }
          - { type: reserved, size: 2 }
          - { at: +4, name: power_factor_<phase>, type: i16, scale: 0.001, unit: none, unavailable: [0x7FFF, -32768] }
      - { at: [40451, 40461], repeat: { output: 1..2 }, name: output_<output>_mode, type: u16, values: [off, pulse] }

  - section: Units
    at: 40501
    type: u16
    points:
      - repeat:
          base: &bases [
            { name: v, symbol: V }, { name: a, symbol: A }, { name: w, symbol: W }, { name: var, symbol: var },
            { name: va, symbol: VA }, { name: wh, symbol: Wh }, { name: varh, symbol: varh }, { name: vah, symbol: VAh },
            { name: ah, symbol: Ah }, { name: hz, symbol: Hz }, { name: s, symbol: s }, { name: b, symbol: B },
          ]
        name: in_<base>
        unit: <base.symbol>
      - repeat:
          prefix: [
            { name: micro, symbol: u }, { name: milli, symbol: m }, { name: kilo, symbol: k },
            { name: mega, symbol: M }, { name: giga, symbol: G }, { name: tera, symbol: T },
          ]
          base: *bases
        name: in_<prefix>_<base>
        unit: <prefix.symbol><base.symbol>
      - { name: in_percent, unit: "%" }
      - { name: in_deg, unit: deg }
      - { name: in_arcmin, unit: arcmin }
      - { name: in_min, unit: min }
      - { name: in_h, unit: h }
      - { name: in_celsius, unit: degC, offset: -40 }
      - { name: in_kib, unit: KiB }
      - { name: in_m3, unit: m3 }

  - section: Commands
    points:
      - { at: 40701, name: password, type: u32, access: w, max: 99999999 }
      - { at: 40711, name: reset_demand, type: command, access: w+zero, allowed: [1] }
      - { at: 40721, name: next_record, type: command }
      - { at: 40731, name: stored_time, type: u32, time: unix, alone: true }
      - { at: 40732, name: stored_count, type: u32, alone: true }

  - section: Other spaces
    points:
      - { at: 40801, space: holding, name: unit_address, type: u16, access: rw, min: 1, max: 247 }
      - { at: 30001, space: input, name: frequency, type: u16, scale: 0.01, unit: Hz }
      - { at: 10001, space: discrete, name: input_1, type: bool }
      - { at: 00001, space: coil, name: relay_1, type: bool, access: rw }

archives:
  log: { points: [stored_*], advance: { next_record: 1 }, empty: [9] }

notes:
  - { title: Wiring, text: It has `no` terminals., table: [[Terminal, Use], [1, Line]] }
errata:
  - { where: "4.4", printed: 40111-40113, used: 40111-40112, why: The text has four characters. }
assumptions:
  - Floats are in amperes.

examples:
  - source: Unsigned and two's complement
    settings: &big { byte_order: big, model: m3, ct_primary: 200 }
    at: holding:0
    data: 00FE FFFE 00010002 000100000002 FFFFFFFFFFFFFFFF 00FE FFFE FFFEFFFF FFFFFFFFFFFD 8000000000000000
    values:
      { as_u8: 254, as_u16: 65534, as_u32: 65538, as_u48: 4294967298, as_u64: 18446744073709551615,
        as_i8: -2, as_i16: -2, as_i32: -65537, as_i48: -3, as_i64: -9223372036854775808 }
  - settings: *big
    at: holding:22
    data: 0081 8002 80000003 800000000004 8000000000000005 0012 1234 12345678 123456789012 1234567890123456
    values:
      { as_sm8: -1, as_sm16: -2, as_sm32: -3, as_sm48: -4, as_sm64: -5,
        as_bcd8: 12, as_bcd16: 1234, as_bcd32: 12345678, as_bcd48: 123456789012, as_bcd64: 1234567890123456 }
  - settings: *big
    at: holding:44
    data: 0000000200000003 FFFFFFFEFFFFFFFD 4362D99A 3FF8000000000000
    values: { as_u64e9: 2000000003, as_i64e9: -2000000003, as_f32: 226.85, as_f64: 1.5 }
  - at: holding:100
    data: 01020304 03040102 02010403 04030201 7250336F 41310000
    values: { in_abcd: 16909060, in_cdab: 16909060, in_badc: 16909060, in_dcba: 16909060, model_name: Pro3, serial_number: A1 }
  - settings: *big
    at: holding:200
    data: 0009 8009 950417113514 07DE000400110004 061E0000 00015180 0052 0600001E FFFF00000001 0031
    values:
      parity: unknown(9)
      alarms: [low_battery, tamper, bit15]
      clock: 1995-04-17T11:35:14
      calibration_date: 2014-04-17
      alarm_time: "06:30:00"
      last_reset: 1970-01-02T00:00:00
      status: { wiring: three_wire, certified: true, relays: 3 }
      band_start: { hour: 6, minute: 30 }
      samples: [-1, 0, 1]
      door_open: true
      fan_speed: 3
  - settings: *big
    at: holding:306
    data: 0001 0001 0001
    values: { by_arithmetic: 4.1, by_functions: 13, by_comparisons: 26 }
  - settings: { model: m1, byte_order: little, ct_primary: 200 }
    at: holding:302
    data: 0000C900 00000000
    values: { current_l1: 20.1 }
    errors: { current_l2: not on this model }
  - { settings: { byte_order: big, number_format: float }, at: holding:302, data: 401CE3BD, values: { current_l1: ~2.45 } }
  - settings: *big
    at: holding:400
    data: 00003039 00000064
    values: { active_energy_import_total: 123.45, reactive_energy_import_total: 1 }
  - settings: *big
    at: holding:428
    data: 000008FD 00000000 7FFF
    values: { voltage_l2_n: 230.1 }
    errors: { power_factor_l2: not available }
  - { settings: *big, at: holding:460, data: 0001, values: { output_2_mode: pulse } }
  - { settings: *big, at: holding:589, data: 003C, values: { in_celsius: 20 } }
  - { settings: *big, at: input:0, data: 1388, values: { frequency: 50 } }
  - { write: { in_cdab: 16909060 }, data: 01020304 }
  - { settings: *big, write: { band_start: { hour: 6, minute: 30 }, parity: odd }, data: 0600001E 0002 }
  - { settings: *big, write: { alarm_current: 401 }, error: above the maximum }
  - { settings: { byte_order: big, model: m1 }, write: { baud_rate: 38400 }, error: not an allowed value }
