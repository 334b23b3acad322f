use meter_maps::{ActivePower, MeterMap, ReactivePower, Reading, Voltage};

#[derive(MeterMap)]
#[meter_map(spec = "specs/good.yaml")]
struct Good;

#[derive(Reading)]
#[reading(map = good)]
struct WrongName {
    voltage_l1: Voltage,
    #[reading(point = ACTIVE_POWER)]
    power: ActivePower,
}

#[derive(Reading)]
#[reading(map = good)]
struct WrongQuantity {
    active_power_total: ReactivePower,
    voltage_l1_n: Option<f64>,
    starts: u16,
}

#[derive(Reading)]
#[reading(map = good)]
struct WriteOnly {
    reset_starts: u16,
}

#[derive(Reading)]
#[reading(map = good)]
struct MissingButRequired {
    #[reading(missing)]
    voltage_l2_n: Voltage,
}

fn main() {}
