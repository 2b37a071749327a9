//! The state that lets a cursor continue after an error.
//!
//! A `Deserialize` impl may ignore the error of one of its values, and a stream has more items after
//! one that failed. In `[{"a": "x", "b": 2}, 7]`, if `a` fails as a number, the next read must find
//! `7`. But most errors end the whole read, so no input is consumed until someone does continue.
//!
//! A cursor is in one of three states:
//!
//! | State | Entered by | The next read |
//! |---|---|---|
//! | Reading | | Proceeds normally |
//! | Stopped | A data error: [`stop_before`], [`leave_open`] | First skips the rest of the failed value (see [`resume`](super::resume)) |
//! | Halted | A syntax or I/O error: [`halt`] | Returns that error again |
//!
//! In the last two, a [`StopPoint`] records the real position and the cursor's index is
//! [`STOPPED`]. That index is past the window, the part of the input that is in memory, which does
//! not move meanwhile. So each fast path fails its bounds check, and needs no test of its own for
//! errors.
//!
//! [`stop_before`]: Cursor::stop_before
//! [`leave_open`]: Cursor::leave_open
//! [`halt`]: Cursor::halt
//!
//! The deserializer calls `stop_before` and `leave_open` as an error passes up through it. Every
//! way of continuing then goes through `Cursor::skip_failed_value` in `resume.rs`, except
//! [`return_to`](Cursor::return_to), which reads the same text again.

use super::cursor::Cursor;
use super::locate::Locator;
use crate::error::{Error, Result, Saved};
use crate::input::Source;
use alloc::vec::Vec;
use core::panic::AssertUnwindSafe;

/// The index of a stopped or halted cursor. It is past any window, and far enough from `usize::MAX`
/// that adding a token's length cannot overflow.
const STOPPED: usize = isize::MAX as usize;

/// The part of a cursor that is initialized at its first error.
#[derive(Debug, Default)]
pub(crate) struct Recovery {
    /// Computes the lines and columns of errors.
    pub(crate) locator: Locator,
    /// `Some` while the cursor is stopped or halted.
    stop: Option<StopPoint>,
}

/// Where reading stopped, and what is left unread there.
#[derive(Debug)]
pub(crate) struct StopPoint {
    /// The offset in the input of the first unread byte.
    pub(super) offset: u64,
    pub(super) pending: Pending,
    /// The closing brackets of the containers that the error has left unfinished, innermost first.
    /// The cursor's depth no longer counts them.
    pub(super) open: Vec<u8>,
    /// The error that halted the cursor. The wrapper keeps the cursor unwind-safe although an I/O
    /// error is not; the field is only ever set whole.
    pub(super) fatal: AssertUnwindSafe<Option<Saved>>,
    /// Whether the cursor's depth was 0 when it halted. The owner of the deserializer may then ask
    /// for the root value again, for example after a reader has timed out.
    pub(super) is_at_root: bool,
}

/// What the grammar expects at the point where reading stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pending {
    /// A container's first child, or its closing bracket.
    First,
    /// The colon after a key.
    Colon,
    /// A value, none of which has been read.
    Value,
    /// A comma, or the closing bracket.
    Separator,
    /// Like `Separator`, but the next read first sees a `null` that is not in the text. This is no
    /// error: `ReadOptions::go` pads a short array with such nulls, and stopping the cursor keeps
    /// the test for them off the fast paths.
    ImplicitNull,
}

impl Recovery {
    /// Halts the cursor whose index is `at`, in a window that starts at the offset `base`. A halted
    /// cursor skips nothing, so its `pending` has no meaning.
    #[inline]
    pub(crate) fn halt(
        &mut self,
        at: &mut usize,
        base: u64,
        depth: usize,
        error: impl FnOnce() -> Saved,
    ) {
        let stop = self.stop(at, base, Pending::Value);
        if stop.fatal.is_none() {
            stop.is_at_root = depth == 0;
            stop.fatal.get_or_insert_with(error);
        }
    }

    /// Sets `at` to [`STOPPED`], and records a stop point unless there is one: the first failure is
    /// the one that knows the position.
    #[inline]
    fn stop(&mut self, at: &mut usize, base: u64, pending: Pending) -> &mut StopPoint {
        let offset = base + core::mem::replace(at, STOPPED) as u64;
        self.stop.get_or_insert_with(|| {
            let (open, fatal) = Default::default();
            StopPoint { offset, pending, open, fatal, is_at_root: false }
        })
    }
}

impl<'de, R: Source<'de>> Cursor<R> {
    /// Stops the cursor where the grammar expects `pending`, unless it has stopped already.
    #[cold]
    pub(crate) fn stop_before(&mut self, pending: Pending) {
        self.stop_point_or_new(pending);
    }

    /// Stops the cursor, and leaves the open container without reading up to its `closer`. Only the
    /// innermost container's `pending` is kept.
    #[cold]
    pub(crate) fn leave_open(&mut self, closer: u8, pending: Pending) {
        self.stop_point_or_new(pending).open.push(closer);
        self.depth -= 1;
    }

    /// Stops the cursor if a `Deserialize` impl has failed without reading its value.
    #[cold]
    pub(crate) fn stop_if_unread(&mut self) {
        if !self.is_stopped() && !ends_value(self.byte_before(self.at)) {
            self.stop_before(Pending::Value);
        }
    }

    /// Makes later reads return `error`, and returns it.
    #[cold]
    pub(crate) fn halt(&mut self, error: Error) -> Error {
        let base = self.source.base();
        self.recovery
            .get_or_insert_default()
            .halt(&mut self.at, base, self.depth, || Saved::of(&error));
        error
    }

    /// Skips the rest of a failed value, if there is one. Fails if the cursor is halted, or if the
    /// skipped text is not valid.
    #[inline]
    pub(crate) fn finish_value(&mut self) -> Result<()> {
        if self.is_stopped() { self.skip_failed_value() } else { Ok(()) }
    }

    /// Moves back to an offset that is still in the window, and forgets any failure, even a fatal
    /// one. This is for reading the text again: as the next untagged variant, or once more input
    /// has arrived.
    #[inline]
    pub(crate) fn return_to(&mut self, offset: u64, depth: usize) {
        self.take_stop_point();
        self.rewind(offset);
        self.depth = depth;
    }

    /// Returns whether the cursor is stopped or halted.
    #[inline]
    pub(crate) fn is_stopped(&self) -> bool {
        self.at == STOPPED
    }

    /// Whether reading cannot continue after the last failure.
    pub(crate) fn is_halted(&self) -> bool {
        self.stop_point().is_some_and(|stop| stop.fatal.is_some())
    }

    /// Returns whether the next value is a [`Pending::ImplicitNull`].
    pub(crate) fn is_at_implicit_null(&self) -> bool {
        let is_null =
            |stop: &StopPoint| stop.pending == Pending::ImplicitNull && stop.open.is_empty();
        self.stop_point().is_some_and(is_null)
    }

    /// Returns the index in the window of the first unread byte, in any of the three states.
    #[inline]
    pub(crate) fn reached(&self) -> usize {
        self.stop_point().map_or(self.at, |stop| (stop.offset - self.source.base()) as usize)
    }

    /// Returns a copy of the error that halted the cursor.
    pub(super) fn fatal(&self) -> Option<Error> {
        self.stop_point()?.fatal.as_ref().map(Saved::restore)
    }

    #[inline]
    pub(crate) fn stop_point(&self) -> Option<&StopPoint> {
        self.recovery.as_ref()?.stop.as_ref()
    }

    /// Removes the stop point. The caller must then move the cursor back into the window.
    #[inline]
    pub(super) fn take_stop_point(&mut self) -> Option<StopPoint> {
        self.recovery.as_mut()?.stop.take()
    }

    fn stop_point_or_new(&mut self, pending: Pending) -> &mut StopPoint {
        self.recovery.get_or_insert_default().stop(&mut self.at, self.source.base(), pending)
    }
}

/// Returns whether a value can end in `byte`.
///
/// White space after a value is not skipped until its container asks for the next child, and a
/// child always follows a bracket, comma, colon or white space. So the byte before the cursor tells
/// whether the child was read, and successful reads need not record that.
pub(crate) fn ends_value(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'"' | b']' | b'}')
}
