//! The hint for bad input: its cause, and the `--from` that would read it, if there is one.

use super::format::Format;
use super::{Input, TEXT_DEPTH};
use clap::ValueEnum;
use serde::de::IgnoredAny;
use usher_json::error::Cause;
use usher_json::{Deserializer, Error, ReadOptions, hjson};

/// The start of an input, on which other formats are tried.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sample<'a> {
    pub(super) text: &'a [u8],
    pub(super) is_whole: bool,
}

/// Returns a hint to show instead of the error's own. A format is suggested only if `sample` reads
/// in it, or, with no sample, if it differs from the current format only in what caused the error.
pub(super) fn hint(input: &Input, error: &Error, sample: Option<Sample<'_>>) -> Option<String> {
    use Format::{Hjson, Json, Jsonc, Ndjson, Stream};

    let cause = error.likely_cause();
    if sample.is_some_and(|it| it.is_whole && super::trim_end(it.text).is_empty()) {
        return Some("the input is empty".into());
    }
    let is_split = input.format == Ndjson && (error.is_eof() || cause == Some(Cause::AnotherValue));
    let ends_in_cr = |it: Sample<'_>| it.text.contains(&b'\r') && !it.text.contains(&b'\n');
    let advice = match cause {
        _ if is_split && sample.is_some_and(ends_in_cr) => {
            "these lines end in CR alone; save the file with LF or CRLF".into()
        }
        _ if is_split => "NDJSON has one whole value a line".into(),
        _ => cause?.to_string(),
    };
    let candidates: &[Format] = match cause {
        _ if input.format == Hjson => &[],
        _ if is_split => &[Json, Stream, Jsonc],
        Some(Cause::AnotherValue) => &[Ndjson, Stream],
        Some(Cause::Comment | Cause::TrailingComma) => &[Jsonc, Hjson],
        Some(Cause::HashComment | Cause::SingleQuotes | Cause::MissingBraces) => &[Hjson],
        Some(Cause::UnquotedKey | Cause::UnquotedString) => &[Hjson],
        _ => &[],
    };
    let works = |format: &&Format| match sample {
        _ if input.is_edited && matches!(format, Ndjson | Stream) => false,
        Some(sample) => reads_as(**format, sample),
        None => matches!((input.format, format), (Json, Jsonc | Stream)),
    };
    let Some(format) = candidates.iter().find(works) else {
        let is_jsonc = candidates.first() == Some(&Jsonc);
        let further = sample.filter(|_| is_jsonc && input.format != Ndjson).and_then(beyond_jsonc);
        return Some(advice + &further.unwrap_or_default());
    };
    let link = match cause {
        Some(Cause::Comment | Cause::TrailingComma) => ", or allow it with",
        _ if is_split && sample.is_some_and(ends_in_cr) => ", or read this input with",
        _ => "; read this input with",
    };
    Some(format!("{advice}{link} --from {}", format.to_possible_value()?.get_name()))
}

/// Explains why a text with a comment is not JSONC either, as with JSON5.
fn beyond_jsonc(sample: Sample<'_>) -> Option<String> {
    let error = Format::Jsonc.read::<IgnoredAny>(sample.text, ReadOptions::new()).err()?;
    Some(format!(". And in line {}, {}", error.line(), error.likely_cause()?))
}

fn reads_as(format: Format, Sample { mut text, is_whole }: Sample<'_>) -> bool {
    if !is_whole && let Some(end) = text.iter().rposition(|&byte| byte == b'\n') {
        text = &text[..end];
    }
    let options = ReadOptions::new().max_depth(TEXT_DEPTH);
    let passes = |read: usher_json::Result<IgnoredAny>| {
        read.map_or_else(|error| !is_whole && error.is_eof(), |_| true)
    };
    match format {
        Format::Json | Format::Jsonc => passes(format.read(text, options)),
        Format::Stream => {
            Deserializer::from_slice(text).with_options(&options).into_iter().all(passes)
        }
        Format::Ndjson => text.split(|&byte| byte == b'\n').all(|line| {
            super::trim_end(line).is_empty()
                || format.read::<IgnoredAny>(line, options.clone()).is_ok()
        }),
        // Nearly any text is Hjson, so it must also have no findings of `lint`.
        Format::Hjson => {
            passes(format.read(text, options))
                && hjson::lint(&String::from_utf8_lossy(text)).iter().all(Error::is_eof)
        }
    }
}
