//! Refusing to write over a likely mistake in Hjson.
//!
//! In `a:⏎b: 1`, the line `b: 1` is the value of `a`. Setting `a` would delete it.

use crate::failure::{Failure, Result};
use crate::input::Input;
use crate::input::format::Format;
use crate::output::report::Report;
use similar::{DiffTag, TextDiff};
use usher_json::hjson;

/// Fails if `new` changes a line of `old` in which `lint` has a finding.
pub(crate) fn check_none_is_overwritten(input: &Input, old: &str, new: &str) -> Result {
    if input.format != Format::Hjson {
        return Ok(());
    }
    let [old, new] = [old, new].map(|text| text.replace("\r\n", "\n").replace('\r', "\n") + "\n");
    let lines = Vec::from_iter(hjson::lint(&old).iter().map(|finding| finding.line() - 1));
    if lines.is_empty() {
        return Ok(());
    }
    let diff = TextDiff::configure().timeout(super::diff::TIMEOUT).diff_lines(&old, &new);
    let mut changed =
        diff.ops().iter().filter(|it| it.tag() != DiffTag::Equal).map(|it| it.old_range());
    let first_finding = |range: std::ops::Range<usize>| {
        lines
            .get(lines.partition_point(|&line| line < range.start))
            .filter(|line| range.contains(line))
    };
    let Some(line) = changed.find_map(first_finding) else { return Ok(()) };
    let why = "--write would change a line that looks like a mistake, so the file is left as it is";
    let report = Report::new(&format!("{}:{}", input.name, line + 1), why);
    Err(Failure::Input(report.with_hint("correct the line, or put its value in quotes")))
}
