//! Reports what each library adds to a user's build: compile time and code size.

mod project;

use std::time::Duration;

use anyhow::Result;
use usher_json_benches::contender::{SERDE_JSON, USHER};
use usher_json_benches::markdown::{print_table, verdict};
use usher_json_benches::timer::median;

use crate::project::{EMPTY, Project};

const ROUNDS: usize = 3;
const RELEASE_TARGET: f64 = 1.5;

fn main() -> Result<()> {
    let project = Project::create()?;
    // Taking the sizes first builds the dependencies, which leaves only the programs to be timed.
    let empty = project.code_size(EMPTY)?;
    let kilobytes = |program| anyhow::Ok((project.code_size(program)? - empty) as f64 / 1000.0);
    let sizes = [kilobytes(USHER)?, kilobytes(SERDE_JSON)?];

    let rebuilt = seconds(|program| project.rebuild(program))?;
    let by_path = seconds(|program| project.build_for_debug(program, true))?;
    let by_git = seconds(|program| project.build_for_debug(program, false))?;

    let lines = [
        ["", USHER, SERDE_JSON, "Ratio", "Target"].map(String::from).to_vec(),
        line("Release build of the program alone, s", rebuilt, Some(RELEASE_TARGET)),
        line("Code beyond an empty program, kB", sizes, Some(RELEASE_TARGET)),
        line("Clean debug build, with a path dependency, s", by_path, None),
        line("Clean debug build, with a git dependency, s", by_git, None),
    ];
    print_table("A program that reads and writes the twitter types", &lines);
    Ok(())
}

/// The median time of `build` with each library.
fn seconds(build: impl Fn(&str) -> Result<Duration>) -> Result<[f64; 2]> {
    let mut times = [Vec::new(), Vec::new()];
    for _ in 0..ROUNDS {
        for (times, program) in times.iter_mut().zip([USHER, SERDE_JSON]) {
            times.push(build(program)?.as_secs_f64());
        }
    }
    Ok(times.map(median))
}

fn line(label: &str, [ours, theirs]: [f64; 2], target: Option<f64>) -> Vec<String> {
    let ratio = ours / theirs;
    vec![
        label.to_owned(),
        format!("{ours:.1}"),
        format!("{theirs:.1}"),
        format!("{ratio:.2}"),
        target.map(|most| verdict(&format!("≤ {most}"), ratio <= most)).unwrap_or_default(),
    ]
}
