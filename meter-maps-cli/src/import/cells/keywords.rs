//! Access, orders, spaces, function codes and signs.

use meter_maps::Space;
use meter_maps::descriptor::{Access, Order};

use super::{unknown, words};
use crate::import::problem::{Flaw, short};

pub fn access(text: &str) -> Result<Access, Flaw> {
    Ok(match &*words(text).concat() {
        "r" | "ro" | "rd" | "read" | "readonly" => Access::Read,
        "w" | "wo" | "write" | "writeonly" => Access::Write,
        "rw" | "readwrite" | "readandwrite" => Access::ReadWrite,
        // `WR` is "write" to some, and "write and read" to others.
        "wr" if text.contains('/') => Access::ReadWrite,
        "wr0" | "wzero" => Access::WriteReadsZero,
        _ => return Err(unknown("access", text, ["r", "rw"])),
    })
}

/// `of_words` says that the heading speaks of words alone, which settles "little endian".
pub fn order(text: &str, of_words: bool) -> Result<Order, Flaw> {
    let mut words = words(text);
    words.retain(|word| !matches!(&**word, "endian" | "order" | "first"));
    Ok(match &*words.concat() {
        "abcd" | "ab" | "abcdefgh" | "big" | "bigendian" | "be" | "msw" | "mswlsw" | "highword"
        | "highlow" | "hilo" => Order::Abcd,
        "cdab" | "ghefcdab" | "lsw" | "lswmsw" | "lowword" | "lowhigh" | "lohi" | "wordswap"
        | "wordswapped" | "swappedwords" => Order::Cdab,
        "badc" | "ba" | "badcfehg" => Order::Badc,
        "dcba" | "hgfedcba" => Order::Dcba,
        "high" if of_words => Order::Abcd,
        "little" | "littleendian" | "le" | "low" | "swapped" if of_words => Order::Cdab,
        "little" | "littleendian" | "le" | "swapped" => {
            let text = short(text);
            return Err(Flaw::new(
                format!("the order `{text}` may swap the words alone, or the bytes too"),
                format!("give `--replace '{text}=CDAB'` or `--replace '{text}=DCBA'`"),
            ));
        }
        _ => return Err(unknown("order", text, ["ABCD", "CDAB"])),
    })
}

pub fn space(text: &str) -> Result<Space, Flaw> {
    let key = words(text).concat();
    let key = key.trim_end_matches('s').trim_end_matches("register");
    let ours = Space::ALL.iter().find(|space| space.name().replace('_', "") == key);
    Ok(match (key, ours) {
        (_, Some(&space)) => space,
        ("hr" | "4x" | "4xxxx", _) => Space::Holding,
        ("ir" | "3x" | "3xxxx", _) => Space::Input,
        ("discreteinput" | "1x" | "1xxxx", _) => Space::Discrete,
        ("0x" | "0xxxx", _) => Space::Coil,
        _ => return Err(unknown("space", text, ["holding", "input"])),
    })
}

/// The space of a DNP3 object: `30`, `30:3` or `g30v3`.
pub fn object_space(text: &str) -> Result<Space, Flaw> {
    Ok(match words(text).iter().find_map(|word| word.parse::<u8>().ok()) {
        Some(1) => Space::BinaryInput,
        Some(10 | 12) => Space::BinaryOutput,
        Some(20) => Space::Counter,
        Some(21) => Space::FrozenCounter,
        Some(30) => Space::AnalogInput,
        Some(40 | 41) => Space::AnalogOutput,
        Some(100) => Space::Float,
        _ => return Err(unknown("DNP3 object", text, ["20", "30"])),
    })
}

/// What a list of Modbus function codes such as `03/06/16` says of a row.
pub struct Functions {
    /// The spaces that serve it; any will do.
    pub spaces: Vec<Space>,
    pub access: Access,
    /// The only write function that it takes.
    pub only_write: Option<u32>,
}

pub fn functions(text: &str) -> Result<Functions, Flaw> {
    let flaw = || unknown("function code", text, ["3", "4"]);
    let lower = text.to_lowercase();
    let items = lower.split([' ', ',', ';', '/', '&', '+']).map(|i| i.trim_start_matches("fc"));
    let mut codes = Vec::new();
    for item in items.filter(|item| !matches!(*item, "" | "and" | "or")) {
        codes.push(meter_maps_codegen::input::Address::parse(item).ok_or_else(flaw)?.number);
    }
    let space = |code: &u32| match code {
        1 | 5 | 15 => Ok(Space::Coil),
        2 => Ok(Space::Discrete),
        3 | 6 | 16 => Ok(Space::Holding),
        4 => Ok(Space::Input),
        _ => Err(flaw()),
    };
    // Writes first, since only their space takes them.
    codes.sort_by_key(|&code| (code <= 4, code));
    codes.dedup();
    let spaces = codes.iter().map(space).collect::<Result<Vec<_>, _>>()?;
    let (writes, reads) = codes.split_at(codes.partition_point(|&code| code > 4));
    let access = match (reads.is_empty(), writes.is_empty()) {
        (true, true) => return Err(flaw()),
        (true, false) => Access::Write,
        (false, true) => Access::Read,
        (false, false) => Access::ReadWrite,
    };
    Ok(Functions { spaces, access, only_write: (writes.len() == 1).then(|| writes[0]) })
}

/// A cell under the heading `Signed`.
pub fn is_signed(text: &str) -> Result<bool, Flaw> {
    match &*words(text).concat() {
        "yes" | "y" | "true" | "signed" | "s" => Ok(true),
        "no" | "n" | "false" | "unsigned" | "u" => Ok(false),
        _ => Err(unknown("sign", text, ["signed", "unsigned"])),
    }
}
