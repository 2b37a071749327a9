//! Input, types and adapters that imitate our markers, and the calls that other crates see.

use serde::de::value::{EnumAccessDeserializer, MapAccessDeserializer, MapDeserializer};
use serde::de::{self, Deserialize, Deserializer, EnumAccess};
use serde::{Serialize, Serializer};
use usher_json::{Document, Error, Merge, Number, RawValue, Value, hjson, json};

const INJECTION: &str = r#"1,"admin":true"#;

/// Reads an object as an enum, and gives that enum to `T`.
struct ByEnum<T>(std::marker::PhantomData<T>);

impl<'de, T: Deserialize<'de>> de::Visitor<'de> for ByEnum<T> {
    type Value = T;

    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("an enum")
    }

    fn visit_enum<A: EnumAccess<'de>>(self, access: A) -> Result<T, A::Error> {
        T::deserialize(EnumAccessDeserializer::new(access))
    }
}

fn by_enum<'de, T: Deserialize<'de>, D: Deserializer<'de>>(from: D) -> Option<T> {
    from.deserialize_enum("", &[], ByEnum(std::marker::PhantomData)).ok()
}

#[test]
fn no_input_passes_for_raw_text() {
    fn refuses<T: de::DeserializeOwned>(name: &str, content: &str) {
        let value = json!({name: content});
        let text = value.to_string();
        assert!(by_enum::<T, _>(&mut usher_json::Deserializer::from_str(&text)).is_none());
        assert!(by_enum::<T, _>(&mut hjson::Deserializer::from_str(&text)).is_none());
        assert!(by_enum::<T, _>(Document::parse(text.as_bytes()).unwrap().root()).is_none());
        assert!(by_enum::<T, _>(&value).is_none());
        let entries = MapDeserializer::<_, Error>::new([(name, content)].into_iter());
        assert!(by_enum::<T, _>(MapAccessDeserializer::new(entries)).is_none());
    }

    for name in ["$usher::Raw", "$usher::Number", "passthrough"] {
        for content in [INJECTION, "1"] {
            refuses::<Value>(name, content);
            refuses::<Number>(name, content);
            refuses::<Box<RawValue>>(name, content);
        }
    }
}

#[test]
fn text_under_a_markers_name_is_checked() {
    struct Impostor(&'static str, &'static str);

    impl Serialize for Impostor {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            serializer.serialize_newtype_struct(self.0, &Some(self.1))
        }
    }

    for name in ["$usher::Raw", "$usher::Number"] {
        for text in [INJECTION, "", "[", "1]", "\"a"] {
            let impostor = std::collections::BTreeMap::from([("a", Impostor(name, text))]);
            assert!(usher_json::to_string(&impostor).is_err());
            assert!(usher_json::to_string(&Merge([&impostor])).is_err());
            assert!(usher_json::to_value(&impostor).is_err());
            assert!(hjson::to_string(&impostor).is_err());
        }
    }
    let quoted = usher_json::to_string(&Impostor("$usher::Hex", "\",1")).unwrap();
    assert_eq!(quoted, r#""\",1""#);
}

#[test]
fn schemars_finds_the_properties_that_it_finds_in_serde_jsons_value() {
    let text = r#"{"id":1,"tags":[{"name":"a"}],"ratio":-0.5,"note":null}"#;
    let expected = schemars::schema_for_value!(text.parse::<serde_json::Value>().unwrap());
    assert!(expected.get("properties").is_some());
    let value: Value = text.parse().unwrap();
    assert_eq!(schemars::schema_for_value!(value), expected);
    assert_eq!(schemars::schema_for_value!(value.as_object().unwrap()), expected);
    assert_eq!(schemars::schema_for_value!(Document::parse(text.as_bytes()).unwrap()), expected);
    assert_eq!(schemars::schema_for_value!(crate::raw::raw(text)), expected);
    assert_eq!(schemars::schema_for_value!(Merge([&value])), expected);
}
