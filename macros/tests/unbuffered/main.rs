//! Tagged and untagged enums and `flatten` under `#[usher]`.

#![deny(warnings)]

mod attributes;
mod costs;
mod embedded;
mod errors;
mod gains;
mod others;
mod pairs;
mod parity;
mod protocols;
mod variant_tags;

use serde::de::DeserializeOwned;
use std::fmt::Debug;

/// Whether [`pairs`] checks that a text and a reader give the same error.
const COMPARES_FIRST_ERRORS: bool = true;

/// Reads `json` in every way that there is, and checks that all agree. An error is its path and its
/// message.
#[track_caller]
fn read<T: DeserializeOwned + Debug>(json: &str) -> Result<T, String> {
    let first = usher_json::from_str::<T>(json).map_err(pairs::without_position);
    for (route, result) in pairs::routes::<T>(json) {
        let result = result.map_err(pairs::without_position);
        assert_eq!(format!("{result:?}"), format!("{first:?}"), "{route}: {json}");
    }
    first
}
