//! A master's patience.

use std::time::Duration;

/// How long a master waits, and how often it asks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The wait for a reply, beside the time that its bytes take on a serial line. Default: 1 s.
    pub timeout: Duration,
    /// How often a request that is safe to repeat is sent again. Default: 2.
    pub retries: u8,
}

impl Default for Options {
    fn default() -> Self {
        Self { timeout: Duration::from_secs(1), retries: 2 }
    }
}

impl Options {
    /// The same options with this timeout, or with a day if it is longer.
    pub fn with_timeout(self, timeout: Duration) -> Self {
        Self { timeout: timeout.min(Duration::from_hours(24)), ..self }
    }

    /// The same options with so many retries.
    pub fn with_retries(self, retries: u8) -> Self {
        Self { retries, ..self }
    }
}
