//! Any bytes as a vendor's table.

use meter_maps::descriptor::Order;
use meter_maps_cli::import::{DecimalMark, Options, Severity, import};
use meter_maps_codegen::input::Numbering;
use meter_maps_codegen::{Spec, compile, emit};

/// An import gives errors, or else a spec that passes the checks. The CSV of that spec can be
/// imported in turn, and loses nothing.
pub fn check(table: &[u8]) {
    // The last byte chooses the options, so that a plain table is still a good seed.
    let choice = usize::from(table.last().copied().unwrap_or(0));
    let numberings =
        [None, Some(Numbering::Modicon), Some(Numbering::Wire), Some(Numbering::OneBased)];
    let options = Options {
        numbering: numberings[choice % 4],
        decimal_mark: [None, Some(DecimalMark::Comma), None, Some(DecimalMark::Point)]
            [choice / 8 % 4],
        order: (choice < 128).then_some(Order::Abcd),
        ..named()
    };
    let Some(spec) = imported(table, &options) else { return };
    let exported = emit::csv(&spec);
    // A table that leaves the order open gives a choice, which no flat table holds.
    if spec.map().profile.settings.is_empty() {
        let again = imported(exported.as_bytes(), &named());
        let again = again.unwrap_or_else(|| panic!("our own table is refused:\n{exported}"));
        assert_eq!(emit::csv(&again), exported);
    }
}

fn named() -> Options {
    Options { name: "fuzz".into(), ..Options::default() }
}

fn imported(table: &[u8], options: &Options) -> Option<Spec> {
    let imported = import(table, options);
    let failed = imported.problems.iter().any(|problem| problem.severity == Severity::Error);
    assert_eq!(imported.spec.is_none(), failed);
    let yaml = imported.spec?;
    Some(compile("fuzz.yaml", yaml.as_bytes()).unwrap_or_else(|report| panic!("{report}\n{yaml}")))
}
