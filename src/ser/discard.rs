//! Serializing a value without writing it.
//!
//! A child passed to `serialize_element` or `serialize_value` may come from a transcoder, whose
//! input cannot advance until the child has been serialized. So such a child is serialized even
//! when truncation skips it. Collections use `collect_seq` and `collect_map`, whose skipped items
//! are not visited.

use super::mask::masked_error;
use super::output::{Output, Shape, Written, do_nothing};
use super::writer::write;
use crate::binary_text::Bytes;
use crate::error::{Error, Result};
use crate::print::Shortest;
use core::fmt::Display;
use serde::Serialize;

/// Serializes a child that `out` skips. The child may have masked members, so under a mask its error
/// is replaced.
#[inline]
pub(super) fn discard<O: Output, T: Serialize + ?Sized>(out: &O, value: &T) -> Result<()> {
    if !O::DISCARDS {
        return Ok(());
    }
    match write(&mut Discard, value) {
        Err(error) if error.is_empty_value() => Ok(()),
        Err(_) if out.embedding().mask.is_some() => Err(masked_error()),
        written => written.map(drop),
    }
}

/// An output that writes nothing.
struct Discard;

impl Output for Discard {
    type Frame = ();
    type Mark = ();

    const DISCARDS: bool = true;
    const CHECKS_DEFAULTS: bool = false;

    do_nothing! {
        literal(Option<bool>);
        unsigned(u64);
        signed(i64);
        float(impl Shortest) -> Result<()> = Ok(());
        number(&str);
        string(&str) -> Result<()> = Ok(());
        display(&dyn Display) -> Result<Written> = Ok(Written::Filled);
        encoded(&[u8], Bytes) -> Result<()> = Ok(());
        raw(&str) -> Result<()> = Ok(());
        open(Shape, Option<usize>);
        element(&mut (), usize) -> bool = false;
        member(&mut (), usize, &str) -> bool = false;
        bad_key(&mut (), Error) -> Result<()> = Ok(());
        keep(&mut (), bool) -> Result<()> = Ok(());
        close((), usize) -> Result<()> = Ok(());
        rewind(());
    }

    fn mark(&self) {}
}
