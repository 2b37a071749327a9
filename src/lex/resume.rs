//! Continuing from a [stopped](super::recovery) cursor, by skipping the rest of the failed value.

use super::cursor::Cursor;
use super::recovery::Pending;
use crate::error::Result;
use crate::input::Source;

impl<'de, R: Source<'de>> Cursor<R> {
    /// Called by the slow path that looks for the next token. Returns `None` if the cursor is back
    /// in the window. Otherwise returns the byte to act on: `n` for an implicit null, or 0 if halted.
    #[cold]
    #[inline(never)]
    pub(super) fn resume(&mut self) -> Option<u8> {
        let stop = self.stop_point()?;
        let is_unread =
            stop.pending == Pending::Value && stop.open.is_empty() && stop.fatal.is_none();
        // Only the owner of the deserializer can ask for a root value again, and means the same one.
        if self.depth == 0 && (is_unread || stop.is_at_root) {
            self.return_to(stop.offset, 0);
            self.source.forget_end();
            return None;
        }
        // The caller may have advanced the index, and it must stay the sentinel.
        self.stop_before(stop.pending);
        if self.is_at_implicit_null() {
            Some(b'n')
        } else {
            self.skip_failed_value().is_err().then_some(0)
        }
    }

    /// Validates and skips the input from the stop point to the end of the failed value.
    #[cold]
    #[inline(never)]
    pub(super) fn skip_failed_value(&mut self) -> Result<()> {
        if let Some(fatal) = self.fatal() {
            return Err(fatal);
        }
        let Some(stop) = self.take_stop_point() else { return Ok(()) };
        self.rewind(stop.offset);
        let depth = self.depth;
        self.depth += stop.open.len();
        // Once the innermost container is closed, each outer one is just after a child.
        let pending = core::iter::once(stop.pending).chain(core::iter::repeat(Pending::Separator));
        let result = match stop.open[..] {
            [] => self.finish_child(stop.pending).map(drop),
            _ => (stop.open.iter().zip(pending))
                .try_for_each(|(&closer, pending)| self.skip_rest(closer, pending).map(drop)),
        };
        let result = result.map_err(|error| self.halt(error));
        self.depth = depth;
        result
    }

    /// Validates and skips the rest of the open container, and returns how many children that was.
    pub(crate) fn skip_rest(&mut self, closer: u8, mut pending: Pending) -> Result<usize> {
        let mut count = usize::from(self.finish_child(pending)?);
        while self.has_child(closer, pending == Pending::First)? {
            if closer == b'}' {
                if self.dialect.deny_duplicate_keys {
                    self.check_key_is_new(pending == Pending::First)?;
                }
                self.skip_string()?;
                self.colon()?;
            }
            self.skip_value()?;
            (count, pending) = (count + 1, Pending::Separator);
        }
        self.close();
        Ok(count)
    }

    /// Skips the child that reading stopped in. Returns false if it stopped between children.
    fn finish_child(&mut self, pending: Pending) -> Result<bool> {
        match pending {
            Pending::Colon => self.colon()?,
            Pending::Value => {}
            Pending::First | Pending::Separator | Pending::ImplicitNull => return Ok(false),
        }
        self.skip_value().map(|()| true)
    }
}
