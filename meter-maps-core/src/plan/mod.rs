//! The fewest requests that read a set of points.

mod request;

pub use request::{Request, Run};
