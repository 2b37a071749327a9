//! Values one after another: NDJSON, or JSON values with any white space between them.

use super::deserializer::Deserializer;
use crate::error::{Error, Result, saturated};
use crate::input::Read;
use crate::type_names::is_borrowed_reader;
use core::marker::PhantomData;
use serde::Deserialize;

/// An iterator over the values in an input. It ends after the first value that cannot be read.
///
/// From a reader it yields each value as soon as that is complete, and its memory does not grow
/// with the stream. If a reader has no more input between two values, it returns `None` and asks
/// again at the next call. So it can follow a file that grows, and `fuse` does not stop that.
///
/// ```
/// let lines = &b"[1]\r\n\r\n[2, 3]"[..];
/// let stream = usher_json::Deserializer::from_reader(lines).into_iter::<Vec<u8>>();
/// assert_eq!(stream.collect::<Result<Vec<_>, _>>()?, [vec![1], vec![2, 3]]);
/// # Ok::<(), usher_json::Error>(())
/// ```
pub struct StreamDeserializer<'de, R, T> {
    pub(super) de: Deserializer<R>,
    offset: u64,
    failed: bool,
    /// Set while a value is read, so it is still set after a panic.
    is_reading: bool,
    input: PhantomData<&'de ()>,
    item: PhantomData<fn() -> T>,
}

impl<'de, R: Read<'de>, T: Deserialize<'de>> StreamDeserializer<'de, R, T> {
    /// Reads from a `SliceRead`, a `StrRead` or an `IoRead`.
    pub fn new(read: R) -> Self {
        Self::over(Deserializer::new(read))
    }

    pub(super) fn over(mut de: Deserializer<R>) -> Self {
        if R::STREAMS && !is_borrowed_reader::<R>() {
            de.cursor.source.expect_to_read_all();
        }
        Self {
            offset: de.offset(),
            de,
            failed: false,
            is_reading: false,
            input: PhantomData,
            item: PhantomData,
        }
    }

    /// Returns the offset after the last value, or after a failure the offset of the value that failed.
    pub fn byte_offset(&self) -> usize {
        saturated(self.offset)
    }

    fn read(&mut self) -> Result<Option<T>> {
        let has_more = self.de.cursor.has_more()?;
        self.offset = self.de.offset();
        if !has_more {
            return Ok(None);
        }
        self.de.cursor.check_root_is_no_continuation()?;
        let value = self.de.read()?;
        self.offset = self.de.offset();
        Ok(Some(value))
    }
}

impl<'de, R: Read<'de>, T: Deserialize<'de>> Iterator for StreamDeserializer<'de, R, T> {
    type Item = Result<T>;

    fn next(&mut self) -> Option<Result<T>> {
        if self.failed {
            return None;
        }
        if core::mem::replace(&mut self.is_reading, true) {
            self.failed = true;
            return Some(Err(Error::after_panic()));
        }
        let start = self.de.offset();
        let result = self.read();
        self.is_reading = false;
        let result = result.transpose()?;
        // A type that reads nothing would otherwise be yielded for ever.
        self.failed = result.is_err() || self.offset == start;
        Some(result.and_then(|value| self.de.cursor.check_delimiter().map(|()| value)))
    }
}

impl<'de, R: Read<'de>, T: Deserialize<'de>> core::iter::FusedIterator
    for StreamDeserializer<'de, R, T>
{
}

impl<R, T> core::fmt::Debug for StreamDeserializer<'_, R, T> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("StreamDeserializer")
            .field("byte_offset", &self.offset)
            .finish_non_exhaustive()
    }
}
