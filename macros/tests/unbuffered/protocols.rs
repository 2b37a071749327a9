//! Enums with integer, bool, catch-all and default variants, and a check of them against serde_json.
//! The fuzz target `enums` uses this file too.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use std::fmt::Debug;
use usher_json::{Value, usher};

#[usher]
#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "t")]
pub enum Internal {
    #[usher(tag = 1)]
    One {
        n: u32,
    },
    #[usher(tag = true, default)]
    Yes {
        s: Option<String>,
    },
    #[usher(tag = -7)]
    Minus,
    A {
        c: Option<Box<Internal>>,
    },
    #[usher(other)]
    Unknown(Value),
}

#[usher]
#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "t", content = "c")]
pub enum Adjacent {
    #[usher(tag = 1)]
    One {
        n: u32,
    },
    #[usher(tag = false, default)]
    No,
    B(Vec<Internal>),
    #[usher(other)]
    Unknown(Value),
}

/// Checks that what is read from `text` reads back equal, here and in serde_json.
pub fn check(text: &str) {
    // The generator's tags are letters.
    let tags = [("\"D\"", "1"), ("\"E\"", "true"), ("\"F\"", "-7"), ("\"G\"", "false")];
    let text = tags.iter().fold(text.to_owned(), |text, (letter, tag)| text.replace(letter, tag));
    check_type::<Internal>(&text);
    check_type::<Adjacent>(&text);
}

fn check_type<T: Serialize + DeserializeOwned + PartialEq + Debug>(text: &str) {
    let read = usher_json::from_str::<T>(text).ok();
    assert_eq!(usher_json::from_reader(text.as_bytes()).ok(), read, "{text}");
    let Some(read) = read else { return };
    let written = usher_json::to_string(&read).unwrap();
    assert_eq!(usher_json::from_str::<T>(&written).unwrap(), read, "{text}");
    assert_eq!(usher_json::from_value::<T>(usher_json::to_value(&read).unwrap()).unwrap(), read);
    let foreign = serde_json::from_str::<T>(&serde_json::to_string(&read).unwrap()).unwrap();
    assert_eq!(foreign, read, "{text}");
}
