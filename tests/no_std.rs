//! What differs without the feature `std`. The unit tests and `edit` run without it too.
#![cfg(not(feature = "std"))]

use serde::{Deserialize, Serialize};
use usher_json::{ErrorKind, Map, OmitAlways, Value, from_str, to_string};

usher_json::modifiers!(quoted = "string");
usher_json::modifiers!(masked = "mask");

#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
struct Record {
    #[serde(with = "usher_json::omitempty")]
    note: String,
    #[serde(with = "usher_json::nullempty")]
    tags: Vec<u8>,
    #[serde(with = "usher_json::hex")]
    id: [u8; 2],
    #[serde(with = "quoted")]
    count: u64,
    #[serde(with = "usher_json::bare")]
    price: Option<String>,
    password: OmitAlways<String>,
}

#[test]
fn field_attributes_read_back_what_they_write() {
    let json = r#"{"tags":null,"id":"cafe","count":"7","price":12345678901234567.89}"#;
    let mut record: Record = from_str(json).unwrap();
    assert_eq!((record.id, record.count), ([0xca, 0xfe], 7));
    record.password = OmitAlways("hunter2".into());
    assert_eq!(to_string(&record).unwrap(), json);
}

#[test]
fn a_modifier_that_is_not_built_in_is_an_error() {
    #[derive(Serialize)]
    struct Login(#[serde(with = "masked")] &'static str);

    assert_eq!(to_string(&Login("hunter2")).unwrap_err().kind(), ErrorKind::Modifier);
}

#[test]
fn a_large_map_finds_its_keys_without_a_random_seed() {
    let map = Map::from_iter((0..1000).map(|index| (format!("key{index}"), Value::from(index))));
    let read: Map = from_str(&to_string(&map).unwrap()).unwrap();
    assert!((0..1000).all(|index| read[&format!("key{index}")] == index));
}

#[test]
fn an_error_has_its_path_and_position() {
    let error = from_str::<Record>("{\n\"tags\": [1, -2]}").unwrap_err();
    assert_eq!((error.pointer().as_str(), error.line()), ("/tags/1", 2));
}
