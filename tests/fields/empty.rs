//! `omitempty`, `nullempty`, empty errors and `OmitAlways`.

use serde::Serialize;
use std::collections::BTreeMap;
use usher_json::blank_node::Identifier;
use usher_json::{OmitAlways, is_empty, to_string};

#[derive(Serialize)]
struct Both<'a, T: Serialize> {
    #[serde(with = "usher_json::omitempty")]
    a: &'a T,
    #[serde(with = "usher_json::nullempty")]
    b: &'a T,
}

#[derive(Serialize)]
struct Holder<T> {
    x: T,
}

fn is_dropped(value: impl Serialize) -> bool {
    let both = Both { a: &value, b: &value };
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
    let error = to_string(&Both { a: &deep, b: &deep }).unwrap_err();
    assert!(error.is_empty_value());
    assert_eq!(error.path().to_string(), "a.x");
    assert!(serde_json::to_string(&Both { a: &deep, b: &deep }).is_err());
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
