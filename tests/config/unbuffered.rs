//! Mistakes inside enums and `flatten` under `#[usher]`.

use crate::{found, value};
use serde::Deserialize;
use usher_json::{Value, usher};

#[derive(Debug, PartialEq, Deserialize)]
struct Retry {
    attempts: u8,
    delay: u8,
}

#[usher]
#[derive(Debug, PartialEq, Deserialize)]
#[serde(tag = "kind")]
enum Sink {
    #[usher(default)]
    File {
        path: String,
        keep: u8,
    },
    Http(Retry),
    Queue {
        name: String,
        #[serde(flatten)]
        retry: Retry,
    },
}

#[usher]
#[derive(Debug, PartialEq, Deserialize)]
#[serde(untagged)]
enum Limit {
    Named { name: String },
    Counted { name: u8, per: u8 },
}

#[test]
fn variants_and_flattened_fields_have_their_own_mistakes() {
    let text = r#"[
        {"path": 1, "kind": "File", "kepe": 2},
        {"kind": "Http", "attempts": -1, "dealy": 1},
        {"kind": "Queue", "atempts": 1, "delay": "x"},
        {"kind": "Htp", "attempts": 1}
    ]"#;
    assert_eq!(
        found::<Vec<Sink>>(&[text]),
        [
            "E MissingField 0 /0/keep {",
            "E InvalidType 0 /0/path 1",
            r#"W UnknownField 0 /0/kepe "kepe" -> keep"#,
            "E MissingField 0 /1/delay {",
            "E InvalidValue 0 /1/attempts -1",
            r#"W UnknownField 0 /1/dealy "dealy" -> delay"#,
            "E MissingField 0 /2/name {",
            "E MissingField 0 /2/attempts {",
            r#"W UnknownField 0 /2/atempts "atempts" -> attempts"#,
            r#"E InvalidType 0 /2/delay "x""#,
            r#"E UnknownVariant 0 /3/kind "Htp" -> Http"#,
        ]
    );
}

#[test]
fn an_enum_may_be_spread_over_sources() {
    let sink: Sink = value(&["kind: Queue\nname: 1.10\ndelay: 1", r#"{"attempts": 2}"#]);
    assert_eq!(sink, Sink::Queue { name: "1.10".into(), retry: Retry { attempts: 2, delay: 1 } });
    assert_eq!(value::<Limit>(&["name: 7", "per: 2"]), Limit::Counted { name: 7, per: 2 });
}

#[test]
fn an_untagged_enum_is_one_mistake() {
    let errors = found::<Vec<Limit>>(&[r#"[{"name":true}, {"name": "a", "per": 1}]"#]);
    assert_eq!(errors, [r#"E Custom 0 /0 {"name":true}"#, r#"W UnknownField 0 /1/per "per""#]);
}

#[test]
fn a_catch_all_reads_every_key() {
    #[usher]
    #[derive(Deserialize)]
    #[serde(tag = "kind")]
    enum Open {
        Known,
        #[usher(other)]
        Other(Value),
    }
    let text = r#"[{"kind": "new", "a": {"b": 1}}, {"kind": "Known", "a": 1}]"#;
    assert_eq!(found::<Vec<Open>>(&[text]), [r#"W UnknownField 0 /1/a "a""#]);
}
