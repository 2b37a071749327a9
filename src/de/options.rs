//! The options for reading.

use crate::binary_text::Bytes;
use crate::error::Result;
use crate::lex::dialect::{Dialect, NonFinite};
use crate::lex::number::Num;
use crate::limits::MAX_BYTES;
use crate::type_names::is_serde_read_buffer;

/// How to read JSON. [`ReadOptions::new`] is what [`from_slice`](crate::from_slice) does.
///
/// ```
/// use usher_json::{ReadOptions, from_str_with_options};
///
/// #[derive(serde::Deserialize, Debug, PartialEq)]
/// struct User { name: String, age: u8 }
///
/// let user: User = from_str_with_options(r#"{"Name": "Ada", "AGE": null}"#, &ReadOptions::go())?;
/// assert_eq!(user, User { name: "Ada".into(), age: 0 });
/// # Ok::<(), usher_json::Error>(())
/// ```
///
/// The options that depend on the target type do not reach into
/// [buffered values](crate#buffered-values).
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct ReadOptions {
    pub(crate) dialect: Dialect,
    pub(crate) typing: TypeOptions,
    pub(crate) max_bytes: usize,
    pub(crate) read_ahead: Option<bool>,
}

/// The options that concern the target type and not the grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TypeOptions {
    pub(crate) bytes: Bytes,
    pub(crate) case_insensitive: bool,
    pub(crate) null_as_default: bool,
    pub(crate) deny_unknown_fields: bool,
    pub(crate) deny_array_for_struct: bool,
    pub(crate) exact_numbers: bool,
    pub(crate) quoted_numbers: bool,
    /// Go's own rules: an array is cut or filled to its type's length, `-0` is a signed integer,
    /// an integer key may have leading zeros, null gives a `#[usher]` field its default, and a `bare`
    /// field reads a quoted number.
    pub(crate) as_go: bool,
}

impl TypeOptions {
    pub(crate) const PLAIN: Self = Self {
        bytes: Bytes::Array,
        case_insensitive: false,
        null_as_default: false,
        deny_unknown_fields: false,
        deny_array_for_struct: false,
        exact_numbers: false,
        quoted_numbers: false,
        as_go: false,
    };

    /// Adjusts `number`, whose text `read` ends in, for a type that asks for an integer.
    #[inline]
    pub(crate) fn integer(&self, number: Num, signed: bool, read: &[u8]) -> Num {
        let is_minus_zero = || matches!(read, [.., b'-', b'0']) && !ends_in_exponent(read);
        if self.as_go && signed && is_minus_zero() { Num::Unsigned(0) } else { number }
    }

    /// Returns whether a member that is read as a `T` would escape `deny_unknown_fields`, because
    /// `T` is serde's buffer. For any other `T` this is a constant.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn refuses_buffer<T>(&self) -> bool {
        self.deny_unknown_fields && is_serde_read_buffer::<T>()
    }

    /// Returns whether any of these options changes how a type other than `Value` is read.
    pub(crate) fn affects_types(&self) -> bool {
        Self { exact_numbers: false, ..*self } != Self::PLAIN
    }

    /// Returns the field among a struct's `fields` that `key` names, if any.
    pub(crate) fn field_of(
        &self,
        key: &str,
        fields: &'static [&'static str],
    ) -> Result<Option<&'static str>> {
        let mut field = fields.iter().find(|field| **field == key);
        if field.is_none() && self.case_insensitive {
            field = fields.iter().find(|field| equal_in_any_case(field, key));
        }
        if field.is_none() && self.deny_unknown_fields {
            return Err(serde::de::Error::unknown_field(key, fields));
        }
        Ok(field.copied())
    }
}

fn ends_in_exponent(read: &[u8]) -> bool {
    matches!(read, [.., b'e' | b'E', _, _])
}

pub(crate) fn equal_in_any_case(a: &str, b: &str) -> bool {
    if a.is_ascii() && b.is_ascii() {
        return a.eq_ignore_ascii_case(b);
    }
    a.chars().map(fold).eq(b.chars().map(fold))
}

/// Unicode's simple case folding, under which one character never stands for two.
fn fold(c: char) -> char {
    fn single(mut mapped: impl ExactSizeIterator<Item = char>, c: char) -> char {
        if mapped.len() == 1 { mapped.next().unwrap_or(c) } else { c }
    }
    // Through upper case first, so that `ſ` and `ς` meet `s` and `σ`. A dotless i is `I` in upper
    // case, but is the same letter only in Turkish.
    let upper = if c == 'ı' { c } else { single(c.to_uppercase(), c) };
    single(upper.to_lowercase(), upper)
}

impl ReadOptions {
    /// JSON as RFC 8259 defines it, and as serde_json reads it.
    pub const fn new() -> Self {
        Self {
            dialect: Dialect::JSON,
            typing: TypeOptions::PLAIN,
            max_bytes: MAX_BYTES,
            read_ahead: None,
        }
    }

    /// For files that people edit: comments and trailing commas.
    pub const fn lenient() -> Self {
        Self::new().comments(true).trailing_commas(true)
    }

    /// Refuses unknown fields, duplicate keys, and an array in the place of a struct.
    pub const fn strict() -> Self {
        let mut options = Self::new().deny_unknown_fields(true).deny_duplicate_keys(true);
        options.typing.deny_array_for_struct = true;
        options
    }

    /// Reads as Go's encoding/json does: fields match in any case, null is a default, bytes are
    /// base64, and each byte of invalid Unicode is replaced. A tuple or fixed-length array drops
    /// extra elements and has defaults for missing ones. A struct is not read from an array, and
    /// `-0` is a signed integer. A missing field still needs `#[serde(default)]`.
    pub const fn go() -> Self {
        let mut options = Self::new()
            .case_insensitive(true)
            .null_as_default(true)
            .bytes(Bytes::Base64)
            .replace_invalid_unicode(true);
        options.dialect.is_go = true;
        options.typing.deny_array_for_struct = true;
        options.typing.as_go = true;
        options
    }

    /// Sets whether a [`Deserializer`](crate::Deserializer) may take more bytes from its reader
    /// than its value has, which is several times faster.
    ///
    /// By default it takes one byte at a time, so that you can read on from where the value ends.
    /// The end of a number is known only by the next byte, which is taken too. It reads ahead from a
    /// `BufReader`, a slice or a `Cursor` that it owns, and so does `into_iter` from any reader that
    /// it owns. The function `from_reader`, `select` and `lines` read to the end, and so read ahead.
    ///
    /// ```
    /// # #[cfg(feature = "std")] {
    /// use serde::Deserialize;
    /// use usher_json::{Deserializer, ReadOptions};
    ///
    /// let mut input = &b"[1] [2] [3]"[..];
    /// Vec::<u8>::deserialize(&mut Deserializer::from_reader(&mut input))?;
    /// assert_eq!(input, b" [2] [3]");
    ///
    /// let fast = ReadOptions::new().read_ahead(true);
    /// Vec::<u8>::deserialize(&mut Deserializer::from_reader(&mut input).with_options(&fast))?;
    /// assert_eq!(input, b"");
    /// # }
    /// # Ok::<(), usher_json::Error>(())
    /// ```
    pub const fn read_ahead(mut self, read_ahead: bool) -> Self {
        self.read_ahead = Some(read_ahead);
        self
    }

    setters! {
        dialect;
        /// Whether `//` and `/* */` comments are allowed.
        comments: bool;
        /// Whether `[1,]` and `{"a":1,}` are allowed.
        trailing_commas: bool;
        /// Reads the NaN and infinities that the same choice in [`Options`](crate::Options) wrote. A
        /// `Value`, which cannot hold them, gets null.
        non_finite: NonFinite;
        /// Whether a string may hold controls that are not escaped, as `Escape::Nostr` writes them.
        control_characters: bool;
        /// Whether a key that an object has twice is an error, in maps, `Value`s and ignored values
        /// too. By default a map keeps the last.
        deny_duplicate_keys: bool;
        /// Whether bad UTF-8 and lone surrogates become U+FFFD. By default they are errors.
        replace_invalid_unicode: bool;
        /// How many arrays and objects may be open at once: 128 by default. Reading into a type
        /// recurses, so a much higher limit needs a stack to match.
        max_depth: usize;
    }

    setters! {
        typing;
        /// How a string is read by a type that asks for bytes.
        bytes: Bytes;
        /// Whether struct fields, and the keys of a pattern or pointer, match in any letter case,
        /// by Unicode's simple folding. An exact match is tried first.
        case_insensitive: bool;
        /// Whether null reads as 0, false, `""`, an empty collection, a struct with no fields,
        /// or a tuple of those.
        null_as_default: bool;
        /// Whether every struct refuses fields that it does not declare, without the attribute. An
        /// enum with a tag or none, or a struct with `flatten`, then needs `#[usher]` to read an object.
        deny_unknown_fields: bool;
        /// Whether a `Value` keeps each number's text, so that `1.10` stays `1.10`.
        exact_numbers: bool;
        /// Whether a number type also reads a string that holds one JSON number, such as `"12"`.
        quoted_numbers: bool;
    }

    setters! {
        /// The most bytes that one value from a reader may have, or one item of `select`, `lines` or a
        /// `Feed` from any source: 1 GiB by default.
        max_bytes: usize;
    }
}

impl Default for ReadOptions {
    fn default() -> Self {
        Self::new()
    }
}
