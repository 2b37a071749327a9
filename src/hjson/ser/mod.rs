//! Writing Hjson.

pub(crate) mod options;
mod output;
pub(crate) mod quoting;
#[cfg(feature = "std")]
mod serializer;

pub use options::Options;
#[cfg(feature = "std")]
pub use serializer::Serializer;

use crate::error::Result;
use crate::kernel::Buffer;
use crate::ser::output_buffer::{Memory, Sink};
use crate::ser::writer::write;
use alloc::string::String;
use alloc::vec::Vec;
use output::Hjson;
use serde::Serialize;

/// Writes `value` as Hjson, with no line break at the end.
///
/// ```
/// let text = usher_json::hjson::to_string(&("two words", "2", 2.0))?;
/// assert_eq!(text, "[\n  two words\n  \"2\"\n  2\n]");
/// # Ok::<(), usher_json::Error>(())
/// ```
///
/// # Errors
///
/// Fails if the `Serialize` impl fails, or if a map key is not a string, number, bool or unit
/// variant.
pub fn to_string<T: Serialize + ?Sized>(value: &T) -> Result<String> {
    to_string_with_options(value, &Options::new())
}

/// Like [`to_string`], into bytes.
///
/// ```
/// assert_eq!(usher_json::hjson::to_vec(&[1])?, b"[\n  1\n]");
/// # Ok::<(), usher_json::Error>(())
/// ```
///
/// # Errors
///
/// Fails in the same cases as [`to_string`].
pub fn to_vec<T: Serialize + ?Sized>(value: &T) -> Result<Vec<u8>> {
    to_vec_with_options(value, &Options::new())
}

/// Like [`to_string`], into a writer, which needs no buffer of its own and is not flushed.
///
/// Text is sent in pieces, so a large value that fails may be partly written. A map that is sorted
/// is held in memory until it ends.
///
/// ```
/// let mut out = Vec::new();
/// usher_json::hjson::to_writer(&mut out, "plain text")?;
/// assert_eq!(out, b"plain text");
/// # Ok::<(), usher_json::Error>(())
/// ```
///
/// # Errors
///
/// Fails if the writer does, and in the same cases as [`to_string`].
#[cfg(feature = "std")]
pub fn to_writer<W: std::io::Write, T: Serialize + ?Sized>(writer: W, value: &T) -> Result<()> {
    to_writer_with_options(writer, value, &Options::new())
}

/// Like [`to_string`], with options. [`Options`] has an example.
///
/// # Errors
///
/// Fails if [`Options::eol`] is invalid, and in the same cases as [`to_string`].
pub fn to_string_with_options<T: Serialize + ?Sized>(
    value: &T,
    options: &Options,
) -> Result<String> {
    write_to(Memory, value, options).map(Buffer::into_string)
}

/// Like [`to_vec`], with options. [`Options`] has an example.
///
/// # Errors
///
/// Fails in the same cases as [`to_string_with_options`].
pub fn to_vec_with_options<T: Serialize + ?Sized>(value: &T, options: &Options) -> Result<Vec<u8>> {
    write_to(Memory, value, options).map(Buffer::into_vec)
}

/// Like [`to_writer`], with options. [`Options`] has an example.
///
/// # Errors
///
/// Fails if the writer does, and in the same cases as [`to_string_with_options`].
#[cfg(feature = "std")]
pub fn to_writer_with_options<W: std::io::Write, T: Serialize + ?Sized>(
    mut writer: W,
    value: &T,
    options: &Options,
) -> Result<()> {
    // The writer's type is erased, so that a `Serialize` impl is compiled once for all writers.
    write_to::<&mut dyn std::io::Write, T>(&mut writer, value, options).map(drop)
}

/// Writes `value` to `sink`, and returns the text that is still in the buffer.
fn write_to<W: Sink, T: Serialize + ?Sized>(
    sink: W,
    value: &T,
    options: &Options,
) -> Result<Buffer> {
    let (base, indent) = (&*options.base_indentation, &*options.indent_by);
    let mut output = Hjson::new(sink, options.style, base.into(), indent.into());
    write(&mut output, value)?;
    output.finish().map(|()| output.buffer.out)
}
