//! A string that stays on the stack while it is short.

use crate::error::{Error, Result};
use crate::kernel;
use alloc::string::String;
use core::fmt::{self, Display, Write};

const INLINE: usize = 128;

/// A string that is stored inline up to 128 bytes, and on the heap beyond that.
#[derive(Debug)]
pub(crate) enum SmallText {
    Inline([u8; INLINE], usize),
    Heap(String),
}

impl SmallText {
    /// Returns the text that `value` displays as.
    pub(crate) fn of(value: &dyn Display) -> Result<Self> {
        let mut text = Self::default();
        write!(text, "{value}").map(|()| text).map_err(display_failed)
    }

    pub(crate) fn push(&mut self, text: &str) {
        match self {
            Self::Inline(bytes, length) if text.len() <= INLINE - *length => {
                bytes[*length..][..text.len()].copy_from_slice(text.as_bytes());
                *length += text.len();
            }
            Self::Inline(..) => *self = Self::Heap([self.as_str(), text].concat()),
            Self::Heap(heap) => heap.push_str(text),
        }
    }

    pub(crate) fn as_str(&self) -> &str {
        match self {
            Self::Inline(bytes, length) => kernel::utf8(&bytes[..*length]).unwrap_or_default(),
            Self::Heap(heap) => heap,
        }
    }
}

/// Returns the error for a `Display` impl that fails although its writer did not.
#[cold]
pub(crate) fn display_failed(_: fmt::Error) -> Error {
    serde::ser::Error::custom("a Display implementation returned an error")
}

impl Default for SmallText {
    fn default() -> Self {
        Self::Inline([0; INLINE], 0)
    }
}

impl Write for SmallText {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.push(text);
        Ok(())
    }
}
