//! `usher get`.

use super::files::Files;
use super::spelling;
use super::style::Style;
use crate::failure::{Failure, Result, Status};
use crate::input::{BadLines, Input};
use crate::mask::MaskFlag;
use crate::output::colour;
use crate::output::report::Report;
use crate::output::stdout::{self, Stdout};
use clap::Args;
use std::sync::OnceLock;
use usher_json::Deserializer;

/// The arguments of `usher get`.
#[derive(Debug, Args)]
pub(super) struct Arguments {
    /// A JSON Pointer, such as /users/0/name, in which * stands for every element or member
    pattern: String,

    #[command(flatten)]
    files: Files,

    /// Print a string as its text, with no quotes or escapes
    #[arg(short, long)]
    raw: bool,

    #[command(flatten)]
    style: Style,

    #[command(flatten)]
    mask: MaskFlag,
}

pub(super) fn run(arguments: &Arguments) -> Status {
    arguments.mask.apply();
    let Arguments { pattern, files, raw, style, .. } = arguments;
    if let Err(failure) = check(pattern) {
        return Status::of(Err(failure));
    }
    let has_match = OnceLock::new();
    let status = Status::of_each(files.inputs(), |input| {
        let input = Input { pattern: pattern.clone(), bad_lines: BadLines::Report, ..input };
        input.render(&mut Stdout, &|record, out| {
            has_match.get_or_init(|| ());
            if *raw && record.peek()? == Some(b'"') {
                spelling::write_text(out, record)?;
                out.write_all(b"\n")?;
            } else {
                colour::painted(out, |out| style.write_json(out, record))?;
            }
            stdout::commit();
            Ok(())
        })
    });
    let has_match = has_match.get().is_some();
    if has_match || !status.is_success() { status } else { Status::of(Err(Failure::Silent)) }
}

/// Fails if `pattern` is malformed.
pub(super) fn check(pattern: &str) -> Result {
    Deserializer::from_str("").tokens_at(pattern).map(drop).map_err(|error| {
        let hint =
            "a pattern looks like '/users/*/name'; in a key, write ~0 for ~, ~1 for / and ~2 for *";
        Failure::Call(Report::new("PATTERN", error).with_hint(hint))
    })
}
