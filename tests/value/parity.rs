//! A `Value` answers as serde_json's does.

use crate::generate::values;
use std::hash::{BuildHasher, RandomState};
use std::panic::{AssertUnwindSafe, catch_unwind};
use usher_json::{Value, json};

fn ours(theirs: &serde_json::Value) -> Value {
    theirs.to_string().parse().unwrap()
}

/// Asserts that an expression shows the same, given our value or theirs and the crate of each.
macro_rules! same {
    ($theirs:expr, |$value:ident| $($answer:expr),+ $(,)?) => {$({
        let expected = { #[allow(unused_mut)] let mut $value = $theirs.clone(); format!("{:?}", $answer) };
        let actual = { #[allow(unused_mut)] let mut $value = ours(&$theirs); format!("{:?}", $answer) };
        assert_eq!(actual, expected, "{} of {}", stringify!($answer), $theirs);
    })+};
}

#[test]
fn it_is_shown_the_same() {
    for theirs in values() {
        same!(theirs, |v| v, format!("{v}"), format!("{v:#}"), format!("{v:#?}"), format!("{v:9}"));
    }
}

#[test]
fn accessors_agree() {
    for theirs in values() {
        same!(
            theirs,
            |v| (v.is_null(), v.is_boolean(), v.is_number(), v.is_string()),
            (v.is_array(), v.is_object(), v.is_i64(), v.is_u64(), v.is_f64()),
            (v.as_null(), v.as_bool(), v.as_i64(), v.as_u64(), v.as_f64(), v.as_str()),
            (v.as_number(), v.as_array(), v.as_object()),
            v.as_number().map(|number| (number.as_i128(), number.as_u128())),
            (v.get(0), v.get("a"), v.get(String::new()), &v[1], &v["b"]["0"]),
            v.get_mut(1),
            (v.take(), v),
            (v.sort_all_objects(), v),
        );
    }
}

#[test]
fn pointers_agree() {
    let theirs = serde_json::json!({"": {"": 1}, "a/b": [2, 3], "~": 4, "~1": 5, "01": 6, "~2": 7});
    for pointer in [
        "",
        "/",
        "//",
        "///",
        "a",
        "/a~1b",
        "/a/b",
        "/a~1b/0",
        "/a~1b/1",
        "/a~1b/2",
        "/a~1b/01",
        "/a~1b/+1",
        "/a~1b/-",
        "/a~1b/",
        "/a~1b/99999999999999999999999",
        "/~0",
        "/~01",
        "/01",
        "/~02",
        "/~0/x",
    ] {
        same!(theirs, |v| v.pointer(pointer), v.pointer_mut(pointer));
    }
}

#[test]
fn a_pointer_with_an_unknown_escape_leads_nowhere() {
    let text = r#"{"a~2": 1, "a*": 2, "~": 3, "~/": 4, "~é": 5}"#;
    let mut value: Value = text.parse().unwrap();
    let document = usher_json::Document::parse(text.as_bytes()).unwrap();
    for pointer in ["/a~2", "/~", "/~~1", "/~é"] {
        assert_eq!(value.pointer(pointer), None);
        assert_eq!(value.pointer_mut(pointer), None);
        assert!(document.root().pointer(pointer).is_none());
    }
    assert_eq!(value.pointer("/a~02").unwrap(), 1);
    assert_eq!(document.root().pointer("/a*").unwrap().as_u64(), Some(2));
}

#[test]
fn comparisons_with_plain_values_agree() {
    for json in ["1", "-1", "1.0", "0.1", "1e300", "18446744073709551615", "true", "\"a\"", "[]"] {
        let theirs: serde_json::Value = json.parse().unwrap();
        same!(
            theirs,
            |v| (v == 1, 1_u8 == v, v == -1_isize, v == u64::MAX, v == true, false == v),
            (v == 1.0, v == 0.1_f32, 0.1 == v, v == f32::INFINITY),
            (v == "a", v == *"a", "a" == v, *"a" == v, v == "A".to_lowercase()),
            Some(&mut v).is_some_and(|v| v == 1),
            Some(&v).is_some_and(|v| v == 1.0),
        );
    }
}

#[test]
fn assigning_by_index_agrees_even_in_its_panics() {
    fn outcome<T>(assign: impl FnOnce() -> T) -> Result<T, String> {
        catch_unwind(AssertUnwindSafe(assign)).map_err(|panic| *panic.downcast().unwrap())
    }

    for json in ["null", "true", "1", "\"a\"", "[]", "[1]", "{}", r#"{"a":1,"b":2}"#] {
        let theirs: serde_json::Value = json.parse().unwrap();
        same!(
            theirs,
            |v| (outcome(|| v["a"] = 2.into()), v),
            (outcome(|| v["c"]["d"] = 2.into()), v),
            (outcome(|| v[0] = 2.into()), v),
        );
    }
}

#[test]
fn conversions_from_plain_values_agree() {
    macro_rules! check {
        ($($plain:expr),* $(,)?) => {$(
            assert_eq!(format!("{:?}", Value::from($plain)), format!("{:?}", serde_json::Value::from($plain)));
        )*};
    }

    check!(1, -1_i8, u64::MAX, i64::MIN, 0.1_f32, -0.0, f64::NAN, f32::INFINITY, true, ());
    check!("a", String::from("a"), std::borrow::Cow::from("a"), Some(1), None::<u8>);
    check!(vec![1, 2], [[1], [2]], &["a", "b"][..]);
    assert_eq!(Value::from_iter([("a", 1), ("b", 2), ("a", 3)]).to_string(), r#"{"a":3,"b":2}"#);
    assert_eq!(Value::from_iter(1..3), json!([1, 2]));
    assert_eq!((Value::default(), <&Value>::default()), (Value::Null, &Value::Null));
}

#[test]
fn equality_and_hashing_ignore_the_order_of_keys() {
    let hasher = RandomState::new();
    let mut previous = serde_json::Value::Null;
    for theirs in values() {
        let (value, mut sorted) = (ours(&theirs), ours(&theirs));
        sorted.sort_all_objects();
        assert_eq!(value, sorted);
        assert_eq!(hasher.hash_one(&value), hasher.hash_one(&sorted));
        assert_eq!(value == ours(&previous), theirs == previous);
        previous = theirs;
    }
    assert_ne!(json!({"a": 1, "b": 2}), json!({"b": 1, "a": 2}));
    assert_ne!(json!({"a": 1}), json!({"b": 1}));
}

#[test]
fn a_value_is_four_words_and_can_cross_threads() {
    fn shared<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe>() {}
    shared::<(Value, usher_json::map::IntoIter, Box<usher_json::RawValue>)>();
    assert_eq!(size_of::<Value>(), 4 * size_of::<usize>());
}
