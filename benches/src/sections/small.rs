//! Lists of small values, where the cost of each failed variant and each ignored container shows.

use anyhow::Result;
use fastrand::Rng;
use serde::Deserialize;
use usher_json_benches::comparison::Ratio;
use usher_json_benches::samples::Sample;

use super::read::race;
use crate::bench::Bench;

#[derive(Deserialize, PartialEq)]
#[serde(untagged)]
enum Scalar {
    Flag(bool),
    Count(u64),
    Text(String),
}

#[derive(Deserialize, PartialEq)]
#[serde(untagged)]
enum Colour {
    Known(Primary),
    Other(String),
}

#[derive(Deserialize, PartialEq)]
enum Primary {
    Red,
    Green,
    Blue,
}

#[derive(Deserialize, PartialEq)]
struct Id {
    id: u32,
}

pub fn run(bench: &mut Bench) -> Result<()> {
    let timer = &bench.timer;
    let ignored = ["[7]", "[120,45]", r#"["red","new"]"#, r#"{"x":1,"y":2.5}"#]
        .map(|unknown| format!(r#"{{"id":4711,"more":{unknown}}}"#));
    let rows = vec![
        race::<Vec<Scalar>>(timer, &list("untagged scalars", &["true", "4711", "\"some text\""]))?,
        race::<Vec<Colour>>(timer, &list("a known name or another", &["\"Red\"", "\"Mauve\""]))?,
        race::<Vec<Id>>(timer, &list("small ignored containers", &ignored))?,
    ];
    bench.report("Small values", [Ratio::to_serde_json(&[]), Ratio::to_best_peer(&[])], rows);
    Ok(())
}

fn list(name: &'static str, items: &[impl AsRef<str>]) -> Sample {
    let rng = &mut Rng::with_seed(4627);
    let picked = Vec::from_iter((0..5000).map(|_| items[rng.usize(..items.len())].as_ref()));
    Sample { name, text: format!("[{}]", picked.join(",")).into_bytes() }
}
