//! The iterators of a [`Map`]. All go in the order of its members.

use super::{Map, Value};
use alloc::string::String;
use alloc::vec;
use core::iter::FusedIterator;
use core::slice;

impl Map<String, Value> {
    /// The members.
    #[inline]
    pub fn iter(&self) -> Iter<'_> {
        Iter(self.entries.iter())
    }

    /// The members, to change their values.
    #[inline]
    pub fn iter_mut(&mut self) -> IterMut<'_> {
        IterMut(self.entries.iter_mut())
    }

    /// The keys.
    #[inline]
    pub fn keys(&self) -> Keys<'_> {
        Keys(self.entries.iter())
    }

    /// The values.
    #[inline]
    pub fn values(&self) -> Values<'_> {
        Values(self.entries.iter())
    }

    /// The values, to change them.
    #[inline]
    pub fn values_mut(&mut self) -> ValuesMut<'_> {
        ValuesMut(self.entries.iter_mut())
    }

    /// The values, moved out of the map.
    #[inline]
    pub fn into_values(self) -> IntoValues {
        IntoValues(self.entries.into_iter())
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
        IntoIter(self.entries.into_iter())
    }
}

macro_rules! iterators {
    ($(
        $(#[$attribute:meta])*
        $name:ident$(<$a:lifetime>)?($inner:ty) -> $item:ty = $project:expr;
    )*) => {$(
        $(#[$attribute])*
        #[derive(Debug)]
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
    )*};
}

iterators! {
    /// The members of a map. Made by [`Map::iter`].
    #[derive(Clone)]
    Iter<'a>(slice::Iter<'a, (String, Value)>) -> (&'a String, &'a Value) =
        |(key, value)| (key, value);

    /// The members of a map, to change their values. Made by [`Map::iter_mut`].
    IterMut<'a>(slice::IterMut<'a, (String, Value)>) -> (&'a String, &'a mut Value) =
        |(key, value)| (&*key, value);

    /// The members, moved out of a map.
    IntoIter(vec::IntoIter<(String, Value)>) -> (String, Value) = core::convert::identity;

    /// The keys of a map. Made by [`Map::keys`].
    #[derive(Clone)]
    Keys<'a>(slice::Iter<'a, (String, Value)>) -> &'a String = |(key, _)| key;

    /// The values of a map. Made by [`Map::values`].
    #[derive(Clone)]
    Values<'a>(slice::Iter<'a, (String, Value)>) -> &'a Value = |(_, value)| value;

    /// The values of a map, to change them. Made by [`Map::values_mut`].
    ValuesMut<'a>(slice::IterMut<'a, (String, Value)>) -> &'a mut Value = |(_, value)| value;

    /// The values, moved out of a map. Made by [`Map::into_values`].
    IntoValues(vec::IntoIter<(String, Value)>) -> Value = |(_, value)| value;
}
