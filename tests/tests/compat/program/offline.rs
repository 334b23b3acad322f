//! Decoding, encoding, planning and generating, without I/O.

use meter_maps::access::{Readable, Writable};
use meter_maps::codec::Decode;
use meter_maps::descriptor::{Access, Effect, Protocol, Storage};
use meter_maps::plan::{self, Entry, Planner};
use meter_maps::{
    Block, Context, Data, Device, Error, Fault, Literal, Meter, Point, Reading, Space, Write,
};
use meter_maps_codegen::{Report, compile, emit};

use super::{Checked, Sample, modbus_settings};
use crate::{frozen_codes as codes, frozen_modbus as modbus};

fn get<D: Device, T: Decode, A: Readable>(
    block: &Block<'_, D>,
    point: Point<D, T, A>,
) -> Result<T, Error> {
    block.get(point)
}

fn encode<D: Device, T, A: Writable<T>>(
    meter: &Meter<D>,
    point: Point<D, T, A>,
    value: A::Input,
) -> Result<Write, Error> {
    meter.encode(point, value)
}

#[test]
fn a_meter_learns_settings_and_decodes() -> Checked {
    let mut meter = Meter::new(modbus_settings())?;
    let data = Data::registers(Space::Holding, 301, &[0, 200, 0, 0, 0, 201]);
    let unknown = get(&meter.block(data), modbus::CURRENT_L1).unwrap_err();
    assert_eq!((unknown.name, unknown.fault), ("current_l1", Fault::MissingSetting("ct_primary")));

    meter.learn(data)?;
    let (block, point) = (meter.block(data), modbus::CURRENT_L1.descriptor());
    assert_eq!(get(&block, modbus::CURRENT_L1)?.amperes(), 20.1);
    assert_eq!(block.value(point)?.to_string(), "20.1");
    assert_eq!(block.data().raw(point), Some(&[0, 0, 0, 201][..]));
    assert_eq!(modbus::MAP.points_in(data).count(), 2);

    let second = modbus::VOLTAGE_N_BY_PHASE.get(2).unwrap();
    assert_eq!(meter.holding(428, &[0, 0, 0x08, 0xFD]).get(second)?.volts(), 230.1);

    let meter = Meter::new(codes::Settings::new())?;
    let block = meter.block(Data::text(Space::ReadCode, 0x80, b"+400.0 "));
    assert_eq!(block.read::<Sample>()?.voltage, Sample::from_block(&block)?.voltage);
    Ok(())
}

#[test]
fn typed_and_literal_values_give_the_same_write() -> Checked {
    let meter = Meter::new(modbus_settings())?;
    let alarms = modbus::Alarms::LOW_BATTERY | modbus::Alarms::TAMPER;
    let typed = encode(&meter, modbus::ALARMS, alarms)?;
    let literal = Literal("low_battery,tamper");
    assert_eq!(typed, Write::new(modbus::MAP.profile, typed.point(), &literal, meter.context())?);
    let request = typed.modbus_requests().next().unwrap();
    assert_eq!((request.function, request.address, request.data), (6, 201, &[0, 9][..]));
    assert!(modbus::Alarms::from_bits(alarms.bits()).contains(modbus::Alarms::TAMPER));
    assert_eq!(modbus::Parity::from_code(9), modbus::Parity::Unlisted(9));
    Ok(())
}

#[test]
fn descriptors_tell_what_the_spec_says() -> Checked {
    let (profile, point) = (modbus::Settings::PROFILE, modbus::CT_PRIMARY.descriptor());
    assert_eq!((profile.name, profile.protocol), ("frozen-modbus", Protocol::Modbus));
    assert_eq!((profile.link.unit, profile.modbus.max_read), (Some(7), 100));
    assert_eq!(modbus::Settings::map().title, "Frozen Modbus meter");
    assert_eq!((point.name, point.address, point.last_address()), ("ct_primary", 301, 301));
    assert_eq!((point.shape.space, point.shape.ty.storage), (Space::Holding, Storage::U16));
    assert_eq!(point.shape.access.get(Context::default())?, Access::ReadWrite);
    assert_eq!(point.shape.effects, [Effect::Restarts]);
    assert_eq!(profile.setting("ct_secondary").unwrap().parse("5")?, 5.into());
    Ok(())
}

#[test]
fn the_planner_works_in_lent_room() -> Checked {
    let meter = Meter::new(modbus_settings())?;
    let mut room = [Entry::EMPTY; plan::room(modbus::Settings::PROFILE, 2)];
    let points = [modbus::AS_U48.descriptor(), modbus::AS_U16.descriptor()];
    let plan = Planner::new(modbus::Settings::PROFILE, meter.context()).plan(points, &mut room)?;
    let runs: Vec<_> = plan.requests().map(|request| request.run()).collect();
    assert_eq!(runs, [plan::Run::new(Space::Holding, 1, 6)]);
    assert_eq!(plan.left_out().count(), 0);
    Ok(())
}

#[test]
fn the_generator_is_a_library() -> Checked {
    let spec = compile("ascii.yaml", include_bytes!("../specs/ascii.yaml"))?;
    assert_eq!((spec.name(), spec.rows()[0].point.name), ("frozen-ascii", "voltage_l1_n"));
    assert!(emit::rust(&spec, "a test").contains("VOLTAGE_L1_N"));
    assert!(emit::tokens(&spec).to_string().contains("VOLTAGE_L1_N"));
    assert!(emit::markdown(&spec, "a test").contains("voltage_l1_n"));
    assert!(emit::csv(&spec).contains("voltage_l1_n"));

    let report: Report = meter_maps_codegen::build("no-such-spec.yaml").unwrap_err();
    assert_eq!((report.errors(), report.warnings()), (1, 0));
    Ok(())
}
