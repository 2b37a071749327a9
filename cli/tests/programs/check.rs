//! `usher check`, and the messages that all commands share.

use crate::{Folder, hjson_cli, usher};

#[test]
fn an_error_has_its_place_its_line_and_a_caret() {
    let folder =
        Folder::with(&[("a.json", "[\n  1 2\n]"), ("b.ndjson", &("1\n".repeat(9) + "[x]"))]);
    let message = "a.json:2:5: error: expected `,` or `]`\n2 |   1 2\n  |     ^\n";
    folder.usher("check a.json").assert_fails(1, message);
    let message = "b.ndjson:10:2: error: expected value\n10 | [x]\n   |  ^\n";
    folder.usher("check b.ndjson").assert_fails(1, message);
    usher("check", "[1,\n\n").assert_fails(1, "<stdin>:1:4: error: EOF");
    usher("check", "").assert_fails(1, "<stdin>:1:1: error: EOF");
}

#[test]
fn a_hint_names_the_option_of_the_program() {
    for (format, text, hint) in [
        ("json", "[1] // c", "comment, or allow it with --from jsonc"),
        ("json", "[1,]", "trailing comma; remove it, or allow it with --from jsonc"),
        ("json", "# c\n1", "--from hjson"),
        ("json", "{}\n{}", "--from ndjson"),
        ("json", "[NaN]", "no NaN"),
        ("json", " \n", "the input is empty"),
        ("ndjson", "{\n}", "--from json"),
        ("ndjson", "{}\r{}\r", "CR alone"),
        ("hjson", "{\nv: [x]\n}", "a quoteless string took the closing bracket"),
    ] {
        let run = usher(&format!("check --from {format}"), text);
        run.assert_fails(1, hint);
        assert!(!run.stderr.contains("ReadOptions"), "{run:?}");
    }
}

#[test]
fn the_format_follows_the_option_or_else_the_extension() {
    let folder = Folder::with(&[("a.JSONC", "[1,]"), ("b.hjson", "a: b"), ("c.txt", "a: b")]);
    assert_eq!(folder.usher("check a.JSONC b.hjson").printed(), "");
    folder.usher("check --from hjson c.txt").printed();
    folder.usher("check c.txt").assert_fails(1, "c.txt:1:1");
    folder.usher("check --from json b.hjson").assert_fails(1, "b.hjson:1:1");
}

#[test]
fn one_bad_file_does_not_stop_the_rest() {
    let folder = Folder::with(&[("bad.json", "x"), ("good.json", "1")]);
    let run = folder.usher("fmt missing.json bad.json good.json");
    run.assert_fails(2, "missing.json: error:");
    run.assert_fails(2, "bad.json:1:1");
    assert_eq!(run.stdout, "1\n");
}

#[test]
fn controls_from_the_input_are_shown_as_escapes() {
    for (arguments, text) in [
        ("check", "[\"\u{1b}[2J\u{9b}\u{7}\"]"),
        ("check --from hjson", "[a\u{1b}\u{9b}]"),
        ("check \u{1b}[2J.json", ""),
    ] {
        let stderr = usher(arguments, text).stderr;
        assert!(stderr.contains("\\u{1b}"), "{stderr}");
        assert!(!stderr.contains(|c: char| c.is_control() && c != '\n'), "{stderr:?}");
    }
}

#[test]
fn deep_input_is_an_error_and_no_crash() {
    let nested = |depth| "[".repeat(depth) + &"]".repeat(depth);
    for format in ["json", "jsonc", "ndjson", "hjson"] {
        for command in ["check", "fmt --sort-keys", "convert --to hjson", "peek"] {
            let arguments = format!("{command} --from {format}");
            usher(&arguments, nested(100_000)).assert_fails(1, "recursion limit");
            usher(&arguments, nested(512)).printed();
        }
        usher(&format!("fmt -c --from {format}"), nested(10_000)).printed();
        usher(&format!("fmt -S --from {format}"), nested(513)).assert_fails(1, ":1:513:");
    }
}

#[test]
fn every_bad_line_of_ndjson_is_reported() {
    let run = usher("check --from ndjson", b"{}\n{\"a\n\n[1]\nINFO started\n\"\xff\"\n2");
    let places = run.stderr.lines().filter_map(|line| line.split_once(": error:"));
    let places: Vec<_> = places.map(|(place, _)| place).collect();
    assert_eq!((run.status, places), (1, vec!["<stdin>:2:3", "<stdin>:5:1", "<stdin>:6:2"]));
}

#[test]
fn an_error_far_into_a_stream_has_its_place_and_line() {
    let element = format!("\"{}\",", "é".repeat(5000));
    let lines = format!("[\n{}  oops]", format!("{element}\n").repeat(250));
    usher("check", lines)
        .assert_fails(1, "<stdin>:252:3: error: expected value\n252 |   oops]\n    |   ^\n");
    let line = format!("[{}oops]", element.repeat(250));
    let run = usher("check", &line);
    run.assert_fails(1, &format!("<stdin>:1:{}: error", line.len() - 4));
    run.assert_fails(1, "éé\",oops]\n");
}

#[test]
fn the_caret_finds_a_comma_and_lines_that_end_in_cr() {
    let message = "<stdin>:1:8: error: trailing comma\n1 | {\"a\": 1,\n  |        ^\n";
    usher("check", "{\"a\": 1,\n\n\n}").assert_fails(1, message);
    usher("check", "[\r1\r2]").assert_fails(1, "<stdin>:3:1: error: expected `,` or `]`\n3 | 2]\n");
    let run = usher("check --from hjson", "{\r\"a\": 1,\r\"b\": ]\r}");
    run.assert_fails(1, "<stdin>:3:6: error");
    run.assert_fails(1, "3 | \"b\": ]\n  |      ^");
}

#[test]
fn a_slip_that_hjson_takes_as_data_is_a_warning_or_with_strict_an_error() {
    for text in [
        "\u{a0}\u{a0}port: 80",
        "port:\u{a0}80",
        "a: b\u{1a}",
        "“a”: “b”",
        "\"a\": NaN,",
        "port = 80",
    ] {
        let run = usher("check --from hjson", text);
        run.assert_fails(0, ": warning: ");
        run.assert_fails(0, "^\n");
        usher("check --from hjson --strict", text).assert_fails(1, ": error: ");
        usher("check --from hjson --quiet", text).printed();
    }
    let run = hjson_cli("-c", "port:\u{a0}80");
    run.assert_fails(0, "<stdin>:1:6: warning: ");
    assert_eq!(run.stdout, "{\"port\":\"\u{a0}80\"}\n");
    usher("check --from hjson --strict", "port: 80").printed();
}
