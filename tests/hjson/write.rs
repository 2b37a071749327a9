//! The text that is written, under each option.

use crate::json;
use serde::Serialize;
use std::collections::BTreeMap;
use usher_json::ErrorKind;
use usher_json::hjson::{self, Options};

fn written(value: &impl Serialize, options: &Options) -> String {
    hjson::to_string_with_options(value, options).unwrap()
}

#[test]
fn a_string_takes_the_plainest_form_that_reads_back() {
    for (text, expected) in [
        ("3 cats", "3 cats"),
        ("a\\b \"c\" # d", "a\\b \"c\" # d"),
        ("", r#""""#),
        ("3,4", r#""3,4""#),
        ("1.", r#""1.""#),
        ("1e999", r#""1e999""#),
        (",x", r#"",x""#),
        ("true # y", r#""true # y""#),
        ("a\u{a0}", "\"a\u{a0}\""),
        ("\"q\"", "'''\"q\"'''"),
        ("\"q'", r#""\"q'""#),
        (" a\\b", r#"" a\\b""#),
        ("one\rtwo", r#""one\rtwo""#),
        ("a'''\nb", r#""a'''\nb""#),
        ("a\u{200d}\u{7f}", r#""a\u200d\u007f""#),
    ] {
        let output = hjson::to_string(&[text]).unwrap();
        assert_eq!(output, format!("[\n  {expected}\n]"));
        assert_eq!(hjson::from_str::<[String; 1]>(&output).unwrap(), [text]);
    }
}

#[test]
fn a_root_string_is_never_a_member_or_a_block() {
    for (text, expected) in [("a:b", r#""a:b""#), ("a b:c", "a b:c"), ("a\nb", r#""a\nb""#)] {
        assert_eq!(hjson::to_string(text).unwrap(), expected);
    }
}

#[test]
fn a_key_has_quotes_if_it_needs_them() {
    let options = Options::new().emit_root_braces(false);
    for key in ["#k", "a:b", "a b", "", "a//b", "o'k", "\u{1}"] {
        let expected = format!("{}: 1", usher_json::to_string(key).unwrap());
        assert_eq!(written(&BTreeMap::from([(key, 1)]), &options), expected);
    }
    assert_eq!(written(&BTreeMap::from([("é/1\\", 1)]), &options), "é/1\\: 1");
}

#[test]
fn floats_take_the_ecma_form() {
    for (float, expected) in [
        (1.0, "1"),
        (1e6, "1000000"),
        (1e21, "1e+21"),
        (1e-7, "1e-7"),
        (-0.0, "0"),
        (f64::NAN, "null"),
    ] {
        assert_eq!(hjson::to_string(&float).unwrap(), expected);
    }
    assert_eq!(written(&-0.0, &Options::new().allow_minus_zero(true)), "-0");
}

#[test]
fn each_option_changes_the_layout() {
    let value = json(r#"{"b":["1"],"a":"x\ny"}"#);
    let new = Options::new;
    for (options, expected) in [
        (new(), "{\n  a:\n    '''\n    x\n    y\n    '''\n  b:\n  [\n    \"1\"\n  ]\n}"),
        (
            new().emit_root_braces(false).braces_same_line(true).sort_keys(false).indent_by("\t"),
            "b: [\n\t\"1\"\n]\na:\n\t'''\n\tx\n\ty\n\t'''",
        ),
        (
            new().emit_root_braces(false).base_indentation(" ").indent_by("").eol("\r\n"),
            " a:\r\n '''\r\n x\r\n y\r\n '''\r\n b:\r\n [\r\n \"1\"\r\n ]",
        ),
    ] {
        assert_eq!(written(&value, &options), expected);
    }
    assert_eq!(written(&"a", &new().quote_always(true)), "\"a\"");
    assert_eq!(written(&"1", &new().quote_ambiguous_strings(false)), "1");
    assert_eq!(written(&json("{}"), &new().emit_root_braces(false)), "{}");
    assert!(hjson::to_string_with_options(&value, &new().eol(" ")).is_err());
}

#[test]
fn a_map_with_list_keys_is_an_error_or_null() {
    #[derive(Serialize)]
    struct Holder {
        z: BTreeMap<Vec<u8>, u8>,
        a: u8,
    }
    let holder = Holder { z: BTreeMap::from([(vec![1], 1)]), a: 1 };
    let error = hjson::to_string(&holder).unwrap_err();
    assert_eq!((error.kind(), error.pointer()), (ErrorKind::KeyNotString, "/z".into()));
    assert_eq!(written(&holder, &Options::new().unknown_as_null(true)), "{\n  z: null\n  a: 1\n}");
}

#[test]
fn a_writer_gets_the_same_text_as_memory() {
    let map: BTreeMap<u32, Vec<u32>> = (0..5000).map(|n| (n, vec![n; 3])).collect();
    let value = [&map, &map];
    for options in [Options::new(), Options::new().sort_keys(false)] {
        let mut out = Vec::new();
        hjson::to_writer_with_options(&mut out, &value, &options).unwrap();
        assert!(out == hjson::to_vec_with_options(&value, &options).unwrap());
    }
}
