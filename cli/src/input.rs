//! A file or standard input, read as a series of records: its lines if it is NDJSON, else the whole.

use crate::failure::{Failure, Result};
use crate::format::Format;
use crate::progress::Progress;
use crate::report::Report;
use serde::Deserialize;
use std::borrow::Cow;
use std::fs::File;
use std::io::{self, BufRead, BufReader, IsTerminal, Read};
use std::path::{Path, PathBuf};
use usher_json::de::Utf8Reader;
use usher_json::value::RawValue;
use usher_json::{Document, ReadOptions, Value, hjson};

/// The depth limit of work on text, which does not recurse.
pub(crate) const TEXT_DEPTH: usize = 10_000;

/// The depth limit of work on a tree, which must fit the stack.
pub(crate) const TREE_DEPTH: usize = 512;

/// The most that is held of a line, or of an input whose length is not known and may have no end.
const MAX_BYTES: u64 = 1 << 30;

#[derive(Debug)]
pub(crate) struct Input {
    /// Nothing for standard input.
    pub(crate) path: Option<PathBuf>,
    pub(crate) name: String,
    pub(crate) format: Format,
}

/// The text of one value, not yet checked.
#[derive(Debug)]
pub(crate) struct Record<'a> {
    pub(crate) input: &'a Input,
    text: &'a [u8],
    /// How many lines of the input are before it.
    skipped: usize,
    /// Whether the next record may be slow to come, so that output should not wait for it.
    pub(crate) pauses: bool,
}

impl Input {
    /// Standard input if `path` is nothing or `-`.
    pub(crate) fn new(path: Option<&Path>, format: Option<Format>) -> Self {
        let path = path.filter(|path| *path != Path::new("-"));
        Self {
            path: path.map(Path::to_path_buf),
            name: path.map_or("<stdin>".into(), |path| path.display().to_string()),
            format: format.or_else(|| Format::of_path(path?)).unwrap_or(Format::Json),
        }
    }

    /// Gives `visit` each record, until it fails.
    pub(crate) fn for_each(&self, visit: impl FnMut(&Record<'_>) -> Result) -> Result {
        self.for_each_through(|reader| reader, visit)
    }

    /// As [`for_each`](Self::for_each), with the input's own bytes passing through `adapt`.
    pub(crate) fn for_each_through<R: Read>(
        &self,
        adapt: impl FnOnce(Box<dyn Read>) -> R,
        visit: impl FnMut(&Record<'_>) -> Result,
    ) -> Result {
        let (mut reader, length) = self.open().map_err(|error| self.unreadable(error))?;
        let is_typed_in = self.path.is_none() && io::stdin().is_terminal();
        let progress = if is_typed_in { None } else { Progress::start(&self.name, length) };
        if let Some(progress) = &progress {
            reader = Box::new(progress.watch(reader));
        }
        let reader = Utf8Reader::new(adapt(reader));
        match self.format {
            Format::Ndjson => self.read_lines(reader, visit),
            _ => self.read_whole(reader, length, visit),
        }
    }

    fn open(&self) -> io::Result<(Box<dyn Read>, Option<u64>)> {
        let Some(path) = &self.path else { return Ok((Box::new(io::stdin().lock()), None)) };
        let file = File::open(path)?;
        let metadata = file.metadata()?;
        Ok((Box::new(file), metadata.is_file().then_some(metadata.len())))
    }

    fn read_whole(
        &self,
        reader: impl Read,
        length: Option<u64>,
        mut visit: impl FnMut(&Record<'_>) -> Result,
    ) -> Result {
        let mut text = Vec::new();
        let expected = usize::try_from(length.unwrap_or(0)).unwrap_or(usize::MAX);
        text.try_reserve_exact(expected).map_err(|error| self.unreadable(error.into()))?;
        let most = if length.is_some() { u64::MAX } else { MAX_BYTES };
        let mut reader = reader.take(most);
        reader.read_to_end(&mut text).map_err(|error| self.unreadable(error))?;
        if reader.limit() == 0 {
            let report = Report::new(&self.name, "the input is 1 GiB or longer");
            return Err(Failure::Input(report.with_hint("save it to a file, and name that")));
        }
        visit(&Record::new(self, &text))
    }

    fn read_lines(
        &self,
        reader: impl Read,
        mut visit: impl FnMut(&Record<'_>) -> Result,
    ) -> Result {
        let (mut reader, mut line) = (BufReader::with_capacity(1 << 16, reader), Vec::new());
        for skipped in 0.. {
            line.clear();
            let read = (&mut reader).take(MAX_BYTES).read_until(b'\n', &mut line);
            match read.map_err(|error| self.unreadable(error))? as u64 {
                0 => break,
                MAX_BYTES => {
                    let place = format!("{}:{}", self.name, skipped + 1);
                    return Err(Failure::Input(Report::new(&place, "the line is 1 GiB or longer")));
                }
                _ => {}
            }
            let text = line.trim_ascii_end();
            if !text.is_empty() {
                let pauses = !reader.buffer().trim_ascii_start().contains(&b'\n');
                visit(&Record { input: self, text, skipped, pauses })?;
            }
        }
        Ok(())
    }

    fn unreadable(&self, error: io::Error) -> Failure {
        match error.downcast::<usher_json::Error>() {
            Ok(bad_text) => Failure::Input(Report::new(&self.name, bad_text)),
            Err(error) => Failure::file(&self.name, error),
        }
    }
}

impl<'a> Record<'a> {
    pub(crate) fn new(input: &'a Input, text: &'a [u8]) -> Self {
        Self { input, text, skipped: 0, pauses: false }
    }

    /// Its value as JSON text, with every key and digit.
    pub(crate) fn json(&self) -> Result<Cow<'a, RawValue>> {
        match self.input.format {
            Format::Json | Format::Ndjson => self.read(TEXT_DEPTH).map(Cow::Borrowed),
            Format::Jsonc | Format::Hjson => self.read(TEXT_DEPTH).map(Cow::Owned),
        }
    }

    /// `json`, which is this record or a part of it, as a tree with every key and digit.
    pub(crate) fn tree<'j>(&self, json: &'j RawValue) -> Result<Document<'j>> {
        let options = ReadOptions::new().max_depth(TREE_DEPTH).exact_numbers(true);
        Document::parse_with_options(json.get().as_bytes(), &options).map_err(|error| {
            // The record's own text fails in the same way, and at a place that the user can find.
            match self.input.format.read::<Value>(self.text, options) {
                Err(error) => self.failure(&error),
                Ok(_) => self.refusal(error),
            }
        })
    }

    pub(crate) fn read<T: Deserialize<'a>>(&self, max_depth: usize) -> Result<T> {
        let result = self.input.format.read(self.text, ReadOptions::new().max_depth(max_depth));
        result.map_err(|error| self.failure(&error))
    }

    /// Whether a record that has been read has a comment.
    pub(crate) fn has_comments(&self) -> bool {
        matches!(self.input.format, Format::Jsonc | Format::Hjson)
            && hjson::has_comments(&String::from_utf8_lossy(self.text)).unwrap_or(true)
    }

    /// A failure of the record as a whole.
    pub(crate) fn refusal(&self, why: impl std::fmt::Display) -> Failure {
        let Input { name, format, .. } = self.input;
        Failure::Input(match format {
            Format::Ndjson => Report::new(&format!("{name}:{}", self.skipped + 1), why),
            _ => Report::new(name, why),
        })
    }

    fn failure(&self, error: &usher_json::Error) -> Failure {
        let report = Report::in_source(&self.input.name, self.skipped, self.text, error);
        let has_second_value = error.hint().is_some_and(|hint| hint.contains("NDJSON"));
        Failure::Input(match self.input.format {
            _ if self.text.trim_ascii().is_empty() => report.with_hint("the input is empty"),
            Format::Ndjson if has_second_value && self.text.contains(&b'\r') => {
                report.with_hint("these lines end in CR alone; save the file with LF or CRLF")
            }
            Format::Ndjson if error.is_eof() || has_second_value => report.with_hint(
                "NDJSON has one whole value a line; for a value over several, use --from json",
            ),
            _ => report,
        })
    }
}
