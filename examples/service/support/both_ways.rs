//! Builds the service a second time, with no `[patch]` in its manifest.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

const PACKAGE: &str = env!("CARGO_MANIFEST_DIR");

/// The service on the patch, and on the serde_json of crates.io, in the profile of the caller.
pub fn programs() -> Result<[PathBuf; 2]> {
    let patched = Path::new(env!("CARGO_BIN_EXE_service"));
    let copy = Path::new(env!("CARGO_TARGET_TMPDIR")).join("unpatched");
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).parent().context("no target folder")?;

    let manifest = fs::read_to_string(Path::new(PACKAGE).join("Cargo.toml"))?;
    let (dependencies, _) = manifest.split_once("[[bench]]").context("the manifest has changed")?;
    let dependencies = dependencies
        .replace("\"../../axum\"", &format!("{:?}", Path::new(PACKAGE).join("../../axum")));
    let main = Path::new(PACKAGE).join("src/main.rs");
    fs::create_dir_all(&copy)?;
    fs::write(
        copy.join("Cargo.toml"),
        format!("{dependencies}[[bin]]\nname = \"unpatched\"\npath = {main:?}\n"),
    )?;
    fs::copy(Path::new(PACKAGE).join("Cargo.lock"), copy.join("Cargo.lock"))?;

    let cargo = |folder: &Path, arguments: &[&str]| {
        let mut command = Command::new(env!("CARGO"));
        output(command.current_dir(folder).env("CARGO_TARGET_DIR", target).args(arguments))
    };
    cargo(&copy, &["build", "--profile", if cfg!(debug_assertions) { "dev" } else { "release" }])?;

    // Cargo only warns of a patch that it does not use. It shows the folder of one that it does.
    let source = |folder| cargo(folder, &["tree", "--invert", "serde_json", "--depth", "0"]);
    ensure!(source(Path::new(PACKAGE))?.contains("patch)"), "the patch did not take");
    ensure!(!source(&copy)?.contains('('), "the copy is patched too");

    let unpatched = format!("unpatched{}", std::env::consts::EXE_SUFFIX);
    Ok([patched.into(), patched.with_file_name(unpatched)])
}

/// What `command` prints, if it succeeds.
pub fn output(command: &mut Command) -> Result<String> {
    let output = command.output()?;
    ensure!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    Ok(String::from_utf8(output.stdout)?)
}
