//! The cases that JSON leaves to each library: ignored values, numbers that do not fit 64 bits, and
//! enums.

use super::deserializer::Deserializer;
use super::map_key::Key;
use super::quoted_number;
use super::unit_variant::UnitVariant;
use super::variant::Variant;
use crate::error::{Error, Result};
use crate::input::Read;
use crate::lex::float::Float;
use crate::lex::number::{Num, NumberOrText, starts_number};
use crate::lex::recovery::Pending;
use crate::lex::string::Text;
use crate::markers::{self, raw_passthrough};
use serde::de::{Deserialize, Expected, Visitor};

impl<'de, R: Read<'de>> Deserializer<R> {
    /// Reads a root value. An error that a type returns after reading gets a position too.
    #[inline]
    pub(super) fn read_root<T: Deserialize<'de>>(&mut self) -> Result<T> {
        T::deserialize(&mut *self).map_err(|error| self.cursor.locate(error))
    }

    /// Validates and skips the next value. All limits apply to it.
    #[inline]
    pub(super) fn skip(&mut self) -> Result<()> {
        let result = self.cursor.skip_value();
        self.cursor.save_position();
        result
    }

    /// Stops at the opening bracket of a container that has the wrong type.
    pub(super) fn leave_container_unread(&mut self) {
        self.cursor.stop_before(Pending::Value);
    }

    /// Reads a 128-bit integer.
    pub(super) fn read_wide<T: core::str::FromStr + Default>(
        &mut self,
        expected: &dyn Expected,
    ) -> Result<T> {
        if self.is_at_quoted_number() {
            let parsed = quoted_number::parse_wide(&self.cursor.string()?, expected);
            return self.located(parsed);
        }
        let numeral = if starts_number(self.cursor.peek()) { self.cursor.numeral()? } else { None };
        let Some(numeral) = numeral.filter(|numeral| numeral.is_integer) else {
            return self.default_or_mismatch(expected).map(|()| T::default());
        };
        self.cursor.seek(numeral.end);
        let parsed = numeral.text(self.cursor.source.window()).parse();
        parsed.map_err(|_| self.cursor.locate(Error::too_wide(expected)))
    }

    /// Handles a value that is not a number, for a type that asks for one. Options may allow a
    /// string, or a null that reads as `zero`.
    #[cold]
    pub(super) fn not_a_number<F: Float>(
        &mut self,
        expected: &dyn Expected,
        zero: Num,
    ) -> Result<Num> {
        if !self.is_at_quoted_number() {
            return self.default_or_mismatch(expected).map(|()| zero);
        }
        let parsed = quoted_number::parse::<F>(&self.cursor.string()?, expected);
        self.located(parsed)
    }

    fn is_at_quoted_number(&mut self) -> bool {
        self.typing.quoted_numbers && self.cursor.peek() == b'"'
    }

    /// Reads any number for a float. One that is too large for `F` is an error.
    #[inline]
    pub(super) fn read_any_float<F: Float>(&mut self) -> Result<Num> {
        self.cursor.number::<F>()
    }

    /// Reads a number for `deserialize_any`. With `keep_text`, one that would lose digits is text.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn any_number(&mut self, keep_text: bool) -> Result<NumberOrText<'_>> {
        self.cursor.number_or_text(keep_text, self.typing.exact_numbers)
    }

    /// Reads an enum from a string, or from an object with one member.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn read_enum<V: Visitor<'de>>(
        &mut self,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        match self.cursor.peek() {
            b'"' => {
                let result = visitor.visit_enum(UnitVariant(Key::new(self.cursor.string()?)));
                self.located(result)
            }
            b'{' => Variant::read(self, variants, visitor),
            _ => Err(self.mismatch(&visitor)),
        }
    }
}

/// Passes the text of a number to a visitor that asked for it with [`markers::NUMBER`].
#[inline]
pub(super) fn visit_number_text<'de, V: Visitor<'de>>(text: &str, visitor: V) -> Result<V::Value> {
    raw_passthrough::give(markers::NUMBER, Text::Copied(text), visitor)
}
