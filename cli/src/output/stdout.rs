//! Standard output. A value's text is held back until it is committed, so that a small input that
//! turns out to be bad prints no half of one. A large value is sent as it comes.

use super::progress;
use std::cell::RefCell;
use std::io::{self, IsTerminal, Write};

/// Committed text is sent once there is this much.
const BATCH: usize = 64 << 10;

/// The most that is held back of one value.
const MOST_HELD: usize = 1 << 20;

thread_local! {
    static PENDING: RefCell<Pending> = RefCell::default();
}

/// A handle to standard output. All handles write to one buffer.
#[derive(Debug)]
pub(crate) struct Stdout;

/// The text that has not been sent, of which the first `committed` bytes are complete values.
#[derive(Debug, Default)]
struct Pending {
    text: Vec<u8>,
    committed: usize,
    /// Whether some of the uncommitted value has been sent.
    is_begun: bool,
    /// The error of a failed send, until it has been reported.
    failure: Option<io::Error>,
}

/// Marks the text written so far as complete.
pub(crate) fn commit() {
    PENDING.with_borrow_mut(|pending| {
        (pending.committed, pending.is_begun) = (pending.text.len(), false);
    });
}

/// Drops the text of a value that has failed, or ends its line if some of it has been sent.
pub(crate) fn discard() {
    PENDING.with_borrow_mut(|pending| {
        if std::mem::take(&mut pending.is_begun) {
            pending.text.push(b'\n');
            pending.committed = pending.text.len();
        }
        pending.text.truncate(pending.committed);
    });
}

/// Sends what is committed, before a wait or a message. The next write reports a failure.
pub(crate) fn send() {
    PENDING.with_borrow_mut(|pending| pending.send(pending.committed));
}

/// Ends the work on an input. Uncommitted text is sent if the work succeeded, or if part of it has
/// been sent already.
pub(crate) fn finish(succeeded: bool) -> io::Result<()> {
    if !succeeded {
        discard();
    }
    PENDING.with_borrow_mut(|pending| {
        pending.is_begun = false;
        pending.send(pending.text.len());
        pending.failure.take().map_or(Ok(()), Err)
    })
}

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let bytes = &bytes[..bytes.len().min(MOST_HELD)];
        PENDING.with_borrow_mut(|pending| {
            pending.is_begun |= pending.text.len() - pending.committed >= MOST_HELD;
            let ready = if pending.is_begun { pending.text.len() } else { pending.committed };
            if ready >= BATCH {
                pending.send(ready);
            }
            pending.failure.take().map_or(Ok(()), Err)?;
            pending.text.extend_from_slice(bytes);
            Ok(bytes.len())
        })
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Pending {
    fn send(&mut self, length: usize) {
        if length == 0 {
            return;
        }
        let mut stdout = io::stdout().lock();
        if stdout.is_terminal() {
            progress::clear();
        }
        if let Err(error) = stdout.write_all(&self.text[..length]).and_then(|()| stdout.flush()) {
            self.failure = Some(error);
        }
        self.text.drain(..length);
        self.committed = 0;
    }
}
