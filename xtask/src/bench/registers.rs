//! The same 32-bit registers in each generator's language: a row each, with a name and a description.

use std::fmt;

/// How many the peers are compared on.
pub const COUNT: usize = 2_000;

/// How a peer is told to type the registers.
#[derive(Clone, Copy, PartialEq)]
pub enum Types {
    PerRegister,
    Shared,
}

impl Types {
    pub const ALL: [Self; 2] = [Self::Shared, Self::PerRegister];
}

impl fmt::Display for Types {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::PerRegister => "a type per register",
            Self::Shared => "one shared type",
        })
    }
}

/// A spec. Its points also have a scale and a unit, which the peers cannot state.
pub fn yaml(count: usize) -> String {
    let kinds =
        [("u32", "0.1", "V"), ("u32", "0.001", "A"), ("i32", "1", "W"), ("u32", "10", "Wh")];
    let mut text = String::from("format: 1\nname: registers\nprotocol: modbus\npoints:\n");
    for n in 0..count {
        let (at, (ty, scale, unit)) = (2 * n, kinds[n % kinds.len()]);
        text += &format!(
            "  - {{ at: {at}, name: value_{n}, type: {ty}, scale: {scale}, unit: {unit}, \
             description: Measured value {n} }}\n"
        );
    }
    text
}

/// For device-driver.
pub fn ddsl(types: Types) -> String {
    let fieldset =
        |name: &str| format!("fieldset {name} {{ size-bytes: 4, field value 31:0 -> uint }}");
    let mut text = String::from(
        "device Registers {\n    default-byte-order: BE,\n    register-address-type: u16,\n    \
         default-access: RO,\n",
    );
    for n in 0..COUNT {
        let fields = match types {
            Types::PerRegister => fieldset(&format!("Value{n}Fields")),
            Types::Shared if n == 0 => fieldset("Word"),
            Types::Shared => "Word".into(),
        };
        text += &format!(
            "    /// Measured value {n}\n    register Value{n} {{ address: {}, fields: {fields} }},\n",
            4 * n
        );
    }
    text + "}\n"
}

/// For svd2rust, where `derivedFrom` shares a type.
pub fn svd(types: Types) -> String {
    let fields = "<fields><field><name>VALUE</name><bitRange>[31:0]</bitRange></field></fields>";
    let mut text = String::from(
        "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<device schemaVersion=\"1.3\">\n\
         <name>REGISTERS</name><version>1</version><description>Registers</description>\n\
         <addressUnitBits>8</addressUnitBits><width>32</width><size>32</size>\n\
         <access>read-only</access><resetValue>0</resetValue><resetMask>0xFFFFFFFF</resetMask>\n\
         <peripherals><peripheral><name>METER</name><baseAddress>0x40000000</baseAddress>\n\
         <registers>\n",
    );
    for n in 0..COUNT {
        let shares = types == Types::Shared && n > 0;
        let (derived, fields) = if shares { (" derivedFrom=\"VALUE0\"", "") } else { ("", fields) };
        text += &format!(
            "<register{derived}><name>VALUE{n}</name><description>Measured value {n}</description>\
             <addressOffset>{}</addressOffset>{fields}</register>\n",
            4 * n
        );
    }
    text + "</registers></peripheral></peripherals></device>\n"
}
