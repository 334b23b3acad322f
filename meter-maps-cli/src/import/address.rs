//! Addresses, and how a table counts them.

use meter_maps::Space;
use meter_maps_codegen::input::{Address, Numbering};

use super::Options;
use super::cells::plain_dashes;
use super::headings::Column;
use super::layout::Table;
use super::problem::{Flaw, Problems, short};

/// What manuals put between a first and a last address.
const RANGE_MARKS: [&str; 7] = ["...", "..", "…", "-", "~", "&", " to "];

/// How DNP3 manuals say an index's space.
const SPACE_PREFIXES: [(&str, Space); 6] = [
    ("AI", Space::AnalogInput),
    ("AO", Space::AnalogOutput),
    ("BI", Space::BinaryInput),
    ("BO", Space::BinaryOutput),
    ("BC", Space::Counter),
    ("FBC", Space::FrozenCounter),
];

/// What an address cell says.
#[derive(Clone, Copy, Debug)]
pub(super) struct Place {
    pub first: Address,
    pub last: Option<Address>,
    pub space: Option<Space>,
}

impl Place {
    /// In a column that `is_hex`, digits need no `0x`.
    pub fn parse(cell: &str, is_hex: bool) -> Result<Self, Flaw> {
        let text = plain_dashes(cell.trim_start_matches('\'')).replace("\\$", "$");
        let prefixed = text.split_once(':').and_then(|(prefix, rest)| {
            let known = SPACE_PREFIXES.iter().find(|(own, _)| own.eq_ignore_ascii_case(prefix));
            Some((rest, Some(known?.1)))
        });
        let (text, space) = prefixed.unwrap_or((&text, None));
        if let Some(first) = single(text, is_hex) {
            return Ok(Self { first, last: None, space });
        }
        // Text from a PDF loses the dash of `4119 4122`, but `10 17` may be two bytes.
        let spaced = text.split_once(' ').filter(|(first, last)| first.len().min(last.len()) > 3);
        let range = RANGE_MARKS.iter().find_map(|mark| text.split_once(mark)).or(spaced);
        match range.map(|(first, last)| (single(first, is_hex), single(last, is_hex))) {
            Some((Some(first), Some(last))) => Self { first, last: None, space }.ending_at(last),
            _ if !is_hex && single(text, true).is_some() => Err(Flaw::new(
                format!("`{}` is not a decimal address", short(cell)),
                "if the whole column is hexadecimal, give `--column HEADING=hex-address`",
            )),
            _ => Err(Flaw::new(
                format!("`{}` is not an address", short(cell)),
                "write it like `40001`, `0x1000`, `$1000`, `1000h` or `4119-4122`, or `--skip` the row",
            )),
        }
    }

    pub fn ending_at(self, last: Address) -> Result<Self, Flaw> {
        let first = self.first;
        if last.number < first.number || last.hex != first.hex {
            let why = if last.hex == first.hex { "ends before it starts" } else { "is half hex" };
            return Err(Flaw::new(format!("the range {first}-{last} {why}"), "correct the cell"));
        }
        Ok(Self { last: Some(last), ..self })
    }

    /// The addresses in its range.
    pub fn count(&self) -> Option<u32> {
        self.last.map(|last| (last.number - self.first.number).saturating_add(1))
    }
}

fn single(text: &str, is_hex: bool) -> Option<Address> {
    let text = text.trim();
    if is_hex {
        let marked = Address::parse(text).filter(|address| address.hex);
        return marked.or_else(|| Address::parse(&format!("0x{text}")));
    }
    Address::parse(text).or_else(|| {
        // A spreadsheet's `40,001`. In `100,101` the comma may make a list.
        let (thousands, rest) = text.split_once([',', '.', ' ', '\'', '’'])?;
        let [high, low] = [thousands, rest].map(|digits| digits.parse::<u32>().ok());
        let is_grouped = thousands.len() <= 3 && !thousands.starts_with('0') && rest.len() == 3;
        let is_list = thousands.len() == 3 && (1..=4).contains(&low?.wrapping_sub(high?));
        Address::parse(&format!("{thousands}{rest}")).filter(|a| is_grouped && !is_list && !a.hex)
    })
}

pub(super) fn name_of(numbering: Numbering) -> &'static str {
    Numbering::ALL.iter().find(|(_, own)| *own == numbering).map_or("", |(name, _)| name)
}

/// The numbering that the flag or the headings state. The addresses themselves never decide it.
pub(super) fn numbering(
    table: &Table,
    options: &Options,
    problems: &mut Problems,
) -> Option<Numbering> {
    let mut settled = options.numbering;
    for header in &table.headers {
        let column = header.addresses().next()?;
        let heading = short(&column.heading);
        match (Column::numbering(column), settled) {
            (Some(said), Some(other)) if said != other => {
                let (said, other) = (name_of(said), name_of(other));
                let message = format!("the heading `{heading}` says {said} numbering, not {other}");
                problems.error(header.row, message);
                return None;
            }
            (Some(said), _) => settled = Some(said),
            (None, _) if options.numbering.is_some() => {}
            (None, _) => {
                let message =
                    format!("the heading `{heading}` does not say how the addresses count");
                let hint = "give `--numbering wire` if they are sent as printed, `one-based` if 1 \
                    is sent as 0, or `modicon` if 40001 is sent as 0";
                problems.error(header.row, Flaw::new(message, hint));
                return None;
            }
        }
    }
    settled
}
