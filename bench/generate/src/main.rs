//! `generate SPEC FILE`: checks a spec and writes its formatted Rust, which is all that the peers
//! write.

use std::error::Error;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    let [_, spec, file] = &env::args().collect::<Vec<_>>()[..] else {
        return Err("usage: generate SPEC FILE".into());
    };
    let spec = meter_maps_codegen::load(spec)?;
    Ok(fs::write(file, meter_maps_codegen::emit::rust(&spec, "the benchmark"))?)
}
