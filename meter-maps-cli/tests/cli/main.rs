//! Runs the built `meter-maps` binary, as a user would.

mod archive;
mod call;
mod check;
mod decode;
mod encode;
mod examples;
mod export;
mod frozen;
mod generate;
mod import;
mod manners;
mod meter;
mod plan;
mod points;
mod read;
mod support;
mod write;
