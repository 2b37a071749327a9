//! Writing derived structs. Throughput counts the bytes written.

use anyhow::Result;
use serde::Serialize;
use serde::de::DeserializeOwned;
use usher_json_benches::comparison::{Ratio, Target};
use usher_json_benches::contender::{Contender, FLEXON, SERDE_JSON, SIMD, SONIC, USHER};
use usher_json_benches::for_shape;
use usher_json_benches::samples::{Sample, short};
use usher_json_benches::timer::{Row, Timer};

use crate::bench::Bench;

pub fn run(bench: &mut Bench) -> Result<()> {
    let rows = bench.rows(|timer, sample| for_shape!(sample, race)(timer, sample))?;
    let ratios = [
        Ratio::to_serde_json(&[Target::Mean(2.6)]),
        Ratio::to_best_peer(&[Target::Mean(1.6), Target::On(&["canada", "floats"], 1.0)]),
    ];
    bench.report("Write derived structs", ratios, rows);
    let rows = vec![
        race::<Vec<Vec<u8>>>(&bench.timer, &short::pixels())?,
        race::<Vec<Vec<[i32; 2]>>>(&bench.timer, &short::offsets())?,
        race::<Vec<Vec<f64>>>(&bench.timer, &short::readings())?,
    ];
    let ratios = [Ratio::to_serde_json(&[]), Ratio::to_best_peer(&[Target::Each(1.0)])];
    bench.report("Write short numbers", ratios, rows);
    Ok(())
}

pub fn race<T>(timer: &Timer, sample: &Sample) -> Result<Row>
where
    T: Serialize + DeserializeOwned + PartialEq,
{
    let value: T = sample.expected()?;
    let expected = serde_json::to_vec(&value)?;
    let is_same = |text: Vec<u8>| text == expected;
    // The other peers are free to spell a float in their own way.
    let reads_back = |text: Vec<u8>| serde_json::from_slice(&text).is_ok_and(|t: T| t == value);
    let contenders = [
        Contender::new(USHER, &value, usher_json::to_vec, is_same),
        Contender::new(SERDE_JSON, &value, serde_json::to_vec, is_same),
        Contender::new(SONIC, &value, sonic_rs::to_vec, reads_back),
        Contender::new(SIMD, &value, simd_json::to_vec, reads_back),
        Contender::new(FLEXON, &value, flexon::to_vec, reads_back).may_fail(),
    ];
    timer.race(sample.name, Some(expected.len()), &contenders)
}
