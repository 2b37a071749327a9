//! Between derived structs and each library's `Value`.

use anyhow::Result;
use usher_json_benches::comparison::{Ratio, Target};
use usher_json_benches::contender::{Contender, SERDE_JSON, USHER};
use usher_json_benches::for_shape;
use usher_json_benches::samples::{Sample, Shape};
use usher_json_benches::timer::{Row, Timer};

use super::value::holds;
use crate::bench::Bench;

pub fn run(bench: &mut Bench) -> Result<()> {
    let rows = bench.rows(|timer, sample| for_shape!(sample, to_value)(timer, sample))?;
    bench.report("`to_value`", [Ratio::to_serde_json(&[Target::Each(1.0)])], rows);
    let rows = bench.rows(|timer, sample| for_shape!(sample, from_value)(timer, sample))?;
    bench.report("Read from a `Value`", [Ratio::to_serde_json(&[Target::Each(1.0)])], rows);
    Ok(())
}

fn to_value<T: Shape>(timer: &Timer, sample: &Sample) -> Result<Row> {
    let typed: T = sample.expected()?;
    let expected = &serde_json::to_value(&typed)?;
    let contenders = [
        Contender::new(USHER, &typed, usher_json::to_value, |tree| holds(tree, expected)),
        Contender::new(SERDE_JSON, &typed, serde_json::to_value, |tree| tree == *expected),
    ];
    timer.race(sample.name, Some(sample.text.len()), &contenders)
}

fn from_value<T: Shape>(timer: &Timer, sample: &Sample) -> Result<Row> {
    let expected: T = sample.expected()?;
    let is_right = |read: T| read == expected;
    let (ours, theirs): (usher_json::Value, serde_json::Value) =
        (usher_json::from_slice(&sample.text)?, sample.expected()?);
    let contenders = [
        Contender::new(USHER, &ours, T::deserialize, is_right),
        Contender::new(SERDE_JSON, &theirs, T::deserialize, is_right),
    ];
    timer.race(sample.name, Some(sample.text.len()), &contenders)
}
