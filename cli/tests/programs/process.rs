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
        "check .",
        "peek --total-bytes 63",
    ] {
        assert_eq!(usher(arguments, "1").status, 2, "{arguments}");
    }
}

#[test]
fn help_has_examples_and_shells_have_completions() {
    for command in ["", "fmt", "check", "convert", "peek", "merge"] {
        assert!(usher(&format!("{command} --help"), "").printed().contains("Examples:"));
    }
    for shell in ["bash", "zsh", "fish"] {
        assert!(usher(&format!("completions {shell}"), "").printed().contains("sort-keys"));
    }
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    for arguments in ["fmt", "convert --to hjson", "convert --to json --from ndjson"] {
        let folder = Folder::with(&[]);
        let mut child = folder.start(USHER, arguments);
        drop(child.stdout.take());
        child.stdin.take().unwrap().write_all(b"[1]").unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()), "{arguments}");
    }
}

#[test]
fn a_line_is_printed_before_the_next_has_come() {
    let folder = Folder::with(&[]);
    let mut child = folder.start(USHER, "fmt --from ndjson");
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    for (sent, expected) in [("[ 1 ]\n\n[", "[1]"), ("2]\n", "[2]")] {
        child.stdin.as_ref().unwrap().write_all(sent.as_bytes()).unwrap();
        assert_eq!(lines.next().unwrap().unwrap(), expected);
    }
    assert!(child.wait().unwrap().success());
}
