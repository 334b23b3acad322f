//! A table of points for each section of the manual.

use std::collections::HashMap;

use meter_maps_core::Space;
use meter_maps_core::descriptor::{Access, Protocol};

use super::meanings::Meanings;
use super::page::{Page, text};
use super::phrases;
use super::sheet::{self, Line};
use crate::emit::facts::{Fact, Facts, Flattener};
use crate::model::{Gap, Row, Spec};

/// A point or a gap.
struct Entry<'a> {
    order: usize,
    section: &'static str,
    space: Space,
    first: u16,
    last: u16,
    reference: &'a str,
    line: Line,
}

pub(super) fn write(spec: &Spec, meanings: &mut Meanings<'_>, page: &mut Page) {
    let mut entries: Vec<Entry<'_>> =
        spec.rows.iter().map(|row| point(spec, row, meanings)).collect();
    entries.extend(spec.gaps.iter().map(|own| gap(spec, own)));
    entries.sort_by_key(|entry| entry.order);

    let (mut sections, mut positions) = (Vec::<Vec<Entry<'_>>>::new(), HashMap::new());
    for entry in entries {
        let position = *positions.entry(entry.section).or_insert(sections.len());
        sections.resize_with(sections.len().max(position + 1), Vec::new);
        sections[position].push(entry);
    }
    let is_alone = sections.len() == 1;
    for entries in sections {
        match entries[0].section {
            "" if is_alone => {}
            "" => page.heading(3, "Other points"),
            section => page.heading(3, &text(section)),
        }
        table(spec, entries, page);
    }
}

fn point<'a>(spec: &Spec, row: &'a Row, meanings: &mut Meanings<'_>) -> Entry<'a> {
    let (point, facts) = (row.point, Flattener::new(spec).point(row));
    let meaning = meanings.cell(point.shape.ty, &row.form, &facts, point.is_ever_writable());
    let remarks = phrases::remarks(spec, &facts, point.is_ever_writable());
    Entry {
        order: row.origin.order,
        section: point.shape.source,
        space: point.shape.space,
        first: point.address,
        last: point.last_address(),
        reference: &row.reference,
        line: Line { place: Vec::new(), facts, meaning, remarks },
    }
}

fn gap<'a>(spec: &Spec, gap: &'a Gap) -> Entry<'a> {
    // All that matters of a gap is whether a read may cross it.
    let shown =
        |access: Access| if access.can_be_crossed() { Access::Read } else { Access::Refused };
    let access = Flattener::new(spec).choice(gap.access, |access| Fact::text(shown(access)));
    let facts = [("access", access), ("description", Fact::text(gap.note))];
    let facts = Facts(facts.into_iter().filter_map(|(key, fact)| Some((key, fact?))).collect());
    Entry {
        order: gap.origin.order,
        section: gap.section,
        space: gap.space,
        first: gap.first,
        last: gap.last,
        reference: &gap.reference,
        line: Line { place: Vec::new(), facts, meaning: None, remarks: Vec::new() },
    }
}

fn table(spec: &Spec, entries: Vec<Entry<'_>>, page: &mut Page) {
    let protocol = spec.map.profile.protocol;
    let space =
        Some(entries[0].space).filter(|&first| entries.iter().all(|own| own.space == first));
    let respelled = entries.iter().any(|entry| entry.reference != entry.first.to_string());
    let line = |entry: Entry<'_>| {
        let Entry { first, last, .. } = entry;
        let place = vec![
            if space.is_some() { String::new() } else { format!("`{}`", entry.space) },
            if first == last { first.to_string() } else { format!("{first}–{last}") },
            match protocol {
                _ if respelled => text(entry.reference),
                Protocol::Modbus => format!("0x{first:04X}"),
                Protocol::Ascii => format!("0x{first:02X}"),
                _ => String::new(),
            },
        ];
        Line { place, ..entry.line }
    };
    let lines: Vec<Line> = entries.into_iter().map(line).collect();
    let address = match protocol {
        Protocol::Dnp3 => "Index",
        Protocol::Ascii => "Code",
        _ => "Address",
    };
    let shared = space.map(|space| format!("Space: `{space}`.")).into_iter().collect();
    let headings = ["Space", address, if respelled { "Manual" } else { "Hex" }];
    sheet::write(spec, &headings, &lines, shared, page);
}
