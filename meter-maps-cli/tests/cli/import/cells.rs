//! The spellings of one cell: each has one meaning, or is refused.

use meter_maps_cli::import::DecimalMark;

use super::*;

fn table(heading: &str, cell: &str) -> String {
    let mut columns = vec![("Address", "7"), ("Name", "x"), ("Type", "u32")];
    columns.retain(|(own, _)| *own != heading);
    columns.push((heading, cell));
    let (headings, cells): (Vec<_>, Vec<_>) = columns.into_iter().unzip();
    format!("{}\n{}\n", headings.join("\t"), cells.join("\t"))
}

#[track_caller]
fn reads(heading: &str, cases: &[(&str, &str)]) {
    for (cell, keys) in cases {
        let row = format!(" {},", rows(table(heading, cell), &wire())[0]);
        assert!(row.contains(&format!(" {keys},")), "`{cell}` gives{row}");
    }
}

#[track_caller]
fn rejects(heading: &str, cases: &[(&str, &str)]) {
    for (cell, cause) in cases {
        refuses(table(heading, cell), &wire(), cause);
        refuses(table(heading, cell), &wire(), "row 2: ");
    }
}

#[test]
fn addresses() {
    let hex = ["0x1000", "$1000", "1000h", "1000H", "0X1000"].map(|cell| (cell, "at: 0x1000"));
    reads("Address", &hex);
    let cells = ["4119-4120", "4119 – 4120", "4119..4120", "4119 & 4120", "4119 4120", "4,119"];
    reads("Address", &cells.map(|cell| (cell, "at: 4119")));
    rejects(
        "Address",
        &[
            ("4119-4122", "takes 4 addresses, but its type u32 takes 2"),
            ("4319-4222", "ends before it starts"),
            ("100,101", "not an address"),
            ("40001.1", "not an address"),
            ("10A0", "not a decimal address"),
            ("65535", "past the last"),
            ("", "no address"),
        ],
    );
    assert_eq!(
        rows("Address (hex),Name,Type\n1010,x,u16", &wire()),
        ["at: 0x1010, name: x, type: u16"]
    );
    refuses("Address,Name,Type\n40001.0,x,bool", &modicon(), "not an address");
    refuses("Dec,Hex,Name,Type\n17,10,x,u16", &wire(), "row 2: the decimal and the hexadecimal");
}

#[test]
fn the_hint_for_an_unknown_spelling_makes_no_guess() {
    reads("Type", &[("Byte", "type: u8")]);
    rejects("Type", &[("4 byte", "unknown type")]);
    let problems = import(table("Word order", "normal").as_bytes(), &wire()).problems;
    let mut hints = problems.iter().filter_map(|problem| problem.hint.as_ref());
    assert!(hints.any(|hint| hint.ends_with("'normal=MEANING'`, such as `ABCD` or `CDAB`")));
}

#[test]
fn types() {
    for (ours, theirs) in [
        (
            "u32",
            &["UINT32", "uint32_t", "Unsigned 32", "U32", "DWORD", "INT32U", "unsigned long"][..],
        ),
        ("i32", &["Signed 32", "INT32", "S32", "DINT", "32-bit signed integer"]),
        ("u16", &["WORD", "unsigned short", "bitfield16"]),
        ("f32", &["Float", "FLOAT32", "REAL", "IEEE 754 floating point"]),
        ("f64", &["Double", "float 64"]),
        ("i48", &["INT48"]),
        ("u64e9", &["u64e9"]),
        ("bool", &["Boolean", "bit"]),
        ("text, length: 12", &["char[12]"]),
        ("f32, order: CDAB", &["Float (CDAB)"]),
    ] {
        theirs.iter().for_each(|cell| reads("Type", &[(cell, &format!("type: {ours}"))]));
    }
    rejects(
        "Type",
        &[
            ("INT", "does not give its width"),
            ("Integer 32", "does not give its sign"),
            ("STRING(8)", "does not give its length"),
            ("long long", "unknown type"),
            ("unsigned float", "unknown type"),
            ("Float swapped", "unknown type"),
            ("UINT24", "of 24 bits"),
            ("", "no type"),
        ],
    );
}

#[test]
fn a_size_gives_the_width_once_its_unit_is_known() {
    let table = |size| format!("Address,Name,Type,Size\n0,a,Float,{size}\n2,b,Unsigned,4\n");
    assert_eq!(rows(table(2), &wire())[1], "at: 2, name: b, type: u64");
    assert_eq!(rows(table(4), &wire())[1], "at: 2, name: b, type: u32");
    refuses("Address,Name,Type,Size\n2,b,Unsigned,4", &wire(), "registers or bytes");
    let signed = "Address,Name,Type,Length (bytes),Signed\n2,b,Integer,4,yes";
    assert_eq!(rows(signed, &wire()), ["at: 2, name: b, type: i32"]);
    refuses("Address,Name,Type,Signed\n2,b,INT16,no", &wire(), "the sign contradicts");
}

#[test]
fn units() {
    let cases = [("Volts", "V"), ("AMPS", "A"), ("KWH", "kWh"), ("kVArh", "kvarh"), ("[mV]", "mV")];
    let more = [("MWh", "MWh"), ("mWh", "mWh"), ("MVAr", "Mvar"), ("°C", "degC"), ("W hr", "Wh")];
    for (theirs, ours) in cases.into_iter().chain(more) {
        reads("Unit", &[(theirs, &format!("unit: {ours}"))]);
    }
    reads("Unit", &[("0.1 V", "scale: 0.1, unit: V"), ("Hz/100", "scale: 0.01, unit: Hz")]);
    rejects("Unit", &["MWH", "mwh", "MA"].map(|cell| (cell, "milli or mega")));
    rejects("Unit", &[("°F", "unknown unit"), ("V x 10", "unknown unit")]);
    reads("Name", &[("Power [kW]", "name: power, type: u32, unit: kW")]);
    reads("Name", &[("Voltage (A)", "name: voltage_a"), ("Load (min)", "name: load_min")]);
    rejects("Name", &[("ENERGY [MWH]", "milli or mega")]);
    refuses("Address,Name,Type,Unit\n0,Energy [kWh],u16,Wh", &wire(), "two units");
}

#[test]
fn scales_go_the_way_that_the_table_says() {
    let hundredth = ["0.01", "0,01", ".01", "x0.01", "1/100", "/100", "10^-2", "1E-02", "1.00E-2"];
    reads("Scale", &hundredth.map(|cell| (cell, "scale: 0.01")));
    reads("Scale", &[("0.01 Hertz", "scale: 0.01, unit: Hz"), ("1/3", "scale: 1 / 3")]);
    reads("Multiplier", &[("10", "scale: 10"), ("x10", "scale: 10")]);
    reads("Divider", &[("10", "scale: 0.1"), ("4", "scale: 0.25")]);
    rejects(
        "Scale",
        &[
            ("10", "may multiply or divide"),
            ("10.0", "may multiply or divide"),
            ("x100", "multiplied, or that it has been"),
            ("0.1/0.001", "unknown scale"),
            ("-2", "not above zero"),
            ("0", "not above zero"),
        ],
    );
    let mixed = "Address,Name,Type,Scale\n0,a,u16,0.1\n1,b,u16,10\n2,c,u16,1";
    assert_eq!(
        rows(mixed, &wire())[1..],
        ["at: 1, name: b, type: u16, scale: 10", "at: 2, name: c, type: u16"]
    );
    refuses("Address,Name,Type,Scale,Unit\n0,a,u16,0.1,0.1 V", &wire(), "two scales");

    let empty = "Address,Name,Type,Scale,Unit\n0,a,u16,n/a,V\n1,b,u16,,\n2,c,f32,,V";
    assert_eq!(
        warnings(empty, &wire()),
        ["row 2: the row has a unit but no scale, so one count is one unit"]
    );

    refuses(table("Gain", "2"), &wire(), "row 1: the heading `Gain` is ambiguous");
    for (role, scale) in [(Role::Divisor, "0.5"), (Role::Multiplier, "2"), (Role::Exponent, "100")]
    {
        let row = &rows(table("Gain", "2"), &with_columns(&[("gain", role)]))[0];
        assert!(row.ends_with(&format!("scale: {scale}")), "{row}");
    }
}

#[test]
fn a_separator_of_thousands_is_never_guessed() {
    rejects("Multiplier", &[("1,000", "may be 1000 or 1"), ("1.250", "may be 1.25 or 1250")]);
    let table = |other| format!("Address;Name;Type;Multiplier\n0;a;u16;1.250\n1;b;u16;{other}");
    assert!(rows(table("0,1"), &wire())[0].ends_with("scale: 1250"));
    assert!(rows(table("0.1"), &wire())[0].ends_with("scale: 1.25"));
    let comma = Options { decimal_mark: Some(DecimalMark::Comma), ..wire() };
    assert!(rows(table("1"), &comma)[0].ends_with("scale: 1250"));
}

#[test]
fn access_space_and_order() {
    reads("R/W", &[("R/W", "access: rw"), ("Read/Write", "access: rw"), ("WO", "access: w")]);
    reads("Function code", &[("04", "space: input"), ("03/16", "access: rw, write_function: 16")]);
    reads("Register type", &[("Input Registers", "space: input")]);
    reads("Word order", &["CD AB", "low word first", "little"].map(|cell| (cell, "order: CDAB")));
    rejects("Byte order", &[("little endian", "the words alone"), ("1234", "unknown order")]);
    rejects("Access", &[("WR", "unknown access")]);
    refuses("Address,Name,Type,FC\n40001,x,u16,4", &modicon(), "both the holding and the input");
}

#[test]
fn a_range_beside_a_scale_is_only_a_note() {
    reads("Range", &[("1-247", "min: 1, max: 247")]);
    let scaled = "Address,Name,Type,Scale,Min,Max,Access\n0,x,u16,0.1,10,650,rw";
    assert!(rows(scaled, &wire())[0].ends_with("access: rw, note: \"Range: 10 to 650\""));
    assert_eq!(
        warnings(scaled, &wire()),
        ["row 2: the range is kept as a note, and does not limit a write"]
    );
}

#[test]
fn names() {
    for (label, unit, name) in [
        ("Phase Voltage (L1-N)", "V", "voltage_l1_n"),
        ("Total Active Power", "kW", "active_power_total"),
        ("Phase B current", "A", "current_l2"),
        ("Active Energy (Σ, T1, imported)", "kWh", "active_energy_import_total_t1"),
        ("ReactivePower L3", "var", "reactive_power_l3"),
        // Not certain, so not moved.
        ("L1 Voltage", "V", "l1_voltage"),
        ("Total Active Power", "%", "total_active_power"),
        ("Delivered active energy total", "Wh", "delivered_active_energy_total"),
        ("L1 L2 current", "A", "l1_l2_current"),
        ("kWh-", "kWh", "kwh_minus"),
        ("Zähler cos φ", "", "zaehler_cos_phi"),
        ("3-phase flag", "", "point_3_phase_flag"),
        ("Type", "", "type_value"),
        ("Map", "", "map_value"),
        ("电压", "V", "point_7"),
    ] {
        let row = &rows(format!("Address;Name;Type;Unit\n7;{label};u16;{unit}"), &wire())[0];
        assert!(row.starts_with(&format!("at: 7, name: {name}, ")), "{row}");
    }
    let twice = "Address,Name,Type\n0,a,u16\n1,A,u16\n2,a_2,u16";
    assert!(rows(twice, &wire())[1].contains("name: a_3"));
    assert_eq!(warnings(twice, &wire()), ["row 3: `a` is the name of row 2, so this is `a_3`"]);
}
