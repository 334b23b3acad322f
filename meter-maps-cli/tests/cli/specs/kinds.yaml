format: 1
name: kinds
protocol: modbus
settings:
  ratio: { min: 1, max: 1000, default: 1, from: ratio }
points:
  - { at: 0, name: ratio, type: u16, access: rw, min: 1, max: 1000 }
  - { at: 1, name: current_l1, type: u16, scale: 0.01 * ratio, unit: A }
  - { at: 2, name: alarm_level, type: u16, access: rw, scale: 0.1 * ratio, unit: A }
  - { at: 10, name: pulses, type: u64 }
  - { at: 20, name: mode, type: u16, access: rw, values: [standby, running] }
  - { at: 21, name: speed, type: u16, access: rw, values: { 0: 9600, 1: 19200 } }
  - { at: 22, name: alarms, type: u16, access: rw, flags: [tamper, low_battery] }
  - at: 23
    name: band_start
    access: rw
    fields: [{ name: hour, type: u16, max: 23 }, { name: minute, type: u16, max: 59 }]
  - { at: 25, name: samples, type: i16, count: 2, unit: V, unavailable: 0x8000 }
  - { at: 30, name: label, type: text, size: 3, access: rw }
  - { at: 0, space: coil, name: relay, type: bool, access: rw }
