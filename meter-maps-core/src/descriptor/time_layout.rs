//! How a date or time is packed.

descriptor! {
    /// The order of the parts of a date or time.
    pub struct TimeLayout {
        /// Such as `YY MM DD hh mm ss` or `DD/MM/YY`, or `unix` for seconds since 1970.
        pattern: &'static str,
        /// The first of the hundred years that a two-digit year can mean.
        first_year: u16,
    } optional {}
}

/// Which Rust type a [`TimeLayout`] gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TimeKind {
    /// [`Date`](crate::Date).
    Date,
    /// [`Time`](crate::Time).
    Time,
    /// [`DateTime`](crate::DateTime).
    DateTime,
}

/// One part of a [`TimeLayout`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[doc(hidden)]
pub enum Cell {
    /// `YYYY`.
    Year,
    /// `YY`.
    ShortYear,
    /// `MM`.
    Month,
    /// `DD`.
    Day,
    /// `hh`.
    Hour,
    /// `mm`.
    Minute,
    /// `ss`.
    Second,
    /// `W`: 1 for Monday to 7 for Sunday. It follows from the date, and is ignored when read.
    Weekday,
    /// `__`: written as 0, and ignored when read.
    Unused,
    /// Any other character. Text has a separator here; registers have nothing.
    Mark(char),
}

const TOKENS: [(&str, Cell); 9] = [
    ("YYYY", Cell::Year),
    ("YY", Cell::ShortYear),
    ("MM", Cell::Month),
    ("DD", Cell::Day),
    ("hh", Cell::Hour),
    ("mm", Cell::Minute),
    ("ss", Cell::Second),
    ("W", Cell::Weekday),
    ("__", Cell::Unused),
];

impl Cell {
    /// The characters that it takes in text.
    pub const fn width(self) -> usize {
        match self {
            Self::Year => 4,
            Self::Weekday | Self::Mark(_) => 1,
            _ => 2,
        }
    }
}

impl TimeLayout {
    /// Whether the value is one number, the seconds since 1970.
    pub fn is_unix(self) -> bool {
        self.pattern == "unix"
    }

    /// The parts, in wire order.
    #[doc(hidden)]
    pub fn cells(self) -> impl Iterator<Item = Cell> + Clone {
        let mut rest = self.pattern;
        core::iter::from_fn(move || {
            let token =
                TOKENS.iter().find_map(|&(name, cell)| Some((rest.strip_prefix(name)?, cell)));
            let mut chars = rest.chars();
            let (after, cell) =
                token.or_else(|| chars.next().map(|c| (chars.as_str(), Cell::Mark(c))))?;
            rest = after;
            Some(cell)
        })
    }

    /// Whether it holds a date, a time or both.
    pub fn kind(self) -> TimeKind {
        let has = |wanted| self.cells().any(|cell| cell == wanted);
        match (has(Cell::Day), has(Cell::Hour)) {
            (true, false) => TimeKind::Date,
            (false, true) => TimeKind::Time,
            _ => TimeKind::DateTime,
        }
    }
}
