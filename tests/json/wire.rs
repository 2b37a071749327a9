//! Appending and decoding one value.

use crate::generate::{self, External, cases};
use usher_json::wire::{append, append_member, append_with_options, decode, decode_member};
use usher_json::{Options, Value};

#[test]
fn append_allocates_nothing_even_when_the_room_is_exact() {
    for mut rng in cases(300) {
        let value = (generate::value(&mut rng, 3), External::Struct { id: 1, name: None });
        let (shapes, scalar) = (generate::shapes(&mut rng), generate::value(&mut rng, 0));
        let expected =
            serde_json::to_string(&value).unwrap() + &serde_json::to_string(&shapes).unwrap();
        let expected = format!("{expected}\"k\":{scalar}");
        let mut out = Vec::with_capacity(expected.len());
        let heap = allocation_counter::measure(|| {
            append(&mut out, &value).unwrap();
            append(&mut out, &shapes).unwrap();
            append_member(&mut out, "k", &scalar).unwrap();
        });
        assert_eq!((heap.count_total, out), (0, expected.into_bytes()));
    }
}

#[test]
fn a_value_that_fails_leaves_the_buffer_as_it_was() {
    let bad = ("text", std::collections::BTreeMap::from([((), 1)]));
    let mut out = b"\xffkept".to_vec();
    assert!(append(&mut out, &bad).is_err());
    assert_eq!(append_member(&mut out, "key", &bad).unwrap_err().pointer(), "/key/1");
    assert!(append_with_options(&mut out, &(1, f64::NAN), &Options::go()).is_err());
    assert_eq!(out, b"\xffkept");
}

#[test]
fn decode_returns_the_very_next_byte_onward_unchecked() {
    let values = ["null", "true", "12", "-1.5e3", "\"a\"", "[1 ]", "{\"a\": {}}"];
    let rests: [&[u8]; 7] = [b"", b" and more", b",1", b"]", b"\xff\xfe", b"\n", b"x"];
    for (value, rest) in values.into_iter().flat_map(|value| rests.map(|rest| (value, rest))) {
        let text = [b" \n", value.as_bytes(), rest].concat();
        assert_eq!(decode::<Value>(&text).unwrap(), (value.parse().unwrap(), rest));
        assert_eq!(decode::<serde::de::IgnoredAny>(&text).unwrap().1, rest);
        let (raw, after) = decode::<&usher_json::value::RawValue>(&text).unwrap();
        assert_eq!((raw.get(), after), (value, rest));
    }
    assert_eq!(decode::<&str>(b"\"a\"\"b\"").unwrap(), ("a", &b"\"b\""[..]));
    assert!(decode::<Value>(b" ").unwrap_err().is_eof());
}

#[test]
fn a_member_is_appended_and_decoded_without_braces() {
    let mut out = Vec::new();
    append_member(&mut out, "a\"é", &[1]).unwrap();
    assert_eq!(out, r#""a\"é":[1]"#.as_bytes());
    out.extend(b" ,");
    assert_eq!(decode_member::<[u8; 1]>(&out).unwrap(), ("a\"é".into(), [1], &b" ,"[..]));

    for (text, offset) in [("", 0), ("a:1", 0), ("{\"a\":1}", 0), ("\"a\" 1", 4), ("\"a\":", 4)] {
        assert_eq!(decode_member::<u8>(text.as_bytes()).unwrap_err().offset(), offset, "{text}");
    }
    assert_eq!(decode_member::<u8>(b"\"a\":true").unwrap_err().pointer(), "/a");
}
