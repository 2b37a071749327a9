//! Reading Hjson: the functions, and the `Deserializer` behind them.

mod access;
mod failure;
mod typed;
#[cfg(feature = "macros")]
pub(crate) mod unbuffered;

use super::syntax::scanner::Scanner;
use crate::de::ReadOptions;
use crate::error::{Fault, Result};
use crate::input::encoding::wide_encoding;
use crate::kernel;
use alloc::borrow::Cow;
use alloc::boxed::Box;
use failure::Recovery;
use serde::Deserialize;

/// Reads a `T` from Hjson, and so from any JSON. `T` may borrow from `input`.
///
/// ```
/// use std::collections::BTreeMap;
///
/// let map: BTreeMap<&str, &str> = usher_json::hjson::from_str("a: 3 cats\nb: 1.10 # note")?;
/// assert_eq!(map, BTreeMap::from([("a", "3 cats"), ("b", "1.10")]));
/// # Ok::<(), usher_json::Error>(())
/// ```
///
/// # Errors
///
/// Fails if `input` is not Hjson, or does not match `T`.
pub fn from_str<'a, T: Deserialize<'a>>(input: &'a str) -> Result<T> {
    Deserializer::from_str(input).read_whole()
}

/// Like [`from_str`], from UTF-8 bytes. A byte-order mark is skipped.
///
/// ```
/// assert_eq!(usher_json::hjson::from_slice::<Vec<u8>>(b"[\n  1\n  2\n]")?, [1, 2]);
/// # Ok::<(), usher_json::Error>(())
/// ```
///
/// # Errors
///
/// Fails if `input` is not UTF-8, and in the same cases as [`from_str`].
pub fn from_slice<'a, T: Deserialize<'a>>(input: &'a [u8]) -> Result<T> {
    Deserializer::from_slice(input).read_whole()
}

/// Like [`from_str`], from a reader of UTF-8 or UTF-16. The whole text is held in memory.
///
/// ```
/// let utf16: &[u8] = b"\xff\xfeh\x00i\x00";
/// assert_eq!(usher_json::hjson::from_reader::<_, String>(utf16)?, "hi");
/// # Ok::<(), usher_json::Error>(())
/// ```
///
/// # Errors
///
/// Fails if the reader does, if the text exceeds the size limit, and in the same cases as
/// [`from_slice`].
#[cfg(feature = "std")]
pub fn from_reader<R: std::io::Read, T: serde::de::DeserializeOwned>(reader: R) -> Result<T> {
    from_reader_with_options(reader, &ReadOptions::new())
}

/// Like [`from_str`], with options. Those that loosen JSON's grammar (`comments`,
/// `trailing_commas`, `control_characters` and `non_finite`) change nothing here.
///
/// ```
/// use usher_json::{ErrorKind, ReadOptions, hjson};
///
/// type Map = std::collections::BTreeMap<String, u8>;
/// let result = hjson::from_str_with_options::<Map>("a: 1\na: 2", &ReadOptions::strict());
/// assert_eq!(result.unwrap_err().kind(), ErrorKind::DuplicateKey);
/// ```
///
/// # Errors
///
/// Fails if `input` breaks a rule of `options`, and in the same cases as [`from_str`].
pub fn from_str_with_options<'a, T: Deserialize<'a>>(
    input: &'a str,
    options: &ReadOptions,
) -> Result<T> {
    Deserializer::over(input.into(), None, options).read_whole()
}

/// Like [`from_slice`], with options. [`from_str_with_options`] has an example.
///
/// # Errors
///
/// Fails if `input` breaks a rule of `options`, and in the same cases as [`from_slice`].
pub fn from_slice_with_options<'a, T: Deserialize<'a>>(
    input: &'a [u8],
    options: &ReadOptions,
) -> Result<T> {
    Deserializer::from_slice(input).with_options(options).read_whole()
}

/// Like [`from_reader`], with options. [`from_str_with_options`] has an example.
///
/// # Errors
///
/// Fails if the text breaks a rule of `options`, and in the same cases as [`from_reader`].
#[cfg(feature = "std")]
pub fn from_reader_with_options<R: std::io::Read, T: serde::de::DeserializeOwned>(
    reader: R,
    options: &ReadOptions,
) -> Result<T> {
    use crate::input::SizeLimit;

    let mut source = crate::de::IoRead::new(reader);
    source.configure(options.max_bytes, options.dialect.replace_invalid_unicode);
    from_slice_with_options(&source.read_whole(options.max_bytes)?, options)
}

/// Reads only the value that starts at the index `at`, inside the root.
pub(crate) fn read_at<'a, T: Deserialize<'a>>(text: &'a str, at: usize) -> Result<T> {
    let mut reader = Deserializer::within(text, at, &ReadOptions::new());
    T::deserialize(&mut reader).map_err(|error| reader.fail(error))
}

/// Declares queries of the backtracking state. They are true only while an untagged enum under
/// `#[usher]` tries its variants.
macro_rules! backtracking_state {
    ($($(#[$doc:meta])* $method:ident => |$state:ident| $answer:expr;)*) => {
        impl Deserializer<'_> {$(
            $(#[$doc])*
            #[inline]
            fn $method(&self) -> bool {
                #[cfg(feature = "macros")]
                return matches!(self.unbuffered.backtracking, $state if $answer);
                #[cfg(not(feature = "macros"))]
                false
            }
        )*}
    };
}

backtracking_state! {
    /// Whether another variant may still match.
    is_backtracking => |state| state.open > 0;
    /// Whether a quoteless number or literal must not be read as a string.
    is_literal => |state| state.is_literal;
    /// Whether a data error is certain to be discarded.
    discards_errors => |state| state.discards_errors;
}

/// Reads Hjson into any type.
///
/// ```
/// use serde::Deserialize;
/// use usher_json::hjson::Deserializer;
///
/// let mut deserializer = Deserializer::from_str("[1, 2,] # done");
/// assert_eq!(Vec::<u8>::deserialize(&mut deserializer)?, [1, 2]);
/// deserializer.end()?;
/// # Ok::<(), usher_json::Error>(())
/// ```
#[derive(Debug)]
pub struct Deserializer<'de> {
    scanner: Scanner<'de>,
    pub(crate) options: ReadOptions,
    /// Whether any option requires keys to be checked.
    pub(crate) checks_keys: bool,
    /// The offset of the first invalid UTF-8 in the input.
    invalid: Option<usize>,
    /// The input, if it is not UTF-8.
    damaged: &'de [u8],
    /// Whether the latest value failed, so that the scanner may be anywhere in it.
    has_failed: bool,
    recovery: Option<Box<Recovery>>,
    #[cfg(feature = "macros")]
    pub(crate) unbuffered: crate::unbuffered::state::UnbufferedState,
}

impl<'de> Deserializer<'de> {
    /// Reads from a `str`.
    #[expect(clippy::should_implement_trait, reason = "it borrows, which `FromStr` cannot")]
    pub fn from_str(text: &'de str) -> Self {
        Self::over(text.into(), None, &ReadOptions::new())
    }

    /// Reads from UTF-8 bytes.
    pub fn from_slice(bytes: &'de [u8]) -> Self {
        if let Some(text) = kernel::utf8(bytes) {
            return Self::from_str(text);
        }
        let invalid = core::str::from_utf8(bytes).err().map(|error| error.valid_up_to());
        let options = ReadOptions::new();
        let mut this = Self::over(options.dialect.lossy(bytes), invalid, &options);
        this.damaged = bytes;
        if let Some(code) = wide_encoding(bytes) {
            this.scanner.halt(Fault::at(code, 0));
        }
        this
    }

    /// Restarts at the beginning of the text, with `options`. See [`from_str_with_options`].
    #[must_use]
    pub fn with_options(self, options: &ReadOptions) -> Self {
        if self.scanner.is_utf16() {
            return self;
        }
        let text = match self.damaged {
            [] => self.scanner.into_text(),
            bytes => options.dialect.lossy(bytes),
        };
        Self { damaged: self.damaged, ..Self::over(text, self.invalid, options) }
    }

    /// Checks that only white space and comments are left.
    ///
    /// # Errors
    ///
    /// Fails if anything else follows the value, or if an earlier syntax error was ignored.
    pub fn end(&mut self) -> Result<()> {
        if self.has_failed {
            self.finish_root()?;
        }
        self.scanner.end()
    }

    /// Reads only the value that starts at the index `at`, inside the root.
    pub(crate) fn within(text: &'de str, at: usize, options: &ReadOptions) -> Self {
        Self::of(Scanner::within(text.into(), at, options.dialect), None, options)
    }

    fn over(text: Cow<'de, str>, invalid: Option<usize>, options: &ReadOptions) -> Self {
        Self::of(Scanner::new(text, invalid, options.dialect), invalid, options)
    }

    fn of(scanner: Scanner<'de>, invalid: Option<usize>, options: &ReadOptions) -> Self {
        let ReadOptions { dialect, typing, .. } = *options;
        Self {
            scanner,
            options: options.clone(),
            checks_keys: dialect.deny_duplicate_keys
                || typing.case_insensitive
                || typing.deny_unknown_fields,
            invalid,
            damaged: &[],
            has_failed: false,
            recovery: None,
            #[cfg(feature = "macros")]
            unbuffered: Default::default(),
        }
    }

    fn read_whole<T: Deserialize<'de>>(mut self) -> Result<T> {
        let value = T::deserialize(&mut self).map_err(|error| self.fail(error))?;
        self.end().map(|()| value)
    }
}
