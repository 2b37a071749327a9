//! Between derived structs and each library's `Value`.

use anyhow::Result;
use serde::Serialize;
use serde::de::DeserializeOwned;
use usher_json_benches::comparison::{Ratio, Target};
use usher_json_benches::contender::{Contender, SERDE_JSON, USHER};
use usher_json_benches::for_shape;
use usher_json_benches::samples::{Sample, Shape, short};
use usher_json_benches::timer::{Row, Timer};

use super::value::holds;
use crate::bench::Bench;

pub fn run(bench: &mut Bench) -> Result<()> {
    let ratio = || [Ratio::to_serde_json(&[Target::Each(1.0)])];
    let rows = bench.rows(|timer, sample| for_shape!(sample, to_value)(timer, sample))?;
    bench.report("`to_value`", ratio(), rows);
    let rows = vec![
        to_value::<Vec<Vec<u8>>>(&bench.timer, &short::pixels())?,
        to_value::<Vec<Vec<f64>>>(&bench.timer, &short::readings())?,
    ];
    bench.report("`to_value`, of arrays in no object", ratio(), rows);
    let rows = bench.rows(|timer, sample| for_shape!(sample, from_value)(timer, sample))?;
    bench.report("`from_value`", ratio(), rows);
    let rows = bench.rows(|timer, sample| for_shape!(sample, from_reference)(timer, sample))?;
    bench.report("Read from a `&Value`", ratio(), rows);
    Ok(())
}

fn to_value<T: Serialize + DeserializeOwned>(timer: &Timer, sample: &Sample) -> Result<Row> {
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
    let (ours, theirs) = (usher_json::from_slice(&sample.text)?, sample.expected()?);
    let contenders = [
        Contender::on_clone(USHER, &ours, usher_json::from_value, is_right),
        Contender::on_clone(SERDE_JSON, &theirs, serde_json::from_value, is_right),
    ];
    timer.race(sample.name, Some(sample.text.len()), &contenders)
}

fn from_reference<T: Shape>(timer: &Timer, sample: &Sample) -> Result<Row> {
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
