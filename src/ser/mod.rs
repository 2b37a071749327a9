//! Writing JSON.
//!
//! One serializer, `writer::Writer`, maps serde's data model to the `output::Output` trait, which
//! JSON text, Hjson text and `Value` each implement.

pub(crate) mod compound;
pub(crate) mod discard;
#[cfg(not(stands_in_for_serde_json))]
mod display;
#[cfg(all(feature = "std", not(stands_in_for_serde_json)))]
mod encoder;
#[cfg(feature = "std")]
pub(crate) mod formatter;
pub(crate) mod json;
pub(crate) mod layout;
pub(crate) mod leaf;
pub(crate) mod marked;
pub(crate) mod mask;
pub(crate) mod members;
pub(crate) mod options;
pub(crate) mod output;
pub(crate) mod output_buffer;
pub(crate) mod replay;
#[cfg(feature = "std")]
pub(crate) mod serializer;
pub(crate) mod trace;
pub(crate) mod truncate;
pub(crate) mod writer;

pub use crate::binary_text::Bytes;
pub use crate::lex::dialect::NonFinite;
pub use crate::print::Floats;
pub use crate::print::escape::Escape;
#[cfg(not(stands_in_for_serde_json))]
pub use display::{Displayed, display};
#[cfg(all(feature = "std", not(stands_in_for_serde_json)))]
pub use encoder::Encoder;
#[cfg(feature = "std")]
pub use formatter::routed::{Compound, Serializer};
#[cfg(feature = "std")]
pub use formatter::{CharEscape, Formatter};
pub use layout::reflow::Reflow;
#[cfg(not(feature = "std"))]
pub use layout::style::Formatter;
pub use layout::style::{CompactFormatter, PrettyFormatter};
pub use options::Options;
#[cfg(feature = "std")]
pub use serializer::PrettySerializer;
pub use truncate::{Truncation, Urls};

pub(crate) use layout::arrange::EmbeddedJson;

use crate::error::Result;
use crate::kernel::Buffer;
use alloc::string::String;
use alloc::vec::Vec;
use core::convert::identity;
use json::{Json, Root};
use layout::arrange::Arranged;
use layout::style::{Configured, OnlyMasked, Style};
use output_buffer::{Memory, OutputBuffer, Sink};
use serde::Serialize;
use writer::write;

/// Serializes `value` as compact JSON bytes.
///
/// ```
/// assert_eq!(usher_json::to_vec(&("a", [1.5, 2.0]))?, br#"["a",[1.5,2.0]]"#);
/// # Ok::<(), usher_json::Error>(())
/// ```
///
/// # Errors
///
/// Fails if the `Serialize` impl fails, or if a map key is not a string, number, bool or unit
/// variant.
#[inline]
pub fn to_vec<T: Serialize + ?Sized>(value: &T) -> Result<Vec<u8>> {
    to_buffer(styled(Memory, CompactFormatter), value, Buffer::into_vec)
}

/// Serializes `value` as a compact JSON string.
///
/// ```
/// assert_eq!(usher_json::to_string(&Some("é\n"))?, r#""é\n""#);
/// # Ok::<(), usher_json::Error>(())
/// ```
///
/// # Errors
///
/// Fails in the same cases as [`to_vec`].
#[inline]
pub fn to_string<T: Serialize + ?Sized>(value: &T) -> Result<String> {
    to_buffer(styled(Memory, CompactFormatter), value, Buffer::into_string)
}

/// Serializes `value` as compact JSON into a writer, which needs no buffer of its own and is not
/// flushed.
///
/// Text is sent in pieces of about 32 KiB, so a large value that fails may be partly written; an
/// [`Encoder`] writes all of a value or nothing.
///
/// ```
/// let mut out = Vec::new();
/// usher_json::to_writer(&mut out, &[1, 2])?;
/// assert_eq!(out, b"[1,2]");
/// # Ok::<(), usher_json::Error>(())
/// ```
///
/// # Errors
///
/// Fails if the writer does, and in the same cases as [`to_vec`].
#[cfg(feature = "std")]
pub fn to_writer<W: std::io::Write, T: Serialize + ?Sized>(mut writer: W, value: &T) -> Result<()> {
    write_root(&mut styled(erased(&mut writer), CompactFormatter), value)
}

/// Serializes `value` as JSON bytes, indented by two spaces.
///
/// ```
/// assert_eq!(usher_json::to_vec_pretty(&[1, 2])?, b"[\n  1,\n  2\n]");
/// # Ok::<(), usher_json::Error>(())
/// ```
///
/// # Errors
///
/// Fails in the same cases as [`to_vec`].
pub fn to_vec_pretty<T: Serialize + ?Sized>(value: &T) -> Result<Vec<u8>> {
    to_buffer(styled(Memory, PrettyFormatter::new()), value, Buffer::into_vec)
}

/// Serializes `value` as a JSON string, indented by two spaces.
///
/// ```
/// assert_eq!(usher_json::to_string_pretty(&[1, 2])?, "[\n  1,\n  2\n]");
/// # Ok::<(), usher_json::Error>(())
/// ```
///
/// # Errors
///
/// Fails in the same cases as [`to_vec`].
pub fn to_string_pretty<T: Serialize + ?Sized>(value: &T) -> Result<String> {
    to_buffer(styled(Memory, PrettyFormatter::new()), value, Buffer::into_string)
}

/// Serializes `value` as JSON into a writer, indented by two spaces.
///
/// ```
/// let mut out = Vec::new();
/// usher_json::to_writer_pretty(&mut out, &[1])?;
/// assert_eq!(out, b"[\n  1\n]");
/// # Ok::<(), usher_json::Error>(())
/// ```
///
/// # Errors
///
/// Fails in the same cases as [`to_writer`].
#[cfg(feature = "std")]
pub fn to_writer_pretty<W: std::io::Write, T: Serialize + ?Sized>(
    mut writer: W,
    value: &T,
) -> Result<()> {
    write_root(&mut styled(erased(&mut writer), PrettyFormatter::new()), value)
}

/// Serializes `value` as JSON bytes, with `options`.
///
/// ```
/// use usher_json::{Options, to_vec_with_options};
///
/// assert_eq!(to_vec_with_options(&("<b>", 1.0), &Options::go())?, br#"["\u003cb\u003e",1]"#);
/// # Ok::<(), usher_json::Error>(())
/// ```
///
/// # Errors
///
/// Fails in the same cases as [`to_vec`], and for a float that is not finite under
/// [`NonFinite::Error`].
pub fn to_vec_with_options<T: Serialize + ?Sized>(value: &T, options: &Options) -> Result<Vec<u8>> {
    to_buffer_with_options(value, options).map(Buffer::into_vec)
}

/// Serializes `value` as a JSON string, with `options`.
///
/// ```
/// let options = usher_json::Options::new().indent("\t");
/// assert_eq!(usher_json::to_string_with_options(&[1], &options)?, "[\n\t1\n]");
/// # Ok::<(), usher_json::Error>(())
/// ```
///
/// # Errors
///
/// Fails in the same cases as [`to_vec_with_options`].
pub fn to_string_with_options<T: Serialize + ?Sized>(
    value: &T,
    options: &Options,
) -> Result<String> {
    to_buffer_with_options(value, options).map(Buffer::into_string)
}

/// Serializes `value` as JSON into a writer, with `options`. A map that is sorted, a container that
/// may be truncated, and a masked value are held in memory until they end.
///
/// ```
/// let mut out = Vec::new();
/// usher_json::to_writer_with_options(&mut out, &[1.0], &usher_json::Options::go())?;
/// assert_eq!(out, b"[1]");
/// # Ok::<(), usher_json::Error>(())
/// ```
///
/// # Errors
///
/// Fails if the writer does, and in the same cases as [`to_vec_with_options`].
#[cfg(feature = "std")]
pub fn to_writer_with_options<W: std::io::Write, T: Serialize + ?Sized>(
    mut writer: W,
    value: &T,
    options: &Options,
) -> Result<()> {
    if options.is_default() {
        return to_writer(writer, value);
    }
    write_root(&mut arranged(erased(&mut writer), options), value)
}

/// Appends `value` to `out` as compact JSON.
#[inline]
pub(crate) fn append<T: Serialize + ?Sized>(out: &mut Buffer, value: &T) -> Result<()> {
    append_with(out, |buffer| Json::new(buffer, CompactFormatter), value)
}

/// Appends `value` to `out`, with `options`.
pub(crate) fn append_with_options<T>(out: &mut Buffer, value: &T, options: &Options) -> Result<()>
where
    T: Serialize + ?Sized,
{
    if options.is_default() {
        return append(out, value);
    }
    append_with(out, |buffer| Arranged::new(buffer, Configured::borrowed(options)), value)
}

#[inline]
fn append_with<O, T>(
    out: &mut Buffer,
    make: impl FnOnce(OutputBuffer<Memory>) -> O,
    value: &T,
) -> Result<()>
where
    O: Root,
    T: Serialize + ?Sized,
{
    /// Moves the buffer back to its owner on drop, so that a panic does not lose it.
    struct RestoreBuffer<'a, O: Root>(&'a mut Buffer, O);

    impl<O: Root> Drop for RestoreBuffer<'_, O> {
        #[inline]
        fn drop(&mut self) {
            core::mem::swap(self.0, &mut self.1.buffer().out);
        }
    }

    let output = make(OutputBuffer::over(core::mem::take(out), Memory));
    write_root(&mut RestoreBuffer(out, output).1, value)
}

#[inline]
fn styled<W: Sink, S: Style>(sink: W, style: S) -> Json<W, S> {
    Json::new(OutputBuffer::new(sink), style)
}

fn arranged<W: Sink>(sink: W, options: &Options) -> Arranged<'_, W> {
    Arranged::new(OutputBuffer::new(sink), Configured::borrowed(options))
}

/// Erases the writer's type, so that a `Serialize` impl is compiled once for all writers.
#[cfg(feature = "std")]
fn erased(writer: &mut dyn std::io::Write) -> &mut dyn std::io::Write {
    writer
}

#[inline]
fn to_buffer<T: Serialize + ?Sized, U>(
    mut output: impl Root,
    value: &T,
    convert: impl FnOnce(Buffer) -> U,
) -> Result<U> {
    write_root(&mut output, value)?;
    Ok(convert(core::mem::take(&mut output.buffer().out)))
}

fn to_buffer_with_options<T: Serialize + ?Sized>(value: &T, options: &Options) -> Result<Buffer> {
    match &options.mask {
        _ if !options.sets_at_most_a_mask() => {
            to_buffer(arranged(Memory, options), value, identity)
        }
        None => to_buffer(styled(Memory, CompactFormatter), value, identity),
        Some(mask) => to_buffer(styled(Memory, OnlyMasked(mask)), value, identity),
    }
}

#[inline]
fn write_root<T: Serialize + ?Sized>(output: &mut impl Root, value: &T) -> Result<()> {
    write(output, value)?;
    output.finish()
}
