//! What a downstream program does, over the frozen specs.

mod clients;
mod frames;
mod offline;
mod values;

use meter_maps::{self as renamed, ActiveEnergy, Current, Decimal, Error, Reading, Voltage};

use crate::{frozen_codes, frozen_dnp3, frozen_modbus};

type Checked = Result<(), Box<dyn std::error::Error + Send + Sync>>;

/// Every attribute of the derive, and every kind of field.
#[derive(Debug, Reading)]
#[reading(crate = renamed, map = frozen_modbus, map = frozen_dnp3, map = frozen_codes)]
struct Sample {
    #[reading(point = VOLTAGE_L1_N)]
    voltage: Voltage,
    #[reading(map = frozen_codes, missing)]
    current_l1: Option<Current>,
    #[reading(map = frozen_codes, missing)]
    active_energy_import_total: Result<ActiveEnergy, Error>,
    #[reading(map = frozen_modbus, point = AS_U16)]
    #[reading(map = frozen_dnp3, missing)]
    #[reading(map = frozen_codes, missing)]
    widened: Result<Option<Decimal>, Error>,
    #[reading(skip)]
    site: String,
}

fn modbus_settings() -> frozen_modbus::Settings {
    frozen_modbus::Settings::new()
        .with_model(frozen_modbus::Model::M3)
        .with_byte_order(frozen_modbus::ByteOrder::Big)
}

#[test]
fn errors_and_clients_can_cross_threads() {
    use meter_maps::master::{self, AsciiMaster, Dnp3Master, ModbusMaster, TokioModbusError};
    use meter_maps::{Client, ClientError, Fault, dynamic, link, simulator, wire};

    fn error<E: std::error::Error + Send + Sync + 'static>() {}
    error::<Error>();
    error::<Fault>();
    error::<ClientError<master::Error>>();
    error::<TokioModbusError>();
    error::<dynamic::ReadError<'static, master::Error>>();
    error::<meter_maps::plan::NoRoom>();
    error::<simulator::Refusal>();
    error::<wire::FrameError>();
    error::<meter_maps_codegen::Report>();

    fn movable<T: std::fmt::Debug + Send + 'static>() {}
    movable::<Client<frozen_modbus::Settings, ModbusMaster<link::SerialLink>>>();
    movable::<dynamic::DynamicClient<Dnp3Master<link::TcpLink>>>();
    movable::<AsciiMaster<Box<dyn link::Link>>>();
    movable::<simulator::Server>();
    movable::<meter_maps_codegen::Spec>();

    let boxed: Box<dyn std::error::Error + Send + Sync> = Error::new("a", Fault::OverRange).into();
    assert_eq!(boxed.downcast_ref::<Error>().map(|error| error.name), Some("a"));
}
