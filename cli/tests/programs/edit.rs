//! `usher set` and `usher remove`.

use crate::{Folder, assert_usher_prints, gzip, usher, utf16};
use std::fs;

#[test]
fn an_edit_changes_only_its_value() {
    let jsonc = "{\n\t// the port\n\t\"port\": 80, // usual\n\t\"hosts\": [\"a\"]\n}\n";
    let with = |old, new| jsonc.replace(old, new);
    assert_usher_prints(&[
        ("set --from jsonc /port 1.10", jsonc, &with("80", "1.10")),
        ("set --from jsonc /port -1", jsonc, &with("80", "-1")),
        ("set --from jsonc --string /port 1\"0", jsonc, &with("80", "\"1\\\"0\"")),
        ("set --from jsonc /hosts/- null", jsonc, &with("\"a\"", "\"a\", null")),
        ("remove --from jsonc /hosts", jsonc, "{\n\t// the port\n\t\"port\": 80 // usual\n}\n"),
        ("set --from hjson /a \"y\"", "# c\na: x\n", "# c\na: y\n"),
    ]);
}

#[test]
fn write_keeps_the_encoding_the_mark_and_the_line_ending() {
    let forms: [fn(&str) -> Vec<u8>; 4] = [
        |text| text.into(),
        |text| format!("\u{feff}{text}").into(),
        |text| utf16(&format!("\u{feff}{text}"), u16::to_le_bytes),
        |text| utf16(text, u16::to_be_bytes),
    ];
    let folder = Folder::with(&[]);
    for form in forms {
        folder.write("a.json", form("{\r\n  \"é\": 1\r\n}"));
        assert_eq!(folder.usher("set /b 2 -w a.json").printed(), "");
        assert_eq!(
            fs::read(folder.path("a.json")).unwrap(),
            form("{\r\n  \"é\": 1,\r\n  \"b\": 2\r\n}")
        );
    }
    folder.write("a.json.gz", gzip("[1,2]"));
    folder.usher("remove -w /0 a.json.gz").printed();
    folder.usher("fmt -w a.json.gz").printed();
    let packed = fs::File::open(folder.path("a.json.gz")).unwrap();
    assert_eq!(
        std::io::read_to_string(flate2::read::GzDecoder::new(packed)).unwrap(),
        "[\n  2\n]\n"
    );
}

#[test]
fn a_failed_edit_says_why_and_leaves_the_file() {
    let files = [("a.json", r#"{"a": 1, "b": []}"#), ("bad.json", "{"), ("a.ndjson", "{}\n")];
    let folder = Folder::with(&files);
    for (arguments, status, message) in [
        ("set -w /a text a.json", 2, "add --string"),
        ("set -w /a [1,] a.json", 2, "VALUE:1:4: error: trailing comma"),
        ("set -w a 1 a.json", 2, "a pattern looks like"),
        ("remove -w /~a a.json", 2, "a pattern looks like"),
        ("set -w /a/b 1 a.json", 1, "a.json:"),
        ("set -w /b/3 1 a.json", 1, "a.json:"),
        ("set -w /a 1 bad.json", 1, "bad.json:1:1"),
        ("set -w /a 1 a.ndjson", 2, "one value"),
        ("set -w /a 1", 2, "needs a regular file"),
        ("remove -w /c a.json", 0, "warning: there is nothing at /c"),
    ] {
        folder.usher(arguments).assert_fails(status, message);
    }
    files.iter().for_each(|(name, text)| assert_eq!(folder.read(name), *text));
}

#[test]
fn a_comment_in_what_was_taken_for_json_is_kept_with_a_warning() {
    let run = usher("set /0 2", "[1] // c");
    run.assert_fails(0, "--from jsonc");
    assert_eq!(run.stdout, "[2] // c");
    assert_eq!(usher("set /0 2 --from json", "[1] // c").status, 1);
}
