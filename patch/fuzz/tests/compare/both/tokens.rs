//! `RawValue` and `Number` on their way through other formats, under their private names.

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::json::{self, Value, json};

fn by_cbor<T: DeserializeOwned>(value: &(impl Serialize + ?Sized)) -> Result<T, String> {
    let mut cbor = Vec::new();
    ciborium::into_writer(value, &mut cbor).unwrap();
    ciborium::from_reader(&cbor[..]).map_err(|error| error.to_string())
}

fn fields(value: &(impl Serialize + ?Sized)) -> Vec<(String, String)> {
    by_cbor::<std::collections::BTreeMap<_, _>>(value).unwrap().into_iter().collect()
}

#[cfg(feature = "raw_value")]
#[test]
fn a_raw_value_is_a_map_of_one_entry() {
    use json::value::RawValue;
    use serde::Deserialize;
    use serde::de::value::{Error, MapDeserializer};

    const TOKEN: &str = "$serde_json::private::RawValue";
    static NULL: &RawValue = RawValue::NULL;

    let raw: &RawValue = json::from_str("[1, 2]").unwrap();
    assert_eq!(fields(raw), [(TOKEN.into(), "[1, 2]".into())]);
    assert_eq!(by_cbor(&[raw, NULL]), Ok(json!([[1, 2], null])));

    let presented = |key: &'static str, text: &'static str| {
        let map = MapDeserializer::<_, Error>::new([(key, text)].into_iter());
        <Box<RawValue>>::deserialize(map)
            .map_or_else(|error| error.to_string(), |raw| raw.to_string())
    };
    assert_eq!(presented(TOKEN, "[1, 2]"), "[1, 2]");
    assert_eq!(presented(TOKEN, "1,2"), "trailing characters at line 1 column 2");
    assert_eq!(presented(TOKEN, " 1"), "RawValue has leading or trailing whitespace");
    assert_eq!(presented("other", "1"), "unexpected raw value");

    let error = <&RawValue>::deserialize(&Value::Null).unwrap_err();
    assert_eq!(error.to_string(), r#"invalid type: string "null", expected raw value"#);
}

#[cfg(feature = "arbitrary_precision")]
#[test]
fn a_number_is_a_map_of_one_entry() {
    let number: json::Number = "1.10E400".parse().unwrap();
    assert_eq!(number.as_str(), "1.10e+400");
    assert_eq!(fields(&number), [("$serde_json::private::Number".into(), "1.10e+400".into())]);
    assert_eq!(by_cbor(&number), Ok(number.clone()));
    assert_eq!(by_cbor(&[&number]), Ok(json!([Value::Number(number)])));
}
