//! `ReadOptions`, applied to Hjson.

use serde::Deserialize;
use serde::de::IgnoredAny;
use usher_json::hjson::{from_reader_with_options, from_slice_with_options, from_str_with_options};
use usher_json::{ErrorKind, ReadOptions, Value};

#[derive(Debug, Default, Deserialize, PartialEq)]
#[serde(default)]
struct User {
    name: String,
    age: u8,
    tags: Vec<String>,
    #[serde(with = "serde_bytes")]
    key: Vec<u8>,
}

#[test]
fn gos_options_fold_case_default_null_and_decode_bytes() {
    let text = "NAME: null\nAge: null\ntags: null\nKey: AQI=\nother: 1";
    let user: User = from_str_with_options(text, &ReadOptions::go()).unwrap();
    assert_eq!(user, User { key: vec![1, 2], ..User::default() });
}

#[test]
fn strict_options_refuse_what_is_unknown_or_repeated() {
    let strict = ReadOptions::strict();
    for (text, kind) in [("other: 1", ErrorKind::UnknownField), ("[]", ErrorKind::InvalidType)] {
        assert_eq!(from_str_with_options::<User>(text, &strict).unwrap_err().kind(), kind);
    }
    let twice = "role: 1\nin: {role: 2}\n'\\u0072ole': 3";
    let expected = r#"duplicate key "role" at line 3 column 11"#;
    assert_eq!(from_str_with_options::<Value>(twice, &strict).unwrap_err().to_string(), expected);
    assert!(from_str_with_options::<IgnoredAny>(twice, &strict).is_err());
    from_str_with_options::<Value>("[{a: 1}, {a: {a: 2}}]", &strict).unwrap();
}

#[test]
fn numbers_can_keep_their_text() {
    let text = "[1.10, 1e999, 123456789012345678901234567890]";
    let value: Value =
        from_str_with_options(text, &ReadOptions::new().exact_numbers(true)).unwrap();
    assert_eq!(value.to_string(), text.replace(' ', ""));
}

#[test]
fn invalid_unicode_can_be_replaced() {
    let options = ReadOptions::new().replace_invalid_unicode(true);
    let read: [String; 2] = from_slice_with_options(b"['\\ud800'\na\xff\n]", &options).unwrap();
    assert_eq!(read, ["\u{fffd}", "a\u{fffd}"]);
}

#[test]
fn the_limits_can_be_set() {
    let depth = ReadOptions::new().max_depth(2);
    from_str_with_options::<Value>("a: []", &depth).unwrap();
    let error = from_str_with_options::<Value>("a: [[]]", &depth).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::DepthLimit);

    let size = ReadOptions::new().max_bytes(1000);
    let error = from_reader_with_options::<_, Value>(std::io::repeat(b'a'), &size).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::SizeLimit);
}
