//! Passing JSON text through serde: as it is to and from our formats, and as data with any other.

use super::{Document, Value};
use crate::ReadOptions;
use crate::error::Error;
use crate::protocol::marker::{self, is_heeded, is_our_reader, is_our_writer};
use crate::protocol::read::handoff;
use crate::protocol::write::leaf::Checked;
use alloc::borrow::Cow;
use alloc::string::String;
use core::fmt;
use serde::de::value::{MapAccessDeserializer, SeqAccessDeserializer};
use serde::de::{self, Deserialize, DeserializeSeed, Deserializer, IntoDeserializer, Visitor};
use serde::ser::{Serialize, Serializer};

/// One checked JSON value with no white space around it, which serializes as that value.
pub(crate) struct JsonText<'a>(pub(crate) &'a str);

/// Keeps each number's digits, and takes the half pairs that checked text may have.
const AS_WRITTEN: ReadOptions =
    ReadOptions::new().exact_numbers(true).replace_invalid_unicode(true);

impl<'a> JsonText<'a> {
    /// Its data, with a key that is repeated as often as it comes.
    #[cfg_attr(unoptimized, inline)]
    pub(crate) fn to_document(&self) -> crate::Result<Document<'a>> {
        Document::parse_with_options(self.0.as_bytes(), &AS_WRITTEN)
    }

    /// Its data, with the last of a key that is repeated.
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
            [b'{' | b'[', ..] => serializer.serialize_newtype_struct(marker::RAW, &Nested(self.0)),
            _ => serializer.serialize_newtype_struct(marker::RAW, &Checked(self.0)),
        }
    }
}

/// The text of the next value. Where serde has buffered it, and in another format, it is rebuilt as
/// compact JSON.
pub(crate) fn read_json_text<'de, D: Deserializer<'de>>(d: D) -> Result<Cow<'de, str>, D::Error> {
    match is_our_reader(&d) {
        true => d.deserialize_newtype_struct(marker::RAW, JsonVisitor),
        false => rebuild(d),
    }
}

/// The text of an array or an object. `flatten` and internal tags drop the marker around it and
/// need its members, so it is text only to the writer that has seen the marker.
struct Nested<'a>(&'a str);

impl Serialize for Nested<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match is_heeded(&serializer) {
            true => Checked(self.0).serialize(serializer),
            false => serialize_as_data(self.0, serializer),
        }
    }
}

/// Goes by way of a `Value`, as many formats need a container's length before its children.
fn serialize_as_data<S: Serializer>(json: &str, serializer: S) -> Result<S::Ok, S::Error> {
    JsonText(json).to_value().map_err(Error::into_ser)?.serialize(serializer)
}

fn rebuild<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Cow<'de, str>, D::Error> {
    crate::to_string(&Value::deserialize(deserializer)?).map(Cow::Owned).map_err(Error::into_de)
}

/// Takes a handoff. A deserializer that only shares our error type may answer with anything else.
struct JsonVisitor;

macro_rules! rebuild_scalars {
    ($($method:ident($type:ty))*) => {$(
        fn $method<E: de::Error>(self, value: $type) -> Result<Self::Value, E> {
            rebuild(value.into_deserializer())
        }
    )*};
}

impl<'de> Visitor<'de> for JsonVisitor {
    type Value = Cow<'de, str>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any valid JSON value")
    }

    fn visit_enum<A: de::EnumAccess<'de>>(self, access: A) -> Result<Self::Value, A::Error> {
        handoff::take(access, TextSeed, &self)
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, d: D) -> Result<Self::Value, D::Error> {
        rebuild(d)
    }

    rebuild_scalars! {
        visit_bool(bool) visit_i64(i64) visit_u64(u64) visit_i128(i128) visit_u128(u128)
        visit_f64(f64) visit_str(&str)
    }

    fn visit_unit<E>(self) -> Result<Self::Value, E> {
        Ok(Cow::Borrowed("null"))
    }

    fn visit_seq<A: de::SeqAccess<'de>>(self, access: A) -> Result<Self::Value, A::Error> {
        rebuild(SeqAccessDeserializer::new(access))
    }

    fn visit_map<A: de::MapAccess<'de>>(self, access: A) -> Result<Self::Value, A::Error> {
        rebuild(MapAccessDeserializer::new(access))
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
