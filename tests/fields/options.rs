//! The options of a writer or a reader, inside an attribute.

use crate::erased::Erased;
use crate::{fails_with, field_with};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::fmt::Debug;
use usher_json::{Base64, Bytes, ErrorKind, Escape, Hex, Merge, NonFinite, Options, ReadOptions};
use usher_json::{from_str, from_str_with_options, hjson, to_string_with_options};

usher_json::modifiers!(chained = "string", "bare");
field_with!(Quoted, "usher_json::string");
field_with!(Chained, "chained");

#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
struct Size {
    width: u8,
}

#[track_caller]
fn writes(value: impl Serialize, options: &Options, field: &str) {
    let json = format!(r#"{{"a":{field}}}"#);
    assert_eq!(to_string_with_options(&value, options).unwrap(), json);
    assert_eq!(to_string_with_options(&Erased(&value), options).unwrap(), json);
    assert_eq!(to_string_with_options(&Merge([&value]), options).unwrap(), json);
}

#[track_caller]
fn reads<T>(field: &str, options: &ReadOptions, expected: T)
where
    T: serde::de::DeserializeOwned + PartialEq + Debug,
{
    let json = format!(r#"{{"a":{field}}}"#);
    assert_eq!(from_str_with_options::<T>(&json, options).unwrap(), expected);
    assert_eq!(from_str_with_options::<Erased<T>>(&json, options).unwrap().0, expected);
    assert_eq!(hjson::from_str_with_options::<T>(&json, options).unwrap(), expected);
}

#[test]
fn the_writers_options_reach_inside() {
    let go = Options::go();
    writes(Quoted { a: 12.0 }, &go, r#""12""#);
    writes(Quoted { a: Some([1e21_f32]) }, &go, r#""[1e+21]""#);
    writes(Quoted { a: "<" }, &go, r#""\"\\u003c\"""#);
    writes(Quoted { a: serde_bytes::Bytes::new(b"hi") }, &go, r#""\"aGk=\"""#);
    writes(Quoted { a: usher_json::json!({"b": 1, "a": 2}) }, &go, r#""{\"a\":2,\"b\":1}""#);
    writes(Quoted { a: Quoted { a: 1.0 } }, &go, r#""{\"a\":\"1\"}""#);
    writes(Chained { a: (12.0, "<") }, &go, r#"[12,"\u003c"]"#);
    writes(Quoted { a: Size::default() }, &Options::new().omit_empty(true), r#""{}""#);
    writes(Quoted { a: f64::NAN }, &Options::new().non_finite(NonFinite::Literal), r#""NaN""#);
    writes(Quoted { a: f64::NAN }, &Options::new(), "null");
    writes(Quoted { a: "\u{1}" }, &Options::new().escape(Escape::Nostr), r#""\"\\u0001\"""#);

    let errors = [
        to_string_with_options(&Quoted { a: f64::NAN }, &go).unwrap_err(),
        to_string_with_options(&Chained { a: f64::NAN }, &go).unwrap_err(),
    ];
    for error in errors {
        assert_eq!((error.kind(), error.pointer().as_str()), (ErrorKind::NonFinite, "/a"));
    }
}

#[test]
fn the_layout_stays_outside() {
    let json = to_string_with_options(&Quoted { a: [1, 2] }, &Options::new().indent(" "));
    assert_eq!(json.unwrap(), "{\n \"a\": \"[1,2]\"\n}");
}

#[test]
fn the_readers_options_reach_inside() {
    let go = ReadOptions::go();
    for null in ["null", r#""null""#] {
        reads(null, &go, Quoted { a: 0_u8 });
        reads(null, &go, Quoted { a: 0_i128 });
        reads(null, &go, Quoted { a: 0.0 });
        reads(null, &go, Quoted { a: false });
        reads(null, &go, Quoted { a: String::new() });
        fails_with(from_str::<Quoted<u8>>(&format!(r#"{{"a":{null}}}"#)), "expected u8");
    }
    reads(r#""{\"WIDTH\":1}""#, &go, Quoted { a: Size { width: 1 } });
    reads(r#"{"WIDTH":null}"#, &go, Chained { a: Size { width: 0 } });
    let literal = ReadOptions::new().non_finite(NonFinite::Literal);
    reads(r#""-Infinity""#, &literal, Quoted { a: f64::NEG_INFINITY });

    let strict = |json| from_str_with_options::<Quoted<Size>>(json, &ReadOptions::strict());
    fails_with(strict(r#"{"a":"{\"width\":1,\"x\":2}"}"#), "unknown field `x`");
    let shallow = ReadOptions::new().max_depth(1);
    let deep = from_str_with_options::<Quoted<[[u8; 0]; 1]>>(r#"{"a":"[[]]"}"#, &shallow);
    assert_eq!(deep.unwrap_err().kind(), ErrorKind::DepthLimit);
}

#[test]
fn the_readers_options_reach_a_field_of_bytes() {
    fn field<T>(value: T) -> BTreeMap<char, T> {
        BTreeMap::from([('a', value)])
    }

    let go = ReadOptions::go();
    reads("null", &go, field(Hex([0; 2])));
    reads("null", &go, field(Base64(Vec::new())));
    reads("null", &go, field(Base64(None::<Vec<u8>>)));
    reads(r#""0102""#, &go, field(Hex([1, 2])));
    reads("[104,105]", &go, field(Base64(*b"hi")));
    reads(r#""aGl=""#, &go, field(Base64(*b"hi")));
    fails_with(from_str_with_options::<Base64>(r#""QQ=""#, &go), "invalid base64");
    fails_with(from_str::<Base64>(r#""aGl=""#), "invalid base64");
    fails_with(from_str::<Base64>("[104]"), "expected a base64 string");
    let base64 = ReadOptions::new().bytes(Bytes::Base64);
    fails_with(from_str_with_options::<Base64>("null", &base64), "expected a base64 string");
}

#[test]
fn base64_may_have_line_breaks() {
    for field in [r#""aGVs\r\nbG8=\r\n""#, r#""\naGVsbG8""#, r#""aGVsbG8\n=""#] {
        for options in [ReadOptions::new(), ReadOptions::go()] {
            reads(field, &options, BTreeMap::from([('a', Base64(*b"hello"))]));
        }
        let bytes = BTreeMap::from([('a', serde_bytes::ByteBuf::from(*b"hello"))]);
        reads(field, &ReadOptions::go(), bytes);
        assert_eq!(serde_json::from_str::<Base64>(field).unwrap().0, b"hello");
    }
    fails_with(from_str::<Base64>(r#""aGVs bG8=""#), "invalid base64");
}

#[test]
fn a_number_in_a_string_may_have_zeros_in_front() {
    let plain = ReadOptions::new();
    reads(r#""000123""#, &plain, Quoted { a: 123_u8 });
    reads(r#""-007""#, &plain, Quoted { a: -7_i64 });
    reads(r#""000""#, &plain, Quoted { a: Some(0_u32) });
    reads(r#""0018446744073709551617""#, &plain, Quoted { a: (1_u128 << 64) + 1 });
    reads(r#""0042.50""#, &plain, Quoted { a: 42.5_f32 });
    reads(r#""-00.5""#, &plain, Quoted { a: -0.5_f64 });
    reads(r#""007""#, &plain, Chained { a: String::from("007") });
    assert_eq!(serde_json::from_str::<Quoted<u8>>(r#"{"a":"007"}"#).unwrap().a, 7);
    fails_with(from_str::<Quoted<u8>>(r#"{"a":"0256"}"#), "expected u8");
}
