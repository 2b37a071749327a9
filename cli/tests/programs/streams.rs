//! Many values, and values of any size.

use crate::{assert_usher_prints, usher};

#[test]
fn several_values_on_standard_input_are_taken_in_turn() {
    let text = "{\n\"a\": 1\n}{\"b\":2}\n";
    assert_usher_prints(&[
        ("fmt -c", text, "{\"a\":1}\n{\"b\":2}\n"),
        ("peek", "1 [] 2", "1\n[]\n2\n"),
        ("convert --to ndjson", "[1,2] 3", "1\n2\n3\n"),
        ("convert --from stream --to json -c", text, "[{\"a\":1},{\"b\":2}]\n"),
        ("merge -c", text, "{\"a\":1,\"b\":2}\n"),
        ("check --from stream", text, ""),
        ("fmt --from stream", " ", ""),
    ]);
    usher("check", text).assert_fails(1, "--from stream");
    usher("fmt", " ").assert_fails(1, "the input is empty");
    for text in ["1x", "truefalse", "1.2.3"] {
        assert_eq!(usher("fmt", text).status, 1, "{text}");
    }
}

/// The peak of memory is read while the program waits for the end of its input.
#[cfg(target_os = "linux")]
#[test]
fn memory_does_not_grow_with_the_input() {
    use crate::{Folder, USHER};
    use std::io::Write;
    use std::process::Stdio;

    let record = format!("{{\"id\":1,\"text\":\"{}\"}}", "x".repeat(4000));
    let (element, line) = (format!("{record},"), format!("{record}\n"));
    let array = ("{\"rows\":[", element.as_str(), "0]}");
    for (arguments, (start, repeated, end)) in [
        ("check", array),
        ("get /rows", array),
        ("get /rows/*/id", array),
        ("peek", array),
        ("fmt", array),
        ("fmt --width 80 --ascii", array),
        ("fmt", ("\"", &"x".repeat(4000), "\"")),
        ("peek", ("\"", &"x".repeat(4000), "\"")),
        ("convert --to ndjson", ("[", &element, "0]")),
        ("convert --to json --from ndjson", ("", &line, "")),
        ("merge --from ndjson", ("", &line, "")),
        ("merge --deep", ("", &line, "")),
    ] {
        let folder = Folder::with(&[]);
        let mut child = folder.command(USHER, arguments).stdout(Stdio::null()).spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        stdin.write_all(start.as_bytes()).unwrap();
        let [early, late] = [500, 1000].map(|count| {
            stdin.write_all(repeated.repeat(count).as_bytes()).unwrap();
            let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
            let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap();
            peak.trim_end_matches("kB").trim().parse::<usize>().unwrap()
        });
        stdin.write_all(end.as_bytes()).unwrap();
        drop(stdin);
        assert!(child.wait().unwrap().success(), "{arguments}");
        assert!(late < early + 2000, "{arguments}: {early} kB, and {late} kB after 4 MB more");
    }
}
