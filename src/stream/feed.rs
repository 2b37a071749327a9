//! The values that a pattern names, from bytes that are pushed in.
//!
//! A feed is `select` on a reader that fails when it has run dry. The search for a match can go on
//! from there, but a type's `Deserialize` cannot. So an item that has not all arrived is kept from
//! its start, followed to its end as its bytes come in, and only then read.

use super::items::{Items, State};
use super::pattern::Grammar;
use crate::bulk::partial;
use crate::de::{Deserializer, ReadOptions};
use crate::error::{Code, Error, Result};
use crate::input::Refill;
use crate::input::Source;
use crate::input::byte_source::ByteSource;
use crate::input::reader::IoRead;
use crate::lex::tokenizer::more;
use alloc::string::String;
use alloc::vec::Vec;
use serde::de::DeserializeOwned;

/// Gives the items and errors of [`select`](Deserializer::select) for bytes that are pushed in.
///
/// It does no I/O and never waits, so it serves any async runtime and non-blocking sockets. The
/// bytes may be UTF-8 or UTF-16, and cut anywhere: the total work is linear.
///
/// ```
/// let mut feed = usher_json::Feed::new("/*");
/// feed.push(br#"["a", "b"#);
/// assert_eq!(feed.pull::<String>().unwrap()?, "a");
/// assert!(feed.pull::<String>().is_none());
///
/// feed.push(br#"c""#);
/// assert_eq!(feed.pull::<String>().unwrap()?, "bc");
///
/// feed.finish();
/// assert!(feed.pull::<String>().unwrap().unwrap_err().is_eof());
/// # Ok::<(), usher_json::Error>(())
/// ```
pub struct Feed {
    items: Items<IoRead<Queue>>,
    /// What the latest match is waiting for, if it has not all arrived.
    wait: Option<Wait>,
    /// How long the latest items were. With fewer bytes at hand, a try at the next would be wasted.
    usual_length: u64,
    /// How much of the latest match was there at the last look for its bracket. Nothing once it is
    /// followed step by step.
    looked: Option<u64>,
}

/// What is tried in turn, each when a read has run dry after the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Wait {
    /// As `End`, or else the input's growing to this length, at which the value is likely to be whole.
    EndOrLength(u64),
    /// The end of the value, or a fault in it.
    End,
    /// The same, with anything allowed in a string, as for a type that reads it as bytes.
    LooseEnd,
    /// The input's growing to this length.
    Length(u64),
}

impl Feed {
    /// For the values that a [pattern](crate::stream#patterns) names. If that is malformed, the
    /// first item is the error.
    pub fn new(pattern: &str) -> Self {
        let de = Deserializer::new(IoRead::over(Queue::default(), true));
        let items = Items::new(de, pattern, Grammar::Pattern);
        Self { items, wait: None, usual_length: 0, looked: None }
    }

    /// Reads as `options` say.
    #[must_use]
    pub fn with_options(mut self, options: &ReadOptions) -> Self {
        self.items.de = self.items.de.with_options(&options.clone().read_ahead(true));
        self
    }

    /// Adds the next bytes of the input. They are kept until [`pull`](Self::pull) has passed them,
    /// so pull until `None` before pushing more. After `finish` or a last error, they are ignored.
    pub fn push(&mut self, bytes: &[u8]) {
        if matches!(self.items.state, State::Going) && !self.queue().is_finished {
            self.queue().push(bytes);
        }
    }

    /// Says that no more input will come. Pull again for the rest of the items, or for the error if
    /// the text is cut short.
    pub fn finish(&mut self) {
        let queue = self.queue();
        (queue.is_finished, queue.is_dry) = (true, false);
    }

    /// The next item; `None` if no more is complete yet, or if there are no more.
    ///
    /// `T`'s `Deserialize` may start on an item that turns out not to be complete. Its result is
    /// then dropped, and it is run again later. Bad syntax in such an item may be reported only after
    /// a later push, or after `finish`.
    #[inline]
    pub fn pull<T: DeserializeOwned>(&mut self) -> Option<Result<T>> {
        loop {
            match self.is_ready() {
                Ok(true) => {}
                Ok(false) => return None,
                Err(error) => return Some(Err(error)),
            }
            let item = self.items.read();
            if self.has_read() {
                return Some(item);
            }
        }
    }

    /// The JSON Pointer of the item that [`pull`](Self::pull) has just given, within its root value.
    pub fn pointer(&self) -> String {
        self.items.selector.pointer()
    }

    #[inline]
    fn queue(&mut self) -> &mut Queue {
        self.items.de.cursor.source.reader()
    }

    /// Moves to the start of a match, and says whether it is worth a read.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(unoptimized, inline)]
    fn is_ready(&mut self) -> Result<bool> {
        if self.wait.is_some() && matches!(self.items.state, State::Going) {
            return Ok(self.has_arrived());
        }
        match self.items.advance() {
            Ok(true) => {}
            Ok(false) => return Ok(false),
            Err(error) => return self.stop(error).map(|()| false),
        }
        let cursor = &mut self.items.de.cursor;
        self.items.start = cursor.offset();
        cursor.source.keep_from(Some(self.items.start));
        if self.length() - self.items.start >= self.usual_length {
            return Ok(true);
        }
        self.wait_for(Wait::EndOrLength(self.items.start + self.usual_length));
        Ok(self.has_arrived())
    }

    /// Says whether the latest read stands. If it ran dry, it is taken back.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(unoptimized, inline)]
    fn has_read(&mut self) -> bool {
        if let State::Unfinished = self.items.state
            && let Err(error) = self.items.finish()
        {
            self.items.state = State::Failing(error);
        }
        if self.queue().is_dry {
            self.take_back();
            return false;
        }
        let length = self.items.reached() - self.items.start;
        self.usual_length = length.max(self.usual_length - self.usual_length / 16);
        self.items.de.cursor.source.keep_from(None);
        self.wait = None;
        true
    }

    #[cold]
    fn take_back(&mut self) {
        let length = self.length();
        let arrived = length - self.items.start;
        self.items.state = State::Going;
        self.wait_for(match self.wait {
            None => Wait::EndOrLength(length + arrived),
            Some(Wait::EndOrLength(_)) => Wait::End,
            Some(Wait::End) => Wait::LooseEnd,
            // Growing by a part of the item each time keeps the work of all the reads linear.
            Some(_) => Wait::Length(length + 1 + arrived / 8),
        });
    }

    #[inline(never)]
    fn wait_for(&mut self, wait: Wait) {
        (self.wait, self.looked) = (Some(wait), Some(0));
        self.return_to_match();
    }

    /// If much of the latest match has arrived at once, may say whether its end seems to have. If
    /// not, the next push is likely to bring it. Either way it is read without being checked first.
    #[cfg_attr(unoptimized, inline)]
    #[cfg_attr(not(unoptimized), inline(never))]
    fn is_plainly_whole(&mut self) -> Option<bool> {
        const MUCH: u64 = 512;
        let (looked, arrived) = (self.looked.take()?, self.length() - self.items.start);
        // Each look starts over, so there must be a good part more than at the last.
        if arrived < looked + MUCH.max(looked / 4) || self.items.de.cursor.dialect.comments {
            return None;
        }
        self.items.limit();
        while let Ok(true) = more(&mut self.items.de.cursor) {}
        let cursor = &self.items.de.cursor;
        let stays_open = partial::stays_open(&cursor.source.window()[cursor.index()..]);
        self.queue().is_dry &= stays_open == Some(true);
        if stays_open? {
            self.looked = self.queue().is_dry.then_some(arrived);
            self.looked?;
            self.return_to_match();
            return Some(false);
        }
        self.return_to_match();
        Some(true)
    }

    /// Follows the latest match as far as it has arrived, and returns to its start if the wait is over.
    #[cfg_attr(unoptimized, inline)]
    #[cfg_attr(not(unoptimized), inline(never))]
    fn has_arrived(&mut self) -> bool {
        if self.queue().is_dry {
            return false;
        }
        let wait = self.wait;
        match wait {
            Some(Wait::Length(length)) => {
                return self.length() >= length || self.queue().is_finished;
            }
            Some(Wait::EndOrLength(length)) if self.length() >= length => {
                // A string that crosses the window's end would be gone through twice.
                if !self.queue().rest().is_empty() {
                    self.items.limit();
                    drop(more(&mut self.items.de.cursor));
                }
                self.return_to_match();
                return true;
            }
            Some(Wait::EndOrLength(_)) => {
                if let Some(is_whole) = self.is_plainly_whole() {
                    return is_whole;
                }
            }
            _ => {}
        }
        self.items.limit();
        let Items { de, selector, .. } = &mut self.items;
        let (cursor, depth, is_loose) =
            (&mut de.cursor, selector.depth(), self.wait == Some(Wait::LooseEnd));
        let dialect = cursor.dialect;
        cursor.dialect.deny_duplicate_keys = false;
        cursor.dialect.control_characters |= is_loose;
        cursor.dialect.replace_invalid_unicode |= is_loose;
        // It is the read that words a fault.
        drop(selector.steps.skip_to(cursor, depth));
        cursor.dialect = dialect;
        let is_dry = self.queue().is_dry;
        match is_dry {
            true => self.forget_failure(self.items.reached(), self.items.de.cursor.depth()),
            false => self.return_to_match(),
        }
        !is_dry
    }

    /// After a failure between matches: ends the items with it, unless it was for want of bytes.
    #[cold]
    fn stop(&mut self, error: Error) -> Result<()> {
        if self.queue().is_dry && matches!(self.items.state, State::Going) {
            self.forget_failure(self.items.reached(), self.items.de.cursor.depth());
            return Ok(());
        }
        self.items.state = State::Ended;
        Err(error)
    }

    fn return_to_match(&mut self) {
        self.forget_failure(self.items.start, self.items.selector.depth());
        self.items.selector.leave_match();
    }

    fn forget_failure(&mut self, offset: u64, depth: usize) {
        let cursor = &mut self.items.de.cursor;
        // A fault at the very end, as half of a UTF-16 unit is, must be met again.
        cursor.source.take_failure();
        cursor.source.forget_end();
        cursor.return_to(offset, depth);
    }

    /// About how long the input is so far.
    #[inline]
    fn length(&mut self) -> u64 {
        self.items.de.cursor.source.taken() + self.queue().rest().len() as u64
    }
}

impl core::fmt::Debug for Feed {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Feed").field("pointer", &self.pointer()).finish_non_exhaustive()
    }
}

/// The bytes that were pushed and are not in the window yet.
#[derive(Debug, Default)]
struct Queue {
    bytes: Vec<u8>,
    taken: usize,
    is_finished: bool,
    /// Whether it was asked for more than it had, since the last push.
    is_dry: bool,
}

impl Queue {
    fn push(&mut self, bytes: &[u8]) {
        if self.taken >= self.rest().len() {
            self.bytes.drain(..core::mem::take(&mut self.taken));
        }
        self.bytes.extend_from_slice(bytes);
        self.is_dry &= bytes.is_empty();
    }

    #[inline]
    fn rest(&self) -> &[u8] {
        self.bytes.get(self.taken..).unwrap_or_default()
    }
}

impl ByteSource for Queue {
    fn read_bytes(&mut self, buffer: &mut [u8]) -> Result<usize> {
        let count = self.rest().len().min(buffer.len());
        if count == 0 && !self.is_finished {
            self.is_dry = true;
            return Err(Error::code(Code::EofInValue));
        }
        buffer[..count].copy_from_slice(&self.rest()[..count]);
        self.taken += count;
        Ok(count)
    }
}
