//! `usher merge`.

use super::files::Files;
use super::style::Style;
use crate::failure::{Result, Status};
use crate::input::format::Format;
use crate::input::record::Record;
use crate::input::text::Text;
use crate::input::{Input, TREE_DEPTH};
use crate::output::colour;
use crate::output::report::Report;
use clap::Args;
use serde::{Serialize, Serializer};
use std::collections::HashMap;
use usher_json::edit::Editor;
use usher_json::value::{RawValue, to_raw_value};
use usher_json::{ReadOptions, Value};

/// The arguments of `usher merge`.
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

/// Reports every bad input, and prints only if there is none.
pub(super) fn run(arguments: &Arguments) -> Status {
    let (mut merged, mut first) = (None, None);
    let status = Status::of_each(arguments.files.inputs(), |input| {
        input.for_each(&mut |record| {
            let commented = record.commented_text();
            let keeps_comments = first.is_none() && arguments.style.has_lines();
            first.get_or_insert_with(|| {
                commented.filter(|_| keeps_comments).map(|text| (text.to_owned(), input.format))
            });
            if commented.is_some() && merged.is_none() && !keeps_comments {
                Report::new(&input.name, "its comments are left out").print_warning();
            }
            if arguments.deep { patch(&mut merged, record) } else { add(&mut merged, record) }
        })
    });
    if !status.is_success() {
        return status;
    }
    let merged = merged.unwrap_or(Merged::Object(Members::default()));
    Status::of(match first.flatten() {
        Some((text, format)) => print_with_comments(&merged, &text, format, arguments.style),
        None => print(&merged, arguments.style),
    })
}

/// The result so far.
enum Merged {
    /// A value as text, so that it keeps its own duplicate keys.
    Text(Box<RawValue>),
    /// A value that no patch has gone into.
    Value(Value),
    Object(Members),
}

/// An object's members. Unlike a `Map`, it removes one in constant time and keeps the order.
#[derive(Default)]
struct Members {
    /// Each value, with a sequence number that records its order.
    by_key: HashMap<String, (usize, Merged)>,
    count: usize,
}

impl Members {
    /// Returns the value of `key`, which is added at the end, as null, if it is new.
    fn entry(&mut self, key: String) -> &mut Merged {
        self.count += 1;
        &mut self.by_key.entry(key).or_insert((self.count, Merged::Value(Value::Null))).1
    }
}

impl Merged {
    /// Returns the members. Anything but an object is first replaced by an empty one.
    fn members(&mut self) -> &mut Members {
        if !matches!(self, Self::Object(_)) {
            let mut members = Members::default();
            if let Self::Value(Value::Object(map)) =
                std::mem::replace(self, Self::Value(Value::Null))
            {
                map.into_iter().for_each(|(key, value)| *members.entry(key) = Self::Value(value));
            }
            *self = Self::Object(members);
        }
        match self {
            Self::Object(members) => members,
            _ => unreachable!("it has just been made an object"),
        }
    }

    /// Applies a merge patch (RFC 7396).
    fn apply(&mut self, patch: Value) {
        let Value::Object(patch) = patch else { return *self = Self::Value(patch) };
        let members = self.members();
        for (key, value) in patch {
            match value {
                Value::Null => drop(members.by_key.remove(&key)),
                _ => members.entry(key).apply(value),
            }
        }
    }
}

impl Serialize for Merged {
    fn serialize<S: Serializer>(&self, to: S) -> std::result::Result<S::Ok, S::Error> {
        match self {
            Self::Text(text) => text.serialize(to),
            Self::Value(value) => value.serialize(to),
            Self::Object(members) => {
                let mut members = Vec::from_iter(&members.by_key);
                members.sort_unstable_by_key(|(_, (place, _))| place);
                to.collect_map(members.into_iter().map(|(key, (_, value))| (key, value)))
            }
        }
    }
}

/// Sets the members of the object at the cursor.
fn add(merged: &mut Option<Merged>, record: &mut Record<'_>) -> Result {
    let members = merged.get_or_insert(Merged::Value(Value::Null)).members();
    record.with_tree(|record, _, tree| {
        let message = || record.message("only objects can be merged, and this is not one");
        for (key, value) in tree.root().as_object().ok_or_else(message)? {
            *members.entry(key.into()) = Merged::Text(to_raw_value(&value)?);
        }
        Ok(())
    })
}

/// Applies the value at the cursor as a patch, unless it is the first.
fn patch(merged: &mut Option<Merged>, record: &mut Record<'_>) -> Result {
    let json = record.read_raw()?;
    let options = ReadOptions::new().max_depth(TREE_DEPTH).exact_numbers(true);
    let patch = usher_json::from_str_with_options(json.get(), &options)
        .map_err(|error| record.failure_in(json.get().as_bytes(), &error))?;
    match merged {
        Some(merged) => merged.apply(patch),
        None => *merged = Some(Merged::Value(patch)),
    }
    Ok(())
}

fn print(merged: &Merged, style: Style) -> Result {
    let result = Input { name: "the result".into(), ..Input::new(None, Some(Format::Json)) };
    let (json, out) = (usher_json::to_vec(merged)?, &mut *colour::json_stdout());
    Text::whole(&result, &json).for_each(&mut |record| style.write_json(out, record))
}

/// Prints `merged` as JSONC, with the comments of `first`, which is the text of the first input.
fn print_with_comments(merged: &Merged, first: &str, format: Format, style: Style) -> Result {
    let mut editor =
        if format == Format::Hjson { Editor::hjson(first) } else { Editor::json(first) }?;
    editor.set("", merged)?;
    let text = style.with_comments(editor.as_str(), format, false)?;
    Ok(colour::json_stdout().write_all(text.as_bytes())?)
}
