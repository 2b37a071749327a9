//! The containers of a [`Writer`](super::writer::Writer): sequences, maps, structs and variants.
//!
//! Each child is serialized once. If it asks to be omitted, or fails, the output is rewound to
//! before it. So the output stays well formed even when a `Serialize` impl ignores the failure.

mod entries;
mod fields;
mod variant;

pub use entries::Entries;
pub use fields::Fields;
pub use variant::Variant;
pub(super) use variant::write_newtype_variant;

use super::discard::discard;
use super::output::{Handle, Output, Shape, Written};
use super::writer::write;
use crate::error::{Error, Result};
use serde::ser::{self, Error as _, Serialize};

/// The output's state for one open container.
type Frame<H> = <<H as Handle>::Output as Output>::Frame;

/// An open container.
struct Open<F> {
    frame: F,
    /// How many children have been written and not rewound.
    count: usize,
    /// Whether the container is known not to be empty.
    filled: bool,
}

impl<F> Open<F> {
    #[cfg_attr(optimized, inline(always))]
    fn new<O: Output<Frame = F>>(out: &mut O, shape: Shape, length: Option<usize>) -> Self {
        Self { frame: out.open(shape, length), count: 0, filled: false }
    }

    /// Writes an element from `serialize_element`, or discards it if the output skips it.
    #[cfg_attr(optimized, inline(always))]
    fn single<O, T>(&mut self, out: &mut O, value: &T) -> Result<()>
    where
        O: Output<Frame = F>,
        T: Serialize + ?Sized,
    {
        if self.element(out, value)? { Ok(()) } else { discard(out, value) }
    }

    /// Writes an element. Returns false if the output skips this element and all later ones.
    #[cfg_attr(optimized, inline(always))]
    fn element<O, T>(&mut self, out: &mut O, value: &T) -> Result<bool>
    where
        O: Output<Frame = F>,
        T: Serialize + ?Sized,
    {
        let mark = out.mark();
        if !out.element(&mut self.frame, self.count) {
            self.skip(out, 1);
            return Ok(false);
        }
        if let Err(error) = out.write_element(&mut self.frame, value) {
            return Err(failed_element(out, mark, error, self.count));
        }
        self.keep(out, true).map(|()| true)
    }

    #[cfg_attr(optimized, inline(always))]
    fn field<O, T>(&mut self, out: &mut O, key: &'static str, value: &T) -> Result<()>
    where
        O: Output<Frame = F>,
        T: Serialize + ?Sized,
    {
        let mark = out.mark();
        if !out.field(&mut self.frame, self.count, key) {
            self.skip(out, 1);
            return discard(out, value).map_err(|error| error.in_field(key));
        }
        let written = match write(out, value) {
            Ok(written) => written,
            Err(error) if !O::MASKS => return Err(failed_field(out, mark, error, key)),
            Err(error) => {
                failed_unless_masked(out.is_masking(&self.frame), out, mark, error, key)?;
                Written::Filled
            }
        };
        match written {
            Written::Omitted | Written::OmittedEmpty => out.rewind(mark),
            Written::Empty if out.drops_empty_field() => out.rewind(mark),
            _ => self.keep(out, written == Written::Filled)?,
        }
        Ok(())
    }

    #[cfg_attr(optimized, inline(always))]
    fn keep<O: Output<Frame = F>>(&mut self, out: &mut O, filled: bool) -> Result<()> {
        // A stream can have more than 2^32 children, and a count that wrapped to 0 would write a
        // second bracket.
        self.count = if usize::BITS < 64 { self.count.saturating_add(1) } else { self.count + 1 };
        self.filled |= filled;
        out.keep(&mut self.frame, self.filled)
    }

    fn skip<O: Output<Frame = F>>(&mut self, out: &mut O, count: usize) {
        self.filled = true;
        out.skip(&mut self.frame, count);
    }

    #[cfg_attr(optimized, inline(always))]
    fn close<O: Output<Frame = F>>(self, out: &mut O) -> Result<Written> {
        out.close(self.frame, self.count).map(|()| Written::filled_if(self.filled))
    }
}

#[cold]
#[inline(never)]
fn failed_element<O: Output>(out: &mut O, mark: O::Mark, error: Error, index: usize) -> Error {
    out.rewind(mark);
    error.in_element(index)
}

#[cold]
#[inline(never)]
fn failed_field<O: Output>(out: &mut O, mark: O::Mark, error: Error, key: &'static str) -> Error {
    out.rewind(mark);
    error.in_field(key)
}

/// Drops the error of a masked field, since it may quote the value. With this test inline, writing a
/// struct with options takes 4% more instructions.
#[cold]
#[inline(never)]
fn failed_unless_masked<O: Output>(
    is_masked: bool,
    out: &mut O,
    mark: O::Mark,
    error: Error,
    key: &'static str,
) -> Result<()> {
    if is_masked { Ok(()) } else { Err(failed_field(out, mark, error, key)) }
}

/// Returns the length of an iterator whose size hint is exact.
#[inline]
pub(super) fn exact_length(items: &impl Iterator) -> Option<usize> {
    let (least, most) = items.size_hint();
    most.filter(|&most| most == least)
}

/// Counts the remaining items, in constant time for std's collections.
pub(super) fn count(items: impl Iterator) -> usize {
    exact_length(&items).unwrap_or_else(|| items.count())
}

/// A sequence or a tuple that is being written.
pub struct Container<H: Handle> {
    handle: H,
    open: Open<Frame<H>>,
}

impl<H: Handle> Container<H> {
    #[inline]
    pub(super) fn new(mut handle: H, shape: Shape, length: Option<usize>) -> Self {
        Self { open: Open::new(handle.output(), shape, length), handle }
    }

    /// Writes all of `items`, without visiting those that the output skips.
    #[inline]
    pub(super) fn collect(
        handle: H,
        shape: Shape,
        mut items: impl Iterator<Item: Serialize>,
    ) -> Result<H::Ok> {
        let mut this = Self::new(handle, shape, exact_length(&items));
        while let Some(item) = items.next() {
            if !this.open.element(this.handle.output(), &item)? {
                this.open.skip(this.handle.output(), count(items));
                break;
            }
        }
        this.finish()
    }

    #[cfg_attr(optimized, inline(always))]
    fn finish(mut self) -> Result<H::Ok> {
        let written = self.open.close(self.handle.output())?;
        self.handle.finish(written)
    }
}

macro_rules! sequences {
    ($($trait:ident::$method:ident)*) => {$(
        impl<H: Handle> ser::$trait for Container<H> {
            type Ok = H::Ok;
            type Error = Error;

            #[inline]
            fn $method<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
                self.open.single(self.handle.output(), value)
            }

            #[inline]
            fn end(self) -> Result<H::Ok> {
                self.finish()
            }
        }
    )*};
}

sequences! {
    SerializeSeq::serialize_element
    SerializeTuple::serialize_element
    SerializeTupleStruct::serialize_field
}

#[cold]
pub(crate) fn key_value_order_error() -> Error {
    Error::custom("a map's keys and values must be serialized in turn")
}

macro_rules! opaque_debug {
    ($($name:ident)*) => {$(
        impl<H: Handle> core::fmt::Debug for $name<H> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_struct(stringify!($name)).finish_non_exhaustive()
            }
        }
    )*};
}

opaque_debug!(Container Entries Fields Variant);
