//! serde's data model, and what the target type settles.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::fmt::Debug;
use usher_json::hjson::{self, Options};
use usher_json::value::RawValue;

#[track_caller]
fn assert_round_trips<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: T) {
    for options in [Options::new(), Options::new().emit_root_braces(false)] {
        let text = hjson::to_string_with_options(&value, &options).unwrap();
        assert_eq!(hjson::from_str::<T>(&text).unwrap(), value, "{text}");
    }
}

#[test]
fn the_target_type_settles_a_quoteless_value() {
    let text = "[1.10, true, null, 7 # note\n3 cats\n]";
    let strings: Vec<Option<&str>> = hjson::from_str(text).unwrap();
    assert_eq!(strings, [Some("1.10"), Some("true"), None, Some("7"), Some("3 cats")]);
    let read: (f32, bool, Option<String>, char, Option<String>) = hjson::from_str(text).unwrap();
    assert_eq!(read, (1.1, true, None, '7', Some("3 cats".into())));
    assert!(hjson::from_str::<u8>("'7'").is_err());
    assert!(hjson::from_str::<(u8,)>("[1, 2]").is_err());
}

#[test]
fn null_is_no_string_as_in_json() {
    #[derive(Debug, Deserialize)]
    #[serde(rename_all = "lowercase")]
    enum Driver {
        Null,
    }
    fn check<T: DeserializeOwned + Debug>() {
        let text = r#"{"password":null}"#;
        let error = hjson::from_str::<BTreeMap<String, T>>(text).unwrap_err();
        let in_json = usher_json::from_str::<BTreeMap<String, T>>(text).unwrap_err();
        assert_eq!(error.to_string(), in_json.to_string());
    }
    check::<String>();
    check::<char>();
    check::<std::path::PathBuf>();
    check::<serde_bytes::ByteBuf>();
    check::<Driver>();
}

#[test]
fn a_string_that_a_comment_would_cut_is_an_error() {
    for value in ["1234#5678", "1234//5678", "12.5/*5678*/", "true#5678", "null#5678"] {
        let text = format!("password: {value}\nuser: ann");
        let error = hjson::from_str::<BTreeMap<String, String>>(&text).unwrap_err();
        let message = error.to_string();
        assert!(message.starts_with("password: ") && message.contains("quotes"), "{message}");
        assert!(!message.contains("5678"), "{message}");
    }
    assert_eq!(hjson::from_str::<u16>("1234#5678").unwrap(), 1234);
}

#[test]
fn a_string_reads_back_when_ambiguous_strings_are_not_quoted() {
    let strings = ["1.10", "true", "null", "1#2", "1 // 2", "1, 2", "true]", "1."];
    let options = Options::new().quote_ambiguous_strings(false);
    let text = hjson::to_string_with_options(&strings, &options).unwrap();
    assert!(text.starts_with("[\n  1.10\n  true\n"), "{text}");
    assert_eq!(hjson::from_str::<Vec<String>>(&text).unwrap(), strings);
}

#[test]
fn ignored_fields_follow_the_same_grammar() {
    #[derive(Deserialize)]
    struct Last {
        z: u8,
    }
    let text = "a: 0x1F\nb: 3 cats\nc: 3 # note\nd: '''}'''\ne: 1e999\nz: 1";
    assert_eq!(hjson::from_str::<Last>(text).unwrap().z, 1);
}

#[test]
fn scalars_and_keys_round_trip() {
    assert_round_trips((u128::MAX, i128::MIN, u64::MAX, i64::MIN, 1e21, f32::MAX, 1e20_f32));
    assert_round_trips(('\'', (), Some("null".to_string()), serde_bytes::ByteBuf::from([0, 255])));
    assert_round_trips(BTreeMap::from([(-1, BTreeMap::from([(true, ())]))]));
    assert_round_trips(Some(BTreeMap::from([("null".to_string(), 1)])));
}

#[test]
fn every_enum_representation_round_trips() {
    #[derive(Debug, Deserialize, PartialEq, Serialize)]
    struct Inner {
        text: String,
    }
    macro_rules! check {
        ($(#[$attribute:meta])? $(with $tuple:ident)?) => {{
            #[derive(Debug, Deserialize, PartialEq, Serialize)]
            $(#[$attribute])?
            enum Shape {
                #[serde(rename = "1")]
                Unit,
                Newtype(Inner),
                $($tuple(u8, String),)?
                Struct { x: f64, y: Option<bool> },
            }
            let shapes = || [
                Shape::Unit,
                Shape::Newtype(Inner { text: "3".into() }),
                $(Shape::$tuple(1, "a\nb".into()),)?
                Shape::Struct { x: 1.0, y: None },
            ];
            shapes().into_iter().for_each(assert_round_trips);
            assert_round_trips(shapes());
        }};
    }
    check!(with Tuple);
    check!(#[serde(tag = "t")]);
    check!(#[serde(tag = "t", content = "c")] with Tuple);
    check!(#[serde(untagged)] with Tuple);
}

#[test]
fn a_raw_value_is_json_in_both_directions() {
    for (text, json) in [
        ("b: 1.10\nb: [x\n'y'] # c", r#"{"b":1.10,"b":["x","y"]}"#),
        (r#"{"b": [1, "\u00e9"]} # c"#, r#"{"b": [1, "\u00e9"]}"#),
        ("plain", r#""plain""#),
    ] {
        assert_eq!(hjson::from_str::<Box<RawValue>>(text).unwrap().get(), json);
        assert_eq!(hjson::from_str::<Box<serde_json::value::RawValue>>(text).unwrap().get(), json);
    }
    let raw: BTreeMap<&str, &RawValue> = hjson::from_str(r#"r: {"b": 1.10, "a": "x"}"#).unwrap();
    assert_eq!(hjson::to_string(&raw).unwrap(), "{\n  r:\n  {\n    b: 1.10\n    a: x\n  }\n}");
}
