//! `meter-maps import`, mostly as the function behind it.

mod cells;
mod files;
mod guide;
mod manuals;
mod own;
mod rows;
mod text;
mod workbooks;

use meter_maps::descriptor::Order;
use meter_maps_cli::import::{Options, Role, Severity, import};
use meter_maps_codegen::input::Numbering;

/// Wire numbering, and the high word first.
fn wire() -> Options {
    let (numbering, order) = (Some(Numbering::Wire), Some(Order::Abcd));
    Options { name: "my-meter".into(), numbering, order, ..Options::default() }
}

fn modicon() -> Options {
    Options { numbering: Some(Numbering::Modicon), ..wire() }
}

fn with_columns(columns: &[(&str, Role)]) -> Options {
    Options { columns: columns.iter().map(|&(name, role)| (name.into(), role)).collect(), ..wire() }
}

#[track_caller]
fn spec(table: impl AsRef<[u8]>, options: &Options) -> String {
    let imported = import(table.as_ref(), options);
    imported.spec.unwrap_or_else(|| panic!("{:#?}", imported.problems))
}

/// What is between the braces of each row.
#[track_caller]
fn rows(table: impl AsRef<[u8]>, options: &Options) -> Vec<String> {
    let spec = spec(table, options);
    let rows = spec.lines().filter_map(|line| line.trim().strip_prefix("- { ")?.strip_suffix(" }"));
    rows.map(String::from).collect()
}

fn problems(table: impl AsRef<[u8]>, options: &Options, severity: Severity) -> Vec<String> {
    let imported = import(table.as_ref(), options);
    assert_eq!(imported.spec.is_none(), severity == Severity::Error, "{imported:#?}");
    let problems = imported.problems.iter().filter(|problem| problem.severity == severity);
    problems.map(ToString::to_string).collect()
}

/// The errors of a table that must give no spec.
fn errors(table: impl AsRef<[u8]>, options: &Options) -> Vec<String> {
    problems(table, options, Severity::Error)
}

/// The warnings of a table that must give a spec.
fn warnings(table: impl AsRef<[u8]>, options: &Options) -> Vec<String> {
    problems(table, options, Severity::Warning)
}

#[track_caller]
fn refuses(table: impl AsRef<[u8]>, options: &Options, cause: &str) {
    let errors = errors(table, options);
    assert!(errors.iter().any(|error| error.contains(cause)), "no {cause:?} in {errors:#?}");
}
