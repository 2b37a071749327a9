//! The same verdict, value, error and output as serde_json, but for the documented differences;
//! and for a type that swallows errors, what serde_json gives it from a tree.

#![no_main]

use std::collections::BTreeMap;

use serde::de::{DeserializeOwned, IgnoredAny};
use serde::{Deserialize, Deserializer, Serialize};
use usher_json::{ErrorKind, ReadOptions};
use usher_json_fuzz::{Pieces, choices};

#[derive(Serialize, Deserialize, Default)]
#[serde(default)]
struct Record {
    id: u64,
    offset: i32,
    ratio: f32,
    name: String,
    a_field_with_a_rather_long_name_of_forty: Option<bool>,
    pair: (u8, char),
    items: Vec<Item>,
    sizes: BTreeMap<String, f64>,
}

#[derive(Serialize, Deserialize)]
enum Item {
    Unit,
    Number(i64),
    Tuple(u8, Option<String>),
    Nested { record: Record },
}

/// `None` for a value that is no `T`.
#[derive(Serialize, Default)]
struct Lenient<T>(Option<T>);

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Lenient<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(Self(T::deserialize(deserializer).ok()))
    }
}

#[derive(Serialize, Deserialize, Default)]
#[serde(default)]
struct Forgiving {
    id: Lenient<u8>,
    name: Lenient<Option<bool>>,
    pair: Lenient<(u8, Lenient<[i8; 1]>)>,
    items: Lenient<Vec<Lenient<Choice>>>,
    sizes: Lenient<BTreeMap<String, Lenient<Vec<u8>>>>,
    record: Option<Box<Forgiving>>,
}

#[derive(Serialize, Deserialize)]
enum Choice {
    Unit,
    Number(Lenient<i8>),
    Tuple(u8, Option<u8>),
    Nested(Forgiving),
}

fn compare_swallowing(text: &[u8]) {
    let shown = |read: Lenient<Forgiving>| serde_json::to_string(&read).unwrap();
    let ours = usher_json::from_slice(text).map(shown).map_err(|error| error.to_string());
    if !matches!(text, [0xfe..=0xff | 0, ..] | [_, 0, ..]) {
        let options = ReadOptions::new().read_ahead(choices(text) & 1 == 0);
        let read = usher_json::from_reader_with_options(Pieces(text, 3), &options);
        assert_eq!(read.map(shown).map_err(|error| error.to_string()), ours);
    }
    assert!(ours.is_err() || usher_json::is_valid(text), "bad syntax was swallowed");
    // A tree has lost all but the last of a key that is repeated.
    let unique = ReadOptions::new().deny_duplicate_keys(true);
    if usher_json::from_slice_with_options::<IgnoredAny>(text, &unique).is_ok()
        && let Ok(tree) = serde_json::from_slice::<serde_json::Value>(text)
    {
        let expected = shown(Lenient::deserialize(tree).unwrap());
        assert_eq!(ours.unwrap(), expected);
        assert_eq!(shown(usher_json::hjson::from_slice(text).unwrap()), expected);
    }
}

fn compare<T: DeserializeOwned + Serialize>(text: &[u8], is_untyped: bool) {
    match (usher_json::from_slice::<T>(text), serde_json::from_slice::<T>(text)) {
        (Ok(ours), Ok(theirs)) => {
            assert_eq!(
                usher_json::to_string(&ours).unwrap(),
                serde_json::to_string(&theirs).unwrap()
            );
            assert_eq!(
                usher_json::to_vec_pretty(&ours).unwrap(),
                serde_json::to_vec_pretty(&theirs).unwrap()
            );
        }
        (Ok(_), Err(theirs)) => {
            assert!(theirs.to_string().starts_with("recursion limit"), "{theirs}")
        }
        // Only we check the depth and the encoding of ignored fields.
        (Err(ours), Ok(_)) => {
            assert!(
                !is_untyped && matches!(ours.kind(), ErrorKind::Encoding | ErrorKind::DepthLimit),
                "{ours}"
            );
        }
        (Err(ours), Err(theirs)) => {
            assert!(ours.kind() != ErrorKind::Syntax || !usher_json::is_valid(text), "{ours}");
            let differs = matches!(ours.kind(), ErrorKind::Encoding | ErrorKind::NumberOutOfRange);
            if is_untyped && !differs && !theirs.to_string().starts_with("recursion limit") {
                assert_eq!(ours.to_string(), theirs.to_string());
            }
        }
    }
}

libfuzzer_sys::fuzz_target!(|text: &[u8]| {
    // With a marker of its own as a key, serde_json's `Value` is no longer plain data.
    if text.starts_with("\u{feff}".as_bytes()) || text.windows(9).any(|word| word == b"::private") {
        return;
    }
    compare::<serde_json::Value>(text, true);
    compare::<Record>(text, false);
    compare_swallowing(text);
    if let Ok(theirs) = serde_json::from_slice::<serde_json::Value>(text) {
        let ours: usher_json::Value = usher_json::from_slice(text).unwrap();
        // serde_json rounds a long integer. We keep its digits, or refuse if 128 bits cannot hold them.
        match serde_json::to_string(&ours) {
            Ok(written) => {
                let rounded: serde_json::Value = serde_json::from_str(&written).unwrap();
                assert_eq!(rounded.to_string(), theirs.to_string());
            }
            Err(_) => assert!(text.windows(39).any(|run| run.iter().all(u8::is_ascii_digit))),
        }
    }
});
