//! serde_json's `RawValue` and `Number`, which pose as a struct whose one field is their text.

use super::{SERDE_JSON_NUMBER, SERDE_JSON_RAW};
use crate::error::{Code, Error, Result};
use crate::package::{CHECKS_POSED_TEXT, NUMBER_TOKEN, RAW_TOKEN};
use crate::ser::leaf;
use crate::ser::marked::check;
use serde::Serialize;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Posed {
    Raw,
    Number,
}

impl Posed {
    /// What a struct of this name stands for.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn named(name: &str) -> Option<Self> {
        match name {
            _ if !matches!(name.as_bytes(), [b'$', ..]) => None,
            SERDE_JSON_RAW if RAW_TOKEN => Some(Self::Raw),
            SERDE_JSON_NUMBER if NUMBER_TOKEN => Some(Self::Number),
            _ => None,
        }
    }

    /// The name of the struct, and of its field.
    #[inline]
    pub(crate) fn token(self) -> &'static str {
        match self {
            Self::Raw => SERDE_JSON_RAW,
            Self::Number => SERDE_JSON_NUMBER,
        }
    }

    /// Gives `take` the text in the struct's field.
    #[inline(never)]
    pub(crate) fn with_text<T: Serialize + ?Sized, R>(
        self,
        key: &str,
        field: &T,
        take: impl FnOnce(&str) -> Result<R>,
    ) -> Result<R> {
        let is_named = Self::named(key) == Some(self);
        let mut taken = None;
        // Any type can take the names.
        let checked: fn(&str) -> Result<&str> =
            if CHECKS_POSED_TEXT { check } else { |text| Ok(text) };
        if is_named {
            drop(leaf::with_key(field, |text| taken = Some(checked(text).and_then(take))));
        }
        taken.unwrap_or_else(|| {
            Err(match self {
                Self::Raw if is_named => serde::ser::Error::custom("expected RawValue"),
                Self::Raw => Error::code(Code::ExpectedValue),
                Self::Number => Error::code(Code::InvalidNumber),
            })
        })
    }
}
