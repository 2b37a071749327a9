//! Files as people save them.

use crate::routes::{chunks, read, read_with};
use usher_json::{Deserializer, ErrorKind, ReadOptions, Value, from_reader, from_slice};

const CLEAN: &str = "{\n  \"name\": \"Zoë 😀\",\n  \"ports\": [80, 443]\n}\n";

fn utf16_forms(text: &str) -> impl Iterator<Item = Vec<u8>> {
    [format!("\u{feff}{text}"), text.to_owned()].into_iter().flat_map(|text| {
        [u16::to_le_bytes, u16::to_be_bytes].map(|to| text.encode_utf16().flat_map(to).collect())
    })
}

#[test]
fn a_mark_crlf_or_a_missing_final_newline_changes_nothing() {
    let expected = read::<Value>(CLEAN).unwrap();
    for text in [format!("\u{feff}{CLEAN}"), CLEAN.replace('\n', "\r\n"), CLEAN.trim().into()] {
        assert_eq!(read::<Value>(&text).unwrap(), expected);
        assert!(usher_json::is_valid(text.as_bytes()));
    }
}

#[test]
fn a_mark_is_skipped_only_at_the_start_and_takes_no_column() {
    for text in ["\u{feff}", "\u{feff}\u{feff}1", " \u{feff}1", "[\u{feff}1]"] {
        assert!(read::<Value>(text).is_err(), "{text:?}");
    }
    let error = read::<Value>("\u{feff}[x").unwrap_err();
    assert_eq!((error.line(), error.column(), error.offset()), (1, 2, 4));
}

#[test]
fn a_reader_takes_utf16_and_a_slice_says_that_it_is_utf16() {
    let long = format!("[\"{}\"]", "⌘😀a".repeat(20_000));
    for text in [CLEAN, "7", "\"é\"", " true", &long] {
        let expected = from_slice::<Value>(text.as_bytes()).unwrap();
        for bytes in utf16_forms(text) {
            for size in [1, 3, usize::MAX] {
                assert_eq!(from_reader::<_, Value>(chunks(&bytes, size)).unwrap(), expected);
            }
            let errors = [from_slice::<Value>(&bytes).err(), usher_json::validate(&bytes).err()];
            assert!(errors.iter().all(|it| it.as_ref().unwrap().to_string().contains("UTF-16")));
        }
    }
}

#[test]
fn a_slice_says_that_it_is_utf16_whatever_type_is_asked_for() {
    for bytes in utf16_forms("[1]").chain(utf16_forms("12")).chain(utf16_forms("{}")) {
        let errors = [from_slice::<Vec<u8>>(&bytes).err(), from_slice::<u8>(&bytes).err()];
        assert!(errors.map(Option::unwrap).iter().all(|it| it.to_string().contains("UTF-16")));
    }
}

#[test]
fn broken_utf16_is_an_error_unless_it_is_replaced() {
    let lone = b"\xff\xfe\"\0a\0\0\xd8b\0\"\0";
    let replacing = ReadOptions::new().replace_invalid_unicode(true);
    for size in [1, 99] {
        for bytes in [&lone[..], b"\xff\xfe1\0 ", b"\xff\xfe\"\0\0\xd8"] {
            let error = from_reader::<_, Value>(chunks(bytes, size)).unwrap_err();
            assert_eq!((error.kind(), error.line()), (ErrorKind::Encoding, 1));
        }
        let text =
            usher_json::from_reader_with_options::<_, String>(chunks(lone, size), &replacing);
        assert_eq!(text.unwrap(), "a\u{fffd}b");
    }
}

#[test]
fn ndjson_may_have_blank_lines_crlf_and_any_encoding() {
    let text = "\r\n{\"a\":1}\r\n\r\n  \r\n[2]\r\n3";
    for bytes in utf16_forms(text).chain([text.into(), format!("\u{feff}{text}").into()]) {
        let values = Deserializer::from_reader(&bytes[..]).into_iter::<Value>();
        let values: Vec<_> = values.map(|value| value.unwrap().to_string()).collect();
        assert_eq!(values, ["{\"a\":1}", "[2]", "3"]);
    }
}

#[test]
fn windows_1252_is_said_not_to_be_utf8_and_where() {
    let cases: [(&[u8], _); 5] = [
        (b"{\n\"a\": \"Zo\xeb\"}", (2, 9)),
        (b"{\"caf\xe9\": 1}", (1, 6)),
        (b"[\"\\n\x93quoted\x94\"]", (1, 5)),
        (b"[1, // caf\xe9\n2]", (1, 11)),
        (b"1 // caf\xe9", (1, 9)),
    ];
    for (bytes, place) in cases {
        let error = read_with::<Value>(bytes, &ReadOptions::lenient()).unwrap_err();
        assert!(error.to_string().contains("not UTF-8"), "{error}");
        assert_eq!((error.line(), error.column()), place);
        assert!(!bytes[error.offset()].is_ascii());
    }
}

#[test]
fn a_byte_that_is_not_utf8_is_found_wherever_it_is_among_others_that_are() {
    let clean = format!("[{}\"\"]", "\"é😀\",".repeat(3000));
    assert_eq!(read::<Vec<String>>(&clean).unwrap().concat(), "é😀".repeat(3000));
    for string in (0..40).chain((40..3000).step_by(331)) {
        let (mut text, at) = (clean.clone().into_bytes(), 2 + 9 * string);
        text[at] = 0xff;
        let error = read::<Vec<String>>(&text).unwrap_err();
        assert_eq!((error.kind(), error.offset()), (ErrorKind::Encoding, at));
        assert!(!usher_json::is_valid(&text));

        let replacing = ReadOptions::new().replace_invalid_unicode(true);
        let strings = read_with::<Vec<String>>(&text, &replacing).unwrap();
        assert_eq!(strings[string..][..2], ["\u{fffd}\u{fffd}😀", "é😀"]);
    }
}

#[test]
fn a_comment_or_a_trailing_comma_is_named_with_the_option_that_allows_it() {
    let comments =
        ["// a\n{}", "{/* a */}", "{\"a\" /**/: 1}", "{\"a\": /**/ 1}", "[1 // a\n]", "1 // a"];
    let commas = ["[1,]", "{\"a\": 1,\n}"];
    for (texts, words) in [(&comments[..], "comments(true)"), (&commas, "trailing_commas(true)")] {
        for text in texts {
            let shown = read::<Value>(text).unwrap_err().render(text).to_string();
            assert!(shown.contains(words), "{shown}");
            read_with::<Value>(text, &ReadOptions::lenient()).unwrap();
        }
    }
}
