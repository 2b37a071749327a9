//! Values that can be serialized only once.

use crate::field_with;
use serde::{Serialize, Serializer};
use std::sync::Mutex;
use usher_json::blank_node::Identifier;
use usher_json::{Merge, Options, Truncation, Usher, hjson, to_string, to_string_with_options};

/// Panics the second time.
#[derive(Debug)]
struct Once<T>(Mutex<Option<T>>);

fn once<T>(value: T) -> Once<T> {
    Once(Mutex::new(Some(value)))
}

impl<T: Default> Default for Once<T> {
    fn default() -> Self {
        once(T::default())
    }
}

impl<T: Serialize> Serialize for Once<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let value = self.0.lock().unwrap().take().expect("serialized twice");
        value.serialize(serializer)
    }
}

#[track_caller]
fn gives<T: Serialize>(make: impl Fn() -> T, json: &str) {
    let budget = Options::go().sort_keys(false).truncate(Truncation::new().total_bytes(99));
    assert_eq!(to_string(&make()).unwrap(), json);
    assert_eq!(to_string(&crate::erased::Erased(make())).unwrap(), json);
    assert_eq!(to_string_with_options(&make(), &budget).unwrap(), json);
    assert_eq!(usher_json::to_value(make()).unwrap().to_string(), json);
    let text = hjson::to_string(&make()).unwrap();
    assert_eq!(hjson::from_str::<usher_json::Value>(&text).unwrap().to_string(), json);
    assert_eq!(serde_json::to_string(&make()).unwrap(), json);
}

#[test]
fn every_attribute_serializes_its_value_once() {
    usher_json::modifiers!(same = "same");
    field_with!(Quoted, "usher_json::string");
    #[derive(Serialize)]
    struct Omitted<T: Serialize + Default> {
        #[serde(with = "usher_json::omitempty")]
        a: T,
    }
    field_with!(Bare, "usher_json::bare");
    field_with!(Modified, "same");
    #[derive(Serialize)]
    struct Nulled<T: Serialize + Default>(#[serde(with = "usher_json::nullempty")] T);
    #[derive(Serialize)]
    enum Variant<T> {
        V { v: T },
    }
    #[derive(Serialize)]
    struct Flat<T> {
        #[serde(flatten)]
        inner: T,
    }

    gives(|| Quoted { a: once([1, 2]) }, r#"{"a":"[1,2]"}"#);
    gives(|| Quoted { a: once(1) }, r#"{"a":"1"}"#);
    gives(|| Omitted { a: once([1]) }, r#"{"a":[1]}"#);
    gives(|| Bare { a: once("[1]") }, r#"{"a":[1]}"#);
    gives(|| [Nulled(once(1)), Nulled(once(0))], "[1,null]");
    gives(|| Merge(once([Omitted { a: once(1) }])), r#"{"a":1}"#);
    gives(|| Flat { inner: Variant::V { v: Omitted { a: once(1) } } }, r#"{"V":{"v":{"a":1}}}"#);
    let mut usher = Usher::new();
    usher.implant_modifier("same", |json| Ok(json.into()));
    usher.scope(|| gives(|| Modified { a: once([1]) }, r#"{"a":[1]}"#));
}

#[test]
fn a_key_is_serialized_once_though_it_is_in_an_errors_path() {
    struct Entries<'a>(&'a [(Once<&'static str>, Vec<Identifier>)]);

    impl Serialize for Entries<'_> {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            serializer.collect_map(self.0.iter().map(|(key, value)| (key, value)))
        }
    }

    struct Failing;

    impl Serialize for Failing {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            let entries = [(once("z"), vec![]), (once("a\"b"), vec![Identifier::default()])];
            serializer.collect_seq([Entries(&entries)])
        }
    }

    for result in [
        to_string(&Failing).map(drop),
        usher_json::to_string_pretty(&Failing).map(drop),
        to_string_with_options(&Failing, &Options::go()).map(drop),
        usher_json::to_writer(Vec::new(), &Failing),
        usher_json::to_value(Failing).map(drop),
        hjson::to_string(&Failing).map(drop),
    ] {
        assert_eq!(result.unwrap_err().pointer(), "/0/a\"b/0");
    }
}
