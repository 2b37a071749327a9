//! The `serde::Serializer` that writes Hjson to an `io::Write`.

use super::options::Options;
use super::output::Hjson;
use crate::error::Result;
use crate::ser::output::{Handle, Written};
use crate::ser::writer::forward_to_writer;
use std::io::Write;

/// A `serde::Serializer` that writes Hjson. It buffers its output, and sends the rest to the writer
/// at the end of each value.
///
/// ```
/// use serde::Serialize;
/// use usher_json::hjson::{Options, Serializer};
///
/// let mut serializer = Serializer::with_options(Vec::new(), &Options::new().indent_by("\t"));
/// ["a b"].serialize(&mut serializer)?;
/// assert_eq!(serializer.into_inner(), b"[\n\ta b\n]");
/// # Ok::<(), usher_json::Error>(())
/// ```
#[derive(Debug)]
pub struct Serializer<W>(Hjson<'static, W>);

impl<W: Write> Serializer<W> {
    /// Writes with the default options.
    pub fn new(writer: W) -> Self {
        Self::with_options(writer, &Options::new())
    }

    /// Writes with a copy of `options`.
    pub fn with_options(writer: W, options: &Options) -> Self {
        let Options { indent_by, base_indentation, style } = options.clone();
        Self(Hjson::new(writer, style, base_indentation, indent_by))
    }

    /// Returns the writer.
    pub fn into_inner(self) -> W {
        self.0.buffer.sink
    }
}

impl<'a, W: Write> serde::Serializer for &'a mut Serializer<W> {
    forward_to_writer!(HjsonRoot<'a, W>, |this| {
        this.0.reset();
        HjsonRoot(&mut this.0)
    });
}

/// The handle of a root value, which sends the text when that value is complete.
#[derive(Debug)]
pub struct HjsonRoot<'a, W>(&'a mut Hjson<'static, W>);

impl<W: Write> Handle for HjsonRoot<'_, W> {
    type Output = Hjson<'static, W>;
    type Ok = ();

    #[inline]
    fn output(&mut self) -> &mut Self::Output {
        self.0
    }

    fn finish(self, _written: Written) -> Result<()> {
        self.0.finish()
    }
}
