//! `usher convert`.

use super::arguments::OneFile;
use super::style::Style;
use crate::failure::Result;
use crate::format::Format;
use crate::input::{Record, TEXT_DEPTH};
use clap::{Args, ValueEnum};
use std::io::Write;
use usher_json::ReadOptions;
use usher_json::value::RawValue;

#[derive(Debug, Args)]
pub(super) struct Arguments {
    /// The format to write
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    to: Target,

    #[command(flatten)]
    file: OneFile,

    #[command(flatten)]
    style: Style,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Target {
    Json,
    #[value(alias = "jsonl")]
    Ndjson,
    Hjson,
}

pub(super) fn run(arguments: &Arguments, out: &mut dyn Write) -> Result {
    let (input, style) = (arguments.file.input(), arguments.style);
    match arguments.to {
        Target::Ndjson => input.for_each(|record| write_lines(out, record, style.on_one_line())),
        to if input.format == Format::Ndjson => style.write_array(out, &input, to == Target::Hjson),
        Target::Json => input.for_each(|record| style.write_json(out, record, &record.json()?)),
        Target::Hjson => input.for_each(|record| style.write_hjson(out, record)),
    }
}

/// An array gives a line for each element, unless it is a line already.
fn write_lines(out: &mut dyn Write, record: &Record<'_>, style: Style) -> Result {
    let json = record.json()?;
    if record.input.format == Format::Ndjson || !json.get().starts_with('[') {
        return style.write_json(out, record, &json);
    }
    let options = ReadOptions::new().max_depth(TEXT_DEPTH);
    let elements: Vec<&RawValue> = usher_json::from_str_with_options(json.get(), &options)?;
    elements.into_iter().try_for_each(|element| style.write_json(out, record, element))
}
