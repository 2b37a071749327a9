//! Random values of types that combine field attributes with defaults that are not empty. The fuzz
//! target `fields` uses this file too.

use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use usher_json::{Const, Options, hjson, usher};

/// Returns a number below its argument.
type Choose<'a> = &'a mut dyn FnMut(usize) -> usize;

pub fn yes() -> bool {
    true
}

fn cleared() -> Option<Option<u8>> {
    Some(None)
}

#[usher]
#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Record {
    #[usher(value = false)]
    constant: Const<bool>,
    #[serde(default = "yes")]
    #[usher(omitempty)]
    verify: bool,
    #[serde(default = "yes")]
    #[usher(omitempty, string)]
    quoted: bool,
    #[usher(omitempty)]
    omitted: Tls,
    #[usher(nullempty)]
    nulled: Tls,
    #[serde(default, with = "usher_json::omitempty")]
    by_module: Tls,
    #[serde(with = "usher_json::nullempty")]
    nulled_by_module: Tls,
    #[usher(omitempty)]
    optional: Option<Vec<u8>>,
    #[usher(nullempty, hex)]
    id: Vec<u8>,
    #[usher(double_option)]
    change: Option<Option<u8>>,
    #[usher(omitempty)]
    limits: Limits,
    #[usher(omitempty)]
    said: Vec<Say>,
    #[serde(flatten)]
    others: BTreeMap<String, u8>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Tls {
    verify: bool,
    name: String,
}

impl Default for Tls {
    fn default() -> Self {
        Self { verify: true, name: String::new() }
    }
}

#[usher]
#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
struct Limits {
    #[usher(omitempty)]
    retries: u8,
    #[usher(nullempty)]
    label: String,
    #[usher(omitempty, base64)]
    key: Vec<u8>,
}

impl Default for Limits {
    fn default() -> Self {
        Self { retries: 1, label: "a".into(), key: vec![0] }
    }
}

#[usher]
#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "t", content = "c")]
enum Say {
    Text(#[usher(omitempty)] String),
    Pair(#[usher(omitempty)] u8, #[usher(nullempty)] u8),
    Nothing,
}

/// Values that some formats cannot carry, and must then refuse.
#[usher]
#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Delicate {
    #[usher(bare)]
    amount: String,
    #[serde(default = "cleared")]
    #[usher(double_option)]
    change: Option<Option<u8>>,
    #[serde(default, with = "usher_json::double_option")]
    by_module: Option<Option<u8>>,
}

fn record(choose: Choose<'_>) -> Record {
    let text = |choose: Choose<'_>| ["", "", "a", "0", "null"][choose(5)].to_owned();
    let bytes = |choose: Choose<'_>| vec![0; choose(2)];
    let tls = |choose: Choose<'_>| Tls { verify: choose(3) == 0, name: text(choose) };
    let say = |choose: Choose<'_>| match choose(3) {
        0 => Say::Text(text(choose)),
        1 => Say::Pair(choose(2) as u8, choose(2) as u8),
        _ => Say::Nothing,
    };
    Record {
        constant: Const::default(),
        verify: choose(2) == 0,
        quoted: choose(2) == 0,
        omitted: tls(choose),
        nulled: tls(choose),
        by_module: tls(choose),
        nulled_by_module: tls(choose),
        optional: (choose(2) == 0).then(|| bytes(choose)),
        id: bytes(choose),
        change: change(choose),
        limits: Limits { retries: choose(2) as u8, label: text(choose), key: bytes(choose) },
        said: (0..choose(3)).map(|_| say(choose)).collect(),
        others: (0..choose(2)).map(|_| ("other".into(), 0)).collect(),
    }
}

fn change(choose: Choose<'_>) -> Option<Option<u8>> {
    [None, Some(None), Some(Some(0))][choose(3)]
}

/// What `value` reads back as through each format, by the format's name.
fn read_back<T: Serialize + for<'de> Deserialize<'de>>(
    value: &T,
) -> [(&'static str, Option<T>); 6] {
    let sorted = Options::new().indent(" ").sort_keys(true);
    let mut cbor = Vec::new();
    let as_cbor = ciborium::into_writer(value, &mut cbor).ok();
    [
        ("JSON", usher_json::to_string(value).and_then(|it| usher_json::from_str(&it)).ok()),
        (
            "sorted",
            usher_json::to_string_with_options(value, &sorted)
                .and_then(|it| usher_json::from_str(&it))
                .ok(),
        ),
        ("Hjson", hjson::to_string(value).and_then(|it| hjson::from_str(&it)).ok()),
        ("Value", usher_json::to_value(value).and_then(usher_json::from_value).ok()),
        ("serde_json", serde_json::to_string(value).and_then(|it| serde_json::from_str(&it)).ok()),
        ("CBOR", as_cbor.and_then(|()| ciborium::from_reader(&cbor[..]).ok())),
    ]
}

/// Checks that a random value reads back equal. Only a `Delicate` may fail instead.
pub fn check(choose: Choose<'_>) {
    let record = record(choose);
    for (format, read) in read_back(&record) {
        assert_eq!(read.as_ref(), Some(&record), "{format}");
    }
    let amounts =
        ["12", "0.25", "12345678901234567.89", "18446744073709551617", "0.1234567890123456789"];
    let amount = amounts[choose(amounts.len())].into();
    let delicate = Delicate { amount, change: change(choose), by_module: change(choose) };
    for (format, read) in read_back(&delicate) {
        assert!(
            read.as_ref().is_none_or(|read| *read == delicate),
            "{format}: {delicate:?} became {read:?}"
        );
    }
}
