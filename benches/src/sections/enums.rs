//! Reading tagged and untagged enums and `flatten`: under `#[usher]`, and with serde's derive alone.
//! The peers read the types that have no attribute.

use anyhow::Result;
use fastrand::Rng;
use serde::Serialize;
use serde::de::DeserializeOwned;
use usher_json_benches::comparison::{Ratio, Target};
use usher_json_benches::contender::{Contender, DIRECT};
use usher_json_benches::samples::variants::{self, derived, direct};
use usher_json_benches::timer::{Row, Timer};

use super::read;
use crate::bench::Bench;

pub fn run(bench: &mut Bench) -> Result<()> {
    let (timer, rng) = (&bench.timer, &mut Rng::with_seed(7946));
    let ticks = variants::ticks(rng);
    let tags_last = variants::with_tags_last(&ticks)?;
    let rows = vec![
        race::<direct::GeoJson, _>(timer, "GeoJSON", &variants::geo_json(rng))?,
        race::<Vec<direct::Event>, _>(timer, "events, flattened kind", &variants::events(rng))?,
        race::<Vec<direct::Tick>, _>(timer, "ticks, tag first", &ticks)?,
        race_on::<Vec<direct::Tick>, Vec<derived::Tick>>(timer, "ticks, tag last", &tags_last)?,
        race::<Vec<direct::Rpc>, _>(timer, "JSON-RPC, untagged", &variants::rpc(rng))?,
        race::<Vec<direct::Record>, _>(timer, "records, flattened", &variants::records(rng))?,
    ];
    let to_peers = Ratio::to_best_peer(&[Target::Mean(2.2), Target::Each(1.25)]);
    let ratios = [
        Ratio { heading: "#[usher] × best peer", subject: DIRECT, ..to_peers },
        Ratio::to_best_peer(&[Target::Mean(1.15)]),
    ];
    bench.report("Read enums and flatten", ratios, rows);
    Ok(())
}

fn race<Direct, Derived>(timer: &Timer, label: &'static str, value: &Derived) -> Result<Row>
where
    Direct: DeserializeOwned + PartialEq,
    Derived: Serialize + DeserializeOwned + PartialEq,
{
    race_on::<Direct, Derived>(timer, label, &serde_json::to_vec(value)?)
}

fn race_on<Direct, Derived>(timer: &Timer, label: &'static str, text: &[u8]) -> Result<Row>
where
    Direct: DeserializeOwned + PartialEq,
    Derived: DeserializeOwned + PartialEq,
{
    // serde_json reads both by serde's derive.
    let (direct, derived): (Direct, Derived) =
        (serde_json::from_slice(text)?, serde_json::from_slice(text)?);
    let is_right = |read: Direct| read == direct;
    let mut contenders = vec![Contender::new(DIRECT, text, usher_json::from_slice, is_right)];
    contenders.extend(read::contenders(text, &derived));
    timer.race(label, Some(text.len()), &contenders)
}
