//! `--mask`.

use super::{Folder, assert_usher_prints, usher};

const LOGIN: &str =
    r#"{"id":1.10,"Pass_word":{"a":["SECRET"]},"all":[{"\u0070assword":"SECRET"}]}"#;
const MASKED: &str = r#"{"id":1.10,"Pass_word":"***","all":[{"\u0070assword":"***"}]}"#;

#[test]
fn masks_and_keeps_the_spelling_of_the_rest() {
    assert_usher_prints(&[
        ("fmt -c --mask password", LOGIN, &format!("{MASKED}\n")),
        (
            "fmt --mask a --mask B",
            r#"{"a":1,"b":[2],"c":{}}"#,
            "{\n  \"a\": \"***\",\n  \"b\": \"***\",\n  \"c\": {}\n}\n",
        ),
        (
            "convert --to ndjson --mask a",
            r#"[{"a":1,"a":2},3]"#,
            "{\"a\":\"***\",\"a\":\"***\"}\n3\n",
        ),
        ("peek --depth 1 --mask a", r#"{"a":[1,2]}"#, "{\n  \"a\": \"***\"\n}\n"),
    ]);
}

#[test]
fn get_masks_a_match_at_or_under_a_masked_key() {
    assert_usher_prints(&[
        ("get -c --mask password /Pass_word", LOGIN, "\"***\"\n"),
        ("get -r --mask password /*/a/0", LOGIN, "***\n"),
        ("get -S --mask a/b /*/c", r#"{"a/b":{"c":1},"d":{"c":2}}"#, "\"***\"\n2\n"),
        ("get -c --mask password /all/0", LOGIN, "{\"\\u0070assword\":\"***\"}\n"),
    ]);
}

#[test]
fn no_command_style_or_format_shows_a_secret_or_a_comment() {
    let padded = format!(r#"{{"pass{}word":"SECRET"}}"#, "_".repeat(300_000));
    let folder = Folder::with(&[
        ("a.json", LOGIN),
        ("padded.json", &padded),
        ("a.ndjson", &format!("{LOGIN}\n{LOGIN}\n")),
        ("a.jsonc", "{\n// was SECRET\n\"password\": \"SECRET\",\n}"),
        ("a.hjson", "# was SECRET\npassword: SECRET,\n"),
    ]);
    let commands = [
        "fmt",
        "get /*",
        "convert --to json",
        "convert --to jsonc",
        "convert --to hjson",
        "convert --to ndjson",
    ];
    let styles = ["", "-c", "-S", "--ascii", "--width 20", "--canonical"];
    let calls =
        commands.iter().flat_map(|command| styles.map(|style| format!("{command} {style}")));
    for call in calls.chain(["peek".into()]) {
        for file in ["a.json", "padded.json", "a.ndjson", "a.jsonc", "a.hjson"] {
            let run = folder.usher(&format!("{call} --mask password {file}"));
            let shown = format!("{}{}", run.stdout, run.stderr);
            assert!(
                run.status == 0 && shown.contains("***") && !shown.contains("SECRET"),
                "{call} {file}"
            );
        }
    }
}

#[test]
fn no_message_and_no_partial_view_shows_a_secret() {
    let inputs = [
        r#"{"password":"SECRET"#,
        r#"{"password":["SECRET",tru]}"#,
        r#"{"password":{"SECRET":[1,"#,
        r#"{"password":"SECRET","b":x}"#,
        r#"{"password":"SECRET\q"}"#,
        r#"{"password" "SECRET"}"#,
    ];
    for command in ["fmt", "fmt -S", "peek", "get /password/*", "convert --to hjson"] {
        for format in ["json", "ndjson", "jsonc", "stream"] {
            for input in inputs {
                let run = usher(&format!("{command} --from {format} --mask password"), input);
                run.assert_fails(1, "<stdin>:1:");
                assert!(!format!("{run:?}").contains("SECRET"), "{command} {format}: {run:?}");
            }
        }
    }
    assert_eq!(usher("peek --mask password", inputs[0]).stdout, "{\n  \"password\": \"***\"\n}\n");
}

#[test]
fn is_refused_where_the_file_is_rewritten_or_shown() {
    let folder = Folder::with(&[("a.json", LOGIN)]);
    for flag in ["--write", "--check", "--keep-layout"] {
        folder.usher(&format!("fmt {flag} --mask password a.json")).assert_fails(2, "--mask");
    }
    assert_eq!(folder.read("a.json"), LOGIN);
}

#[test]
fn bad_lines_are_skipped_unless_a_masked_value_may_go_on() {
    for command in ["fmt --skip-bad-lines", "convert --to ndjson --skip-bad-lines", "get /*"] {
        let run = |line: &str| {
            usher(
                &format!("{command} --from ndjson --mask password"),
                format!("{line}\n[\"NEXT\"]\n"),
            )
        };
        for line in [
            r#"{"password":["#,
            r#"  "password": {"a": "]","#,
            r#"{"a":"\"","password":"#,
            r#"{"\u0070assword":["#,
        ] {
            let run = run(line);
            run.assert_fails(1, "a masked value may go on");
            assert!(!run.stdout.contains("NEXT"), "{line}");
        }
        for line in
            [r#"{"password":"SECRET"#, r#"{"password":["SECRET"],"a":["#, r#"{"password":1,"#]
        {
            let run = run(line);
            assert!(run.stdout.contains("NEXT") && !run.stderr.contains("SECRET"), "{line}");
        }
    }
}
