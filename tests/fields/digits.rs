//! Exact numbers on their way to and from other formats.

use crate::field_with;
use serde::Deserialize;
use usher_json::{Number, RawValue, ReadOptions};

field_with!(Bare, "usher_json::bare");

#[derive(Debug, Deserialize)]
struct Flat<T> {
    #[serde(flatten)]
    inner: T,
}

/// What serde_json writes for `number`, which must be the same for each type that keeps digits.
fn through_serde_json(number: &str) -> Option<String> {
    let raw = RawValue::from_string(format!("[{number}]")).unwrap();
    let exact = ReadOptions::new().exact_numbers(true);
    let exact: Number = usher_json::from_str_with_options(number, &exact).unwrap();
    let text = serde_json::to_string(&exact).ok();
    assert_eq!(serde_json::to_string(&raw).ok(), text.as_ref().map(|text| format!("[{text}]")));
    let bare = serde_json::to_string(&Bare { a: number }).ok();
    assert_eq!(bare, text.as_ref().map(|text| format!(r#"{{"a":{text}}}"#)));
    text
}

#[test]
fn another_format_gets_the_same_number_or_an_error() {
    for same in
        ["18446744073709551617", "-9223372036854775809", "0.1", "-0.0", "0.30000000000000004"]
    {
        assert_eq!(through_serde_json(same).as_deref(), Some(same));
    }
    assert_eq!(through_serde_json("1.10").unwrap(), "1.1");
    assert_eq!(through_serde_json("0.10000000000000001").unwrap(), "0.1");
    for changed in ["12345678901234567.89", "9007199254740993.0", "1e-400", &"7".repeat(50)] {
        assert_eq!(through_serde_json(changed), None, "{changed}");
    }
}

#[test]
fn serde_json_supplies_the_digits() {
    for number in ["12345678901234567.89", "18446744073709551617", "1.10"] {
        let json = format!(r#"{{"a": {number}}}"#);
        assert_eq!(serde_json::from_str::<Bare<String>>(&json).unwrap().a, number);
        assert_eq!(serde_json::from_str::<Box<RawValue>>(&json).unwrap().get(), json);
    }
}

#[test]
fn a_buffered_float_that_may_have_been_rounded_is_an_error() {
    for number in ["12345678901234567.89", "18446744073709551617", "[100000000000000000001]"] {
        let json = format!(r#"{{"a": {number}}}"#);
        crate::fails_with(usher_json::from_str::<Flat<Bare<String>>>(&json), "#[usher]");
        assert!(serde_json::from_str::<Flat<Bare<String>>>(&json).is_err());
        assert!(usher_json::from_str::<Flat<usher_json::Value>>(&json).is_ok());
    }
    let flat: Flat<Bare<String>> = usher_json::from_str(r#"{"a": 1234567890123.45}"#).unwrap();
    assert_eq!(flat.inner.a, "1234567890123.45");
}

#[test]
fn a_binary_format_has_exact_floats() {
    let mut cbor = Vec::new();
    ciborium::into_writer(&(0.1 + 0.2), &mut cbor).unwrap();
    let raw: Box<RawValue> = ciborium::from_reader(&cbor[..]).unwrap();
    assert_eq!(raw.get(), "0.30000000000000004");
}
