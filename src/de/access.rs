//! Reading the children of arrays, objects and enums, and adding each to the path of its error.

use super::deserializer::Deserializer;
use crate::error::{Code, Error, ErrorKind, Fault, Result};
use crate::protocol::key::Key;
use crate::syntax::number;
use crate::syntax::source::Read;
use crate::syntax::string::Text;
use serde::de::{self, DeserializeSeed, Visitor};

/// The index of a container that stands for a `null`, and so has no children.
pub(super) const NULL: usize = usize::MAX;

impl<'de, R: Read<'de>> Deserializer<R> {
    /// Ends a container once its visitor has returned.
    #[inline(always)]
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
        let at_end = if bracket == b']' { Code::EofInArray } else { Code::EofInObject };
        let has_comma = cursor.peek() == b',';
        cursor.at += usize::from(has_comma);
        let result = match cursor.peek() == bracket {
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

    /// Moves to the next key, whose offset it puts in `key`, and reads it.
    #[inline(never)]
    fn next_key(
        &mut self,
        index: usize,
        fields: Option<&'static [&'static str]>,
        key: &mut usize,
    ) -> Result<Option<Text<'de, '_>>> {
        if index == NULL || !self.cursor.has_member(index == 0)? {
            return Ok(None);
        }
        *key = self.cursor.offset();
        self.cursor.source.keep_key(self.cursor.depth, *key);
        if self.checks_keys {
            return self.checked_key(index == 0, fields).map(Some);
        }
        self.cursor.string().map(Some)
    }

    #[inline(never)]
    fn checked_key(
        &mut self,
        first: bool,
        fields: Option<&'static [&'static str]>,
    ) -> Result<Text<'de, '_>> {
        if self.cursor.dialect.deny_duplicate_keys {
            self.cursor.check_key_is_new(first)?;
        }
        let Some(fields) = fields else { return self.cursor.string() };
        let start = self.cursor.offset();
        let key = self.cursor.string()?;
        let mut field = fields.iter().find(|field| **field == &*key);
        if field.is_none() && self.typing.case_insensitive {
            field = fields.iter().find(|field| equal_in_any_case(field, &key));
        }
        if let Some(field) = field {
            return Ok(Text::Borrowed(field));
        }
        if self.typing.deny_unknown_fields {
            let error = de::Error::unknown_field(&key, fields);
            return Err(self.cursor.locate(error));
        }
        self.cursor.rewind(start);
        self.cursor.string()
    }

    /// Places the error of a key that does not fit its type. A number is blamed where it stops.
    #[cold]
    #[inline(never)]
    fn bad_key(&self, error: Error, key: usize) -> Error {
        let (source, start) = (&self.cursor.source, key + 1 - self.cursor.source.base());
        let stop = match (error.kind(), number::scan(source.window(), start)) {
            _ if error.is_located() => return error,
            (ErrorKind::Syntax, Ok(numeral)) => Fault::at(Code::ExpectedQuote, numeral.end),
            (ErrorKind::Syntax, Err(fault)) if number::starts_number(source.window()[start]) => {
                fault
            }
            (ErrorKind::Syntax, Err(fault)) => fault.noticed_at(start),
            (ErrorKind::InvalidValue | ErrorKind::NumberOutOfRange, Ok(numeral)) => {
                Fault::at(Code::InvalidNumber, numeral.end).noticed_at(numeral.end)
            }
            _ => return self.cursor.locate(error),
        };
        error.located(source.position(stop.at, stop.read))
    }

    #[cold]
    #[inline(never)]
    fn in_member(&mut self, error: Error, key: usize, names: Option<&[&'static str]>) -> Error {
        self.cursor.in_member(error, key, names.unwrap_or_default())
    }
}

fn equal_in_any_case(a: &str, b: &str) -> bool {
    if a.is_ascii() && b.is_ascii() {
        return a.eq_ignore_ascii_case(b);
    }
    // Through upper case first, so that `ſ` and `ς` meet `s` and `σ`.
    let fold = |c: char| c.to_uppercase().flat_map(char::to_lowercase);
    a.chars().flat_map(fold).eq(b.chars().flat_map(fold))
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
    pub(super) de: &'a mut Deserializer<R>,
    pub(super) index: usize,
    /// The names that a struct declares.
    pub(super) fields: Option<&'static [&'static str]>,
    /// The offset of the latest key.
    pub(super) key: usize,
}

impl<'de, R: Read<'de>> de::MapAccess<'de> for Members<'_, R> {
    type Error = Error;

    #[inline]
    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        let Some(key) = self.de.next_key(self.index, self.fields, &mut self.key)? else {
            return Ok(None);
        };
        self.index += 1;
        match seed.deserialize(Key(key)) {
            Ok(key) => Ok(Some(key)),
            Err(error) => Err(self.de.bad_key(error, self.key)),
        }
    }

    #[inline]
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        self.de.cursor.colon()?;
        seed.deserialize(&mut *self.de)
            .map_err(|error| self.de.in_member(error, self.key, self.fields))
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
        let mut members = Members { de, index: 0, fields: None, key: 0 };
        let result = visitor.visit_enum(Variant(&mut members));
        let Members { de, index, key, .. } = members;
        let result = match result {
            Ok(value) => de.end_variant().map(|()| value),
            Err(error) if index > 1 => Err(de.in_member(error, key, Some(variants))),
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
        Err(match cursor.is_at_end() || cursor.byte() == b'/' {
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
        self.0.de.cursor.colon()?;
        // Counting on tells `read` that a failure is now within the variant.
        self.0.index += 1;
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
