//! `RawValue` as serde_json has it: it passes through serde only under that crate's private name.

pub use crate::kernel::raw_value::RawValue;

use super::token_maps::{RawText, Token, check_raw};
use crate::error::Error;
use crate::markers::SERDE_JSON_RAW;
use crate::markers::serde_json_token::SerdeJsonType;
use crate::value::tree::forward_deserializer;
use alloc::borrow::{Cow, ToOwned};
use alloc::boxed::Box;
use alloc::string::String;
use core::fmt::{self, Debug, Display};
use serde::de::{self, Deserialize, Deserializer, MapAccess, Unexpected, Visitor};
use serde::{Serialize, Serializer};

/// Writes `value` as compact JSON, to be kept as text.
pub fn to_raw_value<T: Serialize + ?Sized>(value: &T) -> Result<Box<RawValue>, Error> {
    let json = crate::to_string(value)?;
    // A type that imitates `RawValue`'s private name is written unchecked, so the result is checked
    // here.
    check_raw(&json).map(|()| RawValue::boxed(json))
}

impl RawValue {
    /// `null`.
    pub const NULL: &'static RawValue = Self::borrowed("null");
    /// `true`.
    pub const TRUE: &'static RawValue = Self::borrowed("true");
    /// `false`.
    pub const FALSE: &'static RawValue = Self::borrowed("false");

    /// Checks that `json` is one JSON value, and keeps it without the white space around it.
    pub fn from_string(json: String) -> Result<Box<Self>, Error> {
        let value: &Self = crate::from_str(&json)?;
        Ok(if value.0.len() == json.len() { Self::boxed(json) } else { value.to_owned() })
    }

    /// Keeps `json`, which only a debug build checks.
    ///
    /// # Safety
    ///
    /// It must be one JSON value, with no white space around it.
    #[allow(unsafe_code, reason = "it only declares the caller's promise")]
    pub unsafe fn from_string_unchecked(json: String) -> Box<Self> {
        debug_assert!(check_raw(&json).is_ok(), "from_string_unchecked needs one bare JSON value");
        Self::boxed(json)
    }

    /// Returns the JSON text.
    #[inline]
    pub fn get(&self) -> &str {
        &self.0
    }
}

impl ToOwned for RawValue {
    type Owned = Box<RawValue>;

    fn to_owned(&self) -> Box<RawValue> {
        Self::boxed(self.get())
    }
}

impl Clone for Box<RawValue> {
    fn clone(&self) -> Self {
        RawValue::to_owned(self)
    }
}

/// `null`.
impl Default for Box<RawValue> {
    fn default() -> Self {
        RawValue::NULL.to_owned()
    }
}

impl From<Box<RawValue>> for Box<str> {
    fn from(value: Box<RawValue>) -> Self {
        value.into_text()
    }
}

impl Display for RawValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.get())
    }
}

impl Debug for RawValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("RawValue").field(&format_args!("{self}")).finish()
    }
}

impl Serialize for RawValue {
    #[inline]
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        SerdeJsonType::Raw.serialize(self.get(), serializer)
    }
}

impl<'de> Deserialize<'de> for Box<RawValue> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let visitor = RawVisitor { must_borrow: false };
        let json = deserializer.deserialize_newtype_struct(SERDE_JSON_RAW, visitor)?;
        Ok(RawValue::boxed(json))
    }
}

impl<'de: 'a, 'a> Deserialize<'de> for &'a RawValue {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let visitor = RawVisitor { must_borrow: true };
        match deserializer.deserialize_newtype_struct(SERDE_JSON_RAW, visitor)? {
            Cow::Borrowed(json) => Ok(RawValue::borrowed(json)),
            Cow::Owned(_) => unreachable!("the visitor refuses text that is not borrowed"),
        }
    }
}

/// The visitor that receives the text of a [`RawValue`].
struct RawVisitor {
    must_borrow: bool,
}

impl<'de> Visitor<'de> for RawVisitor {
    type Value = Cow<'de, str>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any valid JSON value")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> Result<Self::Value, A::Error> {
        let Some(is_checked) = access.next_key_seed(Token(SerdeJsonType::Raw))? else {
            return Err(de::Error::invalid_type(Unexpected::Map, &self));
        };
        access.next_value_seed(RawText { is_checked, must_borrow: self.must_borrow })
    }
}

forward_deserializer!(['de] &'de RawValue, |this| &mut crate::Deserializer::from_str(this.get()));
