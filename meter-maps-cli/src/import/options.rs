//! What a user says about a table.

use std::ops::RangeInclusive;

use meter_maps::Space;
use meter_maps::descriptor::Order;
use meter_maps_codegen::input::Numbering;

use super::Role;

/// What the table itself does not say. Each field is a flag of `meter-maps import`.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// The map's name.
    pub name: String,
    /// How the addresses count.
    pub numbering: Option<Numbering>,
    /// The word order of rows that give none.
    pub order: Option<Order>,
    /// The space of rows that give none.
    pub space: Option<Space>,
    /// The type of rows that give none, in any spelling that a cell may have.
    pub ty: Option<String>,
    /// What stands before the fraction of a number.
    pub decimal_mark: Option<DecimalMark>,
    /// Headings, or positions such as `#3`, and what their columns hold.
    pub columns: Vec<(String, Role)>,
    /// The texts of whole cells, and what to read in their place.
    pub replacements: Vec<(String, String)>,
    /// The rows to leave out.
    pub skip: Vec<RangeInclusive<usize>>,
    /// The sheet of a workbook.
    pub sheet: Option<String>,
}

/// What stands before the fraction of a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum DecimalMark {
    /// 1,234.5
    Point,
    /// 1.234,5
    Comma,
}
