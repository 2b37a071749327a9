//! Past a limit, the refusal is clear and takes little memory. CI runs this under a cap on both
//! memory and time, which an endless input would break if any reader kept going.

#![cfg(feature = "std")]

mod depth;
#[path = "../json/routes.rs"]
#[expect(dead_code, reason = "only its reading half is used here")]
mod routes;

use std::io::{Read, repeat};

use serde::de::IgnoredAny;
use usher_json::{Bech32, Document, Error, ErrorKind, RawValue, ReadOptions, Value, hjson, wire};

/// The error of `read`, which must not hold more than `most` bytes at once.
#[track_caller]
fn refusal<T>(most: u64, read: impl FnOnce() -> Result<T, Error>) -> Error {
    let mut error = None;
    let peak = allocation_counter::measure(|| error = read().err()).bytes_max;
    assert!(peak <= most, "it held {peak} bytes");
    error.expect("it was accepted")
}

#[test]
fn nesting_past_the_limit_is_refused_at_the_first_bracket_too_many() {
    for opener in ["[", r#"{"a":"#] {
        let deep = opener.repeat(1_000_000);
        let (bytes, most) = (deep.as_bytes(), 100_000);
        let errors = [
            (128, refusal(most, || usher_json::from_slice::<Value>(bytes))),
            (128, refusal(most, || usher_json::from_slice::<IgnoredAny>(bytes))),
            (128, refusal(most, || usher_json::from_slice::<&RawValue>(bytes))),
            (128, refusal(most, || usher_json::from_reader::<_, Value>(bytes))),
            (128, refusal(most, || Document::parse(bytes))),
            (128, refusal(most, || hjson::from_slice::<Value>(bytes))),
            (10_000, refusal(most, || usher_json::validate(bytes))),
            (10_000, refusal(2 * most, || usher_json::compact(&mut Vec::new(), bytes))),
            (10_000, refusal(2 * most, || usher_json::indent(&mut Vec::new(), bytes, "", "    "))),
        ];
        for (limit, error) in errors {
            assert_eq!(
                (error.kind(), error.offset()),
                (ErrorKind::DepthLimit, limit * opener.len())
            );
        }
    }
}

#[test]
fn an_endless_value_is_refused_within_its_size_limit() {
    const LIMIT: usize = 1 << 20;
    let options = ReadOptions::lenient().max_bytes(LIMIT);
    for (start, filler) in
        [("\"", b'a'), ("{\"", b'a'), ("1", b'0'), ("[", b' '), ("", b'\n'), ("/*", b'*')]
    {
        let endless = || start.as_bytes().chain(repeat(filler));
        // While a buffer grows, both its old and its new size are counted.
        let most = 3 * LIMIT as u64;
        let errors = [
            refusal(most, || usher_json::from_reader_with_options::<_, Value>(endless(), &options)),
            refusal(most, || {
                usher_json::from_reader_with_options::<_, Box<RawValue>>(endless(), &options)
            }),
            refusal(most, || hjson::from_reader_with_options::<_, Value>(endless(), &options)),
        ];
        for error in errors {
            assert_eq!(error.kind(), ErrorKind::SizeLimit, "{start}: {error}");
        }
    }
}

#[test]
fn bech32_past_its_length_is_refused_before_it_is_coded() {
    let (text, data) = (format!("\"a1{}\"", "q".repeat(10_000_000)), vec![0; 10_000_000]);
    let errors = [
        refusal(10_000, || usher_json::from_str::<Bech32>(&text)),
        refusal(10_000, || wire::decode_bech32(text.as_bytes(), "a")),
        refusal(10_000, || wire::append_bech32(&mut Vec::new(), "a", &data)),
    ];
    for error in errors {
        assert_eq!(error.kind(), ErrorKind::SizeLimit, "{error}");
    }
}
