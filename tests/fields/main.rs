//! Field attributes and blank nodes.

#![cfg(feature = "std")]

mod binary;
mod blank_node;
mod digits;
mod double_option;
mod empty;
mod erased;
mod grid;
mod merge;
mod modifiers;
mod once;
mod options;

/// Checks that `result` is an error whose message has `part` in it.
#[track_caller]
fn fails_with<T: std::fmt::Debug>(result: usher_json::Result<T>, part: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.contains(part), "{message:?} lacks {part:?}");
}

/// Declares the struct `$name`, whose one field `a` is `with` the module.
macro_rules! field_with {
    ($name:ident, $module:literal) => {
        #[derive(Debug, PartialEq, serde::Serialize, serde::Deserialize)]
        #[serde(bound(
            serialize = "T: serde::Serialize",
            deserialize = "T: serde::Deserialize<'de>"
        ))]
        struct $name<T> {
            #[serde(with = $module)]
            a: T,
        }
    };
}

use field_with;
