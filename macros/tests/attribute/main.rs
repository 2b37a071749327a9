//! The `#[usher]` attribute.

mod defaults;
mod generated;
mod items;
mod like_serde;
mod tags;

use serde::{Deserialize, Serialize};
use std::fmt::Debug;

/// Checks both ways, in this library and in another.
#[track_caller]
fn round_trip<T: Serialize + Deserialize<'static> + PartialEq + Debug>(
    value: T,
    json: &'static str,
) {
    assert_eq!(usher_json::to_string(&value).unwrap(), json);
    assert_eq!(serde_json::to_string(&value).unwrap(), json);
    assert_eq!(usher_json::from_str::<T>(json).unwrap(), value);
    assert_eq!(serde_json::from_str::<T>(json).unwrap(), value);
}

#[test]
fn errors_point_at_the_tag() {
    trybuild::TestCases::new().compile_fail("tests/attribute/refused/*.rs");
}
