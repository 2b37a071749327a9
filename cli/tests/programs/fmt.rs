//! `usher fmt`.

use crate::{Folder, assert_usher_prints, usher};

#[test]
fn each_option_changes_the_layout() {
    let text = " {\"é\":[1],\"a\":{}}\n\n";
    assert_usher_prints(&[
        ("fmt", text, "{\n  \"é\": [\n    1\n  ],\n  \"a\": {}\n}\n"),
        ("fmt --indent 1", text, "{\n \"é\": [\n  1\n ],\n \"a\": {}\n}\n"),
        ("fmt --tab --sort-keys", text, "{\n\t\"a\": {},\n\t\"é\": [\n\t\t1\n\t]\n}\n"),
        ("fmt --compact --ascii", text, "{\"\\u00e9\":[1],\"a\":{}}\n"),
    ]);
}

#[test]
fn duplicate_keys_and_digits_survive() {
    let text = "{\"a\":1.10,\"a\":-0,\"b\":1E999,\"c\":123456789012345678901234567890}\n";
    for options in ["", "--sort-keys", "--ascii", "--from jsonc", "--from ndjson", "--from hjson"] {
        assert_usher_prints(&[(&format!("fmt --compact {options}"), text, text)]);
    }
    let hjson = "{\n  a: 1.10\n  a: -0\n  b: 1E999\n  c: 123456789012345678901234567890\n}\n";
    assert_usher_prints(&[("fmt --from hjson", text, hjson)]);
}

#[test]
fn ndjson_stays_one_value_a_line_unless_an_indent_is_named() {
    assert_usher_prints(&[
        ("fmt --from ndjson", "[ 1 ]\n{ }", "[1]\n{}\n"),
        ("fmt --from ndjson --tab", "[ 1 ]\n{ }", "[\n\t1\n]\n{}\n"),
    ]);
}

#[test]
fn check_fails_for_what_write_would_change() {
    let files = [("a.json", "[]\n"), ("b.json", "[]"), ("c.jsonl", "1\n\n"), ("d.jsonl", "1\n2\n")];
    let folder = Folder::with(&files);
    assert_eq!(folder.usher("fmt --check a.json d.jsonl").printed(), "");
    let run = folder.usher("fmt --check b.json a.json c.jsonl");
    run.assert_fails(1, "b.json: error: not formatted\nc.jsonl: error: not formatted\n");
    assert_eq!(folder.read("b.json"), "[]");
    usher("fmt --check", "[ ]\n").assert_fails(1, "not formatted");
    usher("fmt --check", "[]\n").printed();
}

#[test]
fn write_replaces_what_it_can_and_leaves_the_rest() {
    let rows = [
        ("bad.json", "[1", "[1"),
        ("bad.ndjson", "[ ]\n[", "[ ]\n["),
        ("comment.jsonc", "[1] // one", "[1] // one"),
        ("comment.hjson", "a: 1 # one", "a: 1 # one"),
        ("a.json", "[1]", "[\n  1\n]\n"),
        ("a.jsonc", "[\"//\",]", "[\n  \"//\"\n]\n"),
        ("a.ndjson", "[ 1 ]\n\n2", "[1]\n2\n"),
        ("a.hjson", "b: x # y\na: 1", "{\n  b: x # y\n  a: 1\n}\n"),
    ];
    let folder = Folder::with(&rows.map(|(name, before, _)| (name, before)));
    let run = folder.usher(&format!("fmt --write {}", rows.map(|row| row.0).join(" ")));
    run.assert_fails(1, "comment.hjson: error: formatting would drop a comment");
    for (name, _, after) in rows {
        assert_eq!(folder.read(name), after, "{name}");
    }
    assert_eq!(folder.path("").read_dir().unwrap().count(), rows.len());
}

#[cfg(unix)]
#[test]
fn write_follows_a_link_and_keeps_permissions() {
    use std::fs::{self, Permissions};
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = Folder::with(&[("real.json", "[ ]")]);
    fs::set_permissions(folder.path("real.json"), Permissions::from_mode(0o640)).unwrap();
    symlink("real.json", folder.path("link.json")).unwrap();
    folder.usher("fmt --write link.json").printed();
    assert!(folder.path("link.json").is_symlink());
    assert_eq!(folder.read("real.json"), "[]\n");
    assert_eq!(fs::metadata(folder.path("real.json")).unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn printing_warns_of_dropped_comments() {
    let run = usher("fmt --from jsonc", "1 // one");
    assert_eq!(run.stdout, "1\n");
    run.assert_fails(0, "warning: its comments are left out");
}
