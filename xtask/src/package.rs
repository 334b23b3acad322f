//! `cargo xtask package`: the crates work from outside the checkout, packaged or through git.

use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::path::Path;
use std::process::Command;

use crate::Result;
use crate::command::{cargo, output, succeed};

const LIBRARIES: [&str; 4] =
    ["meter-maps", "meter-maps-codegen", "meter-maps-core", "meter-maps-macros"];
/// A crate that uses both derives, and checks what they give.
const NEWCOMER: &str = "tests/newcomer";
const VERSION: &str = env!("CARGO_PKG_VERSION");

pub fn run() -> Result {
    // In a used build folder, a package would be verified against stale copies of its siblings.
    let scratch = tempfile::tempdir()?;
    from_packages(scratch.path())?;
    from_git(scratch.path())?;
    println!("the packages and the git repository both install, and both serve a new crate");
    Ok(())
}

fn from_packages(scratch: &Path) -> Result {
    let mut package =
        cargo("package --workspace --exclude xtask --exclude meter-maps-tests --allow-dirty");
    succeed(package.arg("--target-dir").arg(scratch.join("target")), "the crates do not package")?;
    let unpacked = |name: &str| scratch.join(format!("{name}-{VERSION}"));
    for name in LIBRARIES.into_iter().chain(["meter-maps-cli"]) {
        let archive = scratch.join(format!("target/package/{name}-{VERSION}.crate"));
        succeed(
            Command::new("tar").arg("-xzf").arg(archive).current_dir(scratch),
            "cannot unpack",
        )?;
    }
    // The packages name each other by version alone, as they would once published.
    let patches =
        LIBRARIES.map(|name| format!("{name} = {{ path = '{}' }}\n", unpacked(name).display()));
    let home = scratch.join("packaged");
    fs::create_dir_all(&home)?;
    let config = home.join("patches.toml");
    fs::write(&config, format!("[patch.crates-io]\n{}", patches.concat()))?;
    let patched = |arguments: &str| {
        let mut command = outside(scratch, arguments);
        command.arg("--config").arg(&config);
        command
    };
    install(patched("install --debug").arg("--path").arg(unpacked("meter-maps-cli")), &home)?;
    newcomer(&mut patched("run"), &home, &format!("version = '{VERSION}'"))
}

fn from_git(scratch: &Path) -> Result {
    let home = scratch.join("git");
    let repository = home.join("repository");
    fs::create_dir_all(&repository)?;
    // A repository of the working tree, so that changes are tried before they are committed.
    for arguments in
        ["init --quiet", "add --all", "commit --quiet --no-gpg-sign --message snapshot"]
    {
        let mut git = Command::new("git");
        git.args(["-c", "user.name=xtask", "-c", "user.email=xtask@localhost", "--work-tree", "."]);
        git.arg("--git-dir").arg(repository.join(".git")).args(arguments.split(' '));
        succeed(&mut git, "cannot make a git repository")?;
    }
    let url = format!("file://{}", repository.display());
    install(outside(scratch, "install --debug --locked meter-maps-cli --git").arg(&url), &home)?;
    newcomer(&mut outside(scratch, "run"), &home, &format!("git = '{url}'"))
}

/// Cargo, run where it cannot see this workspace. All runs share their dependencies' builds.
fn outside(scratch: &Path, arguments: &str) -> Command {
    let mut command = cargo(arguments);
    command.current_dir(scratch).env("CARGO_TARGET_DIR", scratch.join("target"));
    command.env("CARGO_PROFILE_DEV_DEBUG", "false");
    command
}

fn install(install: &mut Command, home: &Path) -> Result {
    succeed(install.arg("--root").arg(home), "`cargo install` fails")?;
    let mut decode = Command::new(home.join(format!("bin/meter-maps{EXE_SUFFIX}")));
    decode.current_dir(home).args([
        "decode",
        "ecs-modbus",
        "--at",
        "holding:4119",
        "000001003D34183A",
    ]);
    decode.args(["--set", "byte_order=little", "--set", "number_format=integer"]);
    match output(&mut decode, "the installed `meter-maps` fails")? {
        // The worked example in section 3.4.4 of the manual.
        printed if printed.contains("187642.78") => Ok(()),
        printed => Err(format!("the installed `meter-maps` printed:\n{printed}").into()),
    }
}

fn newcomer(run: &mut Command, home: &Path, source: &str) -> Result {
    let folder = home.join("newcomer");
    fs::create_dir_all(folder.join("src"))?;
    fs::copy(format!("{NEWCOMER}/main.rs"), folder.join("src/main.rs"))?;
    fs::copy(format!("{NEWCOMER}/my-meter.yaml"), folder.join("my-meter.yaml"))?;
    let manifest = format!(
        "[package]\nname = 'newcomer'\nedition = '2021'\n\n[dependencies]\n\
         meter-maps = {{ {source}, features = ['derive', 'spec', 'ecs-modbus'] }}\n"
    );
    fs::write(folder.join("Cargo.toml"), manifest)?;
    succeed(run.current_dir(folder), "a new crate with both derives fails")
}
