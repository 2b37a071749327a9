//! The value of good sources.

use crate::{found, sources, value};
use serde::Deserialize;
use std::collections::BTreeMap;
use usher_json::config;
use usher_json::{RawValue, ReadOptions, Value, from_str_with_options, json};

#[test]
fn each_source_is_a_merge_patch_and_keeps_its_typing() {
    #[derive(Debug, PartialEq, Deserialize)]
    struct Settings {
        version: String,
        text: String,
        log: BTreeMap<String, Option<u8>>,
        hosts: Vec<String>,
    }
    let first = "version: 1.10\ntext:\n  '''\n  a\n   b\n  '''\nlog: {a: null, b: 'bad', c: 3}\nhosts: [1, 2]";
    let settings: Settings =
        value(&[first, r#"{"log": {"b": 2, "c": null, "\u0064": 4}, "hosts": ["x"]}"#]);
    let log = [("a".into(), None), ("b".into(), Some(2)), ("d".into(), Some(4))].into();
    assert_eq!(
        settings,
        Settings { version: "1.10".into(), text: "a\n b".into(), log, hosts: vec!["x".into()] }
    );
}

#[test]
fn raw_values_are_merged_with_their_digits() {
    let raw: BTreeMap<String, Box<RawValue>> =
        value(&["a: {x: 1.10}\nb: [ 1 ]", r#"{"a": {"y": 2.0, "z": null}}"#]);
    assert_eq!([raw["a"].get(), raw["b"].get()], [r#"{"x":1.10,"y":2.0}"#, "[ 1 ]"]);
}

#[test]
fn no_source_or_only_comments_is_an_empty_object() {
    assert_eq!([value::<Value>(&[]), value(&["# nothing\n"])], [json!({}), json!({})]);
    assert_eq!(value::<Value>(&["a: 1", "// nothing"]), json!({"a": 1}));
    assert_eq!(value::<u8>(&["a: 1", "7"]), 7);
}

#[test]
fn one_source_reads_as_the_ordinary_reader_does_under_any_options() {
    #[derive(Debug, PartialEq, Deserialize)]
    enum Shape {
        Dot,
        Pair(u8, u8),
        Box { width: u8 },
    }
    #[derive(Debug, Default, PartialEq, Deserialize)]
    #[serde(default)]
    struct All {
        port: u16,
        pair: [u8; 2],
        keys: BTreeMap<u8, f32>,
        shapes: Vec<Shape>,
        any: Value,
    }
    let texts = [
        r#"{"PORT": "5", "pair": [1], "other": 1}"#,
        r#"{"port": null, "pair": [1, 2, 3], /* c */ "keys": {"01": 1},}"#,
        r#"{"keys": {"1": 0.1, "1": 2}, "any": [1.10, {"a": 1e400}]}"#,
        r#"{"shapes": ["Dot", {"Pair": [1, 2]}, {"Box": {"width": 3}}], "any": {"n": 1.10}}"#,
        r#"{"shapes": [{"Dot": null, "Pair": [1, 2]}]}"#,
        r#"{"\ud800": 1}"#,
        r#"{"port": 1, "port": 2}"#,
        "[80]",
    ];
    let loose = ReadOptions::lenient().quoted_numbers(true).exact_numbers(true);
    for options in [ReadOptions::new(), ReadOptions::go(), ReadOptions::strict(), loose] {
        for text in texts {
            let (read, _) = config::read::<All>(&sources(&[text]), &options);
            assert_eq!(read, from_str_with_options(text, &options).ok(), "{text} {options:?}");
        }
    }
}

#[test]
fn a_replaced_value_is_not_judged() {
    assert_eq!(
        found::<BTreeMap<String, u8>>(&["a: NaN\nb: [1]", r#"{"a": 1, "b": null}"#]),
        [""; 0]
    );
}
