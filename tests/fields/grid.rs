//! Every attribute, in every position, through every format.

use crate::erased::Erased;
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use std::{fmt::Debug, net::IpAddr};
use usher_json::blank_node::Identifier;
use usher_json::{Const, OmitAlways, Options, Truncation, Usher, Value, hjson, json};

usher_json::constant!(Link: &str = "Link");
usher_json::bech32!(short = "a");
usher_json::modifiers!(listed = "list", "string");

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
struct Extra {
    likes: u32,
}

/// Declares a struct, and an enum whose variant has the same fields.
macro_rules! post {
    ($($fields:tt)*) => {
        #[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
        struct Post { $($fields)* }

        #[derive(Debug, PartialEq, Serialize, Deserialize)]
        enum Variant { V { $($fields)* } }
    };
}

post! {
    r#type: Const<Link>,
    #[serde(default, skip_serializing_if = "usher_json::is_empty")] tags: Vec<String>,
    #[serde(default, with = "usher_json::omitempty")] id: Identifier,
    #[serde(default, with = "usher_json::omitempty")] extra: Extra,
    #[serde(with = "usher_json::nullempty")] note: String,
    #[serde(with = "usher_json::string")] count: u64,
    #[serde(with = "usher_json::bare")] price: Option<String>,
    #[serde(with = "usher_json::text")] addr: Option<IpAddr>,
    #[serde(with = "usher_json::hex")] sig: [u8; 2],
    #[serde(with = "usher_json::base64")] blob: Option<Vec<u8>>,
    #[serde(with = "short")] author: Vec<u8>,
    #[serde(with = "listed")] rank: u8,
    #[serde(default)] password: OmitAlways<String>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Flat<T> {
    #[serde(flatten)]
    inner: T,
}

macro_rules! representations {
    ($($name:ident($($option:tt)*))*) => {$(
        #[derive(Debug, PartialEq, Serialize, Deserialize)]
        #[serde($($option)*)]
        enum $name { V(Post) }
    )*};
}

representations!(External() Internal(tag = "t") Adjacent(tag = "t", content = "c") Untagged(untagged));

/// A post, its data in our formats, and its data in others.
fn rows() -> [(Post, Value, Value); 2] {
    let empty = json!({
        "type": "Link", "note": null, "count": "0", "price": null, "addr": null, "sig": "0000",
        "blob": null, "author": "a12uel5l", "rank": "[0]",
    });
    let full = json!({
        "type": "Link", "tags": ["x"], "id": "_:b0", "extra": {"likes": 1}, "note": "n",
        "count": "18446744073709551615", "price": 1.5, "addr": "192.0.2.1",
        "sig": "cafe", "blob": "+/8=", "author": "a12uel5l", "rank": "[7]",
    });
    let (mut foreign_empty, mut foreign_full) = (empty.clone(), full.clone());
    foreign_empty["id"] = Value::Null;
    foreign_empty["extra"] = json!({"likes": 0});
    foreign_empty["password"] = Value::Null;
    foreign_full["password"] = Value::Null;
    let post = usher_json::from_value(full.clone()).unwrap();
    [(Post::default(), empty, foreign_empty), (post, full, foreign_full)]
}

#[track_caller]
fn check<T: Serialize + DeserializeOwned + PartialEq + Debug>(
    value: &T,
    ours: &Value,
    foreign: &Value,
) {
    check_formats(&value, ours, foreign, |read: T| read == *value);
    check_formats(&Erased(value), ours, foreign, |Erased::<T>(read)| read == *value);
}

#[track_caller]
fn check_formats<T: DeserializeOwned>(
    value: &impl Serialize,
    ours: &Value,
    foreign: &Value,
    is_value: impl Fn(T) -> bool,
) {
    let with = |options: Options| usher_json::to_string_with_options(value, &options);
    for text in [
        usher_json::to_string(value),
        usher_json::to_string_pretty(value),
        with(Options::go().indent("\t")),
        with(Options::new().truncate(Truncation::new().all(50).total_bytes(500))),
    ] {
        let text = text.unwrap();
        assert_eq!(&text.parse::<Value>().unwrap(), ours);
        assert!(is_value(usher_json::from_str::<T>(&text).unwrap()));
        assert!(is_value(usher_json::from_reader::<_, T>(text.as_bytes()).unwrap()));
    }
    assert_eq!(&usher_json::to_value(value).unwrap(), ours);
    assert!(is_value(usher_json::from_value::<T>(ours.clone()).unwrap()));

    let text = hjson::to_string(value).unwrap();
    assert_eq!(&hjson::from_str::<Value>(&text).unwrap(), ours);
    assert!(is_value(hjson::from_str::<T>(&text).unwrap()));

    let text = serde_json::to_string(value).unwrap();
    assert_eq!(&text.parse::<Value>().unwrap(), foreign);
    assert!(is_value(serde_json::from_str::<T>(&text).unwrap()));

    let mut cbor = Vec::new();
    ciborium::into_writer(value, &mut cbor).unwrap();
    assert_eq!(&ciborium::from_reader::<Value, _>(&cbor[..]).unwrap(), foreign);
    assert!(is_value(ciborium::from_reader::<T, _>(&cbor[..]).unwrap()));
}

#[test]
fn every_attribute_holds_in_every_position_and_format() {
    let mut usher = Usher::new();
    usher.implant_modifier_pair(
        "list",
        |json| Ok([b"[", json, b"]"].concat()),
        |json| Ok(json[1..json.len() - 1].to_vec()),
    );
    let named = |data: &Value| json!({"V": data});
    let adjacent = |data: &Value| json!({"t": "V", "c": data});
    let tagged = |data: &Value| {
        let mut data = data.clone();
        data["t"] = "V".into();
        data
    };
    usher.scope(|| {
        for (post, ours, foreign) in rows() {
            let variant = || usher_json::from_value::<Variant>(named(&ours)).unwrap();
            check(&post, &ours, &foreign);
            check(&Flat { inner: post.clone() }, &ours, &foreign);
            check(&Untagged::V(post.clone()), &ours, &foreign);
            check(&External::V(post.clone()), &named(&ours), &named(&foreign));
            check(&variant(), &named(&ours), &named(&foreign));
            check(&Flat { inner: variant() }, &named(&ours), &named(&foreign));
            check(&Internal::V(post.clone()), &tagged(&ours), &tagged(&foreign));
            check(&Adjacent::V(post), &adjacent(&ours), &adjacent(&foreign));
        }
    });
}

#[test]
fn a_constant_tells_untagged_variants_apart() {
    usher_json::constant!(Whole: f64 = 2.0);

    #[derive(Debug, PartialEq, Deserialize)]
    #[serde(untagged)]
    enum Kind {
        Link(Const<Link>),
        Whole(Const<Whole>),
    }

    let kinds = usher_json::from_str::<Vec<Kind>>(r#"[2, "Link", 2.0]"#).unwrap();
    let whole = || Kind::Whole(Const::new());
    assert_eq!(kinds, [whole(), Kind::Link(Const::new()), whole()]);
    assert!(usher_json::from_str::<Kind>("3").is_err());
}

#[test]
fn a_buffered_value_loses_its_text_and_its_path() {
    crate::field_with!(Bare, "usher_json::bare");
    crate::field_with!(Quoted, "usher_json::string");

    let flat: Flat<Bare<String>> = usher_json::from_str(r#"{"a": [1.10, 2]}"#).unwrap();
    assert_eq!(flat.inner.a, "[1.1,2]");
    assert!(usher_json::from_str::<Flat<Quoted<u8>>>(r#"{"a":"x"}"#).unwrap_err().path().is_root());
}

#[test]
fn no_field_of_a_typical_event_allocates() {
    #[derive(Default, Serialize)]
    struct Event {
        r#type: Const<Link>,
        #[serde(skip_serializing_if = "usher_json::is_empty")]
        tags: Vec<String>,
        #[serde(with = "usher_json::string")]
        count: u64,
        #[serde(with = "usher_json::string")]
        score: Option<f64>,
        #[serde(with = "usher_json::hex")]
        id: [u8; 32],
    }

    let (event, mut out) =
        (Event { score: Some(0.5), ..Event::default() }, Vec::with_capacity(512));
    let counted =
        allocation_counter::measure(|| usher_json::wire::append(&mut out, &event).unwrap());
    assert_eq!(counted.count_total, 0);
}
