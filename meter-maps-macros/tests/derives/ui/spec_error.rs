use meter_maps::{Meter, MeterMap, Reading, Voltage};

#[derive(MeterMap)]
#[meter_map(spec = "specs/broken.yaml")]
struct Broken;

// Nothing below may add an error of its own.
#[derive(Reading)]
#[reading(map = broken)]
struct Sample {
    voltage_l1_n: Voltage,
}

fn main() {
    let meter = Meter::new(broken::Settings::default()).unwrap();
    let _ = meter.holding(0, &[]).get(broken::CURRENT_L1);
    let _ = meter.holding(0, &[]).read::<Sample>();
    let _ = Broken::map();
}
