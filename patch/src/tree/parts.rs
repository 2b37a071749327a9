//! How serde_json reads the parts of a tree that are not values.

use crate::de::map_key::visit_text;
use crate::error::{Code, Error, Result};
use crate::lex::number::starts_number;
use crate::lex::string::Text;
use crate::markers::serde_json_token::SerdeJsonType;
use crate::token::ordinary;
use crate::value::tree::{Reader, Tree, visit_string};
use alloc::borrow::Cow;
use serde::de::value::CowStrDeserializer;
use serde::de::{Deserializer, Error as _, Unexpected, Visitor};

/// Returns the deserializer of a `Map` or a `Number`.
#[inline]
pub(crate) fn part<T>(part: T) -> Part<T> {
    Part(part)
}

/// Returns the deserializer of a key. No error has a path, so it can take the key.
#[inline]
pub(crate) fn key<'de>(key: &mut Cow<'de, str>) -> Key<'de> {
    Key(core::mem::take(key))
}

/// Returns the deserializer of a variant's name, which is a string whatever is asked for.
#[inline]
pub(crate) fn name<'de>(name: &mut Cow<'de, str>) -> CowStrDeserializer<'de, Error> {
    CowStrDeserializer::new(core::mem::take(name))
}

/// Deserializes a `Map` or a `Number` as `deserialize_any` does, whatever is requested. The
/// exceptions are that a number is parsed as the requested type, and that a map can be an enum or
/// be ignored.
pub(crate) struct Part<T>(T);

macro_rules! with_numbers {
    ($each:ident) => {
        $each!(deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64 deserialize_i128);
        $each!(deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64 deserialize_u128);
        $each!(deserialize_f32 deserialize_f64);
    };
}

macro_rules! of_part {
    ($($method:ident)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
            if T::IS_NUMBER { Reader(self.0).$method(visitor) } else { self.deserialize_any(visitor) }
        }
    )*};
}

impl<'de, T: Tree<'de>> Deserializer<'de> for Part<T> {
    type Error = Error;

    with_numbers!(of_part);

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        Reader(self.0).deserialize_any(visitor)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        name: &'static str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        match T::IS_NUMBER {
            true => self.deserialize_any(visitor),
            false => Reader(self.0).deserialize_enum(name, variants, visitor),
        }
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        if T::IS_NUMBER { self.deserialize_any(visitor) } else { visitor.visit_unit() }
    }

    serde::forward_to_deserialize_any! {
        bool char str string bytes byte_buf option unit unit_struct newtype_struct seq tuple
        tuple_struct map struct identifier
    }
}

/// The deserializer of a key.
pub(crate) struct Key<'de>(Cow<'de, str>);

macro_rules! of_key {
    ($($method:ident)*) => {$(
        /// The key is parsed as JSON text, so an error has a position within the key.
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
            let not_a_number = || Err(Error::code(Code::ExpectedNumericKey));
            if !self.0.bytes().next().is_some_and(starts_number) {
                return not_a_number();
            }
            let mut text = crate::Deserializer::from_str(&self.0);
            let value = text.$method(OnlyNumbers(visitor, core::marker::PhantomData))?;
            if text.cursor.is_at_end() { Ok(value) } else { not_a_number() }
        }
    )*};
}

impl<'de> Deserializer<'de> for Key<'de> {
    type Error = Error;

    with_numbers!(of_key);

    #[inline]
    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match SerdeJsonType::named(&self.0) {
            Some(_) => visit_text(ordinary(Text::Copied(&self.0)), visitor),
            None => visit_string(self.0, visitor),
        }
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.0.parse() {
            Ok(value) => visitor.visit_bool(value),
            Err(_) => Err(Error::invalid_type(Unexpected::Str(&self.0), &visitor)),
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_some(self)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _name: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _name: &'static str,
        _variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        visitor.visit_enum(CowStrDeserializer::new(self.0))
    }

    serde::forward_to_deserialize_any! {
        char str string bytes byte_buf unit unit_struct seq tuple tuple_struct map struct
        identifier ignored_any
    }
}

/// Adapts a visitor for `'de` to a text with a shorter lifetime, from which it receives only
/// numbers.
struct OnlyNumbers<'de, V>(V, core::marker::PhantomData<&'de ()>);

macro_rules! visits {
    ($($method:ident($type:ty))*) => {$(
        fn $method<E: serde::de::Error>(self, value: $type) -> core::result::Result<V::Value, E> {
            self.0.$method(value)
        }
    )*};
}

impl<'de, V: Visitor<'de>> Visitor<'_> for OnlyNumbers<'de, V> {
    type Value = V::Value;

    fn expecting(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        self.0.expecting(f)
    }

    visits!(visit_i64(i64) visit_u64(u64) visit_i128(i128) visit_u128(u128) visit_f64(f64));
}

/// Reads the content of a tuple variant. serde_json presents an empty one as a unit.
pub(crate) fn visit_tuple_variant<'de, T: Tree<'de>, V: Visitor<'de>>(
    elements: T::Elements,
    visitor: V,
) -> Result<V::Value> {
    if elements.len() == 0 {
        visitor.visit_unit()
    } else {
        Reader::<T>::visit_array(elements, visitor)
    }
}
