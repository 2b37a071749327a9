//! serde_json's `StreamDeserializer`, which never reads ahead. Replaces the engine's `de::stream`.

use crate::de::{Deserializer, Read, SliceRead, StrRead};
use crate::error::{Result, saturated};
use core::fmt::{self, Debug};
use core::iter::FusedIterator;
use core::marker::PhantomData;
use serde::Deserialize;

/// An iterator over the values in an input. It ends after the first value that cannot be read.
pub struct StreamDeserializer<'de, R, T> {
    de: Deserializer<R>,
    offset: u64,
    failed: bool,
    input: PhantomData<&'de ()>,
    item: PhantomData<fn() -> T>,
}

impl<'de, R: Read<'de>, T: Deserialize<'de>> StreamDeserializer<'de, R, T> {
    /// Reads from a `SliceRead`, a `StrRead` or an `IoRead`.
    pub fn new(read: R) -> Self {
        Self::over(Deserializer::new(read))
    }

    pub(crate) fn over(de: Deserializer<R>) -> Self {
        Self { offset: de.offset(), de, failed: false, input: PhantomData, item: PhantomData }
    }

    /// Returns the offset after the last value, or after a failure that of the value that failed.
    pub fn byte_offset(&self) -> usize {
        saturated(self.offset)
    }

    fn read(&mut self) -> Result<Option<T>> {
        let has_more = self.de.cursor.has_more()?;
        self.offset = self.de.offset();
        let value = has_more.then(|| self.de.read()).transpose()?;
        self.offset = self.de.offset();
        Ok(value)
    }
}

impl<'de, R: Read<'de>, T: Deserialize<'de>> Iterator for StreamDeserializer<'de, R, T> {
    type Item = Result<T>;

    fn next(&mut self) -> Option<Result<T>> {
        if self.failed {
            if !R::STREAMS {
                // serde_json cuts its slice where it failed, and has now come to that end.
                self.offset = self.de.offset() + self.de.cursor.locator().beyond.taken as u64;
            }
            return None;
        }
        let start = self.de.offset();
        let result = self.read().transpose()?;
        // A type that reads nothing would otherwise be yielded for ever.
        self.failed = result.is_err() || self.offset == start;
        Some(result.and_then(|value| self.de.cursor.check_delimiter().map(|()| value)))
    }
}

// Only a stream on a slice is sure to stay ended, so `fuse` has an effect on any other.
impl<'de, T: Deserialize<'de>> FusedIterator for StreamDeserializer<'de, SliceRead<'de>, T> {}
impl<'de, T: Deserialize<'de>> FusedIterator for StreamDeserializer<'de, StrRead<'de>, T> {}

impl<R, T> Debug for StreamDeserializer<'_, R, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("StreamDeserializer")
            .field("byte_offset", &self.offset)
            .finish_non_exhaustive()
    }
}
