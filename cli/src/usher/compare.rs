//! Whether what is written equals what was read, without holding all of either.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::io::{self, Read, Write};

/// Write to a reference to it. Output that runs ahead of the input counts as different: a record
/// is read whole before it is written, so only one that has grown can do that.
#[derive(Debug, Default)]
pub(super) struct Comparison {
    /// What has been read and not yet matched.
    pending: RefCell<VecDeque<u8>>,
    differs: Cell<bool>,
}

impl Comparison {
    /// Notes all that is read from `reader`.
    pub(super) fn watch(&self, reader: impl Read) -> impl Read {
        Watched(reader, self)
    }

    pub(super) fn is_equal(&self) -> bool {
        !self.differs.get() && self.pending.borrow().is_empty()
    }
}

impl Write for &Comparison {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut pending = self.pending.borrow_mut();
        if pending.len() < bytes.len() || pending.drain(..bytes.len()).ne(bytes.iter().copied()) {
            self.differs.set(true);
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

struct Watched<'a, R>(R, &'a Comparison);

impl<R: Read> Read for Watched<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.0.read(buffer)?;
        if !self.1.differs.get() {
            self.1.pending.borrow_mut().extend(&buffer[..count]);
        }
        Ok(count)
    }
}
