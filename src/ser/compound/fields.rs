//! Writing a struct, or one of serde_json's types that serialize as a struct with a private name.

use super::{Frame, Open, key_value_order_error};
use crate::error::{Error, Result};
use crate::markers::serde_json_token::SerdeJsonType;
use crate::ser::output::{Handle, Shape, Written};
use serde::ser::{self, Serialize};

/// A struct that is being written.
pub struct Fields<H: Handle> {
    handle: H,
    state: Struct<Frame<H>>,
}

/// What a call of `serialize_struct` turned out to be.
enum Struct<F> {
    Plain(Open<F>),
    /// serde_json's `RawValue` or `Number`, whose one field is JSON text, and the result of writing
    /// that field.
    Text(SerdeJsonType, Option<Written>),
}

impl<H: Handle> Fields<H> {
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn new(mut handle: H, name: &'static str, length: usize) -> Self {
        let state = match SerdeJsonType::named(name) {
            Some(private_type) => Struct::Text(private_type, None),
            None => Struct::Plain(Open::new(handle.output(), Shape::Struct, Some(length))),
        };
        Self { handle, state }
    }
}

impl<H: Handle> ser::SerializeStruct for Fields<H> {
    type Ok = H::Ok;
    type Error = Error;

    #[cfg_attr(optimized, inline(always))]
    fn serialize_field<T: Serialize + ?Sized>(
        &mut self,
        key: &'static str,
        value: &T,
    ) -> Result<()> {
        let out = self.handle.output();
        match &mut self.state {
            Struct::Plain(open) => open.field(out, key, value),
            Struct::Text(private_type, written @ None) => {
                *written =
                    Some(private_type.with_text(key, value, |text| private_type.write(out, text))?);
                Ok(())
            }
            Struct::Text(..) => Err(key_value_order_error()),
        }
    }

    #[cfg_attr(optimized, inline(always))]
    fn end(mut self) -> Result<H::Ok> {
        let written = match self.state {
            Struct::Plain(open) => open.close(self.handle.output())?,
            Struct::Text(_, written) => written.ok_or_else(key_value_order_error)?,
        };
        self.handle.finish(written)
    }
}
