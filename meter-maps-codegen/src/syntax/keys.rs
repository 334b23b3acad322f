//! The keys of each kind of mapping in a spec. The resolver accepts these and no others, and the
//! editor schema is made from the same tables.

use meter_maps_core::descriptor::{Access, Effect, Order, Parity, Protocol, Storage};
use meter_maps_core::{ControlCode, Space, Unit};

use crate::input::Numbering;
use Takes::*;

pub struct Key {
    pub name: &'static str,
    pub is_required: bool,
    pub takes: Takes,
    pub about: &'static str,
}

pub type Keys = &'static [Key];

/// The outward form of a value. Whether it makes sense is for the resolver to say.
pub enum Takes {
    Anything,
    Text,
    Number,
    Bool,
    /// One of these words.
    Word(fn() -> Vec<String>),
    /// One of these words, or a name that the spec defines.
    WordOrName(fn() -> Vec<String>),
    /// A list, or a single item.
    List(&'static Takes),
    /// A mapping whose keys are the user's own.
    ByName(&'static Takes),
    /// A value, or a choice among such values by a setting.
    Choice(&'static str, &'static Takes),
    /// A mapping with the keys of these tables.
    Mapping(&'static [Keys]),
    Labels,
    Row,
    Field,
    /// The keys that a row can inherit.
    Inherited,
}

macro_rules! keys {
    (@required) => { false };
    (@required required) => { true };
    ($($name:literal $($required:ident)?: $takes:expr, $about:literal;)+) => {
        &[$(Key { name: $name, is_required: keys!(@required $($required)?), takes: $takes, about: $about }),+]
    };
}

fn words(all: impl IntoIterator<Item = impl ToString>) -> Vec<String> {
    all.into_iter().map(|word| word.to_string()).collect()
}

fn types() -> Vec<String> {
    let storages = Storage::ALL.iter().filter(|&&storage| storage != Storage::Parts);
    words(storages.map(|storage| storage.name()).chain(["reserved"]))
}

const EXPRESSION: Takes = Choice("expression", &Text);
const NUMBERS: Takes = List(&Number);
const ORDER: Takes = Word(|| words(Order::ALL));
const SPACE: Takes = Word(|| words(Space::ALL));
const UNIT: Takes = Word(|| words(Unit::all()));

pub const SPEC: Keys = keys! {
    "format" required: Number, "The version of the spec format: 1.";
    "name" required: Text, "The map's name, such as `my-meter`. It names the generated files.";
    "protocol" required: Word(|| words(Protocol::ALL)), "What the device speaks.";
    "points" required: List(&Row), "The rows: points, reserved gaps and blocks of rows.";
    "title": Text, "The device's name for people.";
    "manual": Text, "The document that the spec follows.";
    "about": List(&Text), "Paragraphs for the top of the map's page.";
    "numbering": Word(|| words(Numbering::ALL.map(|(name, _)| name))),
        "How `at` counts. Wire address 0 is 0 in `wire`, 1 in `one-based` and 40001 in `modicon`.";
    "defaults": Inherited, "Keys that every row inherits, such as `order`.";
    "types": ByName(&Inherited), "Named types: any keys of a point but `at` and `name`.";
    "enums": ByName(&Labels), "Named labels, which `values` and `flags` can share.";
    "groups": ByName(&List(&Row)), "Named lists of rows, for `use`.";
    "settings": ByName(&Mapping(&[SETTING])),
        "Facts about one installed meter that choose an encoding, a scale or a range.";
    "formulas": ByName(&EXPRESSION), "Named expressions over the settings.";
    "link": Mapping(&[LINK]), "How the meter is reached as it leaves the factory.";
    "modbus": Mapping(&[MODBUS]), "What the device supports of Modbus.";
    "dnp3": Mapping(&[DNP3]), "What the device supports of DNP3.";
    "errors": Labels, "What its Modbus exceptions or ASCII error codes mean.";
    "password": Text, "The point that takes the password before other writes.";
    "archives": ByName(&Mapping(&[ARCHIVE])), "Queues of stored records, by name.";
    "notes": List(&Mapping(&[NOTE])), "Further sections of the map's page.";
    "errata": List(&Mapping(&[ERRATUM])), "Where the spec departs from the manual.";
    "assumptions": List(&Text), "What the spec takes to be so where the manual is silent.";
    "examples": List(&Mapping(&[EXAMPLE])), "Bytes and their values, which `check` runs.";
};

/// What places a row, and is not inherited.
pub const ROW: Keys = keys! {
    "at": List(&Text),
        "The address: `4119`, `0x1000`, `4119-4122`, `+4` from the block's start, or a list with \
         one for each pass. Without it, the row follows the one before.";
    "name": Text, "Lower-case words joined by `_`, such as `voltage_l1_n`.";
    "points": List(&Row), "Makes the row a block. Its other keys are defaults for these rows.";
    "use": Text, "The entry of `groups` that gives this block's rows.";
    "with": ByName(&Anything), "Variables for the rows of the group.";
    "repeat": ByName(&Anything),
        "Variables and their items: `{ phase: [l1, l2, l3], order: 1..25 }`. `<phase>` then stands \
         for the item.";
    "stride": Number, "The addresses from the start of one pass to the start of the next.";
};

pub const POINT: Keys = keys! {
    "description": Text, "A short label for people.";
    "note": Text, "A longer remark for the docs.";
    "space": SPACE, "The table that it is in: by default `holding`, `analog_input` or `read_code`.";
    "section": Text, "The part of the manual. The docs have a table for each.";
    "reference": Text, "How the manual spells an address, such as `AI:%d` or `$%04X`.";
    "access": Choice("access", &Word(|| words(Access::ALL))),
        "`r` (the default), `rw`, `w`, or `w+zero` if it is write-only and reads as zero. Where a \
         model lacks the point: `zero` or `refused`.";
    "alone": Bool, "Whether the address is a key, so that the point must be read by itself.";
    "effects": List(&Word(|| words(Effect::ALL))), "What a write also does.";
    "write_function": Number, "The Modbus function that writes it: 5, 6, 15 or 16.";
    "variation": Text, "The DNP3 object that the manual lists, such as `g30v3`.";
    "event_class": Number, "The DNP3 class of its events, 1 to 3.";
    "control": Mapping(&[CONTROL]), "What a DNP3 binary output takes.";
};

pub const TYPE: Keys = keys! {
    "type": Choice("type", &WordOrName(types)), "How it is stored: a built-in or a named type.";
    "scale": EXPRESSION, "The value of one count, in the unit. A number or an expression.";
    "offset": Number, "What is added after scaling.";
    "unit": UNIT, "The unit of the scaled value, and of its limits.";
    "min": EXPRESSION, "The least value that may be written, in the unit.";
    "max": EXPRESSION, "The greatest value that may be written, in the unit.";
    "allowed": Choice("allowed", &List(&Text)), "The only values or labels that may be written.";
    "rollover": EXPRESSION, "A counter's last value before it starts again, in the unit.";
    "unavailable": NUMBERS, "The counts or bit patterns that mean \"no value\": `0x8000`, `-1`.";
    "order": Choice("order", &ORDER),
        "`ABCD` is big endian, the default. `CDAB` has the low register first, `BADC` swaps the \
         bytes of each register, and `DCBA` does both.";
    "text_order": Choice("order", &ORDER), "The order of text, which `order` never touches.";
    "write_order": ORDER, "The order of numbers and times in a write, where it differs.";
    "bits": Text, "The bits that hold the value: `4` or `6..8`. 0 is the least significant.";
    "length": Text, "The characters of a text, or the bytes of a gap among fields.";
    "size": Number, "The registers or indices of a text or a gap. On other types it is checked.";
    "count": Text, "Makes a list of so many. In an ASCII protocol it may be a range, `1..12`.";
    "as_16_bit": Choice("as_16_bit", &WordOrName(|| words(["same", "span"]))),
        "What a count means in a 16-bit DNP3 object: `same`, `span` (of `min` to `max`), or an \
         expression that multiplies it.";
    "values": Labels, "Makes an enum: `{ 0: none, 1: even }`, a list, or an entry of `enums`.";
    "flags": Labels, "Names the bits: `{ 0: low_battery, 3: tamper }`, or a list from bit 0.";
    "time": Text, "Makes a date or time: a layout such as `YY MM DD hh mm ss`, or `unix`.";
    "first_year": Number, "The first year that `YY` can mean; 2000 by default.";
    "fields": List(&Field), "Makes a record: fields one after another, or ranges of its bits.";
    "decimals": Number, "In an ASCII protocol: the decimal places to write.";
    "separator": Text, "In an ASCII protocol: what stands between fields or items.";
    "prefix": Text, "In an ASCII protocol: the characters before the value, with `?` for any.";
};

pub const FIELD: Keys = keys! {
    "name": Text, "Lower-case words joined by `_`. A reserved gap has none.";
    "description": Text, "A short label for people.";
};

pub const SETTING: Keys = keys! {
    "values": Labels, "Its labels. Without them it is a number.";
    "groups": ByName(&List(&Text)), "Names for several labels at once.";
    "unit": UNIT, "The unit of a number.";
    "min": Number, "The least value.";
    "max": Number, "The greatest value.";
    "allowed": NUMBERS, "The only numbers that it takes.";
    "default": EXPRESSION, "A label or an expression. Give one only where the manual does.";
    "from": Text, "The point that reports it.";
    "detect": Text, "A point that holds a legal value under just one of the labels.";
    "description": Text, "For the docs.";
};

pub const LINK: Keys = keys! {
    "unit": Number, "The meter's address.";
    "master": Number, "The DNP3 master address that the meter answers.";
    "baud": Number, "The baud rate.";
    "data_bits": Number, "7 or 8.";
    "parity": Word(|| words(Parity::ALL)), "The parity.";
    "stop_bits": Number, "1 or 2.";
    "restart_time": Number, "The ms to wait after a write that restarts the meter.";
};

pub const MODBUS: Keys = keys! {
    "functions": NUMBERS, "The function codes that it takes; 1 to 6, 15 and 16 by default.";
    "max_read": Number, "The most registers in one read; 125 by default.";
    "over_limit": Number, "The exception for a longer read; 3 by default.";
    "whole_values": Bool, "Whether it refuses a request that holds only a part of a value.";
    "diagnostics": Labels, "The sub-functions of function 8: `{ 0: return_query_data }`.";
    "server_id": Text, "The data of its reply to function 17, in hex.";
};

pub const DNP3: Keys = keys! {
    "objects": List(&Mapping(&[OBJECT])), "The implementation table.";
    "functions": NUMBERS, "The function codes that take no object.";
    "max_request": Number, "The largest fragment that it takes, in bytes; 2048 by default.";
    "max_response": Number, "The largest fragment that it sends, in bytes; 2048 by default.";
    "multi_fragment": Bool, "Whether a response may take several fragments.";
    "freeze_clears": Bool, "Whether a freeze with clear does clear the counters; true by default.";
};

pub const OBJECT: Keys = keys! {
    "object" required: List(&Text), "One object or several, such as `g30v3`.";
    "functions": NUMBERS, "The functions of requests that may name it; none if it is only sent.";
    "qualifiers": NUMBERS, "The qualifiers of those requests.";
    "default": Bool, "Whether it answers variation 0 and class polls.";
    "space": SPACE, "The space that it reports, where that is not the standard's.";
    "note": Text, "For the docs.";
};

pub const CONTROL: Keys = keys! {
    "codes": List(&Word(|| words(ControlCode::ALL))), "Its operations; the two latches by default.";
    "functions": NUMBERS, "The function codes, where fewer than the implementation table lists.";
    "qualifiers": NUMBERS, "The qualifiers, where fewer than the implementation table lists.";
    "count": Number, "The count that the block must hold.";
    "on_time": Number, "The on time that the block must hold, in ms.";
    "off_time": Number, "The off time that the block must hold, in ms.";
    "min_pulse": Number, "The shortest pulse, in ms.";
};

pub const ARCHIVE: Keys = keys! {
    "points" required: List(&Text), "The points of one record: names, with `*`.";
    "advance" required: ByName(&Anything),
        "`{ POINT: VALUE }`: the write that erases the record and shows the next.";
    "empty" required: NUMBERS, "The error codes that mean there is no record.";
};

pub const NOTE: Keys = keys! {
    "title" required: Text, "Its heading.";
    "text": List(&Text), "Its paragraphs.";
    "table": List(&List(&Text)), "The headings, then the rows.";
};

pub const ERRATUM: Keys = keys! {
    "where": Text, "The place in the manual.";
    "printed" required: Text, "What the manual says.";
    "used" required: Text, "What the spec says instead.";
    "why" required: Text, "The evidence.";
};

pub const EXAMPLE: Keys = keys! {
    "source": Text, "The place in the manual.";
    "settings": ByName(&Text), "The settings that it holds under.";
    "at": Text, "`SPACE:ADDRESS` or `g30v4:INDEX`, always with the wire address.";
    "data": Text, "The bytes as they travel, in hex.";
    "text": Text, "In an ASCII protocol: the characters as they travel.";
    "values": ByName(&Anything), "The value of each point. `~2.45` matches what rounds to 2.45.";
    "errors": ByName(&Text), "For each point without a value, a part of the message.";
    "write": ByName(&Anything), "The values to encode, by point.";
    "error": Text, "A part of the message with which the write is refused.";
};
