//! `usher peek`.

mod shown;

use super::files::OneFile;
use crate::failure::{Failure, Result};
use crate::input::format::Format;
use crate::input::{Input, TREE_DEPTH};
use crate::mask::MaskFlag;
use crate::output::{colour, stdout};
use clap::Args;
use clap::builder::RangedU64ValueParser;
use serde::Serialize;
use serde::ser::{SerializeSeq, Serializer};
use usher_json::{Options, PrettySerializer, Truncation};

const STRINGS: usize = 80;
const ARRAYS: usize = 10;
const MAPS: usize = 20;
/// Writing the view recurses, so it shows no more levels than the stack has room for.
const MAX_DEPTH: usize = TREE_DEPTH;
const TOTAL_BYTES: usize = 16 << 10;

/// The arguments of `usher peek`.
#[derive(Debug, Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    file: OneFile,

    /// Show the first N characters of a string [default: 80]
    #[arg(long, value_name = "N")]
    strings: Option<usize>,

    /// Show the first N elements of an array, or lines of NDJSON [default: 10]
    #[arg(long, value_name = "N")]
    arrays: Option<usize>,

    /// Show the first N members of an object [default: 20]
    #[arg(long, value_name = "N")]
    maps: Option<usize>,

    /// Show only the size of what is nested inside N arrays and objects
    #[arg(long, value_name = "N")]
    depth: Option<usize>,

    /// Print at most N bytes, N being 64 or more [default: 16384, if no other limit is given]
    #[arg(long, value_name = "N", value_parser = RangedU64ValueParser::<usize>::new().range(64..))]
    total_bytes: Option<usize>,

    #[command(flatten)]
    mask: MaskFlag,
}

pub(super) fn run(arguments: &Arguments) -> Result {
    arguments.mask.apply();
    let options = Options::new().indent("  ").truncate(arguments.truncation());
    let input = arguments.file.input();
    if input.format == Format::Ndjson {
        return show_lines(&input, &options);
    }
    input.for_each(&mut |record| {
        let mut view = Vec::new();
        let read = shown::value(record, |value| {
            value.serialize(&mut PrettySerializer::new(&mut view, &options))
        });
        print(&view, read)
    })
}

fn show_lines(input: &Input, options: &Options) -> Result {
    let mut view = PrettySerializer::new(Vec::new(), options);
    let mut lines = view.serialize_seq(None)?;
    let read = input.for_each(&mut |record| Ok(lines.serialize_element(&record.read_raw()?)?));
    lines.end()?;
    print(&view.into_inner(), read)
}

/// Prints the view of an input that was read to its end, or to where it is cut.
fn print(view: &[u8], read: Result) -> Result {
    let read = match read {
        Err(Failure::Cut(report)) if !view.is_empty() => Err(Failure::Cut(
            report.with_hint("the input is cut short; the view shows what it has"),
        )),
        read => Ok(read?),
    };
    colour::json_stdout().write_all(&[view, b"\n"].concat())?;
    read.inspect_err(|_| stdout::commit())
}

impl Arguments {
    fn truncation(&self) -> Truncation {
        let Self { strings, arrays, maps, depth, total_bytes, .. } = *self;
        let truncation = Truncation::new()
            .strings(strings.unwrap_or(STRINGS))
            .arrays(arrays.unwrap_or(ARRAYS))
            .maps(maps.unwrap_or(MAPS));
        let truncation = truncation.depth(depth.unwrap_or(MAX_DEPTH).min(MAX_DEPTH));
        let is_plain_call = [strings, arrays, maps, depth] == [None; 4];
        // The last byte is the line break.
        let total_bytes = total_bytes.or(is_plain_call.then_some(TOTAL_BYTES));
        total_bytes.map_or(truncation, |total| truncation.total_bytes(total - 1))
    }
}
