//! Warns of a numbered table whose last row is out of step. No row follows it to show the stride,
//! but its name says that it belongs to the rows before.

use super::Extent;
use crate::diagnostic::Problems;

pub(super) fn check(extents: &[Extent<'_>], problems: &mut Problems) {
    for (index, window) in extents.windows(4).enumerate() {
        let [first, second, before, row] = window else { continue };
        let Some((at, stride)) = row.origin.at.zip(second.first.checked_sub(first.first)) else {
            continue;
        };
        let ends_run = window.windows(2).all(|pair| continues(&pair[0], &pair[1]))
            && !extents.get(index + 4).is_some_and(|after| continues(row, after));
        if ends_run && second.first + stride == before.first && before.first + stride != row.first {
            problems
                .warning(at, format!("`{}` breaks the even stride of the rows before it", row.name()))
                .label(format!("not {stride} after `{}`, at {}", before.name(), before.reference))
                .hint("if the manual misprints it, correct it and list it under `errata`; if not, list it apart from them");
        }
    }
}

/// Whether `next` has the same name but for a last number that is one higher.
fn continues(row: &Extent<'_>, next: &Extent<'_>) -> bool {
    let numbered = |extent: &Extent<'_>| {
        let point = extent.row.filter(|_| extent.origin.sound)?.point;
        let stem = point.name.trim_end_matches(|c: char| c.is_ascii_digit());
        let number: u16 = point.name[stem.len()..].parse().ok()?;
        (!point.shape.alone).then_some((extent.space, stem, u32::from(number)))
    };
    numbered(row).is_some_and(|(space, stem, n)| numbered(next) == Some((space, stem, n + 1)))
}
