//! Ending an array or an object once its visitor has returned, whatever that has left unread.

use super::deserializer::Deserializer;
use crate::error::{Code, Error, Result};
use crate::input::Read;
use crate::lex::fast_key::COLONS;
use crate::lex::recovery::Step;
use crate::package::SERDE_JSON_ERRORS;

/// How many children a container's type has taken, for the error if there are more.
#[derive(Clone, Copy)]
pub(super) enum Taken {
    /// As many as it liked.
    Any,
    /// All that a type of fixed length has.
    Elements(usize),
    /// The one member that names an enum's variant.
    Variant,
}

impl<'de, R: Read<'de>> Deserializer<R> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn close<T>(&mut self, closer: u8, taken: Taken, result: Result<T>) -> Result<T> {
        match result {
            Ok(value) if self.cursor.byte() == closer && self.nulls == 0 => {
                self.cursor.close();
                Ok(value)
            }
            Ok(value) => self.close_later(closer, taken).map(|()| value),
            Err(error) => Err(self.abandon(closer, error)),
        }
    }

    /// Ends a container whose visitor did not read up to the bracket, as a tuple's does not.
    #[inline(never)]
    fn close_later(&mut self, closer: u8, taken: Taken) -> Result<()> {
        if self.nulls > 0 {
            self.nulls -= 1;
            return Ok(());
        }
        let step = self.next_step();
        if step != Step::Colon && self.cursor.peek_closer() == closer {
            self.cursor.close();
            return Ok(());
        }
        let depth = self.cursor.depth;
        let result = match SERDE_JSON_ERRORS {
            true => Err(self.unclosed_as_serde_json(closer)),
            false => self.close_unfinished(closer, step, taken),
        };
        self.cursor.depth = depth - 1;
        result
    }

    #[cold]
    fn close_unfinished(&mut self, closer: u8, step: Step, taken: Taken) -> Result<()> {
        let cursor = &mut self.cursor;
        if step == Step::Next && cursor.byte() != b',' {
            let at_end = if closer == b']' { Code::EofInArray } else { Code::EofInObject };
            return Err(cursor.unexpected(Code::TrailingCharacters, at_end));
        }
        let error = match taken {
            Taken::Elements(taken) => match cursor.skip_rest(closer, step)? {
                0 => return Ok(()),
                _ if self.typing.as_go => return Ok(()),
                more => Error::too_many(closer, Some((taken + more, taken))),
            },
            // A visitor may stop early in an endless stream, so the rest is not read.
            _ => {
                if step != Step::Colon && !cursor.has_child(closer, step == Step::First)? {
                    cursor.close();
                    return Ok(());
                }
                let next = match step {
                    Step::Colon => step,
                    _ if closer == b']' => Step::Value,
                    _ => cursor.skip_string().map(|()| Step::Colon)?,
                };
                cursor.leave_open(closer, next);
                match taken {
                    Taken::Variant => Error::not_one_variant(),
                    _ => Error::too_many(closer, None),
                }
            }
        };
        Err(cursor.locate(error))
    }

    /// Ends a container whose visitor failed.
    #[cold]
    #[inline(never)]
    pub(crate) fn abandon(&mut self, closer: u8, error: Error) -> Error {
        if self.nulls > 0 {
            self.nulls -= 1;
            return self.cursor.locate(error);
        }
        let step = self.next_step();
        if step == Step::Colon && !SERDE_JSON_ERRORS {
            self.cursor.peek();
        }
        if step != Step::Colon && self.cursor.byte() == closer {
            self.cursor.close();
        } else {
            self.cursor.leave_open(closer, step);
            if SERDE_JSON_ERRORS {
                self.try_closing_as_serde_json(closer);
            }
        }
        self.cursor.locate(error)
    }

    /// What comes next in the container whose visitor has returned. A plain key's colon is read
    /// with it; if the value has not been, the cursor goes back to the key, where a failure belongs.
    pub(super) fn next_step(&mut self) -> Step {
        if core::mem::take(&mut self.needs_colon) {
            return Step::Colon;
        }
        let cursor = &mut self.cursor;
        let read = cursor.source.window().get(..cursor.at).unwrap_or_default();
        match read.last() {
            Some(b'[' | b'{') => Step::First,
            Some(b':' | b' ') => {
                let colon = COLONS.iter().find(|colon| read.ends_with(colon));
                cursor.at -= colon.map_or(0, |colon| colon.len() - 1);
                if colon.is_some() { Step::Colon } else { Step::Next }
            }
            _ => Step::Next,
        }
    }
}
