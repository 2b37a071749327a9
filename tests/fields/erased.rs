//! Our types and attributes behind erased-serde, which hides the error type.

use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_test::{Configure, Token, assert_de_tokens, assert_ser_tokens, assert_tokens};
use std::collections::BTreeMap;
use usher_json::blank_node::Identifier;
use usher_json::{Bech32, Document, Hex, Merge, Number, OmitAlways, RawValue, Value};
use usher_json::{Options, ReadOptions, Truncation, hjson, json, to_string};

/// Is written and read as `T` is, but through trait objects.
#[derive(Debug, PartialEq)]
pub struct Erased<T>(pub T);

impl<T: Serialize> Serialize for Erased<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        erased_serde::serialize(&self.0 as &dyn erased_serde::Serialize, serializer)
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Erased<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut erased = <dyn erased_serde::Deserializer>::erase(deserializer);
        erased_serde::deserialize(&mut erased).map(Self).map_err(serde::de::Error::custom)
    }
}

const DIGITS: &str = "[1.10,18446744073709551617]";

fn raw(json: &str) -> Box<RawValue> {
    RawValue::from_string(json.into()).unwrap()
}

/// What each of our writers gives, with all that an error says of itself.
fn written(value: &impl Serialize) -> [String; 7] {
    let with = |options: Options| usher_json::to_string_with_options(value, &options);
    let mut streamed = usher_json::Serializer::pretty(Vec::new());
    let results = [
        to_string(value),
        value.serialize(&mut streamed).map(|()| String::from_utf8(streamed.into_inner()).unwrap()),
        with(Options::go().omit_empty(true)),
        with(Options::new().indent(" ").truncate(Truncation::new().all(2))),
        hjson::to_string(value),
        usher_json::to_value(value).map(|value| value.to_string()),
        usher_json::canonical::to_string(value),
    ];
    results.map(|it| {
        it.unwrap_or_else(|error| format!("{:?} {error} {}", error.kind(), error.redacted()))
    })
}

#[track_caller]
fn is_written_the_same(value: impl Serialize) {
    assert_eq!(written(&Erased(&value)), written(&value));
    assert_eq!(written(&Erased([Erased(&value)])), written(&[&value]));

    #[derive(Serialize)]
    enum Variant<T> {
        V { value: T },
    }
    #[derive(Serialize)]
    struct Buffered<T> {
        #[serde(flatten)]
        variant: Variant<T>,
    }
    let buffered = Buffered { variant: Variant::V { value } };
    assert_eq!(written(&Erased(&buffered)), written(&buffered));
}

#[test]
fn every_type_is_written_as_without_erasure() {
    assert_eq!(to_string(&Erased(raw(DIGITS))).unwrap(), DIGITS);
    for json in [DIGITS, "1.10", r#""1""#, r#"{"b": 1, "a": [ ]}"#, "null", "1e999"] {
        is_written_the_same(raw(json));
    }
    let exact = ReadOptions::new().exact_numbers(true);
    is_written_the_same(usher_json::from_str_with_options::<Value>(DIGITS, &exact).unwrap());
    is_written_the_same(Document::parse(DIGITS.as_bytes()).unwrap());
    is_written_the_same(Number::from(u128::MAX));
    is_written_the_same(BTreeMap::from([(Hex([1; 40]), Hex([2; 40]))]));
    is_written_the_same(BTreeMap::from([("secret", OmitAlways(1))]));
    is_written_the_same(Merge((raw(r#"{"a": 1.10}"#), BTreeMap::from([("b", Hex([3; 40]))]))));
}

#[test]
fn an_error_keeps_its_kind_and_its_redacted_form() {
    crate::field_with!(Bare, "usher_json::bare");
    crate::field_with!(Quoted, "usher_json::string");

    is_written_the_same(Identifier::default());
    is_written_the_same(BTreeMap::from([(Identifier::default(), 1)]));
    is_written_the_same(Bech32::default());
    is_written_the_same(Bare { a: "not JSON" });
    is_written_the_same(Quoted { a: f64::NAN });
    is_written_the_same(Merge([1]));
    assert!(to_string(&Erased(Identifier::default())).unwrap_err().is_empty_value());
}

#[test]
fn text_is_read_as_without_erasure() {
    let Erased(borrowed): Erased<&RawValue> = usher_json::from_str(DIGITS).unwrap();
    assert_eq!(borrowed.get(), DIGITS);
    let Erased(borrowed): Erased<&RawValue> = hjson::from_str(DIGITS).unwrap();
    assert_eq!(borrowed.get(), DIGITS);

    let exact = ReadOptions::new().exact_numbers(true);
    let Erased(value): Erased<Value> = usher_json::from_str_with_options(DIGITS, &exact).unwrap();
    assert_eq!(value.to_string(), DIGITS);
    assert_eq!(Erased::<Value>::deserialize(&value).unwrap().0.to_string(), DIGITS);
    assert_eq!(usher_json::from_value::<Erased<Box<RawValue>>>(value).unwrap().0.get(), DIGITS);

    let document = Document::parse(DIGITS.as_bytes()).unwrap();
    let Erased((_, wide)) = Erased::<(f64, Number)>::deserialize(document.root()).unwrap();
    assert_eq!(wide.as_u128(), Some((1 << 64) + 1));
}

#[test]
fn another_format_sees_plain_data_and_no_marker() {
    let pair = [Token::Seq { len: Some(2) }, Token::F64(1.1), Token::Str("a"), Token::SeqEnd];
    assert_ser_tokens(&Erased(raw(r#"[1.10,"a"]"#)).readable(), &pair);
    assert_ser_tokens(&Erased(raw(r#"[1.10,"a"]"#)).compact(), &pair);
    assert_de_tokens(&Erased(json!([1.1, "a"])).compact(), &pair);
    assert_tokens(&Erased(Hex([1])).compact(), &[Token::Str("01")]);
    assert_ser_tokens(&Erased(OmitAlways(1)).readable(), &[Token::None]);
}

#[test]
fn serde_test_needs_no_configuration_for_our_types() {
    crate::field_with!(Nullable, "usher_json::string");
    #[derive(Serialize)]
    struct Note(#[serde(with = "usher_json::nullempty")] &'static str);

    assert_tokens(&json!(1), &[Token::U64(1)]);
    assert_tokens(&Hex([1]), &[Token::Str("01")]);
    assert_ser_tokens(&Note(""), &[Token::NewtypeStruct { name: "Note" }, Token::None]);
    let open = Token::Struct { name: "Nullable", len: 1 };
    assert_tokens(&Nullable { a: 1 }, &[open, Token::Str("a"), Token::Str("1"), Token::StructEnd]);
}

#[test]
fn another_format_gets_plain_data_inside_one_of_ours() {
    struct Nested;

    impl Serialize for Nested {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            use serde::ser::SerializeMap;
            let mut map = serializer.serialize_map(None)?;
            map.serialize_key("a")?;
            map.serialize_value(&serde_json::to_string(&Erased(Hex([1]))).unwrap())?;
            map.end()
        }
    }

    assert_eq!(to_string(&Erased(Nested)).unwrap(), r#"{"a":"\"01\""}"#);
}
