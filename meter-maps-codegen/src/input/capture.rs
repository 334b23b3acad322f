//! Captured data: bytes in hex, and the place that they came from.

use meter_maps_core::descriptor::{Label, Profile, Protocol};
use meter_maps_core::{Data, Object, Payload, Space};

use super::{Address, suggest};

/// Reads bytes in hex. Spaces, colons, commas, `0x` and either letter case are accepted.
pub fn parse_hex(text: &str) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    for group in text.split(|c: char| c.is_whitespace() || ":,-".contains(c)) {
        let digits = group.replace("0x", "").replace("0X", "");
        let nibbles: Option<Vec<u32>> = digits.chars().map(|digit| digit.to_digit(16)).collect();
        let nibbles = nibbles.ok_or_else(|| format!("`{group}` is not hexadecimal"))?;
        if nibbles.len() % 2 != 0 {
            return Err(format!("`{group}` has an odd number of hex digits; a byte has two"));
        }
        bytes.extend(nibbles.chunks(2).map(|pair| (pair[0] << 4 | pair[1]) as u8));
    }
    Ok(bytes)
}

/// Writes bytes in hex, with `separator` between them.
pub fn hex(bytes: &[u8], separator: &str) -> String {
    bytes.iter().map(|byte| format!("{byte:02X}")).collect::<Vec<_>>().join(separator)
}

/// The data that `bytes` are when they came from a place such as `holding:4267` or `g30v3:6`.
pub fn place_data<'a>(profile: &Profile, place: &str, bytes: &'a [u8]) -> Result<Data<'a>, String> {
    let example = match profile.protocol {
        Protocol::Modbus => "holding:100",
        Protocol::Dnp3 => "g30v3:6",
        _ => "read_code:0x80",
    };
    let malformed = || format!("`{place}` is not a place such as `{example}`");
    let (table, address) = place.split_once(':').ok_or_else(malformed)?;
    let start = Address::parse(address).ok_or_else(malformed)?.number;
    let start = u16::try_from(start).map_err(|_| format!("address {start} is past 65535"))?;
    let data = if profile.protocol == Protocol::Dnp3 {
        objects(profile, Object::from_name(table).ok_or_else(malformed)?, start, bytes)?
    } else {
        let spaces = profile.protocol.spaces();
        let space = spaces.iter().find(|space| space.name().eq_ignore_ascii_case(table));
        let known = || suggest::hint(table, spaces.iter().map(|space| space.name()));
        plain(
            profile,
            *space.ok_or_else(|| format!("unknown space `{table}`: {}", known()))?,
            start,
            bytes,
        )?
    };
    if !data.space().holds_bits() && usize::from(start) + data.count() > 1 << 16 {
        return Err("the data runs past address 65535".into());
    }
    Ok(data)
}

fn plain<'a>(
    profile: &Profile,
    space: Space,
    start: u16,
    bytes: &'a [u8],
) -> Result<Data<'a>, String> {
    match (space, bytes) {
        (Space::WriteCode, _) => Ok(Data::text(space, start, bytes).written()),
        (Space::ReadCode, [b'E', digits @ ..])
            if digits.len() == 3 && digits.iter().all(u8::is_ascii_digit) =>
        {
            let code = digits.iter().fold(0, |code, digit| code * 10 + i64::from(digit - b'0'));
            let name = Label::name_of(profile.errors, code).unwrap_or("unknown");
            Err(format!("the reply is the meter's error E{code:03} ({name})"))
        }
        (Space::ReadCode, _) => Ok(Data::text(space, start, bytes)),
        _ if space.holds_bits() => Ok(Data::bits(space, start, 8 * bytes.len(), bytes)),
        _ if bytes.len().is_multiple_of(2) => Ok(Data::registers(space, start, bytes)),
        _ => Err(format!("{} bytes are not whole registers of two", bytes.len())),
    }
}

fn objects<'a>(
    profile: &Profile,
    object: Object,
    start: u16,
    bytes: &'a [u8],
) -> Result<Data<'a>, String> {
    let listed = profile.dnp3.objects.iter().any(|rule| rule.object == object);
    let carried = object.layout().zip(profile.dnp3.space_of(object)).filter(|_| listed);
    let (layout, space) =
        carried.ok_or_else(|| format!("this device reports no values as {object}"))?;
    let size = layout.bytes(1);
    let count = match layout.payload {
        Payload::PackedBit => 8 * bytes.len(),
        _ if bytes.len().is_multiple_of(size) => bytes.len() / size,
        _ => return Err(format!("{} bytes are not whole {object} objects of {size}", bytes.len())),
    };
    Ok(Data::objects(space, object, start, count, bytes))
}
