//! `usher merge`.

use super::files::Files;
use super::style::Style;
use crate::failure::{Result, Status};
use crate::input::format::Format;
use crate::input::record::Record;
use crate::input::text::Text;
use crate::input::{Input, TREE_DEPTH};
use crate::output::colour;
use clap::Args;
use serde::Serializer;
use std::collections::HashMap;
use usher_json::value::{RawValue, to_raw_value};
use usher_json::{ReadOptions, Value};

#[derive(Debug, Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    files: Files,

    /// Merge nested objects too, and let null remove a key (RFC 7396)
    #[arg(long)]
    deep: bool,

    #[command(flatten)]
    style: Style,
}

/// The result so far.
#[derive(Debug, Default)]
struct Merged {
    /// With `--deep`.
    patched: Option<Value>,
    /// Otherwise each key's latest value, as text so that it keeps its own duplicate keys.
    members: Vec<(String, Box<RawValue>)>,
    /// The index of each key in `members`.
    places: HashMap<String, usize>,
}

/// Reports every bad input, and prints only if there is none.
pub(super) fn run(arguments: &Arguments) -> Status {
    let mut merged = Merged::default();
    let add = if arguments.deep { Merged::patch } else { Merged::add };
    let status = Status::of_each(arguments.files.inputs(), |input| {
        input.for_each(&mut |record| add(&mut merged, record))
    });
    if status.is_success() { Status::of(merged.print(arguments.style)) } else { status }
}

impl Merged {
    fn add(&mut self, record: &mut Record<'_>) -> Result {
        record.with_tree(|record, _, tree| {
            let refusal = || record.refusal("only objects can be merged, and this is not one");
            for (key, value) in tree.root().as_object().ok_or_else(refusal)? {
                let value = to_raw_value(&value)?;
                if let Some(&place) = self.places.get(key) {
                    self.members[place].1 = value;
                } else {
                    self.places.insert(key.into(), self.members.len());
                    self.members.push((key.into(), value));
                }
            }
            Ok(())
        })
    }

    fn patch(&mut self, record: &mut Record<'_>) -> Result {
        let json: Box<RawValue> = record.read()?;
        let options = ReadOptions::new().max_depth(TREE_DEPTH).exact_numbers(true);
        let patch = usher_json::from_str_with_options(json.get(), &options)
            .map_err(|error| record.failure_in(json.get().as_bytes(), &error))?;
        match &mut self.patched {
            Some(patched) => patched.merge(&patch),
            None => self.patched = Some(patch),
        }
        Ok(())
    }

    fn print(self, style: Style) -> Result {
        let mut json = Vec::new();
        match self.patched {
            Some(patched) => usher_json::to_writer(&mut json, &patched)?,
            None => usher_json::Serializer::new(&mut json).collect_map(self.members)?,
        }
        let result = Input { name: "the result".into(), ..Input::new(None, Some(Format::Json)) };
        let out = &mut *colour::json_stdout();
        Text::whole(&result, &json).for_each(&mut |record| style.write_json(out, record))
    }
}
