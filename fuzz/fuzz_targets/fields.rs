//! A derived type with every field attribute reads back equal, and no field can add to its object.

#![no_main]

use arbitrary::{Arbitrary, Unstructured};
use serde::{Deserialize, Serialize};
use usher_json::{Const, Escape, OmitAlways, Options, Value, hjson};

#[usher_json::usher]
#[derive(Arbitrary, Serialize, Deserialize, PartialEq, Debug)]
struct Post {
    #[usher(value = "Note")]
    #[arbitrary(default)]
    r#type: Const<String>,
    #[usher(omitempty)]
    tags: Vec<String>,
    #[usher(omitempty, string)]
    count: u64,
    #[usher(string)]
    quoted: Option<(String, i8)>,
    #[usher(nullempty)]
    note: String,
    #[usher(text)]
    address: std::net::IpAddr,
    #[usher(hex)]
    id: [u8; 5],
    #[usher(base64)]
    blob: Option<Vec<u8>>,
    #[usher(bech32 = "npub")]
    author: Vec<u8>,
    #[serde(default, with = "usher_json::omitempty")]
    extra: Extra,
    #[serde(flatten)]
    kind: Kind,
}

#[derive(Arbitrary, Serialize, Deserialize, PartialEq, Debug, Default)]
struct Extra {
    flag: bool,
    size: Option<u8>,
    name: String,
}

#[usher_json::usher]
#[derive(Arbitrary, Serialize, Deserialize, PartialEq, Debug)]
#[serde(tag = "kind")]
enum Kind {
    Plain,
    Signed {
        #[usher(omitempty, hex)]
        signature: Vec<u8>,
        #[usher(string)]
        serial: i128,
    },
}

#[derive(Serialize)]
struct Priced<'a> {
    #[serde(with = "usher_json::bare")]
    price: String,
    secret: OmitAlways<&'a str>,
}

fn round_trip(post: &Post) {
    let options = Options::new().indent(" ").escape(Escape::Ascii).sort_keys(true);
    let json = usher_json::to_string(post).unwrap();
    for text in [&json, &usher_json::to_string_with_options(post, &options).unwrap()] {
        assert_eq!(&usher_json::from_str::<Post>(text).unwrap(), post);
    }
    assert_eq!(&usher_json::from_value::<Post>(usher_json::to_value(post).unwrap()).unwrap(), post);
    assert_eq!(&hjson::from_str::<Post>(&hjson::to_string(post).unwrap()).unwrap(), post);
    assert_eq!(&serde_json::from_str::<Post>(&serde_json::to_string(post).unwrap()).unwrap(), post);
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let posts =
        [usher_json::from_slice(bytes).ok(), Post::arbitrary(&mut Unstructured::new(bytes)).ok()];
    // Bech32 has a limit on its length.
    posts.iter().flatten().filter(|post| post.author.len() < 3000).for_each(round_trip);

    let content = String::from_utf8_lossy(bytes);
    match usher_json::to_string(&Priced {
        price: content.to_string(),
        secret: OmitAlways(&content),
    }) {
        Ok(json) => {
            let members: std::collections::BTreeMap<String, serde::de::IgnoredAny> =
                serde_json::from_str(&json).unwrap();
            assert!(members.keys().eq(["price"]) && usher_json::is_valid(content.as_bytes()));
        }
        Err(_) => assert!(
            content.starts_with('\u{feff}') || usher_json::from_str::<Value>(&content).is_err()
        ),
    }
});
