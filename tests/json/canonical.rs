//! The module `canonical`.

use crate::generate;
use serde::Serialize;
use std::collections::BTreeMap;
use usher_json::canonical::to_string;
use usher_json::{ErrorKind, Escape, Options, RawValue, Value, json};

fn raw(json: &str) -> Box<RawValue> {
    RawValue::from_string(json.into()).unwrap()
}

#[test]
fn keys_are_sorted_by_utf16_units_wherever_they_stand() {
    #[derive(Serialize)]
    enum Event {
        Seen {
            z: Box<RawValue>,
            #[serde(with = "usher_json::omitempty")]
            gone: u8,
            a: BTreeMap<u8, f32>,
        },
    }

    let z = raw(r#"{ "\ufb33": 1, "😀": 2, "\u00e9": 3, "\n": 4, "": "\/\u001F" }"#);
    let event = Event::Seen { z, gone: 0, a: BTreeMap::from([(9, 0.1), (10, 1.0)]) };
    let z = "{\"\":\"/\\u001f\",\"\\n\":4,\"é\":3,\"😀\":2,\"\u{fb33}\":1}";
    assert_eq!(
        to_string(&event).unwrap(),
        format!(r#"{{"Seen":{{"a":{{"10":1,"9":0.1}},"z":{z}}}}}"#)
    );
}

#[test]
fn numbers_are_written_as_ecmascript_prints_them() {
    let numbers =
        "[-0,-0.0,1.50,1E2,1e20,1e21,0.000001,1e-7,1e-999,9007199254740992,-9007199254740992]";
    let expected = "[0,0,1.5,100,100000000000000000000,1e+21,0.000001,1e-7,0,9007199254740992,-9007199254740992]";
    assert_eq!(to_string(&raw(numbers)).unwrap(), expected);
    assert_eq!(to_string(&numbers.parse::<Value>().unwrap()).unwrap(), expected);
    assert_eq!(to_string(&(1_u128 << 53, -1_i128)).unwrap(), "[9007199254740992,-1]");
}

#[test]
fn what_has_no_canonical_form_is_an_error_with_its_path() {
    #[derive(Serialize)]
    struct Twice {
        a: u8,
        #[serde(flatten)]
        rest: Value,
    }
    #[derive(Serialize)]
    struct Quoted(#[serde(with = "usher_json::string")] f64);

    use ErrorKind::{DuplicateKey, InvalidValue, NonFinite};
    for (result, kind, pointer) in [
        (to_string(&[0.0, f64::NAN]), NonFinite, "/1"),
        (to_string(&[Quoted(f64::INFINITY)]), NonFinite, "/0"),
        (to_string(&raw("[1,1e999]")), NonFinite, "/1"),
        (to_string(&((1_u64 << 53) + 1)), InvalidValue, ""),
        (to_string(&[Some(i128::MIN)]), InvalidValue, "/0"),
        (to_string(&json!({"😀": [-9007199254740993_i64]})), InvalidValue, "/😀/0"),
        (to_string(&json!({"\u{fb33}😀": u64::MAX})), InvalidValue, "/\u{fb33}😀"),
        (to_string(&[raw(r#"{"a":[{"b":18446744073709551617}]}"#)]), InvalidValue, "/0/a/0/b"),
        (to_string(&[Twice { a: 1, rest: json!({"b": 1, "a": 1}) }]), DuplicateKey, "/0"),
        (to_string(&raw(r#"[{"a":1,"\u0061":2}]"#)), DuplicateKey, "/0"),
    ] {
        let error = result.unwrap_err();
        assert_eq!((error.kind(), error.pointer().as_str()), (kind, pointer), "{error}");
    }
    assert!(to_string(&raw(r#"["\ud800"]"#)).is_err());
}

#[test]
fn every_spelling_of_a_value_gives_one_text() {
    for mut rng in generate::cases(300) {
        let value = generate::value(&mut rng, 3);
        let spelled = Options::new().indent(" ").escape(Escape::Ascii).sort_keys(true);
        let respelled = raw(&usher_json::to_string_with_options(&value, &spelled).unwrap());
        assert_eq!(to_string(&respelled).ok(), to_string(&value).ok());
    }
}
