//! An error names the value that is wrong, once, and calls valid JSON valid.

use crate::generate::{External, Side};
use crate::routes::{read, read_with};
use serde::Deserialize;
use serde::de::{DeserializeOwned, Error as _};
use std::collections::BTreeMap;
use std::fmt::Debug;
use usher_json::{Document, Error, ErrorKind, ReadOptions, Value, hjson};

#[derive(Deserialize, Debug)]
#[serde(try_from = "u8")]
struct Even;

impl TryFrom<u8> for Even {
    type Error = &'static str;

    fn try_from(number: u8) -> Result<Self, Self::Error> {
        if number.is_multiple_of(2) { Ok(Self) } else { Err("odd") }
    }
}

#[derive(Deserialize, Debug)]
#[serde(tag = "type")]
enum Tagged {
    Unit,
}

#[derive(Deserialize, Debug, PartialEq)]
struct Field<T> {
    v: T,
}

#[test]
fn a_value_that_its_type_refuses_is_blamed_on_its_own_line() {
    fn check<T: DeserializeOwned + Debug>(text: &str, pointer: &str, shown: &str) {
        for error in [read::<T>(text).unwrap_err(), hjson::from_str::<T>(text).unwrap_err()] {
            assert_eq!((error.line(), error.pointer().as_str()), (3, pointer), "{error}");
            assert!(error.render(text).to_string().ends_with(shown), "{}", error.render(text));
        }
    }

    check::<Vec<Even>>("[\n2,\n3,\n4\n]", "/1", "3 | 3,\n  | ^");
    check::<Vec<Even>>("[\n2,\n3\n]", "/1", "3 | 3\n  | ^");
    check::<BTreeMap<char, Even>>("{\n\"a\":2,\n\"b\":3\n}", "/b", "\n  |     ^");
    let tagged = "[\n{\"type\":\"Unit\"},\n{},\n{\"type\":\"Unit\"}\n]";
    check::<Vec<Tagged>>(tagged, "/1", "3 | {},\n  |  ^");
}

#[test]
fn valid_json_of_the_wrong_shape_is_a_data_error() {
    fn check<T: DeserializeOwned + Debug>(value: &str, kind: ErrorKind, message: &str) {
        let text = format!(r#"{{"v":{value}}}"#);
        let error = read::<Field<T>>(&text).unwrap_err();
        assert!(error.to_string().starts_with(&format!("v: {message} at line 1")), "{error}");
        assert_eq!(error.kind(), kind, "{error}");
        let document = Document::parse(text.as_bytes()).unwrap();
        let others = [
            hjson::from_str::<Field<T>>(&text),
            usher_json::from_value(text.parse().unwrap()),
            Field::deserialize(document.root()),
        ];
        for error in others.map(Result::unwrap_err).into_iter().chain([error]) {
            assert!(error.is_data() && error.pointer() == "/v", "{text}: {error}");
        }
    }

    use ErrorKind::{InvalidLength, InvalidType, InvalidValue, NumberOutOfRange};
    let one_key = "invalid value: map, expected map with a single key";
    check::<Side>("[]", InvalidType, "invalid type: sequence, expected enum Side");
    check::<Side>("1e0", InvalidType, "invalid type: floating point `1.0`, expected enum Side");
    check::<Side>("{}", InvalidValue, one_key);
    check::<External>(r#"{"Unit":null,"b":1}"#, InvalidValue, one_key);
    check::<(u8, u8)>(
        "[1,2,3]",
        InvalidLength,
        "invalid length 3, expected an array of 2 elements",
    );
    check::<[u8; 0]>("[1,[2]]", InvalidLength, "invalid length 2, expected an array of 0 elements");
    check::<Field<u8>>("[1,2]", InvalidLength, "invalid length 2, expected an array of 1 element");
    check::<u128>(r#""5""#, InvalidType, r#"invalid type: string "5", expected u128"#);
    check::<i128>("1.5", InvalidType, "invalid type: floating point `1.5`, expected i128");
    check::<i128>("null", InvalidType, "invalid type: null, expected i128");
    check::<i128>(&"9".repeat(40), NumberOutOfRange, "number out of range, expected i128");
    check::<BTreeMap<u8, u8>>(
        r#"{"x":1}"#,
        InvalidValue,
        r#"invalid value: string "x", expected u8"#,
    );
    let fraction = r#"invalid value: string "1.5", expected i128"#;
    check::<BTreeMap<i128, u8>>(r#"{"1.5":1}"#, InvalidValue, fraction);
}

#[test]
fn an_error_that_passes_through_a_transcoder_has_one_path_and_one_place() {
    let transcode = |text: &str| {
        let mut de = usher_json::Deserializer::from_str(text);
        serde_transcode::transcode(&mut de, &mut usher_json::Serializer::new(Vec::new()))
            .unwrap_err()
    };
    for text in ["[[x", "{\"a\":[1,\n{\"b c\":tru}]}", "[1,[2,", r#"{"a":{"b":"\x"}}"#] {
        let (expected, error) = (read::<Value>(text).unwrap_err(), transcode(text));
        assert_eq!(error.to_string(), expected.to_string());
        assert_eq!((error.line(), error.column()), (expected.line(), expected.column()));

        let mut de = hjson::Deserializer::from_str(text);
        let mut out = usher_json::Serializer::new(Vec::new());
        let error = serde_transcode::transcode(&mut de, &mut out).unwrap_err();
        assert_eq!(error.to_string(), hjson::from_str::<Value>(text).unwrap_err().to_string());
    }
    let mut theirs = serde_json::Deserializer::from_str("[[x");
    let mut out = usher_json::Serializer::new(Vec::new());
    let error = serde_transcode::transcode(&mut theirs, &mut out).unwrap_err();
    assert_eq!(error.to_string(), "[0][0]: expected value at line 1 column 3");
}

#[derive(Debug)]
struct Erased<T>(T);

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Erased<T> {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut erased = <dyn erased_serde::Deserializer>::erase(deserializer);
        T::deserialize(&mut erased as &mut dyn erased_serde::Deserializer)
            .map(Self)
            .map_err(D::Error::custom)
    }
}

#[test]
fn an_error_comes_out_of_erased_serde_as_it_went_in() {
    let describe = |error: Error| crate::routes::describe(&error);
    for text in [r#"{"v":[[2],["x"]]}"#, r#"{"v":[[2],[2,"#, r#"{"v":[[2],[2 2]]}"#] {
        type Plain = Field<Vec<Vec<u8>>>;
        type Hidden = Field<Erased<Vec<Vec<u8>>>>;
        let expected = describe(read::<Plain>(text).unwrap_err());
        assert_eq!(describe(read::<Hidden>(text).unwrap_err()), expected);
    }
    let error = hjson::from_str::<Field<Erased<Vec<u8>>>>("v: [\n1\nx\n]").unwrap_err();
    assert_eq!(
        error.to_string(),
        r#"v[1]: invalid type: string "x", expected u8 at line 3 column 1"#
    );
}

#[test]
fn a_types_own_words_are_kept_and_cannot_move_the_place() {
    #[derive(Deserialize, Debug)]
    #[expect(dead_code, reason = "only its errors are looked at")]
    struct Worded {
        #[serde(default, deserialize_with = "with_context")]
        sizes: Vec<u8>,
        #[serde(default, deserialize_with = "echo")]
        name: (),
    }

    fn with_context<'de, D: serde::Deserializer<'de>>(from: D) -> Result<Vec<u8>, D::Error> {
        Vec::deserialize(from).map_err(|error| D::Error::custom(format_args!("bad size: {error}")))
    }

    fn echo<'de, D: serde::Deserializer<'de>>(from: D) -> Result<(), D::Error> {
        Err(D::Error::custom(String::deserialize(from)?))
    }

    assert_eq!(
        read::<Worded>(r#"{"sizes":[1,null,3]}"#).unwrap_err().to_string(),
        "sizes[1]: bad size: invalid type: null, expected u8 at line 1 column 16"
    );
    let error = read::<Worded>(r#"{"name":"x at line 9 column 9"}"#).unwrap_err();
    assert_eq!(error.to_string(), "name: x at line 9 column 9 at line 1 column 30");
    assert_eq!(error.line(), 1);
}

#[test]
fn a_comment_that_is_cut_short_is_the_end_of_the_input() {
    for text in ["[1, /* x", "[1, /", "[1 /* x *", "{\"a\" /", "/", "1 /*"] {
        assert!(read_with::<Value>(text, &ReadOptions::lenient()).unwrap_err().is_eof(), "{text}");
    }
    assert!(hjson::from_str::<Value>("[1, /* x").unwrap_err().is_eof());
    assert!(read_with::<Value>("[1, /x", &ReadOptions::lenient()).unwrap_err().is_syntax());
    assert!(read::<Value>("[1, /").unwrap_err().is_syntax());
}

#[test]
fn letter_case_is_folded_one_character_for_one() {
    #[derive(Deserialize, Debug, Default, PartialEq)]
    #[serde(default)]
    struct Login {
        admin: u8,
        password: u8,
        maß: u8,
        σοφός: u8,
    }

    let options = ReadOptions::new().case_insensitive(true);
    let unknown = r#"{"admın":1,"admİn":1,"paßword":1,"mass":1}"#;
    assert_eq!(read_with::<Login>(unknown, &options).unwrap(), Login::default());
    let known = r#"{"ADMIN":1,"paſſword":2,"MAẞ":3,"ΣΟΦΌΣ":4}"#;
    let expected = Login { admin: 1, password: 2, maß: 3, σοφός: 4 };
    assert_eq!(read_with::<Login>(known, &options).unwrap(), expected);
}

#[test]
fn gos_rules_hold_in_json_and_hjson() {
    fn check<T: DeserializeOwned + Debug + PartialEq>(text: &[u8], expected: Option<T>) {
        let go = ReadOptions::go();
        assert_eq!(read_with(text, &go).ok(), expected, "{}", text.escape_ascii());
        assert_eq!(hjson::from_slice_with_options(text, &go).ok(), expected);
    }

    check(b"[1]", Some([1, 0, 0]));
    check(b"[ ]", Some([(); 2].map(|()| String::new())));
    check(br#"[1,2,"x",[3]]"#, Some([1, 2]));
    check(b"null", Some([[0_u8; 2]; 2]));
    check(b"[[1],null]", Some(([1, 0], [0.0], None::<u8>, Value::Null, Vec::<u8>::new())));
    check(b"[1,2,x]", None::<[u8; 2]>);
    check(b"[-0]", Some([0_i64]));
    check(b"[-0]", None::<[u8; 1]>);
    check(b"[1e-0]", None::<[i8; 1]>);
    check(b"[1]", None::<Field<u8>>);
    check(b"\"a\xe2\x82x\"", Some("a\u{fffd}\u{fffd}x".to_owned()));
    let document = Document::parse_with_options(b"\"\xe2\x82\"", &ReadOptions::go()).unwrap();
    assert_eq!(document.root().as_str(), Some("\u{fffd}\u{fffd}"));
}
