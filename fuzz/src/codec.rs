//! What must hold of the decoder and the encoder, for any point.

use meter_maps::descriptor::{Descriptor, Map, Storage};
use meter_maps::simulator::Simulator;
use meter_maps::{Context, Data, Decimal, Literal, Object, Space, Value, Write};

use crate::Dice;

/// A value that was read is the one that the simulator holds.
pub fn assert_is_simulated(simulator: &Simulator, point: &Descriptor, value: Value<'_>) {
    let held = simulator.value(point.name).expect("it was reported");
    let settings = simulator.settings();
    let bytes = |text: &str| reply(point, text, Context::new(&settings));
    assert_eq!(bytes(&literal(value)), bytes(&held), "{}: read {value} for {held}", point.name);
}

/// Any value that a reply decodes to, once shown, encodes to a reply with the same value.
pub fn check_reply(map: &Map, point: &Descriptor, context: Context<'_>, dice: &mut Dice) {
    let bytes = noise(point, dice);
    let decode = |bytes: &[u8]| {
        let data = data(point, widest_object(point), bytes);
        data.value(map.profile, point, context).map(literal)
    };
    for variation in 1..=6 {
        let data = data(point, Object::new(widest_object(point).group, variation), &bytes);
        drop(data.value(map.profile, point, context).map(literal));
    }
    let Ok(shown) = decode(&bytes) else { return };
    // A field without a value has no literal, and a quote inside a text cannot be escaped.
    if shown.contains('<') || bytes.contains(&b'"') {
        return;
    }
    if let Some(again) = reply(point, &shown, context) {
        assert_eq!(decode(&again), Ok(shown), "{}: {bytes:02X?}, then {again:02X?}", point.name);
    }
}

/// A write that is taken holds the value that was asked for.
pub fn check_write(map: &Map, point: &'static Descriptor, context: Context<'_>, text: &str) {
    let Ok(write) = Write::new(map.profile, point, &Literal(text), context) else { return };
    if point.shape.control.is_some() {
        return;
    }
    let object = write.object().unwrap_or(widest_object(point));
    let written = data(point, object, write.data()).written().value(map.profile, point, context);
    let value = written.unwrap_or_else(|error| panic!("wrote `{text}` as {write:?}: {error}"));
    if let (Value::Number(held, _), Ok(asked)) = (value, text.parse::<Decimal>()) {
        let error = (held.to_f64() - asked.to_f64()).abs();
        assert!(held == asked || error <= asked.to_f64().abs() * 1e-13, "wrote {asked} as {held}");
    }
    let again = Write::new(map.profile, point, &value, context);
    let again = again.unwrap_or_else(|error| panic!("wrote `{text}` as {value}: {error}"));
    let same = data(point, object, again.data()).written().value(map.profile, point, context);
    assert_eq!(same.map(literal), Ok(literal(value)), "wrote `{text}`");
}

fn literal(value: Value<'_>) -> String {
    match value {
        Value::Text(text) => format!("\"{text}\""),
        _ => value.to_string(),
    }
}

fn reply(point: &Descriptor, text: &str, context: Context<'_>) -> Option<Vec<u8>> {
    let (mut bytes, object) = (vec![0; 4096], Some(widest_object(point)));
    let length = point.encode_reply(&Literal(text), context, object, &mut bytes).ok()?;
    bytes.truncate(length);
    Some(bytes)
}

fn widest_object(point: &Descriptor) -> Object {
    match (point.shape.space, point.shape.ty.first_case().storage) {
        (space, _) if space.holds_bits() => Object::new(1, 2),
        (Space::Counter | Space::FrozenCounter, _) => Object::new(20, 1),
        (_, Storage::F32) => Object::new(30, 5),
        (_, Storage::F64) => Object::new(30, 6),
        _ => Object::new(30, 1),
    }
}

fn data<'a>(point: &Descriptor, object: Object, bytes: &'a [u8]) -> Data<'a> {
    let (space, at) = (point.shape.space, point.address);
    match space {
        Space::Holding | Space::Input => Data::registers(space, at, bytes),
        Space::Coil | Space::Discrete => Data::bits(space, at, 1, bytes),
        Space::ReadCode | Space::WriteCode => Data::text(space, at, bytes),
        _ => Data::objects(space, object, at, point.shape.size.into(), bytes),
    }
}

/// Bytes that are likely to mean something, or to lie at an edge.
fn noise(point: &Descriptor, dice: &mut Dice) -> Vec<u8> {
    if matches!(point.shape.space, Space::ReadCode | Space::WriteCode) {
        let alphabet = dice.pick(&[&b"0123456789"[..], b"01", b"0019+-.,kM/: AFN"]);
        return (0..dice.below(14)).map(|_| dice.pick(alphabet)).collect();
    }
    let alphabet = dice.pick(&[&[0, 1, 1, 2, 9][..], &[0, 1, 0x7F, 0x80, 0xFF], b"\x01 19AZ", &[]]);
    let length = (9 * usize::from(point.shape.size)).min(300);
    (0..length)
        .map(|_| if alphabet.is_empty() { dice.byte() } else { dice.pick(alphabet) })
        .collect()
}
