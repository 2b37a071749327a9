//! Writing an enum's variant that has content, as an object with one member.

use super::{Container, Frame};
use crate::error::{Error, Result};
use crate::ser::output::{Handle, Output, Shape, Written};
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
        open.single(handle.output(), value).map_err(|error| error.in_field(self.name))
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
        open.field(handle.output(), key, value).map_err(|error| error.in_field(self.name))
    }

    fn end(self) -> Result<H::Ok> {
        self.finish()
    }
}

pub(crate) fn open_variant<O: Output>(out: &mut O, variant: &'static str) -> O::Frame {
    let mut wrapper = out.open(Shape::Variant, Some(1));
    out.member(&mut wrapper, 0, variant);
    wrapper
}

pub(crate) fn close_variant<O: Output>(out: &mut O, mut wrapper: O::Frame) -> Result<()> {
    out.keep(&mut wrapper, true)?;
    out.close(wrapper, 1)
}
