//! `insert`, `insert_after` and `rename`.

use crate::assert_edit;
use usher_json::edit::Editor;

#[test]
fn an_insertion_leaves_each_comment_with_its_value() {
    let text = "[\n  // one\n  1, // uno\n  2\n]";
    let insert = |pointer| move |file: &mut Editor| file.insert(pointer, &0).unwrap();
    assert_edit(Editor::json, text, insert("/0"), "[\n  0,\n  // one\n  1, // uno\n  2\n]");
    assert_edit(Editor::json, text, insert("/2"), "[\n  // one\n  1, // uno\n  2,\n  0\n]");
    assert_edit(Editor::json, "[]", insert("/0"), "[\n  0\n]");
    let after = |file: &mut Editor| file.insert_after("/a", "new key", "x").unwrap();
    assert_edit(
        Editor::hjson,
        "a: 1 # uno\n# two\nb: 2\n",
        after,
        "a: 1 # uno\n\"new key\": x\n# two\nb: 2\n",
    );
}

#[test]
fn a_renamed_member_keeps_all_else() {
    let rename = |key| move |file: &mut Editor| file.rename("/a", key).unwrap();
    assert_edit(
        Editor::hjson,
        "# c\na : 1.50 # d\nb: 2\n",
        rename("z"),
        "# c\nz : 1.50 # d\nb: 2\n",
    );
    assert_edit(Editor::json, r#"{"a":1,"a":2}"#, rename("\":"), r#"{"\":":1,"\":":2}"#);
    let mut file = Editor::hjson("a: '''\n   x\n    y\n   '''\n").unwrap();
    file.rename("/a", "a longer key").unwrap();
    assert_eq!(file.get::<String>("/a longer key").unwrap().unwrap(), "x\n y");
}

#[test]
fn a_wrong_pointer_or_a_taken_key_changes_nothing() {
    let text = r#"{"a": [1], "b": 2}"#;
    let mut file = Editor::json(text).unwrap();
    for pointer in ["", "/a", "/a/2", "/a/x", "/c/0", "a"] {
        assert!(file.insert(pointer, &0).is_err(), "{pointer}");
    }
    for (pointer, key) in [("", "x"), ("/c", "x"), ("/a/0", "x"), ("/a", "b"), ("/a", "a")] {
        assert!(file.rename(pointer, key).is_err() && file.insert_after(pointer, key, &0).is_err());
    }
    assert!(file.set_comment("/c", "x").is_err() && file.insert("/a/0", &f64::NAN).is_err());
    assert_eq!(file.as_str(), text);
}
