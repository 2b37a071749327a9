//! The deserializer of a `string` field.

use super::embedded;
use crate::de::ReadOptions;
use crate::error::Error;
use crate::lex::number::{self, Num};
use crate::markers::detect::{answer_as_reader, options_of};
use crate::value::{Digits, read_json_text};
use alloc::borrow::Cow;
use alloc::string::String;
use core::fmt;
use serde::de::{self, Unexpected, Visitor};
use serde::{Deserialize, Deserializer};

/// Returns the JSON text inside the validated value `json`: a string's content, or any other scalar
/// itself.
#[cfg_attr(unoptimized, inline)]
pub(super) fn unquote<'a>(json: &'a str, options: &ReadOptions) -> crate::Result<Cow<'a, str>> {
    let refuse = |found| Err(de::Error::invalid_type(found, &"JSON in a string"));
    let content: Cow<'_, str> = match json.as_bytes() {
        [b'[', ..] => return refuse(Unexpected::Seq),
        [b'{', ..] => return refuse(Unexpected::Map),
        [b'"', inside @ .., b'"'] if !inside.contains(&b'\\') => json[1..=inside.len()].into(),
        [b'"', ..] => embedded::read(json, options, |json| String::deserialize(json))?.into(),
        _ => json.into(),
    };
    Ok(unpadded(&content).map_or(content, Cow::Owned))
}

/// Returns `text` without a number's leading zeros, or `None` if it has none.
fn unpadded(text: &str) -> Option<String> {
    let text = text.trim_matches(is_space);
    let (sign, digits) = text.split_at(usize::from(text.starts_with('-')));
    let is_padding = |pair: &&[u8]| pair[0] == b'0' && pair[1].is_ascii_digit();
    let zeros = digits.as_bytes().windows(2).take_while(is_padding).count();
    (zeros > 0).then(|| [sign, &digits[zeros..]].concat())
}

/// The deserializer of the text inside the string.
type Inner<'a> = crate::Deserializer<embedded::Embedded<'a>>;

/// Reads the content of a string. The outer deserializer cannot count the depth in there, so a
/// recursive type could overflow the stack. Each string within a string therefore gets half the
/// depth limit, and their nesting is limited too.
#[cfg(feature = "std")]
fn read_content<T>(
    json: &[u8],
    options: &ReadOptions,
    read: impl FnOnce(&mut Inner<'_>) -> crate::Result<T>,
) -> crate::Result<T> {
    use crate::error::ErrorKind;
    use crate::field::context::{self, STRING_NESTING};
    const MAX_NESTING: u32 = 32;
    const LEAST_DEPTH: usize = 4;

    let nesting = *STRING_NESTING.get();
    if nesting == MAX_NESTING {
        let text = "JSON in strings is nested past the depth limit";
        return Err(Error::message(ErrorKind::DepthLimit, text, text));
    }
    let outer = options.dialect.max_depth;
    let depth = if nesting == 0 { outer } else { (outer / 2).max(LEAST_DEPTH.min(outer)) };
    let options = options.clone().max_depth(depth);
    context::with(&STRING_NESTING, nesting + 1, || embedded::read(json, &options, read))
}

#[cfg(not(feature = "std"))]
use embedded::read as read_content;

/// The deserializer of a `string` field. Numbers and bools are parsed directly, and other types by
/// a second JSON deserializer.
pub(super) struct Unquoting<D>(D, ReadOptions);

impl<'de, D: Deserializer<'de>> Unquoting<D> {
    #[inline]
    pub(super) fn new(deserializer: D) -> Self {
        let options = options_of(&deserializer);
        Self(deserializer, options)
    }

    fn through_text<T>(
        self,
        read: impl FnOnce(&mut Inner<'_>) -> crate::Result<T>,
    ) -> Result<T, D::Error> {
        let json = read_json_text(self.0, Digits::Nearest)?;
        let content = unquote(&json, &self.1);
        content
            .and_then(|json| read_content(json.as_bytes(), &self.1, read))
            .map_err(Error::into_de)
    }
}

macro_rules! directly {
    ($($method:ident)*) => {$(
        #[inline]
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
            let read = |json: &mut Inner<'_>, visitor: V| json.$method(visitor);
            self.0.deserialize_any(MaybeQuoted { visitor, options: &self.1, read })
        }
    )*};
}

macro_rules! through_text {
    ($($method:ident($($argument:ident: $type:ty),*))*) => {$(
        fn $method<V>(self, $($argument: $type,)* visitor: V) -> Result<V::Value, D::Error>
        where
            V: Visitor<'de>,
        {
            self.through_text(|json| json.$method($($argument,)* visitor))
        }
    )*};
}

impl<'de, D: Deserializer<'de>> Deserializer<'de> for Unquoting<D> {
    type Error = D::Error;

    directly! {
        deserialize_bool deserialize_f64
        deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64
        deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64
    }

    // `deserialize_any` would round an unquoted `f32` or 128-bit integer through `f64`.
    through_text! {
        deserialize_f32() deserialize_i128() deserialize_u128() deserialize_any()
        deserialize_char() deserialize_str() deserialize_string() deserialize_identifier()
        deserialize_bytes() deserialize_byte_buf() deserialize_option() deserialize_unit()
        deserialize_seq() deserialize_map() deserialize_ignored_any()
        deserialize_tuple(length: usize)
        deserialize_unit_struct(name: &'static str)
        deserialize_newtype_struct(name: &'static str)
        deserialize_tuple_struct(name: &'static str, length: usize)
        deserialize_struct(name: &'static str, fields: &'static [&'static str])
        deserialize_enum(name: &'static str, variants: &'static [&'static str])
    }

    /// The content is JSON, whatever the enclosing format is.
    fn is_human_readable(&self) -> bool {
        answer_as_reader(self.1.dialect, self.1.typing)
    }
}

/// Passes a number or a bool to its visitor, whether or not it is in quotes.
struct MaybeQuoted<'a, V, F> {
    visitor: V,
    options: &'a ReadOptions,
    /// Requests the same type from a JSON deserializer.
    read: F,
}

impl<'de, V, F> MaybeQuoted<'_, V, F>
where
    V: Visitor<'de>,
    F: FnOnce(&mut Inner<'_>, V) -> crate::Result<V::Value>,
{
    /// Reads a value whose meaning depends on the options, such as null, `-0` or `NaN`.
    #[cold]
    fn unusual<E: de::Error>(self, json: &str, found: Unexpected<'_>) -> Result<V::Value, E> {
        let message = match found {
            Unexpected::Unit => E::invalid_type(found, &self.visitor),
            _ => E::invalid_value(found, &self.visitor),
        };
        let json = unpadded(json).map_or(json.into(), Cow::Owned);
        embedded::read(&*json, self.options, |json| (self.read)(json, self.visitor))
            .or(Err(message))
    }
}

macro_rules! unquoted {
    ($($method:ident($type:ty))*) => {$(
        #[inline]
        fn $method<E: de::Error>(self, value: $type) -> Result<V::Value, E> {
            self.visitor.$method(value)
        }
    )*};
}

impl<'de, V, F> Visitor<'de> for MaybeQuoted<'_, V, F>
where
    V: Visitor<'de>,
    F: FnOnce(&mut Inner<'_>, V) -> crate::Result<V::Value>,
{
    type Value = V::Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.visitor.expecting(f)
    }

    unquoted!(visit_bool(bool) visit_i64(i64) visit_u64(u64) visit_f64(f64));
    unquoted!(visit_i128(i128) visit_u128(u128));

    #[inline]
    fn visit_str<E: de::Error>(self, text: &str) -> Result<V::Value, E> {
        let json = text.trim_matches(is_space);
        match (number_in(json.as_bytes()), json) {
            (Some(Num::Unsigned(value)), _) => self.visitor.visit_u64(value),
            (Some(Num::Negative(value)), _) => self.visitor.visit_i64(value),
            (Some(Num::Float(value)), _) if value.is_finite() && json != "-0" => {
                self.visitor.visit_f64(value)
            }
            (_, "true") => self.visitor.visit_bool(true),
            (_, "false") => self.visitor.visit_bool(false),
            _ => self.unusual(json, Unexpected::Str(text)),
        }
    }

    fn visit_unit<E: de::Error>(self) -> Result<V::Value, E> {
        self.unusual("null", Unexpected::Unit)
    }
}

fn number_in(bytes: &[u8]) -> Option<Num> {
    number::scan_whole(bytes).map(|numeral| numeral.value::<f64>(bytes))
}

fn is_space(character: char) -> bool {
    u8::try_from(character).is_ok_and(crate::kernel::is_whitespace)
}
