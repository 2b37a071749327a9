//! The serializer that applies [`Rules`] to the members of a struct or a map.

use super::{Failing, Filter, Placed, Role, Rules, VariantTag, Verdict};
use crate::error::Error;
use crate::field::recording::Recorder;
use crate::markers;
use crate::ser::leaf;
use core::fmt::Display;
use serde::ser::{Serialize, SerializeMap, SerializeStruct, Serializer};

/// Forwards every call to `S`, and applies its rules to a struct or a map.
#[derive(Debug)]
pub struct Adapter<S> {
    pub(super) rules: Rules,
    pub(super) to: S,
}

macro_rules! forward {
    ($($method:ident[$($generics:tt)*]($($argument:ident: $type:ty),*) -> $result:ident;)*) => {$(
        #[inline]
        fn $method<$($generics)*>(self, $($argument: $type),*) -> Result<S::$result, S::Error> {
            self.to.$method($($argument),*)
        }
    )*};
}

impl<S: Serializer> Serializer for Adapter<S> {
    type Ok = S::Ok;
    type Error = S::Error;
    type SerializeSeq = S::SerializeSeq;
    type SerializeTuple = S::SerializeTuple;
    type SerializeTupleStruct = S::SerializeTupleStruct;
    type SerializeTupleVariant = S::SerializeTupleVariant;
    type SerializeMap = FilteredMap<S::SerializeMap>;
    type SerializeStruct = FilteredStruct<S::SerializeStruct>;
    type SerializeStructVariant = S::SerializeStructVariant;

    forward! {
        serialize_bool[](value: bool) -> Ok; serialize_char[](value: char) -> Ok;
        serialize_i8[](value: i8) -> Ok; serialize_u8[](value: u8) -> Ok;
        serialize_i16[](value: i16) -> Ok; serialize_u16[](value: u16) -> Ok;
        serialize_i32[](value: i32) -> Ok; serialize_u32[](value: u32) -> Ok;
        serialize_i64[](value: i64) -> Ok; serialize_u64[](value: u64) -> Ok;
        serialize_i128[](value: i128) -> Ok; serialize_u128[](value: u128) -> Ok;
        serialize_f32[](value: f32) -> Ok; serialize_f64[](value: f64) -> Ok;
        serialize_str[](value: &str) -> Ok; serialize_bytes[](value: &[u8]) -> Ok;
        serialize_none[]() -> Ok; serialize_unit[]() -> Ok;
        serialize_unit_struct[](name: &'static str) -> Ok;
        serialize_unit_variant[](name: &'static str, index: u32, variant: &'static str) -> Ok;
        serialize_newtype_variant[T: Serialize + ?Sized]
            (name: &'static str, index: u32, variant: &'static str, value: &T) -> Ok;
        serialize_seq[](length: Option<usize>) -> SerializeSeq;
        serialize_tuple[](length: usize) -> SerializeTuple;
        serialize_tuple_struct[](name: &'static str, length: usize) -> SerializeTupleStruct;
        serialize_tuple_variant[]
            (name: &'static str, index: u32, variant: &'static str, length: usize) -> SerializeTupleVariant;
        serialize_struct_variant[]
            (name: &'static str, index: u32, variant: &'static str, length: usize) -> SerializeStructVariant;
        collect_str[T: Display + ?Sized](value: &T) -> Ok;
        collect_seq[I: IntoIterator<Item: Serialize>](items: I) -> Ok;
    }

    /// `flatten` looks through an `Option` and a newtype, and so must its rules.
    #[inline]
    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<S::Ok, S::Error> {
        match self.rules.role {
            Role::Flattened => value.serialize(self),
            _ => self.to.serialize_some(value),
        }
    }

    #[inline]
    fn serialize_newtype_struct<T>(self, name: &'static str, value: &T) -> Result<S::Ok, S::Error>
    where
        T: Serialize + ?Sized,
    {
        match self.rules.role {
            Role::Flattened => value.serialize(self),
            _ => self.to.serialize_newtype_struct(name, value),
        }
    }

    #[inline]
    fn serialize_map(self, length: Option<usize>) -> Result<Self::SerializeMap, S::Error> {
        let filter = Filter::new(self.rules, &self.to);
        Ok(FilteredMap { map: self.to.serialize_map(length)?, filter, verdict: Verdict::Keep })
    }

    #[inline]
    fn serialize_struct(
        self,
        name: &'static str,
        length: usize,
    ) -> Result<Self::SerializeStruct, S::Error> {
        let filter = Filter::new(self.rules, &self.to);
        Ok(FilteredStruct { fields: self.to.serialize_struct(name, length)?, filter })
    }

    #[inline]
    fn is_human_readable(&self) -> bool {
        self.to.is_human_readable()
    }
}

/// A struct that is being written through an [`Adapter`].
#[derive(Debug)]
pub struct FilteredStruct<S> {
    fields: S,
    filter: Filter,
}

impl<S: SerializeStruct> SerializeStruct for FilteredStruct<S> {
    type Ok = S::Ok;
    type Error = S::Error;

    #[cfg_attr(optimized, inline(always))]
    fn serialize_field<T>(&mut self, key: &'static str, value: &T) -> Result<(), S::Error>
    where
        T: Serialize + ?Sized,
    {
        // The fields of a flattened struct become entries of a map.
        let marker = (self.filter.rules.role == Role::Flattened).then_some(markers::FIELD);
        match self.filter.judge(Some(key)) {
            Verdict::Keep => self.fields.serialize_field(key, &Placed(marker, value)),
            Verdict::Replace(literal) => self.fields.serialize_field(key, &literal),
            Verdict::Hide => Ok(()),
            Verdict::Check(tag) => tag
                .check_copy(value)
                .or_else(|error| self.fields.serialize_field(key, &Failing(error))),
        }
    }

    #[inline]
    fn skip_field(&mut self, key: &'static str) -> Result<(), S::Error> {
        self.fields.skip_field(key)
    }

    #[inline]
    fn end(self) -> Result<S::Ok, S::Error> {
        self.fields.end()
    }
}

/// A map that is being written through an [`Adapter`].
#[derive(Debug)]
pub struct FilteredMap<M> {
    map: M,
    filter: Filter,
    /// The verdict on the key that `serialize_key` was given last.
    verdict: Verdict,
}

impl<M: SerializeMap> FilteredMap<M> {
    /// Returns whether a key of type `K` must be recorded, since it can be serialized only once.
    #[inline]
    fn must_record<K: ?Sized>(&self) -> bool {
        !leaf::is_repeatable::<K>() && self.filter.minds_keys()
    }

    #[cfg_attr(optimized, inline(always))]
    fn judge<K: Serialize + ?Sized>(&mut self, key: &K) -> Verdict {
        let mut verdict = None;
        if self.filter.minds_keys() {
            drop(leaf::with_key(key, |key| verdict = Some(self.filter.judge(Some(key)))));
        }
        verdict.unwrap_or_else(|| self.filter.judge(None))
    }

    #[cfg_attr(optimized, inline(always))]
    fn entry<K, V>(&mut self, key: &K, value: &V) -> Result<(), M::Error>
    where
        K: Serialize + ?Sized,
        V: Serialize + ?Sized,
    {
        let marker = self.filter.rules.entry_marker();
        match self.judge(key) {
            Verdict::Keep => self.map.serialize_entry(key, &Placed(marker, value)),
            Verdict::Replace(literal) => self.map.serialize_entry(key, &Placed(marker, &literal)),
            Verdict::Hide => Ok(()),
            Verdict::Check(tag) => self.check_copy(tag, value),
        }
    }

    fn check_copy<V: Serialize + ?Sized>(
        &mut self,
        tag: VariantTag,
        copy: &V,
    ) -> Result<(), M::Error> {
        tag.check_copy(copy).or_else(|error| self.map.serialize_entry(tag.key, &Failing(error)))
    }

    fn key<K: Serialize + ?Sized>(&mut self, key: &K) -> Result<(), M::Error> {
        self.verdict = self.judge(key);
        match self.verdict {
            Verdict::Keep | Verdict::Replace(_) => self.map.serialize_key(key),
            Verdict::Hide | Verdict::Check(_) => Ok(()),
        }
    }
}

impl<M: SerializeMap> SerializeMap for FilteredMap<M> {
    type Ok = M::Ok;
    type Error = M::Error;

    #[cfg_attr(optimized, inline(always))]
    fn serialize_entry<K, V>(&mut self, key: &K, value: &V) -> Result<(), M::Error>
    where
        K: Serialize + ?Sized,
        V: Serialize + ?Sized,
    {
        match self.must_record::<K>() {
            true => self.entry(&Recorder::PLAIN.record(key).map_err(Error::into_ser)?, value),
            false => self.entry(key, value),
        }
    }

    fn serialize_key<K: Serialize + ?Sized>(&mut self, key: &K) -> Result<(), M::Error> {
        match self.must_record::<K>() {
            true => self.key(&Recorder::PLAIN.record(key).map_err(Error::into_ser)?),
            false => self.key(key),
        }
    }

    fn serialize_value<V: Serialize + ?Sized>(&mut self, value: &V) -> Result<(), M::Error> {
        let marker = self.filter.rules.entry_marker();
        match self.verdict {
            Verdict::Keep => self.map.serialize_value(&Placed(marker, value)),
            Verdict::Replace(literal) => self.map.serialize_value(&literal),
            Verdict::Hide => Ok(()),
            Verdict::Check(tag) => self.check_copy(tag, value),
        }
    }

    #[inline]
    fn end(self) -> Result<M::Ok, M::Error> {
        self.map.end()
    }
}
