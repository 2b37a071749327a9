//! `usher fmt`.

use super::files::FilesOrFolders;
use super::style::Style;
use super::{edit, keep_layout};
use crate::failure::{Failure, Result, Status};
use crate::file::compare::{Comparison, MOST_UNWRITTEN, Outcome, WithEnding};
use crate::file::replace::Target;
use crate::file::{diff, mistakes};
use crate::input::bytes::Saved;
use crate::input::format::Format;
use crate::input::record::Record;
use crate::input::text::Text;
use crate::input::{BadLines, Input};
use crate::mask::MaskFlag;
use crate::output::colour;
use crate::output::report::Report;
use crate::output::stdout::Stdout;
use clap::Args;
use std::io::{self, Write};
use usher_json::edit::Editor;

/// The arguments of `usher fmt`.
#[derive(Debug, Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    files: FilesOrFolders,

    #[command(flatten)]
    style: Style,

    #[command(flatten)]
    mask: MaskFlag,

    /// Correct only indentation, line endings and trailing blanks, by .editorconfig or else by the file
    #[arg(long, conflicts_with_all = ["compact", "width", "sort_keys", "ascii", "canonical", "skip_bad_lines", "mask"])]
    keep_layout: bool,

    /// Print a diff, and fail, if --write would change a file
    #[arg(long, conflicts_with_all = ["write", "mask"])]
    check: bool,

    /// Replace each file, in place of printing the result
    #[arg(short, long, conflicts_with = "mask")]
    write: bool,

    /// Warn of a bad line of NDJSON, and go on without it
    #[arg(long, conflicts_with_all = ["write", "check"])]
    skip_bad_lines: bool,
}

pub(super) fn run(arguments: &Arguments) -> Status {
    arguments.mask.apply();
    let style = arguments.style;
    // An NDJSON file in a folder may be a log that is still open, and replacing it would lose what
    // is appended later.
    Status::of_each(arguments.files.inputs(|format| format != Format::Ndjson), |input| {
        match arguments {
            Arguments { keep_layout: true, .. } => tidy(input, arguments),
            Arguments { write: true, .. } => rewrite(&input, style),
            Arguments { check: true, .. } => check(&input, style),
            _ => show(
                &Input { bad_lines: BadLines::skipped_if(arguments.skip_bad_lines), ..input },
                style,
            ),
        }
    })
}

/// Prints the formatted input. Unlike a rewritten file, it may lose comments, and lines of NDJSON
/// may be indented.
fn show(input: &Input, style: Style) -> Result {
    let is_hjson = input.format == Format::Hjson;
    let out: &mut dyn Write = if is_hjson { &mut Stdout } else { &mut *colour::json_stdout() };
    input.render(out, &|record, out| {
        if input.format == Format::Ndjson && style.names_a_layout() {
            return style.write_json(out, record);
        }
        if !write_value(out, record, style)? {
            Report::new(&input.name, "its comments are left out").print_warning();
        }
        Ok(())
    })
}

fn check(input: &Input, style: Style) -> Result {
    let (_, Outcome { line, texts, .. }) = compare(input, style)?;
    let Some(line) = line else { return Ok(()) };
    let Some((old, new)) = texts else {
        let hint = format!("it is too long for a diff; the first change is in line {line}");
        return Err(Failure::Input(not_formatted(input).with_hint(hint)));
    };
    fail_with_diff(input, &old, &new)
}

fn fail_with_diff(input: &Input, old: &[u8], new: &[u8]) -> Result {
    match diff::print(&input.name, old, new) {
        // Whoever reads the status may have closed the pipe.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Err(Failure::Input(not_formatted(input))),
    }
}

fn not_formatted(input: &Input) -> Report {
    Report::new(&input.name, "not formatted")
}

/// Runs the command with `--keep-layout`.
fn tidy(input: Input, arguments: &Arguments) -> Result {
    let input = &Input { is_edited: true, ..input };
    let target = arguments.write.then(|| Target::of(input)).transpose()?;
    let change = |editor: &mut Editor, _: &Text<'_>| {
        keep_layout::tidy(editor, input, arguments.style.named_indent())
    };
    edit::with_editor(input, change, |saved, old, new| match target {
        None if !arguments.check => edit::print(input, new),
        _ if new == old => Ok(()),
        None => fail_with_diff(input, old.as_bytes(), new.as_bytes()),
        Some(target) => target.replace(saved, |out| Ok(out.write_all(new.as_bytes())?)),
    })
}

fn rewrite(input: &Input, style: Style) -> Result {
    let target = Target::of(input)?;
    let (saved, Outcome { line: Some(_), is_crlf, .. }) = compare(input, style)? else {
        return Ok(());
    };
    target.replace(saved, |out| {
        input.render(out, &|record, out| {
            let out = &mut WithEnding { out, is_crlf };
            let Some(old) = record.text_with_findings() else {
                return write_whole(out, record, style);
            };
            let mut new = Vec::new();
            write_whole(&mut new, record, style)?;
            mistakes::check_none_is_overwritten(input, old, &String::from_utf8_lossy(&new))?;
            Ok(out.write_all(&new)?)
        })
    })
}

fn compare(input: &Input, style: Style) -> Result<(Saved, Outcome)> {
    let is_streamed = matches!(input.format, Format::Json | Format::Stream);
    let most_unwritten =
        style.most_held().filter(|_| is_streamed).map(|held| held.saturating_add(MOST_UNWRITTEN));
    let (mut comparison, mut bytes) = (Comparison::new(most_unwritten), input.open()?);
    let saved = bytes.saved;
    bytes.reader = comparison.watch(bytes.reader);
    input.render_from(bytes, &mut comparison, &|record, out| write_whole(out, record, style))?;
    Ok((saved, comparison.outcome()?))
}

/// Formats a value for the file itself, and fails if that would lose comments.
fn write_whole(out: &mut dyn Write, record: &mut Record<'_>, style: Style) -> Result {
    match write_value(out, record, style)? {
        true => Ok(()),
        false => {
            Err(record.message("one line has no room for a comment, so the file is left as it is"))
        }
    }
}

/// Formats a value. Returns false if comments had to be left out.
fn write_value(out: &mut dyn Write, record: &mut Record<'_>, style: Style) -> Result<bool> {
    let (format, commented) = (record.input.format, record.commented_text());
    if let Some(text) = commented.filter(|_| style.has_lines()) {
        let text = style.with_comments(text, format, format == Format::Hjson);
        out.write_all(text.map_err(|error| record.unwritable(error))?.as_bytes())?;
        return Ok(true);
    }
    // The writer would quote a string that `lint` warns of, but that alone is no reason to change a
    // file.
    if let Some(text) = record.text_with_findings().and_then(|text| style.already_laid_out(text)) {
        out.write_all(text.as_bytes())?;
        return Ok(true);
    }
    match format {
        Format::Ndjson => style.on_one_line().write_json(out, record),
        Format::Hjson => style.write_hjson(out, record),
        _ => style.write_json(out, record),
    }?;
    Ok(commented.is_none())
}
