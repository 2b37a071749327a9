//! A copy of a value from another format, for an enum whose tags serde's derive cannot read.
//!
//! Unlike a `Value`, the copy keeps repeated keys, borrowed strings and floats that are not finite.
//! It is a [`Tree`], so the derived code reads it just as it reads our own formats.

use crate::error::Error;
use crate::lex::number::Num;
use crate::markers::{self, detect};
use crate::type_names::is_serde_json_error;
use crate::value::tree::unbuffered::Reread;
use crate::value::tree::{Reader, Tree, View};
use crate::value::{Number, json_text};
use alloc::borrow::Cow;
use alloc::string::ToString;
use alloc::vec::Vec;
use core::{fmt, iter, slice};
use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use serde::{Serialize, Serializer};

/// Copies the value of `from`, and reads `seed` from the copy.
pub fn buffered<'de, S: DeserializeSeed<'de>, D: Deserializer<'de>>(
    from: D,
    seed: S,
) -> Result<S::Value, D::Error> {
    let copy = Copier { is_text: detect::reads_text(&from) }.deserialize(from)?;
    seed.deserialize(Reader(&copy)).map_err(Error::into_de)
}

/// One copied value.
enum Buffered<'de> {
    Null,
    Bool(bool),
    Number(Num),
    /// A float that was read from text, and may have lost digits. A `RawValue` refuses it.
    Rounded(f64),
    /// Any other number.
    Numeral(Number),
    String(Cow<'de, str>),
    Array(Vec<Self>),
    Object(Vec<Member<'de>>),
}

type Member<'de> = (Cow<'de, str>, Buffered<'de>);

impl<'a, 'de> Tree<'de> for &'a Buffered<'de> {
    type Child = Self;
    type Key = Cow<'de, str>;
    type Elements = slice::Iter<'a, Buffered<'de>>;
    type Members =
        iter::Map<slice::Iter<'a, Member<'de>>, fn(&'a Member<'de>) -> (Cow<'de, str>, Self)>;

    fn view(self) -> View<'de, Self::Elements, Self::Members> {
        match self {
            Buffered::Null => View::Null,
            Buffered::Bool(value) => View::Bool(*value),
            Buffered::Number(number) => View::Number(*number),
            Buffered::Rounded(float) => View::Number(Num::Float(*float)),
            Buffered::Numeral(number) => number.clone().into_view(),
            Buffered::String(text) => View::String(text.clone()),
            Buffered::Array(elements) => View::Array(elements.iter()),
            Buffered::Object(members) => {
                View::Object(members.iter().map(|(key, value)| (key.clone(), value)))
            }
        }
    }

    fn is_null(&self) -> bool {
        matches!(self, Buffered::Null)
    }
}

impl<'de> Reread<'de> for &Buffered<'de> {
    fn reread<S: DeserializeSeed<'de>>(&self, seed: S) -> crate::Result<S::Value> {
        seed.deserialize(Reader(*self))
    }
}

/// Writes the text for a `RawValue` or a `bare` field.
impl Serialize for Buffered<'_> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Null => to.serialize_unit(),
            Self::Bool(value) => to.serialize_bool(*value),
            Self::Number(number) => crate::value::numeral::serialize_plain(*number, to),
            Self::Rounded(_) => Err(serde::ser::Error::custom(json_text::MAY_BE_ROUNDED)),
            Self::Numeral(number) => number.serialize(to),
            Self::String(text) => to.serialize_str(text),
            Self::Array(elements) => to.collect_seq(elements),
            Self::Object(members) => to.collect_map(members.iter().map(|it| (&it.0, &it.1))),
        }
    }
}

/// The seed and the visitor of a [`Buffered`].
#[derive(Clone, Copy)]
struct Copier {
    /// Whether the format stores numbers as text.
    is_text: bool,
}

impl<'de> DeserializeSeed<'de> for Copier {
    type Value = Buffered<'de>;

    fn deserialize<D: Deserializer<'de>>(self, from: D) -> Result<Buffered<'de>, D::Error> {
        from.deserialize_any(self)
    }
}

macro_rules! scalars {
    ($($method:ident($value:ident: $type:ty) => $copy:expr;)*) => {$(
        fn $method<E>(self, $value: $type) -> Result<Buffered<'de>, E> {
            Ok($copy)
        }
    )*};
}

impl<'de> Visitor<'de> for Copier {
    type Value = Buffered<'de>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any value")
    }

    scalars! {
        visit_bool(value: bool) => Buffered::Bool(value);
        visit_u64(value: u64) => Buffered::Number(Num::Unsigned(value));
        visit_i64(value: i64) => Buffered::Numeral(value.into());
        visit_u128(value: u128) => Buffered::Numeral(value.into());
        visit_i128(value: i128) => Buffered::Numeral(value.into());
        visit_str(text: &str) => Buffered::String(text.to_string().into());
        visit_borrowed_str(text: &'de str) => Buffered::String(text.into());
        visit_bytes(bytes: &[u8]) => {
            Buffered::Array(bytes.iter().map(|&it| Buffered::Number(Num::Unsigned(it.into()))).collect())
        };
    }

    fn visit_f64<E>(self, float: f64) -> Result<Buffered<'de>, E> {
        let is_rounded = self.is_text && float.is_finite() && json_text::may_be_rounded(float);
        Ok(if is_rounded { Buffered::Rounded(float) } else { Buffered::Number(Num::Float(float)) })
    }

    fn visit_unit<E>(self) -> Result<Buffered<'de>, E> {
        Ok(Buffered::Null)
    }

    fn visit_none<E>(self) -> Result<Buffered<'de>, E> {
        Ok(Buffered::Null)
    }

    fn visit_some<D: Deserializer<'de>>(self, from: D) -> Result<Buffered<'de>, D::Error> {
        self.deserialize(from)
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, from: D) -> Result<Self::Value, D::Error> {
        self.deserialize(from)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> Result<Buffered<'de>, A::Error> {
        let elements = iter::from_fn(|| access.next_element_seed(self).transpose());
        elements.collect::<Result<_, _>>().map(Buffered::Array)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> Result<Buffered<'de>, A::Error> {
        let mut members = Vec::new();
        while let Some(key) = access.next_key_seed(self)? {
            let key = match key {
                Buffered::String(key) => key,
                other => crate::ser::leaf::text_of(&other)
                    .map_err(Error::into_de)?
                    .as_str()
                    .to_string()
                    .into(),
            };
            members.push((key, access.next_value_seed(self)?));
        }
        match &members[..] {
            // This is how serde_json passes a number under `arbitrary_precision`.
            [(key, Buffered::String(text))]
                if is_serde_json_error::<A::Error>() && key == markers::SERDE_JSON_NUMBER =>
            {
                crate::value::numeral::check(text)
                    .map_err(|_| de::Error::custom("invalid number"))?;
                Ok(Buffered::Numeral(Number::exact(text)))
            }
            _ => Ok(Buffered::Object(members)),
        }
    }
}
