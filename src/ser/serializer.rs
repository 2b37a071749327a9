//! The `serde::Serializer` that writes to an `io::Write` with options.

use super::json::Root;
use super::layout::arrange::Arranged;
use super::layout::style::Configured;
use super::options::Options;
use super::output::{Handle, Output, Written};
use super::output_buffer::OutputBuffer;
use super::writer::forward_to_writer;
use crate::error::Result;
use alloc::borrow::Cow;
use std::io::Write;

/// A `serde::Serializer` that writes JSON to a writer, with [`Options`].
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
        Self(Arranged::new(OutputBuffer::new(writer), style))
    }

    /// Returns the writer.
    pub fn into_inner(self) -> W {
        self.0.json.buffer.sink.sink
    }
}

impl<'a, W: Write> serde::Serializer for &'a mut PrettySerializer<W> {
    forward_to_writer!(
        RootHandle<'a, Arranged<'static, W>>,
        |this| RootHandle::new(&mut this.0),
        |this| Output::embedding(&this.0)
    );
}

/// The handle of a root value, which sends the text when that value is complete.
#[derive(Debug)]
pub struct RootHandle<'a, O>(pub(super) &'a mut O);

impl<'a, O: Root> RootHandle<'a, O> {
    fn new(output: &'a mut O) -> Self {
        output.reset();
        Self(output)
    }
}

impl<O: Root> Handle for RootHandle<'_, O> {
    type Output = O;
    type Ok = ();

    #[inline]
    fn output(&mut self) -> &mut O {
        self.0
    }

    fn finish(self, _written: Written) -> Result<()> {
        self.0.finish()
    }
}
