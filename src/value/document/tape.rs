//! The flat form of a document: one slot a node, in the order of the text.
//!
//! An object's children are its keys and values in turn. An array that is long and has containers
//! among its elements ends in a table of where every `STEP`th one is, so an index is found in a few
//! hops.

/// How many elements lie between two entries of an array's table.
pub(super) const STEP: usize = 16;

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
    /// A number that is only its text. Here and for a string, `body` is the offset and `size` the length.
    NumberText,
    String,
    /// A string that had escapes, and so is in the document's own text.
    Unescaped,
    /// For a container, `size` counts its elements or members and `body` is the slot after its last.
    Array,
    Object,
}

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

    #[cfg_attr(not(debug_assertions), inline(always))]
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

    /// The index after this node and all that is in it, if its own is `index`.
    #[inline]
    pub(super) fn end(self, index: usize) -> usize {
        if self.head as u8 >= Kind::Array as u8 { self.body as usize } else { index + 1 }
    }
}
