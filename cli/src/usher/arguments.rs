//! The command line of `usher`, and its help.

use super::{check, convert, edit, fmt, get, merge, peek};
use clap::{ColorChoice, Parser, Subcommand};

/// Format, check, query, edit, convert and merge JSON, JSONC, NDJSON and Hjson
#[derive(Debug, Parser)]
#[command(
    name = "usher",
    version,
    after_help = "\
Examples:
  usher fmt --write .
  usher check *.json
  usher get '/users/*/name' export.json.gz
  usher set --write /compilerOptions/strict true tsconfig.json
  usher convert --to json config.hjson
  usher peek --arrays 3 large.json
  usher merge --deep defaults.json local.hjson

Exit status: 0; 1 for bad input, a failed --check or no match; 2 for a wrong call or an I/O error."
)]
pub(super) struct Arguments {
    #[command(subcommand)]
    pub(super) command: Command,

    /// When to use colour; auto is on a terminal, unless NO_COLOR is set
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto", display_order = 100)]
    pub(super) color: ColorChoice,

    /// Show no warnings and no progress bar
    #[arg(short, long, global = true, display_order = 100)]
    pub(super) quiet: bool,
}

/// The subcommands.
#[derive(Debug, Subcommand)]
pub(super) enum Command {
    /// Re-indent, keeping comments, key order, duplicate keys and every digit
    #[command(after_help = "\
Examples:
  usher fmt --compact < data.json
  usher fmt --mask password --mask token request.json
  usher fmt --width 100 --sort-keys --write a.json b.json
  usher fmt --check --keep-layout --exclude vendor .")]
    Fmt(fmt::Arguments),

    /// Validate, and show where an input is wrong
    #[command(after_help = "\
Examples:
  usher check .
  usher check events.ndjson.gz
  usher check --strict config.hjson")]
    Check(check::Arguments),

    /// Print each value that a pattern matches
    #[command(after_help = "\
Examples:
  usher get /version package.json
  usher get --raw '/users/*/name' export.json
  usher get --compact '/rows/*' export.json.gz")]
    Get(get::Arguments),

    /// Set one value, and leave the rest of the text as it is
    #[command(after_help = "\
Examples:
  usher set --write /server/port 8080 config.hjson
  usher set --write --string /version 1.10 package.json
  usher set /plugins/- '{\"name\": \"lint\"}' settings.jsonc")]
    Set(edit::Set),

    /// Remove one value with its comments, and leave the rest of the text as it is
    #[command(after_help = "\
Examples:
  usher remove --write /compilerOptions/baseUrl tsconfig.json
  usher remove /hosts/0 config.hjson")]
    Remove(edit::Remove),

    /// Change the format: an array's elements become lines, and lines an array
    #[command(after_help = "\
Examples:
  usher convert --to hjson settings.jsonc
  usher convert --to ndjson users.json
  usher convert --from ndjson --to json --compact < events.log")]
    Convert(convert::Arguments),

    /// Show a truncated view of a large file, as valid JSON
    #[command(after_help = "\
Examples:
  usher peek large.json
  usher peek --depth 2 --strings 20 large.json
  usher peek --total-bytes 1000 events.ndjson")]
    Peek(peek::Arguments),

    /// Merge objects: a later key wins, in the first one's place
    #[command(after_help = "\
Examples:
  usher merge --deep defaults.json local.hjson
  echo '{\"debug\": true}' | usher merge config.json -")]
    Merge(merge::Arguments),

    /// Print a completion script for a shell
    #[command(after_help = "\
Examples:
  source <(usher completions bash)
  usher completions fish > ~/.config/fish/completions/usher.fish")]
    Completions {
        /// The shell that the script is for
        shell: clap_complete::Shell,
    },
}
