//! The page and the CSV of each shipped map.
//!
//! docs/devices holds them whole, so a snapshot holds only the start of each table, and a checksum
//! of the rest. Any change still fails here until it is accepted; `git diff docs/devices` shows it.

use std::fs;

use meter_maps_codegen::{emit, load};

use crate::{root, specs_in};

const GENERATOR: &str = "`cargo xtask generate`";

fn abridged(text: &str, is_row: fn(&str) -> bool, kept: usize) -> String {
    const CRC: crc::Crc<u32> = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC);
    let lines: Vec<&str> = text.lines().collect();
    let runs = lines.chunk_by(|line, next| is_row(line) && is_row(next)).map(|run| {
        let Some((shown, rest)) = run.split_at_checked(kept).filter(|(_, rest)| rest.len() > 1)
        else {
            return run.join("\n");
        };
        let checksum = CRC.checksum(rest.join("\n").as_bytes());
        format!("{}\n({} more rows, CRC-32 {checksum:08x})", shown.join("\n"), rest.len())
    });
    runs.collect::<Vec<_>>().join("\n")
}

#[test]
fn each_shipped_map_gives_its_page_and_its_csv() {
    let mut settings = insta::Settings::clone_current();
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    let _bound = settings.bind_to_scope();
    for spec in specs_in("specs").into_iter().map(|path| load(path).unwrap()) {
        let (page, csv) = (emit::shipped_markdown(&spec, GENERATOR), emit::csv(&spec));
        let outputs = [
            ("md", abridged(&page, |line| line.starts_with('|'), 3), page),
            ("csv", abridged(&csv, |_| true, 6), csv),
        ];
        for (extension, short, whole) in outputs {
            let name = format!("{}.{extension}", spec.name());
            let committed = fs::read_to_string(root().join("docs/devices").join(&name)).unwrap();
            assert!(committed == whole, "docs/devices/{name} is out of date; run {GENERATOR}");
            insta::assert_snapshot!(name, short);
        }
    }
}
