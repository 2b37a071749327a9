//! The program `hjson-cli`.

mod flags;

use crate::failure::{Result, Status};
use crate::format::Format;
use crate::input::{Input, TREE_DEPTH};
use crate::output::print;
use crate::report::printable;
use flags::{Flags, USAGE};
use std::io::{self, Write};
use std::process::ExitCode;
use usher_json::{Escape, Floats, Options, Value, hjson};

/// Runs with the arguments of this process.
pub fn main() -> ExitCode {
    match Flags::parse(std::env::args_os().skip(1)) {
        Ok(flags) => Status::of(print(|out| run(&flags, out))).into(),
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
    Input::new(flags.input.as_deref(), Some(Format::Hjson)).for_each(|record| {
        let value: Value = record.read(TREE_DEPTH)?;
        if flags.compact || flags.json {
            usher_json::to_writer_with_options(&mut *out, &value, &json_options(flags))?;
        } else {
            hjson::to_writer_with_options(&mut *out, &value, &hjson_options(flags))?;
        }
        Ok(out.write_all(b"\n")?)
    })
}

fn json_options(flags: &Flags) -> Options {
    let options = Options::new()
        .floats(Floats::Ecma)
        .escape(Escape::JavaScript)
        .sort_keys(!flags.preserve_key_order);
    if flags.compact { options } else { options.indent(&flags.indent_by) }
}

fn hjson_options(flags: &Flags) -> hjson::Options {
    hjson::Options::new()
        .indent_by(&flags.indent_by)
        .braces_same_line(flags.braces_same_line)
        .emit_root_braces(!flags.omit_root_braces)
        .quote_always(flags.quote_always)
        .allow_minus_zero(flags.allow_minus_zero)
        .sort_keys(!flags.preserve_key_order)
}
