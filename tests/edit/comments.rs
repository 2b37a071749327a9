//! `comment` and `set_comment`.

use crate::assert_edit;
use usher_json::edit::Editor;

#[test]
fn a_comment_is_the_lines_right_above() {
    let text = "// top\n{\n  // loose\n\n  // one\n  //  two\n  \"a\": [ // tail\n    /**\n     * x\n     */\n    1],\n  // \"old\": 1,\n  \"b\": 2\n}";
    let file = Editor::json(text).unwrap();
    let comments = ["", "/a", "/a/0", "/b"].map(|pointer| file.comment(pointer).unwrap());
    assert_eq!(
        comments.each_ref().map(Option::as_deref),
        [Some("top"), Some("one\n two"), Some("x"), None]
    );
    assert_eq!(file.comment("/c").unwrap_err().pointer(), "/c");
}

#[test]
fn setting_one_replaces_those_lines_in_the_marker_of_the_file() {
    let set = |pointer, text| move |file: &mut Editor| file.set_comment(pointer, text).unwrap();
    assert_edit(
        Editor::hjson,
        "# old\na: 1 # tail\n",
        set("/a", "x\n\ny"),
        "# x\n#\n# y\na: 1 # tail\n",
    );
    assert_edit(
        Editor::hjson,
        "a: 1 // tail\n\nb: 2\n",
        set("/b", "x"),
        "a: 1 // tail\n\n// x\nb: 2\n",
    );
    assert_edit(
        Editor::hjson,
        "a: 1\n# b: 2\n# old\nb: 3\n",
        set("/b", ""),
        "a: 1\n# b: 2\nb: 3\n",
    );
    assert_edit(
        Editor::json,
        "/* a */\n[\n\t1\n]",
        set("/0", "x\n*/"),
        "/* a */\n[\n\t/* x */\n\t// */\n\t1\n]",
    );
    assert_edit(Editor::json, "[1]\n", set("", "x"), "// x\n[1]\n");
    assert_edit(Editor::json, "[1]\n", set("/0", ""), "[1]\n");
}

#[test]
fn a_container_on_one_line_is_broken() {
    let set = |pointer| move |file: &mut Editor| file.set_comment(pointer, "x").unwrap();
    let expected = "{\n  \"a\": [\n    1,\n    // x\n    2\n  ],\n  \"b\": [3]\n}\n";
    assert_edit(Editor::json, "{\"a\": [1, 2], \"b\": [3]}\n", set("/a/1"), expected);
    assert_edit(Editor::hjson, "a: 1, b: 2\n", set("/b"), "a: 1,\n# x\nb: 2\n");
}

#[test]
fn its_text_never_becomes_data() {
    for text in ["*/ \"b\": 2, /*", "\"b\": 2,", "b: 2", "x\r\"b\": 2,", "x\u{2028}}", "'''"] {
        for open in [Editor::json, Editor::hjson] {
            let mut file = open("{ /* c */\n\"a\": 1\n}").unwrap();
            file.set_comment("/a", text).unwrap();
            assert_eq!(file.get("").unwrap(), Some(crate::json(r#"{"a": 1}"#)));
            assert_eq!(file.comment("/a").unwrap(), Some(text.replace(['\r', '\u{2028}'], "\n")));
            file.set_comment("/a", "").unwrap();
            assert_eq!(file.as_str(), "{ /* c */\n\"a\": 1\n}");
        }
    }
}
