//! Ending a container whose visitor has failed or stopped early, as serde_json does. Replaces the
//! engine's `de::unfinished`.

use super::locate::read_with_peek;
use crate::de::Deserializer;
use crate::de::ending::Taken;
use crate::error::{Code, Error, Fault, Result};
use crate::input::Read;
use crate::kernel::is_whitespace;
use crate::lex::recovery::Pending;

impl<'de, R: Read<'de>> Deserializer<R> {
    /// Fails for a container whose visitor has stopped before its end.
    #[cold]
    pub(crate) fn close_unfinished(&mut self, closer: u8, _: Pending, _: Taken) -> Result<()> {
        Err(self.unclosed(closer))
    }

    /// Ends a container whose visitor has failed.
    #[cold]
    #[inline(never)]
    pub(crate) fn abandon(&mut self, closer: u8, error: Error) -> Error {
        let pending = self.next_step();
        if pending != Pending::Colon && self.cursor.byte() == closer {
            self.cursor.close();
        } else {
            self.cursor.leave_open(closer, pending);
            self.try_closing(closer);
        }
        self.cursor.locate(error)
    }

    /// Ends the object of an enum. serde_json attaches no position to a failure here.
    pub(crate) fn close_variant<T>(&mut self, result: Result<T>) -> Result<T> {
        let value = result.inspect_err(|_| {
            let step = self.next_step();
            self.cursor.leave_open(b'}', step);
        })?;
        let cursor = &mut self.cursor;
        if cursor.sees(b'}') {
            cursor.close();
            return Ok(value);
        }
        let fault = Fault::at(Code::ExpectedValue, cursor.index());
        let error = match cursor.is_at_end() {
            true => cursor.unexpected(Code::EofInObject, Code::EofInObject),
            false => cursor.error(fault.noticed_at(read_with_peek::<R>(cursor.index()))),
        };
        cursor.restore_depth(cursor.depth() - 1);
        Err(error)
    }

    /// Returns the error for `{}` where an enum is expected.
    pub(crate) fn no_variant(&mut self) -> Error {
        self.cursor.unexpected(Code::ExpectedValue, Code::EofInObject)
    }

    /// Returns the error for a container whose visitor has stopped before its end.
    #[cold]
    fn unclosed(&mut self, closer: u8) -> Error {
        let cursor = &mut self.cursor;
        let at_end = if closer == b']' { Code::EofInArray } else { Code::EofInObject };
        match cursor.peek() {
            b',' if closer == b']' => {
                cursor.advance(1);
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
    fn try_closing(&mut self, closer: u8) {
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
}
