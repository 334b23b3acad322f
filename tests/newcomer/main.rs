//! A new crate with both derives, which `cargo xtask package` builds outside the checkout.

use meter_maps::{Error, Meter, MeterMap, Reading, Voltage, ecs_modbus as ecs};

#[derive(MeterMap)]
#[meter_map(spec = "my-meter.yaml")]
struct MyMeter;

#[derive(Reading)]
#[reading(map = my_meter, map = ecs)]
struct Sample {
    voltage_l1_n: Voltage,
}

fn main() -> Result<(), Error> {
    let own = Meter::new(my_meter::Settings::new())?;
    let block = own.holding(0, &[0x09, 0x1B, 0xBA, 0xB4, 0x00, 0x0E]);
    assert_eq!(Sample::from_block(&block)?.voltage_l1_n.volts(), 233.1);
    assert_eq!(block.get(my_meter::ACTIVE_ENERGY_IMPORT_TOTAL)?.kilowatt_hours(), 9653.0);

    let settings = ecs::Settings::new().with_byte_order(ecs::ByteOrder::Big);
    let shipped = Meter::new(settings.with_number_format(ecs::NumberFormat::Integer))?;
    let sample = Sample::from_block(&shipped.holding(4267, &[0x00, 0x22, 0x9D, 0x54]))?;
    assert_eq!(sample.voltage_l1_n.volts(), 226.85);
    Ok(())
}
