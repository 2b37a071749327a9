//! What holds of the crate `json`, whichever it is.

mod api;
#[cfg(any(feature = "raw_value", feature = "arbitrary_precision"))]
mod tokens;

use super::json;
