//! What bad input is told, and where.

use serde::Deserialize;
use serde::de::IgnoredAny;
use usher_json::value::RawValue;
use usher_json::{ErrorKind, Value, hjson};

#[test]
fn a_syntax_error_says_what_and_where() {
    for (text, expected) in [
        ("a: 1\nb 2", "expected `:` at line 2 column 3"),
        ("a:", "EOF while parsing a value at line 1 column 2"),
        ("a: 1\n}", "expected a key at line 2 column 1"),
        ("a: ,", "expected value at line 1 column 4"),
        ("[1,,2]", "expected value at line 1 column 4"),
        ("{a: 1", "EOF while parsing an object at line 1 column 5"),
        ("a: 1\nmy key: 2", "a quoteless key cannot hold this character at line 2 column 3"),
        ("my key: 1\nb: 2", "a quoteless key cannot hold this character at line 1 column 3"),
        ("one\ntwo", "trailing characters at line 2 column 1"),
        ("a: \"x\ny\"", "line break in a quoted string at line 2 column 0"),
        ("a: '''x", "EOF while parsing a string at line 1 column 7"),
        ("a: '\\x'", "invalid escape at line 1 column 6"),
        ("a: 1 /* x", "unclosed comment at line 1 column 6"),
        ("/* x", "unclosed comment at line 1 column 1"),
    ] {
        let error = hjson::from_str::<Value>(text).unwrap_err();
        assert_eq!(error.to_string(), expected, "{text:?}");
        assert!(error.is_syntax() || error.is_eof(), "{text:?}");
        assert_eq!(hjson::from_str::<IgnoredAny>(text).unwrap_err().to_string(), expected);
    }
}

#[test]
fn a_quoteless_string_that_took_a_bracket_is_pointed_at_and_not_quoted() {
    for (text, taker, line) in [
        ("{\nv: [xx]\n}", "xx]", 2),
        ("v: [xx, y] # c\nw: 1", "xx, y]", 1),
        ("{a: 1, password: hunter2, b: 2}", "hunter2", 1),
        ("[\n{a: xx}\n]", "xx}", 2),
        ("p: [\n{ type: Wing, x: 1 }\n{ type: Tail, x: 2 }\n]", "Wing", 2),
        ("[{a: xx}\n2, {b: 1}]", "xx}", 1),
        ("{a: [xx]\n'b': 1}", "xx]", 1),
        ("{a: {b: xx}\n}", "xx}", 1),
    ] {
        let error = hjson::from_str::<Value>(text).unwrap_err();
        let hint = error.hint().unwrap();
        assert!(error.to_string().contains("a quoteless string took"), "{error}");
        assert!(hint.contains(&format!("quoteless string in line {line}")), "{hint}");
        assert_eq!((error.line(), Some(error.offset())), (line, text.find(taker)), "{text:?}");
        assert!(!format!("{error} {error:?} {hint}").contains(taker), "{error}");
        assert!(error.render(text).to_string().contains(taker));
    }
    let error = hjson::from_str::<Value>("a: {\nface: x}\n}\nmy key: 1").unwrap_err();
    assert_eq!(error.line(), 4, "{error}");
    let error = hjson::from_str::<Value>("[\nx[0]\n").unwrap_err();
    assert!(!error.to_string().contains("quoteless"), "{error}");
}

#[test]
fn a_data_error_has_a_path_a_position_and_a_hint() {
    #[derive(Debug, Deserialize)]
    #[expect(dead_code)]
    struct Config {
        servers: Vec<Server>,
    }
    #[derive(Debug, Deserialize)]
    #[expect(dead_code)]
    struct Server {
        port: u16,
    }

    let error = hjson::from_str::<Config>("servers: [\n{port: 1}\n{\nport: 80;\n}\n]").unwrap_err();
    assert_eq!(
        error.to_string(),
        r#"servers[1].port: invalid type: string "80;", expected u16 at line 4 column 9"#
    );
    assert_eq!(error.pointer(), "/servers/1/port");
    assert!(error.hint().unwrap().contains("quoteless"));
    assert!(!error.redacted().to_string().contains("80;"));

    let error = hjson::from_str::<Config>("servers: [{}]").unwrap_err();
    assert_eq!(error.to_string(), "servers[0]: missing field `port` at line 1 column 12");
    let error = hjson::from_str::<Server>("the port: 1").unwrap_err();
    assert!(error.hint().unwrap().contains("needs quotes"));
}

#[test]
fn a_variant_name_that_took_the_rest_of_its_line_has_a_hint() {
    #[derive(Debug, Deserialize)]
    enum Part {
        Wing,
    }
    let error = hjson::from_str::<Vec<Part>>("[Wing, Wing]").unwrap_err();
    assert!(error.hint().unwrap().contains("quoteless"), "{error}");
    assert_eq!(hjson::from_str::<Part>("Tail").unwrap_err().hint(), None);
}

#[test]
fn a_root_that_begins_with_a_key_is_never_one_string() {
    assert_eq!(hjson::from_str::<String>("a: b").unwrap_err().kind(), ErrorKind::InvalidType);
    assert!(hjson::from_str::<Value>("a: [1").unwrap_err().is_eof());
}

#[test]
fn another_encoding_is_named() {
    for (bytes, expected, offset) in [
        (&b"a: caf\xe9"[..], "not UTF-8", 6),
        (b"# \xe9\na: 1", "not UTF-8", 2),
        (b"\xff\xfe1\0", "UTF-16", 0),
        (b"a\0:\x001\0", "UTF-16", 0),
    ] {
        let error = hjson::from_slice::<Value>(bytes).unwrap_err();
        assert!(error.to_string().contains(expected), "{error}");
        assert_eq!((error.kind(), error.offset()), (ErrorKind::Encoding, offset));
    }
}

#[test]
fn depth_is_limited_on_every_path() {
    #[derive(Debug, Deserialize)]
    struct Nothing {}

    for unit in ["[", "{a:"] {
        let text = format!("a: {}", unit.repeat(100_000));
        let errors = [
            hjson::from_str::<Value>(&text).unwrap_err(),
            hjson::from_str::<Nothing>(&text).unwrap_err(),
            hjson::from_str::<Box<RawValue>>(&text).unwrap_err(),
        ];
        assert_eq!(errors.map(|error| error.kind()), [ErrorKind::DepthLimit; 3]);
    }
}

#[test]
fn any_text_gets_one_verdict_on_every_path() {
    const PIECES: [&str; 26] = [
        "{", "}", "[", "]", ",", ":", "'", "'''", "\"", "\\", "#", "//", "/*", "*/", " ", "\n",
        "\n", "\r", "a", "a:", "1", "-", "null", "é", "\0", "\u{feff}",
    ];
    let mut random = fastrand::Rng::with_seed(8);
    for _ in 0..30_000 {
        let text: String = (0..random.usize(..10)).map(|_| PIECES[random.usize(..26)]).collect();
        let shown = |error: usher_json::Error| error.render(&text).to_string();
        let raw = hjson::from_str::<Box<RawValue>>(&text).map(|raw| crate::json(raw.get()));
        assert_eq!(hjson::from_str::<Value>(&text).map_err(shown), raw.map_err(shown), "{text:?}");
    }
}
