//! Checking a text, against the fastest of each peer's ways to do so.

use std::cell::{Cell, RefCell};

use anyhow::Result;
use serde::de::IgnoredAny;
use simd_json::{Buffers, Tape};
use sonic_rs::LazyValue;
use usher_json_benches::comparison::{Ratio, Target};
use usher_json_benches::contender::{Contender, FLEXON, SERDE_JSON, SIMD, SONIC, USHER};
use usher_json_benches::samples::Sample;
use usher_json_benches::timer::{Row, Timer};

use crate::bench::Bench;

pub fn run(bench: &mut Bench) -> Result<()> {
    let rows = bench.rows(race)?;
    let ratios = [Ratio::to_serde_json(&[]), Ratio::to_best_peer(&[Target::Mean(1.5)])];
    bench.report("Validate", ratios, rows);
    Ok(())
}

fn race(timer: &Timer, sample: &Sample) -> Result<Row> {
    let text = sample.text.as_slice();
    // simd-json is at its fastest when it keeps its buffers from one call to the next.
    let buffers = RefCell::new(Buffers::new(text.len()));
    let spare = Cell::new(Vec::new());
    let refill_tape = |copy: &mut [u8]| {
        let mut tape = Tape(spare.take()).reset();
        let verdict = simd_json::fill_tape(copy, &mut buffers.borrow_mut(), &mut tape);
        spare.set(tape.reset::<'static>().0);
        verdict
    };
    let contenders = [
        Contender::new(USHER, text, usher_json::validate, |()| true),
        // This checks less than the others: it passes over strings without a look at their UTF-8.
        Contender::new(SERDE_JSON, text, serde_json::from_slice, |IgnoredAny| true),
        Contender::new(SONIC, text, sonic_rs::from_slice, |IgnoredAny| true),
        Contender::new(SONIC, text, sonic_rs::from_slice, |_: LazyValue| true),
        Contender::on_copy(SIMD, text, refill_tape, |()| true),
        Contender::new(FLEXON, text, flexon::from_slice, |IgnoredAny| true).may_fail(),
    ];
    timer.race(sample.name, Some(text.len()), &contenders)
}
