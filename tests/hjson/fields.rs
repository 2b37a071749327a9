//! Field attributes and modifiers, which work as they do in JSON.

use serde::{Deserialize, Serialize};
use usher_json::hjson::{self, Options};
use usher_json::{Const, Merge, OmitAlways, Usher, constant, json, modifiers};

constant!(Version: &str = "1.10");
modifiers!(wrapped = "wrap");

#[derive(Debug, Default, Deserialize, PartialEq, Serialize)]
struct Inner {
    list: Vec<u8>,
    flag: bool,
}

#[derive(Debug, Default, Deserialize, PartialEq, Serialize)]
struct Post {
    #[serde(default, with = "usher_json::omitempty")]
    extra: Inner,
    #[serde(with = "usher_json::nullempty")]
    note: Inner,
    version: Const<Version>,
    #[serde(with = "usher_json::string")]
    count: u64,
    #[serde(with = "usher_json::bare")]
    price: String,
    #[serde(with = "usher_json::hex")]
    id: [u8; 2],
    #[serde(default)]
    password: OmitAlways<String>,
}

fn post() -> Post {
    Post { count: 5, price: "1.10".into(), id: [0x12, 0x34], ..Post::default() }
}

#[test]
fn attributes_shape_the_text_and_read_it_back() {
    let secret = Post { password: OmitAlways("secret".into()), ..post() };
    let text = hjson::to_string_with_options(&secret, &Options::new().emit_root_braces(false));
    let expected = "note: null\nversion: \"1.10\"\ncount: \"5\"\nprice: 1.10\nid: \"1234\"";
    assert_eq!(text.unwrap(), expected);
    for text in [expected, &expected.replace('"', "")] {
        assert_eq!(hjson::from_str::<Post>(text).unwrap(), post(), "{text}");
    }
}

#[test]
fn attributes_hold_under_flatten_with_sorted_keys() {
    #[derive(Serialize)]
    struct Outer {
        #[serde(flatten)]
        post: Post,
    }
    assert_eq!(
        hjson::to_string(&Outer { post: post() }).unwrap(),
        "{\n  count: \"5\"\n  id: \"1234\"\n  note: null\n  price: 1.10\n  version: \"1.10\"\n}"
    );
}

#[test]
fn a_modifier_gets_and_gives_json() {
    #[derive(Debug, Deserialize, PartialEq, Serialize)]
    struct Titled {
        #[serde(with = "wrapped")]
        title: String,
    }
    let mut usher = Usher::new();
    usher.implant_modifier_pair(
        "wrap",
        |json: &[u8]| Ok([b"[", json, b"]"].concat()),
        |json: &[u8]| Ok(json[1..json.len() - 1].to_vec()),
    );
    let value = Titled { title: "a b".into() };
    let text = usher.scope(|| hjson::to_string(&value)).unwrap();
    assert_eq!(text, "{\n  title:\n  [\n    a b\n  ]\n}");
    assert_eq!(usher.scope(|| hjson::from_str::<Titled>(&text)).unwrap(), value);
}

#[test]
fn merged_objects_are_one_object() {
    let merged = Merge((json!({"a": 1, "b": "x"}), json!({"a": "y z"})));
    assert_eq!(hjson::to_string(&merged).unwrap(), "{\n  a: y z\n  b: x\n}");
}
