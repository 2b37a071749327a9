//! `SeqAccess`, `MapAccess` and `EnumAccess` for a node of the merged tree.

use super::layers::Id;
use super::marks::{Fields, Status, Usage};
use super::reader::{Culprit, NodeReader, Part};
use super::stand_in::StandIn;
use crate::de::Deserializer;
use crate::de::map_key::Key;
use crate::edit::tree::Kind;
use crate::error::{Error, Result};
use crate::lex::string::Text;
use crate::type_names::is_serde_read_buffer;
use core::marker::PhantomData;
use serde::de::{self, DeserializeSeed, Error as _, Visitor};

/// An open array or object. It leaves out hidden children, and adds stand-ins for missing fields.
pub(super) struct Children<'r, 'de> {
    pub(super) container: NodeReader<'r, 'de>,
    /// How many children have been passed.
    passed: usize,
    /// The member whose key has been read, but not yet its value.
    current: Option<Child<'de>>,
    /// A struct's name and fields.
    name: &'static str,
    fields: Option<Fields>,
    /// The length of a tuple, in which a hidden element must keep its place.
    length: Option<usize>,
}

/// A child of the tree, or a missing field.
#[derive(Clone, Copy, Default)]
pub(super) struct Child<'de> {
    pub(super) id: Id,
    pub(super) key: &'de str,
    pub(super) position: usize,
}

impl<'r, 'de> Children<'r, 'de> {
    #[inline]
    pub(super) fn new(container: NodeReader<'r, 'de>) -> Self {
        container.forget_usage();
        Self { container, passed: 0, current: None, name: "", fields: None, length: None }
    }

    pub(super) fn of_struct(self, name: &'static str, fields: Fields) -> Self {
        Self { name, fields: Some(fields), ..self }
    }

    pub(super) fn of_tuple(self, length: usize) -> Self {
        Self { length: Some(length), ..self }
    }

    /// Passes the children to `visit`, and closes the container.
    #[inline]
    pub(super) fn visit<T>(mut self, visit: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        match (visit(&mut self), self.current) {
            (Ok(value), _) => self.close().map(|()| value),
            (Err(error), Some(child)) => Err(self.blame_key(child, error)),
            (Err(error), None) => Err(self.blame_container(error)),
        }
    }

    /// Fails if children are left over. It also fails if any were hidden or made up, so that no check of
    /// the whole container sees that value.
    pub(super) fn close(&mut self) -> Result<()> {
        let (reading, taken) = (self.container.reading, self.passed);
        let count = self.container.children().len();
        let error = match self.length {
            _ if reading.follows_error
                && reading.marks.is_altered(reading.layers, self.container.id) =>
            {
                Error::custom("a part of this value has failed")
            }
            _ if taken >= count => return Ok(()),
            Some(_) if self.container.typing().as_go => return Ok(()),
            Some(_) => Error::too_many(b']', Some((count, taken))),
            None => Error::invalid_length(count, &"fewer elements"),
        };
        Err(self.blame_container(error))
    }

    /// Moves to the next child that is not left out.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn next(&mut self) -> Option<Child<'de>> {
        let (reading, real) = (self.container.reading, self.container.children());
        loop {
            let position = self.passed;
            let (key, id) = match real.get(position) {
                Some(&id) => (reading.layers.key(id), id),
                None => {
                    *reading.marks.missing.get(&self.container.id)?.get(position - real.len())?
                }
            };
            self.passed += 1;
            if self.length.is_some()
                || !matches!(reading.marks.status[id], Status::Hidden | Status::Dropped)
            {
                return Some(Child { id, key, position });
            }
        }
    }

    /// Reads the value of `child`, or its stand-in. A stand-in is refused for the enum named `tag_of`,
    /// because `child` would then be an adjacent tag, which must not be made up.
    #[inline]
    pub(super) fn read<S: DeserializeSeed<'de>>(
        &self,
        (child, part): (Child<'de>, Part),
        (names, tag_of): (&[&'static str], &'static str),
        seed: S,
    ) -> Result<S::Value> {
        let marks = self.container.reading.marks;
        let result = match marks.status[child.id] {
            Status::Shown => {
                let is_buffered = is_serde_read_buffer::<S::Value>();
                marks.usage[child.id].set(if is_buffered { Usage::Buffered } else { Usage::Read });
                let value = seed.deserialize(NodeReader { id: child.id, ..self.container });
                marks.note_secret(child.id);
                value
            }
            Status::StandIn(number) if part != Part::Tag => {
                seed.deserialize(StandIn::new(number, tag_of)).map_err(Error::custom)
            }
            _ => Err(Error::custom("this value has failed")),
        };
        result.map_err(|error| {
            let error = Culprit { id: child.id, part }.blame(error);
            match self.container.node().kind {
                Kind::Array => error.in_element(child.position),
                _ => error.in_member(child.key, names),
            }
        })
    }

    #[cold]
    pub(super) fn blame_key(&self, child: Child<'de>, error: Error) -> Error {
        self.remember(self.fields.unwrap_or_default());
        Culprit { id: child.id, part: Part::Key }.blame(error)
    }

    #[cold]
    fn blame_container(&self, error: Error) -> Error {
        if let Some(fields) = self.fields.filter(|_| Culprit::of(&error).is_none()) {
            self.container.reading.marks.declared.set(Some((self.container.id, fields)));
        }
        Culprit { id: self.container.id, part: Part::Value }.blame(error)
    }

    /// Records field names, for suggestions.
    pub(super) fn remember(&self, fields: Fields) {
        let mut all = self.container.reading.marks.fields.borrow_mut();
        let known = all.entry(self.container.id).or_default();
        if !known.iter().any(|known| core::ptr::eq(*known, fields)) {
            known.push(fields);
        }
    }

    /// Reads the value of the latest key.
    #[inline]
    fn value<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        let child = self.current.take().ok_or_else(|| Error::custom("value is missing"))?;
        let fields = self.fields.unwrap_or_default();
        let value = self.read((child, Part::Value), (fields, self.name), seed)?;
        if let Some(usage) = self.container.reading.marks.usage.get(child.id)
            && usage.get() == Usage::Ignored
            && self.fields.is_some()
            && self.container.typing().field_of(child.key, fields)?.is_none()
        {
            usage.set(Usage::Unknown);
            self.remember(fields);
        }
        Ok(value)
    }
}

impl<'de> de::SeqAccess<'de> for Children<'_, 'de> {
    type Error = Error;

    #[inline]
    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        if let Some(child) = self.next() {
            return self.read((child, Part::Value), (&[], ""), seed).map(Some);
        }
        // Go pads an array that is too short.
        if !self.container.typing().as_go || self.length.is_none_or(|length| self.passed >= length)
        {
            return Ok(None);
        }
        self.passed += 1;
        let options = self.container.reading.options;
        seed.deserialize(&mut Deserializer::from_str("null").with_options(options)).map(Some)
    }
}

impl<'de> de::MapAccess<'de> for Children<'_, 'de> {
    type Error = Error;

    #[inline]
    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        self.current = self.next();
        let (Some(Child { mut key, .. }), typing) = (self.current, self.container.typing()) else {
            return Ok(None);
        };
        if let Some(fields) =
            self.fields.filter(|_| typing.case_insensitive || typing.deny_unknown_fields)
        {
            key = typing.field_of(key, fields)?.unwrap_or(key);
        }
        seed.deserialize(Key::new(Text::Borrowed(key)).with_go_integers(typing.as_go)).map(Some)
    }

    #[inline]
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        if self.fields.is_none() && self.container.typing().refuses_buffer::<S::Value>() {
            self.current = None;
            return Err(Error::buffered_under_denial());
        }
        self.value(seed)
    }
}

/// An enum written as an object with one member.
impl<'de> de::EnumAccess<'de> for &mut Children<'_, 'de> {
    type Error = Error;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self)> {
        let variant = de::MapAccess::next_key_seed(self, seed)?;
        Ok((variant.ok_or_else(Error::not_one_variant)?, self))
    }
}

impl<'de> de::VariantAccess<'de> for &mut Children<'_, 'de> {
    type Error = Error;

    fn unit_variant(self) -> Result<()> {
        self.value(PhantomData)
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value> {
        self.value(seed)
    }

    fn tuple_variant<V: Visitor<'de>>(self, length: usize, visitor: V) -> Result<V::Value> {
        self.value(VariantContent::Tuple(length, visitor))
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        self.value(VariantContent::Struct(fields, visitor))
    }
}

/// The seed of a variant's content: its fields or its length, and its visitor.
enum VariantContent<V> {
    Struct(Fields, V),
    Tuple(usize, V),
}

impl<'de, V: Visitor<'de>> DeserializeSeed<'de> for VariantContent<V> {
    type Value = V::Value;

    fn deserialize<D: de::Deserializer<'de>>(
        self,
        from: D,
    ) -> core::result::Result<V::Value, D::Error> {
        match self {
            Self::Struct(fields, visitor) => from.deserialize_struct("", fields, visitor),
            Self::Tuple(length, visitor) => from.deserialize_tuple(length, visitor),
        }
    }
}
