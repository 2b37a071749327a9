//! `usher peek`.

use super::arguments::OneFile;
use crate::failure::Result;
use crate::format::Format;
use clap::Args;
use clap::builder::RangedU64ValueParser;
use serde::ser::{Serialize, SerializeSeq, Serializer};
use std::io::Write;
use usher_json::{Options, PrettySerializer, Truncation};

const STRINGS: usize = 80;
const ARRAYS: usize = 10;
const MAPS: usize = 20;
const TOTAL_BYTES: usize = 16 << 10;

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
}

pub(super) fn run(arguments: &Arguments, out: &mut dyn Write) -> Result {
    let options = Options::new().indent("  ").truncate(arguments.truncation());
    let (input, mut view) = (arguments.file.input(), PrettySerializer::new(&mut *out, &options));
    if input.format == Format::Ndjson {
        let mut lines = view.serialize_seq(None)?;
        input.for_each(|record| Ok(lines.serialize_element(&record.json()?)?))?;
        lines.end()?;
    } else {
        input.for_each(|record| Ok(record.json()?.serialize(&mut view)?))?;
    }
    Ok(out.write_all(b"\n")?)
}

impl Arguments {
    fn truncation(&self) -> Truncation {
        let Self { strings, arrays, maps, depth, total_bytes, .. } = *self;
        let truncation = Truncation::new()
            .strings(strings.unwrap_or(STRINGS))
            .arrays(arrays.unwrap_or(ARRAYS))
            .maps(maps.unwrap_or(MAPS));
        let truncation = depth.map_or(truncation, |depth| truncation.depth(depth));
        let is_plain_call = [strings, arrays, maps, depth] == [None; 4];
        // The last byte is the line break.
        let total_bytes = total_bytes.or(is_plain_call.then_some(TOTAL_BYTES));
        total_bytes.map_or(truncation, |total| truncation.total_bytes(total - 1))
    }
}
