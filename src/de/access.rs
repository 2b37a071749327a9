//! Reading the children of arrays, objects and enums, and adding each to the path of its error.

use super::deserializer::Deserializer;
use super::keys::Keys;
use crate::error::{Code, Error, Fault, Result};
use crate::protocol::read::key::Key;
use crate::syntax::source::Read;
use serde::de::{self, DeserializeSeed, Visitor};

/// The index of a container that stands for a `null`, and so has no children.
pub(super) const NULL: usize = usize::MAX;

impl<'de, R: Read<'de>> Deserializer<R> {
    /// Ends a container once its visitor has returned.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn close<T>(&mut self, bracket: u8, result: Result<T>) -> Result<T> {
        match result {
            Ok(value) if self.cursor.byte() == bracket && !self.is_null => {
                self.cursor.close();
                Ok(value)
            }
            Ok(value) => self.close_later(bracket).map(|()| value),
            Err(error) => Err(self.abandon(bracket, error)),
        }
    }

    /// Ends a container whose visitor did not read up to the bracket, as a tuple's does not.
    #[inline(never)]
    fn close_later(&mut self, bracket: u8) -> Result<()> {
        if core::mem::take(&mut self.is_null) {
            return Ok(());
        }
        let cursor = &mut self.cursor;
        let last = cursor.at.checked_sub(1).and_then(|last| cursor.source.window().get(last));
        let has_child = !matches!(last, Some(b'[' | b'{'));
        let has_comma = cursor.peek_closer() == b',';
        cursor.at += usize::from(has_comma);
        let at_end = match bracket {
            b']' if has_comma => Code::TrailingCharacters,
            b']' => Code::EofInArray,
            _ => Code::EofInObject,
        };
        let result = match cursor.peek() == bracket {
            true if has_comma && !has_child => {
                Err(cursor.unexpected(Code::TrailingComma, Code::TrailingComma))
            }
            true if has_comma => cursor.trailing_comma(),
            true => Ok(()),
            false => Err(cursor.unexpected(Code::TrailingCharacters, at_end)),
        };
        cursor.at += usize::from(result.is_ok());
        cursor.depth -= 1;
        result
    }

    /// Ends a container whose visitor failed. serde_json reports that after a try at closing it.
    #[cold]
    #[inline(never)]
    fn abandon(&mut self, bracket: u8, error: Error) -> Error {
        if !core::mem::take(&mut self.is_null) {
            let cursor = &mut self.cursor;
            if !error.is_located() && !error.is_io() {
                // A plain key's colon is read with it; a failure before its value belongs at the key.
                if error.path().is_root() {
                    cursor.at -= match cursor.source.window().get(..cursor.at) {
                        Some([.., b'"', b':']) => 1,
                        Some([.., b'"', b':', b' ']) => 2,
                        _ => 0,
                    };
                }
                match cursor.peek() {
                    b',' if bracket == b']' => {
                        cursor.at += 1;
                        cursor.peek();
                    }
                    byte => cursor.at += usize::from(byte == bracket),
                }
            }
            cursor.depth -= 1;
        }
        self.cursor.locate(error)
    }
}

pub(super) struct Elements<'a, R> {
    pub(super) de: &'a mut Deserializer<R>,
    pub(super) index: usize,
}

impl<'de, R: Read<'de>> de::SeqAccess<'de> for Elements<'_, R> {
    type Error = Error;

    #[inline]
    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        let index = self.index;
        if index == NULL || !self.de.cursor.has_element(index == 0)? {
            return Ok(None);
        }
        self.index += 1;
        match seed.deserialize(&mut *self.de) {
            Ok(value) => Ok(Some(value)),
            Err(error) => Err(error.in_element(index)),
        }
    }
}

pub(super) struct Members<'a, R> {
    de: &'a mut Deserializer<R>,
    keys: Keys,
}

impl<'a, R> Members<'a, R> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn new(
        de: &'a mut Deserializer<R>,
        index: usize,
        fields: Option<&'static [&'static str]>,
    ) -> Self {
        let expected = fields.unwrap_or_default();
        Self { de, keys: Keys { index, fields, expected, offset: 0, needs_colon: false } }
    }
}

impl<'de, R: Read<'de>> Members<'_, R> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn colon(&mut self) -> Result<()> {
        self.de.cursor.source.keep_key(self.de.cursor.depth, self.keys.offset);
        if self.keys.needs_colon { self.de.late_colon(&mut self.keys) } else { Ok(()) }
    }
}

impl<'de, R: Read<'de>> de::MapAccess<'de> for Members<'_, R> {
    type Error = Error;

    #[inline]
    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        let Self { de, keys } = self;
        if de.cursor.byte() == b'}' {
            return Ok(None);
        }
        let key = match de.plain_key(keys) {
            Some(key) => key,
            None => match de.any_key(keys)? {
                Some(key) => key,
                None => return Ok(None),
            },
        };
        keys.index += 1;
        match seed.deserialize(Key(key)) {
            Ok(key) => Ok(Some(key)),
            Err(error) => Err(de.bad_key(error, keys.offset)),
        }
    }

    #[inline]
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        self.colon()?;
        seed.deserialize(&mut *self.de).map_err(|error| self.de.in_member(error, &self.keys))
    }
}

/// An enum written as an object with one member.
pub(super) struct Variant<'a, 'm, R>(&'a mut Members<'m, R>);

impl<'de, R: Read<'de>> Variant<'_, '_, R> {
    pub(super) fn read<V: Visitor<'de>>(
        de: &mut Deserializer<R>,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        de.cursor.open()?;
        let mut members = Members::new(de, 0, None);
        let result = visitor.visit_enum(Variant(&mut members));
        let Members { de, keys } = members;
        let result = match result {
            Ok(value) => de.end_variant().map(|()| value),
            Err(error) if keys.index > 1 => Err(de.cursor.in_member(error, keys.offset, variants)),
            Err(error) => Err(error),
        };
        de.cursor.depth -= 1;
        result.map_err(|error| de.cursor.locate(error))
    }
}

impl<'de, R: Read<'de>> Deserializer<R> {
    fn end_variant(&mut self) -> Result<()> {
        let cursor = &mut self.cursor;
        if cursor.dialect.trailing_commas && cursor.peek() == b',' {
            cursor.at += 1;
        }
        if cursor.sees(b'}') {
            cursor.at += 1;
            return Ok(());
        }
        Err(match cursor.is_at_end() || cursor.dialect.comments && cursor.byte() == b'/' {
            true => cursor.unexpected(Code::ExpectedValue, Code::EofInObject),
            false => cursor.error(Fault::at(Code::ExpectedValue, cursor.at).noticed_at(cursor.at)),
        })
    }
}

impl<'a, 'de, R: Read<'de>> de::EnumAccess<'de> for Variant<'a, '_, R> {
    type Error = Error;
    type Variant = Content<'a, R>;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Content<'a, R>)> {
        let Some(variant) = de::MapAccess::next_key_seed(self.0, seed)? else {
            return Err(self.0.de.cursor.unexpected(Code::ExpectedValue, Code::EofInObject));
        };
        self.0.colon()?;
        // Counting on tells `read` that a failure is now within the variant.
        self.0.keys.index += 1;
        Ok((variant, Content(self.0.de)))
    }
}

pub(super) struct Content<'a, R>(&'a mut Deserializer<R>);

impl<'de, R: Read<'de>> de::VariantAccess<'de> for Content<'_, R> {
    type Error = Error;

    fn unit_variant(self) -> Result<()> {
        de::Deserialize::deserialize(self.0)
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value> {
        seed.deserialize(self.0)
    }

    fn tuple_variant<V: Visitor<'de>>(self, _length: usize, visitor: V) -> Result<V::Value> {
        de::Deserializer::deserialize_seq(self.0, visitor)
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        de::Deserializer::deserialize_struct(self.0, "", fields, visitor)
    }
}
