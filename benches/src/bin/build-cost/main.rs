//! Reports what each library adds to a user's release build: compile time and code size.

mod project;

use anyhow::Result;
use usher_json_benches::contender::{SERDE_JSON, USHER};
use usher_json_benches::markdown::{print_table, verdict};
use usher_json_benches::timer::median;

use crate::project::{EMPTY, Project};

const ROUNDS: usize = 3;
const TARGET: f64 = 1.5;

fn main() -> Result<()> {
    let project = Project::create()?;
    // Taking the sizes first builds the dependencies, which leaves only the programs to be timed.
    let empty = project.code_size(EMPTY)?;
    let kilobytes = |program| anyhow::Ok((project.code_size(program)? - empty) as f64 / 1000.0);
    let sizes = [kilobytes(USHER)?, kilobytes(SERDE_JSON)?];

    let mut times = [Vec::new(), Vec::new()];
    for _ in 0..ROUNDS {
        for (times, program) in times.iter_mut().zip([USHER, SERDE_JSON]) {
            times.push(project.rebuild(program)?.as_secs_f64());
        }
    }

    let lines = [
        ["Release build", USHER, SERDE_JSON, "Ratio", "Target"].map(String::from).to_vec(),
        line("Compile time, s", times.map(median)),
        line("Code beyond an empty program, kB", sizes),
    ];
    print_table("A program that reads and writes the twitter types", &lines);
    Ok(())
}

fn line(label: &str, [ours, theirs]: [f64; 2]) -> Vec<String> {
    let ratio = ours / theirs;
    vec![
        label.to_owned(),
        format!("{ours:.1}"),
        format!("{theirs:.1}"),
        format!("{ratio:.2}"),
        verdict(&format!("≤ {TARGET}"), ratio <= TARGET),
    ]
}
