//! A tour of usher-json: `cargo run --example tour`.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use usher_json::{Const, Document, OmitAlways, Options, ReadOptions, Truncation, Value};
use usher_json::{constant, display, hjson, wire};

constant!(V1: &str = "deploy/v1");

#[derive(Serialize, Deserialize, Debug)]
struct Deployment {
    schema: Const<V1>,
    name: String,
    #[serde(with = "usher_json::string")]
    build: u64,
    #[serde(with = "usher_json::hex")]
    digest: [u8; 8],
    servers: Vec<Server>,
    #[serde(default, skip_serializing_if = "usher_json::is_empty")]
    labels: BTreeMap<String, String>,
    #[serde(default)]
    token: OmitAlways<String>,
}

#[derive(Serialize, Deserialize, Debug)]
struct Server {
    host: String,
    port: u16,
    weight: f64,
}

const INPUT: &str = r#"{
  "schema": "deploy/v1",
  "name": "checkout <eu-west>",
  "build": "9007199254740993",
  "digest": "DEADBEEFCAFE0123",
  "servers": [
    {"host": "a.example.com", "port": 8080, "weight": 1},
    {"host": "b.example.com", "port": 8080, "weight": 0.5},
    {"host": "c.example.com", "port": 8443, "weight": 0.25}
  ],
  "labels": {},
  "token": "never written"
}"#;

fn show(title: &str, text: impl std::fmt::Display) {
    println!("== {title}\n{text}\n");
}

fn main() -> usher_json::Result<()> {
    let deployment: Deployment = usher_json::from_str(INPUT)?;
    show("Read into structs", format_args!("{deployment:?}"));
    show("Written back, with no empty labels and no token", usher_json::to_string(&deployment)?);

    let broken = INPUT.replace("8443", "\"x\"");
    if let Err(error) = usher_json::from_str::<Deployment>(&broken) {
        show("An error, rendered", error.render(&broken));
        show("The same error, safe to log", error.redacted());
    }

    show("As Go writes it", display(&deployment, &Options::go()));
    let for_logs =
        Options::new().indent("  ").truncate(Truncation::new().arrays(1).total_bytes(300));
    show("Cut short for a log", display(&deployment, &for_logs));

    let edited = "[1, 2, /* not 3 */ 4,]";
    let lenient: Value = usher_json::from_str_with_options(edited, &ReadOptions::lenient())?;
    show("Read with comments and a trailing comma", lenient);

    let document = Document::parse(INPUT.as_bytes())?;
    if let Some(node) = document.root().pointer("/servers/1") {
        show("One part of a document", format_args!("{:?}", Server::deserialize(node)?));
    }

    let mut frame = Vec::new();
    wire::append(&mut frame, &deployment.servers[0])?;
    frame.extend_from_slice(b" and more");
    let (server, rest) = wire::decode::<Server>(&frame)?;
    show(
        "One value off a buffer",
        format_args!("{server:?}, then {:?}", String::from_utf8_lossy(rest)),
    );

    show("As Hjson", hjson::to_string(&deployment)?);
    Ok(())
}
