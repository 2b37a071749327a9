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
use usher_json::value::{RawValue, to_raw_value};
use usher_json::{Merge, ReadOptions, Value};

/// The least text that is gathered before it is merged.
const BATCH: usize = 256 << 10;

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
    /// Otherwise the objects that are yet to be merged, of which the first may be an earlier result.
    objects: Vec<Box<RawValue>>,
    /// The length of their text.
    length: usize,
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
        let object = record.with_tree(|record, json, tree| match tree.root().as_object() {
            Some(_) => Ok(json.to_owned()),
            None => Err(record.refusal("only objects can be merged, and this is not one")),
        })?;
        self.length += object.get().len();
        self.objects.push(object);
        // Waiting for as much again as the earlier result keeps the total work linear.
        if self.length > BATCH + 2 * self.objects[0].get().len() {
            let result = to_raw_value(&Merge(&self.objects))?;
            self.length = result.get().len();
            self.objects = vec![result];
        }
        Ok(())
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
        let json = match self.patched {
            Some(patched) => usher_json::to_vec(&patched)?,
            None => usher_json::to_vec(&Merge(self.objects))?,
        };
        let result = Input { name: "the result".into(), ..Input::new(None, Some(Format::Json)) };
        let out = &mut *colour::json_stdout();
        Text::whole(&result, &json).for_each(&mut |record| style.write_json(out, record))
    }
}
