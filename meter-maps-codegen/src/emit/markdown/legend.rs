//! How to read the tables: only the terms that this map uses.

use std::collections::{BTreeSet, HashSet};

use meter_maps_core::descriptor::{Access, Effect, Meaning, Narrow, Order, Storage, Type};

use super::page::{Page, joined};
use crate::Spec;

pub(super) fn write(spec: &Spec, page: &mut Page) {
    let shapes = || spec.rows.iter().map(|row| row.point.shape);
    let types = types(spec);
    let mut lines = Vec::new();
    if types.iter().any(|ty| ty.scale.is_some() || !ty.offset.is_zero()) {
        let offset = if types.iter().all(|ty| ty.offset.is_zero()) { "" } else { " + offset" };
        lines.push(format!("A value is the stored count × scale{offset}. Ranges are in its unit."));
    }
    let access = shapes().flat_map(|shape| shape.access.cases());
    let refusing = spec.gaps.iter().flat_map(|gap| gap.access.cases());
    let refusing = refusing.filter(|access| !access.can_be_crossed()).map(|_| Access::Refused);
    lines.extend(explained("Access", access.chain(refusing), access_meaning));
    lines.extend(explained("Types", types.iter().map(|ty| ty.storage), storage_meaning));
    let orders = types.iter().flat_map(|ty| ty.order.cases());
    lines.extend(explained("Byte order", orders, order_meaning));
    let effects = shapes().flat_map(|shape| shape.effects.iter().copied());
    lines.extend(explained("A write", effects, effect_meaning));
    let narrow = || types.iter().flat_map(|ty| ty.narrow.cases());
    if narrow().any(|narrow| narrow != Narrow::Same) {
        lines.push(
            "As 16 bits: what a count means in a 16-bit object. `same` is as in 32 bits; with \
             `span`, 0 (or -32768 if it can be negative) to 32767 stands for the point's range; \
             anything else multiplies the count."
                .into(),
        );
    }
    if !spec.gaps.is_empty() {
        lines.push(
            "A *reserved* row holds no value. A read may cross it unless it is refused.".into(),
        );
    }
    page.list(lines);
}

/// Each type of the map once, with those that they are made of.
pub(super) fn types(spec: &Spec) -> Vec<&'static Type> {
    let mut open: Vec<_> = spec.rows.iter().map(|row| row.point.shape.ty).collect();
    let (mut all, mut seen) = (Vec::new(), HashSet::new());
    while let Some(ty) = open.pop() {
        if !seen.insert(std::ptr::from_ref(ty)) {
            continue;
        }
        all.push(ty);
        match ty.meaning {
            Meaning::Choice(cases) => open.extend(cases.cases()),
            Meaning::List(item, ..) => open.push(item),
            Meaning::Record(fields) => {
                open.extend(fields.iter().filter(|own| !own.name.is_empty()).map(|own| own.ty));
            }
            _ => {}
        }
    }
    all
}

fn explained<T: Ord + Copy + std::fmt::Display>(
    topic: &str,
    used: impl Iterator<Item = T>,
    meaning: fn(T) -> Option<&'static str>,
) -> Option<String> {
    let used: BTreeSet<T> = used.collect();
    let used: Vec<_> = used.into_iter().filter_map(|term| Some((term, meaning(term)?))).collect();
    let terms = used.chunk_by(|(_, own), (_, next)| own == next).map(|alike| {
        let terms = joined(alike.iter().map(|(term, _)| format!("`{term}`")), ", ");
        format!("{terms} {}", alike[0].1)
    });
    Some(joined(terms, "; "))
        .filter(|terms| !terms.is_empty())
        .map(|all| format!("{topic}: {all}."))
}

fn access_meaning(access: Access) -> Option<&'static str> {
    Some(match access {
        Access::Read => "read",
        Access::ReadWrite => "read and write",
        Access::Write => "write only",
        Access::WriteReadsZero => "write only, and reads as zero",
        Access::Zero => "absent, and reads as zero",
        Access::Refused => "absent, and a request that touches it fails",
        _ => return None,
    })
}

fn storage_meaning(storage: Storage) -> Option<&'static str> {
    Some(match storage {
        Storage::U64E9 => "two unsigned 32-bit halves, high × 10^9 + low",
        Storage::I64E9 => "two signed 32-bit halves, high × 10^9 + low",
        Storage::Digits => "a whole number in decimal",
        Storage::Hex => "a whole number in hexadecimal",
        Storage::Decimal => "such as `-10.55`",
        Storage::Metric => "a signed decimal, then a space, `k`, `M` or `G`",
        Storage::Letter => "one character",
        Storage::BitString => "a `0` or `1` for each bit, bit 0 first",
        Storage::Text => "ASCII, with any limit on its length in brackets",
        _ if storage.is_sign_magnitude() => "a sign bit and a magnitude",
        _ if storage.is_bcd() => "binary-coded decimal",
        _ => return None,
    })
}

fn order_meaning(order: Order) -> Option<&'static str> {
    Some(match order {
        Order::Badc => "the two bytes of each register swapped",
        Order::Cdab => "the low register first",
        Order::Dcba => "the least significant byte first",
        _ => return None,
    })
}

fn effect_meaning(effect: Effect) -> Option<&'static str> {
    Some(match effect {
        Effect::Restarts => "the meter",
        Effect::Erases => "stored data",
        Effect::Disconnects => "by changing the meter's address, speed or protocol",
        _ => return None,
    })
}
