format: 1
name: meanings
protocol: modbus
numbering: modicon
enums:
  switch: { 0: no, 1: on, 2: 1.10, 3: unknown }
points:
  - { at: 40001, name: switch_a, type: u16, values: switch, access: rw }
  - { name: switch_b, type: u16, values: switch }
  - { name: alarms, type: u16, flags: { 0: low_battery, 3: tamper }, access: rw }
  - { name: model_name, type: text, length: 4, text_order: BADC, description: "A <b>name</b>, *not* [markup]" }
  - { name: clock, type: bcd8, time: YY MM DD hh mm ss, access: rw }
  - { name: last_reset, type: u32, time: unix }
  - name: status
    type: u16
    fields:
      - { name: wiring, bits: 0..1, values: [single_phase, four_wire, three_wire] }
      - { name: certified, bits: 4, type: bool }
      - { name: relays, bits: 5..7, offset: 1, description: Number of relays }
  - name: band_start
    access: rw
    fields: [{ name: hour, type: u8, max: 23 }, { type: reserved, length: 1 }, { name: minute, type: u16, max: 59 }]
  - { name: samples, type: i16, count: 3 }
  - { at: 40017, name: door_open, type: bool, bits: 0 }
  - { at: 40017, name: fan_speed, type: u16, bits: 4..7 }
  - { at: 00001, name: relay, type: bool, access: rw }
examples:
  - at: holding:0
    data: 0001 0009 8009 7250 336F 140417113514 00000000 0052 0600001E FFFF00000001 0031
    values:
      switch_a: on
      switch_b: unknown(9)
      alarms: [low_battery, tamper, bit15]
      model_name: Pro3
      clock: 2014-04-17T11:35:14
      status: { wiring: three_wire, certified: true, relays: 3 }
      band_start: { hour: 6, minute: 30 }
      samples: [-1, 0, 1]
      door_open: true
      fan_speed: 3
    errors: { last_reset: not set }
  - { write: { band_start: { minute: 30, hour: 6 }, switch_a: "1.10" }, data: 0600001E 0002 }
  - { write: { band_start: { hour: 24, minute: 0 } }, error: above the maximum }
