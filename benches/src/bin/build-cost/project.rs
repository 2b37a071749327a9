//! A scratch package with one small program for each library, and an empty one.

use std::path::PathBuf;
use std::time::{Duration, Instant};
use std::{env, fs};

use anyhow::{Context, Result};
use object::{Object, ObjectSection};
use usher_json_benches::{FAST, cargo};

/// The program that does nothing. The others are named for the library that they use.
pub const EMPTY: &str = "empty";

const TYPES: &str = include_str!("../../../../tests/corpus/documents/twitter.rs");

pub struct Project {
    folder: PathBuf,
}

impl Project {
    /// The package lies beside this executable, so its dependencies stay built between runs.
    pub fn create() -> Result<Self> {
        let folder = env::current_exe()?.with_file_name("build-cost-project");
        fs::create_dir_all(folder.join("src/bin"))?;
        // A JSON string is also a TOML string.
        let library = serde_json::to_string(&cargo::package().join(".."))?;
        let manifest = format!(
            r#"[package]
name = "build-cost-project"
edition = "2024"

[workspace]

[dependencies]
serde = {{ version = "1", features = ["derive"] }}
serde_json = {{ version = "1", features = ["float_roundtrip"], optional = true }}
usher-json = {{ path = {library}, default-features = {FAST}, features = ["std"], optional = true }}
"#
        );
        fs::write(folder.join("Cargo.toml"), manifest)?;
        // The versions are those that the other sections measure.
        fs::copy(cargo::package().join("Cargo.lock"), folder.join("Cargo.lock"))?;
        Ok(Self { folder })
    }

    /// The size of the program's `.text` section.
    pub fn code_size(&self, program: &str) -> Result<u64> {
        let executable = fs::read(self.build(program)?)?;
        let executable = object::File::parse(executable.as_slice())?;
        Ok(executable.section_by_name(".text").context("no .text section")?.size())
    }

    pub fn rebuild(&self, program: &str) -> Result<Duration> {
        let start = Instant::now();
        self.build(program)?;
        Ok(start.elapsed())
    }

    /// The time of a debug build from nothing, with only that program's dependencies. cargo builds
    /// a dependency incrementally if it is given by a path, and not if it comes from git or a registry.
    pub fn build_for_debug(&self, program: &str, is_by_path: bool) -> Result<Duration> {
        let target = tempfile::tempdir()?;
        let target = target.path().to_str().context("the temporary folder has no plain name")?;
        let config = format!("--config=profile.dev.package.usher-json.incremental={is_by_path}");
        let start = Instant::now();
        self.build_with(program, &["--profile=dev", "--target-dir", target, &config])?;
        Ok(start.elapsed())
    }

    fn build(&self, program: &str) -> Result<PathBuf> {
        self.build_with(program, &[])
    }

    /// Writing the source anew makes cargo compile it again.
    fn build_with(&self, program: &str, flags: &[&str]) -> Result<PathBuf> {
        let name = format!("with-{program}");
        fs::write(self.folder.join(format!("src/bin/{name}.rs")), source(program))?;
        let features = ["--features", if program == EMPTY { "" } else { program }];
        cargo::build(&self.folder, &name, &[&features, flags].concat())
    }
}

fn source(program: &str) -> String {
    if program == EMPTY {
        return "fn main() {}\n".to_owned();
    }
    let library = program.replace('-', "_");
    format!(
        "{TYPES}
fn main() {{
    use std::io::{{Read, Write}};
    let mut text = Vec::new();
    std::io::stdin().read_to_end(&mut text).unwrap();
    let twitter: Twitter = {library}::from_slice(&text).unwrap();
    std::io::stdout().write_all(&{library}::to_vec(&twitter).unwrap()).unwrap();
}}
"
    )
}
