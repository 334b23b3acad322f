//! Dates and times.

use meter_maps_core::descriptor::{Cell, Meaning, Storage, TimeKind, TimeLayout, Type};

use super::{Role, Site};
use crate::intern;
use crate::model::Form;
use crate::resolve::Resolver;
use crate::resolve::props::Props;

/// Why a layout cannot describe a date or time in this storage, if it cannot.
fn flaw(layout: TimeLayout, storage: Storage) -> Option<&'static str> {
    let count = |wanted: &[Cell]| layout.cells().filter(|cell| wanted.contains(cell)).count();
    let date = [count(&[Cell::Year, Cell::ShortYear]), count(&[Cell::Month]), count(&[Cell::Day])];
    let time = [count(&[Cell::Hour]), count(&[Cell::Minute]), count(&[Cell::Second])];
    let stray = |cell| matches!(cell, Cell::Mark(mark) if mark.is_ascii_alphanumeric() || !matches!(mark, ' '..='~'));
    if layout.pattern.len() > 48 || layout.cells().any(stray) {
        Some("its parts are YYYY, YY, MM, DD, hh, mm, ss, W and __; or write `unix`")
    } else if !matches!(
        (date, time),
        ([1, 1, 1] | [0, 0, 0], [1, 1, 0 | 1]) | ([1, 1, 1], [0, 0, 0])
    ) {
        Some("a date has YY, MM and DD once each, and a time has hh, mm and perhaps ss")
    } else if count(&[Cell::Weekday]) > date[0] {
        Some("a weekday goes with a date")
    } else if !matches!(
        storage,
        Storage::U8 | Storage::Bcd8 | Storage::U16 | Storage::Bcd16 | Storage::Digits
    ) {
        Some(
            "the `type` is that of one cell: u8, bcd8, u16 or bcd16, or digits in an ASCII protocol",
        )
    } else if storage.bytes() == 1 && count(&[Cell::Year]) > 0 {
        Some("YYYY does not fit in a byte")
    } else {
        None
    }
}

impl Resolver<'_> {
    pub(super) fn time_type(
        &mut self,
        props: &Props,
        storage: Storage,
        site: &Site<'_>,
    ) -> Option<(Type, Form)> {
        let node = props.get("time")?;
        let first_year = props
            .get("first_year")
            .map_or(Some(2000), |year| self.problems.integer(year, 1900..=2100))?;
        let layout = TimeLayout::new(intern::text(self.problems.text(node)?), first_year);
        let flaw = match layout.is_unix() {
            true => (storage.has_fractions() || storage == Storage::Bool)
                .then_some("seconds since 1970 are an integer"),
            false
                if matches!(site.role, Role::Bits(..))
                    || !(site.is_registers() || site.is_spelled()) =>
            {
                Some("only `unix` fits in one number")
            }
            false => flaw(layout, storage),
        };
        if let Some(flaw) = flaw {
            return self.problems.fail(
                node.span,
                format!("`{}` is not a layout for a time here", layout.pattern),
                flaw,
            );
        }
        let mut ty = if layout.is_unix() {
            self.word_type(props, storage, site)?
        } else {
            let size = |cell: Cell| match cell {
                _ if site.is_spelled() => cell.width(),
                Cell::Mark(_) => 0,
                _ => storage.bytes(),
            };
            let size = layout.cells().map(size).sum::<usize>() as u16;
            self.with_orders(Type::new(storage, Meaning::Number, size), props, site)
        };
        ty.meaning = Meaning::Time(layout);
        if layout.is_unix() {
            self.unavailable(&mut ty, props);
        } else if !site.is_spelled()
            && let Some(node) = props.get("unavailable")
        {
            let most = u128::MAX >> 128_u32.saturating_sub(8 * u32::from(ty.size));
            ty.unavailable = intern::slice(&self.problems.integers(node, 0..=most));
        }
        let name = match layout.kind() {
            TimeKind::Date => "Date",
            TimeKind::Time => "Time",
            TimeKind::DateTime => "DateTime",
        };
        Some((ty, Form::Runtime(name)))
    }
}
