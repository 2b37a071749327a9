//! A large NDJSON file is worked on by many threads, and a pipe by one. Both print the same.

use crate::{Folder, Run, USHER, gzip};

/// Enough lines that threads do over half of them. Line `n` has the id `n`.
const LINES: usize = 3000;

fn log(line_at: impl Fn(usize) -> Option<&'static str>) -> String {
    let padding = "x".repeat(800);
    let line = |id| match line_at(id) {
        Some(line) => format!("{line}\n"),
        None => format!("{{\"tags\": [\"é\", 1.0], \"id\": {id}, \"z\": \"{padding}\"}}\r\n"),
    };
    (1..=LINES).map(line).collect()
}

/// Runs `usher` on `text` as a file, and checks that a pipe has the same result.
#[track_caller]
fn run_both_ways(arguments: &str, text: &str) -> Run {
    let folder = Folder::with(&[("a.ndjson", text)]);
    let file = folder.usher(&format!("{arguments} a.ndjson"));
    let pipe = folder.run(USHER, &format!("{arguments} --from ndjson"), text.as_bytes());
    assert_eq!(file.stderr.replace("a.ndjson", "<stdin>"), pipe.stderr, "{arguments}");
    assert!(file.status == pipe.status && file.stdout == pipe.stdout, "{arguments}");
    file
}

#[test]
fn output_is_in_order() {
    let text = log(|id| (id % 1000 == 0).then_some(" "));
    let ids = (1..=LINES).filter(|id| id % 1000 != 0).map(|id| format!("{id}\n"));
    assert_eq!(run_both_ways("get /id", &text).printed(), String::from_iter(ids));
    for arguments in ["fmt --indent 2", "get /tags/* --raw --color always", "convert --to hjson"] {
        assert!(!run_both_ways(arguments, &text).printed().is_empty());
    }
}

#[test]
fn lines_become_one_array() {
    let text = log(|_| None);
    let array = format!("[{}]", text.trim_end().replace('\n', ","));
    for style in ["", "--width 30 -S"] {
        let converted = run_both_ways(&format!("convert --to json {style}"), &text).printed();
        assert!(converted == crate::usher(&format!("fmt {style}"), &array).printed(), "{style}");
    }
}

#[test]
fn bad_lines_are_reported_in_order_with_their_numbers() {
    let is_bad = |id| id == 1700 || id > 2500;
    let text = log(|id| is_bad(id).then_some("{\"id\": 0, oops}"));
    let expected = Vec::from_iter((1..=LINES).filter(|&id| is_bad(id)));
    for (arguments, status) in [("check", 1), ("get /id", 1), ("fmt --skip-bad-lines", 0)] {
        let run = run_both_ways(arguments, &text);
        let number = |line: &str| line.strip_prefix("a.ndjson:")?.split(':').next()?.parse().ok();
        let numbers: Vec<usize> = run.stderr.lines().filter_map(number).collect();
        assert_eq!((run.status, &numbers), (status, &expected), "{arguments}");
    }
    let stopped = run_both_ways("fmt", &text);
    stopped.assert_fails(1, "a.ndjson:1700:11");
    assert_eq!(stopped.stdout.lines().count(), 1699);
}

#[test]
fn a_line_that_fails_halfway_keeps_its_finished_matches() {
    let text = log(|id| (id == 2900).then_some(r#"{"tags": [7, {"a": 1, "a": 2}]}"#));
    let run = run_both_ways("get /tags/* --canonical", &text);
    run.assert_fails(1, "a.ndjson:2900");
    assert_eq!(run.stdout.lines().nth(2 * 2899), Some("7"));
}

#[test]
fn a_cut_archive_is_reported_after_its_whole_lines() {
    let (folder, packed) = (Folder::with(&[]), gzip(log(|_| None)));
    folder.write("a.ndjson.gz", &packed[..packed.len() - 4]);
    let run = folder.usher("get /id a.ndjson.gz");
    run.assert_fails(1, "cut short");
    assert_eq!(run.stdout.lines().count(), LINES);
}

#[test]
fn a_file_is_rewritten_whole_or_not_at_all() {
    let (good, bad) = (log(|_| None), log(|id| (id == 2900).then_some("[")));
    let folder = Folder::with(&[("good.ndjson", &good), ("bad.ndjson", &bad)]);
    folder.usher("fmt --write good.ndjson bad.ndjson").assert_fails(1, "bad.ndjson:2900");
    assert!(
        folder.read("good.ndjson") == good.replace(' ', "") && folder.read("bad.ndjson") == bad
    );
    assert_eq!(folder.usher("fmt --check good.ndjson").printed(), "");
}
