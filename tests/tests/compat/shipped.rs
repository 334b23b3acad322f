//! Every released name of the shipped maps is still there, with the same Rust type.

use meter_maps::descriptor::{Descriptor, Map};

fn assert_named(map: &Map, constants: &str, points: impl Iterator<Item = &'static Descriptor>) {
    for (constant, point) in constants.split_whitespace().zip(points) {
        assert_eq!(point.name, constant.to_lowercase());
        assert_eq!(map.point(point.name), Some(point));
    }
}

/// Constants of this type, which are also found by name at run time.
macro_rules! points {
    ($type:ty: $($name:ident)+) => {{
        const POINTS: &[$type] = &[$($name),+];
        assert_named(&MAP, stringify!($($name)+), POINTS.iter().map(|point| point.descriptor()));
    }};
}

macro_rules! series {
    ($type:ty: $($name:ident)+) => {
        const _: &[mm::Series<$type>] = &[$($name),+];
    };
}

macro_rules! setting {
    ($name:ident, $with:ident: $type:ty) => {
        let _: fn(Settings, $type) -> Settings = Settings::$with;
        let _: fn(&Settings) -> Option<$type> = Settings::$name;
        assert!(MAP.profile.setting(stringify!($name)).is_some());
    };
}

/// The variants of an enum, or the constants of flags.
macro_rules! labels {
    ($type:ident: $($name:ident)+) => {
        const _: &[$type] = &[$($type::$name),+];
    };
}

/// Programs build records to write them, so a record cannot gain a field either.
macro_rules! record {
    ($type:ident: $($field:ident: $holds:ty),+) => {
        let _ = |$($field: $holds),+| $type { $($field),+ };
    };
}

macro_rules! maps {
    ($($module:ident)+) => {$(
        #[test]
        fn $module() {
            use meter_maps::{self as mm, $module::*};
            include!(concat!("maps/", stringify!($module), ".in"))
        }
    )+};
}

maps!(a1800_dnp3 a1800_modbus acuvim2_dnp3 anr_ascii anr_modbus ecs_modbus em133_dnp3);
