//! Reading NDJSON in batches of whole lines, and reporting the bad ones.

use super::bytes::CHUNK;
use super::recent::Recent;
use super::text::Text;
use super::{BadLines, Input, MAX_BYTES, Visit, trim_end};
use crate::failure::{Failure, Result};
use crate::output::report::Report;
use crate::output::stdout;
use std::io::{BufRead, BufReader, Read};

/// The lines of an input that have not been read yet.
pub(super) struct Lines<'a> {
    input: &'a Input,
    recent: &'a Recent,
    reader: BufReader<&'a Recent>,
    /// How many lines have been read.
    count: usize,
    has_bad_line: bool,
}

/// Whole lines, which one thread works on.
#[derive(Debug, Default)]
pub(super) struct Batch {
    text: Vec<u8>,
    /// How many lines of the input are before it.
    skipped: usize,
}

impl<'a> Lines<'a> {
    pub(super) fn new(input: &'a Input, recent: &'a Recent) -> Self {
        let reader = BufReader::with_capacity(CHUNK, recent);
        Self { input, recent, reader, count: 0, has_bad_line: false }
    }

    /// Passes the wanted values of one line after another to `visit`, for as long as `goes_on`.
    pub(super) fn visit_while(
        &mut self,
        goes_on: impl Fn() -> bool,
        visit: &mut Visit<'_>,
    ) -> Result {
        let mut batch = Batch::default();
        while goes_on() && self.read(&mut batch, 0)? {
            // Other formats are tried once, for the first bad line.
            let recent = (!self.has_bad_line).then_some(self.recent);
            for text in batch.texts(self.input, recent) {
                let result = text.checked().and_then(|text| text.for_each(visit));
                result.or_else(|failure| self.handle(failure))?;
            }
        }
        Ok(())
    }

    /// Replaces `batch` with the next `size` bytes and the rest of their last line. Returns false
    /// at the end of the input. After a failure, `batch` has the whole lines before it.
    pub(super) fn read(&mut self, batch: &mut Batch, size: usize) -> Result<bool> {
        let Batch { text, skipped } = batch;
        text.clear();
        *skipped = self.count;
        let start = (&mut self.reader).take(size as u64).read_to_end(text);
        let whole = text.iter().rposition(|&byte| byte == b'\n').map_or(0, |end| end + 1);
        self.count += text[..whole].iter().filter(|&&byte| byte == b'\n').count() + 1;

        let mut rest = (&mut self.reader).take(MAX_BYTES - (text.len() - whole) as u64);
        let failure = match start.and_then(|_| rest.read_until(b'\n', text)) {
            Err(error) => self.input.unreadable(error),
            Ok(_) if rest.limit() == 0 => {
                let place = format!("{}:{}", self.input.name, self.count);
                Failure::Input(Report::new(&place, "the line is 1 GiB or longer"))
            }
            Ok(_) => return Ok(!text.is_empty()),
        };
        text.truncate(whole);
        Err(failure)
    }

    /// Reports the failure of a line, or returns it if it ends the work.
    pub(super) fn handle(&mut self, failure: Failure) -> Result {
        let (Failure::Input(report) | Failure::Cut(report)) = &failure else { return Err(failure) };
        let print = match self.input.bad_lines {
            BadLines::Stop => return Err(failure),
            BadLines::Report => Report::print_error,
            BadLines::Skip => Report::print_warning,
        };
        stdout::discard();
        self.has_bad_line = true;
        print(report);
        Ok(())
    }

    /// Fails if a bad line was reported as an error.
    pub(super) fn finish(self) -> Result {
        match self.has_bad_line && self.input.bad_lines == BadLines::Report {
            true => Err(Failure::Silent),
            false => Ok(()),
        }
    }
}

impl Batch {
    pub(super) fn len(&self) -> usize {
        self.text.len()
    }

    /// Returns the lines that are not blank.
    pub(super) fn texts<'a>(
        &'a self,
        input: &'a Input,
        recent: Option<&'a Recent>,
    ) -> impl Iterator<Item = Text<'a>> {
        let mut rest = self.text.as_slice();
        // `skip_until` searches a word at a time, and `split` only a byte at a time.
        let lines = std::iter::from_fn(move || {
            let start = rest;
            rest.skip_until(b'\n').ok().filter(|&length| length > 0).map(|length| &start[..length])
        });
        (lines.zip(self.skipped..))
            .filter(|(line, _)| !trim_end(line).is_empty())
            .map(move |(line, skipped)| Text::line(input, line, skipped, recent))
    }
}
