//! What holds, and what does not, where serde has copied the input into a buffer of its own.

use serde::Deserialize;
use std::collections::BTreeMap;
use usher_json::{Number, RawValue, ReadOptions, Result, Value, from_str_with_options};

#[derive(Deserialize)]
struct Inner<T> {
    body: T,
}

#[derive(Deserialize)]
struct Flattened<T> {
    #[serde(flatten)]
    inner: Inner<T>,
}

#[derive(Deserialize)]
#[serde(tag = "type")]
enum Internal<T> {
    A { body: T },
}

#[derive(Deserialize)]
#[serde(tag = "type", content = "body")]
enum Adjacent<T> {
    A(T),
}

#[derive(Deserialize)]
#[serde(untagged)]
enum Untagged<T> {
    A { body: T },
}

fn wrapped(body: &str) -> String {
    format!(r#"{{"id":1,"body":{body},"type":"A"}}"#)
}

/// The member `body`, read through each of serde's buffers.
fn bodies<'a, T: Deserialize<'a>>(json: &'a str) -> [Result<T>; 4] {
    let options = ReadOptions::new().exact_numbers(true);
    [
        from_str_with_options(json, &options).map(|Flattened { inner }| inner.body),
        from_str_with_options(json, &options).map(|Internal::A { body }| body),
        from_str_with_options(json, &options).map(|Adjacent::A(body)| body),
        from_str_with_options(json, &options).map(|Untagged::A { body }| body),
    ]
}

#[test]
fn raw_values_and_values_get_the_nearest_data() {
    for (body, expected) in [
        (r#"{"a": [1, 2]}"#, r#"{"a":[1,2]}"#),
        (r#""\u0061\n""#, r#""a\n""#),
        ("null", "null"),
        ("1.10", "1.1"),
        ("1e15", "1000000000000000.0"),
        (r#"{"$usher::Raw": "[1"}"#, r#"{"$usher::Raw":"[1"}"#),
    ] {
        let json = wrapped(body);
        for raw in bodies::<Box<RawValue>>(&json) {
            assert_eq!(raw.unwrap().get(), expected);
        }
        for value in bodies::<Value>(&json) {
            assert_eq!(value.unwrap().to_string(), expected);
        }
    }
}

#[test]
fn a_number_is_read_at_64_bits() {
    for number in bodies::<Number>(&wrapped("1.10")) {
        assert_eq!(number.unwrap().to_string(), "1.1");
    }
}

#[test]
fn borrowed_text_wide_integers_and_integer_keys_are_errors() {
    assert!(bodies::<&RawValue>(&wrapped("[1]")).iter().all(Result::is_err));
    assert!(bodies::<u128>(&wrapped("1")).iter().all(Result::is_err));
    assert!(bodies::<BTreeMap<u32, bool>>(&wrapped(r#"{"1":true}"#)).iter().all(Result::is_err));
}

#[test]
fn a_path_stops_at_the_buffer() {
    let error = usher_json::from_str::<[Flattened<Vec<u8>>; 1]>(r#"[{"body":["x"]}]"#).err();
    assert_eq!(error.unwrap().pointer(), "/0");
}

#[test]
fn a_large_integer_in_a_value_does_not_break_the_buffer() {
    let value: Value = wrapped("100000000000000000000").parse().unwrap();
    assert_eq!(usher_json::from_value::<Flattened<f64>>(value).unwrap().inner.body, 1e20);
}
