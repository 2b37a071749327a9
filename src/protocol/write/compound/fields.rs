//! Writing a struct, and serde_json's types that pose as one.

use super::{Frame, Open, out_of_turn};
use crate::error::{Error, Result};
use crate::protocol::marker::{SERDE_JSON_NUMBER, SERDE_JSON_RAW};
use crate::protocol::write::leaf;
use crate::protocol::write::marked::{check, write_json};
use crate::protocol::write::output::{Handle, Shape, Written};
use serde::ser::{self, Serialize};

/// A struct that is being written.
pub struct Fields<H: Handle> {
    handle: H,
    state: Struct<Frame<H>>,
}

enum Struct<F> {
    Plain(Open<F>),
    /// serde_json's `RawValue` or `Number`, whose one field is JSON text; and how that was written.
    Text(Option<Written>),
}

impl<H: Handle> Fields<H> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn new(mut handle: H, name: &'static str, length: usize) -> Self {
        let state = match is_serde_json_text(name) {
            true => Struct::Text(None),
            false => Struct::Plain(Open::new(handle.output(), Shape::Struct, Some(length))),
        };
        Self { handle, state }
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn is_serde_json_text(name: &str) -> bool {
    matches!(name.as_bytes(), [b'$', ..]) && matches!(name, SERDE_JSON_RAW | SERDE_JSON_NUMBER)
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
            Struct::Text(written @ None) if is_serde_json_text(key) => {
                *written = Some(write_json(out, check(leaf::text_of(value)?.as_str())?)?);
                Ok(())
            }
            Struct::Text(_) => Err(out_of_turn()),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn end(mut self) -> Result<H::Ok> {
        let written = match self.state {
            Struct::Plain(open) => open.close(self.handle.output())?,
            Struct::Text(written) => written.ok_or_else(out_of_turn)?,
        };
        self.handle.finish(written)
    }
}
