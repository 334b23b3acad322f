//! A few rows of each of the five manuals, in its own layout.

use super::*;

fn replacing(pairs: &[(&str, &str)], options: Options) -> Options {
    Options {
        replacements: pairs.iter().map(|&(from, to)| (from.into(), to.into())).collect(),
        ..options
    }
}

/// Each row up to its description.
fn facts(table: &str, options: &Options) -> Vec<String> {
    let rows = rows(table, options);
    rows.iter().map(|row| row.split(", description").next().unwrap().into()).collect()
}

#[test]
fn ecs() {
    let table = "Register Address\tRegister Tag\tType\tScale\n\
        4116\tNot used\n\
        4119 4122\tActive Energy (L1, T1, imported) [kWh]\tN8\t1/10000\n\
        4267 & 4268\tPhase Voltage (L1-N) [Volt]\tN4\t1/10000";
    assert_eq!(
        facts(table, &replacing(&[("N8", "u64e9"), ("n4", "u32")], wire())),
        [
            "at: 4116, type: reserved",
            "at: 4119, name: active_energy_import_l1_t1, type: u64e9, scale: 0.0001, unit: kWh",
            "at: 4267, name: voltage_l1_n, type: u32, scale: 0.0001, unit: V",
        ]
    );
}

#[test]
fn em133() {
    let table = "Object : Var. ³\tObject : Point\tDescription\tOptions/Range ²\tUnits ²\tType\tR/W\n\
        30:3\tAI:3\tI1 Current\t0-Imax\tU2\tUINT32\tR\n\
        30:4\tAI:23\tFrequency\t0-10000\t×0.01 Hz\tUINT16\tR";
    refuses(table, &wire(), "row 2: unknown unit `U2`");
    assert_eq!(
        facts(table, &replacing(&[("U2", "0.01 A")], wire())),
        [
            "at: 3, name: i1_current, space: analog_input, type: u32, scale: 0.01, unit: A",
            "at: 23, name: frequency, space: analog_input, type: u16, scale: 0.01, unit: Hz",
        ]
    );
}

#[test]
fn a1800() {
    let table = "Register\tDescription\tData Type\tScale (1 Count)\n\
        40002\tLine 1 Current\t\t0.01 Amp\n\
        40051 - 40053\tVAR-hours, received\tINT48\t1 VARHr\n\
        41002 - 41005\tModel String\tSTRING";
    assert_eq!(
        facts(table, &Options { ty: Some("UINT16".into()), ..modicon() }),
        [
            "at: 40002, name: current_l1, type: u16, scale: 0.01, unit: A",
            "at: 40051, name: var_hours_received, type: i48, unit: varh",
            "at: 41002, name: model_string, type: text, length: 8",
        ]
    );
}

#[test]
fn acuvim2() {
    let table = "| Object | Point | Variation | Name | Format | Multiplier | Units |\n|-|-|-|-|-|-|-|\n\
        | 100 | 0 | 1 | Freq_rms | FLOAT | 1.0 | Hz |\n\
        | 30 | 0 | 4 | THD_V1 | UINT16 | 0.01 | None |\n";
    assert_eq!(
        facts(table, &wire()),
        [
            "at: 0, name: freq_rms, space: float, type: f32, unit: Hz",
            "at: 0, name: thd_v1, space: analog_input, type: u16, scale: 0.01",
        ]
    );
    let misprinted =
        format!("{table}| 20 | 0 | 5 | Active_Energy_IMP | UNIT32 | 0.1/0.001 | W hr |");
    let expected = ["row 5: unknown type `UNIT32`", "row 5: unknown scale `0.1/0.001`"];
    assert_eq!(errors(misprinted, &wire()), expected);
}

#[test]
fn anr() {
    let table = "Register HEX\tWord\tReg. (IEEE) HEX\tWord\tDescription\tM.U.\tType\n\
        $1010\t4\t$2008\t2\tLINE VOLTAGE L <sub>1-2</sub>\t[mV]\t(Unsigned)\n\
        $1020\t4\t$2010\t2\tLINE CURRENT L <sub>1</sub>\t[mA]\t(Signed)";
    refuses(table, &wire(), "`Reg. (IEEE) HEX` might change the values");
    assert_eq!(
        facts(table, &with_columns(&[("#3", Role::Ignore), ("#4", Role::Ignore)])),
        [
            "at: 0x1010, name: voltage_l1_l2, type: u64, unit: mV",
            "at: 0x1020, name: current_l1, type: i64, unit: mA",
        ]
    );
}
