//! Field attributes, against serde_json with serde_with and the hex crate.

use anyhow::Result;
use serde::{Deserialize, Serialize};
use serde_with::{DisplayFromStr, serde_as};
use usher_json_benches::attributed::{Note, TEXT};
use usher_json_benches::comparison::{Ratio, Target};
use usher_json_benches::contender::{Contender, SERDE_JSON, USHER};

use crate::bench::Bench;

pub fn run(bench: &mut Bench) -> Result<()> {
    let is_same = |text: Vec<u8>| text == TEXT;
    let reading = [
        Contender::new(USHER, TEXT, usher_json::from_slice, |note: Note| {
            usher_json::to_vec(&note).is_ok_and(is_same)
        }),
        Contender::new(SERDE_JSON, TEXT, serde_json::from_slice, |note: PeerNote| {
            serde_json::to_vec(&note).is_ok_and(is_same)
        }),
    ];
    let note: Note = usher_json::from_slice(TEXT)?;
    let peer_note: PeerNote = serde_json::from_slice(TEXT)?;
    let writing = [
        Contender::new(USHER, &note, usher_json::to_vec, is_same),
        Contender::new(SERDE_JSON, &peer_note, serde_json::to_vec, is_same),
    ];
    let rows = vec![
        bench.timer.race("read", Some(TEXT.len()), &reading)?,
        bench.timer.race("write", Some(TEXT.len()), &writing)?,
    ];
    bench.report("Field attributes", [Ratio::to_serde_json(&[Target::Each(1.5)])], rows);
    Ok(())
}

/// [`Note`] as it is written without usher-json.
#[serde_as]
#[derive(Serialize, Deserialize)]
struct PeerNote {
    r#type: PeerType,
    #[serde(with = "hex")]
    id: [u8; 32],
    #[serde(with = "hex")]
    author: [u8; 32],
    #[serde_as(as = "DisplayFromStr")]
    sequence: u64,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    summary: String,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    tags: Vec<String>,
    content: String,
    #[serde(with = "hex")]
    signature: [u8; 64],
}

#[derive(Serialize, Deserialize)]
enum PeerType {
    Note,
}
