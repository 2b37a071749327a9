//! `validate`, `compact` and `indent`.

use crate::generate::{self, cases};
use serde::de::IgnoredAny;
use usher_json::{compact, indent, to_vec_with_options, validate};

#[test]
fn indenting_while_writing_equals_indenting_afterwards() {
    for mut rng in cases(300) {
        let [prefix, step] = [(); 2].map(|()| generate::pick(&mut rng, &["", " ", "\t\t", "→x"]));
        let options =
            generate::options(&mut rng).compact().truncate(generate::truncation(&mut rng));
        let value = (generate::value(&mut rng, 3), generate::shapes(&mut rng));
        let mut indented = Vec::new();
        indent(&mut indented, &to_vec_with_options(&value, &options).unwrap(), prefix, step)
            .unwrap();
        let written = to_vec_with_options(&value, &options.prefix(prefix).indent(step)).unwrap();
        assert_eq!(String::from_utf8(written), String::from_utf8(indented));
    }
}

#[test]
fn tokens_are_copied_as_they_are() {
    let cases = [
        (" 1.10E+2 \n", "1.10E+2", "1.10E+2 \n"),
        ("[ ]", "[]", "[]"),
        (r#"{ "\u0041 \/" : { } }"#, r#"{"\u0041 \/":{}}"#, "{\n> \"\\u0041 \\/\": {}\n>}"),
        (r#"["\ud800", 1e999]"#, r#"["\ud800",1e999]"#, "[\n> \"\\ud800\",\n> 1e999\n>]"),
    ];
    for (text, compacted, indented) in cases {
        let mut out = b"kept ".to_vec();
        compact(&mut out, text.as_bytes()).unwrap();
        indent(&mut out, text.as_bytes(), ">", " ").unwrap();
        assert_eq!(String::from_utf8(out).unwrap(), format!("kept {compacted}{indented}"));
    }
}

#[test]
fn all_three_agree_with_the_reader_and_leave_the_buffer_alone_on_an_error() {
    for mut rng in cases(4000) {
        let value = generate::value(&mut rng, 3);
        let mut text = generate::text(&mut rng, &value);
        let mut out = Vec::new();
        compact(&mut out, &text).unwrap();
        assert_eq!(serde_json::from_slice::<serde_json::Value>(&out).unwrap(), value);

        generate::mutate(&mut rng, &mut text);
        let verdict =
            |result: usher_json::Result<()>| result.err().map(|it| (it.offset(), it.to_string()));
        let expected = verdict(usher_json::from_slice(&text).map(|IgnoredAny| ()));
        let mut out = b"kept".to_vec();
        assert_eq!(verdict(validate(&text)), expected, "{}", text.escape_ascii());
        assert_eq!(verdict(compact(&mut out, &text)), expected);
        assert_eq!(verdict(indent(&mut out, &text, "", " ")), expected);
        assert!(expected.is_none() || out == b"kept");
    }
}

#[test]
fn the_offset_is_that_of_the_first_byte_that_cannot_continue_the_text() {
    let cases: [(&[u8], usize); 14] = [
        (b"", 0),
        (b"[1, ", 4),
        (b"[1,]", 3),
        (b"01", 1),
        (b"1.e", 2),
        (b"-", 1),
        (b"tRue", 1),
        (b"\"a\n\"", 2),
        (b"\"\\q\"", 2),
        (b"\"\\u12g4\"", 5),
        (b"\"\\u12\"", 5),
        (b"\"a\xff\"", 2),
        (b"{\"a\" 1}", 5),
        (b"{} {}", 3),
    ];
    for (text, offset) in cases {
        assert_eq!(validate(text).unwrap_err().offset(), offset, "{}", text.escape_ascii());
    }
}
