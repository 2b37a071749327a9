//! Ignored values, raw values, large numbers and enums, as serde_json reads them. Replaces the
//! engine's `de::edge_cases` and `de::raw`.

use crate::de::Deserializer;
use crate::de::unit_variant::UnitVariant;
use crate::de::variant::Variant;
use crate::error::{Code, Fault, Result};
use crate::input::Read;
use crate::lex::dialect::Dialect;
use crate::lex::float::Float;
use crate::lex::number::{Num, NumberOrText};
use crate::lex::recovery::Pending;
use crate::lex::string::Text;
use crate::markers::raw_passthrough;
use crate::package::NUMBERS_ARE_TEXT;
use core::str::FromStr;
use serde::de::{Deserialize, Expected, Visitor};

pub(crate) use crate::token::give_number as visit_number_text;

impl<'de, R: Read<'de>> Deserializer<R> {
    /// Lifts the depth limit. Deep input can then overflow the stack, unless something grows it.
    #[cfg(feature = "unbounded_depth")]
    pub fn disable_recursion_limit(&mut self) {
        self.cursor.dialect.max_depth = usize::MAX;
    }

    /// Reads a root value. An error that a type returns after reading gets no position.
    #[inline]
    pub(crate) fn read_root<T: Deserialize<'de>>(&mut self) -> Result<T> {
        T::deserialize(self)
    }

    /// An ignored value may be nested to any depth, and its strings need not be UTF-8.
    #[inline]
    pub(crate) fn skip(&mut self) -> Result<()> {
        let ignored = Dialect { replace_invalid_unicode: true, ..Dialect::CHECKED };
        let dialect = core::mem::replace(&mut self.cursor.dialect, ignored);
        let result = self.cursor.skip_value();
        self.cursor.dialect = dialect;
        self.cursor.save_position();
        result
    }

    /// Passes the text of the next value to `visitor`. UTF-8 is checked after the syntax.
    pub(crate) fn read_raw<V: Visitor<'de>>(&mut self, name: &str, visitor: V) -> Result<V::Value> {
        self.cursor.peek();
        let start = self.cursor.offset();
        self.cursor.source.pin(Some(start));
        let skipped = self.skip();
        let cursor = &mut self.cursor;
        cursor.source.pin(None);
        skipped?;
        let span = (start - cursor.source.base()) as usize..cursor.index();
        if let Some(text) = cursor.source.text_of(span.clone()) {
            return raw_passthrough::give(name, Text::Borrowed(text), visitor);
        }
        match str::from_utf8(&cursor.source.window()[span.clone()]) {
            Ok(text) => raw_passthrough::give(name, Text::Copied(text), visitor),
            Err(error) => {
                Err(cursor.error(Fault::at(Code::NotUtf8, span.start + error.valid_up_to())))
            }
        }
    }

    /// Stops at the opening bracket of a container of the wrong type, having peeked at it.
    pub(crate) fn leave_container_unread(&mut self) {
        self.cursor.stop_before(Pending::Value);
        self.cursor.locator().beyond.has_peeked = Some(true);
    }

    /// Reads the digits of a 128-bit integer, and leaves a fraction or an exponent after them.
    pub(crate) fn read_wide<T: FromStr>(&mut self, _: &dyn Expected) -> Result<T> {
        let cursor = &mut self.cursor;
        let first = usize::from(cursor.peek() == b'-');
        let is_unsigned = "-1".parse::<T>().is_err();
        if cursor.is_at_end() || first == 1 && is_unsigned {
            let error = cursor.unexpected(Code::NumberOutOfRange, Code::EofInValue);
            cursor.stop_before(Pending::Value);
            return Err(error);
        }
        let mut end = first;
        while cursor.look_ahead(end).is_some_and(|byte| byte.is_ascii_digit()) {
            if end > first && cursor.look_ahead(first) == Some(b'0') {
                return Err(cursor.error(Fault::at(Code::InvalidNumber, cursor.index() + end)));
            }
            end += 1;
        }
        cursor.check_source()?;
        let start = cursor.index();
        if end == first {
            return Err(cursor.error(Fault::at(Code::InvalidNumber, start + end)));
        }
        cursor.advance(end);
        let digits =
            str::from_utf8(&cursor.source.window()[start..cursor.index()]).unwrap_or_default();
        let fault = Fault::at(Code::NumberOutOfRange, start);
        digits.parse().map_err(|_| cursor.error(fault))
    }

    /// Reads a number for a float. Without `float_roundtrip`, an `f32` overflows to infinity.
    pub(crate) fn read_any_float<F: Float>(&mut self) -> Result<Num> {
        if cfg!(feature = "float_roundtrip") {
            return self.cursor.number::<F>();
        }
        let Some(numeral) = self.cursor.numeral()? else { return self.cursor.number::<f64>() };
        match numeral.value::<F>(self.cursor.source.window()) {
            Num::Float(float) if float.is_infinite() => self.cursor.number::<f64>(),
            number => {
                self.cursor.seek(numeral.end);
                Ok(number)
            }
        }
    }

    /// Returns the error for a value that is not a number.
    #[inline]
    #[expect(clippy::extra_unused_type_parameters, reason = "usher-json's version uses it")]
    pub(crate) fn not_a_number<F>(&mut self, expected: &dyn Expected, _zero: Num) -> Result<Num> {
        Err(self.mismatch(expected))
    }

    /// Under `arbitrary_precision`, every number but a 64-bit integer is text.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn any_number(&mut self, _keep_text: bool) -> Result<NumberOrText<'_>> {
        self.cursor.number_or_text(NUMBERS_ARE_TEXT, NUMBERS_ARE_TEXT)
    }

    /// Anything but a string or an object is a syntax error here.
    #[inline]
    pub(crate) fn read_enum<V: Visitor<'de>>(
        &mut self,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        match self.cursor.peek() {
            b'"' => visitor.visit_enum(UnitVariant(self)),
            b'{' => Variant::read(self, variants, visitor),
            _ => Err(self.cursor.unexpected(Code::ExpectedValue, Code::EofInValue)),
        }
    }
}
