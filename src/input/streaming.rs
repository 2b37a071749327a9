//! What a [`Source`](super::Source) must do because its window moves along a reader.
//!
//! Every method has the default that is right for a source that holds all of its input.

use crate::error::Error;

/// Getting more input into the window.
pub trait Refill {
    /// Extends the window. It may drop the bytes before `at`, and then adjusts `at`. Returns false
    /// at the end of the input and after a failure.
    #[inline]
    fn refill(&mut self, _at: &mut usize) -> bool {
        false
    }

    /// Returns why the last `refill` failed, unless the input has simply ended.
    #[inline]
    fn take_failure(&mut self) -> Option<Error> {
        None
    }

    /// Makes the next `refill` ask the reader again, even if it has reported the end of the input.
    #[inline]
    fn forget_end(&mut self) {}

    /// Lets an unpaired UTF-16 surrogate through as invalid UTF-8, unless it is to be replaced. It
    /// then spoils only its own line, and reading can continue.
    #[inline]
    fn pass_invalid_utf16(&mut self) {}

    /// Returns whether a number that starts at the index `at` is sure to end within the window.
    #[inline]
    fn holds_number(&self, _at: usize) -> bool {
        true
    }

    /// Returns whether a string that starts at the index `at` is sure to end within the window.
    #[inline]
    fn holds_string(&self, _at: usize) -> bool {
        true
    }
}

/// Reading no further than the current value, so that the caller can use the rest of the reader.
pub trait ReadAhead {
    /// Returns whether a `refill` may take more than the one byte that it needs.
    #[inline]
    fn reads_ahead(&self) -> bool {
        true
    }

    /// Allows or forbids reading past the end of the current value.
    #[inline]
    fn set_read_ahead(&mut self, _allowed: bool) {}

    /// Allows reading ahead because all input will be read, unless `set_read_ahead` was called.
    #[inline]
    fn expect_to_read_all(&mut self) {}

    /// A faster `refill` for a source that does not read ahead. If `from` is the end of the window,
    /// takes single bytes until `goes_on` refuses one, and returns the index of the last.
    #[inline]
    fn pull_run(&mut self, _from: usize, _goes_on: impl FnMut(u8) -> bool) -> Option<usize> {
        None
    }

    /// Like `pull_run`, for white space: moves `at` to the next token, and returns its first byte.
    #[inline]
    fn pull_token(&mut self, _at: &mut usize) -> Option<u8> {
        None
    }
}

/// Enforcing `max_bytes`, by ending the window at the limit.
pub trait SizeLimit {
    /// Sets the most bytes that one root value may have, and whether invalid UTF-16 is replaced.
    #[inline]
    fn configure(&mut self, _max_bytes: usize, _replace_invalid_utf16: bool) {}

    /// Starts counting at the index `at`, where a root value or the white space before one starts.
    #[inline]
    fn count_from(&mut self, _at: usize, _is_trivia: bool) {}

    /// Puts the limit at the offset `end`, or lifts it. After this, `count_from` does nothing.
    #[inline]
    fn limit(&mut self, _end: Option<u64>) {}

    /// Returns whether `count_from` must be told where each root value starts.
    #[inline]
    fn measures_roots(&self) -> bool {
        false
    }
}

/// Keeping input that the cursor has passed.
pub trait Retain {
    /// Keeps everything from `offset` on in the window, until this is called with `None`.
    #[inline]
    fn pin(&mut self, _offset: Option<u64>) {}

    /// Returns the offset of the latest [`pin`](Self::pin).
    #[inline]
    fn pinned(&self) -> Option<u64> {
        None
    }

    /// Keeps the key at `offset` for an error's path, until the next key at the same `depth`.
    #[inline]
    fn keep_key(&mut self, _depth: usize, _offset: u64) {}
}

/// Implements these traits, with their defaults, for a source that holds all of its input.
macro_rules! never_refills {
    ($source:ty) => {
        impl $crate::input::Refill for $source {}
        impl $crate::input::ReadAhead for $source {}
        impl $crate::input::SizeLimit for $source {}
        impl $crate::input::Retain for $source {}
    };
}

pub(crate) use never_refills;
