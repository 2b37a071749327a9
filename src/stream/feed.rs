//! [`Feed`]: the values that a pattern names, from bytes that are pushed in.
//!
//! A feed is `select` on a reader that fails when it needs more input. The search for a match can
//! resume from there, but a type's `Deserialize` cannot. So an incomplete item is kept from its
//! start, tokenized to its end as its bytes arrive, and only then deserialized.

use super::items::{ItemState, Items};
use super::pattern::Grammar;
use crate::bulk::partial;
use crate::de::{Deserializer, ReadOptions};
use crate::error::{Code, Error, Result};
use crate::input::Refill;
use crate::input::Source;
use crate::input::byte_source::ByteSource;
use crate::input::reader::IoRead;
use crate::lex::tokenizer::read_more;
use alloc::string::String;
use alloc::vec::Vec;
use serde::de::DeserializeOwned;

/// Returns the items and errors of [`select`](Deserializer::select) for bytes that are pushed in.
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
    /// What the current match is waiting for, if it is incomplete.
    wait: Option<Wait>,
    /// The length of recent items. With less input than this, reading the next would likely be
    /// wasted.
    usual_length: u64,
    /// How much of the current match had arrived at the last
    /// [`probe_for_end`](Self::probe_for_end). `None` once it is being tokenized.
    probed_length: Option<u64>,
}

/// The condition for trying to read an incomplete match again. Each read that runs out of input
/// moves on to the next variant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Wait {
    /// Like `End`, or the input reaches this length, at which the value is likely to be complete.
    EndOrLength(u64),
    /// The tokenizer finds the end of the value, or a syntax error in it.
    End,
    /// Like `End`, with any byte allowed in a string, as for a type that reads it as bytes.
    LooseEnd,
    /// The input reaches this length.
    Length(u64),
}

impl Feed {
    /// Creates a feed of the values that a [pattern](crate::stream#patterns) names. If the pattern
    /// is malformed, the first item is that error.
    pub fn new(pattern: &str) -> Self {
        let de = Deserializer::new(IoRead::over(Queue::default(), true));
        let items = Items::new(de, pattern, Grammar::Pattern);
        Self { items, wait: None, usual_length: 0, probed_length: None }
    }

    /// Applies `options` to all items.
    #[must_use]
    pub fn with_options(mut self, options: &ReadOptions) -> Self {
        self.items.de = self.items.de.with_options(&options.clone().read_ahead(true));
        self
    }

    /// Adds the next bytes of the input. They are kept until [`pull`](Self::pull) has passed them,
    /// so pull until `None` before pushing more. After `finish` or a last error, they are ignored.
    pub fn push(&mut self, bytes: &[u8]) {
        if matches!(self.items.state, ItemState::Reading) && !self.queue().is_finished {
            self.queue().push(bytes);
        }
    }

    /// Marks the end of the input. Pull again for the remaining items, or for the error if the text
    /// is cut short.
    pub fn finish(&mut self) {
        let queue = self.queue();
        (queue.is_finished, queue.needs_input) = (true, false);
    }

    /// Returns the next item, or `None` if no item is complete yet or there are no more.
    ///
    /// `T`'s `Deserialize` may start on an item that turns out not to be complete. Its result is
    /// then dropped, and it is run again later. Bad syntax in such an item may be reported only after
    /// a later push, or after `finish`.
    ///
    /// # Errors
    ///
    /// An item that does not fit `T` is an error, and the next item follows. Any other error is the
    /// last item.
    #[inline]
    pub fn pull<T: DeserializeOwned>(&mut self) -> Option<Result<T>> {
        loop {
            match self.is_ready() {
                Ok(true) => {}
                Ok(false) => return None,
                Err(error) => return Some(Err(error)),
            }
            let item = self.items.read();
            if self.commit_read() {
                return Some(item);
            }
        }
    }

    /// Returns the JSON Pointer of the last item from [`pull`](Self::pull), within its root value.
    pub fn pointer(&self) -> String {
        self.items.selector.pointer()
    }

    #[inline]
    fn queue(&mut self) -> &mut Queue {
        self.items.de.cursor.source.reader()
    }

    /// Moves to the start of a match, and returns whether it is likely to be complete.
    #[cfg_attr(optimized, inline(always))]
    #[cfg_attr(unoptimized, inline)]
    fn is_ready(&mut self) -> Result<bool> {
        if self.wait.is_some() && matches!(self.items.state, ItemState::Reading) {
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

    /// Returns whether the last read counts. If it ran out of input, it is undone.
    #[cfg_attr(optimized, inline(always))]
    #[cfg_attr(unoptimized, inline)]
    fn commit_read(&mut self) -> bool {
        if let ItemState::Unfinished = self.items.state
            && let Err(error) = self.items.finish()
        {
            self.items.state = ItemState::Failing(error);
        }
        if self.queue().needs_input {
            self.undo_read();
            return false;
        }
        let length = self.items.reached() - self.items.start;
        self.usual_length = length.max(self.usual_length - self.usual_length / 16);
        self.items.de.cursor.source.keep_from(None);
        self.wait = None;
        true
    }

    #[cold]
    fn undo_read(&mut self) {
        let length = self.length();
        let arrived = length - self.items.start;
        self.items.state = ItemState::Reading;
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
        (self.wait, self.probed_length) = (Some(wait), Some(0));
        self.return_to_match();
    }

    /// Returns a cheap test for the end of the current match, by its brackets alone. It is used if
    /// much has arrived at once, since the match can then be deserialized without being tokenized
    /// first. Returns `None` if it does not apply.
    #[cfg_attr(unoptimized, inline)]
    #[cfg_attr(not(unoptimized), inline(never))]
    fn probe_for_end(&mut self) -> Option<bool> {
        const MUCH: u64 = 512;
        let (probed_length, arrived) =
            (self.probed_length.take()?, self.length() - self.items.start);
        // Each probe starts over, so the match must have grown by a good part since the last.
        if arrived < probed_length + MUCH.max(probed_length / 4)
            || self.items.de.cursor.dialect.comments
        {
            return None;
        }
        self.items.limit();
        while let Ok(true) = read_more(&mut self.items.de.cursor) {}
        let cursor = &self.items.de.cursor;
        let stays_open = partial::stays_open(&cursor.source.window()[cursor.index()..]);
        self.queue().needs_input &= stays_open == Some(true);
        if stays_open? {
            self.probed_length = self.queue().needs_input.then_some(arrived);
            self.probed_length?;
            self.return_to_match();
            return Some(false);
        }
        self.return_to_match();
        Some(true)
    }

    /// Tokenizes the current match as far as it has arrived. If the wait is over, returns to its
    /// start.
    #[cfg_attr(unoptimized, inline)]
    #[cfg_attr(not(unoptimized), inline(never))]
    fn has_arrived(&mut self) -> bool {
        if self.queue().needs_input {
            return false;
        }
        let wait = self.wait;
        match wait {
            Some(Wait::Length(length)) => {
                return self.length() >= length || self.queue().is_finished;
            }
            Some(Wait::EndOrLength(length)) if self.length() >= length => {
                // Refilling now avoids scanning a string that crosses the window's end twice.
                if !self.queue().rest().is_empty() {
                    self.items.limit();
                    drop(read_more(&mut self.items.de.cursor));
                }
                self.return_to_match();
                return true;
            }
            Some(Wait::EndOrLength(_)) => {
                if let Some(is_whole) = self.probe_for_end() {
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
        // The deserializer will report any error.
        drop(selector.tokenizer.skip_to(cursor, depth));
        cursor.dialect = dialect;
        let needs_input = self.queue().needs_input;
        match needs_input {
            true => self.forget_failure(self.items.reached(), self.items.de.cursor.depth()),
            false => self.return_to_match(),
        }
        !needs_input
    }

    /// Ends the items with an error between matches, unless it only means that more input is
    /// needed.
    #[cold]
    fn stop(&mut self, error: Error) -> Result<()> {
        if self.queue().needs_input && matches!(self.items.state, ItemState::Reading) {
            self.forget_failure(self.items.reached(), self.items.de.cursor.depth());
            return Ok(());
        }
        self.items.state = ItemState::Ended;
        Err(error)
    }

    fn return_to_match(&mut self) {
        self.forget_failure(self.items.start, self.items.selector.depth());
        self.items.selector.leave_match();
    }

    fn forget_failure(&mut self, offset: u64, depth: usize) {
        let cursor = &mut self.items.de.cursor;
        // An error at the very end, such as half of a UTF-16 unit, must be found again.
        cursor.source.take_failure();
        cursor.source.forget_end();
        cursor.return_to(offset, depth);
    }

    /// Returns the approximate length of the input so far.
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
    /// Whether a read has found the queue empty since the last push.
    needs_input: bool,
}

impl Queue {
    fn push(&mut self, bytes: &[u8]) {
        if self.taken >= self.rest().len() {
            self.bytes.drain(..core::mem::take(&mut self.taken));
        }
        self.bytes.extend_from_slice(bytes);
        self.needs_input &= bytes.is_empty();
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
            self.needs_input = true;
            return Err(Error::code(Code::EofInValue));
        }
        buffer[..count].copy_from_slice(&self.rest()[..count]);
        self.taken += count;
        Ok(count)
    }
}
