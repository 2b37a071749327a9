//! `remove`, and which comments go with a value.

use crate::{Open, assert_edit};
use usher_json::edit::Editor;

/// Each case is a text, a pointer, and the text afterwards.
#[track_caller]
fn check(open: Open, cases: &[[&str; 3]]) {
    for [text, pointer, expected] in cases {
        assert_edit(open, text, |file| assert!(file.remove(pointer).unwrap()), expected);
    }
}

#[test]
fn what_is_not_there_is_not_removed() {
    let text = r#"{"a": [1], "b": 2}"#;
    for pointer in ["/c", "/a/1", "/a/-", "/b/c", "/c/d"] {
        assert_edit(Editor::json, text, |file| assert!(!file.remove(pointer).unwrap()), text);
    }
}

#[test]
fn the_commas_that_are_left_are_as_the_text_had_them() {
    check(
        Editor::json,
        &[
            ["[1, 2, 3]", "/0", "[2, 3]"],
            ["[1, 2, 3]", "/1", "[1, 3]"],
            ["[ 1, 2, 3 ]", "/2", "[ 1, 2 ]"],
            ["[\n  1,\n  2\n]", "/1", "[\n  1\n]"],
            ["[\n  1,\n  2,\n]", "/1", "[\n  1,\n]"],
            ["[\n  1, 2,\n  3, 4\n]", "/2", "[\n  1, 2,\n  4\n]"],
            ["[\n  1\n]", "/0", "[]"],
            ["[ 1\n, 2\n, 3\n]", "/0", "[ 2\n, 3\n]"],
            ["[ 1\n, 2\n, 3\n]", "/1", "[ 1\n, 3\n]"],
            ["[ 1\n, 2\n, 3\n]", "/2", "[ 1\n, 2\n]"],
            ["[\n    1\n  // two\n  , 2\n]", "/0", "[\n  // two\n    2\n]"],
            [r#"{"a": 1, "b": 2, "\u0061": 3}"#, "/a", r#"{"b": 2}"#],
        ],
    );
    check(
        Editor::hjson,
        &[
            ["a: x\nb: y\n", "/a", "b: y\n"],
            ["a: x\nb: y", "/b", "a: x"],
            ["a: x\n", "/a", ""],
            ["[\n  x\n  1]", "/1", "[\n  x\n]"],
            ["[1, \"a\" \"b\"]", "/1", "[1, \"b\"]"],
            ["{ a: 1,\n  b: 2\n}", "/a", "{ b: 2\n}"],
        ],
    );
}

#[test]
fn the_comments_above_and_after_a_value_go_with_it() {
    check(
        Editor::json,
        &[
            [
                "[\n  // a\n  /* b\n  */\n  1, // c\n  // d\n  2 // e\n]",
                "/0",
                "[\n  // d\n  2 // e\n]",
            ],
            ["[\n  1, // a\n  // b\n  2 /* c */ // d\n]", "/1", "[\n  1 // a\n]"],
            ["[\n  [ // a\n    1\n  ], // b\n  2\n]", "/0", "[\n  2\n]"],
            ["[1 /* a */, 2 /* b */]", "/0", "[2 /* b */]"],
            ["[\n  1, 2 // a\n]", "/0", "[\n  2 // a\n]"],
        ],
    );
    check(Editor::hjson, &[["# a\na: 1 # b\n# c\nc: 2\n", "/a", "# a\n\n# c\nc: 2\n"]]);
}

#[test]
fn every_other_comment_stays_and_gets_no_owner() {
    check(
        Editor::json,
        &[
            ["// top\n[ // a\n  1,\n  2\n] // end", "/0", "// top\n[ // a\n  2\n] // end"],
            ["[\n  // section\n\n  1,\n  2\n]", "/0", "[\n  // section\n\n  2\n]"],
            ["[\n  1,\n  2\n  // 3\n]", "/1", "[\n  1\n  // 3\n]"],
            ["[\n  1\n  // 2\n]", "/0", "[\n  // 2\n]"],
            ["[\n  1, // a\n  2]", "/1", "[\n  1 // a\n]"],
            ["[\n  /* a */ 1,\n  2\n]", "/0", "[\n  /* a */\n\n  2\n]"],
            ["[1, /* two */ 2]", "/0", "[/* two */ 2]"],
        ],
    );
    check(Editor::hjson, &[["# top\n\na: 1\nb: 2\n", "/a", "# top\n\nb: 2\n"]]);
}

#[test]
fn a_setting_that_is_commented_out_stays_with_the_comments_above_it() {
    check(
        Editor::json,
        &[
            ["{\"a\":1,\n// \"b\": 2,\n\"d\":4\n}", "/d", "{\"a\":1\n// \"b\": 2,\n}"],
            [
                "{\n// old\n// \"b\": [\n// ],\n// Note: d\n\"d\":4\n}",
                "/d",
                "{\n// old\n// \"b\": [\n// ],\n}",
            ],
            ["[\n  1,\n  // \"two\",\n  3\n]", "/1", "[\n  1\n  // \"two\",\n]"],
        ],
    );
    check(Editor::hjson, &[["a: 1\n# b: 2\n# see http://x\nd: 4\n", "/d", "a: 1\n# b: 2\n"]]);
}

#[test]
fn a_heading_and_a_licence_stay() {
    check(
        Editor::json,
        &[
            ["{\n// Fonts\n\"size\":1,\n\"face\":2\n}", "/size", "{\n// Fonts\n\n\"face\":2\n}"],
            ["{\n// size\n\"size\":1,\n\n\"face\":2\n}", "/size", "{\n\n\"face\":2\n}"],
        ],
    );
    check(
        Editor::hjson,
        &[["# MIT\na: 1\n", "/a", "# MIT\n"], ["# MIT\na: 1\n\nb: 2\n", "/a", "# MIT\n\nb: 2\n"]],
    );
}

#[test]
fn a_heading_stays_detached_among_mixed_line_endings() {
    let mut file = Editor::hjson("# top\ra: 1\nb: 2").unwrap();
    file.remove("/a").unwrap();
    assert_eq!((file.as_str(), file.comment("/b").unwrap()), ("# top\r\r\nb: 2", None));
}
