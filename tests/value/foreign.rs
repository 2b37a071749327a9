//! Our types in other formats, and serde_json's types in ours.

use crate::raw::raw;
use serde::{Deserialize, Serialize};
use usher_json::{Number, RawValue, ReadOptions, Value, json};

#[derive(Serialize, Deserialize)]
struct Ours {
    value: Value,
    number: Number,
    raw: Box<RawValue>,
}

#[derive(Serialize, Deserialize)]
struct Theirs {
    value: serde_json::Value,
    number: serde_json::Number,
    raw: Box<serde_json::value::RawValue>,
}

const JSON: &str = r#"{"value":[1.10,100000000000000000000],"number":2.50,"raw":{"a": [1.10]}}"#;
const PLAIN: &str = r#"{"value":[1.1,100000000000000000000],"number":2.5,"raw":{"a":[1.1]}}"#;
const ROUNDED: &str = r#"{"value":[1.1,1e+20],"number":2.5,"raw":{"a":[1.1]}}"#;

fn ours() -> Ours {
    usher_json::from_str_with_options(JSON, &ReadOptions::new().exact_numbers(true)).unwrap()
}

#[test]
fn serde_json_gets_and_gives_plain_data() {
    assert_eq!(usher_json::to_string(&ours()).unwrap(), JSON);
    assert_eq!(serde_json::to_string(&ours()).unwrap(), PLAIN);
    // serde_json's `Value` cannot hold an integer of more than 64 bits.
    assert!(serde_json::to_value(ours()).is_err());
    let read: Ours = serde_json::from_str(JSON).unwrap();
    assert_eq!(usher_json::to_string(&read).unwrap(), ROUNDED.replace("[1.1]", " [1.10]"));
}

#[test]
fn cbor_gets_and_gives_plain_data() {
    let mut cbor = Vec::new();
    ciborium::into_writer(&ours(), &mut cbor).unwrap();
    let value: Value = ciborium::from_reader(&cbor[..]).unwrap();
    assert_eq!(value.to_string(), PLAIN);
    let read: Ours = ciborium::from_reader(&cbor[..]).unwrap();
    assert_eq!(usher_json::to_string(&read).unwrap(), PLAIN);
}

#[test]
fn a_number_that_no_float_is_near_is_refused_to_another_format() {
    let error = serde_json::to_string(&raw("[1e999]")).unwrap_err();
    assert_eq!(error.to_string(), "number out of range");
}

#[test]
fn serde_jsons_types_work_as_fields() {
    let expected = r#"{"value":[1.1,1e+20],"number":2.5,"raw":{"a": [1.10]}}"#;
    let theirs: Theirs = usher_json::from_str(JSON).unwrap();
    assert_eq!(usher_json::to_string(&theirs).unwrap(), expected);
    let value = usher_json::to_value(&theirs).unwrap();
    assert_eq!(value["raw"], json!({"a": [1.1]}));
    let theirs: Theirs = usher_json::from_value(value).unwrap();
    assert_eq!(serde_json::to_string(&theirs).unwrap(), ROUNDED);
}
