//! The program `hjson-cli`.

mod flags;

use crate::failure::{Result, Status};
use crate::input::Input;
use crate::input::format::Format;
use crate::input::text::Text;
use crate::output::printable;
use crate::output::stdout::Stdout;
use flags::{Flags, USAGE};
use std::io::{self, Write};
use std::process::ExitCode;
use usher_json::edit::Editor;
use usher_json::{Escape, Floats, Options, hjson};

/// Runs with the arguments of this process.
pub fn main() -> ExitCode {
    match Flags::parse(std::env::args_os().skip(1)) {
        Ok(flags) => Status::of(run(&flags, &mut Stdout)).into(),
        Err(why) => {
            // There is nowhere left to report a failure of standard error.
            drop(writeln!(io::stderr(), "{}\n{USAGE}", printable(&why)));
            ExitCode::from(2)
        }
    }
}

fn run(flags: &Flags, out: &mut dyn Write) -> Result {
    if flags.help {
        return Ok(writeln!(out, "{USAGE}")?);
    }
    if flags.version {
        return Ok(writeln!(out, "hjson-cli {}", env!("CARGO_PKG_VERSION"))?);
    }
    let input = Input::new(flags.input.as_deref(), Some(Format::Hjson));
    let whole = input.read_whole(input.open()?)?;
    let text = Text::whole(&input, &whole).checked()?;
    let as_json = flags.compact || flags.json;
    if flags.preserve_comments && !as_json && text.has_comments() {
        let editor = Editor::hjson(text.as_str()).map_err(|error| text.failure(&error))?;
        return Ok(writeln!(out, "{}", editor.to_hjson(&hjson_options(flags)))?);
    }
    let value = text.value()?;
    if as_json {
        usher_json::to_writer_with_options(&mut *out, &value, &json_options(flags))?;
    } else {
        hjson::to_writer_with_options(&mut *out, &value, &hjson_options(flags))?;
    }
    Ok(out.write_all(b"\n")?)
}

fn json_options(flags: &Flags) -> Options {
    let options = Options::new()
        .floats(Floats::Ecma)
        .escape(Escape::JavaScript)
        .sort_keys(flags.sorts_keys());
    if flags.compact { options } else { options.indent(&flags.indent_by) }
}

fn hjson_options(flags: &Flags) -> hjson::Options {
    hjson::Options::new()
        .indent_by(&flags.indent_by)
        .braces_same_line(flags.braces_same_line)
        .emit_root_braces(!flags.omit_root_braces)
        .quote_always(flags.quote_always)
        .allow_minus_zero(flags.allow_minus_zero)
        .sort_keys(flags.sorts_keys())
}
