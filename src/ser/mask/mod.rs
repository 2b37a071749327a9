//! The keys of `Options::mask_keys`, and masking JSON text by them.
//!
//! A value that serde presents is written while the buffer is held back, and its text is then
//! replaced: see [`Output::is_masking`](super::output::Output::is_masking).

#[cfg(feature = "std")]
mod registry;

#[cfg(feature = "std")]
pub(crate) use registry::{MaskId, SharedMask};
#[cfg(not(feature = "std"))]
pub(crate) use without_std::{MaskId, SharedMask};

use crate::error::{Error, ErrorKind, Result};
use crate::input::StrRead;
use crate::lex::cursor::Cursor;
use crate::lex::dialect::Dialect;
use crate::lex::walk::Walker;
use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;

/// The string that replaces a masked value, and its JSON text.
pub(crate) const MASK: &str = "***";
pub(crate) const MASK_JSON: &str = "\"***\"";

/// A set of keys, compared without regard to ASCII case, `-` and `_`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct KeyMask {
    /// Each key as it was given, with its [`signature`].
    keys: Vec<(u64, Box<str>)>,
    /// The union of the signatures.
    pub(crate) filter: u64,
}

impl KeyMask {
    #[cfg(feature = "std")]
    pub(crate) fn add(&mut self, key: &str) {
        self.keys.push((signature(key), key.into()));
        self.filter |= signature(key);
    }

    /// Returns whether `key` is in the set.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn matches(&self, key: &str) -> bool {
        self.filter & signature(key) != 0 && self.matches_signed(key, signature(key))
    }

    /// Like [`matches`](Self::matches), for a key whose `signature` has passed the filter.
    #[cold]
    #[inline(never)]
    fn matches_signed(&self, key: &str, signature: u64) -> bool {
        let is_same = |own: &str| own == key || is_same_folded(own, key);
        self.keys.iter().any(|(bits, own)| bits & signature != 0 && is_same(own))
    }
}

/// Masks the members of one well-formed JSON value, and leaves the rest of its text as it is.
#[inline]
pub(crate) fn masked_text<'a>(mask: Option<&KeyMask>, json: &'a str) -> Result<Cow<'a, str>> {
    mask.map_or(Ok(json.into()), |mask| TextMasker::run(mask, json))
}

/// Returns the error that stands for any error of a masked value, since that may quote the value.
#[cold]
pub(crate) fn masked_error() -> Error {
    Error::plain(ErrorKind::Custom, "a masked or truncated value cannot be serialized".into())
}

/// Returns a bit mask that two matching keys always overlap in: one bit chosen by the first and the
/// last byte, or all bits if either is ignored. For a struct field it is computed at compile time.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn signature(key: &str) -> u64 {
    match (key.as_bytes().first(), key.as_bytes().last()) {
        (Some(&first), Some(&last)) if !is_ignored(first) && !is_ignored(last) => {
            // The low five bits of a letter are the same in both cases.
            1 << ((u32::from(first % 32) * 11 + u32::from(last % 32)) % 64)
        }
        _ => u64::MAX,
    }
}

#[inline]
fn is_ignored(byte: u8) -> bool {
    matches!(byte, b'-' | b'_')
}

#[inline(never)]
fn is_same_folded(key: &str, other: &str) -> bool {
    folded(key).eq(folded(other))
}

/// Returns the bytes by which `key` is compared.
#[inline]
fn folded(key: &str) -> impl Iterator<Item = u8> {
    key.bytes().filter(|&byte| !is_ignored(byte)).map(|byte| byte.to_ascii_lowercase())
}

fn cursor_in(json: &str) -> Cursor<StrRead<'_>> {
    Cursor::new(StrRead::new(json), Dialect { replace_invalid_unicode: true, ..Dialect::CHECKED })
}

/// The [`Walker`] of [`masked_text`].
struct TextMasker<'a> {
    mask: &'a KeyMask,
    json: &'a str,
    /// The result for the first `copied` bytes of `json`, which end with the latest masked value.
    masked: String,
    copied: usize,
}

impl TextMasker<'_> {
    #[cfg_attr(unoptimized, inline)]
    fn run<'a>(mask: &KeyMask, json: &'a str) -> Result<Cow<'a, str>> {
        let mut masker = TextMasker { mask, json, masked: String::new(), copied: 0 };
        cursor_in(json).walk(&mut masker)?;
        Ok(match masker.copied {
            0 => json.into(),
            copied => (masker.masked + &json[copied..]).into(),
        })
    }
}

impl<'de> Walker<'de, StrRead<'de>> for TextMasker<'_> {
    #[inline]
    fn key(&mut self, cursor: &mut Cursor<StrRead<'de>>, _first: bool) -> Result<()> {
        if !self.mask.matches(&cursor.string()?) || cursor.index() < self.copied {
            return Ok(());
        }
        let mut value = cursor_in(self.json);
        value.seek(cursor.index());
        value.colon()?;
        value.peek();
        self.masked.reserve(self.json.len() - self.copied);
        self.masked.extend([&self.json[self.copied..value.index()], MASK_JSON]);
        value.skip_value()?;
        self.copied = value.index();
        Ok(())
    }
}

/// Without `std` there is no `mask_keys`, because it could not reach the JSON inside a field.
#[cfg(not(feature = "std"))]
mod without_std {
    use super::KeyMask;

    /// Stands for the number of a mask.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub(crate) struct MaskId;

    /// A type with no values.
    #[derive(Clone, Debug, PartialEq, Eq)]
    pub(crate) enum SharedMask {}

    impl SharedMask {
        pub(crate) fn id(&self) -> MaskId {
            MaskId
        }

        pub(crate) fn find(_id: MaskId) -> Option<Self> {
            None
        }

        pub(crate) fn keys(&self) -> &KeyMask {
            match *self {}
        }
    }
}
