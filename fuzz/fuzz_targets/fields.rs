//! A derived type with every field attribute reads back equal, no field can add to its object, and
//! erased-serde changes nothing.

#![no_main]

#[path = "../../macros/tests/attribute/generated.rs"]
mod generated;

use arbitrary::{Arbitrary, Unstructured};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::collections::BTreeMap;
use usher_json::blank_node::Identifier;
use usher_json::{Base64, Bech32, Const, Document, Hex, Map, Merge, Number, OmitAlways, RawValue};
use usher_json::{Escape, Options, ReadOptions, Truncation, Value, hjson};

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
    #[usher(bech32m = "bc")]
    wallet: [u8; 20],
    #[usher(omitempty, hex_prefixed)]
    hash: Vec<u8>,
    #[serde(default, with = "usher_json::omitempty")]
    extra: Extra,
    #[usher(omitempty)]
    more: Extra,
    #[usher(double_option, string)]
    change: Option<Option<i16>>,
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
    #[usher(tag = 0)]
    Plain,
    Signed {
        #[usher(omitempty, hex)]
        signature: Vec<u8>,
        #[usher(string)]
        serial: i128,
    },
}

/// With no `flatten` and no tag, which behind erased-serde go through serde's buffer and its limits.
#[usher_json::usher]
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Unbuffered {
    #[usher(string)]
    count: u64,
    #[usher(omitempty, string)]
    extra: Extra,
    #[usher(nullempty, bare)]
    note: String,
    #[usher(double_option, base64)]
    blob: Option<Option<Vec<u8>>>,
    #[usher(hex)]
    id: [u8; 5],
}

#[derive(Serialize)]
struct Priced<'a> {
    #[serde(with = "usher_json::bare")]
    price: String,
    secret: OmitAlways<&'a str>,
}

/// Is written and read as `T` is, but through trait objects.
struct Erased<T>(T);

impl<T: Serialize> Serialize for Erased<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        erased_serde::serialize(&self.0, serializer)
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Erased<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut erased = <dyn erased_serde::Deserializer>::erase(deserializer);
        erased_serde::deserialize(&mut erased).map(Self).map_err(serde::de::Error::custom)
    }
}

/// What each writer gives, or why it fails.
fn written(value: &impl Serialize) -> ([Result<String, String>; 5], Option<String>) {
    let cutting = Options::go().omit_empty(true).truncate(Truncation::new().all(3));
    let ours = [
        usher_json::to_string(value),
        usher_json::to_string_with_options(value, &cutting),
        usher_json::canonical::to_string(value),
        usher_json::to_value(value).map(|value| value.to_string()),
        hjson::to_string(value),
    ];
    let ours = ours.map(|result| result.map_err(|error| format!("{:?} {error}", error.kind())));
    (ours, serde_json::to_string(value).ok())
}

fn write_erased(value: &impl Serialize) {
    assert_eq!(written(&Erased(value)), written(value));
}

/// Reads `text` by every route, with and without erasure.
fn read_erased<'a, T: Serialize + Deserialize<'a>>(text: &'a str, tree: Option<&'a Value>) {
    fn read<'a, T: Deserialize<'a>>(text: &'a str, tree: Option<&'a Value>) -> [Option<T>; 5] {
        [
            usher_json::from_str(text).ok(),
            usher_json::from_str_with_options(text, &ReadOptions::go().exact_numbers(true)).ok(),
            hjson::from_str(text).ok(),
            tree.and_then(|tree| T::deserialize(tree).ok()),
            serde_json::from_str(text).ok(),
        ]
    }

    let json = |value: &T| usher_json::to_string(value).ok();
    let plain = read::<T>(text, tree);
    for (route, (erased, plain)) in read::<Erased<T>>(text, tree).iter().zip(&plain).enumerate() {
        // Erasure hides that the last route is serde_json, so a type cannot ask it for raw text.
        if route == 4 && (erased.is_none() || std::any::type_name::<T>().contains("RawValue")) {
            continue;
        }
        assert_eq!(erased.as_ref().map(|it| json(&it.0)), plain.as_ref().map(json));
    }
    plain.iter().flatten().take(2).for_each(write_erased);
}

/// Reads `text` as the type that `choice` selects. One type for each input keeps a run fast.
fn erase_one_type(text: &str, choice: usize) {
    let tree = usher_json::from_str::<Value>(text).ok();
    let tree = tree.as_ref();
    match choice % 13 {
        0 => read_erased::<Unbuffered>(text, tree),
        1 => read_erased::<Value>(text, tree),
        2 => read_erased::<Map<String, Value>>(text, tree),
        3 => read_erased::<Number>(text, tree),
        4 => read_erased::<&RawValue>(text, tree),
        5 => read_erased::<Box<RawValue>>(text, tree),
        6 => read_erased::<Hex>(text, tree),
        7 => read_erased::<Base64>(text, tree),
        8 => read_erased::<Bech32>(text, tree),
        9 => read_erased::<Identifier>(text, tree),
        10 => read_erased::<BTreeMap<Hex, OmitAlways<u8>>>(text, tree),
        11 => usher_json::from_str::<Vec<&RawValue>>(text).map(Merge).iter().for_each(write_erased),
        _ => Document::parse(text.as_bytes()).iter().for_each(write_erased),
    }
}

fn round_trip(post: &Post, choice: usize) {
    let json = usher_json::to_string(post).unwrap();
    let options = Options::new().indent(" ").escape(Escape::Ascii).sort_keys(true);
    let options = if choice.is_multiple_of(2) { options } else { Options::go() };
    let read: Post = match choice % 7 {
        0 => return write_erased(post),
        1 => return read_erased::<Post>(&json, None),
        2 => usher_json::from_str(&json).unwrap(),
        3 => usher_json::from_str(&usher_json::to_string_with_options(post, &options).unwrap())
            .unwrap(),
        4 => usher_json::from_value(usher_json::to_value(post).unwrap()).unwrap(),
        5 => hjson::from_str(&hjson::to_string(post).unwrap()).unwrap(),
        _ => serde_json::from_str(&serde_json::to_string(post).unwrap()).unwrap(),
    };
    assert_eq!(&read, post);
}

fn check_bare(content: &str) {
    let priced = Priced { price: content.to_string(), secret: OmitAlways(content) };
    write_erased(&priced);
    match usher_json::to_string(&priced) {
        Ok(json) => {
            let members: BTreeMap<String, serde::de::IgnoredAny> =
                serde_json::from_str(&json).unwrap();
            assert!(members.keys().eq(["price"]) && usher_json::is_valid(content.as_bytes()));
        }
        Err(_) => assert!(
            content.starts_with('\u{feff}') || usher_json::from_str::<Value>(content).is_err()
        ),
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // The length selects one check, so that the bytes can be any seed file.
    let (choice, mut data) = (bytes.len() / 16, Unstructured::new(bytes));
    match bytes.len() % 16 {
        0 => generated::check(&mut |bound| data.choose_index(bound).unwrap_or(0)),
        1..4 => {
            let post =
                usher_json::from_slice(bytes).ok().or_else(|| Post::arbitrary(&mut data).ok());
            // Bech32 has a limit on its length.
            post.iter()
                .filter(|post| post.author.len() < 3000)
                .for_each(|it| round_trip(it, choice + bytes.len()));
        }
        4 | 5 => check_bare(&String::from_utf8_lossy(bytes)),
        _ => erase_one_type(&String::from_utf8_lossy(bytes), bytes.len()),
    }
});
