//! The command line of `hjson-cli`, spelled as Go's `flag` package takes it, which clap cannot do.

use std::ffi::OsString;
use std::path::PathBuf;

pub(super) const USAGE: &str = "\
usage: hjson-cli [OPTIONS] [INPUT]

Reads Hjson or JSON from the file INPUT, or else from standard input, and prints Hjson.

Options, with one dash or two, before INPUT:
  -c                 Print compact JSON
  -j                 Print indented JSON
  -indentBy STRING   One level of indentation (default: two spaces)
  -bracesSameLine    Keep { and [ on the line of their key
  -omitRootBraces    Leave out the braces of a root object
  -quoteAlways       Put every string value in quotes
  -allowMinusZero    Keep the sign of -0
  -preserveKeyOrder  Do not sort keys
  -preserveComments  Keep comments in Hjson, and do not sort keys
  -h                 Print this text
  -v, --version      Print the version

Examples:
  hjson-cli -j config.hjson
  hjson-cli -omitRootBraces -indentBy='    ' < config.json";

/// The parsed flags. [`USAGE`] describes each.
#[derive(Debug, Default)]
pub(super) struct Flags {
    pub(super) input: Option<PathBuf>,
    pub(super) indent_by: String,
    pub(super) compact: bool,
    pub(super) json: bool,
    pub(super) braces_same_line: bool,
    pub(super) omit_root_braces: bool,
    pub(super) quote_always: bool,
    pub(super) allow_minus_zero: bool,
    preserve_key_order: bool,
    pub(super) preserve_comments: bool,
    pub(super) help: bool,
    pub(super) version: bool,
}

impl Flags {
    /// Flags end at `--`, or at the first argument that is not one.
    pub(super) fn parse(arguments: impl Iterator<Item = OsString>) -> Result<Self, String> {
        let mut flags = Self { indent_by: "  ".into(), ..Self::default() };
        let mut arguments = arguments.peekable();
        let is_flag = |argument: &OsString| matches!(argument.as_encoded_bytes(), [b'-', _, ..]);
        while let Some(argument) = arguments.next_if(is_flag).filter(|argument| argument != "--") {
            let argument = argument.to_string_lossy();
            let flag = argument.strip_prefix("--").unwrap_or(&argument[1..]);
            match flag.split_once('=').map_or((flag, None), |(name, value)| (name, Some(value))) {
                ("indentBy", Some(value)) => flags.indent_by = value.into(),
                ("indentBy", None) => {
                    let value = arguments.next().ok_or("flag needs an argument: -indentBy")?;
                    flags.indent_by = value.to_string_lossy().into();
                }
                (name, value) => flags.set_switch(name, value.unwrap_or("true"))?,
            }
        }
        flags.input = arguments.next().map(PathBuf::from);
        match arguments.next() {
            Some(extra) => Err(format!("unexpected argument after INPUT: {}", extra.display())),
            None => Ok(flags),
        }
    }

    pub(super) fn sorts_keys(&self) -> bool {
        !self.preserve_key_order && !self.preserve_comments
    }

    fn set_switch(&mut self, name: &str, value: &str) -> Result<(), String> {
        let switch = match name {
            "c" => &mut self.compact,
            "j" => &mut self.json,
            "bracesSameLine" => &mut self.braces_same_line,
            "omitRootBraces" => &mut self.omit_root_braces,
            "quoteAlways" => &mut self.quote_always,
            "allowMinusZero" => &mut self.allow_minus_zero,
            "preserveKeyOrder" => &mut self.preserve_key_order,
            "preserveComments" => &mut self.preserve_comments,
            "h" | "help" => &mut self.help,
            "v" | "version" => &mut self.version,
            _ => return Err(format!("unknown flag: -{name}")),
        };
        *switch = match value {
            "1" | "t" | "T" | "true" | "True" | "TRUE" => true,
            "0" | "f" | "F" | "false" | "False" | "FALSE" => false,
            _ => return Err(format!("-{name} is true or false, not {value:?}")),
        };
        Ok(())
    }
}
