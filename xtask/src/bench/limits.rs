//! `meter-maps check` on the largest and worst files that the limits let through to it.

use std::env::consts::EXE_SUFFIX;
use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::Path;
use std::process::Command;

use meter_maps_codegen::limits::{FILE_BYTES, POINTS};

use super::usage::Usage;
use super::{programs, table};
use crate::Result;
use crate::command::{cargo, succeed, target_folder};

const HEAD: &str = "format: 1\nname: large\nprotocol: modbus\n";
const ONE_POINT: &str = "points: [{ at: 0, name: a, type: u16 }]\n";
const MANY_TYPES: &str =
    "]\npoints: [{ at: 0, repeat: { i: 1..60000 }, name: p<i>, type: u16, max: <i> }]\n";

/// A file: after [`HEAD`], `start`, then pieces up to `count` or the limit of size, then `end`.
struct Case {
    name: &'static str,
    start: &'static str,
    piece: fn(usize) -> String,
    count: usize,
    end: &'static str,
}

const fn filled(
    name: &'static str,
    start: &'static str,
    piece: fn(usize) -> String,
    end: &'static str,
) -> Case {
    Case { name, start, piece, count: usize::MAX, end }
}

const CASES: &[Case] = &[
    Case { count: POINTS, ..filled("200,000 points, a row each", "points:\n", row, "") },
    Case { count: 4, ..filled("200,000 points from repeats", "points:\n", repeat, "") },
    filled("Points past the limit, from repeats", "points:\n", repeat, ""),
    filled("Tiny values", "points: [", |_| "a,".into(), "]"),
    Case {
        count: 3_900_000,
        ..filled("Tiny values, just within their limit", "points: [", |_| "a,".into(), "]")
    },
    filled("Tiny values where a key may stand", "points:\n- [", |_| "a,".into(), "]"),
    filled("Tiny mappings", "points: [", |_| "{},".into(), "]"),
    filled("Anchors", "points:\n", |n| format!("- &{n:x} a\n"), ""),
    filled(
        "Aliases of one row",
        "points:\n- &a { at: 0, name: a, type: u16 }\n",
        |_| "- *a\n".into(),
        "",
    ),
    filled(
        "Aliases of aliases",
        "points:\n- &a0 [a, a]\n",
        |n| format!("- &a{} [*a{n}, *a{n}]\n", n + 1),
        "",
    ),
    filled("Brackets that never close", "points: ", |_| "[".into(), ""),
    filled("Unknown keys", ONE_POINT, |n| format!("k{n:x}: 1\n"), ""),
    filled("One key, again and again", ONE_POINT, |_| "about: a\n".into(), ""),
    filled(
        "An error in every row",
        "points:\n",
        |n| format!("- {{at: {n}, name: p{n}, type: u{n}x}}\n"),
        "",
    ),
    Case {
        count: POINTS,
        ..filled(
            "200,000 points at one address",
            "points:\n",
            |n| format!("- {{at: 0, name: p{n}, type: u16}}\n"),
            "",
        )
    },
    filled("Errors on one long line", "points: [", |n| format!("{{at: x{n}, nme: p}}, "), "]"),
    filled(
        "One long text",
        "points: [{ at: 0, name: a, type: u16 }]\nabout: ",
        |_| "word ".into(),
        "",
    ),
    filled(
        "One long expression",
        "points:\n- at: 0\n  name: a\n  type: u16\n  scale: 1",
        |_| "+1".into(),
        "",
    ),
    filled("Comments", ONE_POINT, |_| "#\n".into(), ""),
    filled(
        "Named types",
        "points: [{ at: 0, name: a, type: u16 }]\ntypes:\n",
        |n| format!(" t{n}: {{type: u16, max: {}}}\n", n % 65_536),
        "",
    ),
    filled(
        "Named enums",
        "points: [{ at: 0, name: a, type: u16 }]\nenums:\n",
        |n| format!(" e{n}: [a, b{n}]\n"),
        "",
    ),
    filled(
        "Formulas",
        "points: [{ at: 0, name: a, type: u16 }]\nformulas:\n",
        |n| format!(" f{n}: 1+{n}\n"),
        "",
    ),
    Case {
        count: 1_990_000,
        ..filled("Keys without values", "points: {", |n| format!("{n:x},"), "}")
    },
    Case {
        count: 2_000_000,
        ..filled(
            "A long list that every point inherits",
            "defaults:\n unavailable: [",
            |n| format!("{},", n % 65_536),
            MANY_TYPES,
        )
    },
    filled(
        "A long text that every point inherits",
        "defaults:\n reference: x",
        |_| "word ".into(),
        MANY_TYPES,
    ),
];

/// Modbus has room for so many points only in all its four spaces together.
const SPACES: [(&str, &str); 4] =
    [("holding", "u16"), ("input", "u16"), ("coil", "bool"), ("discrete", "bool")];

fn row(n: usize) -> String {
    let (at, (space, ty)) = (n % (POINTS / 4), SPACES[n / (POINTS / 4)]);
    format!("  - {{ at: {at}, space: {space}, name: point_{n}, type: {ty} }}\n")
}

fn repeat(n: usize) -> String {
    let ((space, ty), last) = (SPACES[n % 4], POINTS / 4);
    format!(
        "  - {{ at: 0, space: {space}, repeat: {{ i: 1..{last} }}, name: p{n}_<i>, type: {ty} }}\n"
    )
}

impl Case {
    /// Piece by piece, since a child's peak memory counts from its parent's.
    fn write(&self, path: &Path) -> Result {
        let mut file = BufWriter::new(File::create(path)?);
        let mut size = HEAD.len() + self.start.len() + self.end.len();
        write!(file, "{HEAD}{}", self.start)?;
        for piece in (0..self.count).map(self.piece) {
            size += piece.len();
            if size > FILE_BYTES {
                break;
            }
            file.write_all(piece.as_bytes())?;
        }
        write!(file, "{}", self.end)?;
        Ok(file.flush()?)
    }
}

pub fn run() -> Result {
    let mut build = cargo("build --quiet --release --package meter-maps-cli");
    succeed(&mut build, "`meter-maps` does not build")?;
    let program = target_folder()?.join(format!("release/meter-maps{EXE_SUFFIX}"));
    let folder = programs::scratch("limits")?;
    table::head(&["File", "MiB", "Outcome", "CPU seconds", "Peak MiB"]);
    let (mut slowest, mut largest) = (0.0, 0.0);
    for (number, case) in CASES.iter().enumerate() {
        let spec = folder.join(format!("{number}.yaml"));
        case.write(&spec)?;
        let log = File::create(spec.with_extension("log"))?;
        let mut check = Command::new(&program);
        check.arg("check").arg(&spec).stdout(log.try_clone()?).stderr(log);
        let (Usage { seconds, mebibytes }, status) = Usage::with_status(&mut check)?;
        let outcome = match status.code() {
            Some(0) => "accepted",
            Some(1) => "refused",
            _ => return Err(format!("checking {} ended with {status}", spec.display()).into()),
        };
        let size = fs::metadata(&spec)?.len() as f64 / f64::from(1 << 20);
        println!("| {} | {size:.0} | {outcome} | {seconds:.2} | {mebibytes:.0} |", case.name);
        (slowest, largest) = (seconds.max(slowest), mebibytes.max(largest));
    }
    let figure = format!("at most {slowest:.1} seconds and {largest:.0} MiB");
    table::verdict("within 10 seconds and 1 GiB", figure, slowest <= 10.0 && largest <= 1024.0);
    Ok(())
}
