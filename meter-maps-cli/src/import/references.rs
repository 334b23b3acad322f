//! Finds the numbering and the patterns that spell the `reference` column of our own CSV.

use std::collections::HashMap;

use meter_maps::Space;
use meter_maps_codegen::input::{Address, Numbering};

pub(super) struct Reference {
    pub space: Space,
    pub wire: u16,
    /// As the manual spells it, or empty.
    pub text: String,
}

/// An `at`, and the `reference` pattern that it needs, if any.
pub(super) type Spelling = (Address, Option<String>);

impl Reference {
    /// Its address in plain decimal.
    pub fn plain(&self, numbering: Numbering) -> Address {
        Address { number: 0, hex: false, digits: 0 }.of_wire(
            numbering,
            self.space,
            self.wire.into(),
        )
    }

    /// Every way to write it so that its reference comes out as the text.
    fn spellings(&self, numbering: Numbering) -> Vec<Spelling> {
        let (text, plain) = (self.text.as_str(), self.plain(numbering));
        let as_printed = Address::parse(text).filter(|printed| {
            printed.of_wire(numbering, self.space, self.wire.into()).to_string() == text
        });
        if text.is_empty() || as_printed.is_some() {
            return vec![(as_printed.unwrap_or(plain), None)];
        }
        let (number, mut spellings) = (plain.number, Vec::new());
        for width in (1..=8).rev() {
            let padding = if width > 1 { format!("0{width}") } else { String::new() };
            for (digits, letter) in
                [(format!("{number:0width$}"), 'd'), (format!("{number:0width$X}"), 'X')]
            {
                let Some((before, after)) = text.rsplit_once(&digits) else { continue };
                let is_digit = |c: char| c.is_ascii_digit();
                if !before.ends_with(is_digit)
                    && !after.starts_with(is_digit)
                    && !before.contains('%')
                {
                    let hex = letter == 'X' && numbering != Numbering::Modicon;
                    let at =
                        if hex { Address { hex, digits: digits.len(), number } } else { plain };
                    spellings.push((at, Some(format!("{before}%{padding}{letter}{after}"))));
                }
            }
        }
        spellings
    }
}

/// The numbering that spells the most references, and for each the commonest spelling that fits.
pub(super) fn spell(references: &[Reference]) -> (Numbering, Vec<Option<Spelling>>) {
    let is_modbus =
        |space| matches!(space, Space::Holding | Space::Input | Space::Coil | Space::Discrete);
    let count = if references.iter().all(|reference| is_modbus(reference.space)) { 3 } else { 2 };
    let fits = |&numbering: &Numbering| {
        references.iter().filter(|one| !one.spellings(numbering).is_empty()).count()
    };
    let numberings = Numbering::ALL[..count].iter().rev().map(|&(_, numbering)| numbering);
    let numbering = numberings.max_by_key(fits).unwrap_or_default();
    let mut uses = HashMap::<Option<String>, usize>::new();
    for (_, pattern) in references.iter().flat_map(|one| one.spellings(numbering)) {
        *uses.entry(pattern).or_default() += 1;
    }
    let commonest = |one: &Reference| {
        one.spellings(numbering).into_iter().max_by_key(|(_, pattern)| uses[pattern])
    };
    (numbering, references.iter().map(commonest).collect())
}
