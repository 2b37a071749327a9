//! A key that can also give its JSON text, for a `RawValue`.

use super::map_key::Key;
use crate::error::{Error, Result};
use crate::kernel;
use crate::lex::dialect::Dialect;
use crate::lex::string::{self, Text};
use crate::markers::raw_passthrough;
use serde::de::{Deserializer, Visitor};

pub(super) struct Spelled<'de, 's> {
    pub(super) key: Key<'de, 's>,
    /// The input, if it can be borrowed from.
    pub(super) input: Option<&'de [u8]>,
    /// The offset of the key's opening quote.
    pub(super) offset: u64,
}

impl<'de> Spelled<'de, '_> {
    /// Without this the text is rebuilt, as it must be where only a loose dialect accepts it.
    fn json(&self) -> Option<&'de str> {
        let rest = self.input?.get(self.offset as usize..)?;
        kernel::utf8(rest.get(..string::skip(rest, 1, &Dialect::CHECKED).ok()?)?)
    }
}

macro_rules! as_key {
    ($($method:ident($($argument:ident: $type:ty),*))*) => {$(
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn $method<V: Visitor<'de>>(self, $($argument: $type,)* visitor: V) -> Result<V::Value> {
            self.key.$method($($argument,)* visitor)
        }
    )*};
}

impl<'de> Deserializer<'de> for Spelled<'de, '_> {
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
        super::answer_plainly()
    }
}
