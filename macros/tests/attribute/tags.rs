//! Each tag, alone and with others.

use crate::round_trip;
use serde::{Deserialize, Serialize, Serializer};
use std::cell::Cell;
use usher_json::blank_node::Identifier;
use usher_json::{Const, Error, IsEmpty, Usher, Value, json, to_string, usher};

#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
struct Size {
    width: u32,
}

#[test]
fn values_are_written_and_checked() {
    const NAME: &str = "n";

    #[usher]
    #[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
    struct Fixed {
        #[usher(value = "Link")]
        r#type: Const<String>,
        #[usher(value = NAME)]
        a: Const<&'static str>,
        #[usher(value = -3)]
        b: Const<i8>,
        #[usher(value = 1.5)]
        c: Const<f32>,
        #[usher(value = true, string)]
        d: Const<bool>,
    }

    round_trip(Fixed::default(), r#"{"type":"Link","a":"n","b":-3,"c":1.5,"d":"true"}"#);
    let error = usher_json::from_str::<Fixed>(r#"{"b":4}"#).unwrap_err().to_string();
    assert!(
        error.starts_with("b: invalid value: integer `4`, expected the constant -3"),
        "{error}"
    );
}

#[test]
fn emptiness_is_decided_before_the_form() {
    #[usher]
    #[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
    struct All {
        #[usher(omitempty, string)]
        a: u64,
        #[usher(omitempty, bare)]
        b: String,
        #[usher(omitempty, string)]
        c: Size,
        #[usher(nullempty, hex)]
        d: Vec<u8>,
        #[usher(omitempty)]
        e: Identifier,
        #[usher(omitempty)]
        f: Value,
        #[usher(nullempty)]
        g: Size,
        #[usher(omitempty, text)]
        h: Option<std::net::IpAddr>,
        #[usher(omitempty, base64, string)]
        i: Option<[u8; 1]>,
        #[usher(omitempty, bech32 = "a")]
        j: Option<Vec<u8>>,
    }

    round_trip(All::default(), r#"{"d":null,"g":null}"#);
    let full = All {
        a: 1,
        b: "0".into(),
        c: Size { width: 1 },
        d: vec![0],
        e: "_:b".parse().unwrap(),
        f: json!([]),
        g: Size { width: 2 },
        h: Some([192, 0, 2, 1].into()),
        i: Some([0]),
        j: Some(vec![]),
    };
    let json = concat!(
        r#"{"a":"1","b":0,"c":"{\"width\":1}","d":"00","e":"_:b","f":[],"g":{"width":2},"#,
        r#""h":"192.0.2.1","i":"\"AA==\"","j":"a12uel5l"}"#
    );
    round_trip(full, json);
}

#[test]
fn a_types_own_is_empty_comes_before_the_written_rule() {
    #[derive(Serialize)]
    struct Index(i8);

    impl IsEmpty for Index {
        fn is_empty(&self) -> bool {
            self.0 < 0
        }
    }

    #[usher]
    #[derive(Serialize)]
    struct Found {
        #[usher(omitempty)]
        a: Index,
        #[usher(nullempty)]
        b: Index,
    }

    for (index, json) in [(0, r#"{"a":0,"b":0}"#), (-1, r#"{"b":null}"#)] {
        assert_eq!(to_string(&Found { a: Index(index), b: Index(index) }).unwrap(), json);
    }
}

#[test]
fn an_empty_error_of_a_modifier_is_taken() {
    #[usher]
    #[derive(Serialize)]
    struct Hidden {
        #[usher(omitempty, modifier = "hide", string)]
        a: u8,
        #[usher(nullempty, modifier = "hide")]
        b: u8,
    }

    #[derive(Serialize)]
    enum Variant {
        V { inner: Hidden },
    }

    #[derive(Serialize)]
    struct Buffered {
        #[serde(flatten)]
        variant: Variant,
    }

    let mut usher = Usher::new();
    usher.implant_modifier("hide", |_| Err(Error::empty("hidden")));
    let inner = Hidden { a: 1, b: 1 };
    assert_eq!(usher.to_string(&inner).unwrap(), r#"{"b":null}"#);
    let buffered = Buffered { variant: Variant::V { inner } };
    assert_eq!(usher.to_string(&buffered).unwrap(), r#"{"V":{"inner":{"b":null}}}"#);
}

#[test]
fn nested_tags_visit_a_value_once() {
    struct Counted<'a>(&'a Cell<u32>);

    impl Serialize for Counted<'_> {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            self.0.set(self.0.get() + 1);
            serializer.serialize_u8(1)
        }
    }

    #[usher]
    #[derive(Serialize)]
    struct Level<T> {
        #[usher(omitempty)]
        next: T,
    }

    fn four<T>(next: T) -> Level<Level<Level<Level<T>>>> {
        Level { next: Level { next: Level { next: Level { next } } } }
    }

    let visits = Cell::new(0);
    let deep = four(four(four(Counted(&visits))));
    let json = to_string(&deep).unwrap();
    assert_eq!(visits.take(), 1);
    assert_eq!(serde_json::to_string(&deep).unwrap(), json);
    assert_eq!(visits.take(), 1);
}

/// Panics if it is serialized twice.
struct Once<T>(Cell<Option<T>>);

fn once<T>(value: T) -> Once<T> {
    Once(Cell::new(Some(value)))
}

impl<T: Serialize> Serialize for Once<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.take().expect("serialized twice").serialize(serializer)
    }
}

#[track_caller]
fn gives<T: Serialize>(make: impl Fn() -> T, json: &str) {
    let mut streamed = usher_json::Serializer::new(Vec::new());
    make().serialize(&mut streamed).unwrap();
    assert_eq!(String::from_utf8(streamed.into_inner()).unwrap(), json);
    assert_eq!(to_string(&make()).unwrap(), json);
    assert_eq!(serde_json::to_string(&make()).unwrap(), json);
}

#[test]
fn a_tag_serializes_its_value_once_in_any_format() {
    #[usher]
    #[derive(Serialize)]
    #[serde(tag = "name")]
    struct Fields<T> {
        #[usher(omitempty)]
        a: Once<T>,
        #[usher(omitempty, string)]
        b: Once<T>,
        #[usher(nullempty, string)]
        c: Once<T>,
        #[usher(omitempty)]
        #[serde(flatten)]
        d: Once<Size>,
    }

    #[usher]
    #[derive(Serialize)]
    enum Variants<T: Iterator, U = ()> {
        Tuple(T::Item, #[usher(omitempty)] Once<u8>),
        Struct {
            #[usher(omitempty)]
            a: Once<u8>,
            #[serde(skip)]
            _b: U,
            #[cfg(any())]
            c: Missing,
        },
    }

    let fields =
        |width| Fields { a: once(width), b: once(width), c: once(width), d: once(Size { width }) };
    gives(|| fields(1), r#"{"name":"Fields","a":1,"b":"1","c":"1","width":1}"#);
    gives(|| fields(0), r#"{"name":"Fields","c":null}"#);

    struct NotSerialize;
    type Chosen = Variants<std::ops::Range<u8>, NotSerialize>;
    gives(|| Chosen::Tuple(0, once(1)), r#"{"Tuple":[0,1]}"#);
    gives(|| Chosen::Tuple(0, once(0)), r#"{"Tuple":[0]}"#);
    gives(|| Chosen::Struct { a: once(1), _b: NotSerialize }, r#"{"Struct":{"a":1}}"#);
    gives(|| Chosen::Struct { a: once(0), _b: NotSerialize }, r#"{"Struct":{}}"#);
}

#[test]
fn another_format_loses_the_fields_of_the_tag_and_not_those_of_the_module() {
    #[usher]
    #[derive(Default, Serialize)]
    struct Node {
        #[usher(omitempty)]
        tagged: Size,
        #[serde(with = "usher_json::omitempty")]
        in_module: u8,
        children: Vec<Self>,
    }

    let node = Node { children: vec![Node::default()], ..Node::default() };
    assert_eq!(to_string(&node).unwrap(), r#"{"children":[{"children":[]}]}"#);
    let json = r#"{"in_module":0,"children":[{"in_module":0,"children":[]}]}"#;
    assert_eq!(serde_json::to_string(&node).unwrap(), json);
}

#[test]
fn double_option_keeps_absent_and_null_apart_in_any_form() {
    type Change = Option<Option<bool>>;

    #[usher]
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    struct Patch<T> {
        #[usher(double_option)]
        a: Option<Option<T>>,
        #[usher(double_option, hex)]
        b: Option<Option<[u8; 1]>>,
        #[usher(double_option, string)]
        c: Change,
        #[usher(double_option, text)]
        d: Option<Option<u8>>,
    }

    round_trip(Patch::<u8> { a: None, b: None, c: None, d: None }, "{}");
    let nulls = Patch::<u8> { a: Some(None), b: Some(None), c: Some(None), d: Some(None) };
    round_trip(nulls, r#"{"a":null,"b":null,"c":null,"d":null}"#);
    let full =
        Patch { a: Some(Some(0)), b: Some(Some([0])), c: Some(Some(false)), d: Some(Some(0)) };
    round_trip(full, r#"{"a":0,"b":"00","c":"false","d":"0"}"#);
}
