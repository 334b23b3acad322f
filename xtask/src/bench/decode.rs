//! Decoding a full reply, against hand-written code. `bench/decode` does the timing.

use std::process::Command;

use super::{programs, table};
use crate::Result;
use crate::command::output;

/// The target is set on this reply. The others are for information.
const JUDGED: &str = "ANR integers";

pub fn run() -> Result {
    let printed = output(&mut Command::new(programs::ours("decode")?), "the decoders disagree")?;
    let timings = printed.lines().map(Timing::parse).collect::<Result<Vec<_>>>()?;
    table::head(&["Reply", "Through", "ns", "By hand, ns", "Ratio", "Allocations"]);
    let (mut worst, mut allocations) = (f64::NAN, 0);
    for [by_hand, ours] in timings.as_chunks().0 {
        let ratio = ours.nanoseconds / by_hand.nanoseconds;
        println!(
            "| {} | {} | {:.1} | {:.1} | {ratio:.2} | {} |",
            ours.reply, ours.way, ours.nanoseconds, by_hand.nanoseconds, ours.allocations
        );
        allocations += ours.allocations;
        if ours.reply == JUDGED {
            worst = worst.max(ratio);
        }
    }
    table::verdict(
        &format!("{JUDGED} within 1.2 times hand-written code, and no allocation"),
        format!("{worst:.2} times, {allocations} allocations"),
        worst <= 1.2 && allocations == 0,
    );
    Ok(())
}

struct Timing<'a> {
    reply: &'a str,
    way: &'a str,
    nanoseconds: f64,
    allocations: u64,
}

impl<'a> Timing<'a> {
    fn parse(line: &'a str) -> Result<Self> {
        let [reply, way, nanoseconds, allocations] = line.split('\t').collect::<Vec<_>>()[..]
        else {
            return Err(format!("bench/decode printed `{line}`").into());
        };
        Ok(Self {
            reply,
            way,
            nanoseconds: nanoseconds.parse()?,
            allocations: allocations.parse()?,
        })
    }
}
