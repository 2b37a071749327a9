//! `usher merge`.

use super::arguments::Files;
use super::style::Style;
use crate::failure::{Result, Status};
use crate::input::{Input, Record};
use crate::output::print;
use clap::Args;
use std::io::Write;
use usher_json::Merge;
use usher_json::value::{RawValue, to_raw_value};

#[derive(Debug, Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    files: Files,

    #[command(flatten)]
    style: Style,
}

/// Reports every bad input, and prints only if there is none.
pub(super) fn run(arguments: &Arguments) -> Status {
    let mut objects = Vec::new();
    let status = Status::of_each(arguments.files.inputs(), |input| {
        input.for_each(|record| {
            let json = record.json()?;
            if record.tree(&json)?.root().as_object().is_none() {
                return Err(record.refusal("only objects can be merged, and this is not one"));
            }
            objects.push(json.into_owned());
            Ok(())
        })
    });
    if !status.is_success() {
        return status;
    }
    Status::of(print(|out| write(out, &objects, arguments.style)))
}

fn write(out: &mut dyn Write, objects: &[Box<RawValue>], style: Style) -> Result {
    let (merged, nowhere) = (to_raw_value(&Merge(objects))?, Input::new(None, None));
    style.write_json(out, &Record::new(&nowhere, merged.get().as_bytes()), &merged)
}
