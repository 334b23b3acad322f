//! `meter-maps import`

use std::io::{self, Read};
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use meter_maps::Space;
use meter_maps::descriptor::Order;
use meter_maps_cli::import::{DecimalMark, Options, Role, Severity, import};
use meter_maps_codegen::input::{Numbering, read_file, suggest};
use meter_maps_codegen::limits::FILE_BYTES;

use crate::failure::{Failure, Result};
use crate::output::{message, print};

/// Make a spec of a vendor's table: CSV, TSV, XLSX or Markdown
#[derive(clap::Args)]
#[command(
    after_help = "The spec goes to stdout, and has passed `check`. What the table leaves open is never guessed.

Examples:
  meter-maps import table.csv --name my-meter --numbering modicon --order CDAB > my-meter.yaml
  meter-maps import map.xlsx --sheet Registers --name my-meter --numbering wire --column Gain=divisor
  meter-maps import table.md --name my-meter --numbering one-based --replace N4=u32 --skip 40-42"
)]
pub struct Args {
    /// The table's file, or - for stdin
    table: PathBuf,
    /// The map's name: lower-case letters, digits, - and _
    #[arg(long)]
    name: String,
    /// How the table writes wire address 0: as 0, as 1, or as 40001 and 30001
    #[arg(long, ignore_case = true, value_parser = named(Numbering::ALL))]
    numbering: Option<Numbering>,
    /// The order of rows that give none: ABCD has the high word first, and CDAB the low word
    #[arg(long, ignore_case = true, value_parser = named(Order::ALL.iter().map(|&o| (o.name(), o))))]
    order: Option<Order>,
    /// The space of rows that give none [default: holding]
    #[arg(long, ignore_case = true, value_parser = named(Space::ALL.iter().map(|&s| (s.name(), s))))]
    space: Option<Space>,
    /// The type of rows that give none
    #[arg(long = "type", value_name = "TYPE")]
    ty: Option<String>,
    /// What stands before a fraction, where the numbers do not show it
    #[arg(long, value_enum, value_name = "MARK")]
    decimal_mark: Option<DecimalMark>,
    #[arg(long, value_name = "HEADING=ROLE", value_parser = column, help = column_help())]
    column: Vec<(String, Role)>,
    /// Read each cell that is just TEXT as MEANING; may be repeated
    #[arg(long, value_name = "TEXT=MEANING", value_parser = pair)]
    replace: Vec<(String, String)>,
    /// Rows to leave out, such as 7,40-42
    #[arg(long, value_name = "ROWS", value_delimiter = ',', value_parser = rows)]
    skip: Vec<RangeInclusive<usize>>,
    /// The sheet of a workbook that has several tables
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
}

pub fn run(args: Args) -> Result {
    let path = args.table.display();
    let bytes = read(&args.table).map_err(|error| format!("{path}: {error}"))?;
    let options = Options {
        name: args.name,
        numbering: args.numbering,
        order: args.order,
        space: args.space,
        ty: args.ty,
        decimal_mark: args.decimal_mark,
        columns: args.column,
        replacements: args.replace,
        skip: args.skip,
        sheet: args.sheet,
    };
    let imported = import(&bytes, &options);
    for problem in &imported.problems {
        let text = format!("{path}: {problem}");
        match problem.severity {
            Severity::Error => message::error(text),
            Severity::Warning => message::warning(text),
            Severity::Note => message::note(text),
        }
        problem.hint.iter().for_each(message::help);
    }
    print(imported.spec.ok_or(Failure::Reported)?)
}

fn read(table: &Path) -> io::Result<Vec<u8>> {
    if table != Path::new("-") {
        return read_file(table);
    }
    let mut bytes = Vec::new();
    io::stdin().take(FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Takes one of some names, which the help and the completions then list.
fn named<T: Copy + Send + Sync + 'static>(
    all: impl IntoIterator<Item = (&'static str, T)>,
) -> impl TypedValueParser<Value = T> {
    let all: Vec<_> = all.into_iter().collect();
    PossibleValuesParser::new(all.iter().map(|&(name, _)| name)).try_map(move |typed| {
        let found = all.iter().find(|(name, _)| name.eq_ignore_ascii_case(&typed));
        found.map(|&(_, value)| value).ok_or("unknown name")
    })
}

fn roles() -> Vec<String> {
    let values = Role::value_variants().iter().filter_map(Role::to_possible_value);
    values.map(|value| value.get_name().into()).collect()
}

fn column_help() -> String {
    let roles = roles().join(", ");
    format!("What a column holds, by its heading or as #3; may be repeated [roles: {roles}]")
}

/// Splits at the last `=`, since a table's text may hold one: `R=0=r`.
fn pair(text: &str) -> std::result::Result<(String, String), String> {
    let (left, right) = text.rsplit_once('=').ok_or("expected two texts with `=` between them")?;
    Ok((left.trim().into(), right.trim().into()))
}

fn column(text: &str) -> std::result::Result<(String, Role), String> {
    let (heading, role) = pair(text)?;
    let unknown = |_| format!("unknown role `{role}`; {}", suggest::hint(&role, roles()));
    Ok((heading, Role::from_str(&role, true).map_err(unknown)?))
}

fn rows(text: &str) -> std::result::Result<RangeInclusive<usize>, &'static str> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    match (first.trim().parse(), last.trim().parse()) {
        (Ok(first), Ok(last)) if first <= last => Ok(first..=last),
        _ => Err("expected a row such as 7, or rows such as 40-42"),
    }
}
