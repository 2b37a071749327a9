//! One value whose text is held: a line of NDJSON, or a whole input.

use super::advice::{self, Sample};
use super::format::Format;
use super::recent::Recent;
use super::record::Record;
use super::{BadLines, Input, TEXT_DEPTH, TREE_DEPTH, Visit};
use crate::failure::{Failure, Result};
use crate::mask;
use crate::output::report::{Passage, Report};
use crate::output::stdout;
use serde::Deserialize;
use serde::de::IgnoredAny;
use usher_json::value::RawValue;
use usher_json::{Deserializer, Error, ReadOptions, Value, hjson};

/// How many findings of `lint` are shown for one input.
const MAX_FINDINGS: usize = 20;

/// The text of one value, with what an error message needs to know about it.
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
    has_findings: bool,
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
            has_findings: false,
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

    /// Validates the text, and reports the findings of `lint` for Hjson.
    pub(crate) fn checked(mut self) -> Result<Self> {
        if self.input.format != Format::Hjson {
            return self.read::<IgnoredAny>(TEXT_DEPTH).map(|_| self);
        }
        let json = self.read(TEXT_DEPTH);
        // A finding may explain a syntax error, so the findings are shown first. `lint` lists the
        // error last.
        let mut findings = hjson::lint(self.as_str());
        findings.truncate(findings.len().saturating_sub(usize::from(json.is_err())));
        self.report_findings(&findings);
        (self.json, self.has_findings) = (Some(json?), !findings.is_empty());
        if self.input.is_strict && self.has_findings { Err(Failure::Silent) } else { Ok(self) }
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

    /// Returns the text, if it is UTF-8, as one that has been checked is.
    pub(crate) fn as_str(&self) -> &'a str {
        str::from_utf8(self.bytes).unwrap_or_default()
    }

    /// Returns whether a text that has been checked has a comment.
    pub(crate) fn has_comments(&self) -> bool {
        self.input.format.has_comments() && hjson::has_comments(self.as_str()).unwrap_or(true)
    }

    /// Returns whether Hjson that has been checked got a warning.
    pub(super) fn has_findings(&self) -> bool {
        self.has_findings
    }

    /// Passes each wanted value of a validated text to `visit`.
    pub(crate) fn for_each(&self, visit: &mut Visit<'_>) -> Result {
        let json = self.json.as_ref().map_or(self.bytes, |json| json.get().as_bytes());
        let options = self.input.format.loosen(ReadOptions::new().max_depth(TEXT_DEPTH));
        let tokens =
            Deserializer::from_slice(json).with_options(&options).tokens_at(&self.input.pattern)?;
        Record::each_held(self, tokens, visit)?;
        stdout::commit();
        Ok(())
    }

    /// Returns the file's name, and the line for NDJSON, for a message about the whole value.
    pub(super) fn place(&self) -> String {
        match self.input.format {
            Format::Ndjson => format!("{}:{}", self.input.name, self.skipped + 1),
            _ => self.input.name.clone(),
        }
    }

    pub(crate) fn failure(&self, error: &Error) -> Failure {
        let report = self.report(error);
        if self.input.bad_lines != BadLines::Stop && self.is_ended && mask::may_go_on(self.bytes) {
            let hint = "a masked value may go on in the next lines, so those are not read";
            return Failure::Final(report.with_hint(hint));
        }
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

    fn report_findings(&self, findings: &[Error]) {
        let Input { name, is_strict, .. } = self.input;
        let print = if *is_strict { Report::print_error } else { Report::print_warning };
        for finding in findings.iter().take(MAX_FINDINGS) {
            print(&Report::within(name, Passage::after_lines(0, self.bytes), finding));
        }
        if let Some(more @ 1..) = findings.len().checked_sub(MAX_FINDINGS) {
            print(&Report::new(name, format!("{more} more like these")));
        }
    }
}
