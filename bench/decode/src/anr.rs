//! The longest reply of an ANR: 31 integers of 64 bits, in thousandths, from $1000.

use meter_maps::anr_modbus::{self as anr, SignFormat};
use meter_maps::{
    ActivePower, ApparentPower, Current, Decimal, Error, Fault, Meter, Quantity, ReactivePower,
    Reading, Voltage,
};

use crate::{Decoder, FromExact, assert_agreement, bytes_at, measure};

const START: u16 = 0x1000;
const BYTES: usize = 248;

/// One meter, as each side holds it.
struct Installed {
    meter: Meter<anr::Settings>,
    sign_magnitude: bool,
}

fn unsigned<const SIGN_MAGNITUDE: bool>(bytes: &[u8; 8]) -> Decimal {
    Decimal::new(u64::from_be_bytes(*bytes).into(), -3)
}

fn signed<const SIGN_MAGNITUDE: bool>(bytes: &[u8; 8]) -> Decimal {
    let word = i64::from_be_bytes(*bytes);
    let count = if SIGN_MAGNITUDE && word < 0 { -(word & i64::MAX) } else { word };
    Decimal::new(count.into(), -3)
}

/// Spares writing the table three times. Each function expands to one line a point.
macro_rules! decoders {
    ($($address:literal $read:ident $field:ident $point:ident $type:ty;)+) => {
        #[derive(Debug, PartialEq, Reading)]
        #[reading(map = anr)]
        struct Sample {
            $($field: $type,)+
        }

        fn typed_points(installed: &Installed, start: u16, reply: &[u8]) -> Result<Sample, Error> {
            let block = installed.meter.holding(start, reply);
            Ok(Sample { $($field: block.get(anr::$point)?,)+ })
        }

        #[inline(always)]
        fn by_hand<const SIGN_MAGNITUDE: bool>(start: u16, reply: &[u8]) -> Result<Sample, Error> {
            Ok(Sample { $($field: match bytes_at($address, start, reply) {
                Some(bytes) => <$type>::from_exact($read::<SIGN_MAGNITUDE>(bytes)),
                None => return Err(Error::new(stringify!($field), Fault::NotInData)),
            },)+ })
        }
    };
}

decoders! {
    0x1000 unsigned voltage_system VOLTAGE_SYSTEM Voltage;
    0x1004 unsigned voltage_l1_n VOLTAGE_L1_N Voltage;
    0x1008 unsigned voltage_l2_n VOLTAGE_L2_N Voltage;
    0x100C unsigned voltage_l3_n VOLTAGE_L3_N Voltage;
    0x1010 unsigned voltage_l1_l2 VOLTAGE_L1_L2 Voltage;
    0x1014 unsigned voltage_l2_l3 VOLTAGE_L2_L3 Voltage;
    0x1018 unsigned voltage_l3_l1 VOLTAGE_L3_L1 Voltage;
    0x101C signed current_system CURRENT_SYSTEM Current;
    0x1020 signed current_l1 CURRENT_L1 Current;
    0x1024 signed current_l2 CURRENT_L2 Current;
    0x1028 signed current_l3 CURRENT_L3 Current;
    0x102C signed power_factor_total POWER_FACTOR_TOTAL Decimal;
    0x1030 signed power_factor_l1 POWER_FACTOR_L1 Decimal;
    0x1034 signed power_factor_l2 POWER_FACTOR_L2 Decimal;
    0x1038 signed power_factor_l3 POWER_FACTOR_L3 Decimal;
    0x103C signed displacement_power_factor_total DISPLACEMENT_POWER_FACTOR_TOTAL Decimal;
    0x1040 signed displacement_power_factor_l1 DISPLACEMENT_POWER_FACTOR_L1 Decimal;
    0x1044 signed displacement_power_factor_l2 DISPLACEMENT_POWER_FACTOR_L2 Decimal;
    0x1048 signed displacement_power_factor_l3 DISPLACEMENT_POWER_FACTOR_L3 Decimal;
    0x104C signed apparent_power_total APPARENT_POWER_TOTAL ApparentPower;
    0x1050 signed apparent_power_l1 APPARENT_POWER_L1 ApparentPower;
    0x1054 signed apparent_power_l2 APPARENT_POWER_L2 ApparentPower;
    0x1058 signed apparent_power_l3 APPARENT_POWER_L3 ApparentPower;
    0x105C signed active_power_total ACTIVE_POWER_TOTAL ActivePower;
    0x1060 signed active_power_l1 ACTIVE_POWER_L1 ActivePower;
    0x1064 signed active_power_l2 ACTIVE_POWER_L2 ActivePower;
    0x1068 signed active_power_l3 ACTIVE_POWER_L3 ActivePower;
    0x106C signed reactive_power_total REACTIVE_POWER_TOTAL ReactivePower;
    0x1070 signed reactive_power_l1 REACTIVE_POWER_L1 ReactivePower;
    0x1074 signed reactive_power_l2 REACTIVE_POWER_L2 ReactivePower;
    0x1078 signed reactive_power_l3 REACTIVE_POWER_L3 ReactivePower;
}

/// Like typed points, it checks that the reply holds each point as it comes to it.
#[inline(always)]
fn points_by_hand(installed: &Installed, start: u16, reply: &[u8]) -> Result<Sample, Error> {
    if installed.sign_magnitude {
        by_hand::<true>(start, reply)
    } else {
        by_hand::<false>(start, reply)
    }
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
    let installed = |settings, sign_magnitude| Installed {
        meter: Meter::new(settings).expect("the settings are valid"),
        sign_magnitude,
    };
    let given = |format| anr::Settings::new().with_sign_format(format);
    let meters = [
        installed(given(SignFormat::TwosComplement), false),
        installed(given(SignFormat::SignMagnitude), true),
        installed(anr::Settings::new(), false),
    ];
    let counts = (0..31).map(|n: i64| if n > 7 && n % 3 == 0 { -977 * n } else { 230_100 + n });
    let reply: Vec<u8> = counts.flat_map(i64::to_be_bytes).collect();
    meters.iter().for_each(|meter| assert_agreement(&WAYS, meter, START, &reply));
    measure("ANR integers", &WAYS, &meters[0], START, &reply);
}
