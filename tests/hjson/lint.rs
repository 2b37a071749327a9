//! Mistakes that Hjson takes as data.

use std::collections::BTreeMap;
use usher_json::hjson::{self, Options, lint};
use usher_json::{Value, json};

#[test]
fn a_slip_is_named_and_placed_and_still_reads_as_the_grammar_asks() {
    for (text, message, column, data) in [
        ("\u{a0}\u{a0}port: 80", "a no-break space (U+00A0)", 1, json!({"\u{a0}\u{a0}port": 80})),
        ("port:\u{a0}80", "a no-break space (U+00A0)", 6, json!({"port": "\u{a0}80"})),
        ("port: 80\u{200b}", "a zero-width space", 9, json!({"port": "80\u{200b}"})),
        ("my\u{3000}key: 1", "(U+3000) is part of this key", 3, json!({"my\u{3000}key": 1})),
        ("port: 80\u{1a}", "Ctrl-Z", 9, json!({"port": "80\u{1a}"})),
        ("port: 80\0", "NUL", 9, json!({"port": "80\0"})),
        ("\u{feff}\u{feff}a: 1", "byte-order mark", 1, json!({"\u{feff}a": 1})),
        ("a: x\u{feff}y", "byte-order mark", 5, json!({"a": "x\u{feff}y"})),
        ("“a”: 1", "curly quotes", 1, json!({"“a”": 1})),
        ("a: ‘b’,", "curly quotes", 4, json!({"a": "‘b’,"})),
        ("\"a\": NaN,", "not a number", 6, json!({"a": "NaN,"})),
        ("a: -Infinity", "not a number", 4, json!({"a": "-Infinity"})),
        ("a: True,", "this comma", 8, json!({"a": "True,"})),
        ("[ x,\n]", "this comma", 4, json!(["x,"])),
        ("host: h # prod", "this comment is part", 9, json!({"host": "h # prod"})),
        ("host: h\t// prod", "this comment is part", 9, json!({"host": "h\t// prod"})),
        ("[ a/b /* c */\n]", "this comment is part", 7, json!(["a/b /* c */"])),
        ("pin: 1234#5678", "a comment starts here", 10, json!({"pin": 1234})),
        ("pin: null//5678", "a comment starts here", 10, json!({"pin": null})),
        ("port = 80", "`=` is part of the string", 6, json!("port = 80")),
        ("host=a:80", "`=` is part of the key", 5, json!({"host=a": 80})),
        ("my port: 80", "one string", 8, json!("my port: 80")),
    ] {
        let [finding] = &lint(text)[..] else { panic!("{text:?} gave {:?}", lint(text)) };
        assert!(finding.to_string().contains(message), "{text:?} gave {finding}");
        assert_eq!((finding.line(), finding.column()), (1, column), "{text:?}");
        assert!(finding.render(text).to_string().contains("^\nhint: "));
        assert_eq!(hjson::from_str::<Value>(text).unwrap(), data);
    }
}

#[test]
fn every_slip_is_found_in_order_and_then_what_does_not_parse() {
    let text = "{\n  “a”: “b”\n  c:\n  d: 1\n  e: x,\n  ]\n}";
    for eol in ["\n", "\r\n", "\r"] {
        let findings = lint(&text.replace('\n', eol));
        assert_eq!(Vec::from_iter(findings.iter().map(|finding| finding.line())), [2, 2, 4, 5, 6]);
        assert!(findings[2].to_string().starts_with("this line is the value of the key before it"));
    }
}

#[test]
fn what_people_mean_is_left_alone() {
    for text in [
        "\u{feff}a: 1 # \u{a0}“c”,",
        "\"\u{a0}a\": '“b”'\nc: \"NaN\"\nd: '''x,'''\n'e=f':1",
        "a: Bonjour\u{a0}! 👩\u{200d}💻\nb: “Yes,” she said\nمی\u{200c}خواهم: it’s",
        "a: x = 1, y = 2\nYQ==: None\nb: 1,\nc: true,",
        "url:\n  http://example.org\nnote:\n      see: below",
        "a: http://example.org/#top\nb: src/*.rs\nc: C# or F#\nd: 1 / 2\ne: 'h' # prod",
        "a: 1# note\nb: 2/*note*/\nc: 3 #note\nd: 4#",
        "plain text",
        "",
    ] {
        assert!(lint(text).is_empty(), "{text:?} gave {:?}", lint(text));
    }
}

#[test]
fn the_writer_quotes_what_would_be_warned_of() {
    let parts =
        ["", "a", "NaN", ",", "=", ": ", "“", "’", "\u{a0}", "\u{200b}", "\u{3000}", "\u{7f}"];
    let options = Options::new().emit_root_braces(false);
    for index in 0..parts.len().pow(3) {
        let text = String::from_iter([1, 12, 144].map(|place| parts[index / place % 12]));
        for value in [json!(text), json!([text]), json!({(&text): text}), json!({(&text): [1]})] {
            let written = hjson::to_string_with_options(&value, &options).unwrap();
            assert!(lint(&written).is_empty(), "{written:?} gave {:?}", lint(&written));
            assert_eq!(hjson::from_str::<Value>(&written).unwrap(), value);
        }
    }
}

#[test]
fn an_error_has_its_line_whatever_ends_the_lines() {
    for eol in ["\n", "\r\n", "\r"] {
        let error = |text: &str| {
            let error =
                hjson::from_str::<BTreeMap<String, u8>>(&text.replace('\n', eol)).unwrap_err();
            (error.line(), error.column())
        };
        assert_eq!(error("a: 1\n\nb: ]\nc: 2"), (3, 4));
        assert_eq!(error("a: 1\nb: x\nc: 2"), (2, 4));
        assert_eq!(error("a: 1\n/* b\n"), (2, 1));
        assert_eq!(error("a: 1\nb: 1e999\n"), (2, 8));
    }
}
