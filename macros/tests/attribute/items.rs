//! The kinds of item that the attribute works on, and the attributes that it meets there.

use crate::round_trip;
use serde::{Deserialize, Serialize};
use usher_json::{self as renamed, usher};

#[test]
fn generic_and_recursive_items_get_their_bounds() {
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    struct NoDefault(u8);

    #[usher]
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    struct Tree<'a, T, U: Copy, const N: usize> {
        #[usher(nullempty)]
        name: &'a str,
        #[usher(string)]
        item: T,
        #[usher(text)]
        shown: Option<U>,
        #[usher(hex)]
        id: [u8; N],
        #[usher(omitempty)]
        children: Vec<Tree<'a, T, U, N>>,
    }

    let tree = Tree { name: "a", item: NoDefault(1), shown: Some(2), id: [3], children: vec![] };
    round_trip(tree, r#"{"name":"a","item":"1","shown":"2","id":"03"}"#);
}

#[test]
fn every_kind_of_variant_takes_tags() {
    #[usher(crate = "renamed")]
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    enum Event<T> {
        Unit,
        Newtype(#[usher(string)] T),
        Tuple(#[usher(omitempty)] u8, #[usher(omitempty)] u8),
        Struct {
            #[usher(omitempty)]
            a: u8,
        },
    }

    for (event, json) in [
        (Event::Unit, r#""Unit""#),
        (Event::Newtype(1), r#"{"Newtype":"1"}"#),
        (Event::Tuple(0, 0), r#"{"Tuple":[0]}"#),
        (Event::Struct { a: 0 }, r#"{"Struct":{}}"#),
    ] {
        round_trip(event, json);
    }
}

#[test]
fn the_users_own_attributes_are_kept() {
    #[usher]
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    #[serde(rename_all = "UPPERCASE")]
    struct Own {
        #[usher(omitempty)]
        #[serde(default, rename = "x")]
        a: u8,
        #[usher(omitempty)]
        #[serde(with = "usher_json::string")]
        b: u8,
        #[cfg(false)]
        #[usher(hex)]
        c: Missing,
        #[cfg_attr(test, usher(string), serde(alias = "y"))]
        d: u8,
        #[cfg_attr(not(test), usher(string))]
        e: u8,
    }

    round_trip(Own { a: 1, b: 0, d: 2, e: 3 }, r#"{"x":1,"D":"2","E":3}"#);
}

#[test]
fn an_option_stays_optional_in_an_item_that_a_macro_declares() {
    macro_rules! declare {
        ($tag:ident, $type:ty) => {
            #[usher]
            #[derive(Debug, PartialEq, Serialize, Deserialize)]
            struct Declared {
                #[usher($tag)]
                a: $type,
            }
        };
    }
    declare!(hex, Option<Vec<u8>>);

    assert_eq!(usher_json::from_str::<Declared>("{}").unwrap(), Declared { a: None });
}
