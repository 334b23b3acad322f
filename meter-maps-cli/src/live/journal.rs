//! The file that an archive is downloaded to: one JSON object a line, only ever appended to.

use std::fs::{File, TryLockError};
use std::io::{self, BufRead, BufReader, Write};
use std::path::Path;

use serde_json::Value;

use crate::output::{Cell, json_object};

pub struct Journal {
    file: File,
    /// What every line starts with: the map and the archive.
    opening: String,
    pub records: usize,
    /// The bytes of each point of the last record, in hex.
    pub last: Vec<String>,
    /// Whether the file ended in a part of a line, which was dropped.
    pub was_torn: bool,
}

impl Journal {
    /// Opens or creates the file, and holds it against a second download.
    pub fn open(path: &Path, map: &str, archive: &str) -> io::Result<Self> {
        if path.metadata().is_ok_and(|metadata| !metadata.is_file()) {
            return Err(io::Error::other("only a regular file keeps records safe"));
        }
        let file = File::options().read(true).append(true).create(true).open(path)?;
        if let Err(TryLockError::WouldBlock) = file.try_lock() {
            return Err(io::Error::other("another download is writing to it"));
        }
        let names = json_object([("map", &map.into()), ("archive", &archive.into())].into_iter());
        let opening = format!("{},", names.trim_end_matches('}'));
        let mut journal = Self { file, opening, records: 0, last: Vec::new(), was_torn: false };
        journal.resume()?;
        // The last run may have ended between writing a record and syncing it.
        journal.file.sync_all()?;
        if cfg!(unix) {
            File::open(path.canonicalize()?.parent().unwrap_or(path))?.sync_all()?;
        }
        Ok(journal)
    }

    fn resume(&mut self) -> io::Result<()> {
        let mut reader = BufReader::new(self.file.try_clone()?);
        let (mut line, mut length, mut number) = (Vec::new(), 0, 0);
        while reader.read_until(b'\n', &mut line)? > 0 {
            let (ended, opening) = (line.ends_with(b"\n"), self.opening.as_bytes());
            let is_ours = line.starts_with(opening) || opening.starts_with(&line);
            number += 1;
            match data_of(&line).filter(|_| is_ours) {
                Some(data) => (self.records, self.last) = (self.records + 1, data),
                // A record is erased only once its line is whole, so the meter still has this one.
                None if is_ours && !ended => {
                    self.was_torn = true;
                    return self.file.set_len(length);
                }
                None if line.trim_ascii().is_empty() => {}
                None => {
                    return Err(io::Error::other(format!(
                        "line {number} is no record of this archive"
                    )));
                }
            }
            if !ended {
                return self.file.write_all(b"\n");
            }
            length += line.len() as u64;
            line.clear();
        }
        Ok(())
    }

    /// Adds a record, and returns only once it is on the disk. `points` are JSON objects.
    pub fn append(&mut self, time: String, points: &[String], data: Vec<String>) -> io::Result<()> {
        let fields = [
            ("record", Cell::from(self.records + 1)),
            ("saved", time.into()),
            ("same_as_previous", (data == self.last).then_some(true).into()),
        ];
        let fields = json_object(fields.iter().map(|(key, cell)| (*key, cell)));
        let (fields, points) = (fields.trim_matches(['{', '}']), points.join(","));
        let line = format!("{}{fields},\"points\":[{points}]}}\n", self.opening);
        self.file.write_all(line.as_bytes())?;
        self.file.sync_all()?;
        (self.records, self.last) = (self.records + 1, data);
        Ok(())
    }
}

fn data_of(line: &[u8]) -> Option<Vec<String>> {
    let record: Value = serde_json::from_slice(line).ok()?;
    let points = record.get("points")?.as_array()?.iter();
    Some(points.filter_map(|point| Some(point.get("data")?.as_str()?.into())).collect())
}
