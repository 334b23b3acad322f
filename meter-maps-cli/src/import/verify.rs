//! Runs the written spec through the checker, and puts what it finds against the table's rows.

use meter_maps_codegen::{Report, compile};

use super::entry::Draft;
use super::problem::{Flaw, Problems};
use super::yaml::Written;

pub(super) fn check(written: &Written, draft: &Draft, problems: &mut Problems) {
    let spec = match compile("the spec", written.text.as_bytes()) {
        Ok(spec) => spec,
        Err(report) => return relay(&report, written, draft, problems),
    };
    relay(spec.warnings(), written, draft, problems);
    let points = draft.entries.iter().filter(|entry| entry.get("name").is_some());
    for (entry, row) in points.zip(spec.rows()) {
        let size = u32::from(row.point.shape.size);
        if let Some(stated) = entry.size.filter(|&stated| stated != size) {
            let ty = entry.get("type").unwrap_or("record");
            let message =
                format!("the row takes {stated} addresses, but its type {ty} takes {size}");
            problems.error(entry.row, Flaw::new(message, "correct the one that is misprinted"));
        }
    }
}

fn relay(report: &Report, written: &Written, draft: &Draft, problems: &mut Problems) {
    // A row that an error has taken out would seem to break the stride of those around it.
    let is_whole = !problems.has_errors();
    for (is_error, message, hint, lines) in report.parts().filter(|part| part.0 || is_whole) {
        let mut rows = lines.iter().filter_map(|line| *written.rows.get(line - 1)?);
        let row = rows.next();
        let message = match rows.find(|&other| Some(other) != row) {
            Some(other) => format!("{message} (see row {other})"),
            None => message.into(),
        };
        let hints = [hint, draft.advice.filter(|_| is_error && message.contains("unknown"))];
        let flaw = match hints.into_iter().flatten().last() {
            Some(hint) => Flaw::new(message, hint),
            None => message.into(),
        };
        if is_error { problems.error(row, flaw) } else { problems.warning(row, flaw) }
    }
}
