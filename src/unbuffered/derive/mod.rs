//! What the `Deserialize` that `#[usher]` derives refers to. It is not public API.
//!
//! This is the derived types' half of unbuffered reading. It is generic over serde's
//! traits, but only ever runs with a deserializer for which [`supports_unbuffered`] holds.

mod buffered;
mod embedded;
mod fields;
mod key_probe;
mod null;
mod other;
mod tag;
pub(crate) mod variant_filter;
mod variants;

pub use super::lookahead::Lookahead;
pub use super::protocol::{FLATTENED, FieldSource, Shape};
pub use crate::field::__private::{Borrowed, TagLiteral, Underived};
pub use buffered::buffered;
pub use core::default::Default;
pub use core::marker::PhantomData;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, str, usize};
pub use core::result::Result::{self, Ok};
pub use embedded::HiddenKeys;
pub use fields::{Fields, With, fields, missing, no_fields, null, required, with};
pub use null::{none_or, unless_null};
pub use other::tagged_or_other;
pub use serde::de::{Deserialize, Deserializer, Error};
pub use usher_json_macros::{SkippingSerialize, UnbufferedDeserialize};
pub use variant_filter::{is_required, refuses};
pub use variants::{Tagged, Untagged};
pub use variants::{adjacently_tagged, externally_tagged, internally_tagged, untagged};

use super::remaining::RemainingMembers;
use crate::type_names::is_like;
use crate::value::tree::Reader;
use crate::{Map, RawValue, Value, document, hjson};

/// Returns whether `D` is one of our deserializers itself, and so answers requests.
///
/// An adapter around one does not, and nor does serde's buffer, though both have our error type. An
/// optimized build folds the result to a constant, and keeps only the branch that applies.
#[cfg_attr(optimized, inline(always))]
pub fn supports_unbuffered<'de, D: Deserializer<'de>>() -> bool {
    is::<D::Error, crate::Error>()
        && (is_like::<D, &mut crate::Deserializer<()>>("()>")
            || is_like::<D, RemainingMembers<'_, (), ()>>("(), ()>")
            || is::<D, &mut hjson::Deserializer<'_>>()
            || is_like::<D, Reader<()>>("()>")
            || is::<D, Value>()
            || is::<D, &Value>()
            || is::<D, Map>()
            || is::<D, &Map>()
            || is::<D, document::Node<'_>>()
            || is::<D, &RawValue>()
            || is::<D, key_probe::KeyProbe<'_>>()
            || is_config_reader::<D>())
}

#[inline]
#[cfg_attr(not(feature = "config"), expect(clippy::extra_unused_type_parameters))]
fn is_config_reader<'de, D: Deserializer<'de>>() -> bool {
    #[cfg(feature = "config")]
    return is::<D, crate::config::NodeReader<'_, '_>>() || is::<D, crate::config::Probe<'_>>();
    #[cfg(not(feature = "config"))]
    false
}

#[inline]
fn is<T, Other>() -> bool {
    typeid::of::<T>() == typeid::of::<Other>()
}
