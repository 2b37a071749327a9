//! A unified diff on standard output.

use crate::output::stdout::{self, Stdout};
use crate::output::{colour, printable};
use clap::builder::styling::{AnsiColor, Style};
use similar::TextDiff;
use std::io::{self, Write};
use std::time::Duration;

/// After this long, the diff is still right but no longer the shortest.
pub(super) const TIMEOUT: Duration = Duration::from_secs(1);

/// Prints how the file `name` would change, in the form that `patch -p0` takes.
pub(crate) fn print(name: &str, old: &[u8], new: &[u8]) -> io::Result<()> {
    let (name, old, new) =
        (printable(name), String::from_utf8_lossy(old), String::from_utf8_lossy(new));
    let lines = TextDiff::configure().timeout(TIMEOUT).diff_lines(&*old, &*new);
    let diff = lines.unified_diff().header(&name, &name).to_string();
    for (index, line) in diff.split_terminator('\n').enumerate() {
        let style = match line.as_bytes().first() {
            _ if !colour::is_on() => Style::new(),
            _ if index < 2 => Style::new().bold(),
            Some(b'-') => AnsiColor::Red.on_default(),
            Some(b'+') => AnsiColor::Green.on_default(),
            Some(b'@') => AnsiColor::Cyan.on_default(),
            _ => Style::new(),
        };
        writeln!(Stdout, "{style}{line}{style:#}")?;
    }
    stdout::commit();
    Ok(())
}
