//! The `serde::Serializer`s that write to an `io::Write`.

use super::arrange::Arranged;
use super::json::{Json, Root};
use super::options::Options;
use super::style::{CompactFormatter, Configured, Formatter, PrettyFormatter};
use crate::error::Result;
use crate::protocol::write::output::{Handle, Output, Written};
use crate::protocol::write::spool::Spool;
use crate::protocol::write::writer::forward_to_writer;
use alloc::borrow::Cow;
use std::io::Write;

/// Writes JSON to a writer, as serde_json's `Serializer` does.
///
/// It gathers text in a buffer of its own; the writer has all of a value once that is serialized.
///
/// ```
/// use serde::Serialize;
/// use usher_json::ser::{PrettyFormatter, Serializer};
///
/// let mut out = Vec::new();
/// [1].serialize(&mut Serializer::with_formatter(&mut out, PrettyFormatter::with_indent(b"\t")))?;
/// assert_eq!(out, b"[\n\t1\n]");
/// # Ok::<(), usher_json::Error>(())
/// ```
#[derive(Debug)]
pub struct Serializer<W, F = CompactFormatter>(Json<W, F>);

impl<W: Write> Serializer<W> {
    /// Writes compact JSON.
    pub fn new(writer: W) -> Self {
        Self::with_formatter(writer, CompactFormatter)
    }
}

impl<W: Write> Serializer<W, PrettyFormatter<'_>> {
    /// Writes one element a line, indented by two spaces.
    pub fn pretty(writer: W) -> Self {
        Self::with_formatter(writer, PrettyFormatter::new())
    }
}

impl<W: Write, F: Formatter> Serializer<W, F> {
    /// Writes in the style of `formatter`.
    pub fn with_formatter(writer: W, formatter: F) -> Self {
        Self(Json::new(Spool::new(writer), formatter))
    }

    /// Gives back the writer.
    pub fn into_inner(self) -> W {
        self.0.spool.sink
    }
}

impl<'a, W: Write, F: Formatter> serde::Serializer for &'a mut Serializer<W, F> {
    forward_to_writer!(Whole<'a, Json<W, F>>, |this| Whole::new(&mut this.0));
}

/// Writes JSON to a writer as its [`Options`] say.
///
/// ```
/// use serde::Serialize;
/// use usher_json::{Options, PrettySerializer, Truncation};
///
/// let options = Options::new().indent(" ").truncate(Truncation::new().arrays(1));
/// let mut serializer = PrettySerializer::new(Vec::new(), &options);
/// [1, 2, 3].serialize(&mut serializer)?;
/// assert_eq!(serializer.into_inner(), b"[\n 1,\n \"...3 elems\"\n]");
/// # Ok::<(), usher_json::Error>(())
/// ```
#[derive(Debug)]
pub struct PrettySerializer<W>(Arranged<'static, W>);

impl<W: Write> PrettySerializer<W> {
    /// Writes with a copy of `options`.
    pub fn new(writer: W, options: &Options) -> Self {
        let style = Configured::new(Cow::Owned(options.clone()));
        Self(Arranged::new(Spool::new(writer), style))
    }

    /// Gives back the writer.
    pub fn into_inner(self) -> W {
        self.0.json.spool.sink
    }
}

impl<'a, W: Write> serde::Serializer for &'a mut PrettySerializer<W> {
    forward_to_writer!(Whole<'a, Arranged<'static, W>>, |this| Whole::new(&mut this.0), |this| {
        Output::embedding(&this.0)
    });
}

/// The handle of a root value, which sends the text when that value is complete.
#[derive(Debug)]
pub struct Whole<'a, O>(&'a mut O);

impl<'a, O: Root> Whole<'a, O> {
    fn new(output: &'a mut O) -> Self {
        output.reset();
        Self(output)
    }
}

impl<O: Root> Handle for Whole<'_, O> {
    type Output = O;
    type Ok = ();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn output(&mut self) -> &mut O {
        self.0
    }

    fn finish(self, _written: Written) -> Result<()> {
        self.0.finish()
    }
}
