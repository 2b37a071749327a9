//! Writing an enum's variant that has content, as an object with one member.

use super::{Container, Frame};
use crate::error::{Error, Result};
use crate::ser::output::{Handle, Output, Shape, Written};
use crate::ser::writer::write;
use serde::ser::{self, Serialize};

/// A tuple variant or a struct variant that is being written.
pub struct Variant<H: Handle> {
    name: &'static str,
    wrapper: Frame<H>,
    content: Container<H>,
}

impl<H: Handle> Variant<H> {
    pub(crate) fn new(mut handle: H, name: &'static str, shape: Shape, length: usize) -> Self {
        let wrapper = open_variant(handle.output(), name);
        Self { name, wrapper, content: Container::new(handle, shape, Some(length)) }
    }

    fn finish(self) -> Result<H::Ok> {
        let Container { mut handle, open } = self.content;
        open.close(handle.output())?;
        close_variant(handle.output(), self.wrapper)?;
        handle.finish(Written::Filled)
    }
}

impl<H: Handle> ser::SerializeTupleVariant for Variant<H> {
    type Ok = H::Ok;
    type Error = Error;

    #[inline]
    fn serialize_field<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        let Container { handle, open } = &mut self.content;
        let written = open.single(handle.output(), value);
        written.or_else(|error| failed::<H::Output>(&self.wrapper, self.name, error))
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
        let written = open.field(handle.output(), key, value);
        written.or_else(|error| failed::<H::Output>(&self.wrapper, self.name, error))
    }

    fn end(self) -> Result<H::Ok> {
        self.finish()
    }
}

#[inline]
pub(crate) fn write_newtype_variant<O: Output, T: Serialize + ?Sized>(
    out: &mut O,
    variant: &'static str,
    value: &T,
) -> Result<()> {
    let wrapper = open_variant(out, variant);
    if let Err(error) = write(out, value) {
        failed::<O>(&wrapper, variant, error)?;
    }
    close_variant(out, wrapper)
}

fn open_variant<O: Output>(out: &mut O, variant: &'static str) -> O::Frame {
    let mut wrapper = out.open(Shape::Variant, Some(1));
    out.member(&mut wrapper, 0, variant);
    wrapper
}

fn close_variant<O: Output>(out: &mut O, mut wrapper: O::Frame) -> Result<()> {
    out.end_masking(&mut wrapper);
    out.keep(&mut wrapper, true)?;
    out.close(wrapper, 1)
}

/// Adds the variant to the path of its content's error, or drops the error if the content is masked.
#[inline]
fn failed<O: Output>(wrapper: &O::Frame, variant: &'static str, error: Error) -> Result<()> {
    if O::is_masking(wrapper) { Ok(()) } else { Err(error.in_field(variant)) }
}
