//! One value of a document, and its accessors.

use super::Document;
use super::children::{Elements, Members};
use super::tape::{Kind, Slot};
use crate::lex::number::Num;
use crate::pointer;
use crate::value::index::Step;
use crate::value::{Index, Number};

/// A value within a [`Document`]. It is `Serialize`, and a `Deserializer` for any type.
#[derive(Clone, Copy)]
pub struct Node<'a> {
    pub(super) document: &'a Document<'a>,
    pub(super) index: usize,
}

/// Declares `is_*` methods in terms of the `as_*` methods.
macro_rules! tests {
    ($($(#[$doc:meta])* $method:ident => $accessor:ident;)*) => {$(
        $(#[$doc])*
        #[inline]
        pub fn $method(self) -> bool {
            self.$accessor().is_some()
        }
    )*};
}

impl<'a> Node<'a> {
    /// Returns the member with this key, or the element at this index.
    ///
    /// An index takes constant time. A key is compared with every member, and the last match wins,
    /// as in a `Value`. For many lookups in a large object, collect its members into a map.
    pub fn get(self, index: impl Index) -> Option<Self> {
        match index.step() {
            Step::Key(key) => self.as_object()?.get(key),
            Step::Position(position) => self.as_array()?.get(position),
        }
    }

    /// Looks up a JSON Pointer (RFC 6901), such as `/servers/2/port`.
    pub fn pointer(self, pointer: &str) -> Option<Self> {
        pointer::keys(pointer)
            .ok()?
            .try_fold(self, |node, token| node.get(Step::in_pointer(&token, node.is_array())?))
    }

    /// Returns `Some(())` if this is null.
    #[inline]
    pub fn as_null(self) -> Option<()> {
        self.slot_of(Kind::Null).map(drop)
    }

    /// Returns the value if this is a bool.
    #[inline]
    pub fn as_bool(self) -> Option<bool> {
        self.slot_of(Kind::Bool).map(|slot| slot.body != 0)
    }

    /// Returns the value if this is an integer that fits a `u64`.
    #[inline]
    pub fn as_u64(self) -> Option<u64> {
        self.slot_of(Kind::Unsigned).map(|slot| slot.body)
    }

    /// Returns the value if this is an integer that fits an `i64`.
    #[inline]
    pub fn as_i64(self) -> Option<i64> {
        Number::plain(self.number()?).as_i64()
    }

    /// Returns the nearest `f64` if this is a number within that type's range.
    #[inline]
    pub fn as_f64(self) -> Option<f64> {
        self.as_number()?.as_f64()
    }

    /// Returns the value if this is a number.
    #[inline]
    pub fn as_number(self) -> Option<Number> {
        match self.slot_of(Kind::NumberText) {
            Some(slot) => Some(Number::exact(self.text(slot))),
            None => self.number().map(Number::plain),
        }
    }

    /// Returns the content if this is a string.
    #[inline]
    pub fn as_str(self) -> Option<&'a str> {
        let slot = self.slot();
        matches!(slot.kind(), Kind::String | Kind::Unescaped).then(|| self.text(slot))
    }

    /// Returns the elements if this is an array.
    #[inline]
    pub fn as_array(self) -> Option<Elements<'a>> {
        self.slot_of(Kind::Array).map(|slot| Elements::of(self, slot))
    }

    /// Returns the members if this is an object.
    #[inline]
    pub fn as_object(self) -> Option<Members<'a>> {
        self.slot_of(Kind::Object).map(|slot| Members::of(self, slot))
    }

    tests! {
        /// Returns whether this is null.
        is_null => as_null;
        /// Returns whether this is a bool.
        is_boolean => as_bool;
        /// Returns whether this is an integer that fits a `u64`.
        is_u64 => as_u64;
        /// Returns whether this is an integer that fits an `i64`.
        is_i64 => as_i64;
        /// Returns whether this is a number.
        is_number => as_number;
        /// Returns whether this is a string.
        is_string => as_str;
        /// Returns whether this is an array.
        is_array => as_array;
        /// Returns whether this is an object.
        is_object => as_object;
    }

    /// Returns whether this is a number that only an `f64` holds.
    pub fn is_f64(self) -> bool {
        self.as_number().is_some_and(|number| number.is_f64())
    }

    #[inline]
    pub(super) fn slot(self) -> Slot {
        self.document.slots[self.index]
    }

    #[inline]
    pub(super) fn at(self, index: usize) -> Self {
        Self { index, ..self }
    }

    /// Returns the node after this one and all its descendants.
    #[inline]
    pub(super) fn next(self) -> Self {
        self.at(self.slot().end(self.index))
    }

    /// Returns the content of a string, or the text of a [`Kind::NumberText`].
    #[inline]
    pub(super) fn text(self, slot: Slot) -> &'a str {
        let Document { source, unescaped, .. } = self.document;
        let text: &str = if slot.kind() == Kind::Unescaped { unescaped } else { source };
        &text[slot.body as usize..slot.body as usize + slot.size()]
    }

    #[inline]
    pub(super) fn number(self) -> Option<Num> {
        let slot = self.slot();
        match slot.kind() {
            Kind::Unsigned => Some(Num::Unsigned(slot.body)),
            Kind::Negative => Some(Num::Negative(slot.body as i64)),
            Kind::Float => Some(Num::Float(f64::from_bits(slot.body))),
            _ => None,
        }
    }

    #[inline]
    fn slot_of(self, kind: Kind) -> Option<Slot> {
        Some(self.slot()).filter(|slot| slot.kind() == kind)
    }
}
