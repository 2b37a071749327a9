//! `usher fmt`.

use super::arguments::Files;
use super::compare::Comparison;
use super::replace::replace;
use super::style::Style;
use crate::failure::{Failure, Result, Status};
use crate::format::Format;
use crate::input::{Input, Record};
use crate::output::print;
use crate::report::Report;
use clap::Args;
use std::io::Write;

#[derive(Debug, Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    files: Files,

    #[command(flatten)]
    style: Style,

    /// Print nothing, and fail if --write would change a file
    #[arg(long, conflicts_with = "write")]
    check: bool,

    /// Replace each file, unless it is invalid or has a comment
    #[arg(short, long)]
    write: bool,
}

pub(super) fn run(arguments: &Arguments) -> Status {
    let style = arguments.style;
    Status::of_each(arguments.files.inputs(), |input| match arguments {
        Arguments { write: true, .. } => rewrite(&input, style),
        Arguments { check: true, .. } => match is_formatted(&input, style)? {
            true => Ok(()),
            false => Err(Failure::Input(Report::new(&input.name, "not formatted"))),
        },
        _ => print(|out| input.for_each(|record| show(out, record, style))),
    })
}

fn rewrite(input: &Input, style: Style) -> Result {
    let is_replaceable = |path: &&std::path::Path| path.is_file() || !path.exists();
    let Some(path) = input.path.as_deref().filter(is_replaceable) else {
        return Err(Failure::file(&input.name, "--write needs a regular file"));
    };
    if is_formatted(input, style)? {
        return Ok(());
    }
    let result = replace(path, |out| input.for_each(|record| write_whole(out, record, style)));
    result.map_err(|failure| match failure {
        Failure::Output(error) => Failure::file(&input.name, format!("cannot replace it: {error}")),
        other => other,
    })
}

fn is_formatted(input: &Input, style: Style) -> Result<bool> {
    let comparison = Comparison::default();
    input.for_each_through(
        |reader| comparison.watch(reader),
        |record| write_whole(&mut &comparison, record, style),
    )?;
    Ok(comparison.is_equal())
}

/// For the screen, where comments may be left out and lines of NDJSON indented.
fn show(out: &mut dyn Write, record: &Record<'_>, style: Style) -> Result {
    if record.input.format == Format::Ndjson && style.names_an_indent() {
        return style.write_json(out, record, &record.json()?);
    }
    write_value(out, record, style)?;
    if record.has_comments() {
        Report::new(&record.input.name, "its comments are left out").print_warning();
    }
    Ok(())
}

/// For the file itself, which must lose nothing.
fn write_whole(out: &mut dyn Write, record: &Record<'_>, style: Style) -> Result {
    write_value(out, record, style)?;
    match record.has_comments() {
        true => {
            Err(record.refusal("formatting would drop a comment, so the file is left as it is"))
        }
        false => Ok(()),
    }
}

fn write_value(out: &mut dyn Write, record: &Record<'_>, style: Style) -> Result {
    match record.input.format {
        Format::Json | Format::Jsonc => style.write_json(out, record, &record.json()?),
        Format::Ndjson => style.on_one_line().write_json(out, record, &record.json()?),
        Format::Hjson => style.write_hjson(out, record),
    }
}
