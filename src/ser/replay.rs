//! Replaying JSON text to an [`Output`], token by token and without recursion.

use super::output::{Output, Shape};
use crate::error::{Error, Result};
use crate::input::StrRead;
use crate::lex::cursor::Cursor;
use crate::lex::dialect::Dialect;
use crate::lex::walk::Walker;
use alloc::vec::Vec;

/// Writes one well-formed JSON value. Half of a surrogate pair becomes U+FFFD.
pub(crate) fn replay<O: Output>(json: &str, out: &mut O) -> Result<()> {
    replay_in(Dialect { replace_invalid_unicode: true, ..Dialect::CHECKED }, json, out)
}

/// Writes one JSON value, as `dialect` reads it.
pub(crate) fn replay_in<O: Output>(dialect: Dialect, json: &str, out: &mut O) -> Result<()> {
    let mut replay = Replay { json, out, open: Vec::new(), skipping: None };
    let walked = Cursor::new(StrRead::new(json), dialect).walk(&mut replay);
    walked.map_err(|error| replay.with_path(error))
}

/// The [`Walker`] that passes each token to the output.
struct Replay<'a, O: Output> {
    json: &'a str,
    out: &'a mut O,
    open: Vec<ReplayedContainer<O::Frame>>,
    /// While inside a child that the output skips, how many of its containers are open.
    skipping: Option<usize>,
}

/// An open container.
struct ReplayedContainer<F> {
    frame: F,
    /// How many children have been written.
    count: usize,
    is_array: bool,
    /// The offset in the text of the latest member's key.
    key: usize,
}

impl<O: Output> Replay<'_, O> {
    #[cold]
    fn with_path(&self, error: Error) -> Error {
        self.open.iter().rev().fold(error, |error, open| match open.is_array {
            true => error.in_element(open.count),
            false => {
                let mut cursor = Cursor::new(StrRead::new(self.json), Dialect::CHECKED);
                cursor.seek(open.key);
                error.in_member(cursor.string().as_deref().unwrap_or_default(), &[])
            }
        })
    }

    fn start_child(
        &mut self,
        start: impl FnOnce(&mut O, &mut O::Frame, usize) -> bool,
    ) -> Result<()> {
        if self.skipping.is_none()
            && let Some(ReplayedContainer { frame, count, .. }) = self.open.last_mut()
            && !start(self.out, frame, *count)
        {
            self.out.skip(frame, 1);
            self.skipping = Some(0);
        }
        Ok(())
    }

    /// Writes the last token of a value, unless the value is being skipped.
    fn end_value(&mut self, write: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        if let Some(depth) = self.skipping {
            self.skipping = Some(depth).filter(|&depth| depth > 0);
            return Ok(());
        }
        write(self)?;
        let Some(ReplayedContainer { frame, count, .. }) = self.open.last_mut() else {
            return Ok(());
        };
        *count += 1;
        // An error from `keep` already has the child in its path, so the container must not add it
        // again.
        self.out.keep(frame, true).inspect_err(|_| drop(self.open.pop()))
    }
}

impl<'de, O: Output> Walker<'de, StrRead<'de>> for Replay<'_, O> {
    fn open(&mut self, _: &Cursor<StrRead<'de>>, bracket: u8) -> Result<()> {
        let shape = if bracket == b'[' { Shape::Array } else { Shape::Map };
        match &mut self.skipping {
            Some(depth) => *depth += 1,
            None => {
                let frame = self.out.open(shape, None);
                self.open.push(ReplayedContainer {
                    frame,
                    count: 0,
                    is_array: shape.is_array(),
                    key: 0,
                });
            }
        }
        Ok(())
    }

    fn close(&mut self, _: &Cursor<StrRead<'de>>, _bracket: u8) -> Result<()> {
        self.skipping = self.skipping.map(|depth| depth - 1);
        self.end_value(|this| {
            this.open.pop().map_or(Ok(()), |open| this.out.close(open.frame, open.count))
        })
    }

    fn element(&mut self, _first: bool) -> Result<()> {
        self.start_child(O::element)
    }

    fn key(&mut self, cursor: &mut Cursor<StrRead<'de>>, _first: bool) -> Result<()> {
        if let (None, Some(open)) = (self.skipping, self.open.last_mut()) {
            open.key = cursor.index();
        }
        let key = cursor.string()?;
        self.start_child(|out, frame, count| out.member(frame, count, &key))
    }

    fn string(&mut self, cursor: &mut Cursor<StrRead<'de>>) -> Result<()> {
        let text = cursor.string()?;
        self.end_value(|this| this.out.string(&text))
    }

    fn number(&mut self, cursor: &mut Cursor<StrRead<'de>>) -> Result<()> {
        let start = cursor.index();
        cursor.skip_number()?;
        self.end_value(|this| {
            this.out.number(&this.json[start..cursor.index()]);
            Ok(())
        })
    }

    fn literal(&mut self, _: &Cursor<StrRead<'de>>, value: Option<bool>) -> Result<()> {
        self.end_value(|this| {
            this.out.literal(value);
            Ok(())
        })
    }
}
