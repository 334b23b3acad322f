//! The programs that are measured, and the folders that they work in, all under `target/bench`.

use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::path::{self, Path, PathBuf};
use std::process::Command;

use crate::Result;
use crate::command::{cargo, output, succeed, target_folder};

pub const DEVICE_DRIVER: &str = "2.2.0";
const SVD2RUST: &str = "0.37.1";

/// An empty folder.
pub fn scratch(name: &str) -> Result<PathBuf> {
    let folder = target_folder()?.join("bench/scratch").join(name);
    if folder.exists() {
        fs::remove_dir_all(&folder)?;
    }
    fs::create_dir_all(&folder)?;
    Ok(folder)
}

/// device-driver's compiler, without its language server.
pub fn ddc() -> Result<PathBuf> {
    install(&format!("--no-default-features device-driver-cli@{DEVICE_DRIVER}"), "ddc")
}

pub fn svd2rust() -> Result<PathBuf> {
    install(&format!("svd2rust@{SVD2RUST}"), "svd2rust")
}

/// Cargo does nothing once that version is there.
fn install(package: &str, program: &str) -> Result<PathBuf> {
    let root = target_folder()?.join("bench/peers");
    let mut install = cargo(&format!("install --quiet --locked {package} --root"));
    succeed(install.arg(&root), &format!("cannot install {program}"))?;
    Ok(root.join(format!("bin/{program}{EXE_SUFFIX}")))
}

/// The program of a package in `bench/`, with Cargo's own release profile, as the peers have.
pub fn ours(package: &str) -> Result<PathBuf> {
    let target = build(&mut cargo("build --release"), package)?;
    Ok(target.join(format!("release/{package}{EXE_SUFFIX}")))
}

/// The folder of the firmware images. They are linked at a fixed address, and do not unwind.
pub fn firmware() -> Result<PathBuf> {
    let host = output(Command::new("rustc").arg("--print=host-tuple"), "rustc does not run")?;
    // Naming the target keeps the flags away from the proc-macro.
    let mut command = cargo(&format!("build --profile firmware --target {host}"));
    command.env("RUSTFLAGS", "-Crelocation-model=static -Cforce-unwind-tables=no");
    Ok(build(&mut command, "firmware")?.join(host.trim()).join("firmware"))
}

/// Builds a package in `bench/`, and gives the build folder.
fn build(command: &mut Command, package: &str) -> Result<PathBuf> {
    let target = target_folder()?.join("bench/programs");
    command.args(["--quiet", "--manifest-path", "bench/Cargo.toml", "--package", package]);
    succeed(command.arg("--target-dir").arg(&target), &format!("bench/{package} does not build"))?;
    Ok(target)
}

/// The dependency on this workspace's library.
pub fn meter_maps(features: &[&str]) -> Result<String> {
    let path = path::absolute("meter-maps")?;
    Ok(format!("meter-maps = {{ path = {path:?}, features = {features:?} }}"))
}

/// Makes `folder` a library crate whose root is `lib.rs`, and fetches what it depends on.
pub fn make_crate(folder: &Path, dependencies: &str) -> Result {
    let manifest = format!(
        "[workspace]\n\n[package]\nname = \"registers\"\nedition = \"2024\"\n\n\
         [lib]\npath = \"lib.rs\"\n\n[dependencies]\n{dependencies}\n"
    );
    fs::write(folder.join("Cargo.toml"), manifest)?;
    succeed(&mut cargo_in(folder, "fetch"), "cannot fetch the dependencies")
}

/// Cargo in a crate of [`make_crate`], with its default profiles and no build cache.
pub fn cargo_in(folder: &Path, arguments: &str) -> Command {
    let mut command = cargo(&format!("--quiet {arguments}"));
    command.current_dir(folder).env("CARGO_TARGET_DIR", "target").env("RUSTC_WRAPPER", "");
    command
}
