//! How `usher` behaves among other programs: arguments, help and pipes.

use crate::{Folder, USHER, usher};
use std::io::{BufRead, BufReader, Write};

#[test]
fn a_wrong_call_exits_with_2() {
    for arguments in [
        "",
        "nothing",
        "convert",
        "fmt --write",
        "fmt --compact --tab",
        "fmt --check --write a.json",
        "check --from yaml",
        "get / .",
        "get name",
        "fmt --canonical --width 9",
        "peek --total-bytes 63",
    ] {
        assert_eq!(usher(arguments, "1").status, 2, "{arguments}");
    }
}

#[test]
fn help_has_examples_and_shells_have_completions() {
    for command in ["", "fmt", "check", "get", "set", "remove", "convert", "peek", "merge"] {
        assert!(usher(&format!("{command} --help"), "").printed().contains("Examples:"));
    }
    for shell in ["bash", "zsh", "fish"] {
        assert!(usher(&format!("completions {shell}"), "").printed().contains("sort-keys"));
    }
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    for arguments in ["fmt", "get /*", "convert --to hjson", "convert --to json --from ndjson"] {
        let folder = Folder::with(&[]);
        let mut child = folder.start(USHER, arguments);
        drop(child.stdout.take());
        child.stdin.take().unwrap().write_all(b"[1]").unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()), "{arguments}");
    }
}

#[test]
fn a_value_is_printed_before_the_next_has_come() {
    for (arguments, steps) in [
        ("fmt --from ndjson", [("[ 1 ]\n\n[", "[1]"), ("2]\n", "[2]")]),
        ("fmt --compact", [("[ 1 ]", "[1]"), ("[\n2]", "[2]")]),
        ("get --raw /*/a", [(r#"[{"a":"x""#, "x"), (r#"},{"a":2}]"#, "2")]),
        ("convert --to ndjson", [("[{ }", "{}"), (",2]", "2")]),
    ] {
        let folder = Folder::with(&[]);
        let mut child = folder.start(USHER, arguments);
        let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
        for (sent, expected) in steps {
            child.stdin.as_ref().unwrap().write_all(sent.as_bytes()).unwrap();
            assert_eq!(lines.next().unwrap().unwrap(), expected);
        }
        assert!(child.wait().unwrap().success());
    }
}

#[test]
fn an_error_does_not_wait_for_a_pipe_to_end() {
    let folder = Folder::with(&[]);
    let mut child = folder.start(USHER, "check");
    let mut stdin = child.stdin.take().unwrap();
    stdin.write_all(b"[1, // one").unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(1));
}
