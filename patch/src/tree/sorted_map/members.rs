//! Iterating over the members of a sorted [`Map`](crate::Map), in its list or in its tree.

use super::{Member, Store, Value};
use crate::value::map::iter::{Part, Unvisited};
use alloc::collections::btree_map;
use alloc::string::String;
use alloc::vec;
use core::fmt::{self, Debug};
use core::slice;

macro_rules! members {
    ($(
        $(#[$attribute:meta])*
        $name:ident$(<$a:lifetime>)?($list:ty, $tree:ty) -> $item:ty = $project:expr;
    )*) => {$(
        $(#[$attribute])*
        pub(crate) enum $name$(<$a>)? {
            Listed($list),
            InTree($tree),
        }

        impl$(<$a>)? Iterator for $name$(<$a>)? {
            type Item = $item;

            #[inline]
            fn next(&mut self) -> Option<$item> {
                match self {
                    Self::Listed(list) => list.next().map($project),
                    Self::InTree(tree) => tree.next(),
                }
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                match self {
                    Self::Listed(list) => list.size_hint(),
                    Self::InTree(tree) => tree.size_hint(),
                }
            }
        }

        impl$(<$a>)? DoubleEndedIterator for $name$(<$a>)? {
            #[inline]
            fn next_back(&mut self) -> Option<$item> {
                match self {
                    Self::Listed(list) => list.next_back().map($project),
                    Self::InTree(tree) => tree.next_back(),
                }
            }
        }

        impl$(<$a>)? Unvisited for $name$(<$a>)? {
            fn show(&self, f: &mut fmt::Formatter<'_>, part: Part) -> fmt::Result {
                match self {
                    Self::Listed(list) => list.show(f, part),
                    Self::InTree(tree) => tree.show(f, part),
                }
            }
        }
    )*};
}

members! {
    #[derive(Clone)]
    Members<'a>(slice::Iter<'a, Member>, btree_map::Iter<'a, String, Value>)
        -> (&'a String, &'a Value) = |(key, value)| (key, value);

    MembersMut<'a>(slice::IterMut<'a, Member>, btree_map::IterMut<'a, String, Value>)
        -> (&'a String, &'a mut Value) = |(key, value)| (&*key, value);

    IntoMembers(vec::IntoIter<Member>, btree_map::IntoIter<String, Value>)
        -> Member = core::convert::identity;
}

impl Store {
    #[inline]
    pub(crate) fn members(&self) -> Members<'_> {
        match &self.large {
            Some(tree) => Members::InTree(tree.iter()),
            None => Members::Listed(self.entries.iter()),
        }
    }

    #[inline]
    pub(crate) fn members_mut(&mut self) -> MembersMut<'_> {
        match &mut self.large {
            Some(tree) => MembersMut::InTree(tree.iter_mut()),
            None => MembersMut::Listed(self.entries.iter_mut()),
        }
    }

    #[inline]
    pub(crate) fn into_members(self) -> IntoMembers {
        match self.large {
            Some(tree) => IntoMembers::InTree(tree.into_iter()),
            None => IntoMembers::Listed(self.entries.into_iter()),
        }
    }
}

impl Unvisited for btree_map::Iter<'_, String, Value> {
    fn show(&self, f: &mut fmt::Formatter<'_>, part: Part) -> fmt::Result {
        let mut list = f.debug_list();
        self.clone().for_each(|(key, value)| part(&mut list, key, value));
        list.finish()
    }
}

// These two iterators cannot be inspected, so their own `Debug` shows whole members.

impl Unvisited for btree_map::IterMut<'_, String, Value> {
    fn show(&self, f: &mut fmt::Formatter<'_>, _: Part) -> fmt::Result {
        self.fmt(f)
    }
}

impl Unvisited for btree_map::IntoIter<String, Value> {
    fn show(&self, f: &mut fmt::Formatter<'_>, _: Part) -> fmt::Result {
        self.fmt(f)
    }
}
