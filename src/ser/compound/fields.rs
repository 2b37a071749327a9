//! Writing a struct, and serde_json's types that pose as one.

use super::{Frame, Open, out_of_turn};
use crate::error::{Error, Result};
use crate::markers::token_struct::Posed;
use crate::package::CHECKS_POSED_TEXT;
use crate::ser::marked::write_json;
use crate::ser::output::{Handle, Output, Shape, Written};
use serde::ser::{self, Serialize};

/// A struct that is being written.
pub struct Fields<H: Handle> {
    handle: H,
    state: Struct<Frame<H>>,
}

enum Struct<F> {
    Plain(Open<F>),
    /// serde_json's `RawValue` or `Number`, whose one field is JSON text; and how that was written.
    Text(Posed, Option<Written>),
}

impl<H: Handle> Fields<H> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn new(mut handle: H, name: &'static str, length: usize) -> Self {
        let state = match Posed::named(name) {
            Some(posed) => Struct::Text(posed, None),
            None => Struct::Plain(Open::new(handle.output(), Shape::Struct, Some(length))),
        };
        Self { handle, state }
    }
}

fn write_text<O: Output>(out: &mut O, posed: Posed, text: &str) -> Result<Written> {
    match posed {
        _ if CHECKS_POSED_TEXT => write_json(out, text),
        Posed::Raw => out.raw(text).map(|()| Written::Filled),
        Posed::Number => out.try_number(text).map(|()| Written::Filled),
    }
}

impl<H: Handle> ser::SerializeStruct for Fields<H> {
    type Ok = H::Ok;
    type Error = Error;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn serialize_field<T: Serialize + ?Sized>(
        &mut self,
        key: &'static str,
        value: &T,
    ) -> Result<()> {
        let out = self.handle.output();
        match &mut self.state {
            Struct::Plain(open) => open.field(out, key, value),
            Struct::Text(posed, written @ None) => {
                *written = Some(posed.with_text(key, value, |text| write_text(out, *posed, text))?);
                Ok(())
            }
            Struct::Text(..) => Err(out_of_turn()),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn end(mut self) -> Result<H::Ok> {
        let written = match self.state {
            Struct::Plain(open) => open.close(self.handle.output())?,
            Struct::Text(_, written) => written.ok_or_else(out_of_turn)?,
        };
        self.handle.finish(written)
    }
}
