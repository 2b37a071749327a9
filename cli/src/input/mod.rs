//! A file or standard input, read as a series of values.
//!
//! JSON is streamed, NDJSON is held a few lines at a time, and JSONC and Hjson are held whole.

mod advice;
pub(crate) mod bytes;
pub(crate) mod folder;
pub(crate) mod format;
mod lines;
mod parallel;
mod recent;
pub(crate) mod record;
pub(crate) mod text;

use crate::failure::{Failure, Result};
use crate::output::report::Report;
use crate::output::stdout;
use bytes::Bytes;
use format::Format;
use lines::Lines;
use recent::Recent;
use record::Record;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use text::Text;
use usher_json::{Deserializer, ReadOptions};

/// The depth limit of work on text, which does not recurse.
pub(crate) const TEXT_DEPTH: usize = 10_000;

/// The depth limit of work on a tree, which must fit the stack.
pub(crate) const TREE_DEPTH: usize = 512;

/// The most that is held of a line, or of an input whose length is not known and may have no end.
const MAX_BYTES: u64 = 1 << 30;

/// An input, and how a command wants it read.
#[derive(Clone, Debug)]
pub(crate) struct Input {
    /// `None` for standard input.
    pub(crate) path: Option<PathBuf>,
    pub(crate) name: String,
    pub(crate) format: Format,
    /// Whether `--from` gave the format.
    pub(crate) is_named: bool,
    /// Whether it is to be edited, so that it must be one value.
    pub(crate) is_edited: bool,
    /// Whether a repeated key, and a likely mistake in Hjson, are errors.
    pub(crate) is_strict: bool,
    pub(crate) bad_lines: BadLines,
    /// Which values are wanted. By default, each root.
    pub(crate) pattern: String,
}

/// What happens at a bad line of NDJSON.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BadLines {
    Stop,
    /// It is reported as an error, and the command fails after the last line.
    Report,
    /// It gets a warning.
    Skip,
}

impl BadLines {
    /// Returns the choice for the flag `--skip-bad-lines`.
    pub(crate) fn skipped_if(flag: bool) -> Self {
        if flag { Self::Skip } else { Self::Stop }
    }
}

/// The callback for each value. It need not read all of the value.
pub(crate) type Visit<'a> = dyn FnMut(&mut Record<'_>) -> Result + 'a;

/// Like [`Visit`], for work that only writes text for each value, and so can run on any thread.
pub(crate) type Render<'a> = dyn Fn(&mut Record<'_>, &mut dyn Write) -> Result + Sync + 'a;

impl Input {
    /// Describes the input at `path`, or standard input for `None` or `-`.
    pub(crate) fn new(path: Option<&Path>, format: Option<Format>) -> Self {
        let path = path.filter(|path| *path != Path::new("-"));
        let usual = if path.is_some() { Format::Json } else { Format::Stream };
        Self {
            path: path.map(Path::to_path_buf),
            name: path.map_or("<stdin>".into(), |path| path.display().to_string()),
            format: format.or_else(|| Format::of_path(path?)).unwrap_or(usual),
            is_named: format.is_some(),
            is_edited: false,
            is_strict: false,
            bad_lines: BadLines::Stop,
            pattern: String::new(),
        }
    }

    /// Makes standard input one value and not a stream, unless `--from` says otherwise.
    pub(crate) fn of_one_value(self) -> Self {
        let is_guessed_stream = self.format == Format::Stream && !self.is_named;
        Self { format: if is_guessed_stream { Format::Json } else { self.format }, ..self }
    }

    pub(crate) fn open(&self) -> Result<Bytes> {
        Bytes::open(self.path.as_deref(), &self.name).map_err(|error| self.unreadable(error))
    }

    /// Passes each wanted value to `visit`, until that fails.
    pub(crate) fn for_each(&self, visit: &mut Visit<'_>) -> Result {
        self.for_each_in(self.open()?, visit)
    }

    /// Writes what `render` makes of each wanted value to `out`, in order. For a large NDJSON file,
    /// it uses every core.
    pub(crate) fn render(&self, out: &mut dyn Write, render: &Render<'_>) -> Result {
        self.render_from(self.open()?, out, render)
    }

    /// Like [`render`](Self::render), for an input that is open already.
    pub(crate) fn render_from(
        &self,
        bytes: Bytes,
        out: &mut dyn Write,
        render: &Render<'_>,
    ) -> Result {
        if self.format != Format::Ndjson || !bytes.is_file {
            return self.for_each_in(bytes, &mut |record| render(record, out));
        }
        let recent = &Recent::new(bytes);
        let mut lines = Lines::new(self, recent);
        // The hint for a bad line may use the start of the input, which only this thread can see.
        lines.visit_while(|| recent.has_start(), &mut |record| render(record, out))?;
        if !recent.has_start() {
            parallel::render(self, &mut lines, out, render)?;
        }
        lines.visit_while(|| true, &mut |record| render(record, out))?;
        lines.finish()
    }

    fn for_each_in(&self, bytes: Bytes, visit: &mut Visit<'_>) -> Result {
        match self.format {
            Format::Json | Format::Stream => self.read_stream(bytes, visit),
            Format::Ndjson => {
                let recent = &Recent::new(bytes);
                let mut lines = Lines::new(self, recent);
                lines.visit_while(|| true, visit)?;
                lines.finish()
            }
            Format::Jsonc | Format::Hjson => {
                let whole = self.read_whole(bytes)?;
                Text::whole(self, &whole).checked()?.for_each(visit)
            }
        }
    }

    /// Reads all of the text, without validating it.
    pub(crate) fn read_whole(&self, bytes: Bytes) -> Result<Vec<u8>> {
        let mut text = Vec::new();
        let expected = usize::try_from(bytes.length.unwrap_or(0)).unwrap_or(usize::MAX);
        text.try_reserve_exact(expected).map_err(|error| self.unreadable(error.into()))?;
        let mut reader = bytes.reader.take(bytes.length.map_or(MAX_BYTES, |_| u64::MAX));
        reader.read_to_end(&mut text).map_err(|error| self.unreadable(error))?;
        drop(bytes.progress);
        if reader.limit() == 0 {
            let report = Report::new(&self.name, "the input is 1 GiB or longer");
            return Err(Failure::Input(report.with_hint("save it to a plain file, and name that")));
        }
        Ok(text)
    }

    /// Returns the options for reading this input with nesting up to `max_depth`.
    fn options(&self, max_depth: usize) -> ReadOptions {
        ReadOptions::new().max_depth(max_depth).deny_duplicate_keys(self.is_strict)
    }

    fn read_stream(&self, bytes: Bytes, visit: &mut Visit<'_>) -> Result {
        let max_bytes = if bytes.length.is_some() { usize::MAX } else { MAX_BYTES as usize };
        let (options, recent) =
            (self.options(TEXT_DEPTH).max_bytes(max_bytes), &Recent::new(bytes));
        let reader: Box<dyn Read> = Box::new(recent);
        let mut tokens =
            Deserializer::from_reader(reader).with_options(&options).tokens_at(&self.pattern)?;
        if self.format == Format::Json {
            tokens = tokens.one_value();
        }
        Record::each_streamed(self, recent, tokens, &mut |record| {
            visit(record)?;
            // A single root value is known to be valid only once the input has ended.
            if self.format == Format::Stream {
                stdout::commit();
            }
            Ok(())
        })?;
        // With no `--from`, an empty input is more likely an accident than a stream of no values.
        recent.look(|all| {
            match !self.is_named && all.offset == 0 && trim_end(all.text).is_empty() {
                true => Text::whole(self, all.text).checked().map(drop),
                false => Ok(()),
            }
        })
    }

    fn unreadable(&self, error: io::Error) -> Failure {
        let error = match error.downcast::<usher_json::Error>() {
            Ok(bad_text) => return Failure::Input(Report::of(&self.name, &bad_text)),
            Err(error) => error,
        };
        let report = Report::new(&self.name, &error);
        match error.kind() {
            io::ErrorKind::UnexpectedEof => Failure::Cut(report),
            io::ErrorKind::InvalidData => Failure::Input(report),
            _ => Failure::Call(report),
        }
    }
}

/// `text` without the JSON white space at its end. `trim_ascii_end` would remove a form feed too.
fn trim_end(text: &[u8]) -> &[u8] {
    let last = text.iter().rposition(|byte| !b" \t\r\n".contains(byte));
    &text[..last.map_or(0, |last| last + 1)]
}
