//! Ending an array or an object whose visitor has failed, or has stopped before the end.

use super::deserializer::Deserializer;
use super::ending::Taken;
use crate::error::{Code, Error, Result};
use crate::input::Read;
use crate::lex::recovery::Pending;

impl<'de, R: Read<'de>> Deserializer<R> {
    /// Ends a container whose visitor has succeeded without reading all its children. That is an
    /// error, except for a tuple with Go's semantics.
    #[cold]
    pub(super) fn close_unfinished(
        &mut self,
        closer: u8,
        step: Pending,
        taken: Taken,
    ) -> Result<()> {
        let cursor = &mut self.cursor;
        if step == Pending::Separator && cursor.byte() != b',' {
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
                if step != Pending::Colon && !cursor.has_child(closer, step == Pending::First)? {
                    cursor.close();
                    return Ok(());
                }
                let next = match step {
                    Pending::Colon => step,
                    _ if closer == b']' => Pending::Value,
                    _ => cursor.skip_string().map(|()| Pending::Colon)?,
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
        if step == Pending::Colon {
            self.cursor.peek();
        }
        if step != Pending::Colon && self.cursor.byte() == closer {
            self.cursor.close();
        } else {
            self.cursor.leave_open(closer, step);
        }
        self.cursor.locate(error)
    }

    /// Ends the object that holds an enum's variant.
    #[inline]
    pub(super) fn close_variant<T>(&mut self, result: Result<T>) -> Result<T> {
        self.close(b'}', Taken::Variant, result)
    }

    /// Returns the error for `{}` where an enum is expected.
    pub(super) fn no_variant(&mut self) -> Error {
        Error::not_one_variant()
    }
}
