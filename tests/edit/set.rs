//! `get` and `set`.

use crate::model::{AWKWARD, Model};
use crate::{Open, assert_edit, json};
use std::collections::BTreeMap;
use usher_json::edit::Editor;
use usher_json::{RawValue, Value};

/// Each case is a text, a pointer, a value as JSON, and the text afterwards.
#[track_caller]
fn check(open: Open, cases: &[[&str; 4]]) {
    for [text, pointer, value, expected] in cases {
        assert_edit(open, text, |file| file.set(pointer, &json(value)).unwrap(), expected);
    }
}

#[test]
fn get_reads_any_type_from_its_place() {
    let file = Editor::json(r#"{"a": {"b/c": [1, /* two */ "x",]}, "\u006b": 1, "k": 2}"#).unwrap();
    assert_eq!(file.get("/a/b~1c").unwrap(), Some((1, "x")));
    assert_eq!(file.get("/k").unwrap(), Some(2));
    for missing in ["/z", "/k/z", "/a/b~1c/2", "/a/b~1c/-", "/a/b~1c/01"] {
        assert_eq!(file.get::<Value>(missing).unwrap(), None);
    }
    let file = Editor::hjson("v: 1.10\nw: a: b\nx:\n  '''\n  1\n   2\n  '''").unwrap();
    assert_eq!((file.get("/v").unwrap(), file.get("/v").unwrap()), (Some("1.10"), Some(1.1)));
    assert_eq!(file.get("/w").unwrap(), Some("a: b"));
    assert_eq!(file.get::<String>("/x").unwrap().unwrap(), "1\n 2");
}

#[test]
fn a_value_that_is_there_keeps_its_spelling() {
    for [text, value] in [
        ["1.50", "1.5"],
        ["1e3", "1000.0"],
        ["3", "3.0"],
        ["-0", "-0.0"],
        [r#""\u0041\/""#, r#""A/""#],
        ["{ \"b\" : [ 1.0 , /* c */ 2 ] ,\n\"a\":null,}", r#"{"a": null, "b": [1.0, 2]}"#],
    ] {
        check(Editor::json, &[[text, "", value, text]]);
    }
    for text in ["a: x y\n", "a: 'x y'", "a: '''x y'''", "a:\n  '''\n  x y\n  '''"] {
        check(Editor::hjson, &[[text, "/a", r#""x y""#, text]]);
    }
}

#[test]
fn a_value_that_would_read_as_another_is_replaced() {
    check(Editor::json, &[["[1.0]", "/0", "1", "[1]"]]);
    check(Editor::json, &[["9007199254740993", "", "9007199254740992", "9007199254740992"]]);
    check(Editor::hjson, &[["v: 1.10", "/v", r#""1.10""#, "v: \"1.10\""]]);
    let digits: &RawValue = usher_json::from_str("0.10000000000000000001").unwrap();
    assert_edit(
        Editor::json,
        "[0.1]",
        |file| file.set("/0", digits).unwrap(),
        "[0.10000000000000000001]",
    );
    assert_edit(Editor::json, "[1]", |file| file.set("/0", &0.1_f32).unwrap(), "[0.1]");
}

#[test]
fn comments_stay_when_a_value_is_set() {
    check(
        Editor::json,
        &[
            [
                "{\n// a\n\"a\" /* b */ : /* c */ 1 /* d */, // e\n}",
                "/a",
                "2",
                "{\n// a\n\"a\" /* b */ : /* c */ 2 /* d */, // e\n}",
            ],
            [r#"{"a": 1, "a": 2}"#, "/a", "3", r#"{"a": 1, "a": 3}"#],
            [
                "{\n  \"a\": 1, // a\n  \"b\": 2 // b\n}",
                "",
                r#"{"b": 3, "a": 1}"#,
                "{\n  \"a\": 1, // a\n  \"b\": 3 // b\n}",
            ],
            [
                "[\n  1, // one\n  2 // two\n]",
                "",
                "[0, 2, 3]",
                "[\n  0, // one\n  2, // two\n  3\n]",
            ],
        ],
    );
    check(
        Editor::hjson,
        &[
            ["a: 1 # one\nb: x", "/a", r#""text""#, "a: \"text\" # one\nb: x"],
            ["a: # one\n  x\n", "/a", r#""y""#, "a: # one\n  y\n"],
        ],
    );
}

#[test]
fn new_json_follows_the_lines_and_commas_around_it() {
    check(
        Editor::json,
        &[
            [r#"{"a":1}"#, "/b/c", "[1,2]", r#"{"a":1,"b":{"c":[1,2]}}"#],
            [r#"{ "a": 1 }"#, "/b", r#"{"c":[1,2]}"#, r#"{ "a": 1, "b": { "c": [1, 2] } }"#],
            ["[1,2]", "/-", r#"{"a":1}"#, r#"[1,2,{"a":1}]"#],
            ["[1 /* one */]", "/-", "2", "[1 /* one */, 2]"],
            ["{\n\t\"a\": 1\n}\n", "/b/-", "2", "{\n\t\"a\": 1,\n\t\"b\": [\n\t\t2\n\t]\n}\n"],
            [
                "{\n    \"a\": 1,\n}",
                "/b/c",
                "2",
                "{\n    \"a\": 1,\n    \"b\": {\n        \"c\": 2,\n    },\n}",
            ],
            ["{\n  \"a\" : 1\n}", "/b", "2", "{\n  \"a\" : 1,\n  \"b\" : 2\n}"],
            [
                "{\n  \"a\": [\"x\"]\n}",
                "/b/c",
                "[1,2]",
                "{\n  \"a\": [\"x\"],\n  \"b\": {\n    \"c\": [1, 2]\n  }\n}",
            ],
            ["[\n  {\"a\": 1}\n]", "/-", r#"{"a":2}"#, "[\n  {\"a\": 1},\n  {\"a\": 2}\n]"],
            ["[{\n  \"a\": 1\n}]", "/-", r#"{"a":2}"#, "[{\n  \"a\": 1\n}, {\n  \"a\": 2\n}]"],
            ["[\n  1, 2,\n  3, 4\n]", "/-", "5", "[\n  1, 2,\n  3, 4, 5\n]"],
            ["{ \"a\": 1\n, \"b\": 2\n}", "/c", "3", "{ \"a\": 1\n, \"b\": 2\n, \"c\": 3\n}"],
            ["{ \"a\": 1\n}", "/b", "2", "{ \"a\": 1,\n  \"b\": 2\n}"],
            [
                "{\n  \"a\":    1,\n  \"long\": 2\n}",
                "/bc",
                "3",
                "{\n  \"a\":    1,\n  \"long\": 2,\n  \"bc\":   3\n}",
            ],
            [
                "{\n  \"a\":\n  {\n    \"b\": 1\n  }\n}",
                "/c/d",
                "2",
                "{\n  \"a\":\n  {\n    \"b\": 1\n  },\n  \"c\":\n  {\n    \"d\": 2\n  }\n}",
            ],
        ],
    );
}

#[test]
fn a_new_member_takes_no_comment_that_was_there() {
    check(
        Editor::json,
        &[
            [
                "{\n  \"a\": 1 // one\n  // \"b\": 2\n}",
                "/c",
                "3",
                "{\n  \"a\": 1, // one\n  \"c\": 3\n  // \"b\": 2\n}",
            ],
            ["{\n    // none yet\n}", "/a", "1", "{\n    \"a\": 1\n    // none yet\n}"],
            ["{ // none yet\n}", "/a", "1", "{ // none yet\n  \"a\": 1\n}"],
            ["[ /* none */ ]", "/-", "1", "[ /* none */ 1 ]"],
            ["// settings\n", "/a", "1", "// settings\n\n{\n  \"a\": 1\n}\n"],
        ],
    );
    check(
        Editor::hjson,
        &[
            ["# settings\n", "/a/b", "1", "# settings\n\na: {\n  b: 1\n}\n"],
            ["# settings", "/a", "1", "# settings\n\na: 1\n"],
            ["a: 1 # one", "/b", "2", "a: 1 # one\nb: 2"],
            ["# top\n\n# a\na: 1\n", "", "[1]", "# top\n\n[\n  1\n]\n"],
        ],
    );
}

#[test]
fn an_empty_container_opens_as_the_text_around_it_would() {
    check(
        Editor::json,
        &[
            ["{}\n", "/a", "1", "{\n  \"a\": 1\n}\n"],
            [r#"{"a": {}}"#, "/a/b", "1", r#"{"a": {"b": 1}}"#],
            ["{\n\t\"a\": {}\n}", "/a/b", "1", "{\n\t\"a\": {\n\t\t\"b\": 1\n\t}\n}"],
            ["{\n  \"a\": [],\n  \"b\": [1]\n}", "/a/-", "2", "{\n  \"a\": [2],\n  \"b\": [1]\n}"],
            [
                "{\n  \"a\": [\n  ],\n  \"b\": [1]\n}",
                "/a/-",
                "2",
                "{\n  \"a\": [\n    2\n  ],\n  \"b\": [1]\n}",
            ],
        ],
    );
    check(Editor::hjson, &[["", "/a", r#""x""#, "a: x\n"]]);
}

#[test]
fn new_hjson_follows_the_quotes_commas_and_braces_around_it() {
    check(
        Editor::hjson,
        &[
            ["a: x\n", "/b", r#""two words""#, "a: x\nb: two words\n"],
            ["a: \"x\"\n", "/b", r#""y""#, "a: \"x\"\nb: \"y\"\n"],
            ["'a': 'x'\n", "/b", r#""it's""#, "'a': 'x'\n'b': 'it\\'s'\n"],
            ["a: x\nb: \"y\"\nc: z\n", "/b", r#""w""#, "a: x\nb: \"w\"\nc: z\n"],
            ["a: x\nb: \"1\"\n", "/c", r#""y""#, "a: x\nb: \"1\"\nc: y\n"],
            ["{\n  a: 1,\n  b: 2\n}", "/c", "3", "{\n  a: 1,\n  b: 2,\n  c: 3\n}"],
            ["{\n  \"a\": \"x\"\n}", "/b", r#""y""#, "{\n  \"a\": \"x\",\n  \"b\": \"y\"\n}"],
            ["a: x\nb: [1, 2]\n", "/b/-", r#""y""#, "a: x\nb: [1, 2, \"y\"]\n"],
            ["a: [\n  x\n]\n", "/a/-", r#""y""#, "a: [\n  x\n  y\n]\n"],
            ["a: [x\n]\n", "/a/-", r#""y""#, "a: [x\n    y\n]\n"],
            ["a:\n{\n\tb: 1\n}\n", "/c/d", "2", "a:\n{\n\tb: 1\n}\nc:\n{\n\td: 2\n}\n"],
            ["a:     x\nlong:  y\n", "/bc", r#""z""#, "a:     x\nlong:  y\nbc:    z\n"],
            ["[\"a\" \"b\"]", "/0", "1", "[1, \"b\"]"],
        ],
    );
}

#[test]
fn a_string_of_several_lines_is_written_on_several() {
    check(
        Editor::hjson,
        &[
            ["a: x\n", "/a", r#""1\n\n 2""#, "a:\n  '''\n  1\n\n   2\n  '''\n"],
            ["a: '''\n   1\n   ''' # c\n", "/a", r#""2\n3""#, "a: '''\n   2\n   3\n   ''' # c\n"],
            ["a:\n  '''\n  1\n  2\n  '''\n", "/a", r#""x""#, "a: x\n"],
            ["a: [1]\n", "/a/-", r#""1\n2""#, "a: [1, \"1\\n2\"]\n"],
            ["[1, '''\n    a\n    ''']", "/0", "100", "[100, '''\n      a\n      ''']"],
        ],
    );
}

#[test]
fn no_string_or_key_breaks_out_of_its_place() {
    let json = ["{}", "{\"k\": [0] /* c */}", "{\n  \"k\": [\n    0 // c\n  ]\n}"];
    let hjson = ["", "k: [0]", "k: [\n  x\n]", "{k: [\n  0 # c\n]}", "'k': [\n  'x',\n]"];
    let files = json.map(Editor::json).into_iter().chain(hjson.map(Editor::hjson));
    for file in files.map(Result::unwrap) {
        for text in AWKWARD {
            let (mut file, member) = (file.clone(), BTreeMap::from([(text, text)]));
            file.set("/k", &[text]).unwrap();
            file.set("/k/-", text).unwrap();
            file.merge(&member).unwrap();
            let expected = usher_json::json!({"k": [text, text], (text): text});
            assert_eq!(file.get::<Value>("").unwrap().unwrap(), expected, "{file}");
            file.set("", text).unwrap();
            assert_eq!(file.get::<String>("").unwrap().unwrap(), text, "{file}");
        }
    }
}

#[test]
fn values_with_nothing_between_them_do_not_run_together() {
    let values = ["''", "'a'", "\"\"", "'''b'''", "[]", "{}"];
    let texts = values.iter().flat_map(|a| values.map(|c| format!("[{a}\"x\"{c}]")));
    for text in texts {
        let Some(model) = Model::open(&text, true) else { panic!("{text}") };
        for place in ["0", "1", "2"].map(|index| [index.to_owned()]) {
            model.clone().remove(&place);
            for value in AWKWARD.map(Value::from).iter().chain(&[1.into(), Value::Null]) {
                model.clone().set(&place, value);
            }
        }
    }
}

#[test]
fn a_new_root_does_not_run_into_the_comment_after_it() {
    check(
        Editor::hjson,
        &[["{}//a:b", "", "0.5", "0.5 //a:b"], ["[]#a:b", "", "null", "null #a:b"]],
    );
}

#[test]
fn a_secret_that_is_never_written_stays_in_the_file() {
    #[derive(serde::Serialize, serde::Deserialize)]
    struct Login {
        user: String,
        password: usher_json::OmitAlways<String>,
    }

    let mut file = Editor::json(r#"{"db": {"user": "a", "password": "x"}}"#).unwrap();
    let mut login: Login = file.get("/db").unwrap().unwrap();
    login.user = "b".into();
    file.set("/db", &login).unwrap();
    file.set("/copy", &[&login]).unwrap();
    let expected = r#"{"db": {"user": "b", "password": "x"}, "copy": [{"user": "b"}]}"#;
    assert_eq!(file.as_str(), expected);
    assert!(
        file.set("/db/password", &login.password).is_err() && file.merge(&login.password).is_err()
    );
    assert_eq!(file.as_str(), expected);

    let mut file = Editor::json(r#"[{"user": "a", "password": "x"}]"#).unwrap();
    assert!(file.set("", &[&login]).is_err());
}

#[test]
fn a_float_that_is_not_finite_is_an_error() {
    let mut file = Editor::json(r#"{"max": 1}"#).unwrap();
    let patch = std::collections::BTreeMap::from([("max", f64::INFINITY)]);
    for error in [file.merge(&patch).unwrap_err(), file.set("/max", &f32::NAN).unwrap_err()] {
        assert_eq!(
            (error.kind(), error.pointer().as_str()),
            (usher_json::ErrorKind::NonFinite, "/max")
        );
    }
    assert_eq!(file.as_str(), r#"{"max": 1}"#);
}

#[test]
fn numbers_are_compared_as_decimals() {
    for (old, new, expected) in
        [("1.000000000000000001", 1.0, "1.0"), ("0.0", -0.0, "-0.0"), ("15.0e-1", 1.5, "15.0e-1")]
    {
        assert_edit(Editor::json, old, |file| file.set("", &new).unwrap(), expected);
    }
}

#[test]
fn multi_line_strings_that_share_lines_do_not_drift_right() {
    let text = format!("a: [{}]", "'''x\ny''',".repeat(2_000));
    let (all, mut first) = (vec!["p\nq"; 2_000], vec!["x\ny"; 2_000]);
    first[0] = "a longer one";
    for strings in [all, first] {
        let mut file = Editor::hjson(&text).unwrap();
        file.set("/a", &strings).unwrap();
        assert!(file.as_str().len() < 2 * text.len(), "{} bytes", file.as_str().len());
        assert_eq!(file.get::<Vec<String>>("/a").unwrap().unwrap(), strings);
    }
}
