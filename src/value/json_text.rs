//! Passing JSON text through serde: verbatim with our formats, and as ordinary data with any other.

use super::{Document, Map, Number, Value, numeral};
use crate::ReadOptions;
use crate::error::Error;
use crate::lex::decimal::Decimal;
use crate::lex::number::Num;
use crate::markers::detect;
use crate::markers::raw_passthrough;
use crate::markers::{self, is_heeded, is_our_reader, is_our_writer};
use crate::ser::leaf::Checked;
use crate::ser::marked::check;
use crate::type_names::is_serde_json_error;
use alloc::borrow::Cow;
use alloc::string::String;
use core::fmt;
use serde::de::value::SeqAccessDeserializer;
use serde::de::{self, Deserialize, DeserializeSeed, Deserializer, IntoDeserializer, Visitor};
use serde::ser::{Serialize, Serializer};

/// One checked JSON value with no white space around it, which serializes as that value.
pub(crate) struct JsonText<'a>(pub(crate) &'a str);

/// Options that keep each number's digits, and accept the lone surrogates that validated text may
/// have.
const AS_WRITTEN: ReadOptions =
    ReadOptions::new().exact_numbers(true).replace_invalid_unicode(true);

impl<'a> JsonText<'a> {
    /// Parses the text, keeping every duplicate key.
    #[cfg_attr(unoptimized, inline)]
    pub(crate) fn to_document(&self) -> crate::Result<Document<'a>> {
        Document::parse_with_options(self.0.as_bytes(), &AS_WRITTEN)
    }

    /// Parses the text, keeping the last of any duplicate keys.
    #[cfg_attr(unoptimized, inline)]
    pub(crate) fn to_value(&self) -> crate::Result<Value> {
        crate::from_str_with_options(self.0, &AS_WRITTEN)
    }
}

impl Serialize for JsonText<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0.as_bytes() {
            b"null" => serializer.serialize_unit(),
            _ if !is_our_writer(&serializer) => serialize_as_data(self.0, serializer),
            [b'{' | b'[', ..] => serializer.serialize_newtype_struct(markers::RAW, &Nested(self.0)),
            _ => serializer.serialize_newtype_struct(markers::RAW, &Checked(self.0)),
        }
    }
}

/// What the caller of [`read_json_text`] needs of the numbers in the text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Digits {
    /// The digits of the input. A float that may have lost some is an error.
    Exact,
    /// Only their values as floats.
    Nearest,
}

/// Reads the text of the next value. Where the format cannot supply that, as in serde's buffer, it
/// is rebuilt as compact JSON.
pub(crate) fn read_json_text<'de, D: Deserializer<'de>>(
    from: D,
    digits: Digits,
) -> Result<Cow<'de, str>, D::Error> {
    if is_our_reader(&from) {
        from.deserialize_newtype_struct(markers::RAW, JsonVisitor(digits))
    } else if is_serde_json_error::<D::Error>() {
        // With its feature `raw_value`, serde_json responds to this name with the text.
        from.deserialize_newtype_struct(markers::SERDE_JSON_RAW, JsonVisitor(digits))
    } else {
        // A binary format stores floats, so they have not been rounded from text.
        let is_text = detect::reads_text(&from);
        rebuild(Value::deserialize(from)?, if is_text { digits } else { Digits::Nearest })
    }
}

/// The text of an array or an object. `flatten` and internal tags drop the marker around it and
/// need its members, so it serializes as text only to a writer that has seen the marker.
struct Nested<'a>(&'a str);

impl Serialize for Nested<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match is_heeded(&serializer) {
            true => Checked(self.0).serialize(serializer),
            false => serialize_as_data(self.0, serializer),
        }
    }
}

/// Serializes `json` through a `Value`, because many formats need a container's length before its
/// children.
fn serialize_as_data<S: Serializer>(json: &str, serializer: S) -> Result<S::Ok, S::Error> {
    JsonText(json).to_value().map_err(Error::into_ser)?.serialize(serializer)
}

/// Writes `value`, which a deserializer with the error type `E` has produced, as compact JSON.
fn rebuild<'de, E: de::Error>(mut value: Value, digits: Digits) -> Result<Cow<'de, str>, E> {
    let mut unvisited = alloc::vec![&mut value];
    while let Some(value) = unvisited.pop() {
        if is_serde_json_error::<E>()
            && let Some(number) = serde_json_number(value)
        {
            *value = Value::Number(number);
        }
        match value {
            Value::Array(elements) => unvisited.extend(elements),
            Value::Object(members) => unvisited.extend(members.values_mut()),
            Value::Number(number) if digits == Digits::Exact => {
                if matches!(number.as_plain(), Some(Num::Float(float)) if may_be_rounded(float)) {
                    return Err(E::custom(MAY_BE_ROUNDED));
                }
            }
            _ => {}
        }
    }
    crate::to_string(&value).map(Cow::Owned).map_err(Error::into_de)
}

/// Returns the number that `value` stands for, if it is the map that serde_json's
/// `arbitrary_precision` uses for one.
fn serde_json_number(value: &Value) -> Option<Number> {
    let members = value.as_object().filter(|members| members.len() == 1)?;
    let text = members.get(markers::SERDE_JSON_NUMBER)?.as_str()?;
    numeral::check(text).ok().map(|_| Number::exact(text))
}

/// The error message for a float that [`may_be_rounded`], where its digits are needed.
pub(crate) const MAY_BE_ROUNDED: &str = "a number may have lost digits before it reached this `bare` \
    field or `RawValue`; read it with usher_json, and put #[usher] on an enum or a `flatten` around it";

/// Returns whether a longer decimal is likely to have been rounded to the finite `float`. Every
/// decimal of up to 15 digits survives a normal `f64`, and so does every integer up to 2^53.
pub(crate) fn may_be_rounded(float: f64) -> bool {
    Decimal::shortest(float).precision() > f64::DIGITS as usize
        || float.abs() > (1_u64 << f64::MANTISSA_DIGITS) as f64
        || float.is_subnormal()
}

/// Receives the text that our deserializers or serde_json supply. A deserializer that only shares
/// their error type may supply ordinary data, which is rebuilt as text.
struct JsonVisitor(Digits);

impl JsonVisitor {
    fn rebuild<'de, D: Deserializer<'de>>(self, from: D) -> Result<Cow<'de, str>, D::Error> {
        rebuild(Value::deserialize(from)?, self.0)
    }
}

macro_rules! rebuild_scalars {
    ($($method:ident($type:ty))*) => {$(
        fn $method<E: de::Error>(self, value: $type) -> Result<Self::Value, E> {
            self.rebuild(value.into_deserializer())
        }
    )*};
}

impl<'de> Visitor<'de> for JsonVisitor {
    type Value = Cow<'de, str>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any valid JSON value")
    }

    fn visit_enum<A: de::EnumAccess<'de>>(self, access: A) -> Result<Self::Value, A::Error> {
        raw_passthrough::take(access, TextSeed, &self)
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, d: D) -> Result<Self::Value, D::Error> {
        self.rebuild(d)
    }

    rebuild_scalars! {
        visit_bool(bool) visit_i64(i64) visit_u64(u64) visit_i128(i128) visit_u128(u128)
        visit_f64(f64) visit_str(&str)
    }

    fn visit_unit<E>(self) -> Result<Self::Value, E> {
        Ok(Cow::Borrowed("null"))
    }

    fn visit_seq<A: de::SeqAccess<'de>>(self, access: A) -> Result<Self::Value, A::Error> {
        self.rebuild(SeqAccessDeserializer::new(access))
    }

    fn visit_map<A: de::MapAccess<'de>>(self, mut access: A) -> Result<Self::Value, A::Error> {
        let mut members = Map::new();
        while let Some(key) = access.next_key::<String>()? {
            if is_serde_json_error::<A::Error>()
                && members.is_empty()
                && key == markers::SERDE_JSON_RAW
            {
                let json = access.next_value_seed(TextSeed)?;
                let is_trimmed = check(&json).map_err(Error::into_de)?.len() == json.len();
                return Ok(if is_trimmed { json } else { String::from(json.trim_ascii()).into() });
            }
            members.insert(key, access.next_value()?);
        }
        rebuild(Value::Object(members), self.0)
    }
}

/// Reads a string, borrowed where that is possible.
pub(super) struct TextSeed;

impl<'de> DeserializeSeed<'de> for TextSeed {
    type Value = Cow<'de, str>;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        deserializer.deserialize_str(self)
    }
}

impl<'de> Visitor<'de> for TextSeed {
    type Value = Cow<'de, str>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a string")
    }

    fn visit_borrowed_str<E>(self, text: &'de str) -> Result<Self::Value, E> {
        Ok(Cow::Borrowed(text))
    }

    fn visit_str<E>(self, text: &str) -> Result<Self::Value, E> {
        Ok(Cow::Owned(String::from(text)))
    }
}
