//! `Document::parse` against sonic-rs's `Value` and simd-json's tape.

use std::hint::black_box;

use anyhow::Result;
use usher_json::Document;
use usher_json_benches::comparison::{Ratio, Target};
use usher_json_benches::contender::{Contender, SIMD, SONIC, USHER};
use usher_json_benches::samples::Sample;
use usher_json_benches::timer::{Row, Timer};

use super::value::holds;
use crate::bench::Bench;

pub fn run(bench: &mut Bench) -> Result<()> {
    let rows = bench.rows(race)?;
    bench.report("Read into `Document`", [Ratio::to_best_peer(&[Target::Mean(1.1)])], rows);
    Ok(())
}

fn race(timer: &Timer, sample: &Sample) -> Result<Row> {
    let text = sample.text.as_slice();
    let expected = &sample.expected()?;
    let sonic = sonic_rs::from_slice::<sonic_rs::Value>;
    // A tape borrows the copy and cannot be handed out, so the check makes another.
    let tape = |copy: &mut [u8]| simd_json::to_tape(copy).map(|tape| drop(black_box(tape)));
    let tape_is_right = |()| {
        let tree = simd_json::to_tape(&mut text.to_vec()).and_then(|tape| tape.deserialize());
        tree.is_ok_and(|tree: serde_json::Value| tree == *expected)
    };
    let contenders = [
        Contender::new(USHER, text, Document::parse, |tree| holds(tree.root(), expected)),
        Contender::new(SONIC, text, sonic, |tree| holds(tree, expected)),
        Contender::on_copy(SIMD, text, tape, tape_is_right),
    ];
    timer.race(sample.name, Some(text.len()), &contenders)
}
