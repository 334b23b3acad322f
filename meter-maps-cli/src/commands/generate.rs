//! `meter-maps generate`

use std::collections::HashMap;
use std::path::PathBuf;

use meter_maps_codegen::{Files, emit};

use crate::args;
use crate::failure::{self, Failure, Result};
use crate::output::{message, print_line};

const GENERATOR: &str = "`meter-maps generate`";

/// Write each spec's Rust module, manual page and CSV
#[derive(clap::Args)]
#[command(after_help = "Examples:
  meter-maps generate specs/my-meter.yaml --out generated

It writes NAME.rs, NAME.md and NAME.csv, or nothing at all if a spec has an error.")]
pub struct Args {
    /// Paths of YAML specs, or shipped maps' names
    #[arg(required = true, value_name = "SPEC")]
    specs: Vec<PathBuf>,
    /// The folder for the files; it is made if need be
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Write nothing, and fail if a file is missing or out of date
    #[arg(long)]
    check: bool,
}

pub fn run(args: Args) -> Result {
    let files = files(&args).inspect_err(|_| message::note("nothing was written"))?;
    if args.check {
        let stale = files.outdated().into_iter();
        let report =
            |path: &std::path::Path| Err(format!("{} is out of date", path.display()).into());
        failure::all::<()>(stale.map(report))?;
        return print_line("the generated files are up to date");
    }
    let written = files.write().map_err(Failure::new)?;
    files.paths().try_for_each(|path| {
        let outcome = if written.contains(&path) { "wrote" } else { "unchanged" };
        print_line(format!("{outcome} {}", path.display()))
    })
}

fn files(args: &Args) -> Result<Files> {
    let (mut files, mut owners) = (Files::default(), HashMap::new());
    failure::all(args.specs.iter().map(|path| {
        let spec = args::load(path)?;
        message::problems(spec.warnings());
        let name = spec.name();
        if let Some(owner) = owners.insert(name, path) {
            let (owner, path) = (owner.display(), path.display());
            let failure = Failure::new(format!("{owner} and {path} are both named `{name}`"));
            return Err(failure.hint("their files would overwrite each other; change one `name`"));
        }
        emit::facts::check_size(&spec)?;
        let outputs = [
            ("rs", emit::rust(&spec, GENERATOR)),
            ("md", emit::markdown(&spec, GENERATOR)),
            ("csv", emit::csv(&spec)),
        ];
        for (extension, text) in outputs {
            files.add(args.out.join(format!("{name}.{extension}")), text);
        }
        Ok(())
    }))?;
    Ok(files)
}
