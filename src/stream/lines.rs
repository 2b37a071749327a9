//! Reading NDJSON: one value on each line, each read by itself.

use super::splitter::Splitter;
use crate::de::{Deserializer, Read, SliceRead};
use crate::error::{Result, saturated};
use crate::input::Source;
use crate::kernel::is_whitespace;
use alloc::vec::Vec;
use core::marker::PhantomData;
use serde::Deserialize;

/// How many bytes of the following lines are in the window while one is read.
const ROOM: usize = 48;

/// An iterator over the lines of NDJSON. Made by [`Deserializer::lines`].
#[must_use = "iterators are lazy"]
pub struct Lines<'de, R, T> {
    splitter: Splitter<R>,
    /// The buffer for unescaped strings, reused by each line's cursor.
    scratch: Vec<u8>,
    item: PhantomData<fn(&'de ()) -> T>,
}

impl<'de, R: Read<'de>> Deserializer<R> {
    /// Reads NDJSON, one value a line. Lines end in LF or CRLF, and blank ones are skipped.
    ///
    /// ```
    /// let log = &b"[1]\n[2, \n\n[3]\n"[..];
    /// let mut lines = usher_json::Deserializer::from_reader(log).lines::<Vec<u8>>();
    /// assert_eq!(lines.next().unwrap()?, [1]);
    /// assert_eq!(lines.next().unwrap().unwrap_err().line(), 2);
    /// assert_eq!(lines.next().unwrap()?, [3]);
    /// assert!(lines.next().is_none());
    /// # Ok::<(), usher_json::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// A line that is bad in any way, or longer than [`max_bytes`](crate::ReadOptions::max_bytes), is
    /// one error, and the next line follows. A failed read is the last item. `T`'s `Deserialize`
    /// may be run twice on a line that is bad, or that has a comment.
    pub fn lines<T: Deserialize<'de>>(self) -> Lines<'de, R, T> {
        Lines { splitter: Splitter::new(self), scratch: Vec::new(), item: PhantomData }
    }
}

impl<'de, R: Read<'de>, T> Lines<'de, R, T> {
    /// Returns the line number of the last item, counted from 1.
    pub fn line(&self) -> usize {
        saturated(self.splitter.breaks + 1)
    }
}

impl<'de, R: Read<'de>, T: Deserialize<'de>> Iterator for Lines<'de, R, T> {
    type Item = Result<T>;

    #[inline]
    fn next(&mut self) -> Option<Result<T>> {
        loop {
            match self.splitter.advance() {
                Ok(true) => {}
                Ok(false) => return None,
                Err(error) => return Some(Err(error)),
            }
            // The fast paths need bytes after a token. The result of such a read counts only if it
            // is a value that ends with the line.
            if let Some(item) = self.read(ROOM).or_else(|| self.read(0)) {
                return Some(item.map_err(|error| self.splitter.in_line(error)));
            }
        }
    }
}

impl<R, T> core::fmt::Debug for Lines<'_, R, T> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Lines").field("line", &(self.splitter.breaks + 1)).finish_non_exhaustive()
    }
}

impl<'de, R: Read<'de>, T: Deserialize<'de>> Lines<'de, R, T> {
    /// Reads the current line, with up to `room` more bytes in the window.
    #[inline(never)]
    fn read(&mut self, room: usize) -> Option<Result<T>> {
        let Splitter { de, text, .. } = &self.splitter;
        let window = de.cursor.source.window();
        let (span, length) = (text.start..window.len().min(text.end + room), text.len());
        let (scratch, length) = (&mut self.scratch, (room > 0).then_some(length));
        match de.cursor.source.borrowed() {
            Some(bytes) => read(de.for_part(SliceRead::part(&bytes[span])), length, scratch),
            None => read(de.for_part(WindowLine(&window[span])), length, scratch),
        }
    }
}

/// Reads the value that is all of a line. Returns `None` if the line has only comments. If the
/// window goes on past the line's `length`, it also returns `None` in place of an error.
#[inline]
fn read<'de, T: Deserialize<'de>>(
    mut line: Deserializer<impl Read<'de>>,
    length: Option<usize>,
    scratch: &mut Vec<u8>,
) -> Option<Result<T>> {
    if length.is_none() && matches!(line.cursor.has_more(), Ok(false)) {
        return None;
    }
    core::mem::swap(&mut line.cursor.scratch, scratch);
    let item = line.read();
    core::mem::swap(&mut line.cursor.scratch, scratch);
    let Some(length) = length else { return Some(item.and_then(|it| line.end().map(|()| it))) };
    let rest = line.cursor.source.window().get(line.cursor.index()..length)?;
    (item.is_ok() && rest.iter().all(|&byte| is_whitespace(byte))).then_some(item)
}

/// A line in a reader's window, which values cannot borrow from.
struct WindowLine<'a>(&'a [u8]);

impl<'de> Source<'de> for WindowLine<'_> {
    #[inline]
    fn window(&self) -> &[u8] {
        self.0
    }

    #[inline]
    fn borrowed(&self) -> Option<&'de [u8]> {
        None
    }
}

crate::input::never_refills!(WindowLine<'_>);
