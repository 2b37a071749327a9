//! The options for writing.

use super::mask::{self, SharedMask};
use super::output::Embedding;
use super::truncate::Truncation;
use crate::binary_text::Bytes;
use crate::error::Result;
use crate::lex::dialect::NonFinite;
use crate::print::Floats;
use crate::print::escape::Escape;
use crate::print::layout::Layout;
use alloc::borrow::Cow;

/// How to write JSON. [`Options::new`] is what [`to_vec`](crate::to_vec) does.
///
/// ```
/// use std::collections::HashMap;
/// use usher_json::{Escape, Options, to_string_with_options};
///
/// let options = Options::new().indent("\t").sort_keys(true).escape(Escape::Ascii);
/// let map = HashMap::from([("b", "é"), ("a", "")]);
/// assert_eq!(to_string_with_options(&map, &options)?, "{\n\t\"a\": \"\",\n\t\"b\": \"\\u00e9\"\n}");
/// # Ok::<(), usher_json::Error>(())
/// ```
///
/// serde presents a struct that has a `flatten` field as a map, so the rules for maps apply to it:
/// its keys are sorted, it can be cut, and `omit_empty` leaves its fields in. Only under
/// [`go`](Self::go), a `#[usher]` struct keeps the order of its fields.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Options {
    pub(crate) layout: Option<Layout<'static>>,
    pub(crate) width: Option<usize>,
    /// How many characters of the first line are taken before the value starts.
    pub(crate) first_column: usize,
    pub(crate) escape: Escape,
    pub(super) non_finite: NonFinite,
    pub(super) floats: Floats,
    pub(super) bytes: Bytes,
    pub(crate) sort_keys: bool,
    pub(super) omit_empty: bool,
    pub(super) quote_large_integers: bool,
    /// Whether `sort_keys` spares the fields of a struct that reaches the writer as a map.
    pub(super) keeps_field_order: bool,
    pub(super) truncation: Truncation,
    pub(super) mask: Option<SharedMask>,
    /// For the editor: a token to write for an `OmitAlways`, which is otherwise omitted.
    pub(crate) hidden_placeholder: Option<&'static str>,
}

impl Options {
    /// Compact JSON, as serde_json writes it.
    pub const fn new() -> Self {
        Self {
            layout: None,
            width: None,
            first_column: 0,
            escape: Escape::Minimal,
            non_finite: NonFinite::Null,
            floats: Floats::Rust,
            bytes: Bytes::Array,
            sort_keys: false,
            omit_empty: false,
            quote_large_integers: false,
            keeps_field_order: false,
            truncation: Truncation::new(),
            mask: None,
            hidden_placeholder: None,
        }
    }

    /// Returns what Go's encoding/json writes: [`Escape::Html`], [`NonFinite::Error`],
    /// [`Floats::Ecma`], [`Bytes::Base64`] and sorted keys. A `#[usher]` struct with `flatten`, and
    /// a [`Merge`](crate::Merge) of structs, keep the order of their fields.
    pub const fn go() -> Self {
        let mut options = Self::new();
        options.keeps_field_order = true;
        options
            .escape(Escape::Html)
            .non_finite(NonFinite::Error)
            .floats(Floats::Ecma)
            .bytes(Bytes::Base64)
            .sort_keys(true)
    }

    /// Writes each element on its own line, with `indent`, verbatim, once for each level.
    pub fn indent(mut self, indent: &str) -> Self {
        let (prefix, _) = self.layout.map(Layout::into_parts).unwrap_or_default();
        self.layout = Some(Layout::new(prefix, indent.as_bytes().to_vec()));
        self
    }

    /// Writes each element on its own line, with `prefix`, verbatim, before each line but the
    /// first.
    pub fn prefix(mut self, prefix: &str) -> Self {
        let (_, indent) = self.layout.map(Layout::into_parts).unwrap_or_default();
        self.layout = Some(Layout::new(prefix.as_bytes().to_vec(), indent));
        self
    }

    /// With an [`indent`](Self::indent), keeps an array or object on one line, as `[1, 2]` or
    /// `{"a": 1}`, if that whole line is then at most `width` characters, with its indent, its key
    /// and the comma after it.
    pub const fn width(mut self, width: usize) -> Self {
        self.width = Some(width);
        self
    }

    /// Writes one line: undoes [`indent`](Self::indent) and [`prefix`](Self::prefix).
    pub fn compact(mut self) -> Self {
        self.layout = None;
        self
    }

    setters! {
        /// Which characters are escaped, in keys, `RawValue`s and modifiers' output too.
        escape: Escape;
        /// How NaN and the infinities are written.
        non_finite: NonFinite;
        /// How other floats are written.
        floats: Floats;
        /// How a value that calls `serialize_bytes` is written.
        bytes: Bytes;
        /// Whether a map's keys are sorted by their bytes. Struct fields and the keys inside a
        /// `RawValue` keep their order.
        sort_keys: bool;
        /// Whether a struct's field is dropped when it is written empty: as none, unit, false, zero,
        /// an empty string, sequence or map, or a struct whose fields all are. `Some(0)` is not.
        omit_empty: bool;
        /// Whether an integer beyond ±(2^53 − 1) is written as a string, so that JavaScript does not
        /// round it. [`ReadOptions::quoted_numbers`](crate::ReadOptions::quoted_numbers) reads it back.
        quote_large_integers: bool;
    }

    /// Truncates long values.
    pub const fn truncate(mut self, truncation: Truncation) -> Self {
        self.truncation = truncation;
        self
    }

    /// Writes `"***"` in place of the value of every member that has one of `keys`, at any depth.
    /// A key matches whatever its ASCII case, `-` and `_`. A second call adds more keys.
    ///
    /// The whole value is replaced, before truncation, and even if it cannot be serialized. A field
    /// that is omitted stays omitted. A secret inside another string, such as a URL, is not found.
    ///
    /// ```
    /// use usher_json::{Options, json, to_string_with_options};
    ///
    /// let options = Options::new().mask_keys(["api_key"]);
    /// let request = json!({"user": "ann", "headers": {"API-Key": ["k1", "k2"]}});
    /// assert_eq!(
    ///     to_string_with_options(&request, &options)?,
    ///     r#"{"user":"ann","headers":{"API-Key":"***"}}"#
    /// );
    /// # Ok::<(), usher_json::Error>(())
    /// ```
    #[cfg(feature = "std")]
    pub fn mask_keys(self, keys: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let mut mask = self.mask.as_ref().map(|mask| mask.keys().clone()).unwrap_or_default();
        keys.into_iter().for_each(|key| mask.add(key.as_ref()));
        Self { mask: (mask.filter != 0).then(|| SharedMask::new(mask)), ..self }
    }

    /// Returns whether `mask_keys` covers `key`, for data that is logged in another form.
    ///
    /// ```
    /// let options = usher_json::Options::new().mask_keys(["api_key"]);
    /// assert!(options.masks("apiKey") && !options.masks("api"));
    /// ```
    #[inline]
    pub fn masks(&self, key: &str) -> bool {
        self.mask.as_ref().is_some_and(|mask| mask.keys().matches(key))
    }

    /// Masks the members of one well-formed JSON value.
    #[inline]
    pub(crate) fn masked_text<'a>(&self, json: &'a str) -> Result<Cow<'a, str>> {
        mask::masked_text(self.mask.as_ref().map(SharedMask::keys), json)
    }

    /// Returns the options that apply to JSON embedded in a field. Indentation and truncation do
    /// not: they apply to the field's result.
    #[inline]
    pub(super) fn embedding(&self) -> Embedding {
        Embedding {
            // An event that is hashed must hold the same strings as the one that is sent.
            escape: if self.escape == Escape::Nostr { Escape::Minimal } else { self.escape },
            non_finite: self.non_finite,
            floats: self.floats,
            bytes: self.bytes,
            sort_keys: self.sort_keys,
            omit_empty: self.omit_empty,
            keeps_field_order: self.keeps_field_order,
            mask: self.mask.as_ref().map(SharedMask::id),
        }
    }

    /// Returns the options for writing JSON that is embedded in a field.
    pub(crate) fn within(embedding: Embedding) -> Self {
        Self {
            escape: embedding.escape,
            non_finite: embedding.non_finite,
            floats: embedding.floats,
            bytes: embedding.bytes,
            sort_keys: embedding.sort_keys,
            omit_empty: embedding.omit_empty,
            keeps_field_order: embedding.keeps_field_order,
            mask: embedding.mask.and_then(SharedMask::find),
            ..Self::new()
        }
    }

    /// Returns the options for a value that an `Encoder` writes inside `depth` containers, after a
    /// key of `key_width` characters. Returns `None` if they are these.
    #[cfg(feature = "std")]
    pub(super) fn nested(&self, depth: usize, key_width: usize) -> Option<Self> {
        let (prefix, indent) = self.layout.as_ref().filter(|_| depth > 0)?.clone().into_parts();
        let prefix = [&prefix[..], &indent.repeat(depth)].concat();
        // A comma may follow the value.
        let first_column = super::layout::reflow::characters(&prefix) + key_width + ",".len();
        Some(Self { layout: Some(Layout::new(prefix, indent)), first_column, ..self.clone() })
    }

    /// Returns whether these are the defaults, for which a faster writer exists.
    #[inline]
    pub(super) fn is_default(&self) -> bool {
        self.mask.is_none() && self.sets_at_most_a_mask()
    }

    /// Returns whether all options but `mask_keys` have no effect.
    #[inline]
    pub(super) fn sets_at_most_a_mask(&self) -> bool {
        matches!(self, Self {
            layout: None,
            width: _,
            first_column: _,
            escape: Escape::Minimal,
            non_finite: NonFinite::Null,
            floats: Floats::Rust,
            bytes: Bytes::Array,
            sort_keys: false,
            omit_empty: false,
            quote_large_integers: false,
            keeps_field_order: false,
            truncation,
            mask: _,
            hidden_placeholder: None,
        } if !truncation.cuts())
    }
}
