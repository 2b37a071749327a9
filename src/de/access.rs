//! serde's `SeqAccess` and `MapAccess`: reading the children of arrays and objects, and adding each
//! to the path of its error.

use super::deserializer::Deserializer;
use super::keys::Keys;
use crate::error::{Error, Result};
use crate::input::Read;
use crate::lex::recovery::Pending;
use serde::de::{self, DeserializeSeed};

/// The child index of a container that stands for a `null`. At or above this index, no children are
/// left in the text. A syntax error sets it too, so that a visitor that ignores errors comes to an
/// end.
pub(crate) const NULL: usize = 1 << (usize::BITS - 1);

/// The size hint for serde's buffer of a tagged object, enough for most.
const USUAL_MEMBERS: usize = 12;

/// The length of a tuple, or `()` for a sequence. As a type parameter, it costs a sequence nothing.
pub(super) trait Length: Copy {
    fn fixed(self) -> Option<usize>;
}

impl Length for () {
    #[inline]
    fn fixed(self) -> Option<usize> {
        None
    }
}

impl Length for usize {
    #[inline]
    fn fixed(self) -> Option<usize> {
        Some(self)
    }
}

/// The elements of an open array. `index` counts those that have been read.
pub(super) struct Elements<'a, R, L> {
    pub(super) de: &'a mut Deserializer<R>,
    pub(super) index: usize,
    pub(super) length: L,
}

impl<'de, R: Read<'de>> Deserializer<R> {
    /// Like `has_element`, for a tuple of `length`, which implicit nulls may fill. A tuple's
    /// visitor has a call for each element, so this is not inlined.
    #[inline(never)]
    fn has_element_of(&mut self, length: usize, index: usize) -> Result<bool> {
        if self.has_element(index)? {
            return Ok(true);
        }
        let fills = index & !NULL < length && (self.typing.as_go || self.nulls > 0);
        if fills {
            // The error of the previous element may have been ignored.
            self.cursor.finish_value()?;
            self.cursor.stop_before(Pending::ImplicitNull);
        }
        Ok(fills)
    }
}

impl<'de, R: Read<'de>, L: Length> de::SeqAccess<'de> for Elements<'_, R, L> {
    type Error = Error;

    #[cfg_attr(optimized, inline(always))]
    fn next_element<T: de::Deserialize<'de>>(&mut self) -> Result<Option<T>> {
        self.next_element_seed(core::marker::PhantomData)
    }

    #[cfg_attr(optimized, inline(always))]
    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        let index = self.index;
        let has_next = match self.length.fixed() {
            None => self.de.has_element(index),
            Some(_) if index < NULL && self.de.cursor.try_element_fast(index == 0) => Ok(true),
            Some(length) => self.de.has_element_of(length, index),
        };
        if !has_next.inspect_err(|_| self.index = usize::MAX)? {
            return Ok(None);
        }
        self.index += 1;
        match seed.deserialize(&mut *self.de) {
            Ok(value) => Ok(Some(value)),
            Err(error) => Err(self.de.cursor.in_element(error, index & !NULL)),
        }
    }
}

/// The members of an open object.
pub(super) struct Members<'a, R> {
    pub(super) de: &'a mut Deserializer<R>,
    pub(super) keys: Keys,
    /// Whether they go into serde's buffer, which is short-lived and expensive to grow.
    pub(super) is_buffered: bool,
}

impl<'a, R> Members<'a, R> {
    #[inline]
    pub(super) fn new(
        de: &'a mut Deserializer<R>,
        index: usize,
        fields: Option<&'static [&'static str]>,
    ) -> Self {
        Self { de, keys: Keys::new(index, fields), is_buffered: false }
    }
}

impl<'de, R: Read<'de>> Members<'_, R> {
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn colon(&mut self) -> Result<()> {
        self.de.cursor.source.keep_key(self.de.cursor.depth(), self.keys.offset);
        if self.de.needs_colon { self.de.late_colon() } else { Ok(()) }
    }
}

impl<'de, R: Read<'de>> de::MapAccess<'de> for Members<'_, R> {
    type Error = Error;

    #[inline]
    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        let Self { de, keys, .. } = self;
        if de.cursor.byte() == b'}' {
            return Ok(None);
        }
        de.next_key(keys, seed)
    }

    #[inline]
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        self.colon()?;
        if self.keys.fields.is_none() && self.de.typing.refuses_buffer::<S::Value>() {
            self.de.cursor.stop_before(Pending::Value);
            return Err(Error::buffered_under_denial());
        }
        seed.deserialize(&mut *self.de).map_err(|error| self.de.in_member(error, &self.keys))
    }

    #[inline]
    fn size_hint(&self) -> Option<usize> {
        self.is_buffered.then_some(USUAL_MEMBERS)
    }
}
