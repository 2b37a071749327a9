//! Reading the children of arrays, objects and enums, and adding each to the path of its error.

use super::Deserializer;
use crate::error::{Error, Result};
use crate::protocol::read::key::Key;
use crate::syntax::read::string::Text;
use serde::de::{self, DeserializeSeed, Deserializer as _, MapAccess, Visitor};

/// An open array or object.
pub(super) struct Children<'a, 'de> {
    de: &'a mut Deserializer<'de>,
    /// Nothing for a `null` that reads as an empty container.
    closer: Option<u8>,
    /// How many children have been started.
    count: usize,
    /// The names that a struct declares.
    fields: Option<&'static [&'static str]>,
    /// The names that a path may show as the type's own.
    names: &'static [&'static str],
    /// Where the latest key starts.
    key: usize,
}

impl<'a, 'de> Children<'a, 'de> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn new(de: &'a mut Deserializer<'de>, closer: Option<u8>) -> Self {
        Self { de, closer, count: 0, fields: None, names: &[], key: 0 }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn of_struct(self, fields: &'static [&'static str]) -> Self {
        Self { fields: Some(fields), names: fields, ..self }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn of_enum(self, variants: &'static [&'static str]) -> Self {
        Self { names: variants, ..self }
    }

    /// Gives the children to `visit`, and closes the container.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn read<T>(mut self, visit: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        match visit(&mut self) {
            Ok(value) => self.close().map(|()| value),
            Err(error) => Err(self.abandon(error)),
        }
    }

    #[inline]
    fn close(&mut self) -> Result<()> {
        let Some(closer) = self.closer else { return Ok(()) };
        let result = match self.has_next() {
            Ok(true) => Err(self.de.scanner.trailing()),
            other => other.map(drop),
        };
        self.de.scanner.close(closer);
        result
    }

    #[cold]
    #[inline(never)]
    fn abandon(&mut self, error: Error) -> Error {
        if let Some(closer) = self.closer {
            self.de.scanner.close(closer);
        }
        self.de.scanner.locate(error)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn has_next(&mut self) -> Result<bool> {
        self.closer.map_or(Ok(false), |closer| self.de.scanner.has_child(closer, self.count == 0))
    }

    #[inline(never)]
    fn next_key(&mut self) -> Result<Option<Text<'de, '_>>> {
        if !self.has_next()? {
            return Ok(None);
        }
        self.key = self.de.scanner.at;
        self.count += 1;
        if self.de.checks_keys { self.checked_key() } else { self.de.scanner.key() }.map(Some)
    }

    #[inline(never)]
    fn checked_key(&mut self) -> Result<Text<'de, '_>> {
        let scanner = &mut self.de.scanner;
        if scanner.dialect.deny_duplicate_keys {
            scanner.check_key_is_new(self.count == 1)?;
        }
        if let Some(fields) = self.fields {
            let field = self.de.options.typing.field_of(&scanner.key()?, fields);
            match field.map_err(|error| scanner.locate(error))? {
                Some(field) => return Ok(Text::Borrowed(field)),
                None => scanner.at = self.key,
            }
        }
        scanner.key()
    }

    /// Reads the value of the latest key.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn value<T>(&mut self, read: impl FnOnce(&mut Deserializer<'de>) -> Result<T>) -> Result<T> {
        self.de.scanner.colon(self.key)?;
        read(self.de).map_err(|error| self.de.scanner.in_member(error, self.key, self.names))
    }

    /// A key that its type refuses may be the start of one that lacks its quotes.
    #[cold]
    #[inline(never)]
    fn bad_key(&mut self, error: Error) -> Error {
        let error = self.de.scanner.locate(error);
        self.de.scanner.colon(self.key).err().unwrap_or(error)
    }
}

impl<'de> de::SeqAccess<'de> for Children<'_, 'de> {
    type Error = Error;

    #[inline]
    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        if !self.has_next()? {
            return Ok(None);
        }
        self.count += 1;
        match seed.deserialize(&mut *self.de) {
            Ok(value) => Ok(Some(value)),
            Err(error) => Err(self.de.scanner.locate(error).in_element(self.count - 1)),
        }
    }
}

impl<'de> MapAccess<'de> for Children<'_, 'de> {
    type Error = Error;

    #[inline]
    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        let Some(key) = self.next_key()? else { return Ok(None) };
        seed.deserialize(Key(key)).map(Some).map_err(|error| self.bad_key(error))
    }

    #[inline]
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        self.value(|de| seed.deserialize(de))
    }
}

/// An enum written as an object with one member.
impl<'de> de::EnumAccess<'de> for &mut Children<'_, 'de> {
    type Error = Error;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self)> {
        match self.next_key_seed(seed)? {
            Some(variant) => Ok((variant, self)),
            None => Err(de::Error::invalid_length(0, &"an object with one member")),
        }
    }
}

impl<'de> de::VariantAccess<'de> for &mut Children<'_, 'de> {
    type Error = Error;

    fn unit_variant(self) -> Result<()> {
        self.next_value()
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value> {
        self.next_value_seed(seed)
    }

    fn tuple_variant<V: Visitor<'de>>(self, _length: usize, visitor: V) -> Result<V::Value> {
        self.value(|de| de.deserialize_seq(visitor))
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        self.value(|de| de.deserialize_struct("", fields, visitor))
    }
}
