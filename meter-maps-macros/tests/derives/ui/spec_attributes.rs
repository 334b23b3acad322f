use meter_maps::MeterMap;

#[derive(MeterMap)]
struct NoSpec;

#[derive(MeterMap)]
#[meter_map(path = "specs/good.yaml")]
struct UnknownKey;

#[derive(MeterMap)]
#[meter_map(spec = "specs/good.yaml", spec = "specs/good.yaml")]
struct SpecTwice;

#[derive(MeterMap)]
#[meter_map(spec = "specs/absent.yaml")]
struct NoFile;

#[derive(MeterMap)]
#[meter_map(spec = "specs/good.yaml")]
struct WithFields(u8);

#[derive(MeterMap)]
#[meter_map(spec = "specs/good.yaml")]
struct Type;

fn main() {}
