//! Reading and writing Hjson, with derived structs and with a `Value`. The peers read serde_json's
//! `Value`, and every contender writes that one.

use anyhow::Result;
use serde::Serialize;
use usher_json::{Value, hjson};
use usher_json_benches::comparison::{Ratio, Target};
use usher_json_benches::contender::{Contender, USHER};
use usher_json_benches::for_shape;
use usher_json_benches::samples::{Sample, Shape};
use usher_json_benches::timer::{Row, Timer};

use crate::bench::Bench;

const SERDE_HJSON: &str = "serde-hjson";
const DESER_HJSON: &str = "deser-hjson";

pub fn run(bench: &mut Bench) -> Result<()> {
    let ratio = || [Ratio::to_best_of(&[SERDE_HJSON, DESER_HJSON], &[Target::Mean(2.0)])];
    let rows = bench.rows(|timer, sample| for_shape!(sample, race_reading)(timer, sample))?;
    bench.report("Read Hjson", ratio(), rows);
    let rows = bench.rows(|timer, sample| for_shape!(sample, race_into_value)(timer, sample))?;
    bench.report("Read Hjson into `Value`", ratio(), rows);

    // A profiler may have asked for the peer that only reads.
    if matches!(&bench.timer, Timer::Loop { contender, .. } if contender == DESER_HJSON) {
        return Ok(());
    }
    let ratio = || [Ratio::to_best_of(&[SERDE_HJSON], &[Target::Mean(3.0)])];
    let rows = bench.rows(|timer, sample| for_shape!(sample, race_from_type)(timer, sample))?;
    bench.report("Write Hjson", ratio(), rows);
    let rows = bench.rows(|timer, sample| for_shape!(sample, race_from_value)(timer, sample))?;
    bench.report("Write serde_json's `Value` as Hjson", ratio(), rows);
    Ok(())
}

fn race_reading<T: Shape>(timer: &Timer, sample: &Sample) -> Result<Row> {
    let expected: T = sample.expected()?;
    let text = hjson::to_string(&expected)?;
    let text = text.as_str();
    let is_right = |read: T| read == expected;
    let contenders = [
        Contender::new(USHER, text, hjson::from_str, is_right),
        Contender::new(SERDE_HJSON, text, serde_hjson::from_str, is_right).may_fail(),
        Contender::new(DESER_HJSON, text, deser_hjson::from_str, is_right).may_fail(),
    ];
    timer.race(sample.name, Some(text.len()), &contenders)
}

fn race_into_value<T: Shape>(timer: &Timer, sample: &Sample) -> Result<Row> {
    let expected: T = sample.expected()?;
    let text = hjson::to_string(&expected)?;
    let text = text.as_str();
    let ours = |tree: Value| T::deserialize(tree).is_ok_and(|read| read == expected);
    let theirs = |tree: serde_json::Value| T::deserialize(tree).is_ok_and(|read| read == expected);
    let contenders = [
        Contender::new(USHER, text, hjson::from_str, ours),
        Contender::new(SERDE_HJSON, text, serde_hjson::from_str, theirs).may_fail(),
        Contender::new(DESER_HJSON, text, deser_hjson::from_str, theirs).may_fail(),
    ];
    timer.race(sample.name, Some(text.len()), &contenders)
}

fn race_from_type<T: Shape>(timer: &Timer, sample: &Sample) -> Result<Row> {
    let value: T = sample.expected()?;
    race_writing::<T>(timer, sample, &value)
}

fn race_from_value<T: Shape>(timer: &Timer, sample: &Sample) -> Result<Row> {
    race_writing::<T>(timer, sample, &sample.expected::<serde_json::Value>()?)
}

fn race_writing<T: Shape>(timer: &Timer, sample: &Sample, value: &impl Serialize) -> Result<Row> {
    let expected: T = sample.expected()?;
    let reads_back = |text: Vec<u8>| hjson::from_slice(&text).is_ok_and(|read: T| read == expected);
    let contenders = [
        Contender::new(USHER, value, hjson::to_vec, reads_back),
        Contender::new(SERDE_HJSON, value, serde_hjson::to_vec, reads_back).may_fail(),
    ];
    timer.race(sample.name, Some(hjson::to_vec(value)?.len()), &contenders)
}
