//! The iterators of a [`Map`]. All go in the order of its members.

use super::{Map, Member, Value};
use crate::value::map_store::{IntoMembers, Members, MembersMut};
use alloc::string::String;
use alloc::vec;
use core::fmt::{self, Debug};
use core::iter::FusedIterator;
use core::slice;

impl Map<String, Value> {
    /// Iterates over the members.
    #[inline]
    pub fn iter(&self) -> Iter<'_> {
        Iter(self.store.members())
    }

    /// Iterates over the members, with mutable values.
    #[inline]
    pub fn iter_mut(&mut self) -> IterMut<'_> {
        IterMut(self.store.members_mut())
    }

    /// Iterates over the keys.
    #[inline]
    pub fn keys(&self) -> Keys<'_> {
        Keys(self.store.members())
    }

    /// Iterates over the values.
    #[inline]
    pub fn values(&self) -> Values<'_> {
        Values(self.store.members())
    }

    /// Iterates over mutable values.
    #[inline]
    pub fn values_mut(&mut self) -> ValuesMut<'_> {
        ValuesMut(self.store.members_mut())
    }

    /// Consumes the map, and iterates over its values.
    #[inline]
    pub fn into_values(self) -> IntoValues {
        IntoValues(self.store.into_members())
    }
}

impl<'a> IntoIterator for &'a Map<String, Value> {
    type Item = (&'a String, &'a Value);
    type IntoIter = Iter<'a>;

    #[inline]
    fn into_iter(self) -> Iter<'a> {
        self.iter()
    }
}

impl<'a> IntoIterator for &'a mut Map<String, Value> {
    type Item = (&'a String, &'a mut Value);
    type IntoIter = IterMut<'a>;

    #[inline]
    fn into_iter(self) -> IterMut<'a> {
        self.iter_mut()
    }
}

impl IntoIterator for Map<String, Value> {
    type Item = (String, Value);
    type IntoIter = IntoIter;

    #[inline]
    fn into_iter(self) -> IntoIter {
        IntoIter(self.store.into_members())
    }
}

/// Declares iterators that wrap one of the store's, and project each member to an item.
macro_rules! iterators {
    ($(
        $(#[$attribute:meta])*
        $name:ident$(<$a:lifetime>)?($inner:ty) -> $item:ty = $project:expr, shown by $show:ident;
    )*) => {$(
        $(#[$attribute])*
        pub struct $name$(<$a>)?($inner);

        impl$(<$a>)? Iterator for $name$(<$a>)? {
            type Item = $item;

            #[inline]
            fn next(&mut self) -> Option<$item> {
                self.0.next().map($project)
            }

            #[inline]
            fn nth(&mut self, n: usize) -> Option<$item> {
                self.0.nth(n).map($project)
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                self.0.size_hint()
            }
        }

        impl$(<$a>)? DoubleEndedIterator for $name$(<$a>)? {
            #[inline]
            fn next_back(&mut self) -> Option<$item> {
                self.0.next_back().map($project)
            }
        }

        impl$(<$a>)? ExactSizeIterator for $name$(<$a>)? {}
        impl$(<$a>)? FusedIterator for $name$(<$a>)? {}

        impl$(<$a>)? Debug for $name$(<$a>)? {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($name)).field("iter", &Shown(&self.0, $show)).finish()
            }
        }
    )*};
}

iterators! {
    /// The members of a map. Made by [`Map::iter`].
    #[derive(Clone)]
    Iter<'a>(Members<'a>) -> (&'a String, &'a Value) =
        |(key, value)| (key, value), shown by member;

    /// The members of a map, with mutable values. Made by [`Map::iter_mut`].
    IterMut<'a>(MembersMut<'a>) -> (&'a String, &'a mut Value) =
        |(key, value)| (key as &String, value), shown by member;

    /// The members, moved out of a map.
    IntoIter(IntoMembers) -> (String, Value) = core::convert::identity, shown by member;

    /// The keys of a map. Made by [`Map::keys`].
    #[derive(Clone)]
    Keys<'a>(Members<'a>) -> &'a String = |(key, _)| key, shown by key;

    /// The values of a map. Made by [`Map::values`].
    #[derive(Clone)]
    Values<'a>(Members<'a>) -> &'a Value = |(_, value)| value, shown by value;

    /// The mutable values of a map. Made by [`Map::values_mut`].
    ValuesMut<'a>(MembersMut<'a>) -> &'a mut Value = |(_, value)| value, shown by value;

    /// The values, moved out of a map. Made by [`Map::into_values`].
    IntoValues(IntoMembers) -> Value = |(_, value)| value, shown by value;
}

/// An iterator of a store that can format its remaining members without consuming them.
pub(crate) trait Unvisited {
    fn show(&self, f: &mut fmt::Formatter<'_>, part: Part) -> fmt::Result;
}

/// Adds the part of a member that an iterator yields to a `Debug` list.
pub(crate) type Part = fn(&mut fmt::DebugList<'_, '_>, &str, &Value);

fn member(list: &mut fmt::DebugList<'_, '_>, key: &str, value: &Value) {
    list.entry(&(key, value));
}

fn key(list: &mut fmt::DebugList<'_, '_>, key: &str, _: &Value) {
    list.entry(&key);
}

fn value(list: &mut fmt::DebugList<'_, '_>, _: &str, value: &Value) {
    list.entry(value);
}

macro_rules! listed {
    ($($type:ty),*) => {$(
        impl Unvisited for $type {
            fn show(&self, f: &mut fmt::Formatter<'_>, part: Part) -> fmt::Result {
                let mut list = f.debug_list();
                self.as_slice().iter().for_each(|(key, value)| part(&mut list, key, value));
                list.finish()
            }
        }
    )*};
}

listed!(slice::Iter<'_, Member>, slice::IterMut<'_, Member>, vec::IntoIter<Member>);

/// Formats one part of each remaining member.
struct Shown<'a>(&'a dyn Unvisited, Part);

impl Debug for Shown<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.show(f, self.1)
    }
}
