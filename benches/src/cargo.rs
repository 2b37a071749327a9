//! Builds other programs with the cargo that runs this one.

use std::env;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use serde_json::{Deserializer, Value};

/// The benchmark's own folder.
pub fn package() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// Builds `program` of the package in `folder` for release, unless `flags` name a profile, and
/// returns the executable's path.
pub fn build(folder: &Path, program: &str, flags: &[&str]) -> Result<PathBuf> {
    let has_profile = flags.iter().any(|flag| flag.starts_with("--profile"));
    let output = cargo()
        .args(["build", "--quiet", "--bin", program])
        .args((!has_profile).then_some("--release"))
        .arg("--message-format=json-render-diagnostics")
        .arg("--manifest-path")
        .arg(folder.join("Cargo.toml"))
        .args(flags)
        .stderr(Stdio::inherit())
        .output()
        .context("cannot run cargo")?;
    ensure!(output.status.success(), "cargo could not build {program}");
    Deserializer::from_slice(&output.stdout)
        .into_iter::<Value>()
        .find_map(|message| message.ok()?["executable"].as_str().map(PathBuf::from))
        .with_context(|| format!("cargo named no executable for {program}"))
}

/// Runs cargo in `folder`, and returns what it prints.
pub fn run(folder: &Path, arguments: &[&str]) -> Result<Vec<u8>> {
    let output =
        cargo().current_dir(folder).args(arguments).output().context("cannot run cargo")?;
    ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    Ok(output.stdout)
}

fn cargo() -> Command {
    Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()))
}
