//! The [`Deserializer`] type: its constructors, and its methods other than serde's.

use super::options::TypeOptions;
use super::stream::StreamDeserializer;
use crate::error::Result;
#[cfg(feature = "std")]
use crate::input::reader::IoRead;
use crate::input::{Read, SliceRead, StrRead};
use crate::lex::cursor::Cursor;
use crate::lex::dialect::Dialect;
use crate::limits::MAX_BYTES;
use serde::Deserialize;

/// Reads JSON into any type, as serde_json's `Deserializer` does.
///
/// After a value that does not fit its type, reading can continue with the next one. After a syntax
/// error inside an array or an object, every read returns that error.
///
/// ```
/// use serde::Deserialize;
/// use usher_json::{Deserializer, ReadOptions};
///
/// let mut deserializer = Deserializer::from_str("[1,] // done").with_options(&ReadOptions::lenient());
/// assert_eq!(Vec::<u8>::deserialize(&mut deserializer)?, [1]);
/// deserializer.end()?;
/// # Ok::<(), usher_json::Error>(())
/// ```
#[derive(Debug)]
pub struct Deserializer<R> {
    pub(crate) cursor: Cursor<R>,
    pub(crate) typing: TypeOptions,
    /// Whether an option checks or maps keys, which rules out the fast path for them.
    pub(crate) checks_keys: bool,
    /// Whether the colon after the latest key is still to be read.
    pub(crate) needs_colon: bool,
    /// How many open containers stand for a `null`, and so have no bracket to close.
    pub(super) nulls: u8,
    #[cfg(feature = "macros")]
    pub(crate) unbuffered: crate::unbuffered::state::UnbufferedState,
    /// The most bytes that an item or a line of a stream may have, from any source.
    pub(crate) max_bytes: usize,
}

impl<'de, R: Read<'de>> Deserializer<R> {
    /// Reads from a [`SliceRead`], a [`StrRead`] or an `IoRead`.
    #[inline]
    pub fn new(read: R) -> Self {
        let cursor = Cursor::new(read, Dialect::JSON);
        Self {
            cursor,
            typing: TypeOptions::PLAIN,
            #[cfg(feature = "macros")]
            unbuffered: Default::default(),
            checks_keys: false,
            needs_colon: false,
            nulls: 0,
            max_bytes: MAX_BYTES,
        }
    }

    /// Checks that only white space is left.
    ///
    /// # Errors
    ///
    /// Fails if anything else is left, or if the reader fails.
    pub fn end(&mut self) -> Result<()> {
        self.cursor.end()
    }

    #[inline]
    pub(crate) fn offset(&self) -> u64 {
        self.cursor.source.base() + self.cursor.reached() as u64
    }

    /// Reads values one after another.
    #[expect(clippy::should_implement_trait, reason = "the item type is chosen by the caller")]
    pub fn into_iter<T: Deserialize<'de>>(self) -> StreamDeserializer<'de, R, T> {
        StreamDeserializer::over(self)
    }

    /// Returns a deserializer with the same options, for a part of the input that is read by itself.
    #[inline]
    pub(crate) fn for_part<'p, P: Read<'p>>(&self, part: P) -> Deserializer<P> {
        let Self { typing, checks_keys, max_bytes, .. } = *self;
        let cursor = Cursor::new(part, self.cursor.dialect);
        Deserializer {
            cursor,
            typing,
            #[cfg(feature = "macros")]
            unbuffered: Default::default(),
            checks_keys,
            needs_colon: false,
            nulls: 0,
            max_bytes,
        }
    }

    /// Reads the next value.
    #[inline]
    pub(crate) fn read<T: Deserialize<'de>>(&mut self) -> Result<T> {
        let value = self.read_root()?;
        self.cursor.finish_value().map(|()| value)
    }

    /// Reads a value that must be all of the input.
    #[inline]
    pub(crate) fn read_whole<T: Deserialize<'de>>(&mut self) -> Result<T> {
        self.cursor.source.expect_to_read_all();
        let value = self.read_root()?;
        self.end().map(|()| value)
    }
}

impl<'a> Deserializer<SliceRead<'a>> {
    /// Reads from UTF-8 bytes.
    #[inline]
    pub fn from_slice(bytes: &'a [u8]) -> Self {
        Self::new(SliceRead::new(bytes))
    }
}

impl<'a> Deserializer<StrRead<'a>> {
    /// Reads from a `str`.
    #[inline]
    #[expect(clippy::should_implement_trait, reason = "it borrows, which `FromStr` cannot")]
    pub fn from_str(text: &'a str) -> Self {
        Self::new(StrRead::new(text))
    }
}

#[cfg(feature = "std")]
impl<R: std::io::Read> Deserializer<IoRead<R>> {
    /// Reads UTF-8 or UTF-16 from `reader`. It takes [no byte too many](super::ReadOptions::read_ahead),
    /// so wrap a file or a socket in a `BufReader`.
    pub fn from_reader(reader: R) -> Self {
        Self::new(IoRead::new(reader))
    }
}
