//! A message names the cause, and suggests only what would work.

use crate::{hjson_cli, usher};

fn hint(stderr: &str) -> &str {
    stderr.lines().find_map(|line| line.strip_prefix("hint: ")).unwrap_or_default()
}

#[test]
fn each_cause_is_named_in_no_words_of_rust() {
    for (arguments, text, cause) in [
        ("check", "{\"a\":\u{a0}1}", "no-break space"),
        ("check", "[1,\u{200b}2]", "zero-width space"),
        ("check", "{}\n\0", "NUL"),
        ("fmt", "{}\u{1a}", "Ctrl-Z"),
        ("fmt", "```json\n{}\n```", "Markdown"),
        ("fmt", "\u{1e}{}\n\u{1e}{}\n", "RFC 7464"),
        ("check", "{a: 1}", "Hjson or JSON5"),
        ("check", "[0x1F]", "JSON5"),
        ("check", "// c\n[\n0x1F]", "in line 3, a number in JSON is decimal"),
        ("check --from hjson", "```\na: 1\n```", "Markdown"),
        ("check", "[NaN]", "no NaN"),
        ("check", "<!DOCTYPE html>", "HTML"),
        ("check --from ndjson", "{}\nStarting the server\n", "plain text"),
        ("check --from ndjson", "{}\n2024-01-05 12:00 started\n", "plain text"),
        ("check --from ndjson", "{}\n[INFO] started\n", "plain text"),
        ("check --from ndjson", "{}\nerror: no disk\n", "plain text"),
        ("fmt --sort-keys", "\"\\ud83d\"", "surrogate pair"),
        ("fmt --ascii", "[\"\\ud83d\"]", "surrogate pair"),
        ("get --raw /0", "[\"\\ude00\"]", "surrogate pair"),
        ("check", &"[".repeat(10_001), "nested too deeply"),
    ] {
        let run = usher(arguments, text);
        assert!(run.status == 1 && hint(&run.stderr).contains(cause), "{run:?}");
        assert!(!["::", "from_"].iter().any(|rust| run.stderr.contains(rust)), "{run:?}");
    }
}

#[test]
fn utf32_is_not_called_utf16() {
    for text in ["{}\n", "\u{feff}{}\n"] {
        for bytes in [u32::to_le_bytes, u32::to_be_bytes] {
            let file: Vec<u8> = text.chars().flat_map(|c| bytes(c.into())).collect();
            for run in
                [usher("check", &file), usher("check --from ndjson", &file), hjson_cli("", &file)]
            {
                run.assert_fails(1, "UTF-32");
                assert!(!run.stderr.contains("UTF-16"), "{run:?}");
            }
        }
    }
}

#[test]
fn a_suggested_format_reads_the_input() {
    for (text, from, suggested) in [
        ("{\n\"a\": 1\n}\n{\n\"a\": 2\n}", "json", Some("stream")),
        ("{\n\"a\": 1\n}\n{\n\"a\": 2\n}", "ndjson", Some("stream")),
        ("{}\n{}\n", "json", Some("ndjson")),
        ("1 2", "ndjson", Some("stream")),
        ("{\n\"a\": 1\n}", "ndjson", Some("json")),
        ("// c\n{a: 'b'}", "json", Some("hjson")),
        ("a: 1\nb: 2", "json", Some("hjson")),
        ("{\"a\": 1,}", "stream", Some("jsonc")),
        ("{}\n{\"a\":", "json", None),
        ("{}\n{\"a\":\n{}\n", "ndjson", None),
        ("[1,]\n[2,]\n", "ndjson", None),
        ("{'a': [x]}", "json", None),
        ("// c\n{} {}", "json", None),
    ] {
        let run = usher(&format!("check --from {from}"), text);
        let named = hint(&run.stderr).split_once("--from ").map(|(_, format)| format);
        assert_eq!((run.status, named), (1, suggested), "{text}: {run:?}");
        if let Some(format) = named {
            usher(&format!("check --from {format}"), text).printed();
        }
    }
    assert!(!usher("set /a 1", "{}\n{}").stderr.contains("--from"));
    assert!(!hjson_cli("", "{}\n{}").stderr.contains("--from"));
}

#[test]
fn an_error_in_decoding_has_its_place_in_the_whole_input() {
    for arguments in
        ["fmt -S", "fmt --ascii", "get -S /a", "merge", "merge --deep", "fmt -S --from jsonc"]
    {
        let (first, comma) = if arguments.contains("jsonc") { ("", ",") } else { ("{}", "") };
        let run = usher(arguments, format!("{first}\n{{\"a\": [\n\"\\ude00\"{comma}]}}"));
        run.assert_fails(1, "<stdin>:3:");
    }
}
