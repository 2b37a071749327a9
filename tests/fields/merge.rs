//! `Merge`.

use crate::fails_with;
use serde::Serialize;
use usher_json::{Merge, OmitAlways, Options, Value, json, to_string};

#[test]
fn a_later_key_wins_in_the_first_ones_place() {
    let raw = usher_json::value::to_raw_value(&json!({"c": 3, "b": [4]})).unwrap();
    let merged = Merge((json!({"b": 1, "a": 2}), raw));
    assert_eq!(to_string(&merged).unwrap(), r#"{"b":[4],"a":2,"c":3}"#);
    assert_eq!(serde_json::to_string(&merged).unwrap(), r#"{"b":[4],"a":2,"c":3}"#);
}

#[test]
fn no_objects_give_an_empty_one() {
    assert_eq!(to_string(&Merge(())).unwrap(), "{}");
    assert_eq!(to_string(&Merge(Vec::<Value>::new())).unwrap(), "{}");
}

#[test]
fn anything_but_an_object_is_an_error_with_its_index() {
    for other in [json!(null), json!(1), json!("a"), json!([{}])] {
        fails_with(to_string(&Merge([json!({}), other])), "at index 1");
    }
}

#[test]
fn options_reach_the_merged_values() {
    #[derive(Serialize)]
    struct Inner {
        z: Option<u8>,
        dropped: u8,
        whole: f32,
        tenth: f32,
    }

    #[derive(Serialize)]
    struct Outer {
        inner: Inner,
        kept: OmitAlways<u8>,
    }

    let inner = Inner { z: Some(0), dropped: 0, whole: 1.0, tenth: 0.1 };
    let merged = Merge((json!({"kept": 1}), Outer { inner, kept: OmitAlways(2) }));
    assert_eq!(
        usher_json::to_string_with_options(&merged, &Options::go().omit_empty(true)).unwrap(),
        r#"{"kept":1,"inner":{"z":0,"whole":1,"tenth":0.1}}"#
    );
}

#[test]
fn another_format_gets_the_calls_that_it_would_get_with_no_merge() {
    #[derive(Debug, PartialEq, Serialize, serde::Deserialize)]
    struct Peer {
        address: std::net::Ipv4Addr,
        wide: u128,
        ports: std::collections::BTreeMap<u16, Result<char, ()>>,
    }

    let ports = [(80, Ok('a')), (81, Err(()))].into();
    let peer = Peer { address: [192, 0, 2, 1].into(), wide: u128::MAX, ports };
    let (mut merged, mut plain) = (Vec::new(), Vec::new());
    ciborium::into_writer(&Merge([&peer]), &mut merged).unwrap();
    ciborium::into_writer(&peer, &mut plain).unwrap();
    assert_eq!(merged, plain);
    assert_eq!(ciborium::from_reader::<Peer, _>(&merged[..]).unwrap(), peer);
    assert_eq!(to_string(&Merge([&peer])).unwrap(), to_string(&peer).unwrap());
}

#[test]
fn a_variant_and_serde_jsons_raw_value_are_objects() {
    let raw = serde_json::value::RawValue::from_string(r#"{"Ok": 1, "b": 1.10}"#.into()).unwrap();
    assert_eq!(to_string(&Merge((raw, Ok::<_, ()>([2])))).unwrap(), r#"{"Ok":[2],"b":1.10}"#);
}

#[test]
fn a_raw_value_keeps_the_repeated_keys_inside_its_members() {
    let raw: &usher_json::RawValue = usher_json::from_str(r#"{"a":{"k":1,"k":2.50}}"#).unwrap();
    assert_eq!(to_string(&Merge([raw])).unwrap(), raw.get());
}
