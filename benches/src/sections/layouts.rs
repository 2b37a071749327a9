//! Reading one list of records in eight layouts, and arrays of short numbers. With the feature
//! `structio`, that reader of structs, which is not a serde format, is measured beside the peers.

use anyhow::Result;
use serde::de::DeserializeOwned;
use usher_json_benches::comparison::{Ratio, Target};
use usher_json_benches::contender::{STRUCTIO, USHER};
use usher_json_benches::samples::records::{self, Record};
use usher_json_benches::samples::{Sample, short};
use usher_json_benches::timer::{Row, Timer};

use super::read;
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

fn ratios(to_serde_json: &'static [Target], to_peers: &'static [Target]) -> Vec<Ratio> {
    let mut ratios = vec![Ratio::to_serde_json(to_serde_json), Ratio::to_best_peer(to_peers)];
    if cfg!(feature = "structio") {
        let targets = &[Target::Mean(1.25)];
        ratios
            .push(Ratio { heading: "× structio", subject: USHER, against: &[STRUCTIO], targets });
    }
    ratios
}

#[cfg(not(feature = "structio"))]
fn race<T: DeserializeOwned + PartialEq>(timer: &Timer, sample: &Sample) -> Result<Row> {
    read::race::<T>(timer, sample)
}

#[cfg(feature = "structio")]
fn race<T>(timer: &Timer, sample: &Sample) -> Result<Row>
where
    T: DeserializeOwned + PartialEq + Default + for<'de> structio::json::Read<'de>,
{
    use usher_json_benches::contender::Contender;

    let (text, expected) = (sample.text.as_slice(), &sample.expected::<T>()?);
    let mut contenders = read::contenders(text, expected);
    let structio = structio::json::from_slice_with::<structio::SkipUnknown, T>;
    contenders.push(Contender::new(STRUCTIO, text, structio, |read| read == *expected));
    timer.race(sample.name, Some(text.len()), &contenders)
}
