//! `hjson-cli`.

use crate::{Folder, HJSON_CLI, hjson_cli};

#[test]
fn flags_are_spelled_as_go_takes_them() {
    let text = "b: [1.0, -0]\na: '<\\u2028' # c";
    for (flags, expected) in [
        ("", "{\n  a: \"<\\u2028\"\n  b:\n  [\n    1\n    0\n  ]\n}\n"),
        ("-c", "{\"a\":\"<\\u2028\",\"b\":[1,-0]}\n"),
        ("-j --c=T -preserveKeyOrder -- -", "{\"b\":[1,-0],\"a\":\"<\\u2028\"}\n"),
        ("-j=true -indentBy \t", "{\n\t\"a\": \"<\\u2028\",\n\t\"b\": [\n\t\t1,\n\t\t-0\n\t]\n}\n"),
        (
            "-j=false --indentBy= -omitRootBraces -bracesSameLine -allowMinusZero",
            "a: \"<\\u2028\"\nb: [\n1\n-0\n]\n",
        ),
    ] {
        assert_eq!(hjson_cli(flags, text).printed(), expected, "{flags}");
    }
    assert_eq!(hjson_cli("-quoteAlways", "text").printed(), "\"text\"\n");
    assert_eq!(hjson_cli("", "").printed(), "{}\n");
}

#[test]
fn a_file_is_hjson_whatever_its_name() {
    let folder = Folder::with(&[("a.ndjson", "n: 9007199254740993")]);
    assert_eq!(folder.run(HJSON_CLI, "-c a.ndjson", b"").printed(), "{\"n\":9007199254740993}\n");
}

#[test]
fn a_wrong_call_gets_the_usage_and_bad_input_a_message() {
    for flags in ["-x", "---j", "-j=yes", "-indentBy", "a b", "a -j"] {
        hjson_cli(flags, "").assert_fails(2, "usage: hjson-cli");
    }
    hjson_cli("missing", "").assert_fails(2, "missing: error:");
    hjson_cli("", "a: 1\nb").assert_fails(1, "<stdin>:2:1: error:");
    assert!(hjson_cli("-h", "").printed().starts_with("usage: hjson-cli"));
    for flag in ["-v", "--version"] {
        assert!(hjson_cli(flag, "").printed().contains(env!("CARGO_PKG_VERSION")));
    }
}

#[test]
fn preserve_comments_keeps_them_and_the_order_of_keys() {
    let text = "# first\n\"b\": \"x\"\na: 1 # last";
    assert_eq!(
        hjson_cli("-preserveComments", text).printed(),
        "{\n  # first\n  b: x\n  a: 1 # last\n}\n"
    );
    assert_eq!(hjson_cli("-preserveComments -c", text).printed(), "{\"b\":\"x\",\"a\":1}\n");
    assert_eq!(hjson_cli("-preserveComments", "b: 1\na: 2").printed(), "{\n  b: 1\n  a: 2\n}\n");
}
