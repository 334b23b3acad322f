//! The `meter-maps` command.

fn main() {}
