//! Values one after another.

use crate::generate::{self, cases};
use crate::routes::{Broken, chunks};
use serde::Deserialize;
use std::fmt::Display;
use std::io::{self, Read};
use usher_json::{Deserializer, ErrorKind, ReadOptions, Value};

/// Each item up to the first error.
fn outcomes<T: Display, E: Display>(stream: impl Iterator<Item = Result<T, E>>) -> Vec<String> {
    let mut all = Vec::new();
    for item in stream {
        match item {
            Ok(value) => all.push(value.to_string()),
            Err(error) => return [all, vec![error.to_string()]].concat(),
        }
    }
    all
}

#[test]
fn a_stream_splits_its_input_as_serde_json_does() {
    let texts = [
        "",
        " \n",
        "1 2\n3",
        "{}[]\"a\"1",
        "1[2]",
        "true false",
        "truefalse",
        "null\"a\"",
        "1x",
        "1,2",
        "[1] [2",
        "[1]]",
        "{\"a\":1}\n{\"a\":}\n{}",
        "1.5e3 -",
        "\"a\"\"b\"",
    ];
    for text in texts {
        let theirs = serde_json::Deserializer::from_str(text).into_iter::<serde_json::Value>();
        let expected = outcomes(theirs);
        assert_eq!(outcomes(Deserializer::from_str(text).into_iter::<Value>()), expected, "{text}");
        for size in [1, 2, 99] {
            let stream = Deserializer::from_reader(chunks(text.as_bytes(), size));
            assert_eq!(outcomes(stream.into_iter::<Value>()), expected, "{text}");
        }
    }
}

#[test]
fn byte_offset_follows_the_values_and_stays_at_one_that_failed() {
    let text = "[0] [1]\n [";
    let mut from_slice = Deserializer::from_str(text).into_iter::<Vec<u8>>();
    let mut from_reader = Deserializer::from_reader(text.as_bytes()).into_iter::<Vec<u8>>();
    for expected in [(Some(true), 3), (Some(true), 7), (Some(false), 9), (None, 9)] {
        assert_eq!((from_slice.next().map(|it| it.is_ok()), from_slice.byte_offset()), expected);
        assert_eq!((from_reader.next().map(|it| it.is_ok()), from_reader.byte_offset()), expected);
    }
}

#[test]
fn generated_lines_come_back_in_order() {
    for mut rng in cases(10) {
        let values: Vec<_> = (0..200).map(|_| generate::value(&mut rng, 2)).collect();
        let lines: Vec<_> = values.iter().map(|value| generate::text(&mut rng, value)).collect();
        let options = ReadOptions::new().max_bytes(lines.iter().map(Vec::len).max().unwrap());
        let text = lines.join(&b'\n');
        let size = generate::pick(&mut rng, &[1, 100, 4096, usize::MAX]);
        let stream = Deserializer::from_reader(chunks(&text, size)).with_options(&options);
        let read: Result<Vec<serde_json::Value>, _> = stream.into_iter().collect();
        assert_eq!(read.unwrap(), values);
    }
}

/// Input that has not arrived: reading it would block.
struct NotYet;

impl Read for NotYet {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        panic!("read past the end of a complete value");
    }
}

#[test]
fn a_finished_value_is_returned_without_waiting() {
    let texts = ["{}", "[1]", r#"{"a":1.5}"#, r#""""#, r#""\u00e9""#, r#"["\ud83d\ude00"]"#];
    for text in texts.into_iter().chain(["1\n", "true\n", "\u{feff}[]", "[null]\r\n"]) {
        let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        for (bytes, size) in
            [(text.as_bytes(), 1), (text.as_bytes(), 99), (&utf16, 1), (&utf16, 99)]
        {
            for options in [ReadOptions::new(), ReadOptions::lenient(), ReadOptions::strict()] {
                let open = || Deserializer::from_reader(chunks(bytes, size).chain(NotYet));
                open().with_options(&options).into_iter::<Value>().next().unwrap().unwrap();
                Box::<usher_json::value::RawValue>::deserialize(&mut open()).unwrap();
            }
        }
    }
}

#[test]
fn memory_does_not_grow_with_the_stream() {
    let text = "{\"id\":12345,\"tags\":[\"a\\n\",\"b\"]}\n".repeat(30_000);
    let heap = allocation_counter::measure(|| {
        let stream =
            Deserializer::from_reader(text.as_bytes()).with_options(&ReadOptions::strict());
        assert_eq!(stream.into_iter::<Value>().map(Result::unwrap).count(), 30_000);
    });
    assert!(heap.bytes_max < 100_000, "{heap:?}");
}

#[test]
fn unread_bytes_are_taken_back() {
    let rest = " and é more".repeat(500);
    let utf8 = |text: &str| text.as_bytes().to_vec();
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>();
    for encode in [utf8, utf16] {
        for (value, size) in [("[1]", 1), ("[1]", 9999), ("12", 1), ("\u{feff}null", 5)] {
            let text = encode(&format!("{value}{rest}"));
            let mut stream = Deserializer::from_reader(chunks(&text, size)).into_iter::<Value>();
            stream.next().unwrap().unwrap();
            let mut unread = Vec::new();
            stream.into_reader().read_to_end(&mut unread).unwrap();
            assert_eq!(unread, encode(&rest), "{value} in chunks of {size}");
        }
    }
}

#[test]
fn max_bytes_applies_to_each_value() {
    let options = ReadOptions::lenient().max_bytes(4);
    for size in [1, 99] {
        let text = b"[12]\n\n\n\n\n\n1234 true[1]1234[2]null// a comment\n\"ab\"[123]";
        let stream = Deserializer::from_reader(chunks(text, size)).with_options(&options);
        let kinds: Vec<_> =
            stream.into_iter::<Value>().map(|it| it.err().map(|it| it.kind())).collect();
        assert_eq!(kinds, [&[None; 8][..], &[Some(ErrorKind::SizeLimit)]].concat());
    }
}

#[test]
fn an_error_has_its_line_in_the_stream_and_ends_it() {
    let text = "[1]\n".repeat(40_000) + "[1,\"x\"]\n[2]\n";
    let last = Deserializer::from_reader(text.as_bytes()).into_iter::<Vec<u8>>().last().unwrap();
    let expected = r#"[1]: invalid type: string "x", expected u8 at line 40001 column 6"#;
    assert_eq!(last.unwrap_err().to_string(), expected);
}

#[test]
fn a_failure_between_values_is_not_taken_for_the_end() {
    for text in ["[1]", "[1]\n", "true", "[1] // cut"] {
        let stream = Deserializer::from_reader(text.as_bytes().chain(Broken));
        let last = stream.with_options(&ReadOptions::lenient()).into_iter::<Value>().last();
        assert!(last.unwrap().unwrap_err().is_io(), "{text}");
    }
}
