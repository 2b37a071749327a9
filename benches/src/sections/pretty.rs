//! Writing derived structs with indentation. Throughput counts the bytes written.

use anyhow::Result;
use usher_json_benches::comparison::{Ratio, Target};
use usher_json_benches::contender::{Contender, SERDE_JSON, USHER};
use usher_json_benches::for_shape;
use usher_json_benches::samples::{Sample, Shape};
use usher_json_benches::timer::{Row, Timer};

use crate::bench::Bench;

pub fn run(bench: &mut Bench) -> Result<()> {
    let rows = bench.rows(|timer, sample| for_shape!(sample, race)(timer, sample))?;
    bench.report("Write indented", [Ratio::to_serde_json(&[Target::Mean(1.5)])], rows);
    Ok(())
}

fn race<T: Shape>(timer: &Timer, sample: &Sample) -> Result<Row> {
    let value: T = sample.expected()?;
    let expected = serde_json::to_vec_pretty(&value)?;
    let is_same = |text: Vec<u8>| text == expected;
    let contenders = [
        Contender::new(USHER, &value, usher_json::to_vec_pretty, is_same),
        Contender::new(SERDE_JSON, &value, serde_json::to_vec_pretty, is_same),
    ];
    timer.race(sample.name, Some(expected.len()), &contenders)
}
