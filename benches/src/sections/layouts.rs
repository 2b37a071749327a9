//! Reading one list of records in eight layouts, and arrays of short numbers.

use anyhow::Result;
use usher_json_benches::comparison::Target;
use usher_json_benches::samples::records::{self, Record};
use usher_json_benches::samples::short;

use super::read::{race_all as race, ratios};
use crate::bench::Bench;

pub fn run(bench: &mut Bench) -> Result<()> {
    let timer = &bench.timer;
    let layouts = records::samples();
    let layouts = layouts.iter().map(|sample| race::<Vec<Record>>(timer, sample));
    let layouts = layouts.collect::<Result<_>>()?;
    let numbers = vec![
        race::<Vec<Vec<u8>>>(timer, &short::pixels())?,
        race::<Vec<Vec<u8>>>(timer, &short::labels())?,
        race::<Vec<Vec<[i32; 2]>>>(timer, &short::offsets())?,
        race::<Vec<Vec<f64>>>(timer, &short::readings())?,
    ];
    let to_peers = &[Target::Mean(1.3), Target::Each(1.1)];
    bench.report("Read small records", ratios(&[Target::Mean(1.7)], to_peers), layouts);
    let to_peers = &[Target::Mean(1.3), Target::Each(1.0)];
    bench.report("Read short numbers", ratios(&[Target::Mean(2.0)], to_peers), numbers);
    Ok(())
}
