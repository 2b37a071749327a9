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
        ("comment.jsonc", "1  // one", "1 // one\n"),
        ("comment.hjson", "a:   1 # one", "a: 1 # one\n"),
        ("a.json", "[1]", "[\n  1\n]\n"),
        ("a.jsonc", "[\"//\",]", "[\n  \"//\"\n]\n"),
        ("a.ndjson", "[ 1 ]\n\n2", "[1]\n2\n"),
        ("a.hjson", "b: x#y\na: 1", "{\n  b: x#y\n  a: 1\n}\n"),
    ];
    let folder = Folder::with(&rows.map(|(name, before, _)| (name, before)));
    let run = folder.usher(&format!("fmt --write {}", rows.map(|row| row.0).join(" ")));
    run.assert_fails(1, "bad.ndjson:2:1: error");
    for (name, _, after) in rows {
        assert_eq!(folder.read(name), after, "{name}");
    }
    assert_eq!(folder.count(), rows.len());
}

#[test]
fn check_prints_a_diff() {
    let run = Folder::with(&[("a.json", "{\n  \"a\":1\n}")]).usher("fmt --check a.json");
    run.assert_fails(1, "a.json: error: not formatted");
    let diff = "--- a.json\n+++ a.json\n@@ -1,3 +1,3 @@\n {\n-  \"a\":1\n-}\n\\ No newline at end of file\n+  \"a\": 1\n+}\n";
    assert_eq!(run.stdout, diff);
    usher("fmt --check", "\u{feff}[]\n").printed();
}

#[test]
fn check_names_the_line_in_a_file_too_long_for_a_diff() {
    let lines = format!("  \"{}\",\n", "x".repeat(100_000)).repeat(50);
    usher("fmt --check", format!("[\n{lines}  1\n]\n")).printed();
    usher("fmt --check", format!("[\n{lines} 1\n]\n")).assert_fails(1, "change is in line 52");
}

#[test]
fn a_file_keeps_the_ending_of_its_first_line() {
    for (name, before, after) in [
        ("a.json", "[1]\r\n", "[\r\n  1\r\n]\r\n"),
        ("b.json", "[\r\n  1\n]\n", "[\r\n  1\r\n]\r\n"),
        ("c.json", "[\n  1\r\n]\r\n", "[\n  1\n]\n"),
        ("a.ndjson", "[ 1 ]\r\n2", "[1]\r\n2\r\n"),
        ("a.jsonc", "// c\r\n[1]", "// c\r\n[\r\n  1\r\n]\r\n"),
        (
            "a.hjson",
            "a:\r\n  '''\r\n  x\r\n  y\r\n  '''",
            "{\r\n  a:\r\n    '''\r\n    x\r\n    y\r\n    '''\r\n}\r\n",
        ),
    ] {
        let folder = Folder::with(&[(name, before)]);
        folder.usher(&format!("fmt --check {name}")).assert_fails(1, "not formatted");
        folder.usher(&format!("fmt --write {name}")).printed();
        assert_eq!(folder.read(name), after);
        assert_eq!(folder.usher(&format!("fmt --check {name}")).printed(), "");
    }
}

#[test]
fn width_puts_what_fits_on_one_line_and_keeps_its_spelling() {
    let text = r#"{"b":[1.10,"\/é"],"a":{"k":[]}}"#;
    assert_usher_prints(&[
        ("fmt --width 21", text, "{\n  \"b\": [1.10, \"\\/é\"],\n  \"a\": {\"k\": []}\n}\n"),
        (
            "fmt --width 20",
            text,
            "{\n  \"b\": [\n    1.10,\n    \"\\/é\"\n  ],\n  \"a\": {\"k\": []}\n}\n",
        ),
        ("fmt --width 80 -S", text, "{\"a\": {\"k\": []}, \"b\": [1.10, \"/é\"]}\n"),
        ("fmt --width 80 --ascii", text, "{\"b\": [1.10, \"/\\u00e9\"], \"a\": {\"k\": []}}\n"),
        ("convert --to json --from ndjson --width 80", "1\n2", "[1, 2]\n"),
    ]);
}

#[test]
fn canonical_gives_one_form_or_says_why_there_is_none() {
    assert_usher_prints(&[
        (
            "fmt --canonical",
            r#"{"b": 1.10, "a": [1E2, "\u0041"]}"#,
            "{\"a\":[100,\"A\"],\"b\":1.1}\n",
        ),
        ("convert --canonical --from ndjson --to json", "1.0\n-0", "[1,0]\n"),
    ]);
    for text in [r#"{"a":1,"a":2}"#, "[1e999]"] {
        let run = usher("fmt --canonical", text);
        run.assert_fails(1, "<stdin>: error: ");
        assert_eq!(run.stdout, "");
    }
}

#[test]
fn a_small_bad_input_prints_nothing() {
    for text in ["[1, 2", "[1] x", "[1] [2]"] {
        let run = usher("fmt --from json", text);
        assert_eq!((run.status, run.stdout.as_str()), (1, ""), "{text}");
    }
}

#[test]
fn hjson_that_only_lacks_quotes_around_a_slip_is_formatted() {
    let text = "{\n  a: NaN\n  b:\n  [\n    x,\n  ]\n}\n";
    for style in ["", "--sort-keys"] {
        usher(&format!("fmt --check --quiet --from hjson {style}"), text).printed();
    }
    let unsorted = text.replace("a:", "c:");
    usher("fmt --check --from hjson --sort-keys", unsorted).assert_fails(1, "not formatted");
}
