//! `usher merge`.

use crate::{Folder, USHER, assert_usher_prints};

#[test]
fn a_later_key_wins_in_the_first_ones_place() {
    let folder = Folder::with(&[("a.json", r#"{"z":{"x":1},"a":1.10}"#), ("b.hjson", "z: {y: 2}")]);
    let lines =
        folder.run(USHER, "merge --compact --from ndjson a.json -", b"{\"n\":1}\n{\"z\":2}");
    assert_eq!(lines.printed(), "{\"z\":2,\"a\":1.10,\"n\":1}\n");
    let merged = folder.usher("merge a.json b.hjson").printed();
    assert_eq!(merged, "{\n  \"z\": {\n    \"y\": 2\n  },\n  \"a\": 1.10\n}\n");
}

#[test]
fn each_input_that_is_no_object_is_named_and_nothing_is_printed() {
    let folder = Folder::with(&[("a.json", "[]"), ("b.json", "{}"), ("c.ndjson", "{}\nnull")]);
    let run = folder.usher("merge a.json b.json c.ndjson");
    run.assert_fails(1, "a.json: error: only objects");
    run.assert_fails(1, "c.ndjson:2: error: only objects");
    assert_eq!(run.stdout, "");
}

#[test]
fn deep_is_a_merge_patch() {
    assert_usher_prints(&[
        (
            "merge -c --deep",
            r#"{"a":{"x":1.10,"y":2},"n":null} {"a":{"y":null,"z":[3]}}"#,
            "{\"a\":{\"x\":1.10,\"z\":[3]},\"n\":null}\n",
        ),
        ("merge -c --deep", r#"[1] {"a":{"b":null}}"#, "{\"a\":{}}\n"),
        ("merge -c --deep", r#"{"a":1} [2]"#, "[2]\n"),
    ]);
}

#[test]
fn many_objects_give_the_result_of_merging_them_at_once() {
    let padding = "x".repeat(10);
    let lines: String =
        (0..1000).map(|n| format!("{{\"k{}\":{n},\"p\":\"{padding}\"}}\n", n % 3)).collect();
    let expected = format!("{{\"k0\":999,\"p\":\"{padding}\",\"k1\":997,\"k2\":998}}\n");
    assert_usher_prints(&[("merge -c", &lines, &expected), ("merge -c --deep", &lines, &expected)]);
}

#[test]
fn a_value_keeps_its_own_duplicate_keys_and_its_depth() {
    let text =
        format!("{{\"a\":{{\"x\":1,\"x\":2}},\"b\":{}{}}}\n", "[".repeat(500), "]".repeat(500));
    assert_usher_prints(&[("merge -c", &text, &text)]);
}
