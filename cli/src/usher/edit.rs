//! `usher set` and `usher remove`.

use super::files::OneFile;
use super::get;
use crate::failure::{Failure, Result};
use crate::file::mistakes;
use crate::file::replace::Target;
use crate::input::Input;
use crate::input::bytes::Saved;
use crate::input::format::Format;
use crate::input::text::Text;
use crate::output::colour;
use crate::output::report::{Passage, Report};
use crate::output::stdout::Stdout;
use clap::Args;
use serde::de::IgnoredAny;
use std::io::Write;
use usher_json::ReadOptions;
use usher_json::edit::Editor;
use usher_json::value::{RawValue, to_raw_value};

/// The arguments of `usher set`.
#[derive(Debug, Args)]
pub(super) struct Set {
    /// A JSON Pointer, such as /server/port, in which * stands for every element or member.
    /// Missing objects are made, and /list/- appends
    pattern: String,

    /// The new value, as JSON
    #[arg(allow_hyphen_values = true)]
    value: String,

    /// Take VALUE as the text of a string
    #[arg(short, long)]
    string: bool,

    #[command(flatten)]
    edited: Edited,
}

/// The arguments of `usher remove`.
#[derive(Debug, Args)]
pub(super) struct Remove {
    /// A JSON Pointer, such as /server/port, in which * stands for every element or member
    pattern: String,

    #[command(flatten)]
    edited: Edited,
}

/// The file to edit, and where the result goes.
#[derive(Debug, Args)]
struct Edited {
    #[command(flatten)]
    file: OneFile,

    /// Replace the file, in place of printing the result
    #[arg(short, long)]
    write: bool,
}

pub(super) fn set(Set { pattern, value, string, edited }: &Set) -> Result {
    get::check(pattern)?;
    let value = if *string { to_raw_value(value)? } else { parse(value)? };
    edited.change(|editor, _| match editor.set_matches(pattern, &value)? {
        0 => Err(serde::de::Error::custom(format_args!("nothing matches {pattern}"))),
        _ => Ok(()),
    })
}

pub(super) fn remove(Remove { pattern, edited }: &Remove) -> Result {
    get::check(pattern)?;
    edited.change(|editor, name| {
        if editor.remove_matches(pattern)? == 0 {
            Report::new(name, format!("there is nothing at {pattern}")).print_warning();
        }
        Ok(())
    })
}

fn parse(value: &str) -> Result<Box<RawValue>> {
    usher_json::from_str(value).map_err(|error| {
        let report = Report::within("VALUE", Passage::after_lines(0, value.as_bytes()), &error);
        Failure::Call(match value.trim_start().starts_with(['[', '{', '"']) {
            true => report,
            false => {
                report.with_hint("VALUE is JSON; to set a string with this text, add --string")
            }
        })
    })
}

/// An edit keeps what it does not touch, so JSONC in a file that was only guessed to be JSON needs
/// no more than a warning.
fn checked<'a>(input: &'a Input, whole: &'a [u8]) -> Result<Text<'a>> {
    let is_jsonc = || Format::Jsonc.read::<IgnoredAny>(whole, ReadOptions::new()).is_ok();
    match Text::whole(input, whole).checked() {
        Err(Failure::Input(report))
            if input.format == Format::Json && !input.is_named && is_jsonc() =>
        {
            report.print_warning();
            Ok(Text::whole(input, whole))
        }
        checked => checked,
    }
}

impl Edited {
    fn change(&self, edit: impl FnOnce(&mut Editor, &str) -> usher_json::Result<()>) -> Result {
        let input = Input { is_edited: true, ..self.file.input() };
        let target = self.write.then(|| Target::of(&input)).transpose()?;
        let change = |editor: &mut Editor, text: &Text<'_>| {
            edit(editor, &input.name).map_err(|error| Failure::Input(text.report(&error)))
        };
        with_editor(&input, change, |saved, old, new| match target {
            Some(_) if new == old => Ok(()),
            Some(target) => {
                mistakes::check_none_is_overwritten(&input, old, new)?;
                target.replace(saved, |out| Ok(out.write_all(new.as_bytes())?))
            }
            None => print(&input, new),
        })
    }
}

/// Opens `input` in the editor, applies `change`, and passes the old and the new text to `finish`.
pub(super) fn with_editor(
    input: &Input,
    change: impl FnOnce(&mut Editor, &Text<'_>) -> Result,
    finish: impl FnOnce(Saved, &str, &str) -> Result,
) -> Result {
    let input = &input.clone().of_one_value();
    if matches!(input.format, Format::Ndjson | Format::Stream) {
        return Err(Failure::file(&input.name, "only a file of one value can be edited"));
    }
    let bytes = input.open()?;
    let (saved, whole) = (bytes.saved, input.read_whole(bytes)?);
    let text = checked(input, &whole)?;
    let open = if input.format == Format::Hjson { Editor::hjson } else { Editor::json };
    let mut editor = open(text.as_str()).map_err(|error| text.failure(&error))?;
    change(&mut editor, &text)?;
    finish(saved, text.as_str(), editor.as_str())
}

/// Prints `text`, which is in the format of `input`.
pub(super) fn print(input: &Input, text: &str) -> Result {
    match input.format {
        Format::Hjson => Ok(Stdout.write_all(text.as_bytes())?),
        _ => Ok(colour::json_stdout().write_all(text.as_bytes())?),
    }
}
