//! The tape: a document as a flat list of slots, one for each key or value, in the order of the
//! text.
//!
//! ```text
//! text   {        "a":    [       1,  2 ],  "b":    null }
//! slot   0        1       2       3   4     5       6
//! kind   Object   String  Array   ..  ..    String  Null
//! end    7                5
//! ```
//!
//! A long array that contains containers ends in a table of the slot of every `STEP`th element, so
//! that indexing it takes only a few hops.

/// How many elements lie between two entries of an array's table.
pub(super) const STEP: usize = 16;

/// The type of a slot, which decides what its `size` and `body` mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub(super) enum Kind {
    Null,
    /// `body` is 0 or 1.
    Bool,
    /// For the three 64-bit numbers, `size` is the offset of the text and `body` the bits.
    Unsigned,
    Negative,
    Float,
    /// A number that is kept as text. For this and for strings, `body` is the offset and `size` the
    /// length.
    NumberText,
    String,
    /// A string that had escapes. Its decoded content is in `Document::unescaped`.
    Unescaped,
    /// For a container, `size` counts its elements or members and `body` is the slot after its last.
    Array,
    Object,
}

/// One key or value on the tape, in 16 bytes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Slot {
    /// The kind in the low byte, and the size above it.
    head: u64,
    pub(super) body: u64,
}

impl Slot {
    #[inline]
    pub(super) fn new(kind: Kind, size: usize, body: u64) -> Self {
        Self { head: (size as u64) << 8 | kind as u64, body }
    }

    #[inline]
    pub(super) fn kind(self) -> Kind {
        use Kind::*;
        match self.head as u8 {
            0 => Null,
            1 => Bool,
            2 => Unsigned,
            3 => Negative,
            4 => Float,
            5 => NumberText,
            6 => String,
            7 => Unescaped,
            8 => Array,
            _ => Object,
        }
    }

    #[inline]
    pub(super) fn size(self) -> usize {
        (self.head >> 8) as usize
    }

    /// Returns the index of the slot after this one's descendants. `index` is this slot's own.
    #[inline]
    pub(super) fn end(self, index: usize) -> usize {
        if self.head as u8 >= Kind::Array as u8 { self.body as usize } else { index + 1 }
    }
}
