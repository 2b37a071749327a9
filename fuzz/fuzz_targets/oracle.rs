//! The same verdict, value, error and output as serde_json, but for the documented differences.

#![no_main]

use std::collections::BTreeMap;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use usher_json::ErrorKind;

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
    if let Ok(theirs) = serde_json::from_slice::<serde_json::Value>(text) {
        let ours: usher_json::Value = usher_json::from_slice(text).unwrap();
        assert_eq!(serde_json::to_string(&ours).unwrap(), theirs.to_string());
    }
});
