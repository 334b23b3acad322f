//! Names, labels, text and numbers that are likely to cause trouble.

/// For points, fields, settings, formulas, enums and named types alike.
pub const NAMES: &str = "a b x1 l1_2 t_1 a_b_c voltage_l1_n option some none ok err result into \
    default copy clone debug eq ne hash partial_eq sized send drop from string vec box_ iterator \
    u8 u16 i64 usize str bool core std alloc meter_maps mm layout map profile shape_0 type_0 \
    labels_0 point points settings settings_value series descriptor device value values values_mut \
    code from_code bits empty contains unlisted error fault decimal text list date union raw safe \
    auto macro_rules self_1 r f de key items parts slot datum name fields serializer visitor fmt \
    len is_empty next neg not add as_ref borrow deref to_string to_owned try_into type_id from_a \
    into_a to_a_mut as_a is_a get set new_1 foo main test cfg format_args derive doc allow inline \
    a_by_n min max round e e1 x0";

pub const LABELS: &[&str] = &[
    "on",
    "off",
    "none",
    "some",
    "self",
    "Self",
    "super",
    "crate",
    "type",
    "true",
    "null",
    "else",
    "0",
    "1",
    "01",
    "1.0",
    "1.10",
    "11.0",
    "-1",
    "1e3",
    "0x10",
    "9600",
    "3P4W",
    "4-20 mA",
    "a b c d",
    "ABC",
    "a_1",
    "a 1",
    "1 a",
    "x-1-2",
    "unknown",
    "unknown(1)",
    "bit1",
    "bit 2",
    "unlisted",
    "empty",
    "bits",
    "output",
    "error",
    "value",
    "default",
    "mode a",
    "mode b",
    "mode c",
    "a mode",
    "é1",
    "µA",
    "a\"b",
    "a\\",
    "*/ a",
    "`a`",
    "[a]",
    "<a>",
    "a: b",
    "a=b",
    "a, b",
    "{a",
    "_a_",
    "a#",
    "a\u{200B}",
];

pub const TEXT: &[&str] = &[
    "plain",
    "\"quoted\"",
    "back\\slash\\",
    "*/ /* //",
    "```",
    "```rust\npanic!()\n```",
    "~~~",
    "    indented",
    "# heading",
    "- item",
    "1. item",
    "> quote",
    "[link]",
    "[`Point`]",
    "[a]: b",
    "<script>",
    "`<T>`",
    "`",
    "a | b",
    "https://example.com",
    "www.example.com",
    "{} {0} %s",
    "=1+1",
    "@a",
    "größe 電力 ⚡",
    "\u{202E}a",
    "a\u{200B}b\u{AD}c\u{2060}",
    "\u{FEFF}",
    "\r\t\0\u{1B}[2J",
    "r#\"",
    "/",
    "!",
    "'a'",
    "#![no_std]",
    "---",
    "[^1]",
    "fn main() {}",
    "",
];

pub const NUMBERS: &[&str] = &[
    "1",
    "2",
    "10",
    "100",
    "0",
    "-1",
    "0.1",
    "0.5",
    "0.001",
    "3",
    "255",
    "0xFF",
    "0x8000",
    "-32768",
    "65535",
    "1e9",
    "18446744073709551615",
    "-9223372036854775808",
    "1e38",
    "1e-38",
    "1e400",
    "99999999999999999999999999999999999999",
];

pub const UNITS: &str =
    "V kV mA W MW var kVA Wh kvarh GVAh Ah Hz s ms min h % deg arcmin degC B KiB m3";

pub const BINARY: &str = "u16 i16 u32 i32 f32 f64 bool u8 i8 u48 i48 u64 i64 sm8 sm16 sm32 sm48 \
    sm64 bcd8 bcd16 bcd32 bcd48 bcd64 u64e9 i64e9";

pub const OBJECTS: &str = "u16 i16 u32 i32 f32 f64 bool";

pub const SPELLED: &str = "digits hex decimal metric letter bool";

pub const TIMES: &[&str] =
    &["unix", "YY MM DD hh mm ss", "DD/MM/YY", "hh:mm", "YYYY-MM-DD W __ hh mm", "hhmmss"];
