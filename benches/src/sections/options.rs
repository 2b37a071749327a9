//! Writing derived structs through `Options`. Throughput counts the bytes of the plain form.

use anyhow::Result;
use usher_json::{Options, to_vec_with_options};
use usher_json_benches::comparison::Ratio;
use usher_json_benches::contender::{Contender, SERDE_JSON};
use usher_json_benches::for_shape;
use usher_json_benches::samples::{Sample, Shape};
use usher_json_benches::timer::{Row, Timer};

use crate::bench::Bench;

const PLAIN: &str = "to_vec";
const UNUSED: &str = "Options::new";
const GO: &str = "Options::go";

pub fn run(bench: &mut Bench) -> Result<()> {
    let rows = bench.rows(|timer, sample| for_shape!(sample, race)(timer, sample))?;
    let ratios = [
        Ratio { heading: "new ÷ to_vec", subject: UNUSED, against: &[PLAIN], targets: &[] },
        Ratio { heading: "go ÷ serde_json", subject: GO, against: &[SERDE_JSON], targets: &[] },
    ];
    bench.report("Write with options", ratios, rows);
    Ok(())
}

fn race<T: Shape>(timer: &Timer, sample: &Sample) -> Result<Row> {
    let value: T = sample.expected()?;
    let reads_back = |text: Vec<u8>| serde_json::from_slice(&text).is_ok_and(|t: T| t == value);
    let (unused, go) = (Options::new(), Options::go());
    let contenders = [
        Contender::new(PLAIN, &value, usher_json::to_vec, reads_back),
        Contender::new(UNUSED, &value, |value| to_vec_with_options(value, &unused), reads_back),
        Contender::new(GO, &value, |value| to_vec_with_options(value, &go), reads_back),
        Contender::new(SERDE_JSON, &value, serde_json::to_vec, reads_back),
    ];
    timer.race(sample.name, Some(serde_json::to_vec(&value)?.len()), &contenders)
}
