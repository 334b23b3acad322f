//! Each generator, set up to turn the same registers into a formatted `lib.rs`.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use super::programs::{self, DEVICE_DRIVER};
use super::registers::{self, Types};
use super::usage::Usage;
use crate::Result;

pub struct Generator {
    pub name: String,
    /// `None` for meter-maps.
    pub types: Option<Types>,
    pub folder: PathBuf,
    /// What its output needs, as lines of a manifest.
    pub dependencies: String,
    steps: Vec<Command>,
}

impl Generator {
    /// meter-maps first, then the peers.
    pub fn all() -> Result<Vec<Self>> {
        let mut all = vec![Self::meter_maps(registers::COUNT)?];
        for peer in [Self::device_driver, Self::svd2rust] {
            all.extend([peer(Types::Shared)?, peer(Types::PerRegister)?]);
        }
        Ok(all)
    }

    pub fn meter_maps(points: usize) -> Result<Self> {
        let folder = programs::scratch(&format!("meter-maps-{points}"))?;
        fs::write(folder.join("registers.yaml"), registers::yaml(points))?;
        let mut generate = Command::new(programs::ours("generate")?);
        generate.args(["registers.yaml", "lib.rs"]);
        let (name, dependencies) = ("meter-maps".into(), programs::meter_maps(&[])?);
        Ok(Self { name, types: None, folder, dependencies, steps: vec![generate] })
    }

    /// It formats with prettyplease, as meter-maps does.
    fn device_driver(types: Types) -> Result<Self> {
        let mut ddc = Command::new(programs::ddc()?);
        ddc.args(["build", "--source", "registers.ddsl", "--output", "lib.rs", "rust"]);
        let dependency = format!("device-driver = \"={DEVICE_DRIVER}\"");
        let peer = Self::peer("device-driver", types, dependency, vec![ddc])?;
        fs::write(peer.folder.join("registers.ddsl"), registers::ddsl(types))?;
        Ok(peer)
    }

    /// It writes one long line, and its manual has rustfmt follow it.
    fn svd2rust(types: Types) -> Result<Self> {
        let (mut svd2rust, mut rustfmt) =
            (Command::new(programs::svd2rust()?), Command::new("rustfmt"));
        svd2rust.args("-i registers.svd --target none --edition 2024 --log error".split(' '));
        rustfmt.args(["--edition", "2024", "lib.rs"]);
        let dependencies =
            "vcell = \"0.1\"\ncritical-section = { version = \"1\", optional = true }";
        let peer = Self::peer("svd2rust", types, dependencies.into(), vec![svd2rust, rustfmt])?;
        fs::write(peer.folder.join("registers.svd"), registers::svd(types))?;
        Ok(peer)
    }

    fn peer(tool: &str, types: Types, dependencies: String, steps: Vec<Command>) -> Result<Self> {
        let folder = programs::scratch(&format!("{tool}-{}", types as u8))?;
        Ok(Self {
            name: format!("{tool}, {types}"),
            types: Some(types),
            folder,
            dependencies,
            steps,
        })
    }

    /// Writes `lib.rs` anew.
    pub fn run(&mut self) -> Result<Usage> {
        let mut total = Usage::default();
        for step in &mut self.steps {
            total = total.then(Usage::of(step.current_dir(&self.folder))?);
        }
        Ok(total)
    }
}

/// Measures each generator, and prints its row. Gives each peer's time as a multiple of ours.
pub fn compare(mut measure: impl FnMut(&mut Generator) -> Result<Usage>) -> Result<Ratios> {
    let generators = Generator::all()?;
    super::table::head(&["Generator", "CPU seconds", "Ratio", "Peak MiB"]);
    let (mut ours, mut peers) = (None, Vec::new());
    for mut generator in generators {
        let Usage { seconds, mebibytes } = measure(&mut generator)?;
        let ratio = seconds / *ours.get_or_insert(seconds);
        println!("| {} | {seconds:.3} | {ratio:.2} | {mebibytes:.0} |", generator.name);
        peers.extend(generator.types.map(|types| (types, ratio)));
    }
    Ok(Ratios(peers))
}

pub struct Ratios(Vec<(Types, f64)>);

impl Ratios {
    /// That of the fastest peer among those with these types.
    pub fn least(&self, among: &[Types]) -> f64 {
        let ratios = self.0.iter().filter(|(types, _)| among.contains(types));
        ratios.map(|&(_, ratio)| ratio).fold(f64::INFINITY, f64::min)
    }
}
