//! Which mistakes are reported, and where.

use crate::{found, found_with, sources};
use serde::Deserialize;
use std::collections::BTreeMap;
use std::net::IpAddr;
use std::num::NonZeroU8;
use usher_json::{ReadOptions, Value, config};

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Level {
    Debug,
    Warning,
}

#[derive(Deserialize)]
struct Server {
    address: IpAddr,
    #[serde(alias = "listen")]
    port: u16,
    level: Level,
    workers: NonZeroU8,
    max_size: Option<u32>,
}

#[test]
fn every_mistake_is_found_in_its_own_source() {
    let first = "a: {address: 'nowhere', port: 99999, level: 'warnign', workers: 1}\nb: {port: 1}";
    let second = r#"{"b": {"maxSize": 1, "workers": true, "zzz": {"y": 1}}}"#;
    assert_eq!(
        found::<BTreeMap<String, Server>>(&[first, second]),
        [
            "E Custom 0 /a/address 'nowhere'",
            "E InvalidValue 0 /a/port 99999",
            "E UnknownVariant 0 /a/level 'warnign' -> warning",
            "E MissingField 1 /b/address {",
            "E MissingField 1 /b/level {",
            r#"W UnknownField 1 /b/maxSize "maxSize" -> max_size"#,
            "E InvalidType 1 /b/workers true",
            r#"W UnknownField 1 /b/zzz "zzz""#,
        ]
    );
}

#[test]
fn a_bad_value_is_not_also_missing() {
    let text = r#"[{"address": 1, "listen": "x", "level": "debug"}]"#;
    assert_eq!(
        found::<Vec<Server>>(&[text]),
        [
            "E MissingField 0 /0/workers {",
            "E InvalidType 0 /0/address 1",
            r#"E InvalidType 0 /0/listen "x""#
        ]
    );
    assert_eq!(
        found::<(u8, String, [u8; 2], bool)>(&[r#"["x", "y", [1, -1], 0]"#]),
        [r#"E InvalidType 0 /0 "x""#, "E InvalidValue 0 /2/1 -1", "E InvalidType 0 /3 0"]
    );
}

#[test]
fn a_check_on_a_whole_struct_sees_only_real_values() {
    #[derive(Deserialize)]
    struct Bounds {
        min: u8,
        #[serde(default)]
        max: u8,
    }
    #[derive(Deserialize)]
    #[serde(try_from = "Bounds")]
    struct Range;
    impl TryFrom<Bounds> for Range {
        type Error = &'static str;
        fn try_from(bounds: Bounds) -> Result<Self, Self::Error> {
            assert_eq!(bounds.min, 5);
            assert_ne!(bounds.max, 0);
            if bounds.min < bounds.max { Ok(Self) } else { Err("the range is empty") }
        }
    }
    assert_eq!(
        found::<Vec<Range>>(&[r#"[{"min": 5, "max": "x"}, {"max": 9}, {"min":5,"max":2}]"#]),
        [
            r#"E InvalidType 0 /0/max "x""#,
            "E MissingField 0 /1/min {",
            r#"E Custom 0 /2 {"min":5,"max":2}"#
        ]
    );
}

#[test]
fn a_tag_is_never_made_up() {
    #[derive(Deserialize)]
    #[serde(tag = "t", content = "c")]
    enum Adjacent {
        First(u8),
        Second(String),
    }
    #[derive(Deserialize)]
    #[serde(tag = "t")]
    enum Internal {
        First { a: u8 },
        Second { b: u8 },
    }
    assert_eq!(
        found::<Vec<Adjacent>>(&[r#"[{"t": "Secnod", "c": "x"}, {"c": "x"}, {"t": 1}]"#])[..2],
        [r#"E UnknownVariant 0 /0/t "Secnod" -> Second"#, "E MissingField 0 /1/t {"]
    );
    assert_eq!(
        found::<Vec<Internal>>(&[r#"[{"b": 1}, {"t":"First","a":-1}]"#]),
        ["E MissingField 0 /0/t {", r#"E InvalidValue 0 /1 {"t":"First","a":-1}"#]
    );
}

#[test]
fn a_suggestion_is_close_and_not_set_in_the_same_source() {
    #[derive(Default, Deserialize)]
    #[serde(default)]
    struct Open {
        port: u8,
        host: u8,
    }
    assert_eq!(
        found::<Open>(&["port: 1\nprot: 2\nhots: 3\ncolour: 4", r#"{"port": 1, "host": 1}"#]),
        [
            "W UnknownField 0 /prot prot",
            "W UnknownField 0 /hots hots -> host",
            "W UnknownField 0 /colour colour"
        ]
    );
}

#[test]
fn an_unknown_key_is_an_error_where_it_is_denied() {
    #[derive(Deserialize)]
    #[serde(deny_unknown_fields)]
    struct Closed {
        port: Option<u8>,
    }
    #[derive(Deserialize)]
    struct Open {
        port: Option<u8>,
    }
    let expected = ["E UnknownField 0 /Port Port -> port", "E UnknownField 0 /x x"];
    assert_eq!(found::<Closed>(&["Port: 1\nx: 2"]), expected);
    assert_eq!(found_with::<Open>(&["Port: 1\nx: 2"], &ReadOptions::strict()), expected);
}

#[test]
fn repeated_keys_and_doubtful_hjson_are_warnings() {
    let text = "a: 1\nb: x,\na: 2";
    assert_eq!(found::<Value>(&[text]), ["W Syntax 0 /b x,", "W DuplicateKey 0 /a a"]);
    assert_eq!(found_with::<Value>(&[text], &ReadOptions::strict())[1], "E DuplicateKey 0 /a a");
    let text = r#"{"address": "::1", "port": 1, "level": "debug", "workers": 1, "port": 2}"#;
    assert_eq!(found::<Server>(&[text]), [r#"E DuplicateKey 0 /port "port""#]);
}

#[test]
fn bad_syntax_is_one_error_for_each_such_source() {
    let deep = "[".repeat(200);
    assert_eq!(
        found::<Server>(&[r#"{"port": 1,}"#, "port: x\nunknown: 1", "{/**/}", &deep]),
        ["E Syntax 0  }", "E Syntax 2  /", "E DepthLimit 3  ["]
    );
}

#[test]
fn the_search_stops_at_100_errors_and_100_warnings() {
    #[derive(Deserialize)]
    struct Row {
        n: u8,
    }
    for (count, is_truncated) in [(100, false), (101, true), (20_000, true)] {
        for row in [r#"{"n":"x"}"#, r#"{"n":1,"m":1}"#] {
            let text = format!("[{}]", vec![row; count].join(","));
            let (_, report) = config::read::<Vec<Row>>(&sources(&[&text]), &ReadOptions::new());
            assert_eq!((report.diagnostics().len(), report.is_truncated()), (100, is_truncated));
            assert!(report.diagnostics()[99].pointer().starts_with("/99/"));
        }
    }
}

#[test]
fn missing_fields_of_any_usual_type_are_all_found() {
    #[derive(Deserialize)]
    #[serde(untagged)]
    enum Either {
        Number(u8),
        List(Vec<u8>),
    }
    #[derive(Deserialize)]
    struct Many {
        #[serde(with = "usher_json::string")]
        quoted: u8,
        #[serde(with = "usher_json::hex")]
        bytes: Vec<u8>,
        #[serde(with = "usher_json::text")]
        socket: std::net::SocketAddr,
        either: Either,
        nested: (Server, Value, char, std::time::Duration),
        last: u8,
    }
    let fields = ["quoted", "bytes", "socket", "either", "nested", "last"];
    assert_eq!(found::<Many>(&["{}"]), fields.map(|it| format!("E MissingField 0 /{it} {{")));
}
