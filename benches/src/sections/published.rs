//! The types of published crates, with and without the patch.
//!
//! Those crates call serde_json themselves, and a program has only one. So the package in
//! `benches/published` is built twice, and the two processes take turns.

use std::cell::RefCell;
use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use fastrand::Rng;
use serde_json::Value;
use tempfile::NamedTempFile;
use usher_json_benches::cargo;
use usher_json_benches::comparison::{Ratio, Target};
use usher_json_benches::contender::{Contender, PATCH, SERDE_JSON};
use usher_json_benches::samples::protocols;

use crate::bench::Bench;

pub fn run(bench: &mut Bench) -> Result<()> {
    let package = cargo::package().join("published");
    let plain = cargo::build(&package, "published", &["--locked"])?;
    let patched = cargo::build(&patched_copy(&package)?, "published", &[])?;

    let rng = &mut Rng::with_seed(7946);
    let metadata = cargo::run(&package, &["metadata", "--format-version=1"])?;
    let description = serde_json::to_vec_pretty(&protocols::api_description(rng))?;
    let documents = [
        ("cargo_metadata", metadata),
        ("lsp-types", serde_json::to_vec(&protocols::completions(rng))?),
        ("geojson", serde_json::to_vec(&protocols::features(rng))?),
        ("openapiv3", description.clone()),
        ("Value", description),
    ];
    let mut rows = Vec::new();
    for (name, text) in documents {
        let file = NamedTempFile::new()?;
        fs::write(&file, &text)?;
        let (ours, read) = Reader::start(&patched, name, file.path())?;
        let (theirs, expected) = Reader::start(&plain, name, file.path())?;
        let contenders = [
            Contender::elsewhere(PATCH, read == expected, |calls| ours.borrow_mut().time(calls)),
            Contender::elsewhere(SERDE_JSON, true, |calls| theirs.borrow_mut().time(calls)),
        ];
        rows.push(bench.timer.race(name, Some(text.len()), &contenders)?);
    }
    let (against, targets) = (&[SERDE_JSON], &[Target::Mean(1.45), Target::Each(1.15)]);
    let ratio = Ratio { heading: "× serde_json", subject: PATCH, against, targets };
    bench.report("The patch: read into published crates' types", [ratio], rows);
    Ok(())
}

/// Copies `package` with a `[patch]` in its manifest, and returns the copy's folder.
fn patched_copy(package: &Path) -> Result<PathBuf> {
    let copy = package.join("target/patched");
    let (main, patch) = (package.join("src/main.rs"), package.join("../../patch"));
    let manifest = fs::read_to_string(package.join("Cargo.toml"))?
        + &format!("[[bin]]\nname = \"published\"\npath = {main:?}\n")
        + &format!("[patch.crates-io]\nserde_json = {{ path = {patch:?} }}\n");
    fs::create_dir_all(&copy)?;
    fs::write(copy.join("Cargo.toml"), manifest)?;
    fs::copy(package.join("Cargo.lock"), copy.join("Cargo.lock"))?;
    cargo::run(&copy, &["update", "serde_json"])?;
    // Cargo only warns of a patch that it does not use. It shows the folder of one that it does.
    let source = cargo::run(&copy, &["tree", "--invert", "serde_json", "--depth", "0"])?;
    ensure!(source.ends_with(b"patch)\n"), "the patch was not used");
    Ok(copy)
}

/// A running `published` program.
struct Reader {
    process: Child,
    replies: BufReader<ChildStdout>,
}

impl Reader {
    /// Starts `program` on `file`. Also returns the value that it has read.
    fn start(program: &Path, name: &str, file: &Path) -> Result<(RefCell<Self>, Value)> {
        let mut command = Command::new(program);
        command.arg(name).arg(file).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut process = command.spawn()?;
        let replies = BufReader::new(process.stdout.take().context("no pipe")?);
        let mut reader = Self { process, replies };
        let value = serde_json::from_str(&reader.reply()?)?;
        Ok((RefCell::new(reader), value))
    }

    fn time(&mut self, calls: usize) -> Duration {
        let mut ask = || -> Result<u64> {
            writeln!(self.process.stdin.as_mut().context("no pipe")?, "{calls}")?;
            Ok(self.reply()?.trim_end().parse()?)
        };
        Duration::from_nanos(ask().expect("the program has read this document before"))
    }

    fn reply(&mut self) -> Result<String> {
        let mut line = String::new();
        ensure!(self.replies.read_line(&mut line)? > 0, "the program has ended");
        Ok(line)
    }
}

impl Drop for Reader {
    /// Waiting closes the program's input, which ends it.
    fn drop(&mut self) {
        drop(self.process.wait());
    }
}
