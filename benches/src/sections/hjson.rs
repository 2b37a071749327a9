//! Reading and writing Hjson with derived structs. Throughput counts the Hjson that we write.

use anyhow::Result;
use usher_json::hjson;
use usher_json_benches::comparison::{Ratio, Target};
use usher_json_benches::contender::{Contender, USHER};
use usher_json_benches::for_shape;
use usher_json_benches::samples::{Sample, Shape};
use usher_json_benches::timer::{Row, Timer};

use crate::bench::Bench;

const SERDE_HJSON: &str = "serde-hjson";
const DESER_HJSON: &str = "deser-hjson";

pub fn run(bench: &mut Bench) -> Result<()> {
    let rows = bench.rows(|timer, sample| for_shape!(sample, race_reading)(timer, sample))?;
    let ratio = Ratio::to_best_of(&[SERDE_HJSON, DESER_HJSON], &[Target::Mean(2.0)]);
    bench.report("Read Hjson", [ratio], rows);

    // A profiler may have asked for the peer that only reads.
    if matches!(&bench.timer, Timer::Loop { contender, .. } if contender == DESER_HJSON) {
        return Ok(());
    }
    let rows = bench.rows(|timer, sample| for_shape!(sample, race_writing)(timer, sample))?;
    bench.report("Write Hjson", [Ratio::to_best_of(&[SERDE_HJSON], &[Target::Mean(3.0)])], rows);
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

fn race_writing<T: Shape>(timer: &Timer, sample: &Sample) -> Result<Row> {
    let value: T = sample.expected()?;
    let reads_back = |text: Vec<u8>| hjson::from_slice(&text).is_ok_and(|read: T| read == value);
    let contenders = [
        Contender::new(USHER, &value, hjson::to_vec, reads_back),
        Contender::new(SERDE_HJSON, &value, serde_hjson::to_vec, reads_back).may_fail(),
    ];
    timer.race(sample.name, Some(hjson::to_vec(&value)?.len()), &contenders)
}
