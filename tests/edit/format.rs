//! `format`, and converting a text with its comments.

use crate::{Open, assert_edit};
use usher_json::edit::Editor;
use usher_json::{Escape, Options, Value, hjson};

/// Each case is a text, and the same once formatted.
#[track_caller]
fn check(open: Open, options: Options, cases: &[[&str; 2]]) {
    for [text, expected] in cases {
        assert_edit(open, text, |file| file.format(&options), expected);
        assert_edit(open, expected, |file| file.format(&options), expected);
    }
}

fn two_spaces() -> Options {
    Options::new().indent("  ")
}

#[test]
fn tokens_order_and_one_blank_line_are_kept() {
    check(
        Editor::json,
        two_spaces(),
        &[
            [
                r#"{"b":1.0E1,"\u0061":[ ],"b":"\/"}"#,
                "{\n  \"b\": 1.0E1,\n  \"\\u0061\": [],\n  \"b\": \"\\/\"\n}",
            ],
            ["\n\n[1,\n\n\n\n2,3]\n\n", "[\n  1,\n\n  2,\n  3\n]\n"],
            ["[1\n,2\n,\n3,]", "[\n  1,\n  2,\n  3,\n]"],
        ],
    );
}

#[test]
fn every_comment_stays_with_its_value() {
    check(
        Editor::json,
        two_spaces(),
        &[
            ["//a\n\n\n/*b*/1//c\n\n//d", "//a\n\n/*b*/ 1 //c\n\n//d"],
            [
                "[//a\n//b\n\n//c\n1/*d*/,//e\n/*f*/2\n//g\n]",
                "[ //a\n  //b\n\n  //c\n  1, /*d*/ //e\n  /*f*/ 2\n  //g\n]",
            ],
            [
                "{\"a\"/*b*/:/*c*/1,\"d\"://e\n2}",
                "{\n  \"a\": /*b*/ /*c*/ 1,\n  \"d\": //e\n    2\n}",
            ],
            ["[{ /* a */ },[\n// b\n]]", "[\n  { /* a */ },\n  [\n    // b\n  ]\n]"],
            ["  // only\n", "// only\n"],
        ],
    );
}

#[test]
fn what_fits_the_width_and_has_no_comment_is_on_one_line() {
    check(
        Editor::json,
        two_spaces().width(14),
        &[
            [
                r#"{"é":[1,2],"bb":[1,2],"cc":[1,2]}"#,
                "{\n  \"é\": [1, 2],\n  \"bb\": [\n    1,\n    2\n  ],\n  \"cc\": [1, 2]\n}",
            ],
            [
                "[[1,\n2,], // a comment is not counted\n3]",
                "[\n  [1, 2], // a comment is not counted\n  3\n]",
            ],
            ["[1,\n\n2]", "[\n  1,\n\n  2\n]"],
        ],
    );
    check(
        Editor::hjson,
        two_spaces().width(80),
        &[["a: [\n1\n'b'\n]\nc: [\nd\n]", "a: [1, 'b']\nc: [\n  d\n]"]],
    );
}

#[test]
fn with_no_indent_only_a_comment_breaks_a_line() {
    check(
        Editor::json,
        Options::new(),
        &[
            ["{ \"a\" : [ 1 ,\n\n2 ] }\n", "{\"a\":[1,2]}\n"],
            ["[[1, 2], // c\n 3]", "[\n[1,2], // c\n3\n]"],
        ],
    );
    check(Editor::json, Options::new().indent("// "), &[["[1]", "[\n 1\n]"]]);
}

#[test]
fn hjson_keeps_its_braces_commas_and_strings() {
    check(
        Editor::hjson,
        two_spaces(),
        &[
            ["  a :   x # y\n b:{c:[1, 2]}\n", "a: x # y\nb: {\n  c: [\n    1\n    2\n  ]\n}\n"],
            [
                "{a:\n[\n1\n],\nb: x\nc: 'y',\nd: 1}",
                "{\n  a:\n  [\n    1\n  ],\n  b: x\n  c: 'y',\n  d: 1\n}",
            ],
            [
                "{\n    a: '''\n    1\n\n        2\n    '''\n}",
                "{\n  a:\n    '''\n    1\n\n     2\n    '''\n}",
            ],
            ["\n# only\n\n\n# comments\n", "# only\n\n# comments\n"],
            ["", ""],
        ],
    );
}

#[test]
fn what_comes_first_is_not_taken_for_a_sign_of_the_encoding() {
    for [text, expected] in [[" #\0\n123", "\n#\0\n123"], [" \u{feff}a: 1", "\n\u{feff}a: 1"]] {
        let mut file = Editor::hjson(text).unwrap();
        file.format(&two_spaces());
        assert_eq!(file.as_str(), expected);
        assert_eq!(file.get("").unwrap(), hjson::from_str::<Value>(text).ok());
    }
}

#[test]
fn hjson_becomes_json_with_its_comments() {
    let file = Editor::hjson("# top\n\n# b\nb: é\r\na: [1.10, 2] # a\n").unwrap();
    assert_eq!(
        file.to_jsonc(&two_spaces().width(40).sort_keys(true).escape(Escape::Ascii)),
        "{\n  // top\n\n  \"a\": [1.10, 2], // a\n  // b\n  \"b\": \"\\u00e9\"\n}"
    );
    assert_eq!(Editor::hjson("# only").unwrap().to_jsonc(&two_spaces()), "// only\n{}");
}

#[test]
fn json_becomes_hjson_with_its_comments() {
    let text = "// top\n{\"b\": \"x\", // b\n\"a\": [\"y\", \"1\\n2\"],} // end";
    let (file, options) = (Editor::json(text).unwrap(), hjson::Options::new().sort_keys(false));
    assert_eq!(
        file.to_hjson(&options),
        "// top\n{\n  b: \"x\" // b\n  a:\n  [\n    y\n    '''\n    1\n    2\n    '''\n  ]\n} // end"
    );
    assert_eq!(
        file.to_hjson(&options.emit_root_braces(false).braces_same_line(true).indent_by("\t")),
        "// top\nb: \"x\" // b\na: [\n\ty\n\t'''\n\t1\n\t2\n\t'''\n]\n// end"
    );
}

#[test]
fn a_line_break_inside_a_string_or_a_comment_does_not_set_the_line_ending() {
    for text in ["\r\n'''a\nb'''\r\n", "\r\n/* a\nb */\r\nc: 1\r\n"] {
        let mut file = Editor::hjson(text).unwrap();
        for _ in 0..2 {
            file.format(&Options::new().indent("  "));
            assert_eq!(file.as_str(), &text[2..]);
        }
    }
}
