//! What the `Deserialize` that `#[usher]` derives refers to. It may change in any release.
//!
//! This is the types' half of direct reading (`protocol::read::direct`). It is generic over
//! serde's traits, but is only ever run with a reader for which [`is_direct`] holds.

mod fields;
pub(crate) mod variant_filter;
mod variants;

pub use super::lookahead::Glimpse;
pub use super::request::Shape;
pub use crate::field::__private::{Borrowed, Underived};
pub use core::default::Default;
pub use core::marker::PhantomData;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, str, usize};
pub use core::result::Result::{self, Ok};
pub use fields::{Fields, Reading, With, fields, missing, no_fields, null, required, with};
pub use serde::de::{Deserialize, Deserializer, Error, MapAccess};
pub use usher_json_macros::{DirectDeserialize, SkippingSerialize};
pub use variant_filter::{is_required, refuses};
pub use variants::{Tagged, Untagged};
pub use variants::{adjacently_tagged, externally_tagged, internally_tagged, untagged};

use super::remaining::Rest;
use crate::value::tree::Reader;
use crate::{Map, RawValue, Value, document, hjson};
use core::any::type_name;

/// Whether `D` is one of our readers itself, and so answers requests.
///
/// Neither an adapter around one is, nor serde's buffer, though they have our error type. An
/// optimized build folds the answer to a constant, and keeps only the code for that.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn is_direct<'de, D: Deserializer<'de>>() -> bool {
    is::<D::Error, crate::Error>()
        && (is_like::<D, &mut crate::Deserializer<()>>("()>")
            || is_like::<D, Rest<'_, (), ()>>("(), ()>")
            || is::<D, &mut hjson::Deserializer<'_>>()
            || is_like::<D, Reader<()>>("()>")
            || is::<D, Value>()
            || is::<D, &Value>()
            || is::<D, Map>()
            || is::<D, &Map>()
            || is::<D, document::Node<'_>>()
            || is::<D, &RawValue>())
}

#[inline]
fn is<T, Other>() -> bool {
    typeid::of::<T>() == typeid::of::<Other>()
}

/// Whether `T` is `Sample` but for the type arguments that the latter's name ends in.
///
/// Only a name can tell that for all arguments. Were a compiler to spell names in another way, the
/// answer would be no, and serde's derive would do the reading.
#[cfg_attr(not(debug_assertions), inline(always))]
fn is_like<T, Sample>(arguments: &str) -> bool {
    let stem = type_name::<Sample>().as_bytes().strip_suffix(arguments.as_bytes());
    matches!(stem, Some(stem) if type_name::<T>().as_bytes().starts_with(stem))
}
