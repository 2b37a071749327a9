//! Exit status 0 means that the requested change was made and nothing else was lost.

use crate::{Folder, USHER, assert_usher_prints, gzip, usher, utf16};

#[test]
fn set_and_remove_take_patterns() {
    let users = r#"{"users":[{"password":1,"a":2},{"a":3},4],"*":5}"#;
    assert_usher_prints(&[
        ("remove /users/*/password", users, r#"{"users":[{"a":2},{"a":3},4],"*":5}"#),
        (
            "set /users/*/password 0",
            users,
            r#"{"users":[{"password":0,"a":2},{"a":3,"password":0},4],"*":5}"#,
        ),
        ("set /~2 6", r#"{"a":1,"*":5}"#, r#"{"a":1,"*":6}"#),
    ]);
    usher("set /none/*/a 1", users).assert_fails(1, "nothing matches");
}

#[test]
fn edits_that_race_are_all_made() {
    let folder = Folder::with(&[("c.json", "{}")]);
    let edits =
        Vec::from_iter((0..16).map(|n| folder.start(USHER, &format!("set -w /k{n} 1 c.json"))));
    assert!(edits.into_iter().all(|mut edit| edit.wait().unwrap().success()));
    assert_eq!(folder.read("c.json").matches('k').count(), 16);
}

#[test]
fn a_likely_mistake_in_hjson_is_not_written_over() {
    for (command, text) in [
        ("set -w /a 2", "a:\nb: 1\n"),
        ("remove -w /a", "a:\r\nb: 1\r\n"),
        ("fmt -w", "a:\nb: 1\n"),
        ("set -w /host 1", "host: h # prod\n"),
    ] {
        let folder = Folder::with(&[("c.hjson", text)]);
        folder.usher(&format!("{command} c.hjson")).assert_fails(1, "looks like a mistake");
        assert_eq!(folder.read("c.hjson"), text);
        folder.usher("set -q -w /other 1 c.hjson").printed();
    }
}

#[test]
fn fmt_keeps_the_encoding() {
    let encodings: [fn(&str) -> Vec<u8>; 3] = [
        |text| format!("\u{feff}{text}").into(),
        |text| utf16(&format!("\u{feff}{text}"), u16::to_le_bytes),
        |text| utf16(text, u16::to_be_bytes),
    ];
    for encode in encodings {
        let folder = Folder::with(&[]);
        folder.write("a.json", encode("[\"é😀\"]"));
        folder.usher("fmt -w a.json").printed();
        assert_eq!(std::fs::read(folder.path("a.json")).unwrap(), encode("[\n  \"é😀\"\n]\n"));
        folder.usher("fmt --check a.json").printed();
    }
}

#[test]
fn fmt_leaves_the_ndjson_in_a_folder_alone() {
    let folder = Folder::with(&[("a.json", "[ ]"), ("log.ndjson", "[ ]\n")]);
    folder.usher("fmt -w .").printed();
    assert_eq!([folder.read("a.json"), folder.read("log.ndjson")], ["[]\n", "[ ]\n"]);
    folder.usher("fmt -w log.ndjson").printed();
    assert_eq!(folder.read("log.ndjson"), "[]\n");
}

#[test]
fn merge_keeps_the_first_inputs_comments() {
    let folder =
        Folder::with(&[("a.hjson", "{\n# port\np: 1\nq: 2\n}"), ("b.json", r#"{"p":3,"r":4}"#)]);
    for flags in ["", "--deep"] {
        let printed = folder.usher(&format!("merge {flags} a.hjson b.json")).printed();
        assert_eq!(printed, "{\n  // port\n  \"p\": 3,\n  \"q\": 2,\n  \"r\": 4\n}\n");
    }
    folder.usher("merge -c a.hjson b.json").assert_fails(0, "its comments are left out");
}

#[test]
fn many_patches_that_each_remove_a_key_keep_the_order_of_the_rest() {
    let all = Vec::from_iter((0..20_000).map(|n| format!("\"k{n}\":{n}"))).join(",");
    let patches = String::from_iter((1..19_999).map(|n| format!("{{\"k{n}\":null}}")));
    let printed = usher("merge -c --deep", format!("{{{all}}}{patches}{{\"k1\":1}}")).printed();
    assert_eq!(printed, "{\"k0\":0,\"k19999\":19999,\"k1\":1}\n");
}

#[test]
fn convert_writes_one_root_value() {
    let run = usher("convert --to json", "{\"a\":1}\n{\"a\":2}\n");
    run.assert_fails(1, "--from ndjson");
    assert_eq!(run.stdout, "");
    assert_usher_prints(&[("convert -c --from stream --to json", "1 2", "[1,2]\n")]);
}

#[test]
fn a_strict_check_refuses_a_repeated_key() {
    for format in ["json", "jsonc", "ndjson", "hjson"] {
        usher(&format!("check --from {format}"), r#"{"a":1,"a":2}"#).printed();
        usher(&format!("check --strict --from {format}"), r#"{"a":1,"a":2}"#)
            .assert_fails(1, "duplicate");
    }
}

#[test]
fn a_form_feed_is_no_white_space_in_ndjson() {
    for text in ["1\u{c}\n", "1\n\u{c}\n"] {
        usher("check --from ndjson", text).assert_fails(1, "error");
    }
}

#[test]
fn a_number_that_is_cut_short_is_not_printed() {
    let run = usher("get /amount", r#"{"amount":12"#);
    assert_eq!((run.status, run.stdout.as_str()), (1, ""));
}

#[test]
fn peek_abridges_a_long_key_or_number_at_any_depth() {
    let long = "7".repeat(300_000);
    let deep = format!("{}\"{long}\"{}", "[".repeat(130), "]".repeat(130));
    for text in [format!("{{\"{long}\":1}}"), format!("[{long}]"), deep] {
        let printed = usher("peek --arrays 5", text).printed();
        assert!(printed.len() < 50_000 && printed.contains("77...300000 "), "{}", printed.len());
    }
}

#[test]
fn a_check_finds_a_long_run_of_trailing_spaces() {
    usher("fmt --check", format!("[]\n{}", " ".repeat(5 << 20))).assert_fails(1, "in line 2");
}

#[test]
fn a_bad_line_counts_though_the_pipe_is_closed() {
    let folder = Folder::with(&[("bad.ndjson", &format!("x\n{}", "1\n".repeat(100_000)))]);
    let mut child = folder.command(USHER, "get").args(["", "bad.ndjson"]).spawn().unwrap();
    drop(child.stdout.take());
    assert_eq!(child.wait().unwrap().code(), Some(1));
}

#[cfg(target_os = "linux")]
#[test]
fn a_diff_that_cannot_be_written_is_reported() {
    let folder = Folder::with(&[("a.json", "[ ]")]);
    let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
    let output = folder.command(USHER, "fmt --check a.json").stdout(full).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("standard output"));
}

#[test]
fn a_width_applies_to_all_hjson() {
    let command = "convert --to hjson --width 12 --from ndjson";
    assert_eq!(usher(command, "[1]\n[2]\n").printed(), "[[1], [2]]\n");
    let printed = usher(command, "[1,2]\n".repeat(9_000)).printed();
    assert!(printed == format!("[\n{}]\n", "  [1, 2]\n".repeat(9_000)));
    let deep = "[".repeat(200) + &"]".repeat(200);
    assert_eq!(usher("convert --to hjson --width 999", &deep).printed(), deep + "\n");
}

#[test]
fn bad_lines_can_be_skipped_but_not_in_place() {
    for (command, expected) in [("fmt", "1\n3\n"), ("convert --to json --canonical", "[1,3]\n")] {
        let run = usher(&format!("{command} --from ndjson --skip-bad-lines"), "x\n1\n[2\n3\n");
        assert_eq!(
            (run.status, run.stdout.as_str(), run.stderr.matches("warning").count()),
            (0, expected, 2)
        );
    }
    usher("fmt -w --skip-bad-lines a.ndjson", "").assert_fails(2, "cannot be used with");
}

#[test]
fn gzip_may_be_padded_with_zeros() {
    let members = [gzip("[1,"), gzip("2]")].concat();
    assert_eq!(usher("fmt -c", [&members[..], &[0; 10_240]].concat()).printed(), "[1,2]\n");
    usher("fmt -c", [&members[..], &[0; 20], b"more than a header"].concat())
        .assert_fails(1, "gzip");
}

#[test]
#[ignore = "decompresses more than a gigabyte"]
fn a_named_gzip_file_has_the_size_limit_of_standard_input() {
    let member = gzip("x".repeat(16 << 20));
    let folder = Folder::with(&[]);
    folder.write("a.json.gz", [gzip("\""), member.repeat(65), gzip("\"")].concat());
    folder.usher("merge a.json.gz").assert_fails(1, "limit");
}
