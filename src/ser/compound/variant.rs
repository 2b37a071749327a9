//! Writing an enum's variant that has content, as an object with one member.

use super::Container;
use crate::error::{Error, Result};
use crate::ser::output::{Handle, Output, Shape, Written};
use crate::ser::writer::write;
use serde::ser::{self, Serialize};

/// A tuple variant or a struct variant that is being written.
pub struct Variant<H: Handle> {
    wrapper: Wrapper<H::Output>,
    content: Container<H>,
}

/// The open object around a variant's content.
struct Wrapper<O: Output> {
    name: &'static str,
    frame: O::Frame,
}

impl<H: Handle> Variant<H> {
    pub(crate) fn new(mut handle: H, name: &'static str, shape: Shape, length: usize) -> Self {
        let wrapper = Wrapper::open(handle.output(), name);
        Self { wrapper, content: Container::new(handle, shape, Some(length)) }
    }

    fn finish(self) -> Result<H::Ok> {
        let Container { mut handle, open } = self.content;
        open.close(handle.output())?;
        self.wrapper.close(handle.output())?;
        handle.finish(Written::Filled)
    }
}

impl<H: Handle> ser::SerializeTupleVariant for Variant<H> {
    type Ok = H::Ok;
    type Error = Error;

    #[inline]
    fn serialize_field<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        let Container { handle, open } = &mut self.content;
        open.single(handle.output(), value)
            .or_else(|error| self.wrapper.fail(handle.output(), error))
    }

    fn end(self) -> Result<H::Ok> {
        self.finish()
    }
}

impl<H: Handle> ser::SerializeStructVariant for Variant<H> {
    type Ok = H::Ok;
    type Error = Error;

    #[cfg_attr(optimized, inline(always))]
    fn serialize_field<T: Serialize + ?Sized>(
        &mut self,
        key: &'static str,
        value: &T,
    ) -> Result<()> {
        let Container { handle, open } = &mut self.content;
        open.field(handle.output(), key, value)
            .or_else(|error| self.wrapper.fail(handle.output(), error))
    }

    fn end(self) -> Result<H::Ok> {
        self.finish()
    }
}

#[inline]
pub(crate) fn write_newtype_variant<O: Output, T: Serialize + ?Sized>(
    out: &mut O,
    name: &'static str,
    value: &T,
) -> Result<()> {
    let wrapper = Wrapper::open(out, name);
    if let Err(error) = write(out, value) {
        wrapper.fail(out, error)?;
    }
    wrapper.close(out)
}

impl<O: Output> Wrapper<O> {
    #[inline]
    fn open(out: &mut O, name: &'static str) -> Self {
        let mut frame = out.open(Shape::Variant, Some(1));
        out.member(&mut frame, 0, name);
        Self { name, frame }
    }

    #[inline]
    fn close(mut self, out: &mut O) -> Result<()> {
        out.keep(&mut self.frame, true)?;
        out.close(self.frame, 1)
    }

    /// Adds the variant to the path of its content's error, or drops the error if the content is
    /// masked.
    #[inline]
    fn fail(&self, out: &O, error: Error) -> Result<()> {
        if out.is_masking(&self.frame) { Ok(()) } else { Err(error.in_field(self.name)) }
    }
}
