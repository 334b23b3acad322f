//! Users commit what `meter-maps generate` writes, so an old module must work with a new runtime.
//! The files in `generated/` are never generated again.

use meter_maps::Meter;

mod modbus {
    include!("generated/frozen-modbus.rs");
}

mod dnp3 {
    include!("generated/frozen-dnp3.rs");
}

mod ascii {
    include!("generated/frozen-ascii.rs");
}

#[test]
fn modules_from_the_first_release_still_decode_and_encode() -> Result<(), meter_maps::Error> {
    use meter_maps::{Data, Object, Space};

    let meter = Meter::new(modbus::Settings::new().with_byte_order(modbus::ByteOrder::Little))?;
    assert_eq!(meter.holding(420, &[0, 0, 0xFD, 0x08]).get(modbus::VOLTAGE_L1_N)?.volts(), 230.1);
    assert_eq!(meter.encode(modbus::PARITY, modbus::Parity::Odd)?.data(), [2, 0]);

    let data = Data::objects(Space::AnalogInput, Object::new(30, 4), 1, 1, &[0xFD, 0x08]);
    let meter = Meter::new(dnp3::Settings::new())?;
    assert_eq!(meter.block(data).get(dnp3::VOLTAGE_L1_N)?.volts(), 230.1);

    let data = Data::text(Space::ReadCode, 0x80, b"+1.256k");
    let meter = Meter::new(ascii::Settings::new())?;
    assert_eq!(meter.block(data).get(ascii::VOLTAGE_L1_N)?.volts(), 1256.0);
    Ok(())
}
