//! The clients, the derives and the optional ties to other crates, as a program uses them.

mod bank;
mod calendars;
mod dynamic;
mod objects;
mod readings;
mod serialization;
mod settings;
mod shipped;
mod tokio_modbus;

#[derive(meter_maps::MeterMap)]
#[meter_map(spec = "tests/client/specs/panel.yaml")]
struct Panel;
