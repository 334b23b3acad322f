//! Results on stdout, and problems on stderr.

mod cell;
pub mod facts;
pub mod message;
mod rows;
mod table;
pub mod values;
pub mod writes;

use std::io::{self, Write};

pub use cell::{Cell, json_object};
pub use rows::{Format, Rows};

use crate::failure::{Failure, Result};

/// Writes to stdout as it is, and flushes. Unlike `print!`, it does not panic on a closed pipe.
pub fn print(text: impl AsRef<[u8]>) -> Result {
    let mut stdout = io::stdout().lock();
    stdout.write_all(text.as_ref()).and_then(|()| stdout.flush()).map_err(|error| {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
            _ => Failure::new(format!("cannot write the output: {error}")),
        }
    })
}

/// Prints one line for people.
pub fn print_line(line: impl std::fmt::Display) -> Result {
    print(harmless(&line.to_string()) + "\n")
}

/// One line of text that cannot drive a terminal, whatever a spec or a meter put in it.
fn harmless(text: &str) -> String {
    let reorders = |c| matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    text.chars().map(|c| if c.is_control() || reorders(c) { ' ' } else { c }).collect()
}

/// `1 point`, `2 points`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
