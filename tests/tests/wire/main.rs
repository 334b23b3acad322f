//! Frames, masters and simulators, from first byte to last.

mod bench;
mod dnp3;
mod faulty_link;
mod links;
mod masters;
mod round_trip;
mod sessions;
