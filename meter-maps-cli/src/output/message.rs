//! Lines on stderr, in colour only where that is a terminal and `NO_COLOR` is not set.

use std::fmt::Display;
use std::io::{self, Write};

use anstream::{AutoStream, ColorChoice};
use anstyle::AnsiColor;
use meter_maps_codegen::Report;

use super::harmless;

pub fn error(text: impl Display) {
    line("error", AnsiColor::Red, text);
}

pub fn warning(text: impl Display) {
    line("warning", AnsiColor::Yellow, text);
}

pub fn note(text: impl Display) {
    line("note", AnsiColor::Green, text);
}

pub fn help(text: impl Display) {
    line("help", AnsiColor::Cyan, text);
}

/// A spec's errors and warnings, if it has any.
pub fn problems(report: &Report) {
    match AutoStream::choice(&io::stderr()) {
        _ if report.is_empty() => {}
        ColorChoice::Never => write(&format!("{report}\n\n")),
        _ => write(&format!("{}\n\n", report.coloured())),
    }
}

fn line(label: &str, colour: AnsiColor, text: impl Display) {
    let style = colour.on_default().bold();
    write(&format!("{style}{label}:{style:#} {}\n", harmless(&text.to_string())));
}

fn write(text: &str) {
    // With stderr gone, there is nowhere left to complain.
    let _ = anstream::stderr().write_all(text.as_bytes());
}
