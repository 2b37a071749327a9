//! `usher convert`.

use crate::{assert_usher_prints, usher};

#[test]
fn elements_become_lines_and_lines_an_array() {
    assert_usher_prints(&[
        ("convert --to ndjson", "[[1, 2], {\"a\": 1.10}]", "[1,2]\n{\"a\":1.10}\n"),
        ("convert --to ndjson", "[]", ""),
        ("convert --to ndjson --from hjson", "a: 1", "{\"a\":1}\n"),
        ("convert --to ndjson --from ndjson", "[1, 2]", "[1,2]\n"),
        ("convert --to json --from ndjson", "1.10\n[]\n", "[\n  1.10,\n  []\n]\n"),
        ("convert --to json --from ndjson --compact", "1\n2", "[1,2]\n"),
        ("convert --to json --from ndjson", "", "[]\n"),
        ("convert --to hjson --from ndjson", "\"a\"\n2", "[\n  a\n  2\n]\n"),
    ]);
}

#[test]
fn hjson_keeps_key_order_and_digits_both_ways() {
    let json = "{\n  \"b\": 1.10,\n  \"a\": \"2\",\n  \"c\": -0\n}\n";
    let hjson = "{\n  b: 1.10\n  a: \"2\"\n  c: -0\n}\n";
    assert_usher_prints(&[
        ("convert --to hjson", json, hjson),
        ("convert --to json --from hjson", hjson, json),
    ]);
}

#[test]
fn what_hjson_cannot_hold_is_an_error_with_its_line() {
    usher("convert --to hjson --from ndjson", "1\n\"\\ud800\"").assert_fails(1, "<stdin>:2:");
}
