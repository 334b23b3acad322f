use meter_maps::{Current, Meter, MeterMap, Voltage};

#[derive(MeterMap)]
#[meter_map(spec = "specs/good.yaml")]
struct Good;

#[derive(MeterMap)]
#[meter_map(spec = "specs/good.yaml")]
struct Other;

fn main() {
    let meter = Meter::<good::Settings>::default();
    let _write_to_read_only = meter.encode(good::VOLTAGE_L1_N, Voltage::from_volts(230));
    let _write_of_another_quantity = meter.encode(good::ALARM_VOLTAGE, Current::from_amperes(5));
    let _read_of_write_only = meter.holding(6, &[0, 0]).get(good::RESET_STARTS);
    let _point_of_another_map = meter.holding(4, &[0; 4]).get(other::STARTS);
}
