//! Running the binary, and looking at what it did.

use std::process::{Command, Output, Stdio};

use serde_json::Value;

/// The binary with these arguments, which are split at spaces outside single quotes. It runs in
/// `tests/cli/specs`, so the small specs there go by their file names.
pub fn command(line: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_meter-maps"));
    command.current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cli/specs"));
    for (position, piece) in line.split('\'').enumerate() {
        match position % 2 {
            0 => command.args(piece.split_whitespace()),
            _ => command.arg(piece),
        };
    }
    for variable in ["METER_MAPS_PASSWORD", "CLICOLOR_FORCE", "NO_COLOR"] {
        command.env_remove(variable);
    }
    command.stdin(Stdio::null());
    command
}

/// Runs the binary to its end; see [`command`].
pub fn run(line: &str) -> Ran {
    command(line).output().unwrap().into()
}

#[derive(Debug)]
pub struct Ran {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl From<Output> for Ran {
    fn from(output: Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self {
            status: output.status.code(),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }
}

impl Ran {
    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, Some(status), "{self:#?}");
        self
    }

    #[track_caller]
    pub fn ok(self) -> Self {
        self.exits(0)
    }

    /// Asserts that stdout holds the text.
    #[track_caller]
    pub fn prints(self, text: &str) -> Self {
        assert!(self.stdout.contains(text), "no {text:?} on stdout: {self:#?}");
        self
    }

    /// Asserts that stderr holds the text.
    #[track_caller]
    pub fn says(self, text: &str) -> Self {
        assert!(self.stderr.contains(text), "no {text:?} on stderr: {self:#?}");
        self
    }

    /// Each line of stdout as JSON.
    pub fn json(&self) -> Vec<Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    /// The JSON row of a point.
    #[track_caller]
    pub fn row(&self, point: &str) -> Value {
        let found = self.json().into_iter().find(|row| row["point"] == point);
        found.unwrap_or_else(|| panic!("no row for {point}: {self:#?}"))
    }

    /// Asserts that neither stream holds the text.
    #[track_caller]
    pub fn hides(self, text: &str) -> Self {
        assert!(
            !self.stdout.contains(text) && !self.stderr.contains(text),
            "{text:?} in {self:#?}"
        );
        self
    }
}
