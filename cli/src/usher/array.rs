//! Writing the values of an input as one array.
//!
//! Each element is rendered by itself, so that many threads can do so. It is laid out as the only
//! element of an array, whose brackets are then replaced by a comma before it.

use super::style::{LaidOut, Style};
use crate::failure::Result;
use crate::input::Input;
use std::io::{self, BufWriter, Write};
use usher_json::{canonical, hjson};

/// A shorter array is not printed at all if its input turns out to be bad.
const HELD: usize = 64 << 10;

/// Writes the array in Hjson or else JSON, and a line break.
pub(super) fn write(out: &mut dyn Write, input: &Input, style: Style, as_hjson: bool) -> Result {
    let as_hjson = as_hjson && style.suits_hjson();
    let mut held = BufWriter::with_capacity(HELD, out);
    let written = match style.width {
        None => write_elements(&mut held, input, style, as_hjson),
        Some(_) if as_hjson => write_hjson_within_width(&mut held, input, style),
        Some(_) => {
            let mut laid_out = LaidOut::new(style, &mut held);
            write_elements(&mut laid_out, input, style.on_one_line(), false)
                .and_then(|()| Ok(laid_out.finish()?))
        }
    };
    if written.is_err() {
        // Dropping the `BufWriter` would write what it holds.
        drop(held.into_parts());
        return written;
    }
    held.write_all(b"\n")?;
    Ok(held.flush()?)
}

fn write_elements(out: &mut dyn Write, input: &Input, style: Style, as_hjson: bool) -> Result {
    let closer: &[u8] = if style.has_lines() { b"\n]" } else { b"]" };
    let (json_options, hjson_options) = (style.json_options(), style.hjson_options());
    let mut array = OpenArray { out, drops_comma: !as_hjson, is_empty: true };
    input.render(&mut array, &|record, out| {
        record.with_tree(|record, json, tree| {
            let alone = if as_hjson {
                hjson::to_string_with_options(&[tree], &hjson_options).map(String::into_bytes)
            } else if style.canonical {
                canonical::to_vec(json).map(|text| [b"[", &text[..], b"]"].concat())
            } else {
                usher_json::to_vec_with_options(&[tree], &json_options)
            };
            let mut alone = alone.map_err(|error| record.unwritable(error))?;
            alone[0] = b',';
            // Hjson needs no commas.
            Ok(out.write_all(&alone[usize::from(as_hjson)..alone.len() - closer.len()])?)
        })
    })?;
    Ok(array.out.write_all(if array.is_empty { b"[]" } else { closer })?)
}

/// Writes the opening bracket before the first element.
struct OpenArray<'a> {
    out: &'a mut dyn Write,
    /// Whether the first element starts with a comma, which is left out.
    drops_comma: bool,
    is_empty: bool,
}

impl Write for OpenArray<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if !bytes.is_empty() && std::mem::take(&mut self.is_empty) {
            self.out.write_all(b"[")?;
            if self.drops_comma {
                return Ok(1);
            }
        }
        self.out.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

/// Lays the elements out in batches, so that memory does not grow with the input. Each batch is
/// too long for one line, unless it is the whole array.
fn write_hjson_within_width(out: &mut dyn Write, input: &Input, style: Style) -> Result {
    let batch_length = style.width.unwrap_or(0).saturating_mul(512).saturating_add(64 << 10);
    let (mut full, mut latest, mut is_open) = (String::new(), String::new(), false);
    input.for_each(&mut |record| {
        record.with_tree(|_, _, tree| {
            let array = hjson::to_string_with_options(&[tree], &style.hjson_options())?;
            latest.push_str(&array["[".len()..array.len() - "\n]".len()]);
            Ok(())
        })?;
        if latest.len() >= batch_length {
            let batch = std::mem::replace(&mut full, std::mem::take(&mut latest));
            if !batch.is_empty() {
                let text = style.within_width(format!("[{batch}\n]"))?;
                out.write_all(&text.as_bytes()[usize::from(is_open)..text.len() - "\n]".len()])?;
                is_open = true;
            }
        }
        Ok(())
    })?;
    let text = style.within_width(format!("[{full}{latest}\n]"))?;
    Ok(out.write_all(&text.as_bytes()[usize::from(is_open)..])?)
}
