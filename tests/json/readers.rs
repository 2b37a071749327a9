//! A reader gives what a slice gives, wherever its window ends; and `max_bytes`.

use crate::generate::{self, cases};
use crate::routes::{chunks, describe, read, read_with};
use serde::Deserialize;
use serde::de::IgnoredAny;
use std::collections::BTreeMap;
use std::io::{self, Read};
use usher_json::value::RawValue;
use usher_json::{Document, ErrorKind, NonFinite, ReadOptions, Value, from_reader_with_options};

#[test]
fn tokens_are_read_across_the_ends_of_the_window() {
    let tail =
        r#"{"k\u00e9y":["é😀\ud83d\ude00\n",-12.5e+3,1234567890123,true,null],"b":{"c":1}}]"#;
    for end in [1 << 10, 5 << 10, 21 << 10] {
        for shift in 0..tail.len() {
            let text = format!("[{}{tail}", " ".repeat(end - 1 - shift));
            assert_eq!(read::<Value>(&text).unwrap()[0]["kéy"][1], -12_500.0);
            assert_eq!(
                read::<[Box<RawValue>; 1]>(&text).unwrap()[0].get(),
                &tail[..tail.len() - 1]
            );
        }
    }
}

#[test]
fn tokens_and_keys_are_read_across_the_end_of_a_full_sized_window() {
    let member = r#"{"k\u00e9y":{"plain":["é😀\n",-12.5e+3,true,null]}},"#;
    for shift in 0..member.len() {
        let text = format!("[{}{}{{\"a\":{{\"b\":[x", " ".repeat(shift), member.repeat(1800));
        let error = usher_json::from_reader::<_, Value>(text.as_bytes()).unwrap_err();
        assert_eq!((error.offset(), error.pointer().as_str()), (text.len() - 1, "/1800/a/b/0"));

        let text = text.replace('x', "]}}]");
        let value: Value = usher_json::from_reader(text.as_bytes()).unwrap();
        assert!(value.as_array().unwrap()[..1800].iter().all(|element| *element == value[0]));
    }
}

#[test]
fn tokens_longer_than_the_window_are_read() {
    let long = "é\\n0123456789".repeat(12_000);
    let text = format!(r#"{{"{long}":["{long}",0.{}]}}"#, "3".repeat(150_000));
    assert_eq!(read::<Value>(&text).unwrap().to_string().len(), 2 * long.len() + 28);
    assert_eq!(read::<Box<RawValue>>(&text).unwrap().get(), text);
    read::<IgnoredAny>(&text).unwrap();
    let text = format!("[/*{long}*/1, //{long}\n2]");
    assert_eq!(read_with::<Vec<u8>>(text, &ReadOptions::lenient()).unwrap(), [1, 2]);
}

#[test]
fn an_error_names_keys_and_lines_that_have_left_the_window() {
    type Nested = BTreeMap<String, BTreeMap<String, Vec<u8>>>;
    let filler = "1,\n".repeat(50_000);
    let text =
        format!(r#"{{"a":{{"b":[{filler}1]}},"o\u0075ter":{{"c":[],"é":[{filler} true]}}}}"#);
    let error = read::<Nested>(&text).unwrap_err();
    assert_eq!(error.path().to_string(), "outer.é[50000]");
    assert_eq!((error.line(), error.column(), error.offset()), (100_001, 5, text.len() - 3));
}

#[test]
fn large_mutated_documents_read_alike_from_every_source() {
    let loose = ReadOptions::lenient()
        .replace_invalid_unicode(true)
        .control_characters(true)
        .non_finite(NonFinite::Literal)
        .exact_numbers(true);
    for mut rng in cases(300) {
        let values: Vec<_> = (0..rng.usize(1..20)).map(|_| generate::value(&mut rng, 2)).collect();
        let mut text = generate::text(&mut rng, &values);
        generate::mutate(&mut rng, &mut text);
        let options = generate::pick(&mut rng, &[&loose, &ReadOptions::strict()]).clone();
        let value = read_with::<Value>(&text, &options);
        let raw = read_with::<Box<RawValue>>(&text, &options);
        assert!(raw.is_ok() || value.is_err());
        assert!(raw.iter().all(|raw| usher_json::is_valid(raw.get().as_bytes())));
    }
}

#[test]
fn a_document_has_the_data_and_the_errors_of_a_value() {
    let loose = ReadOptions::lenient().replace_invalid_unicode(true).exact_numbers(true);
    for mut rng in cases(3000) {
        let value = generate::value(&mut rng, 2);
        let mut text = generate::text(&mut rng, &value);
        generate::mutate(&mut rng, &mut text);
        for options in [&ReadOptions::new(), &ReadOptions::strict().max_depth(1), &loose] {
            let document = Document::parse_with_options(&text, options);
            let found = document.and_then(|document| Value::deserialize(document.root()));
            let expected = usher_json::from_slice_with_options::<Value>(&text, options);
            let [found, expected] =
                [found, expected].map(|it| it.map_err(|error| describe(&error)));
            assert_eq!(found, expected, "{}", text.escape_ascii());
        }
    }
}

fn limited<T: serde::de::DeserializeOwned>(reader: impl Read, most: usize) -> Option<ErrorKind> {
    let options = ReadOptions::new().max_bytes(most);
    from_reader_with_options::<_, T>(reader, &options).err().map(|error| error.kind())
}

#[test]
fn max_bytes_admits_a_value_of_exactly_that_length() {
    for value in ["1", "-12.5", "true", r#""a b""#, "[1, 2 ]", r#"{ "a" : "\u00e9" }"#] {
        for (before, after) in [("", ""), ("\u{feff}", "\n"), ("  \n", " \r\n   ")] {
            let text = format!("{before}{value}{after}");
            for (size, most) in [1, 3, 999].into_iter().flat_map(|a| (0..30).map(move |b| (a, b))) {
                let expected = (most < value.len()).then_some(ErrorKind::SizeLimit);
                let reader = || chunks(text.as_bytes(), size);
                assert_eq!(limited::<Value>(reader(), most), expected, "{text:?} in {most}");
                assert_eq!(limited::<IgnoredAny>(reader(), most), expected, "{text:?} in {most}");
                assert_eq!(limited::<Box<RawValue>>(reader(), most), expected, "{text:?}");
            }
        }
    }
    assert_eq!(limited::<Value>(&b" [1]"[..], usize::MAX), None);
}

#[test]
fn max_bytes_holds_wherever_it_falls_in_the_window() {
    let text = format!("[{}]", " ".repeat(6000));
    for most in (500..530).chain(1010..1040).chain(5100..5130) {
        for size in [1, usize::MAX] {
            let refusal = limited::<Value>(chunks(text.as_bytes(), size), most);
            assert_eq!(refusal, Some(ErrorKind::SizeLimit), "{most}");
        }
    }
}

#[test]
fn an_endless_value_is_refused_before_the_memory_is_taken() {
    const MOST: usize = 300_000;
    for (start, filler) in [("\"", b'a'), ("1", b'1'), ("[", b' '), ("", b'\n'), ("{\"", b'k')] {
        let endless = || start.as_bytes().chain(io::repeat(filler));
        let heap = allocation_counter::measure(|| {
            assert_eq!(limited::<Value>(endless(), MOST), Some(ErrorKind::SizeLimit));
            assert_eq!(limited::<Box<RawValue>>(endless(), MOST), Some(ErrorKind::SizeLimit));
        });
        // Growing a buffer holds the old one and the new one for a moment.
        assert!(heap.bytes_max < 2 * MOST as u64, "{start}: {heap:?}");
    }
}

#[test]
fn a_large_ignored_value_takes_no_more_memory_than_the_window() {
    let text = format!("[{}0]", r#"{"key":"text"},"#.repeat(50_000));
    let heap = allocation_counter::measure(|| {
        usher_json::from_reader::<_, IgnoredAny>(text.as_bytes()).unwrap();
    });
    assert!(heap.bytes_max < 100_000, "{heap:?}");
}
