//! Merge patches, on a text and on a tree.

use crate::{assert_edit, json};
use std::collections::BTreeMap;
use usher_json::edit::Editor;
use usher_json::{Value, json};

#[test]
fn a_text_and_a_tree_are_patched_alike() {
    for [target, patch, expected] in [
        [r#"{"x":1,"y":2}"#, r#"{"x":3,"z":4}"#, r#"{"x":3,"y":2,"z":4}"#],
        [r#"{"x":1,"y":2,"z":3}"#, r#"{"x":null,"w":null}"#, r#"{"y":2,"z":3}"#],
        [r#"{"x":{"y":1,"z":2}}"#, r#"{"x":{"y":null}}"#, r#"{"x":{"z":2}}"#],
        [r#"{"x":[{"y":1}]}"#, r#"{"x":[{"z":null},null]}"#, r#"{"x":[{"z":null},null]}"#],
        [r#"{"x":null}"#, r#"{"y":{"z":{"w":null}}}"#, r#"{"x":null,"y":{"z":{}}}"#],
        [r#"{"x":1}"#, r#"{"x":{}}"#, r#"{"x":{}}"#],
        ["[1]", r#"{"x":1,"y":null}"#, r#"{"x":1}"#],
        [r#"{"x":1}"#, "null", "null"],
        [r#"{"x":1}"#, "{}", r#"{"x":1}"#],
    ] {
        let (mut tree, mut file) = (json(target), Editor::json(target).unwrap());
        tree.merge(&json(patch));
        file.merge(&json(patch)).unwrap();
        assert_eq!(tree.to_string(), expected);
        assert_eq!(file.get::<Value>("").unwrap().unwrap().to_string(), expected);
    }
}

#[test]
fn a_patch_changes_only_what_it_names() {
    let patch = json!({"log": {"level": "debug", "file": null}, "old": null, "port": 80, "new": 1});
    assert_edit(
        Editor::hjson,
        "port: 80 # http\nlog: {\n  # how much\n  level: info\n  # where\n  file: a.log\n}\nold: 1\n",
        |file| file.merge(&patch).unwrap(),
        "port: 80 # http\nlog: {\n  # how much\n  level: debug\n}\nnew: 1\n",
    );
}

#[test]
fn many_members_are_set_removed_and_added_at_once() {
    const COUNT: u32 = 6_000;
    let lines = (0..COUNT).map(|key| format!("{key}: 0 # about {key}\n"));
    let mut file = Editor::hjson(&String::from_iter(lines)).unwrap();
    let patch = BTreeMap::from_iter((0..2 * COUNT).map(|key| (key, (key % 2 == 0).then_some(1))));
    file.merge(&patch).unwrap();
    let line =
        |key| if key < COUNT { format!("{key}: 1 # about {key}\n") } else { format!("{key}: 1\n") };
    assert_eq!(file.as_str(), String::from_iter((0..2 * COUNT).step_by(2).map(line)));
}
