//! `usher fmt`.

use super::files::FilesOrFolders;
use super::style::Style;
use crate::failure::{Failure, Result, Status};
use crate::file::compare::{Comparison, Outcome, WithEnding};
use crate::file::diff;
use crate::file::replace::Target;
use crate::input::Input;
use crate::input::bytes::{Bytes, Saved};
use crate::input::format::Format;
use crate::input::record::Record;
use crate::output::colour;
use crate::output::report::Report;
use crate::output::stdout::Stdout;
use clap::Args;
use std::io::Write;

#[derive(Debug, Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    files: FilesOrFolders,

    #[command(flatten)]
    style: Style,

    /// Print a diff, and fail, if --write would change a file
    #[arg(long, conflicts_with = "write")]
    check: bool,

    /// Replace each file, in place of printing the result
    #[arg(short, long)]
    write: bool,
}

pub(super) fn run(arguments: &Arguments) -> Status {
    let style = arguments.style;
    Status::of_each(arguments.files.inputs(), |input| match arguments {
        Arguments { write: true, .. } => rewrite(&input, style),
        Arguments { check: true, .. } => check(&input, style),
        _ => show(&input, style),
    })
}

/// For the screen, where comments may be left out and lines of NDJSON indented.
fn show(input: &Input, style: Style) -> Result {
    let is_hjson = input.format == Format::Hjson;
    let out: &mut dyn Write = if is_hjson { &mut Stdout } else { &mut *colour::json_stdout() };
    input.for_each(&mut |record| {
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
    let (saved, outcome) = compare(input, style)?;
    if is_formatted(saved, &outcome) {
        return Ok(());
    }
    let report = Report::new(&input.name, "not formatted");
    Err(Failure::Input(match outcome {
        Outcome { line: Some(_), texts: Some((old, new)), .. } => {
            // Whoever reads the status may have closed the pipe.
            drop(diff::print(&input.name, &old, &new));
            report
        }
        Outcome { line: Some(line), .. } => report
            .with_hint(format!("it is too long for a diff; the first change is in line {line}")),
        _ if saved.utf16.is_some() => report.with_hint("it is UTF-16, and would be saved as UTF-8"),
        _ => report.with_hint("it starts with a byte-order mark, which would be removed"),
    }))
}

fn rewrite(input: &Input, style: Style) -> Result {
    let target = Target::of(input)?;
    let (saved, outcome) = compare(input, style)?;
    if is_formatted(saved, &outcome) {
        return Ok(());
    }
    target.replace(saved.is_gzip, |out| {
        write_whole(&mut WithEnding { out, is_crlf: outcome.is_crlf }, input, input.open()?, style)
    })
}

fn is_formatted(saved: Saved, outcome: &Outcome) -> bool {
    outcome.line.is_none() && !saved.has_mark && saved.utf16.is_none()
}

fn compare(input: &Input, style: Style) -> Result<(Saved, Outcome)> {
    let (mut comparison, mut bytes) = (Comparison::default(), input.open()?);
    let saved = bytes.saved;
    bytes.reader = comparison.watch(bytes.reader);
    write_whole(&mut comparison, input, bytes, style)?;
    Ok((saved, comparison.outcome()?))
}

/// For the file itself, which must lose nothing.
fn write_whole(out: &mut dyn Write, input: &Input, bytes: Bytes, style: Style) -> Result {
    input.for_each_in(bytes, &mut |record| match write_value(out, record, style)? {
        true => Ok(()),
        false => {
            Err(record.refusal("one line has no room for a comment, so the file is left as it is"))
        }
    })
}

/// False if comments had to be left out.
fn write_value(out: &mut dyn Write, record: &mut Record<'_>, style: Style) -> Result<bool> {
    let (format, commented) = (record.input.format, record.commented_text());
    if let Some(text) = commented.filter(|_| style.has_lines()) {
        let text = style.with_comments(text, format, format == Format::Hjson);
        out.write_all(text.map_err(|error| record.unwritable(error))?.as_bytes())?;
        return Ok(true);
    }
    // The writer puts a slip in quotes, but the lack of those is no reason to change a file.
    if let Some(text) = record.text_with_slips().and_then(|text| style.already_laid_out(text)) {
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
