//! The enums, flags and records that are too large for a cell.

use meter_maps_core::descriptor::{By, Meaning, Protocol, Storage, Type};

use super::page::{Page, anchor, code, joined, or_empty, text};
use super::phrases;
use super::sheet::{self, Line};
use crate::emit::facts::{Fact, Facts, Flattener, Place};
use crate::model::{Form, Spec};

/// The most characters of labels that stay in a cell.
const LONGEST_LABELS: usize = 48;

struct Entry {
    definition: usize,
    title: String,
    ty: &'static Type,
    /// Its labels or fields. Records of one Rust type may be laid out in several ways.
    body: Fact,
    is_written: bool,
}

/// Collects what the tables link to.
pub(super) struct Meanings<'a> {
    spec: &'a Spec,
    entries: Vec<Entry>,
}

impl<'a> Meanings<'a> {
    pub fn new(spec: &'a Spec) -> Self {
        Self { spec, entries: Vec::new() }
    }

    /// What a table says of a type's labels or fields: the labels if they are few, or else a link.
    pub fn cell(
        &mut self,
        ty: &'static Type,
        form: &Form,
        facts: &Facts,
        is_written: bool,
    ) -> Option<String> {
        match (ty.meaning, form) {
            (Meaning::List(item, ..), _) => self.cell(item, form.item(), facts, is_written),
            (Meaning::Choice(By::Setting(setting, cases)), _) => {
                let flattener = Flattener::new(self.spec);
                let cell = |&(_, case): &(_, &'static Type)| {
                    self.cell(case, form, &flattener.ty(case, form, Place::Part), is_written)
                };
                let cells: Vec<String> = cases.iter().map(cell).collect::<Option<_>>()?;
                if cells.iter().all(|cell| *cell == cells[0]) {
                    return cells.into_iter().next();
                }
                let named = cases.iter().zip(cells).map(|((codes, _), cell)| {
                    format!("{}: {cell}", code(&Fact::case_name(setting, codes)))
                });
                Some(joined(named, "; "))
            }
            (
                Meaning::Enum(_) | Meaning::Flags(_) | Meaning::Record(_),
                &Form::Defined(definition),
            ) => {
                let body = ["values", "flags", "fields"].iter().find_map(|key| facts.get(key))?;
                let short = inline(ty, body).filter(|labels| labels.len() <= LONGEST_LABELS);
                short.or_else(|| Some(self.link(definition, ty, body, is_written)))
            }
            _ => None,
        }
    }

    fn link(
        &mut self,
        definition: usize,
        ty: &'static Type,
        body: &Fact,
        is_written: bool,
    ) -> String {
        let is_same = |entry: &Entry| entry.definition == definition && entry.body == *body;
        let position = self.entries.iter().position(is_same).unwrap_or_else(|| {
            let mut title = self.spec.definitions[definition].rust_name.clone();
            let earlier = self.entries.iter().filter(|own| own.definition == definition).count();
            title.extend((earlier > 0).then(|| format!(" {}", earlier + 1)));
            self.entries.push(Entry { definition, title, ty, body: body.clone(), is_written });
            self.entries.len() - 1
        });
        let entry = &mut self.entries[position];
        entry.is_written |= is_written;
        format!("[{}](#{})", entry.title, anchor(&entry.heading()))
    }

    pub fn write(mut self, page: &mut Page) {
        // A record's fields may add entries.
        let mut position = 0;
        while let Some(entry) = self.entries.get(position) {
            page.heading(3, &entry.heading());
            match &entry.body {
                Fact::Map(labels) => {
                    let is_flags = matches!(entry.ty.meaning, Meaning::Flags(_));
                    let rows =
                        labels.iter().map(|(own, name)| [text(own), code(&name.to_string())]);
                    page.table(&[if is_flags { "Bit" } else { "Code" }, "Label"], rows);
                }
                _ => self.record(entry.ty, Form::Defined(entry.definition), entry.is_written, page),
            }
            position += 1;
        }
    }

    fn record(&mut self, ty: &Type, form: Form, is_written: bool, page: &mut Page) {
        let Meaning::Record(fields) = ty.meaning else { return };
        let (spec, flattener) = (self.spec, Flattener::new(self.spec));
        let in_word = ty.storage != Storage::Parts;
        let in_bytes = !in_word && spec.map.profile.protocol != Protocol::Ascii;
        let mut offset = 0;
        let mut lines = Vec::new();
        for (field, notes) in flattener.fields(fields, &form) {
            let mut facts = flattener.field(ty, field, notes);
            let place = match field.ty.size {
                _ if in_word => or_empty(facts.get("bits")),
                _ if !in_bytes && notes.is_none() => format!("{} wide", field.ty.size),
                _ if !in_bytes => String::new(),
                1 => offset.to_string(),
                size => format!("{offset}–{}", offset + u32::from(size) - 1),
            };
            offset += u32::from(field.ty.size);
            facts.0.retain(|(key, _)| !in_word || *key != "bits");
            let meaning =
                notes.and_then(|notes| self.cell(field.ty, &notes.form, &facts, is_written));
            let remarks = phrases::remarks(spec, &facts, is_written);
            lines.push(Line { place: vec![place], facts, meaning, remarks });
        }
        let place = if in_word {
            "Bits"
        } else if in_bytes {
            "Bytes"
        } else {
            "Characters"
        };
        sheet::write(spec, &[place], &lines, Vec::new(), page);
    }
}

impl Entry {
    fn heading(&self) -> String {
        let kind = match self.ty.meaning {
            Meaning::Enum(_) => "Enum",
            Meaning::Flags(_) => "Flags",
            _ => "Record",
        };
        format!("{kind} {}", self.title)
    }
}

/// The labels of an enum or of flags, on one line.
fn inline(ty: &Type, body: &Fact) -> Option<String> {
    let Fact::Map(labels) = body else { return None };
    let lead = if matches!(ty.meaning, Meaning::Flags(_)) { "bit " } else { "" };
    let label = |(own, name): &(String, Fact)| match name.to_string() {
        name if name == *own && lead.is_empty() => code(&name),
        name => format!("{lead}{} {}", text(own), code(&name)),
    };
    Some(joined(labels.iter().map(label), ", "))
}
