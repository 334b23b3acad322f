//! Putting generated files on disk: all of them whole, or none.

use std::path::{Path, PathBuf};
use std::{env, fs, io, process};

use crate::{Report, emit};

/// Files that are generated together.
#[derive(Clone, Debug, Default)]
pub struct Files(Vec<(PathBuf, String)>);

impl Files {
    /// Adds a file.
    pub fn add(&mut self, path: impl Into<PathBuf>, text: String) {
        self.0.push((path.into(), text));
    }

    /// The path of each file.
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.0.iter().map(|(path, _)| path.as_path())
    }

    /// The paths of the files that are missing on disk, or differ there.
    pub fn outdated(&self) -> Vec<&Path> {
        self.changed().map(|(path, _)| path.as_path()).collect()
    }

    fn changed(&self) -> impl Iterator<Item = &(PathBuf, String)> {
        self.0
            .iter()
            .filter(|(path, text)| !fs::read(path).is_ok_and(|held| held == text.as_bytes()))
    }

    /// Writes the outdated files, and gives their paths. Each is first written in full beside its
    /// place, and none is replaced until all are ready.
    pub fn write(&self) -> io::Result<Vec<&Path>> {
        let mut staged: Vec<(PathBuf, &Path)> = Vec::new();
        let stage_all = self.changed().try_for_each(|(path, text)| {
            let temporary = path.with_added_extension(format!("{}.tmp", process::id()));
            staged.push((temporary.clone(), path));
            stage(path, &temporary, text).map_err(|error| about(path, error))
        });
        let replace = |(temporary, path): &(PathBuf, &Path)| {
            fs::rename(temporary, path).map_err(|error| about(path, error))
        };
        let done = stage_all.and_then(|()| staged.iter().try_for_each(replace));
        if done.is_err() {
            staged.iter().for_each(|(temporary, _)| _ = fs::remove_file(temporary));
        }
        done.map(|()| staged.into_iter().map(|(_, path)| path).collect())
    }
}

fn stage(path: &Path, temporary: &Path, text: &str) -> io::Result<()> {
    if path.is_dir() {
        return Err(io::ErrorKind::IsADirectory.into());
    }
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    fs::write(temporary, text)
}

fn about(path: &Path, error: io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("cannot write {}: {error}", path.display()))
}

/// For a build script: writes a spec's Rust to `OUT_DIR/NAME.rs`, where NAME is the spec's
/// `name`, and has Cargo run the script again when the spec changes.
///
/// ```no_run
/// // In build.rs:
/// meter_maps_codegen::build("specs/my-meter.yaml")?;
/// // In the crate: mod my_meter { include!(concat!(env!("OUT_DIR"), "/my-meter.rs")); }
/// # Ok::<(), meter_maps_codegen::Report>(())
/// ```
pub fn build(spec: impl AsRef<Path>) -> Result<(), Report> {
    let name = spec.as_ref().display().to_string();
    println!("cargo::rerun-if-changed={name}");
    let spec = crate::load(spec)?;
    for line in spec.warnings().to_string().lines() {
        println!("cargo::warning={line}");
    }
    let folder = env::var_os("OUT_DIR")
        .ok_or_else(|| Report::about_file(&name, "OUT_DIR is not set; is this a build script?"))?;
    let mut files = Files::default();
    files.add(
        Path::new(&folder).join(format!("{}.rs", spec.name())),
        emit::rust(&spec, "the build script"),
    );
    files.write().map(drop).map_err(|error| Report::about_file(&name, error))
}
