//! The frames of each protocol, free of I/O and allocation.

pub mod dnp3;
