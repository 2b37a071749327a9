//! Bad input says where it is, and leaves the text as it was.

use crate::json;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use usher_json::edit::Editor;
use usher_json::{Error, ErrorKind, ReadOptions, Value, hjson};

const TEXT: &str = "{\n  \"a\": [1, 2], // c\n  \"b\": {\"c\": \"x\", \"d\": null}\n}";

#[track_caller]
fn refusal<T: std::fmt::Debug>(edit: impl FnOnce(&mut Editor) -> Result<T, Error>) -> Error {
    let mut file = Editor::json(TEXT).unwrap();
    let error = edit(&mut file).unwrap_err();
    assert_eq!(file.as_str(), TEXT);
    error
}

#[test]
fn text_that_does_not_parse_fails_where_the_reader_does() {
    let place = |error: Error| (error.kind(), error.line(), error.column());
    let deep = "[".repeat(100_000);
    for text in ["{\n\"a\": 1\n\"b\"}", "[1,\n", "[1] ]", "/* x", "{\"a\": \"\n\"}", "[,]", &deep] {
        let lenient = usher_json::from_str_with_options::<Value>(text, &ReadOptions::lenient());
        assert_eq!(place(Editor::json(text).unwrap_err()), place(lenient.unwrap_err()), "{text}");
        let expected = hjson::from_str::<Value>(text).unwrap_err();
        assert_eq!(place(Editor::hjson(text).unwrap_err()), place(expected), "{text}");
    }
    assert!(Editor::json("").unwrap_err().is_eof());
    assert!(Editor::json("# c\n{}").unwrap_err().is_syntax());
}

#[test]
fn a_pointer_that_leads_nowhere_is_named() {
    for (pointer, message) in [
        ("/b/c/d", r#"b.c: cannot set "d" in a string at line 3 column 16"#),
        ("/b/d/e/f", r#"b.d: cannot set "e" in null at line 3 column 27"#),
        ("/a/0/-", r#"a[0]: cannot set "-" in a number at line 2 column 9"#),
        ("/a/2", r#"a: cannot set "2" in an array of length 2 at line 2 column 7"#),
        ("/a/x", r#"a: cannot set "x" in an array of length 2 at line 2 column 7"#),
        ("a", r#"invalid JSON Pointer "a": it must be empty or start with `/`"#),
        ("/a~2", r#"invalid JSON Pointer "/a~2": `~` must be followed by 0 or 1"#),
        ("/x/~/y", r#"invalid JSON Pointer "/x/~/y": `~` must be followed by 0 or 1"#),
    ] {
        assert_eq!(refusal(|file| file.set(pointer, &1)).to_string(), message);
    }
    assert!(refusal(|file| file.get::<u8>("a")).is_data());
    assert!(refusal(|file| file.get::<u8>("/a~2")).is_data());
    assert!(refusal(|file| file.remove("/a~")).is_data());
    assert!(refusal(|file| file.remove("")).to_string().starts_with("the root cannot be removed"));
}

#[test]
fn a_value_of_the_wrong_type_has_its_whole_path_and_its_line() {
    let error = refusal(|file| file.get::<BTreeMap<String, u8>>("/b"));
    assert_eq!((error.pointer().as_str(), error.line()), ("/b/c", 3));
    let error = refusal(|file| file.update(|_: &mut BTreeMap<String, Vec<u8>>| ()));
    assert_eq!((error.pointer().as_str(), error.line()), ("/b", 3));
    let error = Editor::hjson("a: 1\nb: [\n  x\n]").unwrap().get::<[u8; 1]>("/b").unwrap_err();
    assert_eq!((error.pointer().as_str(), error.line()), ("/b/0", 3));
}

#[test]
fn a_value_that_fails_to_serialize_changes_nothing() {
    let bad = BTreeMap::from([("fine", BTreeMap::new()), ("keys", BTreeMap::from([([1], 2)]))]);
    let error = refusal(|file| file.set("/b/e", &bad));
    assert_eq!((error.kind(), error.pointer().as_str()), (ErrorKind::KeyNotString, "/b/e/keys"));
    assert_eq!(refusal(|file| file.merge(&bad)).pointer(), "/keys");
}

#[test]
fn an_update_that_the_type_could_not_read_changes_nothing() {
    #[derive(Serialize, Deserialize)]
    struct Ratios {
        a: Vec<f64>,
    }
    let error = refusal(|file| file.update(|it: &mut Ratios| it.a[1] = f64::NAN));
    assert_eq!(error.pointer(), "/a/1");
}

#[test]
fn nothing_is_nested_deeper_than_can_be_read() {
    let deep = json(&["[".repeat(127), "]".repeat(127)].concat());
    assert_eq!(refusal(|file| file.set("/b/e", &deep)).kind(), ErrorKind::DepthLimit);
    assert_eq!(refusal(|file| file.set(&"/e".repeat(100_000), &1)).kind(), ErrorKind::DepthLimit);
    let mut file = Editor::json(TEXT).unwrap();
    file.set("/e", &deep).unwrap();
    file.set(&format!("/e{}/-", "/0".repeat(126)), &1).unwrap();
}
