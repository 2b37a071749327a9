//! Reading tagged and untagged enums and `flatten`: under `#[usher]`, and with serde's derive alone.
//! The peers read the types that have no attribute.

use anyhow::Result;
use fastrand::Rng;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use usher_json_benches::comparison::{Ratio, Target};
use usher_json_benches::contender::{Contender, WITH_ATTRIBUTE};
use usher_json_benches::samples::variants::{self, derived, direct};
use usher_json_benches::timer::{Row, Timer};

use super::read;
use crate::bench::Bench;

pub fn run(bench: &mut Bench) -> Result<()> {
    let to_peers = |with, without| {
        let heading = "#[usher] × best peer";
        [
            Ratio { heading, subject: WITH_ATTRIBUTE, ..Ratio::to_best_peer(with) },
            Ratio::to_best_peer(without),
        ]
    };
    let (declared, sorted) = (rows(&bench.timer, false)?, rows(&bench.timer, true)?);
    let ratios = to_peers(&[Target::Mean(2.2), Target::Each(1.25)], &[Target::Mean(1.15)]);
    bench.report("Read enums and flatten", ratios, declared);
    bench.report("Read enums and flatten, keys sorted", to_peers(&[], &[]), sorted);
    let (against, targets) = (&[NAMED], &[Target::Mean(1.0)]);
    let ratio = Ratio { heading: "× string tag", subject: NUMBERED, against, targets };
    let row = race_tags(&bench.timer)?;
    bench.report("Read an integer tag", [ratio], vec![row]);
    Ok(())
}

const NUMBERED: &str = "integer tag";
const NAMED: &str = "string tag";

#[usher_json::usher]
#[derive(Serialize, Deserialize, PartialEq)]
#[serde(tag = "op")]
enum Numbered {
    #[usher(tag = 10)]
    Hello { interval: u32 },
    #[usher(tag = 11)]
    Ack,
}

#[usher_json::usher]
#[derive(Serialize, Deserialize, PartialEq)]
#[serde(tag = "op")]
enum Named {
    Hello { interval: u32 },
    Ack,
}

/// Times the same messages with each kind of tag.
fn race_tags(timer: &Timer) -> Result<Row> {
    let message = |interval: u32| match interval.count_ones() % 2 {
        0 => (Numbered::Hello { interval }, Named::Hello { interval }),
        _ => (Numbered::Ack, Named::Ack),
    };
    let (numbered, named): (Vec<_>, Vec<_>) = (0..20_000).map(message).unzip();
    let texts = [serde_json::to_vec(&numbered)?, serde_json::to_vec(&named)?];
    let read = usher_json::from_slice;
    let contenders = [
        Contender::new(NUMBERED, &texts[0][..], read, |read: Vec<Numbered>| read == numbered),
        Contender::new(NAMED, &texts[1][..], usher_json::from_slice, |read: Vec<Named>| {
            read == named
        }),
    ];
    timer.race("messages", None, &contenders)
}

/// With `sorts`, the keys are in the order in which Go writes a map, and not in the types'.
fn rows(timer: &Timer, sorts: bool) -> Result<Vec<Row>> {
    fn text(value: &impl Serialize, sorts: bool) -> Result<Vec<u8>> {
        if !sorts {
            return Ok(serde_json::to_vec(value)?);
        }
        let mut tree = usher_json::to_value(value)?;
        tree.sort_all_objects();
        Ok(serde_json::to_vec(&tree)?)
    }

    macro_rules! race {
        ($label:literal, $name:ident, $text:expr) => {
            race_on::<Vec<direct::$name>, Vec<derived::$name>>(timer, $label, &$text?)?
        };
    }

    let rng = &mut Rng::with_seed(7946);
    let (ticks, geo_json) = (variants::ticks(rng), text(&variants::geo_json(rng), sorts)?);
    let mut rows = vec![
        race_on::<direct::GeoJson, derived::GeoJson>(timer, "GeoJSON", &geo_json)?,
        race!("events, flattened kind", Event, text(&variants::events(rng), sorts)),
    ];
    if sorts {
        rows.push(race!("ticks", Tick, text(&ticks, true)));
    } else {
        rows.push(race!("ticks, tag first", Tick, text(&ticks, false)));
        rows.push(race!("ticks, tag last", Tick, variants::with_tags_last(&ticks)));
    }
    rows.push(race!("JSON-RPC, untagged", Rpc, text(&variants::rpc(rng), sorts)));
    rows.push(race!("records, flattened", Record, text(&variants::records(rng), sorts)));
    Ok(rows)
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
    let mut contenders =
        vec![Contender::new(WITH_ATTRIBUTE, text, usher_json::from_slice, is_right)];
    contenders.extend(read::contenders(text, &derived));
    timer.race(label, Some(text.len()), &contenders)
}
