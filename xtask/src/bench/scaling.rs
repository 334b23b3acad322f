//! Generating ten times the points.

use super::generators::Generator;
use super::registers::COUNT;
use super::table;
use super::usage::Usage;
use crate::Result;

pub fn run() -> Result {
    let measure = |points| -> Result<Usage> {
        let mut generator = Generator::meter_maps(points)?;
        Usage::best(|| generator.run())
    };
    let (few, many) = (measure(COUNT)?, measure(10 * COUNT)?);
    table::head(&["Points", "CPU seconds", "Peak MiB"]);
    for (points, Usage { seconds, mebibytes }) in [(COUNT, few), (10 * COUNT, many)] {
        println!("| {points} | {seconds:.3} | {mebibytes:.0} |");
    }
    let (time, memory) = (many.seconds / few.seconds, many.mebibytes / few.mebibytes);
    let figure = format!("{time:.1} and {memory:.1} times");
    table::verdict("at most 12 times the time and memory", figure, time.max(memory) <= 12.0);
    Ok(())
}
