//! `#[usher(tag = ...)]`, `other` and `default`, and content that has its enum's tag.

use crate::pairs::Generator;
use crate::protocols::{self, Adjacent, Internal};
use crate::read;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use std::fmt::Debug;
use usher_json::{Const, RawValue, from_str, json, to_string, usher};

/// Checks that `text` reads as `value`, in our readers and in serde_json.
#[track_caller]
fn reads<T: DeserializeOwned + PartialEq + Debug>(text: &str, value: &T) {
    assert_eq!(&read::<T>(text).unwrap(), value);
    assert_eq!(&serde_json::from_str::<T>(text).unwrap(), value);
}

#[track_caller]
fn round_trips<T: Serialize + DeserializeOwned + PartialEq + Debug>(text: &str, value: &T) {
    reads(text, value);
    assert_eq!(to_string(value).unwrap(), text);
    assert_eq!(serde_json::to_string(value).unwrap(), text);
    let mut cbor = Vec::new();
    ciborium::into_writer(value, &mut cbor).unwrap();
    assert_eq!(&ciborium::from_reader::<T, _>(&cbor[..]).unwrap(), value);
}

/// Returns our error, and checks that serde_json fails too.
#[track_caller]
fn refused<T: DeserializeOwned + Debug>(text: &str) -> String {
    serde_json::from_str::<T>(text).unwrap_err();
    read::<T>(text).unwrap_err()
}

#[test]
fn integer_bool_and_string_tags_mix() {
    round_trips(r#"{"t":1,"n":5}"#, &Internal::One { n: 5 });
    round_trips(r#"{"t":true,"s":null}"#, &Internal::Yes { s: None });
    round_trips(r#"{"t":"A","c":{"t":-7}}"#, &Internal::A { c: Some(Internal::Minus.into()) });
    round_trips(r#"{"t":1,"c":{"n":5}}"#, &Adjacent::One { n: 5 });
    round_trips(r#"{"t":false}"#, &Adjacent::No);
    reads(r#"{"n": 5, "t" : 1 }"#, &Internal::One { n: 5 });
    reads(r#"{"c": {"n": 5}, "t": 1}"#, &Adjacent::One { n: 5 });
}

#[test]
fn other_gets_the_whole_object_of_an_unknown_tag() {
    for tag in [json!(2), json!(0), json!("One"), json!("1"), json!("Unknown"), json!(1.5)] {
        let object = json!({"c": [1], "t": tag});
        round_trips(&object.to_string(), &Internal::Unknown(object.clone()));
        round_trips(&object.to_string(), &Adjacent::Unknown(object));
    }

    #[usher]
    #[derive(Serialize, Deserialize)]
    #[serde(tag = "t")]
    enum Raw {
        Known,
        #[usher(other)]
        Unknown(Box<RawValue>),
    }
    let text = r#"{"price": 1.10, "t": "new"}"#;
    assert_eq!(to_string(&from_str::<Raw>(text).unwrap()).unwrap(), text);
    assert!(from_str::<Raw>("{}").is_err(), "a missing tag is not an unknown one");
}

#[test]
fn bad_content_or_a_repeated_tag_never_goes_to_other() {
    assert!(refused::<Vec<Internal>>(r#"[{"t":1,"n":"x"}]"#).starts_with("[0].n: invalid type"));
    assert!(refused::<Adjacent>(r#"{"t":1,"c":{}}"#).contains("missing field `n`"));
    for text in [r#"{"t":1,"n":5,"t":1}"#, r#"{"t":2,"t":1,"n":5}"#] {
        assert!(
            from_str::<Internal>(text).unwrap_err().to_string().contains("duplicate field `t`")
        );
        assert!(serde_json::from_str::<Internal>(text).is_err());
    }
    assert!(from_str::<Adjacent>(r#"{"c":1,"t":2,"z":1,"t":1}"#).is_err());
}

#[test]
fn other_takes_any_key_under_deny_unknown_fields() {
    let (text, strict) = (r#"{"a":1,"c":2,"t":99,"z":3}"#, usher_json::ReadOptions::strict());
    let object: usher_json::Value = from_str(text).unwrap();
    let internal = usher_json::from_str_with_options::<Internal>(text, &strict);
    assert_eq!(internal.unwrap(), Internal::Unknown(object.clone()));
    let adjacent = |text| usher_json::from_str_with_options::<Adjacent>(text, &strict);
    assert_eq!(adjacent(text).unwrap(), Adjacent::Unknown(object));
    assert!(adjacent(r#"{"a":1,"t":false}"#).is_err());
}

#[test]
fn default_is_for_a_missing_tag_only() {
    reads(r#"{"s":"x"}"#, &Internal::Yes { s: Some("x".into()) });
    reads("{}", &Adjacent::No);

    #[usher]
    #[derive(Debug, Deserialize)]
    #[serde(tag = "op")]
    enum Closed {
        #[usher(tag = 10, default)]
        Hello,
    }
    for tag in ["0", "11", r#""Hello""#, r#""10""#, "true", "null"] {
        let error = refused::<Vec<Closed>>(&format!(r#"[{{"op":{tag}}}]"#));
        assert!(error.starts_with("[0].op: "), "{error}");
    }
}

#[test]
fn content_may_have_the_tag_of_its_enum() {
    #[usher]
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    struct Link {
        href: String,
        #[usher(value = "Link")]
        r#type: Const<String>,
    }
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    struct Named {
        r#type: String,
    }
    #[usher]
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    #[serde(tag = "type")]
    enum Object {
        Link(Link),
        Named(Named),
    }

    let link = Object::Link(Link { href: "a".into(), r#type: Const::new() });
    assert_eq!(to_string(&link).unwrap(), r#"{"type":"Link","href":"a"}"#);
    assert_eq!(read::<Object>(r#"{"type":"Link","href":"a"}"#).unwrap(), link);
    assert_eq!(read::<Object>(r#"{"href":"a","type":"Link"}"#).unwrap(), link);
    let named = |name: &str| Object::Named(Named { r#type: name.into() });
    assert_eq!(read::<Object>(r#"{"type":"Named"}"#).unwrap(), named("Named"));
    assert_eq!(to_string(&named("Named")).unwrap(), r#"{"type":"Named"}"#);
    assert!(to_string(&named("Link")).is_err());
}

#[test]
fn random_objects_read_back_equal() {
    let mut rng = fastrand::Rng::with_seed(22);
    for _ in 0..3000 {
        let mut generator = Generator { choose: |bound| rng.usize(..bound), text: String::new() };
        generator.value(4);
        protocols::check(&generator.text);
    }
}
