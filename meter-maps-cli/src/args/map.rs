//! MAP: a shipped map's name, or the path of a spec.

use std::path::{Path, PathBuf};

use meter_maps_codegen::Spec;
use meter_maps_codegen::input::suggest;

use super::{Assignment, Settings};
use crate::failure::{Failure, Result};
use crate::shipped::SPECS;

/// A map, and the settings of one meter.
#[derive(clap::Args)]
pub struct MapArgs {
    /// A shipped map's name, or the path of a YAML spec
    map: PathBuf,
    /// A fact about the installed meter, in engineering units or by label; may be repeated
    #[arg(long, value_name = "KEY=VALUE")]
    set: Vec<Assignment>,
}

impl MapArgs {
    pub fn load(&self) -> Result<(Spec, Settings)> {
        let spec = load(&self.map)?;
        let settings = Settings::parse(spec.map().profile, &self.set)?;
        Ok((spec, settings))
    }
}

/// Loads and checks a map. A shipped name wins over a file, which `./NAME` still reaches.
pub fn load(map: &Path) -> Result<Spec> {
    let typed = map.to_string_lossy();
    if let Some((name, yaml)) = SPECS.iter().find(|(name, _)| *name == typed) {
        return Ok(meter_maps_codegen::compile(name, yaml.as_bytes())?);
    }
    if map.exists() || typed.contains(['/', '\\', '.']) {
        return Ok(meter_maps_codegen::load(map)?);
    }
    let hint = suggest::hint(&typed, SPECS.iter().map(|(name, _)| name));
    Err(Failure::new(format!("`{typed}` is neither a shipped map nor a file")).hint(hint))
}
