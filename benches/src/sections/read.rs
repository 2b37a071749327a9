//! Reading into derived structs. With the feature `structio`, that reader of structs, which is not a
//! serde format, is measured beside the peers.

use anyhow::Result;
use serde::de::DeserializeOwned;
use usher_json_benches::comparison::{Ratio, Target};
use usher_json_benches::contender::{Contender, FLEXON, SERDE_JSON, SIMD, SONIC, STRUCTIO, USHER};
use usher_json_benches::for_shape;
use usher_json_benches::samples::Sample;
use usher_json_benches::timer::{Row, Timer};

use crate::bench::Bench;

pub fn run(bench: &mut Bench) -> Result<()> {
    let rows = bench.rows(|timer, sample| for_shape!(sample, race_all)(timer, sample))?;
    let ratios = ratios(&[Target::Mean(2.2)], &[Target::Mean(1.5), Target::Each(1.15)]);
    bench.report("Read into derived structs", ratios, rows);
    Ok(())
}

pub fn ratios(to_serde_json: &'static [Target], to_peers: &'static [Target]) -> Vec<Ratio> {
    let mut ratios = vec![Ratio::to_serde_json(to_serde_json), Ratio::to_best_peer(to_peers)];
    if cfg!(feature = "structio") {
        let targets = &[Target::Mean(1.25)];
        ratios
            .push(Ratio { heading: "× structio", subject: USHER, against: &[STRUCTIO], targets });
    }
    ratios
}

#[cfg(not(feature = "structio"))]
pub fn race_all<T: DeserializeOwned + PartialEq>(timer: &Timer, sample: &Sample) -> Result<Row> {
    race::<T>(timer, sample)
}

#[cfg(feature = "structio")]
pub fn race_all<T>(timer: &Timer, sample: &Sample) -> Result<Row>
where
    T: DeserializeOwned + PartialEq + Default + for<'de> structio::json::Read<'de>,
{
    let (text, expected) = (sample.text.as_slice(), &sample.expected::<T>()?);
    let mut contenders = contenders(text, expected);
    let structio = structio::json::from_slice_with::<structio::SkipUnknown, T>;
    contenders.push(Contender::new(STRUCTIO, text, structio, |read| read == *expected));
    timer.race(sample.name, Some(text.len()), &contenders)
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
