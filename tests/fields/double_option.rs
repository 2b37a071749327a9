//! `double_option`.

use crate::erased::Erased;
use serde::{Deserialize, Serialize};
use usher_json::{Options, ReadOptions, Value, hjson};

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Change {
    #[serde(default, with = "usher_json::double_option")]
    age: Option<Option<u8>>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Flat {
    #[serde(flatten)]
    change: Change,
}

#[test]
fn absent_null_and_a_value_stay_apart() {
    for (age, json) in
        [(None, "{}"), (Some(None), r#"{"age":null}"#), (Some(Some(0)), r#"{"age":0}"#)]
    {
        let change = Change { age };
        let omitting = Options::new().omit_empty(true);
        assert_eq!(usher_json::to_string_with_options(&change, &omitting).unwrap(), json);
        assert_eq!(usher_json::to_string(&Erased(&change)).unwrap(), json);
        assert_eq!(usher_json::to_value(&change).unwrap().to_string(), json);
        assert_eq!(change, usher_json::from_str_with_options(json, &ReadOptions::go()).unwrap());
        assert_eq!(change, usher_json::from_value(json.parse::<Value>().unwrap()).unwrap());
        assert_eq!(change, hjson::from_str(&hjson::to_string(&change).unwrap()).unwrap());
        assert_eq!(change, serde_json::from_str(json).unwrap());
        assert_eq!(Flat { change }, usher_json::from_str(json).unwrap());
    }
}

#[test]
fn another_format_never_gets_null_for_a_missing_field() {
    let messages = [
        serde_json::to_string(&Change { age: None }).unwrap_err().to_string(),
        serde_json::to_string(&Flat { change: Change { age: None } }).unwrap_err().to_string(),
        ciborium::into_writer(&Change { age: None }, Vec::new()).unwrap_err().to_string(),
    ];
    assert!(messages.iter().all(|message| message.contains("skip_serializing_if")), "{messages:?}");
    assert_eq!(serde_json::to_string(&Change { age: Some(None) }).unwrap(), r#"{"age":null}"#);
}
