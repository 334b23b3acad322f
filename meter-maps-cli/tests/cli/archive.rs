use std::fs;
use std::path::PathBuf;

use serde_json::Value;
use tempfile::TempDir;

use crate::meter::{Fate, Line, Meter, is_write};
use crate::support::{Ran, run};

/// A file to download one archive of a map to.
struct Download {
    archive: &'static str,
    path: PathBuf,
    _folder: TempDir,
}

impl Download {
    fn of(archive: &'static str) -> Self {
        let folder = TempDir::new().unwrap();
        Self { archive, path: folder.path().join("records.jsonl"), _folder: folder }
    }

    fn run(&self, options: &str) -> Ran {
        run(&format!("archive {} --out '{}' --yes {options}", self.archive, self.path.display()))
    }

    fn records(&self) -> Vec<Value> {
        let text = fs::read_to_string(&self.path).unwrap();
        text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    /// The value of each record's last point.
    fn counts(&self) -> Vec<Value> {
        let last =
            |record: &Value| record["points"].as_array().unwrap().last().unwrap()["value"].clone();
        self.records().iter().map(last).collect()
    }
}

const DATED: &str = "logger.yaml dated";
const UNDATED: &str = "logger.yaml undated";

/// What a fresh simulator holds, fetched with `read` and `write` alone.
fn stored(point: &str, advance: &str) -> Vec<Value> {
    let meter = Meter::start("logger.yaml");
    let take = |_| {
        let row =
            run(&format!("read logger.yaml {point} --format json {}", meter.link)).ok().row(point);
        run(&format!("write logger.yaml {advance}=1 --yes {}", meter.link)).ok();
        row["value"].clone()
    };
    (0..3).map(take).collect()
}

/// A line on which the second write meets this fate.
fn failing_second_erase(meter: &Meter, fate: Fate) -> Line {
    let mut fates = [Fate::Passes, fate].into_iter();
    Line::to(meter, move |pdu| {
        is_write(pdu).then(|| fates.next()).flatten().unwrap_or(Fate::Passes)
    })
}

#[test]
fn the_anrs_archives_are_emptied_over_both_protocols() {
    for (map, archive) in
        [("anr-modbus", "anr-modbus harmonics"), ("anr-ascii", "anr-ascii harmonics")]
    {
        let (meter, download) =
            (Meter::start(&format!("{map} --records 2")), Download::of(archive));
        download.run(&meter.link).ok().says("record 2 saved and erased").prints("saved 2 records");
        download.run(&meter.link).ok().says("empty").prints("saved 0 records");
        let records = download.records();
        assert!(records.len() == 2 && records[0]["points"] != records[1]["points"]);
    }
}

#[test]
fn each_record_is_in_the_file_before_its_erase_is_sent() {
    let (meter, download) = (Meter::start("logger.yaml"), Download::of(DATED));
    let (path, mut erases) = (download.path.clone(), 0);
    let line = Line::to(&meter, move |pdu| {
        erases += usize::from(is_write(pdu));
        let saved = fs::read_to_string(&path).unwrap().matches('\n').count();
        if saved == erases { Fate::Passes } else { Fate::RequestLost }
    });
    download.run(&line.link).ok();
    assert_eq!(download.counts(), stored("record_count", "next_record"));
}

#[test]
fn resuming_after_a_lost_erase_or_its_reply_keeps_each_record_once() {
    let expected = stored("record_count", "next_record");
    for fate in [Fate::RequestLost, Fate::ReplyLost] {
        let (meter, download) = (Meter::start("logger.yaml"), Download::of(DATED));
        let line = failing_second_erase(&meter, fate);
        download.run(&line.link).exits(1).says("record 2 is saved, but erasing it failed");
        assert_eq!(line.writes(), 2);
        download.run(&line.link).ok();
        assert_eq!(download.counts(), expected);
    }
}

#[test]
fn an_undated_record_that_may_be_a_twin_is_kept_and_marked() {
    let (meter, download) = (Meter::start("logger.yaml"), Download::of(UNDATED));
    let line = failing_second_erase(&meter, Fate::RequestLost);
    download.run(&line.link).exits(1);
    download.run(&line.link).ok().says("record 3 equals the one before");
    let stored = stored("undated_count", "next_undated");
    assert_eq!(download.counts(), [0, 1, 1, 2].map(|at| stored[at].clone()));
    let marked: Vec<bool> =
        download.records().iter().map(|r| r["same_as_previous"] == true).collect();
    assert_eq!(marked, [false, false, true, false]);
}

#[test]
fn a_meter_that_never_erases_does_not_fill_the_disk() {
    let (meter, download) = (Meter::start("logger.yaml"), Download::of(DATED));
    let line = Line::to(&meter, |pdu| if is_write(pdu) { Fate::Swallowed } else { Fate::Passes });
    download.run(&line.link).exits(1).says("keeps showing the same record");
}

#[test]
fn a_line_cut_short_by_a_crash_is_written_again() {
    let (meter, download) = (Meter::start("logger.yaml"), Download::of(DATED));
    download.run(&format!("{} --count 1", meter.link)).ok();
    let first = fs::read_to_string(&download.path).unwrap();
    fs::write(&download.path, format!("{first}{}", &first[..first.len() / 2])).unwrap();
    download.run(&meter.link).ok().says("unfinished last line");
    assert_eq!(download.counts(), stored("record_count", "next_record"));
}

#[test]
fn nothing_is_erased_unless_it_is_safe() {
    let (meter, download) = (Meter::start("logger.yaml"), Download::of(DATED));
    let line = Line::to(&meter, |_| Fate::Passes);
    let path = download.path.display();
    run(&format!("archive {DATED} --out '{path}' {}", line.link)).exits(1).says("--yes");
    run(&format!("archive logger.yaml datd --out '{path}' --yes {}", line.link))
        .exits(1)
        .says("`dated`?");
    run(&format!("archive {DATED} --out . --yes {}", line.link)).exits(1).says("regular file");

    fs::write(&download.path, "my notes").unwrap();
    download.run(&line.link).exits(1).says("line 1 is no record");
    assert_eq!(fs::read_to_string(&download.path).unwrap(), "my notes");

    let held = fs::File::create(&download.path).unwrap();
    held.lock().unwrap();
    download.run(&line.link).exits(1).says("another download");
    held.unlock().unwrap();
    assert_eq!(line.writes(), 0);
}

#[test]
fn a_record_that_is_read_only_in_part_stays_in_the_meter() {
    let (meter, download) = (Meter::start("anr-modbus"), Download::of("anr-modbus harmonics"));
    let line = Line::to(&meter, |pdu| if pdu[1] == 0x19 { Fate::ReplyLost } else { Fate::Passes });
    download.run(&line.link).exits(1).says("could not be read whole");
    assert_eq!((line.writes(), download.records().len()), (0, 0));
}
