//! Reading into each library's own mutable tree.

use anyhow::Result;
use serde::Serialize;
use usher_json_benches::comparison::{Ratio, Target};
use usher_json_benches::contender::{Contender, FLEXON, SERDE_JSON, SIMD, SONIC, USHER};
use usher_json_benches::samples::Sample;
use usher_json_benches::timer::{Row, Timer};

use crate::bench::Bench;

pub fn run(bench: &mut Bench) -> Result<()> {
    let rows = bench.rows(race)?;
    let ratios = [Ratio::to_serde_json(&[Target::Mean(1.5)]), Ratio::to_best_peer(&[])];
    bench.report("Read into `Value`", ratios, rows);
    Ok(())
}

/// Whether a tree of any library holds the expected data, in whatever order of keys.
pub fn holds(tree: impl Serialize, expected: &serde_json::Value) -> bool {
    serde_json::to_value(tree).is_ok_and(|tree| tree == *expected)
}

fn race(timer: &Timer, sample: &Sample) -> Result<Row> {
    let text = sample.text.as_slice();
    let expected = &sample.expected()?;
    let usher = usher_json::from_slice::<usher_json::Value>;
    let serde = serde_json::from_slice::<serde_json::Value>;
    let sonic = sonic_rs::from_slice::<sonic_rs::Value>;
    let flexon = |text| {
        let text = str::from_utf8(text).map_err(|_| "not UTF-8")?;
        flexon::parse::<&str, flexon::OwnedValue>(text).map_err(|_| "not JSON")
    };
    let contenders = [
        Contender::new(USHER, text, usher, |tree| holds(tree, expected)),
        Contender::new(SERDE_JSON, text, serde, |tree| holds(tree, expected)),
        Contender::new(SONIC, text, sonic, |tree| holds(tree, expected)),
        Contender::on_copy(SIMD, text, simd_json::to_owned_value, |tree| holds(tree, expected)),
        Contender::new(FLEXON, text, flexon, |tree| holds(tree, expected)).may_fail(),
    ];
    timer.race(sample.name, Some(text.len()), &contenders)
}
