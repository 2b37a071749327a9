//! A nostr event with hex fields, its id computed as NIP-01 says, and its author as an `npub`.

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use usher_json::{Escape, Hex, Options};

usher_json::bech32!(npub = "npub");

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Event {
    #[serde(with = "usher_json::hex")]
    id: [u8; 32],
    #[serde(with = "usher_json::hex")]
    pubkey: [u8; 32],
    created_at: u64,
    kind: u16,
    tags: Vec<Vec<String>>,
    content: String,
    #[serde(with = "usher_json::hex")]
    sig: [u8; 64],
}

impl Event {
    /// The hash of the event's canonical form.
    fn compute_id(&self) -> usher_json::Result<[u8; 32]> {
        let form = (0, Hex(&self.pubkey), self.created_at, self.kind, &self.tags, &self.content);
        let json = usher_json::to_vec_with_options(&form, &Options::new().escape(Escape::Nostr))?;
        Ok(Sha256::digest(json).into())
    }
}

/// An entry of an address book, with the key as people exchange it.
#[derive(Serialize)]
struct Contact {
    name: &'static str,
    #[serde(with = "npub")]
    key: [u8; 32],
}

fn main() -> usher_json::Result<()> {
    let Hex(key) = "79be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798".parse()?;
    println!("{}", usher_json::to_string(&Contact { name: "Ann", key })?);

    let mut event = Event {
        id: [0; 32],
        pubkey: key,
        created_at: 1_700_000_000,
        kind: 1,
        tags: vec![vec!["t".into(), "harbour".into()]],
        content: "The ferry is running again.\nFirst crossing at six.".into(),
        // A client puts its Schnorr signature of the id here.
        sig: [0; 64],
    };
    event.id = event.compute_id()?;

    let message = usher_json::to_string(&("EVENT", &event))?;
    println!("{message}");

    let (_, received): (&str, Event) = usher_json::from_str(&message)?;
    assert_eq!(received.compute_id()?, received.id);
    Ok(())
}
