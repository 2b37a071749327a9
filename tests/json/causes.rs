//! The likely cause of an error, and where its caret goes.

use usher_json::error::Cause::{self, *};
use usher_json::{Error, ErrorKind, Value, from_reader, from_slice, hjson, validate};

const MISTAKES: &[(&[u8], Option<Cause>)] = &[
    (b"[1 /* c */]", Some(Comment)),
    (b"// c\n1", Some(Comment)),
    (b"[1,\n]", Some(TrailingComma)),
    (b"[1 \"a\"]", Some(MissingComma)),
    (b"# c\n1", Some(HashComment)),
    (b"{'a': 1}", Some(SingleQuotes)),
    (b"{$a: 1}", Some(UnquotedKey)),
    (b"{\"a\": 1\n b: 2}", Some(UnquotedKey)),
    (b"{\"a\": text}", Some(UnquotedString)),
    (b"{\"a\": /usr/bin}", Some(UnquotedString)),
    (b"name: x", Some(MissingBraces)),
    (b"\"a\": 1", Some(MissingBraces)),
    (b"{},\n{}", Some(MissingBrackets)),
    (br#"{\"a\":1}"#, Some(EscapedQuotes)),
    (b"{\"a\":1;}", None),
    (b"[0x1F]", Some(Json5Number)),
    (b"[+1]", Some(Json5Number)),
    (b"[.5]", Some(Json5Number)),
    (b"[5.]", Some(Json5Number)),
    (b"[007]", Some(LeadingZero)),
    (b"[-Infinity]", Some(NonFinite)),
    (b"[nan]", Some(NonFinite)),
    (b"[None]", Some(ForeignLiteral)),
    (b"[undefined]", Some(ForeignLiteral)),
    ("{“a”: 1}".as_bytes(), Some(CurlyQuotes)),
    ("{\"a\":\u{a0}1}".as_bytes(), Some(Invisible('\u{a0}'))),
    ("[1\u{200b}]".as_bytes(), Some(Invisible('\u{200b}'))),
    ("{}\u{feff}{}".as_bytes(), Some(Invisible('\u{feff}'))),
    (b"{}\n\0", Some(Invisible('\0'))),
    (b"{}\x1a", Some(Invisible('\x1a'))),
    (b"\"a\nb\"", Some(ControlInString)),
    (br#""C:\dir""#, Some(Backslash)),
    (br#""\ud83d""#, Some(LoneSurrogate)),
    (br#""\ude00""#, Some(LoneSurrogate)),
    (b"{}\n{}", Some(AnotherValue)),
    (b"1 -2", Some(AnotherValue)),
    (b"1\nnull", Some(AnotherValue)),
    (b"\x1e{}\n", Some(RecordSeparator)),
    (b"```json\n{}\n```", Some(MarkdownFence)),
    (b"{}\n```", Some(MarkdownFence)),
    (b"<html>", Some(Markup)),
    (b"Here is the JSON: {}", Some(PlainText)),
    (b"not found", Some(PlainText)),
    (b"404 page not found", Some(PlainText)),
    (b"2024-01-05 started", Some(PlainText)),
    (b"[2024-01-05 12:00] started", Some(PlainText)),
    (b"ERROR: no disk", Some(PlainText)),
    (b"\x1f\x8b\x08\x00", Some(Compressed)),
    (b"[\xe9]", Some(NotUtf8)),
    (b"{\0\0\0}\0\0\0", Some(Utf32)),
    (&[b'['; 200], Some(TooDeep)),
    (b"[1 2]", None),
    (b"[1,,2]", None),
    (b"[1e]", None),
    (b"{\"a\" 1}", None),
    (b"{}}", None),
    (b"[1", None),
];

#[test]
fn each_slip_has_its_cause_from_a_slice_and_from_a_reader() {
    for &(text, cause) in MISTAKES {
        for error in [from_slice::<Value>(text), from_reader(text)].map(Result::unwrap_err) {
            assert_eq!(error.likely_cause(), cause, "{}: {error}", text.escape_ascii());
            let advice = cause.map(|cause| cause.to_string()).unwrap_or_default();
            assert!(
                error.hint().unwrap_or_default().starts_with(&advice) && !advice.contains("::")
            );
        }
    }
}

#[test]
fn what_came_with_pasted_hjson_is_named() {
    for (text, cause) in [
        ("```hjson\na: 1\n```", Some(MarkdownFence)),
        ("{\na: 1\n}\n\u{1a}", Some(Invisible('\u{1a}'))),
        ("{\na: 1\n\u{a0}}", Some(Invisible('\u{a0}'))),
        ("{\n“a b”: 1\n}", Some(CurlyQuotes)),
        ("\u{feff}a b: 1\nc: 2", None),
    ] {
        assert_eq!(hjson::from_str::<Value>(text).unwrap_err().likely_cause(), cause, "{text}");
    }
}

#[test]
fn utf32_is_told_from_utf16() {
    for text in ["{}", "\u{feff}{}"] {
        for bytes in [u32::to_le_bytes, u32::to_be_bytes] {
            let file: Vec<u8> = text.chars().flat_map(|c| bytes(c.into())).collect();
            let results: [Result<Value, Error>; 4] = [
                from_slice(&file),
                from_reader(&file[..]),
                hjson::from_slice(&file),
                hjson::from_reader(&file[..]),
            ];
            for error in results.map(Result::unwrap_err) {
                assert_eq!(error.to_string(), "the input is UTF-32, not UTF-8 at line 1 column 1");
                assert_eq!(
                    (error.kind(), error.likely_cause()),
                    (ErrorKind::Encoding, Some(Utf32))
                );
            }
        }
    }
}

#[test]
fn the_caret_is_where_a_person_should_look() {
    for (text, caret, shown) in [
        ("{\"a\": 1,\n\n\n}", (1, 8), "\n1 | {\"a\": 1,\n  |        ^\n"),
        ("[\r1\r2]", (3, 1), "\n3 | 2]\n  | ^"),
        ("[\u{200b}]", (1, 2), "\n1 | [\\u{200b}]\n  |  ^\n"),
    ] {
        let error = validate(text.as_bytes()).unwrap_err();
        assert_eq!(error.render(text).caret(), Some(caret));
        assert!(error.render(text).to_string().contains(shown), "{}", error.render(text));
    }
}

#[test]
fn an_error_before_the_part_at_hand_shows_no_line() {
    let error = validate(b"[1 2,\n3]").unwrap_err();
    assert_eq!(error.render("3]").starting_at(6, 2).to_string(), error.to_string());
}
