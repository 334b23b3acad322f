//! What a program costs. CPU time depends less on other load than the clock does.

use std::process::{Command, ExitStatus};

use wait4::Wait4;

use crate::Result;

const MOST_RUNS: usize = 25;
/// No further run is started once so many CPU seconds are spent.
const BUDGET: f64 = 8.0;

/// Of a process and all that it started.
#[derive(Clone, Copy, Default)]
pub struct Usage {
    /// User and system time.
    pub seconds: f64,
    /// The peak of the largest process.
    pub mebibytes: f64,
}

impl Usage {
    /// Runs a command that may fail.
    pub fn with_status(command: &mut Command) -> Result<(Self, ExitStatus)> {
        let program = command.get_program().display().to_string();
        let ended = command.spawn().map_err(|error| format!("{program}: {error}"))?.wait4()?;
        let seconds = (ended.rusage.utime + ended.rusage.stime).as_secs_f64();
        let mebibytes = ended.rusage.maxrss as f64 / f64::from(1 << 20);
        Ok((Self { seconds, mebibytes }, ended.status))
    }

    /// Runs a command that must succeed.
    pub fn of(command: &mut Command) -> Result<Self> {
        match Self::with_status(command)? {
            (usage, status) if status.success() => Ok(usage),
            (_, status) => Err(format!("{command:?} failed: {status}").into()),
        }
    }

    /// The quickest of several runs.
    pub fn best(mut run: impl FnMut() -> Result<Self>) -> Result<Self> {
        let mut best = run()?;
        let mut spent = best.seconds;
        for _ in 1..MOST_RUNS {
            if spent > BUDGET {
                break;
            }
            let usage = run()?;
            spent += usage.seconds;
            if usage.seconds < best.seconds {
                best = usage;
            }
        }
        Ok(best)
    }

    /// Of this, and then another.
    pub fn then(self, next: Self) -> Self {
        Self { seconds: self.seconds + next.seconds, mebibytes: self.mebibytes.max(next.mebibytes) }
    }
}
