//! Going on after an error.
//!
//! A type may swallow the error of one of its values, and a stream has more items after one that
//! failed. Nothing is read for that until someone does go on. A failure only notes where it
//! stopped and which containers it left open, and parks the cursor past the end of the window.
//! Every quick path gives up there, and the slow path steps over what is left of the value.

use super::cursor::Cursor;
use crate::error::{Error, Locator, Result};
use crate::input::Source;
use crate::package::SERDE_JSON_ERRORS;
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::panic::AssertUnwindSafe;

/// Past any window, and far enough from the top that adding to it cannot overflow.
const PARKED: usize = isize::MAX as usize;

/// What a cursor needs only once something has failed.
#[derive(Debug, Default)]
pub(super) struct Trouble {
    pub(super) locator: Locator,
    stop: Option<Stop>,
}

#[derive(Debug)]
struct Stop {
    offset: u64,
    step: Step,
    /// The closing brackets of the containers that were left open, the innermost first.
    open: Vec<u8>,
    /// An error that there is no going on from.
    fatal: AssertUnwindSafe<Option<Error>>,
    /// Whether no container was open.
    is_at_root: bool,
    beyond: Beyond,
}

/// How much further than a stop serde_json would be, as it tries to close what it leaves.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Beyond {
    pub(crate) taken: usize,
    /// Whether it has looked at the byte after those; nothing if it has not tried to close any.
    pub(crate) has_peeked: Option<bool>,
}

/// What comes next at a stop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Step {
    /// A container's first child, or its end.
    First,
    /// The colon after a key.
    Colon,
    Value,
    /// A comma, or the container's end.
    Next,
    /// The same, but first a `null` that is not in the text.
    Missing,
}

impl Trouble {
    /// Parks the cursor whose index is `at`, unless it is parked.
    fn park(&mut self, at: &mut usize, base: u64, step: Step) -> &mut Stop {
        let offset = base + core::mem::replace(at, PARKED) as u64;
        let (open, fatal, beyond) = Default::default();
        self.stop.get_or_insert(Stop { offset, step, open, fatal, is_at_root: false, beyond })
    }

    /// Makes `error` the answer to all further reading. `taken` is as in [`Beyond`].
    pub(super) fn halt(
        &mut self,
        (at, base, depth): (&mut usize, u64, usize),
        error: &Error,
        taken: usize,
    ) {
        let stop = self.park(at, base, Step::Value);
        if stop.fatal.is_none() {
            (*stop.fatal, stop.is_at_root) = (Some(error.duplicate()), depth == 0);
            stop.beyond.taken = taken;
        }
    }
}

impl<'de, R: Source<'de>> Cursor<R> {
    /// Steps over what is left of a value that failed, if there is one. Bad syntax in it is an
    /// error, and so is any that was found before.
    #[inline]
    pub(crate) fn finish_value(&mut self) -> Result<()> {
        if self.is_parked() { self.catch_up() } else { Ok(()) }
    }

    /// Goes to an offset that is in the window, and forgets any failure.
    #[inline]
    pub(crate) fn return_to(&mut self, offset: u64, depth: usize) {
        if let Some(trouble) = &mut self.trouble {
            trouble.stop = None;
        }
        self.rewind(offset);
        self.depth = depth;
    }

    #[inline]
    pub(crate) fn is_parked(&self) -> bool {
        self.at == PARKED
    }

    /// The index that reading has reached, also after a failure.
    #[inline]
    pub(crate) fn reached(&self) -> usize {
        self.stop().map_or(self.at, |stop| (stop.offset - self.source.base()) as usize)
    }

    /// Whether there is no going on from the last failure.
    pub(crate) fn is_halted(&self) -> bool {
        self.stop().is_some_and(|stop| stop.fatal.is_some())
    }

    /// Whether the next value is [one that is not in the text](Step::Missing).
    pub(crate) fn is_at_missing(&self) -> bool {
        self.stop().is_some_and(|stop| stop.step == Step::Missing && stop.open.is_empty())
    }

    /// Notes that reading has stopped before `step`, unless it had stopped already.
    #[cold]
    pub(crate) fn park(&mut self, step: Step) {
        self.parked(step);
    }

    /// Leaves the open container, which `closer` ends, with the rest of it unread.
    #[cold]
    pub(crate) fn leave_open(&mut self, closer: u8, step: Step) {
        self.parked(step).open.push(closer);
        self.depth -= 1;
    }

    /// After a value has failed: notes it, if that happened before any of it was read.
    #[cold]
    pub(crate) fn park_if_unread(&mut self) {
        if !self.is_parked() && !ends_value(self.byte_before(self.at)) {
            self.park(Step::Value);
        }
    }

    /// Makes `error` the answer to all further reading.
    #[cold]
    pub(crate) fn halt(&mut self, error: Error) -> Error {
        let place = (&mut self.at, self.source.base(), self.depth);
        self.trouble.get_or_insert_default().halt(place, &error, 0);
        error
    }

    /// Checks and steps over the rest of the open container, and counts the children in that.
    pub(crate) fn skip_rest(&mut self, closer: u8, mut step: Step) -> Result<usize> {
        let mut count = usize::from(self.finish_child(step)?);
        while self.has_child(closer, step == Step::First)? {
            if closer == b'}' {
                if self.dialect.deny_duplicate_keys {
                    self.check_key_is_new(step == Step::First)?;
                }
                self.skip_string()?;
                self.colon()?;
            }
            self.skip_value()?;
            (count, step) = (count + 1, Step::Next);
        }
        self.close();
        Ok(count)
    }

    /// Runs `look` with the cursor where it stopped. It must leave the cursor there.
    pub(crate) fn look_beyond(&mut self, look: impl FnOnce(&mut Self, &mut Beyond)) {
        let mut beyond = self.beyond();
        self.at = self.reached();
        look(self, &mut beyond);
        self.parked(Step::Next).beyond = beyond;
    }

    pub(crate) fn beyond(&self) -> Beyond {
        self.stop().map(|stop| stop.beyond).unwrap_or_default()
    }

    /// The error that ended all reading.
    pub(super) fn fatal(&self) -> Option<Error> {
        self.stop()?.fatal.as_ref().map(Error::duplicate)
    }

    /// Called by whoever looks for the next token. Gives its first byte if that is not in the
    /// window: 0 after a fatal error.
    #[cold]
    #[inline(never)]
    pub(super) fn resume(&mut self) -> Option<u8> {
        let stop = self.stop()?;
        let is_unread = stop.step == Step::Value && stop.open.is_empty() && stop.fatal.is_none();
        // Only the owner of the deserializer can ask for a root value again, and means the same one.
        let is_retry = self.depth == 0 && (is_unread || stop.is_at_root);
        if is_retry && (is_unread || !SERDE_JSON_ERRORS) {
            self.return_to(stop.offset, 0);
            self.source.forget_end();
            return None;
        }
        self.at = PARKED;
        if self.is_at_missing() { Some(b'n') } else { self.catch_up().is_err().then_some(0) }
    }

    #[cold]
    #[inline(never)]
    fn catch_up(&mut self) -> Result<()> {
        if !SERDE_JSON_ERRORS && let Some(fatal) = self.fatal() {
            return Err(fatal);
        }
        let Some(stop) = self.trouble.as_mut().and_then(|trouble| trouble.stop.take()) else {
            return Ok(());
        };
        self.rewind(stop.offset);
        if SERDE_JSON_ERRORS {
            // serde_json does not skip the rest of a failed value: it goes on from where it stopped.
            self.at += stop.beyond.taken;
            self.source.forget_end();
            return Ok(());
        }
        let depth = self.depth;
        self.depth += stop.open.len();
        let mut steps = core::iter::once(stop.step).chain(core::iter::repeat(Step::Next));
        let result = match stop.open[..] {
            [] => self.finish_child(stop.step).map(drop),
            _ => (stop.open.iter().zip(&mut steps))
                .try_for_each(|(&closer, step)| self.skip_rest(closer, step).map(drop)),
        };
        let result = result.map_err(|error| self.halt(error));
        self.depth = depth;
        result
    }

    /// Steps over the child that `step` is in, and says whether it is in one.
    fn finish_child(&mut self, step: Step) -> Result<bool> {
        match step {
            Step::Colon => self.colon()?,
            Step::Value => {}
            Step::First | Step::Next | Step::Missing => return Ok(false),
        }
        self.skip_value().map(|()| true)
    }

    #[inline]
    fn stop(&self) -> Option<&Stop> {
        self.trouble.as_ref()?.stop.as_ref()
    }

    fn parked(&mut self, step: Step) -> &mut Stop {
        let trouble: &mut Box<Trouble> = self.trouble.get_or_insert_default();
        trouble.park(&mut self.at, self.source.base(), step)
    }
}

/// Whether a value can end in `byte`. No white space is skipped after a value until the next step
/// of its container, so the byte before the cursor tells whether that value has been read.
pub(crate) fn ends_value(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'"' | b']' | b'}')
}
