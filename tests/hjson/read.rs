//! The grammar, and the encodings that files come in.

use crate::json;
use serde::de::IgnoredAny;
use usher_json::value::RawValue;
use usher_json::{Value, hjson};

/// Reads as a `Value`, as raw JSON, and as nothing.
#[track_caller]
fn assert_reads(rows: &[(&str, &str)]) {
    for &(text, expected) in rows {
        let read: Value = hjson::from_str(text).unwrap_or_else(|error| panic!("{text:?}: {error}"));
        assert_eq!(read, json(expected), "{text:?}");
        assert_eq!(json(hjson::from_str::<Box<RawValue>>(text).unwrap().get()), read, "{text:?}");
        hjson::from_str::<IgnoredAny>(text).unwrap();
    }
}

#[test]
fn a_root_is_an_object_if_it_is_empty_or_begins_with_a_key() {
    assert_reads(&[
        ("", "{}"),
        (" # only a comment", "{}"),
        ("7", "7"),
        ("7 # note: seven", "7"),
        ("k: 2", r#"{"k":2}"#),
        ("null: 2", r#"{"null":2}"#),
        ("7: 2", r#"{"7":2}"#),
        ("'a\\'b' /* c */ : 2", r#"{"a'b":2}"#),
        ("\"a:b\"", r#""a:b""#),
        ("two words: text", r#""two words: text""#),
        ("{v: [\n]}", r#"{"v":[]}"#),
        ("a: 1\n# last line, no line break", r#"{"a":1}"#),
    ]);
}

#[test]
fn a_quoteless_value_is_a_string_unless_it_is_one_word() {
    assert_reads(&[
        ("a: 0x1F\nb: 3 cats\nc: 3 # note", r#"{"a":"0x1F","b":"3 cats","c":3}"#),
        ("a: 01\nb: 1.\nc: -\nd: 1e", r#"{"a":"01","b":"1.","c":"-","d":"1e"}"#),
        (
            "a: nullable\nb: true story\nc: false, d: 1",
            r#"{"a":"nullable","b":"true story","c":false,"d":1}"#,
        ),
        ("a: x, y # z \t\nb: 1/2\nc: 1//2", r#"{"a":"x, y # z","b":"1/2","c":1}"#),
        ("a: /usr/bin\nb:\n  \\d+ \"q\"", r#"{"a":"/usr/bin","b":"\\d+ \"q\""}"#),
        ("[1, 2,\n3\n,4,]", "[1,2,3,4]"),
    ]);
}

#[test]
fn quotes_take_escapes() {
    assert_reads(&[
        (r#"['a"b', 'a\'b', "a\'b", '', '\ud83d\ude00']"#, r#"["a\"b","a'b","a'b","","😀"]"#),
        ("\"a\tb\"", r#""a\tb""#),
    ]);
}

#[test]
fn a_block_loses_the_indentation_of_its_fence() {
    assert_reads(&[
        ("a:\n  '''\n  one\n    two\n\n three\n  '''", r#"{"a":"one\n  two\n\nthree"}"#),
        ("a:\r\n  '''  \r\n  one\r\n\r\n  '''\r\n", r#"{"a":"one\n"}"#),
        ("é: '''one\n    two'''", r#"{"é":"one\n two"}"#),
        ("\u{feff}'''\n one\n'''", r#"" one""#),
        ("[''' a\\n ''', '''''', '''\n''', '''\n\n\n''']", r#"["a\\n ","","","\n"]"#),
    ]);
}

#[test]
fn files_as_people_save_them_give_the_same_value() {
    let text = "# é\na: one\nb:\n  '''\n  x\n  y\n  '''\n";
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let marked = format!("\u{feff}{text}");
    let files: [Vec<u8>; 7] = [
        text.replace('\n', "\r").into(),
        marked.clone().into(),
        text.replace('\n', "\r\n").into(),
        text.trim_end().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
    ];
    for file in files {
        let read: Value = hjson::from_reader(&file[..]).unwrap();
        assert_eq!(read, json(r#"{"a":"one","b":"x\ny"}"#), "{file:?}");
    }
}

#[test]
fn comments_are_told_from_strings_that_look_like_them() {
    for (text, expected) in [
        ("a: 1 # c", true),
        ("/* c */ 1", true),
        ("{\"a\" // c\n: 1}", true),
        ("[]\n# c", true),
        ("a # c", false),
        ("a: b // c", false),
        ("a: '''\n# c\n'''", false),
        ("[\"/* c */\"]", false),
    ] {
        assert_eq!(hjson::has_comments(text).unwrap(), expected, "{text:?}");
    }
}
