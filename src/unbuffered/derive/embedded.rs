//! Go's rule for a key that several flattened structs declare: the least deeply embedded one reads
//! it, and none does on a tie.
//!
//! A struct names its keys only while it is being read, and by then an earlier field has taken its
//! members. So the flattened types are first run against a [`KeyProbe`], which has no input and only
//! records their keys.

use super::fields::Fields;
use crate::error::{Code, Error, Result};
use crate::unbuffered::Names;
use crate::unbuffered::protocol::decode::{answer_request, visit_fields};
use crate::unbuffered::protocol::{FLATTENED, FieldSource, Shape};
use alloc::vec::Vec;
use core::sync::atomic::{AtomicUsize, Ordering};
use serde::de::{DeserializeSeed, Deserializer, Visitor};

/// The depth at which a type that flattens itself is given up.
const MAX_DEPTH: usize = 12;

/// The keys that a struct's flattened fields must not read, each with the index of that field.
#[derive(Debug)]
pub struct HiddenKeys(Vec<(usize, &'static str)>);

impl HiddenKeys {
    /// Returns those of the `N`th set of fields of `T`. There are none unless `from` follows Go.
    #[inline]
    pub fn of<'de, T: Fields<'de, N>, const N: usize>(from: &mut impl FieldSource<'de>) -> Self {
        match from.follows_go() {
            true => Self::find(|probe| drop(T::read(probe))),
            false => Self(Vec::new()),
        }
    }

    /// Reads the flattened field with this `index`, without the keys that are hidden from it.
    #[cfg_attr(optimized, inline(always))]
    pub fn flattened<'de, A: FieldSource<'de>, S: DeserializeSeed<'de> + Copy>(
        &self,
        (from, index): (&mut A, usize),
        seed: S,
        is_last: bool,
    ) -> core::result::Result<S::Value, A::Error> {
        if !self.0.is_empty() {
            self.hide(from, index)?;
        }
        let value = from.flattened(seed, is_last);
        if !self.0.is_empty() {
            from.unhide();
        }
        value
    }

    #[cold]
    #[inline(never)]
    fn hide<'de, A: FieldSource<'de>>(
        &self,
        from: &mut A,
        index: usize,
    ) -> core::result::Result<(), A::Error> {
        self.0.iter().filter(|(field, _)| *field == index).try_for_each(|(_, key)| from.hide(key))
    }

    /// Compares the keys of all the structs that `read` flattens, at any depth.
    #[inline(never)]
    fn find(read: fn(KeyProbe<'_>)) -> Self {
        /// The addresses of some `read` functions whose types hide no key, as most do not.
        static HIDES_NONE: [AtomicUsize; 61] = [const { AtomicUsize::new(0) }; 61];
        let cached = &HIDES_NONE[read as usize % HIDES_NONE.len()];
        if cached.load(Ordering::Relaxed) == read as usize {
            return Self(Vec::new());
        }
        let mut found = Found { keys: Vec::new(), pending: alloc::vec![alloc::vec![0]] };
        while let Some(path) = found.pending.pop() {
            read(KeyProbe { found: &mut found, path: &path, depth: 0 });
        }
        let is_hidden = |key: &&Key| {
            let mut rivals = found.keys.iter().filter(|it| it.field != key.field);
            rivals.any(|rival| rival.name == key.name && rival.depth <= key.depth)
                && !found.keys.iter().any(|it| it.is_above(key))
        };
        let hidden =
            Vec::from_iter(found.keys.iter().filter(is_hidden).map(|it| (it.field, it.name)));
        if hidden.is_empty() {
            cached.store(read as usize, Ordering::Relaxed);
        }
        Self(hidden)
    }
}

/// A key of an embedded struct.
struct Key {
    name: &'static str,
    /// The index of the outermost struct's flattened field that leads to it.
    field: usize,
    depth: usize,
}

impl Key {
    /// Returns whether the same flattened field has the name of `other` at a lesser depth.
    fn is_above(&self, other: &Self) -> bool {
        (self.field, self.name) == (other.field, other.name) && self.depth < other.depth
    }
}

/// The results of the probes so far.
struct Found {
    keys: Vec<Key>,
    /// The paths that are still to be probed.
    pending: Vec<Vec<usize>>,
}

/// A deserializer that follows a path of flattened fields, records the keys of the struct at its end,
/// and fails.
pub(super) struct KeyProbe<'a> {
    found: &'a mut Found,
    /// The index of the flattened field to enter at each depth.
    path: &'a [usize],
    /// How many of those have been entered.
    depth: usize,
}

impl KeyProbe<'_> {
    fn record(&mut self, names: Names) {
        let (field, depth) = (self.path[0], self.depth);
        self.found.keys.extend(names.iter().map(|name| Key { name, field, depth }));
    }

    fn answer_fields<'de, V: Visitor<'de>>(mut self, shape: Shape, visitor: V) -> Result<V::Value> {
        if shape.is_tagged() {
            return stop();
        }
        if shape.flattens() && self.depth == self.path.len() && self.depth < MAX_DEPTH {
            self.found.pending.push([self.path, &[0]].concat());
        }
        visit_fields(&mut self, visitor)
    }
}

fn stop<T>() -> Result<T> {
    Err(Error::code(Code::NoFit))
}

impl<'de> FieldSource<'de> for KeyProbe<'_> {
    type Error = Error;

    fn declare(&mut self, names: Names) -> Result<()> {
        if self.depth < self.path.len() {
            return Ok(());
        }
        self.record(names);
        stop()
    }

    fn next_field(&mut self) -> Result<Option<usize>> {
        Ok(Some(FLATTENED - self.path[self.depth]))
    }

    fn read_value<S: DeserializeSeed<'de>>(&mut self, _: S) -> Result<S::Value> {
        stop()
    }

    fn try_remaining<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
        is_last: bool,
    ) -> Result<Option<S::Value>> {
        let (path, depth) = (self.path, self.depth + 1);
        if depth == path.len() && !is_last {
            self.found.pending.push([&path[..self.depth], &[path[self.depth] + 1]].concat());
        }
        seed.deserialize(KeyProbe { found: self.found, path, depth }).and(stop())
    }
}

impl<'de> Deserializer<'de> for KeyProbe<'_> {
    type Error = Error;

    fn deserialize_struct<V: Visitor<'de>>(
        mut self,
        _: &str,
        names: Names,
        _: V,
    ) -> Result<V::Value> {
        self.record(names);
        stop()
    }

    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        length: usize,
        visitor: V,
    ) -> Result<V::Value> {
        answer_request!(name, length, V, |shape| self.answer_fields(shape, visitor), stop());
        stop()
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_some(self)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &str, visitor: V) -> Result<V::Value> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value> {
        stop()
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf unit
        unit_struct seq tuple map enum identifier ignored_any
    }
}
