#![deny(warnings)]

#[derive(meter_maps::MeterMap)]
#[meter_map(spec = "specs/doubtful.yaml")]
struct Doubtful;

fn main() {}
