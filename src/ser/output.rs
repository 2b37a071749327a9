//! The trait that a format implements to be written by [`Writer`](super::writer::Writer).

use super::mask::MaskId;
use super::trace::{Trace, Traced};
use crate::binary_text::Bytes;
use crate::error::{Error, Result};
use crate::lex::dialect::NonFinite;
use crate::print::escape::Escape;
use crate::print::small_text::SmallText;
use crate::print::{Floats, Shortest};
use alloc::string::String;
use core::fmt::Display;
use serde::Serialize;

/// The outcome of writing a value. It is as wide as an [`Error`], so a `Result` of it is returned
/// in two registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(usize)]
pub enum Written {
    /// None, unit, false, zero, an empty string, sequence or map, or a struct of such values.
    Empty,
    Filled,
    /// The value was written, and asks the enclosing struct or map to remove the member.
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

    /// Returns whether the struct or map around the value should remove it.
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
    /// The one-member object around the content of an enum variant. Its member is never skipped.
    Variant,
}

impl Shape {
    #[inline]
    pub(crate) fn is_array(self) -> bool {
        matches!(self, Self::Array | Self::Bytes)
    }
}

/// The options that apply to JSON that a field writes by itself, as the `string` attribute does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Embedding {
    pub(crate) escape: Escape,
    pub(crate) non_finite: NonFinite,
    pub(crate) floats: Floats,
    pub(crate) bytes: Bytes,
    pub(crate) sort_keys: bool,
    pub(crate) omit_empty: bool,
    pub(crate) keeps_field_order: bool,
    pub(crate) mask: Option<MaskId>,
}

impl Embedding {
    pub(crate) const PLAIN: Self = Self {
        escape: Escape::Minimal,
        non_finite: NonFinite::Null,
        floats: Floats::Rust,
        bytes: Bytes::Array,
        sort_keys: false,
        omit_empty: false,
        keeps_field_order: false,
        mask: None,
    };
}

/// A format that receives a value token by token: JSON text, Hjson text, or a `Value`.
///
/// The calls for a container are `open`; then for each child `element` or `member`, the child's
/// value, and `keep`; and finally `close`. `rewind` in place of `keep` removes the child. `index`
/// and `count` are the number of children kept so far.
pub trait Output {
    /// The state of an open container.
    type Frame;
    /// A position that the output can be rewound to.
    type Mark: Copy;

    /// Whether this output may skip children, which must then be [discarded](super::discard).
    const DISCARDS: bool = false;

    /// Whether [`is_masking`](Self::is_masking) can be true.
    const MASKS: bool = false;

    /// Whether this output implements [`recall_key`](Self::recall_key).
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

    /// Writes `true` or `false`, or null for `None`.
    fn literal(&mut self, value: Option<bool>);
    fn unsigned(&mut self, value: u64);
    fn signed(&mut self, value: i64);
    fn float(&mut self, value: impl Shortest) -> Result<()>;
    /// Writes a well-formed JSON number.
    fn number(&mut self, text: &str);
    fn string(&mut self, text: &str) -> Result<()>;

    /// Stands in for a value that is never written, such as an `OmitAlways`.
    #[inline]
    fn hidden(&mut self) -> Written {
        self.literal(None);
        Written::Omitted
    }

    /// Writes a well-formed JSON number, or fails if the output cannot represent it.
    fn try_number(&mut self, text: &str) -> Result<()> {
        self.number(text);
        Ok(())
    }

    /// Writes the string that `value` displays as.
    fn display(&mut self, value: &dyn Display) -> Result<Written> {
        let text = SmallText::of(value)?;
        self.string(text.as_str())?;
        Ok(Written::filled_if(!text.as_str().is_empty()))
    }

    /// Writes bytes as a string. `form` is never `Bytes::Array`.
    fn encoded(&mut self, bytes: &[u8], form: Bytes) -> Result<()> {
        self.string(form.encode_to_text(bytes).as_str())
    }

    /// Writes one well-formed JSON value that has no white space around it.
    fn raw(&mut self, json: &str) -> Result<()>
    where
        Self: Sized,
    {
        super::replay::replay(json, self)
    }

    /// Opens a container. `length` is what the `Serialize` impl declared, and may be wrong.
    fn open(&mut self, shape: Shape, length: Option<usize>) -> Self::Frame;

    /// Starts an element. Returns false to skip this element and all later ones.
    fn element(&mut self, frame: &mut Self::Frame, index: usize) -> bool;

    /// Writes the element that has been started.
    #[cfg_attr(optimized, inline(always))]
    fn write_element<T>(&mut self, _frame: &mut Self::Frame, value: &T) -> Result<Written>
    where
        T: Serialize + ?Sized,
        Self: Sized,
    {
        super::writer::write(self, value)
    }

    /// Starts a member. Returns false to skip this member and all later ones.
    fn member(&mut self, frame: &mut Self::Frame, index: usize, key: &str) -> bool;

    /// Starts a struct field, whose key is usually a constant once this is inlined.
    #[cfg_attr(optimized, inline(always))]
    fn field(&mut self, frame: &mut Self::Frame, index: usize, key: &'static str) -> bool {
        self.member(frame, index, key)
    }

    /// Returns whether the key of the member that has been started is one of `Options::mask_keys`.
    /// `keep` then replaces the value's text by the mask, also if the value has failed. The value is
    /// written all the same, because only that shows whether its member is to be omitted.
    #[inline]
    fn is_masking(&self, _frame: &Self::Frame) -> bool {
        false
    }

    /// Sets whether the member that has been started stays where it is if its map is sorted. It is
    /// called once for each `FIELD` or `ENTRY` marker, from the outermost in.
    #[inline]
    fn fix_position(&mut self, _is_fixed: bool) {}

    /// Records that `count` children were skipped.
    #[inline]
    fn skip(&mut self, _frame: &mut Self::Frame, _count: usize) {}

    /// Handles a map key that is not a string. Returning `Ok` skips the member.
    #[inline]
    fn bad_key(&mut self, _frame: &mut Self::Frame, error: Error) -> Result<()> {
        Err(error)
    }

    /// Ends a child. `is_filled` means that the container is known not to be empty, so no text
    /// written so far will be rewound.
    fn keep(&mut self, frame: &mut Self::Frame, is_filled: bool) -> Result<()>;

    fn close(&mut self, frame: Self::Frame, count: usize) -> Result<()>;

    fn mark(&self) -> Self::Mark;
    fn rewind(&mut self, mark: Self::Mark);

    /// Reads back the key of the member that starts at `mark`, for the path of an error. This saves
    /// copying each key before its value is written.
    fn recall_key(&self, _frame: &Self::Frame, _mark: Self::Mark) -> Option<String> {
        None
    }

    /// Returns the options for `serialize_bytes` and for JSON that is embedded in a field.
    #[inline]
    fn embedding(&self) -> Embedding {
        Embedding::PLAIN
    }

    /// Returns whether to drop a struct field that was written empty. Called before `keep`.
    #[inline]
    fn drops_empty_field(&mut self) -> bool {
        false
    }
}

/// Declares methods of an [`Output`] that do nothing.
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

    /// Returns the [`Output::embedding`] of the output.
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
