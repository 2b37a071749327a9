//! Standard output.

use crate::failure::Result;
use crate::progress;
use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};

/// Lets `write` print through a buffer. What it printed is sent even if it then fails.
pub(crate) fn print(write: impl FnOnce(&mut dyn Write) -> Result) -> Result {
    let stdout = io::stdout().lock();
    let screen = Screen { is_terminal: stdout.is_terminal(), stdout };
    let mut out = BufWriter::with_capacity(1 << 16, screen);
    let result = write(&mut out);
    let flushed = out.flush();
    result.and(flushed.map_err(Into::into))
}

/// Keeps the progress bar out of the text on a terminal.
struct Screen {
    stdout: StdoutLock<'static>,
    is_terminal: bool,
}

impl Write for Screen {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.is_terminal {
            progress::clear();
        }
        self.stdout.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stdout.flush()
    }
}
