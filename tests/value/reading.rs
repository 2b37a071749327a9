//! Reading text into a `Value`.

use crate::generate;
use fastrand::Rng;
use usher_json::{ErrorKind, Map, NonFinite, RawValue, ReadOptions, Value, json};
use usher_json::{from_str, from_str_with_options};

#[test]
fn slices_and_readers_give_the_same_value() {
    for theirs in generate::values() {
        let (compact, pretty) = (theirs.to_string(), format!("{theirs:#}"));
        let from_slice: Value = usher_json::from_slice(pretty.as_bytes()).unwrap();
        let from_reader: Value = usher_json::from_reader(pretty.as_bytes()).unwrap();
        assert_eq!([from_slice.to_string(), from_reader.to_string()], [&*compact; 2]);
    }
}

#[test]
fn a_repeated_key_has_its_last_value_in_its_first_place() {
    let mut rng = Rng::with_seed(1);
    for length in 0..200 {
        let keys = rng.usize(1..150);
        let members: Vec<_> = (0..length)
            .map(|n| format!(r#""{}":{}"#, rng.usize(..keys), ["null", &format!("[{n}]")][n % 2]))
            .collect();
        let json = format!("{{{}}}", members.join(","));
        let expected: serde_json::Map<_, _> = json.parse().unwrap();
        let map: Map = json.parse().unwrap();
        assert_eq!(format!("{map:?}"), format!("{expected:?}"));
        assert!(expected.iter().all(|(key, value)| map[key][0].as_u64() == value[0].as_u64()));
    }
}

#[test]
fn a_repeated_key_can_be_refused_however_it_is_spelled() {
    let options = ReadOptions::new().deny_duplicate_keys(true);
    for json in [r#"{"role":"user","role":"admin"}"#, r#"{"role":"user","\u0072ole":"admin"}"#] {
        assert_eq!(from_str::<Value>(json).unwrap(), json!({"role": "admin"}));
        let error = from_str_with_options::<Value>(json, &options).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::DuplicateKey);
        assert!(error.to_string().contains("role"), "{error}");
    }
}

#[test]
fn very_many_keys_that_look_alike_are_read() {
    let key = |n: usize| format!("a{n:07}--------z");
    let members: Vec<_> = (0..200_000).map(|n| format!(r#""{}":{n}"#, key(n))).collect();
    let value: Value = from_str(&format!("{{{}}}", members.join(","))).unwrap();
    assert!((0..200_000).all(|n| value[key(n)] == n));
}

#[test]
fn no_key_is_a_marker() {
    for key in [
        "$serde_json::private::RawValue",
        "$serde_json::private::Number",
        "$usher::Raw",
        "$usher::Number",
        "$usher::Omit",
    ] {
        let json = format!(r#"{{"{key}":"[1]"}}"#);
        let value: Value = from_str(&json).unwrap();
        assert_eq!(value[key], "[1]");
        assert_eq!(value.to_string(), json);
        assert_eq!(usher_json::to_value(&value).unwrap(), value);
        assert_eq!(usher_json::from_value::<Value>(value.clone()).unwrap(), value);
        assert_eq!(usher_json::from_value::<Box<RawValue>>(value).unwrap().get(), json);
        assert_eq!(from_str::<&RawValue>(&json).unwrap().get(), json);
        assert!(from_str::<usher_json::Number>(&json).is_err());
    }
}

#[test]
fn deep_nesting_is_an_error() {
    for json in ["[".repeat(100_000), r#"{"a":"#.repeat(100_000)] {
        assert_eq!(from_str::<Value>(&json).unwrap_err().kind(), ErrorKind::DepthLimit);
        assert_eq!(from_str::<&RawValue>(&json).unwrap_err().kind(), ErrorKind::DepthLimit);
        assert_eq!(RawValue::from_string(json).unwrap_err().kind(), ErrorKind::DepthLimit);
    }
}

#[test]
fn errors_are_serde_jsons() {
    for json in ["", "[1,", "[1,]", r#"{"a"}"#, "{1:2}", "1e999", "nul", r#""\ud800""#, "1 2"] {
        let expected = serde_json::from_str::<serde_json::Value>(json).unwrap_err();
        assert_eq!(from_str::<Value>(json).unwrap_err().to_string(), expected.to_string());
    }
    for json in ["1", "[]", "null"] {
        let expected = json.parse::<serde_json::Map<_, _>>().unwrap_err();
        assert_eq!(json.parse::<Map>().unwrap_err().to_string(), expected.to_string());
    }
}

#[test]
fn a_float_that_is_not_finite_becomes_null() {
    let options = ReadOptions::new().non_finite(NonFinite::Literal);
    let value: Value = from_str_with_options("[NaN, -Infinity, 1]", &options).unwrap();
    assert_eq!(value, json!([null, null, 1]));
}

#[test]
fn guessing_sizes_wastes_no_more_than_is_used() {
    let long = format!("[{}0]", "0,".repeat(199));
    let json = format!("[{}0]", format!("{long},[0],[0],[0],").repeat(20));
    let value: Value = from_str(&json).unwrap();
    let arrays = || value.as_array().unwrap().iter().filter_map(Value::as_array);
    let (room, used) = (arrays().map(Vec::capacity), arrays().map(Vec::len));
    assert!(room.sum::<usize>() <= 3 * used.sum::<usize>());
}
