//! Moving to the next element of an array, and reading the next key of an object.

use super::access::NULL;
use super::keys::Keys;
use super::map_key::Key;
use crate::error::{Error, Result};
use crate::input::Read;
use crate::kernel;
use crate::lex::dialect::Dialect;
use crate::lex::string::{self, Text};
use crate::markers::raw_passthrough;
use serde::de::{DeserializeSeed, Deserializer, Visitor};

impl<'de, R: Read<'de>> super::Deserializer<R> {
    /// Moves to the element at `index`, or else to the closing bracket.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn has_element(&mut self, index: usize) -> Result<bool> {
        Ok(index < NULL && self.cursor.has_element(index == 0)?)
    }

    /// Reads the next key with `seed`, or else moves to the closing brace.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn next_key<S: DeserializeSeed<'de>>(
        &mut self,
        keys: &mut Keys,
        seed: S,
    ) -> Result<Option<S::Value>> {
        let (input, as_go) = (self.cursor.source.borrowed(), self.typing.as_go);
        let key = match self.try_key_fast(keys) {
            Some(key) => key,
            None => match self.any_key(keys)? {
                Some(key) => key,
                None => return Ok(None),
            },
        };
        keys.index += 1;
        match seed.deserialize(KeyInText {
            key: Key::new(key).with_go_integers(as_go),
            input,
            offset: keys.offset,
        }) {
            Ok(key) => Ok(Some(key)),
            Err(error) => Err(self.bad_key(error, keys.offset)),
        }
    }
}

/// The deserializer of a key that can also supply its JSON text, for a `RawValue`.
struct KeyInText<'de, 's> {
    key: Key<'de, 's>,
    /// The whole input, if it can be borrowed from.
    input: Option<&'de [u8]>,
    /// The offset of the key's opening quote.
    offset: u64,
}

impl<'de> KeyInText<'de, '_> {
    /// Returns the key's text with its quotes. If that is unavailable or not strict JSON, the caller
    /// rebuilds it.
    fn json(&self) -> Option<&'de str> {
        let rest = self.input?.get(self.offset as usize..)?;
        kernel::utf8(rest.get(..string::skip(rest, 1, &Dialect::CHECKED).ok()?)?)
    }
}

macro_rules! as_key {
    ($($method:ident($($argument:ident: $type:ty),*))*) => {$(
        #[cfg_attr(optimized, inline(always))]
        fn $method<V: Visitor<'de>>(self, $($argument: $type,)* visitor: V) -> Result<V::Value> {
            self.key.$method($($argument,)* visitor)
        }
    )*};
}

impl<'de> Deserializer<'de> for KeyInText<'de, '_> {
    type Error = Error;

    as_key! {
        deserialize_any() deserialize_bool() deserialize_f32() deserialize_f64()
        deserialize_i8() deserialize_i16() deserialize_i32() deserialize_i64() deserialize_i128()
        deserialize_u8() deserialize_u16() deserialize_u32() deserialize_u64() deserialize_u128()
        deserialize_bytes() deserialize_byte_buf()
        deserialize_enum(name: &'static str, variants: &'static [&'static str])
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_some(self)
    }

    #[inline]
    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        match raw_passthrough::asks_for_text(name).then(|| self.json()).flatten() {
            Some(json) => raw_passthrough::give(name, Text::Borrowed(json), visitor),
            None => visitor.visit_newtype_struct(self),
        }
    }

    serde::forward_to_deserialize_any! {
        char str string unit unit_struct seq tuple tuple_struct map struct identifier ignored_any
    }

    #[inline]
    fn is_human_readable(&self) -> bool {
        crate::markers::detect::answer_plainly()
    }
}
