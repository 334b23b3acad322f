//! The keys of each kind of mapping in a spec.

type Keys = &'static [&'static str];

pub const SPEC: Keys = &[
    "format",
    "name",
    "protocol",
    "points",
    "title",
    "manual",
    "about",
    "numbering",
    "defaults",
    "types",
    "enums",
    "groups",
    "settings",
    "formulas",
    "link",
    "modbus",
    "dnp3",
    "errors",
    "password",
    "archives",
    "notes",
    "errata",
    "assumptions",
    "examples",
];
/// What places a row, and is not inherited.
pub const ROW: Keys = &["at", "name", "points", "use", "with", "repeat", "stride"];
pub const POINT: Keys = &[
    "description",
    "note",
    "space",
    "section",
    "reference",
    "access",
    "alone",
    "effects",
    "write_function",
    "variation",
    "event_class",
    "control",
];
pub const TYPE: Keys = &[
    "type",
    "scale",
    "offset",
    "unit",
    "min",
    "max",
    "allowed",
    "rollover",
    "unavailable",
    "order",
    "text_order",
    "write_order",
    "bits",
    "length",
    "size",
    "count",
    "as_16_bit",
    "values",
    "flags",
    "time",
    "first_year",
    "fields",
    "decimals",
    "separator",
    "prefix",
];
pub const FIELD: Keys = &["name", "description"];
pub const SETTING: Keys = &[
    "values",
    "groups",
    "unit",
    "min",
    "max",
    "allowed",
    "default",
    "from",
    "detect",
    "description",
];
pub const LINK: Keys =
    &["unit", "master", "baud", "data_bits", "parity", "stop_bits", "restart_time"];
pub const MODBUS: Keys =
    &["functions", "max_read", "over_limit", "whole_values", "diagnostics", "server_id"];
pub const DNP3: Keys =
    &["objects", "functions", "max_request", "max_response", "multi_fragment", "freeze_clears"];
pub const OBJECT: Keys = &["object", "functions", "qualifiers", "default", "space", "note"];
pub const CONTROL: Keys =
    &["codes", "functions", "qualifiers", "count", "on_time", "off_time", "min_pulse"];
pub const ARCHIVE: Keys = &["points", "advance", "empty"];
pub const NOTE: Keys = &["title", "text", "table"];
pub const ERRATUM: Keys = &["where", "printed", "used", "why"];
pub const EXAMPLE: Keys =
    &["source", "settings", "at", "data", "text", "values", "errors", "write", "error"];
