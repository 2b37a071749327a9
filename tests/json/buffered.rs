//! What holds, and what cannot, where serde copies the input into a buffer of its own.

use crate::routes::{read, read_with};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_bytes::ByteBuf;
use std::collections::BTreeMap;
use std::fmt::Debug;
use usher_json::value::RawValue;
use usher_json::{Bytes, ReadOptions, Result, Value};

#[derive(Deserialize, Debug)]
struct Body<T> {
    body: T,
}

#[derive(Deserialize, Debug)]
struct Flattened<T> {
    #[serde(flatten)]
    inner: Body<T>,
}

#[derive(Deserialize, Debug)]
#[serde(tag = "type")]
enum Tagged<T> {
    It { body: T },
}

#[derive(Deserialize, Debug)]
#[serde(untagged)]
enum Untagged<T> {
    It { body: T },
}

/// Reads `body` under `flatten`, in an internally tagged enum and in an untagged one.
fn buffered<T: DeserializeOwned + Debug>(body: &str, options: &ReadOptions) -> [Result<T>; 3] {
    let text = format!(r#"{{"type":"It","body":{body}}}"#);
    [
        read_with::<Flattened<T>>(&text, options).map(|it| it.inner.body),
        read_with(&text, options).map(|Tagged::It { body }| body),
        read_with(&text, options).map(|Untagged::It { body }| body),
    ]
}

#[test]
fn values_get_the_nearest_value_and_raw_values_refuse_a_rounded_one() {
    let body = r#"{"a": [1, 2], "b": 1.10, "c": 123456789012345678901234567890}"#;
    let expected = r#"{"a":[1,2],"b":1.1,"c":1.2345678901234568e+29}"#;
    let options = ReadOptions::new().exact_numbers(true);
    assert!(buffered::<Box<RawValue>>(body, &options).iter().all(Result::is_err));
    assert_eq!(buffered::<Value>(body, &options).map(|it| it.unwrap().to_string()), [expected; 3]);
}

#[test]
fn borrowed_raw_values_wide_integers_and_integer_keys_are_errors() {
    let plain = ReadOptions::new();
    assert!(usher_json::from_str::<Flattened<&RawValue>>(r#"{"body":[1]}"#).is_err());
    assert!(buffered::<u128>("1", &plain).iter().all(Result::is_err));
    assert!(buffered::<BTreeMap<u32, bool>>(r#"{"1":true}"#, &plain).iter().all(Result::is_err));
}

#[test]
fn a_path_stops_at_the_buffer() {
    let error = read::<Body<Flattened<Vec<u8>>>>(r#"{"body":{"body":[1,"x"]}}"#).unwrap_err();
    assert_eq!((error.pointer().as_str(), error.line()), ("/body", 1));
}

#[test]
fn options_that_depend_on_the_target_type_do_not_apply() {
    let go = ReadOptions::go();
    assert!(buffered::<Body<u8>>(r#"{"BODY":1}"#, &go).iter().all(Result::is_err));
    assert!(buffered::<u8>("null", &go).iter().all(Result::is_err));
    let hex = ReadOptions::new().bytes(Bytes::Hex);
    assert_eq!(buffered::<ByteBuf>(r#""ff""#, &hex).map(|it| it.unwrap().into_vec()), [b"ff"; 3]);
}

#[test]
fn an_object_cannot_enter_the_buffer_while_unknown_fields_are_denied() {
    let strict = ReadOptions::strict();
    for result in buffered::<u8>("1", &strict) {
        assert!(result.err().unwrap().to_string().contains("#[usher]"));
    }
    let hjson = usher_json::hjson::from_str_with_options::<Flattened<u8>>("body: 1", &strict);
    assert!(hjson.err().unwrap().to_string().contains("#[usher]"));

    #[derive(Debug, PartialEq, serde::Deserialize)]
    #[serde(untagged)]
    enum Port {
        Number(u16),
        Name(String),
    }
    assert_eq!(read_with::<Body<Port>>(r#"{"body":80}"#, &strict).unwrap().body, Port::Number(80));
}

#[test]
fn options_of_the_grammar_apply() {
    assert!(buffered::<Vec<u8>>("[1, /* a */]", &ReadOptions::lenient()).iter().all(Result::is_ok));
    let refusals =
        [(r#"{"a":1,"a":1}"#, ReadOptions::strict()), ("[[]]", ReadOptions::new().max_depth(2))];
    for (body, options) in refusals {
        assert!(buffered::<Value>(body, &options).iter().all(Result::is_err));
    }
}
