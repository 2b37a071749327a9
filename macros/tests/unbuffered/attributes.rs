//! Every serde attribute, and every way to declare a type, that serde's derive takes.

use crate::read;
use serde::{Deserialize, Deserializer, Serialize};
use std::borrow::Cow;
use std::collections::BTreeMap;
use std::marker::PhantomData;
use usher_json::{from_str, usher};

#[test]
fn every_case_gives_the_names_that_serde_writes() {
    macro_rules! each {
        ($($case:literal)*) => {$({
            #[usher]
            #[derive(Debug, Deserialize, PartialEq, Serialize)]
            #[serde(tag = "tag", rename_all = $case, rename_all_fields = $case)]
            enum Names {
                HTTPServer2Up { r#type: u128, two_words_2: u8, _hidden__x: u8 },
            }

            let names = Names::HTTPServer2Up { r#type: 1, two_words_2: 2, _hidden__x: 3 };
            assert_eq!(read(&serde_json::to_string(&names).unwrap()), Ok(names));
        })*};
    }

    #[allow(non_snake_case)]
    {
        each!("lowercase" "UPPERCASE" "PascalCase" "camelCase" "snake_case" "SCREAMING_SNAKE_CASE");
        each!("kebab-case" "SCREAMING-KEBAB-CASE");
    }
}

#[test]
fn variant_and_field_attributes() {
    fn pair<'de, D: Deserializer<'de>>(from: D) -> Result<(u8, u128), D::Error> {
        u128::deserialize(from).map(|number| (0, number))
    }

    mod doubled {
        pub fn deserialize<'de, D: serde::Deserializer<'de>>(from: D) -> Result<u128, D::Error> {
            <u128 as serde::Deserialize>::deserialize(from).map(|number| number * 2)
        }
    }

    #[usher]
    #[derive(Debug, Deserialize, PartialEq)]
    #[serde(tag = "t", content = "c", rename = "Other", expecting = "an order")]
    #[repr(u8)]
    enum Order {
        #[serde(
            rename(deserialize = "new", serialize = "old"),
            alias = "add",
            rename_all = "UPPERCASE"
        )]
        New {
            #[serde(with = "doubled", alias = "n")]
            count: u128,
            #[serde(default = "Order::seven", rename = "p")]
            price: u8,
            #[serde(skip)]
            note: String,
            #[cfg(any())]
            gone: u8,
            #[cfg_attr(all(), serde(default))]
            #[usher(string)]
            id: u64,
        } = 4,
        #[serde(deserialize_with = "pair")]
        Split {
            low: u8,
            high: u128,
        } = 5,
        Skips(u8, #[serde(skip_deserializing)] u8, u128) = 6,
        Twice(#[serde(with = "doubled")] u128) = 7,
        #[serde(skip)]
        #[allow(dead_code)]
        Never = 8,
        #[serde(other)]
        Unknown = 9,
    }

    impl Order {
        fn seven() -> u8 {
            7
        }
    }

    let new = |count, id| Order::New { count, price: 7, note: String::new(), id };
    let cases = [
        (r#"{"c": {"COUNT": 2, "NOTE": 1, "ID": "5"}, "t": "new"}"#, new(4, 5)),
        (r#"{"c": {"n": 3}, "t": "add"}"#, new(6, 0)),
        (r#"{"c": 9, "t": "Split"}"#, Order::Split { low: 0, high: 9 }),
        (r#"{"c": [1, 2], "t": "Skips"}"#, Order::Skips(1, 0, 2)),
        (r#"{"c": 2, "t": "Twice"}"#, Order::Twice(4)),
        (r#"{"t": "Never"}"#, Order::Unknown),
    ];
    for (json, order) in cases {
        assert_eq!(read(json), Ok(order));
    }
    assert_eq!(read::<Order>(r#"{"t": "new", "c": {}}"#).unwrap_err(), "c: missing field `COUNT`");
    assert_eq!(read::<Order>("[]").unwrap_err(), "missing field `t`");
    assert_eq!(read::<Order>("1").unwrap_err(), "invalid type: integer `1`, expected an order");
}

#[test]
fn generics_lifetimes_and_recursion() {
    trait Kind {
        type Id;
    }

    #[derive(Debug, PartialEq)]
    struct Wide;

    impl Kind for Wide {
        type Id = u128;
    }

    #[usher]
    #[derive(Debug, Deserialize, PartialEq)]
    #[serde(tag = "type")]
    enum Node<'a, 'b: 'a, K: Kind, T = u8, const N: usize = 1>
    where
        Self: Sized,
    {
        Leaf {
            id: K::Id,
            name: &'a str,
            #[serde(borrow)]
            note: Cow<'b, str>,
            kind: Option<PhantomData<K>>,
        },
        #[serde(bound(deserialize = "T: Deserialize<'de> + Default, K::Id: Deserialize<'de>"))]
        Branch {
            #[serde(default)]
            value: T,
            children: Vec<Self>,
        },
        #[serde(bound = "")]
        Again(Box<Self>),
        #[serde(borrow, untagged)]
        Bytes(Cow<'a, [u8]>),
    }

    let json = r#"{"children": [{"id": 1, "name": "a", "note": "b", "type": "Leaf"}, "c"], "type": "Branch"}"#;
    let node: Node<'_, '_, Wide> = from_str(json).unwrap();
    let Node::Branch { value: 0, children } = node else { panic!() };
    assert!(matches!(children[0], Node::Leaf { id: 1, name: "a", note: Cow::Borrowed("b"), .. }));
    assert!(matches!(children[1], Node::Bytes(Cow::Borrowed(b"c"))));

    #[usher]
    #[derive(Deserialize)]
    struct Lasting {
        name: &'static str,
        #[serde(flatten)]
        others: BTreeMap<String, u128>,
    }

    let Lasting { name, others } = from_str(r#"{"a": 1, "name": "x"}"#).unwrap();
    assert_eq!((name, others["a"]), ("x", 1));
}

#[test]
fn a_containers_default() {
    #[usher]
    #[derive(Debug, Deserialize, PartialEq)]
    #[serde(default)]
    struct Config<T> {
        port: u128,
        #[serde(skip)]
        hidden: u8,
        #[serde(flatten)]
        others: BTreeMap<String, T>,
    }

    impl Default for Config<u8> {
        fn default() -> Self {
            Self { port: 80, hidden: 1, others: BTreeMap::new() }
        }
    }

    let config = Config { others: [("a".into(), 2)].into(), ..Config::default() };
    assert_eq!(serde_json::from_str::<Config<u8>>(r#"{"a": 2}"#).unwrap(), config);
    assert_eq!(read(r#"{"a": 2}"#), Ok(config));
}

/// These need only compile, and with no warning.
#[allow(dead_code)]
mod declarations {
    use serde::{Deserialize, Deserializer};
    use usher_json::usher;

    /// A name that generated code might use.
    struct Result;
    struct Option;
    enum Never {}

    #[usher]
    #[cfg_attr(all(), derive(serde::Deserialize, Clone))]
    #[cfg_attr(any(), serde(tag = "type"))]
    #[deprecated]
    enum TaggedElsewhere {
        A(u8),
    }

    #[usher]
    #[derive(::serde::Deserialize, Default)]
    #[serde(untagged, crate = "::serde")]
    #[expect(non_camel_case_types)]
    pub(crate) enum r#with_Self {
        #[default]
        lower,
        #[deprecated]
        Own(#[serde(deserialize_with = "Self::own")] u8),
        Empty(),
        Skipped(#[serde(skip)] u8),
    }

    impl r#with_Self {
        fn own<'de, D: Deserializer<'de>>(from: D) -> std::result::Result<u8, D::Error> {
            u8::deserialize(from)
        }
    }

    #[usher]
    #[derive(Deserialize)]
    #[serde(tag = "type")]
    enum Empty {}

    #[usher]
    #[derive(Deserialize)]
    #[serde(untagged)]
    enum Uninhabited<T> {
        A {
            empty: Empty,
            #[serde(skip)]
            other: std::option::Option<std::marker::PhantomData<T>>,
        },
        B(Empty),
    }

    #[usher]
    #[derive(Deserialize)]
    #[serde(untagged, from = "u8")]
    enum Converted {
        A(u8),
    }

    impl From<u8> for Converted {
        fn from(number: u8) -> Self {
            Self::A(number)
        }
    }

    #[usher]
    #[derive(Deserialize)]
    #[serde(untagged, remote = "Converted")]
    enum Remote {
        A(u8),
    }

    #[usher]
    #[derive(Deserialize)]
    struct Chain {
        #[serde(flatten)]
        next: std::option::Option<Box<Chain>>,
    }

    fn instantiate() {
        let _ = usher_json::from_str::<Chain>;
    }

    #[usher]
    #[derive(Deserialize)]
    #[serde(tag = "type")]
    pub enum Public {
        A {
            #[serde(flatten)]
            inner: Holder,
        },
    }

    #[usher]
    #[derive(Deserialize)]
    pub struct Holder {
        #[serde(flatten, deserialize_with = "Deserialize::deserialize")]
        private: Chain,
    }
}

#[test]
fn a_name_that_needs_an_escape_is_not_matched_by_its_spelling() {
    #[usher]
    #[derive(Debug, Deserialize, PartialEq)]
    #[serde(untagged)]
    enum Odd {
        Named {
            #[serde(rename = "a\\n")]
            field: Option<u8>,
        },
    }

    let field = |json: &str| read(&format!("{json:50}")).map(|Odd::Named { field }| field);
    assert_eq!((field(r#"{"a\n":1}"#), field(r#"{"a\\n":1}"#)), (Ok(None), Ok(Some(1))));
}
