use meter_maps::{Meter, MeterMap, Reading, Voltage};

#[derive(MeterMap)]
#[meter_map(spec = "specs/good.yaml")]
struct Good;

#[derive(Reading)]
struct NoMap {
    voltage_l1_n: Voltage,
}

#[derive(Reading)]
#[reading(map = "good")]
struct QuotedMap;

#[derive(Reading)]
#[reading(map = good, map = good)]
struct MapTwice;

#[derive(Reading)]
#[reading(map = no_such_module)]
struct UnknownMap {
    voltage_l1_n: Voltage,
}

#[derive(Reading)]
#[reading(mpa = good)]
struct UnknownKey;

#[derive(Reading)]
#[reading(map = good)]
enum NotAStruct {}

#[derive(Reading)]
#[reading(map = good)]
struct Generic<T>(#[reading(point = STARTS)] T);

#[derive(Reading)]
#[reading(map = good)]
struct Unnamed(Voltage);

#[derive(Reading)]
#[reading(map = good)]
struct Fields {
    #[reading(pont = STARTS)]
    unknown_key: u32,
    #[reading(point = good::STARTS)]
    with_module: u32,
    #[reading(point = STARTS, skip)]
    two_rules: u32,
    #[reading(point = STARTS)]
    #[reading(skip)]
    two_attributes: u32,
    #[reading(map = other, point = STARTS)]
    other_map: u32,
    #[reading(map = good)]
    no_rule: u32,
}

fn main() {
    // None of the errors above causes another here.
    let meter = Meter::<good::Settings>::default();
    let _ = meter.holding(0, &[]).read::<NoMap>();
    let _ = meter.holding(0, &[]).read::<Fields>();
}
