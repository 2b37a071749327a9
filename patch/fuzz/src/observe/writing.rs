//! Writing, in every style.

use std::io::{self, Write};

use serde::Serialize;

use super::json::ser::{CharEscape, CompactFormatter, Formatter, PrettyFormatter};
use super::json::{self, Serializer};
use super::show;
use crate::Notes;
use crate::script::Script;

pub fn observe(text: &str, seed: u64, notes: &mut Notes) {
    let script = Script { seed, text, depth: 4 };
    notes.push(("to_string", show(json::to_string(&script))));
    notes.push(("to_string_pretty", show(json::to_string_pretty(&script))));
    notes.push(("to_value", show(json::to_value(script))));
    #[cfg(feature = "raw_value")]
    notes.push(("to_raw_value", show(json::value::to_raw_value(&script))));

    let mut out = Vec::new();
    let result = json::to_writer(&mut out, &script);
    notes.push(("to_writer", show(result.map(|()| out.escape_ascii().to_string()))));

    // A built-in formatter's writer is given whole children only, so it lacks the one that fails.
    let whole = |(result, out): (json::Result<()>, _)| show(result.map(|()| out));
    notes.push(("CompactFormatter", whole(write(script, CompactFormatter))));
    notes.push(("PrettyFormatter", whole(write(script, PrettyFormatter::with_indent(b"-+")))));
    let (result, calls) = write(script, Calls(PrettyFormatter::new()));
    notes.push(("a Formatter's calls", calls + &show(result)));
}

fn write(script: Script<'_>, formatter: impl Formatter) -> (json::Result<()>, String) {
    let mut serializer = Serializer::with_formatter(Vec::new(), formatter);
    let result = script.serialize(&mut serializer);
    (result, serializer.into_inner().escape_ascii().to_string())
}

/// Writes the name of each method that is called, and then what the built-in formatter writes.
struct Calls(PrettyFormatter<'static>);

macro_rules! calls {
    ($($method:ident($($argument:ident: $type:ty)?))*) => {$(
        fn $method<W: Write + ?Sized>(&mut self, out: &mut W $(, $argument: $type)?) -> io::Result<()> {
            write!(out, " {}:", stringify!($method))?;
            self.0.$method(out $(, $argument)?)
        }
    )*};
}

impl Formatter for Calls {
    calls! {
        write_null() write_bool(value: bool) write_f32(value: f32) write_f64(value: f64)
        write_i8(value: i8) write_i16(value: i16) write_i32(value: i32) write_i64(value: i64)
        write_u8(value: u8) write_u16(value: u16) write_u32(value: u32) write_u64(value: u64)
        write_i128(value: i128) write_u128(value: u128) write_number_str(value: &str)
        begin_string() end_string() write_string_fragment(value: &str)
        write_char_escape(value: CharEscape) write_byte_array(value: &[u8])
        begin_array() end_array() begin_array_value(first: bool) end_array_value()
        begin_object() end_object() begin_object_key(first: bool) end_object_key()
        begin_object_value() end_object_value() write_raw_fragment(value: &str)
    }
}
