//! Closing a cut text.

use usher_json::{ErrorKind, Result};

fn complete(text: impl AsRef<[u8]>) -> Result<String> {
    let mut json = b">".to_vec();
    let result = usher_json::complete(&mut json, text.as_ref());
    assert!(json[0] == b'>' && (result.is_ok() || json.len() == 1));
    result.map(|()| String::from_utf8(json.split_off(1)).unwrap())
}

#[test]
fn a_cut_text_keeps_what_is_whole_and_is_closed() {
    let cases = [
        (r#"{"a":[1,"x\u00"#, r#"{"a":[1,"x"]}"#),
        ("[1,2", "[1]"),
        ("[1,2 ", "[1,2]"),
        ("[1 , ", "[1]"),
        ("[-", "[]"),
        ("[1.5e", "[]"),
        ("[true", "[true]"),
        ("[null,fals", "[null]"),
        ("[[[],{", "[[[],{}]]"),
        (r#"{"a"#, "{}"),
        (r#"{"a":1,"b""#, r#"{"a":1}"#),
        (r#"{"a":{"b": "#, r#"{"a":{}}"#),
        (r#"{"a":1,"b":2"#, r#"{"a":1}"#),
        (r#"{"a":""#, r#"{"a":""}"#),
        (r#""a b "#, r#""a b ""#),
        (r#""a\"#, r#""a""#),
        (r#""a\\"#, r#""a\\""#),
        (r#""a\\\"#, r#""a\\""#),
        (r#""a\""#, r#""a\"""#),
        (r#""\\u00"#, r#""\\u00""#),
        (r#""\u00e9"#, r#""\u00e9""#),
        (r#""a\ud83d"#, r#""a""#),
        (r#""a\ud83d\"#, r#""a""#),
        (r#""a\ud83d\ude0"#, r#""a""#),
        (r#""a\ud83d\ude00"#, r#""a\ud83d\ude00""#),
        ("\u{feff}\r\n[\r\n 1,\r\n", "\r\n[\r\n 1]"),
    ];
    for (text, expected) in cases {
        assert_eq!(complete(text).unwrap(), expected, "{text}");
    }
    for end in 4..8 {
        assert_eq!(complete(&"[\"é😀".as_bytes()[..end]).unwrap(), "[\"é\"]");
    }
}

#[test]
fn a_whole_text_is_unchanged() {
    for text in ["12", "-0.5e1\n", "true", " { \"a\" : [ 1.10 ] } \r\n", r#""\ud800""#] {
        assert_eq!(complete(text).unwrap(), text);
    }
}

#[test]
fn it_is_eof_if_nothing_is_left() {
    for text in ["", " \n", "tr", "-", "1.", "2e+", "\u{feff}"] {
        assert!(complete(text).unwrap_err().is_eof(), "{text}");
    }
    assert!(complete(b"\xef\xbb").unwrap_err().is_eof());
}

#[test]
fn a_start_that_no_text_has_is_a_syntax_error() {
    let texts = [
        "x", "[tx", "[01", "[1,]", "[1 2", "{1", "{\"a\" 1", "[}", "[] [", "\"\\u1x", "{\"\\u\"",
        "\"\n",
    ];
    for text in texts {
        assert!(complete(text).unwrap_err().is_syntax(), "{text}");
    }
    assert_eq!(complete(b"\"\xff").unwrap_err().kind(), ErrorKind::Encoding);
    assert_eq!(complete("[".repeat(10_001)).unwrap_err().kind(), ErrorKind::DepthLimit);
    assert_eq!(complete("[".repeat(10_000)).unwrap().len(), 20_000);
}
