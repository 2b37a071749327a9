//! Comments through `usher fmt` and `usher convert`.

use crate::{Folder, assert_usher_prints, usher};

const JSONC: &str = "{\n// about b\n\"b\":[1.10,2], // after b\n\n\n/* about a */\n\"a\":\"é\"}";

#[test]
fn fmt_keeps_them_in_every_style_that_has_lines() {
    let expected =
        "{\n  // about b\n  \"b\": [1.10, 2], // after b\n\n  /* about a */\n  \"a\": \"é\"\n}\n";
    assert_usher_prints(&[
        ("fmt --from jsonc --width 40", JSONC, expected),
        ("fmt --from hjson --tab", "# c\na:{\nb:  x\n}", "# c\na: {\n\tb: x\n}\n"),
    ]);
    for format in ["jsonc", "hjson"] {
        for style in ["", "--sort-keys", "--ascii", "--indent 4 --width 30"] {
            let arguments = format!("fmt --from {format} {style}");
            let once = usher(&arguments, JSONC).printed();
            assert_eq!(once.matches("about").count() + once.matches("after").count(), 3, "{once}");
            assert_eq!(once.is_ascii(), style == "--ascii", "{once}");
            assert_eq!(
                once.find("about a") < once.find("about b"),
                style == "--sort-keys",
                "{once}"
            );
            assert_eq!(usher(&format!("{arguments} --check"), &once).printed(), "");
        }
    }
}

#[test]
fn on_one_line_they_are_left_out_with_a_warning_but_never_from_the_file() {
    for style in ["--compact", "--canonical"] {
        let folder = Folder::with(&[("a.jsonc", "1 // one")]);
        let run = folder.usher(&format!("fmt {style} a.jsonc"));
        run.assert_fails(0, "warning: its comments are left out");
        assert_eq!(run.stdout, "1\n");
        folder.usher(&format!("fmt {style} --write a.jsonc")).assert_fails(1, "left as it is");
        assert_eq!(folder.read("a.jsonc"), "1 // one");
    }
}

#[test]
fn convert_carries_them_or_warns() {
    let (hjson, jsonc) = ("{\n  # c\n  a: x\n}\n", "{\n  // c\n  \"a\": \"x\"\n}\n");
    assert_usher_prints(&[
        ("convert --from hjson --to jsonc", hjson, jsonc),
        ("convert --from jsonc --to hjson", jsonc, "{\n  // c\n  a: x\n}\n"),
        ("convert --to jsonc", "[1]", "[\n  1\n]\n"),
    ]);
    for to in ["json", "ndjson", "hjson --compact"] {
        let run = usher(&format!("convert --from hjson --to {to}"), hjson);
        run.assert_fails(0, "warning: its comments are left out");
        assert!(usher_json::is_valid(run.stdout.as_bytes()), "{run:?}");
    }
}

#[test]
fn some_files_are_jsonc_by_convention() {
    let folder = Folder::with(&[]);
    for (name, is_jsonc) in [
        ("tsconfig.json", true),
        ("web/tsconfig.build.json", true),
        ("jsconfig.json", true),
        (".devcontainer/devcontainer.json", true),
        (".eslintrc.json", true),
        (".vscode/launch.json", true),
        ("package.json", false),
        ("tsconfig/data.json", false),
    ] {
        folder.write(name, "[1,] // c");
        assert_eq!(folder.usher(&format!("check {name}")).status == 0, is_jsonc, "{name}");
        assert_eq!(folder.usher(&format!("check --from json {name}")).status, 1);
    }
}
