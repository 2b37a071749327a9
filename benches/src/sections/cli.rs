//! `usher fmt` against `jq .`, as whole processes.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Result, ensure};
use serde_json::Value;
use tempfile::NamedTempFile;
use usher_json_benches::cargo;
use usher_json_benches::comparison::{Ratio, Target};
use usher_json_benches::contender::{Contender, USHER};
use usher_json_benches::samples::Sample;

use crate::bench::Bench;

const JQ: &str = "jq";

pub fn run(bench: &mut Bench) -> Result<()> {
    let Some(sample) = Sample::load("citm_catalog")? else {
        println!("`usher fmt` is not measured: USHER_CORPUS is not set.\n");
        return Ok(());
    };
    if Command::new(JQ).arg("--version").output().is_err() {
        println!("`usher fmt` is not measured: jq is not installed.\n");
        return Ok(());
    }
    let usher = cargo::build(&cargo::package().join("../cli"), "usher", &[])?;
    let file = NamedTempFile::with_suffix(".json")?;
    fs::write(&file, &sample.text)?;
    let expected = sample.expected()?;

    let contenders = [
        process(USHER, &usher, "fmt", file.path(), &expected),
        process(JQ, Path::new(JQ), ".", file.path(), &expected),
    ];
    let row = bench.timer.race(sample.name, Some(sample.text.len()), &contenders)?;
    let ratio =
        Ratio { heading: "× jq", subject: USHER, against: &[JQ], targets: &[Target::Each(5.0)] };
    bench.report("`usher fmt`", [ratio], vec![row]);
    Ok(())
}

/// The timed runs discard their output, so that draining a pipe is no part of the time.
fn process<'a>(
    name: &'static str,
    program: &'a Path,
    argument: &'a str,
    file: &'a Path,
    expected: &'a Value,
) -> Contender<'a> {
    let run = move |stdout: Stdio| {
        let mut command = Command::new(program);
        let output = command.arg(argument).arg(file).stdout(stdout).output()?;
        ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        Ok(output.stdout)
    };
    Contender::new(
        name,
        &(),
        move |()| run(Stdio::null()),
        move |_| {
            let printed = run(Stdio::piped()).and_then(|text| Ok(serde_json::from_slice(&text)?));
            printed.is_ok_and(|printed: Value| printed == *expected)
        },
    )
}
