//! What Go's encoding/json reads into a struct.

use crate::vectors::rows;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use usher_json::{Options, ReadOptions, from_reader_with_options, from_slice_with_options};

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Record {
    text: String,
    flag: bool,
    signed: i64,
    small: u8,
    ratio: f64,
    single: f32,
    #[serde(with = "usher_json::string")]
    qint: i64,
    #[serde(with = "usher_json::string")]
    qfloat: f64,
    #[serde(with = "usher_json::string")]
    qbool: bool,
    #[serde(with = "usher_json::string")]
    qtext: String,
    #[serde(with = "usher_json::base64")]
    blob: Vec<u8>,
    pair: [i64; 2],
    list: Vec<i64>,
    table: BTreeMap<String, i64>,
    inner: Inner,
    maybe: Option<i64>,
    kiss: i64,
    maß: i64,
    σοφός: i64,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Inner {
    x: i64,
}

#[test]
#[ignore = "needs USHER_CORPUS"]
fn structs_are_read_as_go_does_it() {
    let mut differences = Vec::new();
    for row in rows("go-read.jsonl") {
        let input = match row["input"].as_str() {
            Some(text) => text.into(),
            None => hex::decode(row["input_hex"].as_str().unwrap()).unwrap(),
        };
        let go = ReadOptions::go();
        for record in
            [from_slice_with_options(&input, &go), from_reader_with_options(&input[..], &go)]
        {
            let write =
                |record: Record| usher_json::to_string_with_options(&record, &Options::go());
            let output = record.and_then(write);
            if output.as_deref().ok() != row["output"].as_str() {
                differences.push(format!("{row} gives {output:?}"));
            }
        }
    }
    assert!(differences.is_empty(), "{}", differences.join("\n"));
}
