//! `usher get`.

use crate::{Folder, assert_usher_prints, usher};

#[test]
fn each_match_is_printed_as_it_is_spelled() {
    let text = r#"{"rows": [{"n": 1.10, "s": "a\tb"}, {"s": [1, 2]}], "a/*": 0}"#;
    assert_usher_prints(&[
        ("get /rows/0/n", text, "1.10\n"),
        ("get /rows/*/s", text, "\"a\\tb\"\n[\n  1,\n  2\n]\n"),
        ("get -r -c /rows/*/s", text, "a\tb\n[1,2]\n"),
        ("get /a~1~2", text, "0\n"),
        ("get /a", "{\"a\":1} {} {\"a\":2}", "1\n2\n"),
        ("get /a --from ndjson", "{\"a\":1}\n{\"a\":2}", "1\n2\n"),
        ("get /a -c --from jsonc", "{\"a\": [1, /* c */ 2,],}", "[1,2]\n"),
        ("get /a --from hjson", "# c\na: some text", "\"some text\"\n"),
    ]);
}

#[test]
fn no_match_in_any_file_is_status_1() {
    let folder = Folder::with(&[("a.json", r#"{"a":null}"#), ("b.json", "[]")]);
    assert_eq!(folder.usher("get /a b.json a.json").printed(), "null\n");
    let run = folder.usher("get /c a.json b.json");
    assert_eq!((run.status, run.stdout + &run.stderr), (1, String::new()));
}

#[test]
fn matches_before_an_error_are_printed_and_a_bad_line_is_passed_over() {
    let run = usher("get /*", "[1, [2], [3, x]]");
    run.assert_fails(1, "<stdin>:1:14");
    assert_eq!(run.stdout, "1\n[\n  2\n]\n");
    let run = usher("get /0 --from ndjson", "[1]\n[2,\n[3]");
    run.assert_fails(1, "<stdin>:2:");
    assert_eq!(run.stdout, "1\n3\n");
}

#[test]
fn a_long_string_is_decoded_whole_wherever_its_pieces_end() {
    let text = format!("[\"{}\"]", "é\\ud83d\\ude00\\\\".repeat(20_000));
    let ascii = format!("\"{}\"\n", "\\u00e9\\ud83d\\ude00\\\\".repeat(20_000));
    assert!(usher("get -r /0", &text).printed() == "é😀\\".repeat(20_000) + "\n");
    assert!(usher("get --ascii /0", &text).printed() == ascii);
}
