//! Documents whose types serde's derive reads through a buffer: tagged and untagged enums, and
//! `flatten`. Each type is declared twice, with `#[usher]` and without.

use std::collections::BTreeMap;

use fastrand::Rng;
use serde::{Deserialize, Serialize};

use super::pick;
use super::prose::phrase;

macro_rules! twice {
    ($($item:item)*) => {
        /// The types under `#[usher]`.
        pub mod direct {
            use super::*;
            $(#[usher_json::usher] #[derive(Serialize, Deserialize, PartialEq, Debug)] $item)*
        }

        /// The same with serde's derive alone.
        pub mod derived {
            use super::*;
            $(#[derive(Serialize, Deserialize, PartialEq, Debug)] $item)*
        }
    };
}

twice! {
    #[serde(tag = "type")]
    pub enum GeoJson {
        FeatureCollection { features: Vec<GeoJson> },
        Feature { id: u32, properties: Place, geometry: Geometry },
    }

    pub struct Place { pub name: String, pub kind: String, pub population: Option<u32> }

    #[serde(tag = "type")]
    pub enum Geometry {
        Point { coordinates: [f64; 2] },
        LineString { coordinates: Vec<[f64; 2]> },
        Polygon { coordinates: Vec<Vec<[f64; 2]>> },
    }

    pub struct Event {
        pub id: String,
        pub actor: Account,
        #[serde(flatten)]
        pub kind: EventKind,
        pub public: bool,
        pub created_at: String,
    }

    pub struct Account { pub id: u64, pub login: String, pub url: String }

    #[serde(tag = "type", content = "payload")]
    pub enum EventKind {
        Push { branch: String, size: u32, commits: Vec<Commit> },
        Comment { issue: u32, body: String },
        Star { action: String },
    }

    pub struct Commit { pub sha: String, pub message: String, pub distinct: bool }

    #[serde(tag = "type", rename_all = "snake_case")]
    pub enum Tick {
        Trade { symbol: String, price: f64, size: u32, buyer_is_maker: bool, time: u64 },
        Quote(Quote),
        Heartbeat { time: u64 },
    }

    pub struct Quote { pub symbol: String, pub bid: f64, pub bid_size: u32, pub ask: f64, pub ask_size: u32, pub time: u64 }

    #[serde(untagged)]
    pub enum Rpc {
        Request { jsonrpc: String, id: RpcId, method: String, params: Position },
        Notification { jsonrpc: String, method: String, params: Position },
        Success { jsonrpc: String, id: RpcId, result: Vec<String> },
        Failure { jsonrpc: String, id: RpcId, error: RpcError },
    }

    #[serde(untagged)]
    pub enum RpcId { Number(u64), Text(String) }

    pub struct Position { pub uri: String, pub line: u32, pub character: u32 }

    pub struct RpcError { pub code: i32, pub message: String }

    pub struct Record {
        pub id: u64,
        pub name: String,
        #[serde(flatten)]
        pub audit: Audit,
        #[serde(flatten)]
        pub labels: BTreeMap<String, String>,
    }

    pub struct Audit { pub created: u64, pub updated: u64, pub owner: String, pub archived: bool }
}

use derived::*;

const COUNT: usize = 2000;

pub fn geo_json(rng: &mut Rng) -> GeoJson {
    fn point(rng: &mut Rng) -> [f64; 2] {
        [180, 90].map(|most| f64::from(rng.i32(-most * 100_000..most * 100_000)) / 1e5)
    }
    let line = |rng: &mut Rng| (0..rng.usize(4..16)).map(|_| point(rng)).collect();
    let feature = |id| {
        let geometry = match rng.usize(..4) {
            0 => Geometry::LineString { coordinates: line(rng) },
            1 => Geometry::Polygon { coordinates: vec![line(rng)] },
            _ => Geometry::Point { coordinates: point(rng) },
        };
        let properties = Place {
            name: phrase(rng, 2),
            kind: pick(rng, &["town", "river", "park"]).into(),
            population: rng.bool().then(|| rng.u32(..900_000)),
        };
        GeoJson::Feature { id, properties, geometry }
    };
    GeoJson::FeatureCollection { features: (0..COUNT as u32).map(feature).collect() }
}

pub fn events(rng: &mut Rng) -> Vec<Event> {
    let commit = |rng: &mut Rng| Commit {
        sha: (0..40).map(|_| rng.digit(16)).collect(),
        message: phrase(rng, 7),
        distinct: rng.bool(),
    };
    list(rng, |rng| {
        let kind = match rng.usize(..3) {
            0 => {
                let (size, branch) = (rng.u32(1..4), pick(rng, &["main", "release"]).into());
                EventKind::Push { branch, size, commits: (0..size).map(|_| commit(rng)).collect() }
            }
            1 => EventKind::Comment { issue: rng.u32(..9000), body: phrase(rng, 20) },
            _ => EventKind::Star { action: "started".into() },
        };
        let login: String = (0..rng.usize(4..12)).map(|_| rng.lowercase()).collect();
        let url = format!("https://example.com/users/{login}");
        Event {
            id: rng.u64(..1 << 36).to_string(),
            actor: Account { id: rng.u64(..1 << 26), login, url },
            kind,
            public: true,
            created_at: format!("2024-05-{:02}T09:{:02}:00Z", rng.u8(1..29), rng.u8(..60)),
        }
    })
}

pub fn ticks(rng: &mut Rng) -> Vec<Tick> {
    list(rng, |rng| {
        let symbol = pick(rng, &["BTC-USD", "ETH-USD", "SOL-EUR"]).into();
        let [price, ask] = [(); 2].map(|()| f64::from(rng.u32(100..9_000_000)) / 100.0);
        let ([size, ask_size], time) = ([(); 2].map(|()| rng.u32(1..5000)), time(rng));
        match rng.usize(..10) {
            0 => Tick::Heartbeat { time },
            1..=4 => Tick::Trade { symbol, price, size, buyer_is_maker: rng.bool(), time },
            _ => Tick::Quote(Quote { symbol, bid: price, bid_size: size, ask, ask_size, time }),
        }
    })
}

/// The text of a list of internally tagged values, with each tag moved to its object's end.
pub fn with_tags_last(ticks: &[Tick]) -> serde_json::Result<Vec<u8>> {
    let moved = ticks.iter().map(|tick| {
        let text = serde_json::to_string(tick)?;
        let (tag, others) = text[1..text.len() - 1].split_once(',').unwrap_or_default();
        Ok(format!("{{{others},{tag}}}"))
    });
    Ok(format!("[{}]", moved.collect::<serde_json::Result<Vec<_>>>()?.join(",")).into_bytes())
}

pub fn rpc(rng: &mut Rng) -> Vec<Rpc> {
    list(rng, |rng| {
        let jsonrpc = "2.0".into();
        let id = match rng.usize(..4) {
            0 => RpcId::Text(format!("call-{}", rng.u16(..))),
            _ => RpcId::Number(rng.u64(..100_000)),
        };
        let method =
            pick(rng, &["document/hover", "document/didChange", "workspace/symbol"]).into();
        let uri = format!("file:///project/src/{}.rs", rng.u16(..));
        let params = Position { uri, line: rng.u32(..2000), character: rng.u32(..100) };
        match rng.usize(..10) {
            0..=3 => Rpc::Request { jsonrpc, id, method, params },
            4..=5 => Rpc::Notification { jsonrpc, method, params },
            6..=8 => Rpc::Success { jsonrpc, id, result: vec![phrase(rng, 1), phrase(rng, 2)] },
            _ => Rpc::Failure {
                jsonrpc,
                id,
                error: RpcError { code: -32601, message: phrase(rng, 4) },
            },
        }
    })
}

pub fn records(rng: &mut Rng) -> Vec<Record> {
    list(rng, |rng| {
        let label = |rng: &mut Rng| {
            (pick(rng, &["team", "tier", "region", "stage"]).into(), phrase(rng, 1))
        };
        Record {
            id: rng.u64(..1 << 30),
            name: phrase(rng, 2),
            audit: Audit {
                created: time(rng),
                updated: time(rng),
                owner: phrase(rng, 1),
                archived: rng.bool(),
            },
            labels: (0..rng.usize(..4)).map(|_| label(rng)).collect(),
        }
    })
}

fn list<T>(rng: &mut Rng, item: impl Fn(&mut Rng) -> T) -> Vec<T> {
    (0..COUNT).map(|_| item(rng)).collect()
}

fn time(rng: &mut Rng) -> u64 {
    rng.u64(1_700_000_000_000..1_800_000_000_000)
}
