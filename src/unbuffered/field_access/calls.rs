//! The calls by which a type steers an [`Opened`].
//!
//! The type has only serde's traits to speak through, so these stand for its steps:
//!
//! | Call | Does |
//! |---|---|
//! | `next_key_seed` | Moves to the next of the type's own fields, and gives its number |
//! | `next_value_seed` | Reads that field, or the tag |
//! | `next_entry_seed` | Lets its key make one of the calls below. `None` asks for the same again |
//! | `deserialize_struct` | Declares the type's names |
//! | `deserialize_tuple_struct` | Moves to the field with this name and number if that is plainly next, and says whether it is |
//! | `deserialize_unit_struct` | Moves to the tag with this name, and gives its [form](crate::unbuffered::request::tag_form) |
//! | `deserialize_tuple` | Gives the [`Rest`] to `visit_some`. The length is 1 if no other is to follow |

use super::Opened;
use crate::error::{Error, Result};
use crate::unbuffered::fast_path::{Current, SHUT};
use crate::unbuffered::object::key_bits;
use crate::unbuffered::remaining::{Rest, Role};
use crate::unbuffered::{Children, Names};
use serde::de::{self, DeserializeSeed, IntoDeserializer, Visitor};

// For the reference itself, as serde's forwarding to what it points to would not be inlined.
impl<'de, C: Children<'de>> de::MapAccess<'de> for &mut Opened<'_, C, C::Child> {
    type Error = Error;

    #[inline]
    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        let number = if self.object.is_at_brace(self.gate) { None } else { self.next_field()? };
        number.map(|number| seed.deserialize(number.into_deserializer())).transpose()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        let current = core::mem::replace(&mut self.current, Current::None);
        if let Current::Noted(_) = current {
            self.turn_to(current)?;
        }
        self.object.read((current, self.outer.rereads), &self.names, seed)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_entry_seed<K, V>(
        &mut self,
        order: K,
        nothing: V,
    ) -> Result<Option<(K::Value, V::Value)>>
    where
        K: DeserializeSeed<'de>,
        V: DeserializeSeed<'de>,
    {
        match order.deserialize(&mut **self) {
            Ok(answer) => Ok(Some((answer, nothing.deserialize(().into_deserializer())?))),
            Err(_) if self.none_at.is_some() => Ok(None),
            Err(error) => Err(error),
        }
    }
}

impl<'de, C: Children<'de>> de::Deserializer<'de> for &mut Opened<'_, C, C::Child> {
    type Error = Error;

    #[inline]
    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &str,
        names: Names,
        visitor: V,
    ) -> Result<V::Value> {
        (self.names, self.name_bits) = (names, key_bits(names));
        if self.shape.has_odd_names() {
            self.barred |= self.name_bits;
        }
        // An adjacent tag may have been found past its content.
        self.progress.slot = if self.object.is_array { self.progress.slot } else { 0 };
        self.open_gate();
        visitor.visit_unit()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        name: &str,
        number: usize,
        visitor: V,
    ) -> Result<V::Value> {
        visitor.visit_bool(self.takes_name(number, name))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn deserialize_unit_struct<V: Visitor<'de>>(self, name: &str, visitor: V) -> Result<V::Value> {
        visitor.visit_u8(self.find_tag(name)?)
    }

    #[inline]
    fn deserialize_tuple<V: Visitor<'de>>(self, is_last: usize, visitor: V) -> Result<V::Value> {
        let scope = self
            .scope(is_last == 0 || self.shape.flattens() && (self.outer.audits || self.denies()));
        if !self.shape.flattens() {
            if self.gate == SHUT {
                self.make_way_for_content(&scope);
            }
            return visitor.visit_some(Rest::new(self.object, &scope, Role::Content));
        }
        let none_at = self.none_at.take();
        (self.has_finished, self.object.failed_option) = (is_last != 0, None);
        let role = Role::Flattened { options: 0, none_at };
        let result = visitor.visit_some(Rest::new(self.object, &scope, role));
        if result.is_err() {
            let failed_option = self.object.failed_option.take();
            self.none_at = failed_option.filter(|_| none_at.is_none() && !self.object.is_broken());
        }
        self.open_gate();
        result
    }

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_unit()
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf option unit
        newtype_struct seq map enum identifier ignored_any
    }
}
