//! Where serde_json reads or fails in a way of its own. Only the package in `patch/` comes here.

mod key;

use super::deserializer::Deserializer;
use crate::error::{Code, Error, Fault, Result};
use crate::input::Read;
use crate::kernel::is_whitespace;
use crate::lex::cursor::Cursor;
use crate::lex::dialect::Dialect;
use crate::lex::float::Float;
use crate::lex::number::Num;
use core::str::FromStr;

impl<'de, R: Read<'de>> Deserializer<R> {
    /// An ignored value may be nested to any depth, and its strings need not be UTF-8.
    #[inline]
    pub(super) fn ignore_as_serde_json(&mut self) -> Result<()> {
        let ignored =
            Dialect { is_ignored: true, replace_invalid_unicode: true, ..Dialect::CHECKED };
        let dialect = core::mem::replace(&mut self.cursor.dialect, ignored);
        let result = self.cursor.skip_value();
        self.cursor.dialect = dialect;
        result
    }

    /// Reads the digits of a 128-bit integer, and leaves a fraction or an exponent after them.
    pub(super) fn wide_as_serde_json<T: FromStr>(&mut self) -> Result<T> {
        let cursor = &mut self.cursor;
        let first = usize::from(cursor.peek() == b'-');
        let is_unsigned = "-1".parse::<T>().is_err();
        if cursor.is_at_end() || first == 1 && is_unsigned {
            return Err(cursor.unexpected(Code::NumberOutOfRange, Code::EofInValue));
        }
        let mut end = first;
        while cursor.look_ahead(end).is_some_and(|byte| byte.is_ascii_digit()) {
            if end > first && cursor.look_ahead(first) == Some(b'0') {
                return Err(cursor.error(Fault::at(Code::InvalidNumber, cursor.at + end)));
            }
            end += 1;
        }
        cursor.check_source()?;
        let start = cursor.at;
        if end == first {
            return Err(cursor.error(Fault::at(Code::InvalidNumber, start + end)));
        }
        cursor.at += end;
        let digits = str::from_utf8(&cursor.source.window()[start..cursor.at]).unwrap_or_default();
        let fault = Fault::at(Code::NumberOutOfRange, start);
        let fault = fault.noticed_at(Cursor::<R>::read_with_peek(cursor.at));
        digits.parse().map_err(|_| cursor.error(fault))
    }

    /// Reads a number for an `f32`, which takes one that is too large for it as infinite.
    pub(super) fn float_as_serde_json<F: Float>(&mut self) -> Result<Num> {
        let Some(numeral) = self.cursor.numeral()? else { return self.cursor.number::<f64>() };
        match numeral.value::<F>(self.cursor.source.window()) {
            Num::Float(float) if float.is_infinite() => self.cursor.number::<f64>(),
            number => {
                self.cursor.at = numeral.end;
                Ok(number)
            }
        }
    }

    /// The error for an enum that is neither a string nor an object.
    #[cold]
    pub(super) fn no_enum_as_serde_json(&mut self) -> Error {
        self.cursor.unexpected(Code::ExpectedValue, Code::EofInValue)
    }

    /// The error for a container whose visitor has stopped before its end.
    #[cold]
    pub(super) fn unclosed_as_serde_json(&mut self, closer: u8) -> Error {
        let cursor = &mut self.cursor;
        let at_end = if closer == b']' { Code::EofInArray } else { Code::EofInObject };
        match cursor.peek() {
            b',' if closer == b']' => {
                cursor.at += 1;
                let is_last = cursor.peek() == closer;
                let code = if is_last { Code::TrailingComma } else { Code::TrailingCharacters };
                drop(cursor.source.take_failure());
                cursor.unexpected(code, code)
            }
            b',' => cursor.unexpected(Code::TrailingComma, at_end),
            _ => cursor.unexpected(Code::TrailingCharacters, at_end),
        }
    }

    /// serde_json tries to close a container whose visitor has failed, and places the error after
    /// whatever that took.
    #[cold]
    pub(super) fn try_closing_as_serde_json(&mut self, closer: u8) {
        self.cursor.look_beyond(|cursor, beyond| {
            let mut peek = |taken: &mut usize| loop {
                match cursor.look_ahead(*taken) {
                    Some(byte) if is_whitespace(byte) => *taken += 1,
                    byte => break byte,
                }
            };
            let byte = peek(&mut beyond.taken);
            beyond.has_peeked = Some(byte != Some(closer));
            if byte == Some(closer) {
                beyond.taken += 1;
            } else if byte == Some(b',') && closer == b']' {
                beyond.taken += 1;
                peek(&mut beyond.taken);
            }
        });
    }

    /// Ends the object of an enum, whose failure gets no place here.
    pub(super) fn end_variant_as_serde_json<T>(&mut self, result: Result<T>) -> Result<T> {
        let value = result.inspect_err(|_| {
            let step = self.next_step();
            self.cursor.leave_open(b'}', step);
        })?;
        let cursor = &mut self.cursor;
        if cursor.sees(b'}') {
            cursor.close();
            return Ok(value);
        }
        let fault = Fault::at(Code::ExpectedValue, cursor.at);
        let error = match cursor.is_at_end() {
            true => cursor.unexpected(Code::EofInObject, Code::EofInObject),
            false => cursor.error(fault.noticed_at(Cursor::<R>::read_with_peek(cursor.at))),
        };
        cursor.depth -= 1;
        Err(error)
    }
}
