//! The methods of [`Deserializer`] for options and for reusing a reader.

use super::options::ReadOptions;
use super::{Deserializer, Read};
#[cfg(feature = "std")]
use super::{IoRead, StreamDeserializer};
use crate::error::saturated;

impl<'de, R: Read<'de>> Deserializer<R> {
    /// Applies `options` to everything that is read from here on.
    #[inline]
    #[must_use]
    pub fn with_options(mut self, options: &ReadOptions) -> Self {
        let ReadOptions { dialect, typing, max_bytes, read_ahead } = *options;
        if let Some(wanted) = read_ahead {
            self.cursor.source.set_read_ahead(wanted);
        }
        self.cursor.source.configure(max_bytes, dialect.replace_invalid_unicode);
        self.cursor.set_dialect(dialect);
        (self.typing, self.max_bytes) = (typing, max_bytes);
        self.checks_keys =
            dialect.deny_duplicate_keys || typing.case_insensitive || typing.deny_unknown_fields;
        self
    }

    /// Lifts the depth limit. Deep input can then overflow the stack, unless something grows it.
    pub fn disable_recursion_limit(&mut self) {
        self.cursor.dialect.max_depth = usize::MAX;
    }

    /// Returns how many bytes of the input have been read. UTF-16 is counted as the UTF-8 that it
    /// becomes. On a 32-bit target the count stops at `usize::MAX`.
    pub fn byte_offset(&self) -> usize {
        saturated(self.offset())
    }
}

#[cfg(feature = "std")]
impl<R: std::io::Read> Deserializer<IoRead<R>> {
    /// Returns the reader, and the bytes that were taken from it and not used. See
    /// [`into_reader`](Self::into_reader).
    pub fn into_parts(self) -> (R, alloc::vec::Vec<u8>) {
        let reached = self.cursor.reached();
        self.cursor.source.into_parts(reached)
    }

    /// Returns the input from where reading stopped.
    ///
    /// After a value that was read, that is the byte after it. After one that failed or timed out,
    /// it is somewhere inside that value, whose start is gone: to wait for the rest of a value and
    /// lose nothing, use `Feed`.
    ///
    /// ```
    /// use serde::Deserialize;
    /// use std::io::read_to_string;
    ///
    /// let mut deserializer = usher_json::Deserializer::from_reader(&b"[1]and more"[..]);
    /// assert_eq!(Vec::<u8>::deserialize(&mut deserializer)?, [1]);
    /// assert_eq!(read_to_string(deserializer.into_reader())?, "and more");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn into_reader(self) -> std::io::Chain<std::io::Cursor<alloc::vec::Vec<u8>>, R> {
        let (reader, unread) = self.into_parts();
        std::io::Read::chain(std::io::Cursor::new(unread), reader)
    }
}

#[cfg(feature = "std")]
impl<R: std::io::Read, T> StreamDeserializer<'_, IoRead<R>, T> {
    /// See [`Deserializer::into_parts`].
    pub fn into_parts(self) -> (R, alloc::vec::Vec<u8>) {
        self.de.into_parts()
    }

    /// See [`Deserializer::into_reader`].
    pub fn into_reader(self) -> std::io::Chain<std::io::Cursor<alloc::vec::Vec<u8>>, R> {
        self.de.into_reader()
    }
}
