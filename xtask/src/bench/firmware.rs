//! What five ANR points add to a linked `no_std` program. The images are in `bench/firmware`.

use std::fs;
use std::path::Path;
use std::process::Command;

use super::{programs, table};
use crate::Result;
use crate::command::{output, succeed};

const READ: [&str; 5] = [
    "voltage_l1_n",
    "current_l1",
    "power_factor_total",
    "active_power_total",
    "active_energy_import_total",
];

/// Each image, what it reads through, and whether the target is set on it.
const IMAGES: [(&str, &str, bool); 3] = [
    ("points", "typed points", true),
    ("reading", "a derived reading", true),
    ("client", "`Client` and the planner", false),
];

pub fn run() -> Result {
    let folder = programs::firmware()?;
    let spec = meter_maps_codegen::load("specs/anr-modbus.yaml")?;
    let names: Vec<_> = spec.map().points.iter().map(|point| point.name).collect();
    let empty = Image::read(&folder.join("empty"))?;
    table::head(&["Five points through", "Code, bytes", "With constants", "Other points linked"]);
    let (mut largest, mut strays) = (0, 0);
    for (program, through, judged) in IMAGES {
        let image = Image::read(&folder.join(program))?;
        let (code, all) = (image.code - empty.code, image.all - empty.all);
        let others = image.other_points(&names, &empty)?;
        let shown = if others.is_empty() { "none".into() } else { others.join(", ") };
        println!("| {through} | {code} | {all} | {shown} |");
        if judged {
            (largest, strays) = (largest.max(all), strays + others.len());
        }
    }
    table::verdict(
        &format!("under 8 KiB, and none of the other {} points", names.len() - READ.len()),
        format!("{largest} bytes with constants, {strays} other points"),
        largest < 8 << 10 && strays == 0,
    );
    Ok(())
}

struct Image {
    code: u64,
    /// Code, constants and initialised data: what goes into flash.
    all: u64,
    /// The file without its symbols, as text.
    content: String,
}

impl Image {
    fn read(path: &Path) -> Result<Self> {
        succeed(&mut Command::new(path), &format!("{} read wrong values", path.display()))?;
        let hint = "`size` and `strip` come with binutils";
        let sections = output(Command::new("size").arg("-A").arg(path), hint)?;
        let bytes_in = |prefixes: &[&str]| {
            let rows = sections.lines().filter(|row| prefixes.iter().any(|p| row.starts_with(p)));
            rows.filter_map(|row| row.split_whitespace().nth(1)?.parse::<u64>().ok()).sum()
        };
        let stripped = path.with_extension("stripped");
        succeed(Command::new("strip").arg(path).arg("-o").arg(&stripped), hint)?;
        Ok(Self {
            code: bytes_in(&[".text"]),
            all: bytes_in(&[".text", ".rodata", ".data"]),
            content: String::from_utf8_lossy(&fs::read(stripped)?).into_owned(),
        })
    }

    /// A descriptor holds its point's name, so a name that is absent proves the point absent.
    fn other_points(&self, names: &[&'static str], empty: &Self) -> Result<Vec<&'static str>> {
        if let Some(name) = READ.iter().find(|name| !self.content.contains(*name)) {
            return Err(format!("`{name}` is read, yet the search does not find it").into());
        }
        // A short name may be a part of one of the five, or of a word in the C library's start-up.
        let explained = |name| {
            let in_five: usize = READ.iter().map(|read| read.matches(name).count()).sum();
            in_five + empty.content.matches(name).count()
        };
        let others = names.iter().copied().filter(|name| !READ.contains(name));
        Ok(others.filter(|&name| self.content.matches(name).count() > explained(name)).collect())
    }
}
