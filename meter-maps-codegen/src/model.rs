//! The resolved spec: the one model between the front end and every emitter.

use meter_maps_core::descriptor::{Access, By, Descriptor, Expr, Label, Map, Setting};
use meter_maps_core::{Object, Space};

use crate::Report;
use crate::diagnostic::Span;
use crate::input::Numbering;

/// A spec that has passed every check.
#[derive(Debug)]
pub struct Spec {
    pub(crate) map: &'static Map,
    pub(crate) numbering: Numbering,
    /// One for each of the map's points, in the same order.
    pub(crate) rows: Vec<Row>,
    pub(crate) gaps: Vec<Gap>,
    pub(crate) definitions: Vec<Definition>,
    pub(crate) series: Vec<Series>,
    /// One for each of the profile's settings, in the same order.
    pub(crate) settings: Vec<SettingNotes>,
    pub(crate) formulas: Vec<(&'static str, &'static Expr)>,
    pub(crate) object_notes: Vec<(Object, &'static str)>,
    pub(crate) prose: Prose,
    pub(crate) examples: usize,
    pub(crate) warnings: Report,
}

impl Spec {
    /// The descriptors, just as generated code holds them.
    pub fn map(&self) -> &'static Map {
        self.map
    }

    /// The map's name.
    pub fn name(&self) -> &'static str {
        self.map.profile.name
    }

    /// Each point, with what only documents say about it.
    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    /// How many examples the checks ran.
    pub fn example_count(&self) -> usize {
        self.examples
    }

    /// What looks like a misprint, but may be meant.
    pub fn warnings(&self) -> &Report {
        &self.warnings
    }
}

/// A point, with what only documents say about it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Row {
    /// The point.
    pub point: &'static Descriptor,
    /// Its address as the manual spells it.
    pub reference: String,
    /// A longer remark, or nothing.
    pub note: &'static str,
    pub(crate) form: Form,
    pub(crate) origin: Origin,
}

/// Addresses that hold no point.
#[derive(Clone, Debug)]
pub(crate) struct Gap {
    pub space: Space,
    pub first: u16,
    pub last: u16,
    pub access: By<Access>,
    pub section: &'static str,
    pub reference: String,
    pub note: &'static str,
    pub origin: Origin,
}

/// Where a row stands in the spec.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Origin {
    pub row: Span,
    pub name: Span,
    /// The address, if the row gives one.
    pub at: Option<Span>,
    /// Its place among all points and gaps.
    pub order: usize,
    /// Whether its address is known; an earlier error may have lost it.
    pub placed: bool,
    /// Whether it was read without an error, so that more errors about it would be news.
    pub sound: bool,
}

/// The Rust type of a value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Bool,
    /// The least and greatest value of a Rust integer type.
    Integer(i128, i128),
    /// A type of the runtime, such as `Decimal`, `Voltage` or `Date`.
    Runtime(&'static str),
    /// The most characters.
    Text(usize),
    /// An index into the definitions.
    Defined(usize),
    Array(Box<Form>, u16),
    List(Box<Form>, u16),
}

impl Form {
    /// The form of a list's items; any other form is its own.
    pub fn item(&self) -> &Self {
        match self {
            Self::Array(item, _) | Self::List(item, _) => item,
            _ => self,
        }
    }

    /// The smallest integer type that holds the range, or `Decimal` if none does.
    pub fn integer(least: i128, most: i128) -> Self {
        let ranges = [8, 16, 32, 64].into_iter().flat_map(|bits| {
            let half = 1_i128 << (bits - 1);
            [(0, 2 * half - 1), (-half, half - 1)]
        });
        let mut holding = ranges.filter(|&(low, high)| low <= least && most <= high);
        holding.next().map_or(Self::Runtime("Decimal"), |(low, high)| Self::Integer(low, high))
    }
}

/// An enum, a set of flags or a record, which gets a Rust type of its own.
#[derive(Clone, Debug)]
pub(crate) struct Definition {
    /// Its name in the spec's own style, for documents.
    pub name: String,
    pub rust_name: String,
    pub body: Body,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Body {
    Enum(&'static [Label]),
    Flags(&'static [Label]),
    /// The fields but the gaps.
    Record(Vec<FieldNotes>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct FieldNotes {
    pub name: &'static str,
    pub description: String,
    pub form: Form,
}

/// Points of one type that differ by a number.
#[derive(Clone, Debug)]
pub(crate) struct Series {
    pub name: String,
    pub variable: String,
    /// Each number and the index of its row, by number.
    pub members: Vec<(u16, usize)>,
}

#[derive(Clone, Debug)]
pub(crate) struct SettingNotes {
    pub setting: &'static Setting,
    pub description: String,
    /// The definition of its enum, if it has labels.
    pub definition: Option<usize>,
    pub groups: Vec<(String, Vec<i64>)>,
}

/// What a spec says for people alone.
#[derive(Clone, Debug, Default)]
pub(crate) struct Prose {
    pub manual: String,
    pub about: Vec<String>,
    pub notes: Vec<Note>,
    pub errata: Vec<Erratum>,
    pub assumptions: Vec<String>,
}

#[derive(Clone, Debug)]
pub(crate) struct Note {
    pub title: String,
    pub paragraphs: Vec<String>,
    /// The headings, then the rows, all of one length.
    pub table: Vec<Vec<String>>,
}

#[derive(Clone, Debug)]
pub(crate) struct Erratum {
    pub place: String,
    pub printed: String,
    pub used: String,
    pub why: String,
}
