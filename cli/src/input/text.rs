//! One value whose text is held: a line of NDJSON, or a whole input.

use super::advice::{self, Sample};
use super::format::Format;
use super::recent::Recent;
use super::record::Record;
use super::{Input, TEXT_DEPTH, TREE_DEPTH, Visit};
use crate::failure::{Failure, Result};
use crate::output::report::{Passage, Report};
use crate::output::stdout;
use serde::Deserialize;
use serde::de::IgnoredAny;
use usher_json::value::RawValue;
use usher_json::{Deserializer, Error, ReadOptions, Value, hjson};

/// How many of one input's slips in Hjson are shown.
const MOST_SLIPS: usize = 20;

pub(crate) struct Text<'a> {
    pub(super) input: &'a Input,
    bytes: &'a [u8],
    /// How many lines of the input are before it.
    skipped: usize,
    /// For a line, whether a line break follows it.
    is_ended: bool,
    /// For a line, where to find the input's start, if other formats are to be tried on it.
    recent: Option<&'a Recent>,
    /// For Hjson that has been checked, the same value as JSON.
    json: Option<Box<RawValue>>,
    has_slips: bool,
}

impl<'a> Text<'a> {
    pub(crate) fn whole(input: &'a Input, bytes: &'a [u8]) -> Self {
        Self {
            input,
            bytes,
            skipped: 0,
            is_ended: false,
            recent: None,
            json: None,
            has_slips: false,
        }
    }

    pub(super) fn line(
        input: &'a Input,
        line: &'a [u8],
        skipped: usize,
        recent: Option<&'a Recent>,
    ) -> Self {
        let whole = Self::whole(input, super::trim_end(line));
        Self { skipped, is_ended: line.ends_with(b"\n"), recent, ..whole }
    }

    /// Checks it, and reports what looks like a slip in Hjson.
    pub(crate) fn checked(mut self) -> Result<Self> {
        if self.input.format != Format::Hjson {
            return self.read::<IgnoredAny>(TEXT_DEPTH).map(|_| self);
        }
        let json = self.read(TEXT_DEPTH);
        // A slip may be what led to an error, which comes last among them.
        let mut slips = hjson::lint(self.as_str());
        slips.truncate(slips.len().saturating_sub(usize::from(json.is_err())));
        self.report_slips(&slips);
        (self.json, self.has_slips) = (Some(json?), !slips.is_empty());
        if self.input.is_strict && self.has_slips { Err(Failure::Silent) } else { Ok(self) }
    }

    /// Reads it as a tree.
    pub(crate) fn value(&self) -> Result<Value> {
        self.read(TREE_DEPTH)
    }

    fn read<T: Deserialize<'a>>(&self, max_depth: usize) -> Result<T> {
        self.input
            .format
            .read(self.bytes, self.input.options(max_depth))
            .map_err(|error| self.failure(&error))
    }

    /// The text, if it is UTF-8, as one that has been checked is.
    pub(crate) fn as_str(&self) -> &'a str {
        str::from_utf8(self.bytes).unwrap_or_default()
    }

    /// Whether a text that has been checked has a comment.
    pub(crate) fn has_comments(&self) -> bool {
        self.input.format.has_comments() && hjson::has_comments(self.as_str()).unwrap_or(true)
    }

    /// Whether Hjson that has been checked got a warning.
    pub(super) fn has_slips(&self) -> bool {
        self.has_slips
    }

    /// Gives `visit` each value that is wanted of a text that has been checked.
    pub(crate) fn for_each(&self, visit: &mut Visit<'_>) -> Result {
        let json = self.json.as_ref().map_or(self.bytes, |json| json.get().as_bytes());
        let options = self.input.format.loosen(ReadOptions::new().max_depth(TEXT_DEPTH));
        let scan =
            Deserializer::from_slice(json).with_options(&options).scan(&self.input.pattern)?;
        Record::each_held(self, scan, visit)?;
        stdout::commit();
        Ok(())
    }

    /// Where it is, for a message about it as a whole.
    pub(super) fn place(&self) -> String {
        match self.input.format {
            Format::Ndjson => format!("{}:{}", self.input.name, self.skipped + 1),
            _ => self.input.name.clone(),
        }
    }

    pub(crate) fn failure(&self, error: &Error) -> Failure {
        let report = self.report(error);
        match error.is_eof() && !self.is_ended {
            true => Failure::Cut(report),
            false => Failure::Input(report),
        }
    }

    pub(crate) fn report(&self, error: &Error) -> Report {
        let passage = Passage::after_lines(self.skipped, self.bytes);
        let hint = |sample: Option<Sample<'_>>| advice::hint(self.input, error, sample);
        let hint = match self.recent {
            Some(recent) => recent.look_around(|_, sample| hint(sample)),
            None if self.input.format == Format::Ndjson => hint(None),
            None => hint(Some(Sample { text: self.bytes, is_whole: true })),
        };
        hint.into_iter().fold(Report::within(&self.input.name, passage, error), Report::with_hint)
    }

    fn report_slips(&self, slips: &[Error]) {
        let Input { name, is_strict, .. } = self.input;
        let print = if *is_strict { Report::print_error } else { Report::print_warning };
        for slip in slips.iter().take(MOST_SLIPS) {
            print(&Report::within(name, Passage::after_lines(0, self.bytes), slip));
        }
        if let Some(more @ 1..) = slips.len().checked_sub(MOST_SLIPS) {
            print(&Report::new(name, format!("{more} more like these")));
        }
    }
}
