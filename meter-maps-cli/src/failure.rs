//! Why a command ends early, and with which exit status.

use std::fmt::Display;
use std::process::ExitCode;

use meter_maps_codegen::Report;

use crate::output::message;

pub type Result<T = ()> = std::result::Result<T, Failure>;

/// Why a command ends early.
#[derive(Debug)]
pub enum Failure {
    /// Bad input or a failed operation.
    Error { message: String, hint: Option<String> },
    /// Arguments that do not go together.
    Usage(String),
    /// A spec with errors.
    Spec(Report),
    /// The problems are on stderr already.
    Reported,
    /// Whoever read stdout has seen enough.
    ClosedPipe,
}

impl Failure {
    pub fn new(message: impl Display) -> Self {
        Self::Error { message: message.to_string(), hint: None }
    }

    /// Adds what to do about it.
    pub fn hint(self, hint: impl Display) -> Self {
        match self {
            Self::Error { message, .. } => Self::Error { message, hint: Some(hint.to_string()) },
            other => other,
        }
    }

    /// Prints it on stderr, for a command that goes on.
    pub fn report(&self) {
        match self {
            Self::Error { message, hint } => {
                message::error(message);
                hint.iter().for_each(message::help);
            }
            Self::Usage(message) => message::error(message),
            Self::Spec(report) => message::problems(report),
            Self::Reported | Self::ClosedPipe => {}
        }
    }

    pub fn exit(self) -> ExitCode {
        self.report();
        match self {
            Self::ClosedPipe => ExitCode::SUCCESS,
            Self::Usage(_) => ExitCode::from(2),
            _ => ExitCode::FAILURE,
        }
    }
}

/// The values of all results. If any failed, each failure is reported, not only the first.
pub fn all<T>(results: impl IntoIterator<Item = Result<T>>) -> Result<Vec<T>> {
    let values: Vec<_> =
        results.into_iter().map(|result| result.inspect_err(Failure::report).ok()).collect();
    values.into_iter().collect::<Option<_>>().ok_or(Failure::Reported)
}

/// The failures of many points, reported once for each cause.
#[derive(Default)]
pub struct Tally {
    causes: Vec<Cause>,
}

struct Cause {
    message: String,
    hint: Option<String>,
    points: Vec<&'static str>,
}

impl Tally {
    pub fn add(&mut self, point: &'static str, message: impl Display, hint: Option<String>) {
        let message = message.to_string();
        match self.causes.iter_mut().find(|cause| cause.message == message) {
            Some(cause) if cause.points.last() == Some(&point) => {}
            Some(cause) => cause.points.push(point),
            None => self.causes.push(Cause { message, hint, points: vec![point] }),
        }
    }

    pub fn report(self) -> Result {
        let failures = self.causes.into_iter().map(|Cause { message, hint, points }| {
            let message = match points.len() - 1 {
                0 => format!("{}: {message}", points[0]),
                others => format!("{} and {others} more: {message}", points[0]),
            };
            Err::<(), _>(Failure::Error { message, hint })
        });
        all(failures).map(drop)
    }
}

impl From<Report> for Failure {
    fn from(report: Report) -> Self {
        Self::Spec(report)
    }
}

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self::new(message)
    }
}

impl From<meter_maps::Error> for Failure {
    fn from(error: meter_maps::Error) -> Self {
        Self::new(error)
    }
}
