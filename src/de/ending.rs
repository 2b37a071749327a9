//! Ending an array or an object once its visitor has returned.

use super::deserializer::Deserializer;
use crate::error::Result;
use crate::input::Read;
use crate::lex::fast_key::COLONS;
use crate::lex::recovery::Pending;

/// How many children a visitor has taken, for the error if there are more.
#[derive(Clone, Copy)]
pub(crate) enum Taken {
    /// As many as it wanted, as for a `Vec` or a map.
    Any,
    /// All the elements of a tuple of this length.
    Elements(usize),
    /// The one member that names an enum's variant.
    Variant,
}

impl<'de, R: Read<'de>> Deserializer<R> {
    #[cfg_attr(optimized, inline(always))]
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
        if step != Pending::Colon && self.cursor.peek_closer() == closer {
            self.cursor.close();
            return Ok(());
        }
        let depth = self.cursor.depth();
        let result = self.close_unfinished(closer, step, taken);
        self.cursor.restore_depth(depth - 1);
        result
    }

    /// Returns what the grammar expects next in the container whose visitor has returned.
    ///
    /// The fast path reads a key together with its colon. If the value is unread, the cursor goes
    /// back to the end of the key, which is where an error belongs.
    pub(crate) fn next_step(&mut self) -> Pending {
        if core::mem::take(&mut self.needs_colon) {
            return Pending::Colon;
        }
        let cursor = &mut self.cursor;
        let read = cursor.source.window().get(..cursor.index()).unwrap_or_default();
        match read.last() {
            Some(b'[' | b'{') => Pending::First,
            Some(b':' | b' ') => {
                let colon = COLONS.iter().find(|colon| read.ends_with(colon));
                cursor.seek(cursor.index() - colon.map_or(0, |colon| colon.len() - 1));
                if colon.is_some() { Pending::Colon } else { Pending::Separator }
            }
            _ => Pending::Separator,
        }
    }
}
