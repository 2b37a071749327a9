//! `compact` and `indent` as fractions of `validate`. Throughput counts the bytes read.

use std::cell::RefCell;

use anyhow::Result;
use serde_json::Value;
use usher_json_benches::comparison::{Ratio, Target};
use usher_json_benches::contender::Contender;
use usher_json_benches::samples::Sample;
use usher_json_benches::timer::{Row, Timer};

use crate::bench::Bench;

const VALIDATE: &str = "validate";
const COMPACT: &str = "compact";
const INDENT: &str = "indent";

pub fn run(bench: &mut Bench) -> Result<()> {
    let rows = bench.rows(race)?;
    let ratios = [("compact ÷ validate", COMPACT), ("indent ÷ validate", INDENT)].map(
        |(heading, subject)| Ratio {
            heading,
            subject,
            against: &[VALIDATE],
            targets: &[Target::Mean(0.5)],
        },
    );
    bench.report("Reformat into a buffer with room", ratios, rows);
    Ok(())
}

fn race(timer: &Timer, sample: &Sample) -> Result<Row> {
    let text = sample.text.as_slice();
    let expected: Value = sample.expected()?;
    let output = RefCell::new(Vec::new());
    let emptied = || {
        let mut output = output.borrow_mut();
        output.clear();
        output
    };
    let compact = |text| usher_json::compact(&mut emptied(), text);
    let indent = |text| usher_json::indent(&mut emptied(), text, "", "  ");
    let is_right =
        |()| serde_json::from_slice(&output.borrow()).is_ok_and(|v: Value| v == expected);
    let contenders = [
        Contender::new(VALIDATE, text, usher_json::validate, |()| true),
        Contender::new(COMPACT, text, compact, is_right),
        Contender::new(INDENT, text, indent, is_right),
    ];
    timer.race(sample.name, Some(text.len()), &contenders)
}
