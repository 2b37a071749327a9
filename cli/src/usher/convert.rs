//! `usher convert`.

use super::array;
use super::files::OneFile;
use super::style::Style;
use crate::failure::Result;
use crate::input::format::Format;
use crate::input::record::Record;
use crate::input::{BadLines, Input};
use crate::mask::MaskFlag;
use crate::output::colour;
use crate::output::report::Report;
use crate::output::stdout::{self, Stdout};
use clap::{Args, ValueEnum};
use std::io::Write;

/// The arguments of `usher convert`.
#[derive(Debug, Args)]
pub(super) struct Arguments {
    /// The format to write; jsonc and hjson keep comments
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    to: Target,

    #[command(flatten)]
    file: OneFile,

    #[command(flatten)]
    style: Style,

    #[command(flatten)]
    mask: MaskFlag,

    /// Warn of a bad line of NDJSON, and go on without it
    #[arg(long)]
    skip_bad_lines: bool,
}

/// The format to convert to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Target {
    Json,
    Jsonc,
    #[value(alias = "jsonl")]
    Ndjson,
    Hjson,
}

pub(super) fn run(arguments: &Arguments) -> Result {
    arguments.mask.apply();
    let (input, to, style) = (arguments.file.input(), arguments.to, arguments.style);
    let input = Input { bad_lines: BadLines::skipped_if(arguments.skip_bad_lines), ..input };
    // Every format but NDJSON has one root value.
    let input = if to == Target::Ndjson { input } else { input.of_one_value() };
    let as_hjson = to == Target::Hjson;
    let out: &mut dyn Write = if as_hjson { &mut Stdout } else { &mut *colour::json_stdout() };
    if matches!(input.format, Format::Ndjson | Format::Stream) && to != Target::Ndjson {
        return array::write(out, &input, style, as_hjson);
    }
    input.render(out, &|record, out| {
        if let Some(text) = record.commented_text() {
            if matches!(to, Target::Jsonc | Target::Hjson) && style.has_lines() {
                let text = style.with_comments(text, input.format, as_hjson);
                return Ok(
                    out.write_all(text.map_err(|error| record.unwritable(error))?.as_bytes())?
                );
            }
            let report = Report::new(&input.name, "its comments are left out");
            let hint = (to == Target::Json && style.has_lines()).then_some("--to jsonc keeps them");
            hint.into_iter().fold(report, Report::with_hint).print_warning();
        }
        match to {
            Target::Json | Target::Jsonc => style.write_json(out, record),
            Target::Ndjson => write_lines(out, record, style.on_one_line()),
            Target::Hjson => style.write_hjson(out, record),
        }
    })
}

/// Writes a value as NDJSON: a line for each element of an array, unless the input is NDJSON
/// already.
fn write_lines(out: &mut dyn Write, record: &mut Record<'_>, style: Style) -> Result {
    if record.input.format == Format::Ndjson || record.peek()? != Some(b'[') {
        return style.write_json(out, record);
    }
    record.piece()?;
    while record.has_child()? {
        style.write_json(out, record)?;
        stdout::commit();
    }
    Ok(())
}
