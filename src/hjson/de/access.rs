//! `SeqAccess`, `MapAccess` and `EnumAccess` for Hjson.

use super::Deserializer;
use crate::de::map_key::Key;
use crate::error::{Error, Result, Segment};
use crate::lex::string::Text;
use serde::de::{self, DeserializeSeed, Deserializer as _, MapAccess, Visitor};

/// An open array or object.
pub(super) struct ContainerAccess<'a, 'de> {
    de: &'a mut Deserializer<'de>,
    /// The closing bracket, or `None` for a `null` that is read as an empty container.
    closer: Option<u8>,
    /// How many children have been started.
    count: usize,
    /// The names that a struct declares.
    fields: Option<&'static [&'static str]>,
    /// The field or variant names, which a path may show even when it is redacted.
    names: &'static [&'static str],
    /// Where the latest key starts.
    key: usize,
    /// Where the latest child's value starts, unless its key failed.
    value: Option<usize>,
    arity: Arity,
    /// Whether a fatal error has been returned, so that no more children follow.
    is_over: bool,
}

/// How many children a container's type accepts.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Arity {
    Any,
    /// A fixed number. Under `ReadOptions::go`, a shorter array is padded with nulls.
    Elements(usize),
    Variant,
}

impl<'a, 'de> ContainerAccess<'a, 'de> {
    #[inline]
    pub(super) fn new(de: &'a mut Deserializer<'de>, closer: Option<u8>) -> Self {
        let (value, arity, is_over) = (None, Arity::Any, false);
        Self { de, closer, count: 0, fields: None, names: &[], key: 0, value, arity, is_over }
    }

    #[inline]
    pub(super) fn of_tuple(self, length: usize) -> Self {
        Self { arity: Arity::Elements(length), ..self }
    }

    #[inline]
    pub(super) fn of_struct(self, fields: &'static [&'static str]) -> Self {
        Self { fields: Some(fields), names: fields, ..self }
    }

    #[inline]
    pub(super) fn of_enum(self, variants: &'static [&'static str]) -> Self {
        Self { names: variants, arity: Arity::Variant, ..self }
    }

    /// Passes the children to `visit`, and closes the container.
    #[inline]
    pub(super) fn read<T>(mut self, visit: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        match visit(&mut self) {
            Ok(value) => self.close().map(|()| value),
            Err(error) => Err(self.abandon(error)),
        }
    }

    #[inline]
    fn close(&mut self) -> Result<()> {
        let Some(closer) = self.closer else { return Ok(()) };
        self.is_over = false;
        let result = match self.has_next() {
            Ok(true) => self.skip_rest(closer),
            other => other.map(drop),
        };
        match result {
            Ok(()) => self.de.scanner.close(closer),
            Err(error) => return Err(self.abandon(error)),
        }
        Ok(())
    }

    /// Validates the children that the type did not read, and returns the error for too many.
    #[cold]
    fn skip_rest(&mut self, closer: u8) -> Result<()> {
        let (scanner, mut length) = (&mut self.de.scanner, self.count);
        while length == self.count || scanner.has_child(closer, false)? {
            if closer != b']' {
                let key = scanner.at;
                scanner.key()?;
                scanner.colon(key)?;
            }
            scanner.skip_value()?;
            length += 1;
        }
        match self.arity {
            Arity::Elements(_) if self.de.options.typing.as_go => Ok(()),
            Arity::Elements(_) => Err(Error::too_many(closer, Some((length, self.count)))),
            Arity::Variant => Err(Error::not_one_variant()),
            Arity::Any => Err(Error::too_many(closer, None)),
        }
    }

    #[cold]
    #[inline(never)]
    fn abandon(&mut self, error: Error) -> Error {
        if let Some(closer) = self.closer {
            self.de.scanner.close(closer);
        }
        self.de.fail(error)
    }

    #[cfg_attr(optimized, inline(always))]
    fn has_next(&mut self) -> Result<bool> {
        if self.de.has_failed && !self.recover()? {
            return Ok(false);
        }
        let Some(closer) = self.closer else { return Ok(false) };
        self.de.scanner.has_child(closer, self.count == 0).map_err(|error| self.de.fail(error))
    }

    /// Skips a child that failed, and returns whether to continue. A fatal error is returned only
    /// once, so that a visitor that ignores errors still terminates.
    #[cold]
    #[inline(never)]
    fn recover(&mut self) -> Result<bool> {
        if self.is_over {
            return Ok(false);
        }
        self.de.finish_value(self.value).inspect_err(|_| self.is_over = true).map(|()| true)
    }

    /// At the end of an array that is too short: reads the next element from null, if the options
    /// allow that.
    #[cold]
    fn fill_in<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        if !(self.de.options.typing.as_go || self.closer.is_none()) || self.is_over {
            return Ok(None);
        }
        (self.count, self.value) = (self.count + 1, None);
        let result =
            seed.deserialize(&mut Deserializer::over("null".into(), None, &self.de.options));
        let step = Segment::Index(self.count - 1);
        result.map(Some).map_err(|error| self.de.fail_child(error.unlocated(), step))
    }

    #[inline(never)]
    fn key(&mut self) -> Result<Text<'de, '_>> {
        (self.key, self.value) = (self.de.scanner.at, None);
        self.count += 1;
        if self.de.checks_keys { self.checked_key() } else { self.de.scanner.key() }
    }

    #[inline(never)]
    fn checked_key(&mut self) -> Result<Text<'de, '_>> {
        let scanner = &mut self.de.scanner;
        if scanner.dialect.deny_duplicate_keys {
            scanner.check_key_is_new(self.count == 1)?;
        }
        if let Some(fields) = self.fields {
            match self.de.options.typing.field_of(&scanner.key()?, fields)? {
                Some(field) => return Ok(Text::Borrowed(field)),
                None => scanner.at = self.key,
            }
        }
        scanner.key()
    }

    /// Reads the value of the latest key.
    #[inline]
    fn value<T>(&mut self, read: impl FnOnce(&mut Deserializer<'de>) -> Result<T>) -> Result<T> {
        self.de.scanner.colon(self.key).map_err(|error| self.de.fail(error))?;
        self.value = Some(self.de.scanner.at);
        read(self.de).map_err(|error| self.in_member(error))
    }

    #[cold]
    #[inline(never)]
    fn in_member(&mut self, error: Error) -> Error {
        let step = self.de.scanner.step_to(self.key, self.names);
        self.de.fail_child(error, step)
    }

    /// Handles a key that its type rejected. If no colon follows, the key probably lacks its
    /// quotes, and that error is more useful.
    #[cold]
    #[inline(never)]
    fn bad_key(&mut self, error: Error) -> Error {
        let key_end = self.de.scanner.at;
        let error = self.de.scanner.colon(self.key).err().unwrap_or(error);
        self.de.scanner.at = key_end;
        self.de.fail(error)
    }
}

impl<'de> de::SeqAccess<'de> for ContainerAccess<'_, 'de> {
    type Error = Error;

    #[inline]
    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        if !self.has_next()? {
            let is_short = matches!(self.arity, Arity::Elements(length) if self.count < length);
            return if is_short { self.fill_in(seed) } else { Ok(None) };
        }
        (self.count, self.value) = (self.count + 1, Some(self.de.scanner.at));
        match seed.deserialize(&mut *self.de) {
            Ok(value) => Ok(Some(value)),
            Err(error) => Err(self.de.fail_child(error, Segment::Index(self.count - 1))),
        }
    }
}

impl<'de> MapAccess<'de> for ContainerAccess<'_, 'de> {
    type Error = Error;

    #[inline]
    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        if !self.has_next()? {
            return Ok(None);
        }
        let as_go = self.de.options.typing.as_go;
        match self.key() {
            Ok(key) => seed
                .deserialize(Key::new(key).with_go_integers(as_go))
                .map(Some)
                .map_err(|error| self.bad_key(error)),
            Err(error) => Err(self.de.fail(error)),
        }
    }

    #[inline]
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        if self.fields.is_none() && self.de.options.typing.refuses_buffer::<S::Value>() {
            return self.value(|_| Err(Error::buffered_under_denial()));
        }
        self.value(|de| seed.deserialize(de))
    }
}

/// An enum written as an object with one member.
impl<'de> de::EnumAccess<'de> for &mut ContainerAccess<'_, 'de> {
    type Error = Error;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self)> {
        match self.next_key_seed(seed)? {
            Some(variant) => Ok((variant, self)),
            None => Err(Error::not_one_variant()),
        }
    }
}

impl<'de> de::VariantAccess<'de> for &mut ContainerAccess<'_, 'de> {
    type Error = Error;

    fn unit_variant(self) -> Result<()> {
        self.next_value()
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value> {
        self.next_value_seed(seed)
    }

    fn tuple_variant<V: Visitor<'de>>(self, length: usize, visitor: V) -> Result<V::Value> {
        self.value(|de| de.deserialize_tuple(length, visitor))
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        self.value(|de| de.deserialize_struct("", fields, visitor))
    }
}
