//! What a format must do to be written by [`Writer`](super::writer::Writer).

use super::small_text::SmallText;
use super::trace::{Trace, Traced};
use crate::binary_text::Bytes;
use crate::error::{Error, Result};
use crate::lex::dialect::NonFinite;
use crate::print::escape::Escape;
use crate::print::{Floats, Shortest};
use alloc::string::String;
use core::fmt::Display;
use serde::Serialize;

/// What became of a value. It is as wide as an [`Error`], so a `Result` of it fits two registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(usize)]
pub enum Written {
    /// None, unit, false, zero, an empty string, sequence or map, or a struct of such values.
    Empty,
    Filled,
    /// It was written, and asks the struct or map around it to take it back.
    Omitted,
    /// Like `Omitted`, for an empty value under `omitempty`. The request does not pass through an
    /// `Option` or a newtype, whose absence would read back as something else.
    OmittedEmpty,
}

impl Written {
    #[inline]
    pub(crate) fn filled_if(filled: bool) -> Self {
        if filled { Self::Filled } else { Self::Empty }
    }

    /// Whether the struct or map around the value should remove it.
    #[inline]
    pub(crate) fn is_omitted(self) -> bool {
        matches!(self, Self::Omitted | Self::OmittedEmpty)
    }
}

/// What a container is in serde's data model.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Array,
    /// Bytes, as an array of numbers.
    Bytes,
    Map,
    Struct,
    /// The object whose one member is named for an enum's variant. That member is never skipped.
    Variant,
}

impl Shape {
    #[inline]
    pub(crate) fn is_array(self) -> bool {
        matches!(self, Self::Array | Self::Bytes)
    }
}

/// The options that reach into the JSON that a field writes by itself, as `string` does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Embedding {
    pub(crate) escape: Escape,
    pub(crate) non_finite: NonFinite,
    pub(crate) floats: Floats,
    pub(crate) bytes: Bytes,
    pub(crate) sort_keys: bool,
    pub(crate) omit_empty: bool,
}

impl Embedding {
    pub(crate) const PLAIN: Self = Self {
        escape: Escape::Minimal,
        non_finite: NonFinite::Null,
        floats: Floats::Rust,
        bytes: Bytes::Array,
        sort_keys: false,
        omit_empty: false,
    };
}

/// A format that takes a value piece by piece: JSON text, Hjson text, or a `Value`.
///
/// A container is `open`, then for each child `element` or `member`, its value, and `keep`, and
/// last `close`. In place of `keep`, a child may be taken back with `rewind`. `index` and `count`
/// are how many children have been kept.
pub trait Output {
    /// The state of an open container.
    type Frame;
    /// A point that the output can be taken back to.
    type Mark: Copy;

    /// Whether it skips children, which must then be [discarded](super::discard).
    const DISCARDS: bool = false;

    /// Whether it has [`recall_key`](Self::recall_key).
    const RECALLS_KEYS: bool = false;

    /// Whether `omitempty` and `nullempty` compare an empty value with its default. An output that
    /// keeps no text has no need to.
    const CHECKS_DEFAULTS: bool = true;

    /// Writes `value`, and returns its [`Trace`] too.
    #[inline]
    fn write_traced<T: Serialize + ?Sized>(&mut self, value: &T) -> (Result<Written>, Trace)
    where
        Self: Sized,
    {
        let mut traced = Traced::new(self);
        (super::writer::write(&mut traced, value), traced.trace)
    }

    /// `true`, `false`, or null for `None`.
    fn literal(&mut self, value: Option<bool>);
    fn unsigned(&mut self, value: u64);
    fn signed(&mut self, value: i64);
    fn float(&mut self, value: impl Shortest) -> Result<()>;
    /// A well-formed JSON number.
    fn number(&mut self, text: &str);
    fn string(&mut self, text: &str) -> Result<()>;

    /// A value that is never written, such as an `OmitAlways`.
    #[inline]
    fn hidden(&mut self) -> Written {
        self.literal(None);
        Written::Omitted
    }

    /// As `number`, for one that the output may be unable to hold.
    fn try_number(&mut self, text: &str) -> Result<()> {
        self.number(text);
        Ok(())
    }

    /// A string that is not in memory yet.
    fn display(&mut self, value: &dyn Display) -> Result<Written> {
        let text = SmallText::of(value)?;
        self.string(text.as_str())?;
        Ok(Written::filled_if(!text.as_str().is_empty()))
    }

    /// Bytes as a string; `form` is not `Bytes::Array`.
    fn encoded(&mut self, bytes: &[u8], form: Bytes) -> Result<()> {
        self.string(form.encode_to_text(bytes).as_str())
    }

    /// One well-formed JSON value, with no white space around it.
    fn raw(&mut self, json: &str) -> Result<()>
    where
        Self: Sized,
    {
        super::replay::replay(json, self)
    }

    /// `length` is what the value says of itself, and may be wrong.
    fn open(&mut self, shape: Shape, length: Option<usize>) -> Self::Frame;

    /// Starts an element. False means that this one and all after it are to be skipped.
    fn element(&mut self, frame: &mut Self::Frame, index: usize) -> bool;

    /// Writes the element that has been started.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write_element<T>(&mut self, _frame: &mut Self::Frame, value: &T) -> Result<Written>
    where
        T: Serialize + ?Sized,
        Self: Sized,
    {
        super::writer::write(self, value)
    }

    /// Starts a member. False means that this one and all after it are to be skipped.
    fn member(&mut self, frame: &mut Self::Frame, index: usize, key: &str) -> bool;

    /// As `member`, for a key that is likely a constant where this is inlined.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn field(&mut self, frame: &mut Self::Frame, index: usize, key: &'static str) -> bool {
        self.member(frame, index, key)
    }

    /// Notes that `count` children were skipped.
    #[inline]
    fn skip(&mut self, _frame: &mut Self::Frame, _count: usize) {}

    /// A map key could not be made a string. `Ok` skips that member.
    #[inline]
    fn bad_key(&mut self, _frame: &mut Self::Frame, error: Error) -> Result<()> {
        Err(error)
    }

    /// Ends a child. `settled` means that the container is sure not to be written empty, so that
    /// nothing written so far will be taken back.
    fn keep(&mut self, frame: &mut Self::Frame, settled: bool) -> Result<()>;

    fn close(&mut self, frame: Self::Frame, count: usize) -> Result<()>;

    fn mark(&self) -> Self::Mark;
    fn rewind(&mut self, mark: Self::Mark);

    /// The key of the member that starts at `mark` in the container of `frame`.
    fn recall_key(&self, _frame: &Self::Frame, _mark: Self::Mark) -> Option<String> {
        None
    }

    /// How `serialize_bytes` is written, and JSON inside a field.
    #[inline]
    fn embedding(&self) -> Embedding {
        Embedding::PLAIN
    }

    /// Asked of each struct field that was written empty, before `keep`: whether to drop it.
    #[inline]
    fn drops_empty_field(&mut self) -> bool {
        false
    }
}

/// Methods of an [`Output`] that do nothing.
macro_rules! do_nothing {
    ($($method:ident($($type:ty),*) $(-> $result:ty = $value:expr)?;)*) => {$(
        #[inline]
        fn $method(&mut self, $(_: $type),*) $(-> $result)? {
            $($value)?
        }
    )*};
}

pub(crate) use do_nothing;

/// Access to an [`Output`] for the span of one value, and what to do when that value is complete.
pub trait Handle {
    type Output: Output;
    type Ok;

    fn output(&mut self) -> &mut Self::Output;
    fn finish(self, written: Written) -> Result<Self::Ok>;

    /// That of the output.
    #[inline]
    fn embedding(&self) -> Embedding {
        Embedding::PLAIN
    }
}

/// The handle of every value but the root.
impl<O: Output> Handle for &mut O {
    type Output = O;
    type Ok = Written;

    #[inline]
    fn output(&mut self) -> &mut O {
        self
    }

    #[inline]
    fn finish(self, written: Written) -> Result<Written> {
        Ok(written)
    }

    #[inline]
    fn embedding(&self) -> Embedding {
        O::embedding(self)
    }
}
