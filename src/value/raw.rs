//! The methods and trait impls of [`RawValue`].

use super::tree::forward_deserializer;
use super::{Digits, JsonText, read_json_text};
use crate::error::{Error, ErrorKind};
use alloc::borrow::{Cow, ToOwned};
use alloc::boxed::Box;
use alloc::string::String;
use core::fmt::{self, Debug, Display};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

pub use crate::kernel::raw_value::RawValue;

/// Serializes `value` as compact JSON, into a [`RawValue`].
///
/// ```
/// assert_eq!(usher_json::value::to_raw_value(&[1, 2])?.get(), "[1,2]");
/// # Ok::<(), usher_json::Error>(())
/// ```
///
/// # Errors
///
/// Fails in the same cases as [`to_string`](crate::to_string).
pub fn to_raw_value<T: Serialize + ?Sized>(value: &T) -> Result<Box<RawValue>, Error> {
    crate::to_string(value).map(RawValue::boxed)
}

impl RawValue {
    /// `null`.
    pub const NULL: &'static RawValue = Self::borrowed("null");
    /// `true`.
    pub const TRUE: &'static RawValue = Self::borrowed("true");
    /// `false`.
    pub const FALSE: &'static RawValue = Self::borrowed("false");

    /// Checks that `json` is one JSON value, and keeps it without the white space around it.
    ///
    /// ```
    /// use usher_json::value::RawValue;
    ///
    /// assert_eq!(RawValue::from_string(" [1, 2] ".into())?.get(), "[1, 2]");
    /// assert!(RawValue::from_string("[1, 2".into()).is_err());
    /// # Ok::<(), usher_json::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if `json` is not exactly one JSON value.
    #[cfg_attr(unoptimized, inline)]
    pub fn from_string(json: String) -> Result<Box<Self>, Error> {
        let value: &Self = crate::from_str(&json)?;
        Ok(if value.get().len() == json.len() { Self::boxed(json) } else { value.to_owned() })
    }

    /// Like [`from_string`](Self::from_string), but only a debug build checks `json`.
    ///
    /// # Safety
    ///
    /// `json` must be one JSON value with no white space around it, or the output will not be JSON.
    /// The function is `unsafe` to match serde_json's. Without the feature `fast` it is safe.
    #[cfg(feature = "fast")]
    #[allow(unsafe_code, reason = "it only declares the caller's promise")]
    #[cfg_attr(unoptimized, inline)]
    pub unsafe fn from_string_unchecked(json: String) -> Box<Self> {
        Self::trusted(json)
    }

    /// Like [`from_string`](Self::from_string), but only a debug build checks `json`. It must be
    /// one JSON value with no white space around it, or the output will not be JSON.
    #[cfg(not(feature = "fast"))]
    #[cfg_attr(unoptimized, inline)]
    pub fn from_string_unchecked(json: String) -> Box<Self> {
        Self::trusted(json)
    }

    #[cfg_attr(unoptimized, inline)]
    fn trusted(json: String) -> Box<Self> {
        debug_assert!(
            crate::from_str_with_options::<&Self>(
                &json,
                &crate::ReadOptions::new().max_depth(usize::MAX)
            )
            .is_ok_and(|it| it.0.len() == json.len()),
            "from_string_unchecked needs one bare JSON value"
        );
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
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        JsonText(self.get()).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Box<RawValue> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        read_json_text(deserializer, Digits::Exact).map(RawValue::boxed)
    }
}

impl<'de: 'a, 'a> Deserialize<'de> for &'a RawValue {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        const NOT_BORROWED: &str = "invalid type: a value whose text cannot be borrowed, expected &RawValue; use Box<RawValue>";
        match read_json_text(deserializer, Digits::Exact)? {
            Cow::Borrowed(json) => Ok(RawValue::borrowed(json)),
            Cow::Owned(_) => {
                Err(Error::message(ErrorKind::InvalidType, NOT_BORROWED, NOT_BORROWED).into_de())
            }
        }
    }
}

forward_deserializer!(['de] &'de RawValue, |this| &mut crate::Deserializer::from_str(this.get()));
