//! Reading into structs that ignore most fields.

use anyhow::Result;
use usher_json_benches::comparison::Ratio;
use usher_json_benches::for_shape;
use usher_json_benches::samples::{Sample, Shape};
use usher_json_benches::timer::{Row, Timer};

use super::read;
use crate::bench::Bench;

pub fn run(bench: &mut Bench) -> Result<()> {
    let rows = bench.rows(|timer, sample| for_shape!(sample, race)(timer, sample))?;
    let ratios = [Ratio::to_serde_json(&[]), Ratio::to_best_peer(&[])];
    bench.report("Read a few fields, skip the rest", ratios, rows);
    Ok(())
}

fn race<T: Shape>(timer: &Timer, sample: &Sample) -> Result<Row> {
    read::race::<T::Outline>(timer, sample)
}
