//! Runs tests/interop: the built `meter-maps` against independent implementations.

use std::env::{self, consts::EXE_SUFFIX};
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::Result;
use crate::command::{cargo, succeed, target_folder};

const TESTS: &str = "tests/interop";

/// Each program that must be installed, and its Debian package.
const PROGRAMS: [(&str, &str); 5] = [
    ("python3", "python3-venv"),
    ("mbpoll", "mbpoll"),
    ("socat", "socat"),
    ("tshark", "tshark"),
    ("text2pcap", "wireshark-common"),
];

pub fn run(only: Option<&str>) -> Result {
    require_programs()?;
    let target = target_folder()?;
    let python = python_with_peers(&target.join("interop-venv"))?;
    succeed(
        cargo("build --package meter-maps-cli --target-dir").arg(&target),
        "`meter-maps` does not build",
    )?;

    let mut tests = Command::new(python);
    tests.args(["-B", "-m", "pytest", "-p", "no:cacheprovider", "--verbose", TESTS]);
    tests.args(only.iter().flat_map(|name| ["-k", name]));
    tests.env("METER_MAPS", target.join(format!("debug/meter-maps{EXE_SUFFIX}")));
    succeed(&mut tests, "the tests against other implementations failed")
}

fn require_programs() -> Result {
    let path = env::var_os("PATH").unwrap_or_default();
    let installed = |name| env::split_paths(&path).any(|folder| folder.join(name).is_file());
    let (programs, packages): (Vec<_>, Vec<_>) =
        PROGRAMS.into_iter().filter(|&(program, _)| !installed(program)).unzip();
    if programs.is_empty() {
        return Ok(());
    }
    let (programs, packages) = (programs.join(", "), packages.join(" "));
    Err(format!("not installed: {programs}\nrun: sudo apt-get install {packages}").into())
}

/// Makes the environment if need be. pip fetches nothing once the pinned versions are there.
fn python_with_peers(venv: &Path) -> Result<PathBuf> {
    let python = venv.join("bin/python");
    if !python.exists() || !venv.join("bin/pip").exists() {
        succeed(
            Command::new("python3").args(["-m", "venv", "--clear"]).arg(venv),
            "cannot make a Python environment\nrun: sudo apt-get install python3-venv",
        )?;
    }
    let requirements = format!("{TESTS}/requirements.txt");
    let install = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-r"];
    let retry = format!("{} -m pip install -r {requirements}", python.display());
    succeed(
        Command::new(&python).args(install).arg(&requirements),
        &format!("cannot install the Python peers\nrun: {retry}"),
    )?;
    Ok(python)
}
