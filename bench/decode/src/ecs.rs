//! A reply of an ECS: 35 values from 4257, where settings choose the byte order, integers or
//! floats, and which points the meter has.

use meter_maps::ecs_modbus::{self as ecs, ByteOrder, Model, NumberFormat};
use meter_maps::{
    ActiveEnergy, ApparentPower, Current, Decimal, Error, Fault, Frequency, Meter, Percentage,
    Quantity, ReactivePower, Reading, Voltage,
};

use crate::{Decoder, FromExact, assert_agreement, bytes_at, measure};

const START: u16 = 4257;
const BYTES: usize = 172;
const BILLION: i64 = 1_000_000_000;

/// One meter, as each side holds it.
struct Installed {
    meter: Meter<ecs::Settings>,
    little_endian: bool,
    floats: bool,
    has: Groups,
}

/// Which groups of points a model has.
struct Groups {
    all: bool,
    over_32a: bool,
    three_phase: bool,
    with_thd: bool,
    with_residual: bool,
    with_totals: bool,
}

impl Installed {
    fn new(model: Model, order: ByteOrder, format: NumberFormat) -> Self {
        use Model::*;
        let settings = ecs::Settings::new()
            .with_model(model)
            .with_byte_order(order)
            .with_number_format(format);
        let over_32a = !matches!(model, Ecsem252 | Ecsem253mid);
        let three_phase =
            over_32a && !matches!(model, Ecsem213 | Ecsem214mid | Ecsem106 | Ecsem107mid);
        let analyzer = matches!(model, Ecsan03 | Ecsan04);
        Self {
            meter: Meter::new(settings).expect("the settings are valid"),
            little_endian: order == ByteOrder::Little,
            floats: format == NumberFormat::Float,
            has: Groups {
                all: true,
                over_32a,
                three_phase,
                with_thd: matches!(model, Ecspm48 | Ecspm50 | Ecspm61),
                with_residual: three_phase && !analyzer,
                with_totals: over_32a && !analyzer,
            },
        }
    }

    #[inline(always)]
    fn word(&self, bytes: &[u8]) -> u32 {
        let word = u32::from_be_bytes([bytes[0], bytes[1], bytes[2], bytes[3]]);
        if self.little_endian { word.swap_bytes().rotate_left(16) } else { word }
    }

    /// The float in `bytes`, or else the count of ten-thousandths, times 10^`power`.
    #[inline(always)]
    fn number(&self, bytes: &[u8], power: i16, count: Option<i64>) -> Result<Decimal, Fault> {
        if !self.floats {
            let count = count.ok_or(Fault::Invalid("not high x 10^9 + low"))?;
            return Ok(Decimal::new(count.into(), power - 4));
        }
        let word = u32::from_be_bytes([bytes[0], bytes[1], bytes[2], bytes[3]]);
        let word = if self.little_endian { word.swap_bytes() } else { word };
        let value = Decimal::try_from(f32::from_bits(word))?;
        Ok(Decimal::new(value.mantissa(), value.exponent() + power))
    }

    #[inline(always)]
    fn u32(&self, bytes: &[u8; 4], power: i16) -> Result<Decimal, Fault> {
        self.number(bytes, power, Some(self.word(bytes).into()))
    }

    #[inline(always)]
    fn i32(&self, bytes: &[u8; 4], power: i16) -> Result<Decimal, Fault> {
        self.number(bytes, power, Some(self.word(bytes).cast_signed().into()))
    }

    #[inline(always)]
    fn u64e9(&self, bytes: &[u8; 8], power: i16) -> Result<Decimal, Fault> {
        let (high, low) = (i64::from(self.word(bytes)), i64::from(self.word(&bytes[4..])));
        self.number(bytes, power, (low < BILLION).then(|| high * BILLION + low))
    }

    #[inline(always)]
    fn i64e9(&self, bytes: &[u8; 8], power: i16) -> Result<Decimal, Fault> {
        let half = |bytes| i64::from(self.word(bytes).cast_signed());
        let (high, low) = (half(bytes), half(&bytes[4..]));
        let agree = low.abs() < BILLION && high * low >= 0;
        self.number(bytes, power, agree.then(|| high * BILLION + low))
    }
}

#[inline(always)]
fn optional<T>(value: Result<T, Error>) -> Result<Option<T>, Error> {
    match value {
        Err(error) if error.fault.is_absence() => Ok(None),
        value => value.map(Some),
    }
}

/// Spares writing the table three times. Each function expands to one statement a point.
macro_rules! decoders {
    ($($address:literal $read:ident $power:literal $group:ident $field:ident $point:ident $type:ty;)+) => {
        #[derive(Debug, PartialEq, Reading)]
        #[reading(map = ecs)]
        struct Sample {
            $($field: Option<$type>,)+
        }

        fn typed_points(installed: &Installed, start: u16, reply: &[u8]) -> Result<Sample, Error> {
            let block = installed.meter.holding(start, reply);
            Ok(Sample { $($field: optional(block.get(ecs::$point))?,)+ })
        }

        #[inline(always)]
        fn points_by_hand(installed: &Installed, start: u16, reply: &[u8]) -> Result<Sample, Error> {
            Ok(Sample { $($field: if installed.has.$group {
                let value = match bytes_at($address, start, reply) {
                    Some(bytes) => installed.$read(bytes, $power).map(<$type>::from_exact),
                    None => Err(Fault::NotInData),
                };
                optional(value.map_err(|fault| Error::new(stringify!($field), fault)))?
            } else {
                None
            },)+ })
        }
    };
}

decoders! {
    4257 i32 3 over_32a reactive_power_l1 REACTIVE_POWER_L1 ReactivePower;
    4259 i32 3 three_phase reactive_power_l2 REACTIVE_POWER_L2 ReactivePower;
    4261 i32 3 three_phase reactive_power_l3 REACTIVE_POWER_L3 ReactivePower;
    4263 i64e9 3 three_phase reactive_power_total REACTIVE_POWER_TOTAL ReactivePower;
    4267 u32 0 all voltage_l1_n VOLTAGE_L1_N Voltage;
    4269 u32 0 three_phase voltage_l2_n VOLTAGE_L2_N Voltage;
    4271 u32 0 three_phase voltage_l3_n VOLTAGE_L3_N Voltage;
    4273 u32 0 three_phase voltage_l1_l2 VOLTAGE_L1_L2 Voltage;
    4275 u32 0 three_phase voltage_l2_l3 VOLTAGE_L2_L3 Voltage;
    4277 u32 0 three_phase voltage_l3_l1 VOLTAGE_L3_L1 Voltage;
    4279 u32 0 all current_l1 CURRENT_L1 Current;
    4281 u32 0 three_phase current_l2 CURRENT_L2 Current;
    4283 u32 0 three_phase current_l3 CURRENT_L3 Current;
    4285 u32 3 over_32a apparent_power_l1 APPARENT_POWER_L1 ApparentPower;
    4287 u32 3 three_phase apparent_power_l2 APPARENT_POWER_L2 ApparentPower;
    4289 u32 3 three_phase apparent_power_l3 APPARENT_POWER_L3 ApparentPower;
    4291 u64e9 3 three_phase apparent_power_total APPARENT_POWER_TOTAL ApparentPower;
    4295 i32 0 all power_factor_l1 POWER_FACTOR_L1 Decimal;
    4297 i32 0 three_phase power_factor_l2 POWER_FACTOR_L2 Decimal;
    4299 i32 0 three_phase power_factor_l3 POWER_FACTOR_L3 Decimal;
    4301 i32 0 three_phase power_factor_total POWER_FACTOR_TOTAL Decimal;
    4303 u32 0 all frequency FREQUENCY Frequency;
    4305 u32 0 with_thd voltage_thd_l1 VOLTAGE_THD_L1 Percentage;
    4307 u32 0 with_thd voltage_thd_l2 VOLTAGE_THD_L2 Percentage;
    4309 u32 0 with_thd voltage_thd_l3 VOLTAGE_THD_L3 Percentage;
    4311 u32 0 with_thd current_thd_l1 CURRENT_THD_L1 Percentage;
    4313 u32 0 with_thd current_thd_l2 CURRENT_THD_L2 Percentage;
    4315 u32 0 with_thd current_thd_l3 CURRENT_THD_L3 Percentage;
    4317 u32 0 with_residual current_residual CURRENT_RESIDUAL Current;
    4319 u64e9 3 with_totals active_energy_import_total ACTIVE_ENERGY_IMPORT_TOTAL ActiveEnergy;
    4323 u64e9 3 with_totals active_energy_export_total ACTIVE_ENERGY_EXPORT_TOTAL ActiveEnergy;
    4327 u64e9 3 with_totals active_energy_import_total_t1_partial ACTIVE_ENERGY_IMPORT_TOTAL_T1_PARTIAL ActiveEnergy;
    4331 u64e9 3 with_totals active_energy_import_total_t2_partial ACTIVE_ENERGY_IMPORT_TOTAL_T2_PARTIAL ActiveEnergy;
    4335 u64e9 3 with_totals active_energy_export_total_t1_partial ACTIVE_ENERGY_EXPORT_TOTAL_T1_PARTIAL ActiveEnergy;
    4339 u64e9 3 with_totals active_energy_export_total_t2_partial ACTIVE_ENERGY_EXPORT_TOTAL_T2_PARTIAL ActiveEnergy;
}

/// After the one check, those of each point are constants.
fn reading_by_hand(installed: &Installed, start: u16, reply: &[u8]) -> Result<Sample, Error> {
    match bytes_at::<BYTES>(START, start, reply) {
        Some(reply) => points_by_hand(installed, START, reply),
        None => std::hint::black_box(points_by_hand as Decoder<_, _>)(installed, start, reply),
    }
}

fn derived_reading(installed: &Installed, start: u16, reply: &[u8]) -> Result<Sample, Error> {
    installed.meter.holding(start, reply).read()
}

const WAYS: [(&str, Decoder<Installed, Sample>); 4] = [
    ("points by hand", points_by_hand),
    ("typed points", typed_points),
    ("reading by hand", reading_by_hand),
    ("derived reading", derived_reading),
];

pub fn compare() {
    let words = || (0..BYTES as u32 / 4).map(|n| 2_268_500 + 977 * n);
    let integers: Vec<u8> = words().flat_map(u32::to_be_bytes).collect();
    let floats: Vec<u8> = words().flat_map(|word| (word as f32 / 1e4).to_be_bytes()).collect();
    for (title, format, reply) in [
        ("ECS integers", NumberFormat::Integer, integers),
        ("ECS floats", NumberFormat::Float, floats),
    ] {
        let swapped: Vec<u8> = reply.chunks(2).flat_map(|pair| [pair[1], pair[0]]).collect();
        for model in (0..=Model::Ecspm61.code()).map(Model::from_code) {
            for (order, reply) in [(ByteOrder::Big, &reply), (ByteOrder::Little, &swapped)] {
                assert_agreement(&WAYS, &Installed::new(model, order, format), START, reply);
            }
        }
        let installed = Installed::new(Model::Ecspm61, ByteOrder::Big, format);
        measure(title, &WAYS, &installed, START, &reply);
    }
}
