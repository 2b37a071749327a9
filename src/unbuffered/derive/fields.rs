//! Reading the fields of a struct or of a variant.

use crate::unbuffered::Names;
use crate::unbuffered::protocol::encode::{ReadFields, request_fields};
use crate::unbuffered::protocol::{FieldSource, Shape};
use core::fmt;
use core::marker::PhantomData;
use serde::de::{Deserialize, DeserializeSeed, Deserializer, Error, Visitor};

/// Derived for each struct, and each variant with fields. `N` tells the variants of an enum apart.
pub trait Fields<'de, const N: usize> {
    /// The struct or enum.
    type Value;
    /// What an error says was expected.
    const EXPECTING: &'static str;
    /// The name of each field that is not flattened, and then all their aliases.
    const NAMES: Names;
    /// How the fields can be read.
    const SHAPE: Shape;

    /// Reads the fields from `from`, whose names are already declared.
    fn read<A: FieldSource<'de>>(from: A) -> Result<Self::Value, A::Error>;
}

/// Derived for the `N`th field of an item that has a `deserialize_with`.
pub trait With<'de, const N: usize> {
    /// The field's type.
    type Value;

    /// Calls the field's `deserialize_with`.
    fn read<D: Deserializer<'de>>(from: D) -> Result<Self::Value, D::Error>;
}

/// Reads the `N`th set of fields of `T`.
#[inline]
pub fn fields<'de, T: Fields<'de, N>, const N: usize, D: Deserializer<'de>>(
    from: D,
) -> Result<T::Value, D::Error> {
    request_fields::<Declared<T, N>, D>(from, const { T::SHAPE.named(T::NAMES) })
}

/// Declares the names of the `N`th set of fields of `T`, and then reads them.
struct Declared<T, const N: usize>(PhantomData<T>);

impl<'de, T: Fields<'de, N>, const N: usize> ReadFields<'de> for Declared<T, N> {
    type Value = T::Value;
    const EXPECTING: &'static str = T::EXPECTING;

    #[inline]
    fn read<A: FieldSource<'de>>(mut from: A) -> Result<T::Value, A::Error> {
        from.declare(T::NAMES)?;
        T::read(from)
    }
}

/// Returns the seed for the `N`th `deserialize_with` of `T`.
#[inline]
pub fn with<'de, T: With<'de, N>, const N: usize>() -> Seed<T, N> {
    Seed(PhantomData)
}

/// The result of [`with`].
#[derive(Debug)]
pub struct Seed<T, const N: usize>(PhantomData<T>);

impl<T, const N: usize> Clone for Seed<T, N> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T, const N: usize> Copy for Seed<T, N> {}

impl<'de, T: With<'de, N>, const N: usize> DeserializeSeed<'de> for Seed<T, N> {
    type Value = T::Value;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, from: D) -> Result<T::Value, D::Error> {
        T::read(from)
    }
}

/// Reads the content of an internally tagged unit variant, which ignores all members.
pub fn no_fields<'de, D: Deserializer<'de>>(from: D) -> Result<(), D::Error> {
    /// The fields of a unit variant.
    struct NoFields;

    impl<'de> Fields<'de, 0> for NoFields {
        type Value = ();
        const EXPECTING: &'static str = "a unit variant";
        const NAMES: Names = &[];
        const SHAPE: Shape = Shape::of(0).object().array(0);

        fn read<A: FieldSource<'de>>(mut from: A) -> Result<(), A::Error> {
            from.next_field().map(drop)
        }
    }

    fields::<NoFields, 0, D>(from)
}

/// Reads the content of any other unit variant.
pub fn null<'de, D: Deserializer<'de>>(from: D, expecting: &'static str) -> Result<(), D::Error> {
    from.deserialize_unit(Nothing(expecting))
}

/// The visitor of a unit variant's `null`. It holds what an error says was expected.
struct Nothing(&'static str);

impl Visitor<'_> for Nothing {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }

    #[inline]
    fn visit_unit<E>(self) -> Result<(), E> {
        Ok(())
    }
}

/// Returns the value of the field `name` when the input lacks it: `None`, or else an error.
#[inline]
pub fn missing<'de, T: Deserialize<'de>, E: Error>(name: &'static str) -> Result<T, E> {
    /// The deserializer of a missing field, which only an `Option` accepts.
    struct Absent<E>(&'static str, PhantomData<E>);

    impl<'de, E: Error> Deserializer<'de> for Absent<E> {
        type Error = E;

        fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, E> {
            visitor.visit_none()
        }

        fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, E> {
            required(self.0)
        }

        serde::forward_to_deserialize_any! {
            unit unit_struct newtype_struct seq tuple tuple_struct map struct enum identifier
            ignored_any bool char str string bytes byte_buf
            f32 f64 i8 i16 i32 i64 i128 u8 u16 u32 u64 u128
        }
    }

    T::deserialize(Absent(name, PhantomData))
}

/// Like [`missing`], for a field that has a `deserialize_with`. It always fails, as in serde.
#[inline]
pub fn required<T, E: Error>(name: &'static str) -> Result<T, E> {
    Err(E::missing_field(name))
}
