//! Field attributes and field types. Everything public here is exported at the crate's root.

mod binary;
#[cfg(feature = "macros")]
mod borrow;
mod constant;
#[cfg(feature = "std")]
mod context;
#[cfg(feature = "macros")]
mod derive_checks;
mod empty;
#[cfg(feature = "macros")]
pub(crate) mod members;
mod merge;
mod modifier;
mod recording;
mod with_module;

pub mod text;

pub use binary::{Base64, Bech32, Hex, base64, hex, hex_prefixed};
pub use constant::{Const, Constant};
#[cfg(feature = "config")]
pub(crate) use context::HAS_READ_SECRET;
pub use empty::{IsEmpty, IsNothing, is_empty, is_nothing};
pub use empty::{OmitAlways, double_option, err_empty, nullempty, omit_always, omitempty};
pub use merge::Merge;
#[cfg(feature = "std")]
pub(crate) use modifier::UsherInForce;
#[cfg(feature = "std")]
pub use modifier::{Usher, implant_modifier, implant_modifier_pair};
pub use modifier::{bare, bare_modifier, string, string_modifier};
#[cfg(feature = "macros")]
pub use usher_json_macros::usher;

/// The items that our macros' output refers to. They may change in any release.
///
/// Each attribute has one wrapper type. Around a reference it is `Serialize`, and around a seed or
/// a `PhantomData` it is a `DeserializeSeed`. So the tags of `#[usher]` combine by nesting.
#[doc(hidden)]
pub mod __private {
    pub use super::binary::prefixed::{Bech32Checksum, Prefixed};
    pub use super::binary::{Encoded, FromBytes, ToBytes};
    #[cfg(feature = "macros")]
    pub use super::borrow::Borrowed;
    pub use super::constant::{Exactly, ValueField};
    #[cfg(feature = "macros")]
    pub use super::derive_checks::{ImplsOf, NotImplemented, Underived, require_tags};
    pub use super::empty::default::{
        ByDefault, ByReading, DefaultOf, Field, NoDefault, WithDefault,
    };
    pub use super::empty::nullempty::OrDefault;
    pub use super::empty::tags::{ByIsEmpty, ByIsNothing, ByNoRule, ByWriting};
    pub use super::empty::tags::{Derived, write_skippable, write_skipping};
    #[cfg(feature = "macros")]
    pub use super::members::{Rules, TagLiteral, VariantTag};
    pub use super::modifier::string::Quoted;
    pub use super::modifier::{Modified, Step};
    pub use super::text::Text;
    #[cfg(all(feature = "macros", feature = "schemars"))]
    pub mod schema {
        pub use crate::schema::derived::*;
    }
    #[cfg(feature = "schemars")]
    pub use crate::schema::forms::{Bech32Codec, EncodedSchema};
    pub use crate::ser::trace::Trace;
    pub use core::marker::PhantomData;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, str, u8};
    pub use core::result::Result;
    pub use serde::de::DeserializeSeed;
    pub use serde::{Deserialize, Deserializer, Serialize, Serializer};
    #[cfg(feature = "macros")]
    pub use usher_json_macros::{append, discard};
}
