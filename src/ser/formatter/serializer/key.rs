//! Writing a map key through a formatter. A numeric key reaches the formatter as a number, between
//! `begin_string` and `end_string`.

use super::marked::{Marked, is_marker};
use super::methods::{containers_are, with_scalars};
use super::{Serializer, call};
use crate::error::{Code, Error, Result};
use crate::markers::detect::{self, Answer};
use crate::ser::formatter::Formatter;
use crate::ser::leaf;
use core::fmt::Display;
use serde::ser::{Impossible, Serialize};
use std::io::Write;

/// The serializer of a map key.
pub(super) struct KeySerializer<'a, W, F>(pub(super) &'a mut Serializer<W, F>);

macro_rules! quoted {
    ($($method:ident($type:ty) => $write:ident $(if $is_writable:ident)?;)*) => {$(
        fn $method(self, value: $type) -> Result<()> {
            $(if !value.$is_writable() {
                return Err(Error::code(Code::NonFiniteKey));
            })?
            call!(self.0, begin_string)?;
            call!(self.0, $write, value)?;
            call!(self.0, end_string)
        }
    )*};
}

impl<W: Write, F: Formatter> serde::Serializer for KeySerializer<'_, W, F> {
    containers_are!(Impossible<(), Error>);
    with_scalars!(quoted);
    leaf::refuse_all_but_scalars!();

    #[inline]
    fn serialize_str(self, value: &str) -> Result<()> {
        self.0.string(value)
    }

    fn serialize_char(self, value: char) -> Result<()> {
        self.0.string(value.encode_utf8(&mut [0; 4]))
    }

    fn collect_str<T: Display + ?Sized>(self, value: &T) -> Result<()> {
        self.0.display(&value)
    }

    fn serialize_bytes(self, _value: &[u8]) -> Result<()> {
        leaf::not_a_string()
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<()> {
        value.serialize(self)
    }

    fn serialize_unit_variant(self, _: &'static str, _: u32, variant: &'static str) -> Result<()> {
        self.0.string(variant)
    }

    fn serialize_newtype_struct<T>(self, name: &'static str, value: &T) -> Result<()>
    where
        T: Serialize + ?Sized,
    {
        match is_marker(name) {
            true => self.0.string(leaf::text_of(&Marked(name, value))?.as_str()),
            false => value.serialize(self),
        }
    }

    #[inline]
    fn is_human_readable(&self) -> bool {
        detect::answer(Answer::Capture)
    }
}
