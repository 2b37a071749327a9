//! `json!`.

use usher_json::{Value, json};

macro_rules! same {
    ($($json:tt)+) => {
        assert_eq!(format!("{:?}", json!($($json)+)), format!("{:?}", serde_json::json!($($json)+)))
    };
}

#[test]
fn literals_are_serde_jsons() {
    same!(null);
    same!(-1.5);
    same!("a");
    same!([]);
    same!({});
    same!([null, true, false, [], {}, [[1]], -1, "a",]);
    same!([-1]);
    same!([-1, null]);
    same!({"a": null, "b": {"c": [-1, {}],}, "a": -2, "d": true,});
    same!({"a": -1, "b": [null]});
}

#[test]
fn values_and_keys_may_be_expressions() {
    let (key, object, list) = ("k", String::from("o"), vec![1, 2]);
    same!([
        list,
        list.len() + 1,
        Some(&object),
        None::<u8>,
        (1, "a"),
        if key == "k" { 1 } else { 2 }
    ]);
    same!({key: object, (key.repeat(2)): 1, key.repeat(3): -1, &object: list[0], 'c': [null]});
    same!({std::format!("{key}!"): std::collections::BTreeMap::<u8, u8>::new(), "z": f64::NAN});
    same!({object.clone() + "x": {object.as_str(): i8::MIN}});
    assert_eq!(json!([[1, 2].len(), true.then_some(list.is_empty())]), json!([2, false]));
}

#[test]
fn it_takes_what_other_macros_have_parsed() {
    macro_rules! member {
        ($key:expr, $value:expr) => {
            json!({$key: $value, "list": [$value, $value]})
        };
    }

    assert_eq!(member!("a".repeat(2), 1 + 1).to_string(), r#"{"aa":2,"list":[2,2]}"#);
}

#[test]
fn long_literals_stay_within_the_recursion_limit() {
    macro_rules! doubled {
        ([] $open:ident $($tokens:tt)*) => { doubled!(@$open $($tokens)*) };
        ([$step:tt $($steps:tt)*] $open:ident $($tokens:tt)*) => {
            doubled!([$($steps)*] $open $($tokens)* $($tokens)*)
        };
        (@array $($tokens:tt)*) => { json!([$($tokens)*]) };
        (@object $($tokens:tt)*) => { json!({$($tokens)*}) };
    }

    let length = |value: Value| value.as_array().unwrap().len();
    assert_eq!(length(doubled!([x x x x x x x x] array null, [1],)), 512);
    assert_eq!(length(doubled!([x x x x x] array -1, null, 1 + 1,)), 96);
    assert_eq!(doubled!([x x x x x x x x] object "a": null,), json!({"a": null}));
    assert_eq!(doubled!([x x x x x] object "a": -1, "b": [], "c": 1 + 1,)["c"], 2);
}

#[test]
fn it_needs_nothing_in_scope() {
    #[no_implicit_prelude]
    mod bare {
        pub fn value() -> ::usher_json::Value {
            ::usher_json::json!({"a": [1, -1, [], {}, null]})
        }
    }

    assert_eq!(bare::value().to_string(), r#"{"a":[1,-1,[],{},null]}"#);
}

#[test]
fn an_empty_array_is_a_constant_and_a_key_is_reborrowed() {
    const EMPTY: usher_json::Value = json!([]);
    assert_eq!(EMPTY.to_string(), "[]");
    let key: &mut str = &mut String::from("k");
    assert_eq!(json!({key: 1}), json!({key: 1}));
}
