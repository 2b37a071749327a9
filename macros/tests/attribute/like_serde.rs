//! Whatever compiles with serde's derive compiles under the attribute, and means the same.

#![forbid(deprecated)]

use crate::round_trip;
use serde::{Deserialize, Serialize};
use std::borrow::Cow;
use std::cell::Cell;
use std::collections::BTreeMap;
use usher_json::{ReadOptions, Usher, Value, from_str_with_options, usher};

#[test]
fn a_false_cfg_attr_has_no_effect_and_a_true_one_applies() {
    #[usher]
    #[derive(Serialize)]
    struct Login {
        #[cfg_attr(not(test), serde(skip_serializing))]
        #[usher(modifier = "mask")]
        password: String,
        #[cfg_attr(true, usher(hex))]
        salt: Vec<u8>,
    }

    let mut logs = Usher::new();
    logs.implant_modifier("mask", |_| Ok(b"\"*\"".to_vec()));
    let login = Login { password: "hunter2".into(), salt: vec![10] };
    let json = logs.scope(|| usher_json::to_string(&login)).unwrap();
    assert_eq!(json, r#"{"password":"*","salt":"0a"}"#);
}

#[test]
fn variants_and_fields_may_have_any_name() {
    #[usher]
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    #[serde(tag = "t")]
    #[allow(non_camel_case_types)]
    enum Named {
        Value { deserializer: u8, visitor: u8 },
        Error,
        Ok,
        deserialize,
    }

    round_trip(
        Named::Value { deserializer: 1, visitor: 2 },
        r#"{"t":"Value","deserializer":1,"visitor":2}"#,
    );
    round_trip(Named::Error, r#"{"t":"Error"}"#);
    round_trip(Named::Ok, r#"{"t":"Ok"}"#);
    round_trip(Named::deserialize, r#"{"t":"deserialize"}"#);
}

#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Wrapper<T>(T);

#[test]
fn a_macro_may_add_the_attribute_and_name_its_own_crate() {
    macro_rules! with_attribute {
        ($item:item) => {
            #[usher]
            $item
        };
    }
    macro_rules! declare {
        () => {
            #[usher]
            #[derive(Debug, PartialEq, Serialize, Deserialize)]
            struct Declared<T> {
                #[usher(omitempty)]
                a: $crate::like_serde::Wrapper<T>,
            }
        };
    }
    with_attribute! {
        #[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
        #[serde(default)]
        struct Added { #[usher(string)] a: u8, #[serde(flatten)] others: BTreeMap<String, u8> }
    }
    declare!();

    round_trip(Added { a: 1, others: BTreeMap::new() }, r#"{"a":"1"}"#);
    round_trip(Declared { a: Wrapper(0) }, "{}");
}

#[test]
fn packed_and_unsized_structs_compile() {
    #[usher]
    #[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
    #[repr(C, packed)]
    struct Packed {
        #[usher(string)]
        a: u8,
        #[usher(omitempty)]
        b: u64,
    }

    #[usher]
    #[derive(Serialize)]
    struct Unsized<T: ?Sized> {
        #[usher(omitempty)]
        a: u8,
        last: T,
    }

    round_trip(Packed { a: 1, b: 0 }, r#"{"a":"1"}"#);
    let value: &Unsized<[u8]> = &Unsized { a: 0, last: [1] };
    assert_eq!(usher_json::to_string(value).unwrap(), r#"{"last":[1]}"#);
}

#[test]
fn nullempty_keeps_borrowing() {
    #[usher]
    #[derive(Deserialize)]
    struct Borrowing<'a> {
        #[serde(borrow)]
        #[usher(nullempty)]
        text: Cow<'a, str>,
    }

    let read: Borrowing<'_> = usher_json::from_str(r#"{"text":"a"}"#).unwrap();
    assert!(matches!(read.text, Cow::Borrowed("a")));
}

#[test]
fn a_flattened_option_passes_on_a_denial() {
    #[derive(Debug, Deserialize)]
    #[allow(dead_code)]
    struct Part {
        roles: BTreeMap<String, bool>,
    }

    #[usher]
    #[derive(Debug, Deserialize)]
    struct User {
        #[serde(flatten)]
        part: Option<Part>,
    }

    let repeated = r#"{"roles":{"admin":false,"admin":true}}"#;
    let read =
        from_str_with_options::<User>(repeated, &ReadOptions::new().deny_duplicate_keys(true));
    assert!(read.unwrap_err().to_string().contains("duplicate"));
    assert!(from_str_with_options::<User>(r#"{"roles":1}"#, &ReadOptions::strict()).is_err());
    assert!(from_str_with_options::<User>("{}", &ReadOptions::strict()).unwrap().part.is_none());
    assert!(usher_json::from_str::<User>(r#"{"roles":1}"#).unwrap().part.is_none());
}

#[test]
fn flattened_options_that_share_a_recursive_part_take_linear_time() {
    thread_local!(static READS: Cell<usize> = const { Cell::new(0) });

    fn counted<'de, D: serde::Deserializer<'de>>(from: D) -> Result<Value, D::Error> {
        READS.set(READS.get() + 1);
        Value::deserialize(from)
    }

    #[usher]
    #[derive(Deserialize)]
    #[allow(dead_code)]
    struct Node {
        #[serde(flatten)]
        first: Option<Side>,
        #[serde(flatten)]
        second: Option<Side>,
    }

    #[usher]
    #[derive(Deserialize)]
    #[allow(dead_code)]
    struct Side {
        #[serde(flatten)]
        link: Link,
        absent: u8,
    }

    #[derive(Deserialize)]
    #[allow(dead_code)]
    struct Link {
        #[serde(deserialize_with = "counted")]
        n: Value,
        next: Option<Box<Node>>,
    }

    let reads = |depth: usize| {
        let json = r#"{"n":1,"next":"#.repeat(depth) + "null" + &"}".repeat(depth);
        READS.set(0);
        usher_json::from_str::<Node>(&json).unwrap();
        READS.get()
    };
    assert!(reads(20) <= 3 * reads(10).max(1), "{} and {}", reads(10), reads(20));
}

#[test]
fn an_untagged_enum_at_the_start_fails_in_column_1() {
    #[usher]
    #[derive(Debug, Deserialize)]
    #[serde(untagged)]
    #[allow(dead_code)]
    enum Either {
        A(bool),
        B(String),
    }

    for json in ["[1, 2]", "{}", "7"] {
        let error = usher_json::from_str::<Either>(json).unwrap_err();
        assert_eq!((error.line(), error.column()), (1, 1), "{json}");
    }
}
