//! `omitempty`, `nullempty`, empty errors and `OmitAlways`.

use serde::Serialize;
use std::collections::BTreeMap;
use usher_json::blank_node::Identifier;
use usher_json::{Const, OmitAlways, Options, is_empty, json, to_string, to_string_with_options};

#[derive(Serialize)]
struct Both<T: Serialize + Default> {
    #[serde(with = "usher_json::omitempty")]
    a: T,
    #[serde(with = "usher_json::nullempty")]
    b: T,
}

#[derive(Clone, Default, Serialize)]
struct Holder<T> {
    x: T,
}

fn is_dropped(value: impl Serialize + Default + Clone) -> bool {
    let both = Both { a: value.clone(), b: value };
    let is_dropped = to_string(&both).unwrap() == r#"{"b":null}"#;
    assert_eq!(serde_json::to_value(&both).unwrap()["b"].is_null(), is_dropped);
    is_dropped
}

#[test]
fn the_modules_go_by_how_a_value_is_written() {
    assert!(is_dropped(()) && is_dropped(false) && is_dropped(-0.0) && is_dropped(0_u128));
    assert!(is_dropped("") && is_dropped([0; 0]) && is_dropped(None::<u8>));
    assert!(is_dropped(Holder { x: Holder { x: 0 } }) && is_dropped(Identifier::default()));
    assert!(!is_dropped(Some(0)) && !is_dropped([0]) && !is_dropped(Holder { x: Some("") }));
    assert!(!is_dropped(BTreeMap::from([("", 0)])));
}

#[test]
fn is_empty_sees_through_pointers_and_not_through_some() {
    assert!(is_empty(&0.0) && is_empty("") && is_empty(&&Box::new(Vec::<u8>::new())));
    assert!(!is_empty(&Some(0)) && !is_empty(&[0]) && !is_empty(&true));
}

#[test]
fn an_empty_error_from_deeper_inside_is_not_taken() {
    let deep = Holder { x: Identifier::default() };
    let error = to_string(&Both { a: deep.clone(), b: deep.clone() }).unwrap_err();
    assert!(error.is_empty_value());
    assert_eq!(error.path().to_string(), "a.x");
    assert!(serde_json::to_string(&Both { a: deep.clone(), b: deep.clone() }).is_err());
}

#[test]
fn omit_always_is_in_no_output() {
    let secret = OmitAlways("hunter2");
    for (output, expected) in [
        (to_string(&Holder { x: Some(secret) }).unwrap(), "{}"),
        (to_string(&BTreeMap::from([("k", secret)])).unwrap(), "{}"),
        (to_string(&[secret]).unwrap(), "[null]"),
        (serde_json::to_string(&Holder { x: secret }).unwrap(), r#"{"x":null}"#),
        (format!("{secret:#?}"), "OmitAlways(..)"),
    ] {
        assert_eq!(output, expected);
    }
}

#[test]
fn the_modules_keep_an_empty_value_that_is_not_the_default() {
    #[derive(Clone, Serialize)]
    struct Tls {
        verify: bool,
    }

    impl Default for Tls {
        fn default() -> Self {
            Self { verify: true }
        }
    }

    assert!(!is_dropped(Tls { verify: false }) && !is_dropped(Holder { x: Tls { verify: false } }));
    assert!(is_dropped(json!(null)) && is_dropped(Holder { x: json!(null) }));
    for empty in [json!(0), json!(false), json!(""), json!([]), json!({})] {
        assert!(!is_dropped(empty.clone()) && !is_dropped(Holder { x: empty }));
    }
}

#[test]
fn omitempty_in_a_newtype_does_not_drop_the_entry_around_it() {
    #[derive(Serialize)]
    struct Name(#[serde(with = "usher_json::omitempty")] String);

    let names = BTreeMap::from([("k", Name(String::new()))]);
    assert_eq!(to_string(&names).unwrap(), r#"{"k":""}"#);
    assert_eq!(to_string(&Holder { x: Some(Name(String::new())) }).unwrap(), r#"{"x":""}"#);
}

#[test]
fn a_constant_is_written_even_if_it_is_empty() {
    usher_json::constant!(No: bool = false);
    usher_json::constant!(Zero: u8 = 0);
    usher_json::constant!(Blank: &str = "");

    #[derive(Default, Serialize)]
    struct Constants {
        no: Const<No>,
        zero: Const<Zero>,
        blank: Holder<Const<Blank>>,
        other: u8,
    }

    let json = to_string_with_options(&Constants::default(), &Options::new().omit_empty(true));
    assert_eq!(json.unwrap(), r#"{"no":false,"zero":0,"blank":{"x":""}}"#);
}

#[test]
fn an_error_has_no_part_of_a_hidden_value() {
    #[derive(Debug, Default, serde::Deserialize)]
    enum Secret {
        #[default]
        Known,
    }

    fn check<T: serde::de::DeserializeOwned + Default>(secret: &str) {
        type Login<T> = BTreeMap<String, OmitAlways<T>>;
        let json = format!(r#"{{"pin": {secret}}}"#);
        let ours = usher_json::from_str::<Login<T>>(&json).unwrap_err();
        assert_eq!((ours.pointer().as_str(), ours.line(), ours.is_data()), ("/pin", 1, true));
        for message in [
            format!("{ours} {ours:?}"),
            usher_json::from_value::<Login<T>>(json.parse().unwrap()).unwrap_err().to_string(),
            usher_json::hjson::from_str::<Login<T>>(&json).unwrap_err().to_string(),
            serde_json::from_str::<Login<T>>(&json).unwrap_err().to_string(),
        ] {
            assert!(!message.contains("9021"), "{message}");
        }
    }

    check::<u8>("90210731");
    check::<Secret>(r#""90210731""#);
    check::<BTreeMap<String, u8>>(r#"{"90210731": true}"#);
    let error = usher_json::from_str::<OmitAlways<String>>("90210731").unwrap_err();
    assert_eq!(error.to_string(), "invalid type: integer, expected a string at line 1 column 8");
    assert!(usher_json::from_str::<OmitAlways<String>>("\"cut").unwrap_err().is_eof());
}
