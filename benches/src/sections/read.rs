//! Reading into derived structs.

use anyhow::Result;
use serde::de::DeserializeOwned;
use usher_json_benches::comparison::{Ratio, Target};
use usher_json_benches::contender::{Contender, FLEXON, SERDE_JSON, SIMD, SONIC, USHER};
use usher_json_benches::for_shape;
use usher_json_benches::samples::Sample;
use usher_json_benches::timer::{Row, Timer};

use crate::bench::Bench;

pub fn run(bench: &mut Bench) -> Result<()> {
    let rows = bench.rows(|timer, sample| for_shape!(sample, race)(timer, sample))?;
    let ratios = [
        Ratio::to_serde_json(&[Target::Mean(2.0)]),
        Ratio::to_best_peer(&[Target::Mean(1.3), Target::Each(1.0)]),
    ];
    bench.report("Read into derived structs", ratios, rows);
    Ok(())
}

pub fn race<T: DeserializeOwned + PartialEq>(timer: &Timer, sample: &Sample) -> Result<Row> {
    let expected: T = sample.expected()?;
    timer.race(sample.name, Some(sample.text.len()), &contenders(&sample.text, &expected))
}

pub fn contenders<'a, T: DeserializeOwned + PartialEq>(
    text: &'a [u8],
    expected: &'a T,
) -> Vec<Contender<'a>> {
    let is_right = move |read: T| read == *expected;
    vec![
        Contender::new(USHER, text, usher_json::from_slice, is_right),
        Contender::new(SERDE_JSON, text, serde_json::from_slice, is_right),
        Contender::new(SONIC, text, sonic_rs::from_slice, is_right),
        Contender::on_copy(SIMD, text, |copy| simd_json::from_slice(copy), is_right),
        Contender::new(FLEXON, text, flexon::from_slice, is_right).may_fail(),
    ]
}
