//! The children of an array or an object in a document.

use super::node::Node;
use super::tape::{STEP, Slot};
use core::fmt;
use core::iter::FusedIterator;

/// An iterator over the elements of an array. Its methods apply to the elements that remain.
#[derive(Clone)]
pub struct Elements<'a> {
    array: Node<'a>,
    next: usize,
    rest: usize,
}

/// An iterator over the members of an object, in order and with any duplicates. Its methods apply
/// to the members that remain.
#[derive(Clone)]
pub struct Members<'a> {
    next: Node<'a>,
    rest: usize,
}

impl<'a> Elements<'a> {
    #[inline]
    pub(super) fn of(array: Node<'a>, slot: Slot) -> Self {
        Self { array, next: array.index + 1, rest: slot.size() }
    }

    /// Returns the element at `position`.
    pub fn get(&self, position: usize) -> Option<Node<'a>> {
        if position >= self.rest {
            return None;
        }
        let (slot, first) = (self.array.slot(), self.array.index + 1);
        let (count, end) = (slot.size(), slot.body as usize);
        let position = count - self.rest + position;
        if end - first == count {
            return Some(self.array.at(first + position));
        }
        let start = match position / STEP {
            0 => first,
            entry => self.array.at(end - (count - 1) / STEP + entry - 1).slot().body as usize,
        };
        Some((0..position % STEP).fold(self.array.at(start), |node, _| node.next()))
    }

    /// Returns whether no elements remain.
    pub fn is_empty(&self) -> bool {
        self.rest == 0
    }

    /// Returns a copy of this iterator.
    pub fn iter(&self) -> Self {
        self.clone()
    }
}

impl<'a> Members<'a> {
    #[inline]
    pub(super) fn of(object: Node<'a>, slot: Slot) -> Self {
        Self { next: object.at(object.index + 1), rest: slot.size() }
    }

    /// Returns the value of the last member with this key.
    pub fn get(&self, key: &str) -> Option<Node<'a>> {
        let (mut name, mut found) = (self.next, None);
        for _ in 0..self.rest {
            let (slot, value) = (name.slot(), name.at(name.index + 1));
            if slot.size() == key.len() && name.text(slot) == key {
                found = Some(value);
            }
            name = value.next();
        }
        found
    }

    /// Returns whether a member has this key.
    pub fn contains_key(&self, key: &str) -> bool {
        self.get(key).is_some()
    }

    /// Iterates over the keys.
    pub fn keys(&self) -> impl ExactSizeIterator<Item = &'a str> + use<'a> {
        self.iter().map(|(key, _)| key)
    }

    /// Iterates over the values.
    pub fn values(&self) -> impl ExactSizeIterator<Item = Node<'a>> + use<'a> {
        self.iter().map(|(_, value)| value)
    }

    /// Returns whether no members remain.
    pub fn is_empty(&self) -> bool {
        self.rest == 0
    }

    /// Returns a copy of this iterator.
    pub fn iter(&self) -> Self {
        self.clone()
    }
}

impl<'a> Iterator for Elements<'a> {
    type Item = Node<'a>;

    #[inline]
    fn next(&mut self) -> Option<Node<'a>> {
        self.rest = self.rest.checked_sub(1)?;
        let element = self.array.at(self.next);
        self.next = element.next().index;
        Some(element)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.rest, Some(self.rest))
    }
}

impl<'a> Iterator for Members<'a> {
    type Item = (&'a str, Node<'a>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.rest = self.rest.checked_sub(1)?;
        let (key, value) = (self.next, self.next.at(self.next.index + 1));
        self.next = value.next();
        Some((key.text(key.slot()), value))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.rest, Some(self.rest))
    }
}

impl ExactSizeIterator for Elements<'_> {}
impl ExactSizeIterator for Members<'_> {}
impl FusedIterator for Elements<'_> {}
impl FusedIterator for Members<'_> {}

impl fmt::Debug for Elements<'_> {
    #[cfg_attr(unoptimized, inline)]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}

impl fmt::Debug for Members<'_> {
    #[cfg_attr(unoptimized, inline)]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.iter()).finish()
    }
}
