//! Frames, masters and simulators, from first byte to last.

mod dnp3;
