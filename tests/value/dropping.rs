//! A tree gives back all its memory, though scalars are not dropped one by one.

use crate::generate;
use usher_json::{ReadOptions, Value, from_str_with_options, from_value};

#[track_caller]
fn assert_frees_all(text: &str, exact: bool, end: fn(Value)) {
    let options = ReadOptions::new().exact_numbers(exact);
    let heap = allocation_counter::measure(|| end(from_str_with_options(text, &options).unwrap()));
    assert_eq!((heap.count_current, heap.bytes_current), (0, 0), "{text}");
}

#[test]
fn a_dropped_tree_frees_all() {
    let mixed = r#"{"a": [1, 2.5, 18446744073709551616], "b": [1, "x", null, [2], {"c": 1.10}]}"#;
    let random = generate::values().map(|value| format!(r#"{{"a": {value}}}"#));
    for text in random.chain([mixed.to_owned()]) {
        assert_frees_all(&text, false, drop);
        assert_frees_all(&text, true, drop);
    }
}

#[test]
fn a_tree_that_is_read_into_a_type_frees_all() {
    for text in ["[1, -2, 3]", "[1, 2.5, 18446744073709551616]", r#"[1, "x", [2], 3]"#] {
        for exact in [false, true] {
            assert_frees_all(text, exact, |value| drop(from_value::<Vec<f64>>(value)));
            assert_frees_all(text, exact, |value| drop(from_value::<Vec<i64>>(value)));
        }
    }
}
