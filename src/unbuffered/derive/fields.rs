//! Reading the fields of a struct or of a variant.

use crate::unbuffered::Names;
use crate::unbuffered::request::{AsksOpened, DIRECT, Shape};
use core::fmt;
use core::marker::PhantomData;
use serde::de::{Deserialize, DeserializeSeed, Deserializer, Error, MapAccess, Visitor};

/// The `N`th set of fields of an item.
pub trait Fields<'de, const N: usize> {
    /// The item.
    type Value;
    /// What an error says was expected.
    const EXPECTING: &'static str;
    /// The name of each field that is not flattened, and then all their aliases.
    const NAMES: Names;
    /// What it can be read from.
    const SHAPE: Shape;

    /// Takes the fields from `from`.
    fn read<A: MapAccess<'de>>(from: Reading<A>) -> Result<Self::Value, A::Error>;
}

/// The `N`th `deserialize_with` of an item.
pub trait With<'de, const N: usize> {
    /// The field's type.
    type Value;

    /// Calls that function.
    fn read<D: Deserializer<'de>>(from: D) -> Result<Self::Value, D::Error>;
}

/// Reads the `N`th set of fields of `T`.
#[inline]
pub fn fields<'de, T: Fields<'de, N>, const N: usize, D: Deserializer<'de>>(
    from: D,
) -> Result<T::Value, D::Error> {
    struct Opener<T, const N: usize>(AsksOpened, PhantomData<T>);

    impl<'de, T: Fields<'de, N>, const N: usize> Visitor<'de> for Opener<T, N> {
        type Value = T::Value;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str(T::EXPECTING)
        }

        #[inline]
        fn visit_map<A: MapAccess<'de>>(self, opened: A) -> Result<T::Value, A::Error> {
            let mut from = Reading(opened);
            from.declare(T::NAMES)?;
            T::read(from)
        }
    }

    let shape = const { T::SHAPE.named(T::NAMES) };
    from.deserialize_tuple_struct(DIRECT, shape.0, Opener::<T, N>(AsksOpened, PhantomData))
}

/// The seed for the `N`th `deserialize_with` of `T`.
#[inline]
pub fn with<'de, T: With<'de, N>, const N: usize>() -> Seed<T, N> {
    Seed(PhantomData)
}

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

/// A reader's `Opened`, with a name for each of its calls.
#[derive(Debug)]
pub struct Reading<A>(pub(super) A);

impl<'de, A: MapAccess<'de>> Reading<A> {
    /// The number of the next field's name. One that no name has is the next flattened field.
    #[inline]
    pub fn next_field(&mut self) -> Result<Option<usize>, A::Error> {
        self.0.next_key()
    }

    /// Moves to the field with this `number` and `name`, if it is plainly next. That is quicker than
    /// `next_field`, which finds it in any case; but the field must be one that has not been read.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_next(&mut self, number: usize, name: &'static str) -> bool {
        matches!(self.0.next_entry_seed(IsNext(number, name), PhantomData), Ok(Some((true, ()))))
    }

    /// Reads that field, which is called `name`, into `slot`.
    #[inline]
    pub fn fill<S: DeserializeSeed<'de>>(
        &mut self,
        slot: &mut Option<S::Value>,
        name: &'static str,
        seed: S,
    ) -> Result<(), A::Error> {
        if slot.is_some() {
            return Err(A::Error::duplicate_field(name));
        }
        *slot = Some(self.0.next_value_seed(seed)?);
        Ok(())
    }

    /// Reads a flattened field.
    #[inline(never)]
    pub fn flattened<S>(&mut self, seed: S, is_last: bool) -> Result<S::Value, A::Error>
    where
        S: DeserializeSeed<'de> + Copy,
    {
        self.order(FromRest(seed, is_last))
    }

    #[inline]
    pub(super) fn declare(&mut self, names: Names) -> Result<(), A::Error> {
        self.order(Declare("", names))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn order<S: DeserializeSeed<'de> + Copy>(
        &mut self,
        order: S,
    ) -> Result<S::Value, A::Error> {
        loop {
            if let Some((answer, ())) = self.0.next_entry_seed(order, PhantomData)? {
                return Ok(answer);
            }
        }
    }
}

/// Tells a reader some words and names.
#[derive(Clone, Copy)]
pub(super) struct Declare(pub(super) &'static str, pub(super) Names);

impl<'de> DeserializeSeed<'de> for Declare {
    type Value = ();

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, to: D) -> Result<(), D::Error> {
        to.deserialize_struct(self.0, self.1, Nothing(""))
    }
}

/// Asks for the tag with this name, and gives its form.
#[derive(Clone, Copy)]
pub(super) struct FindTag(pub(super) &'static str);

impl<'de> DeserializeSeed<'de> for FindTag {
    type Value = u8;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn deserialize<D: Deserializer<'de>>(self, opened: D) -> Result<u8, D::Error> {
        opened.deserialize_unit_struct(self.0, self)
    }
}

impl Visitor<'_> for FindTag {
    type Value = u8;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the form of a tag")
    }

    #[inline]
    fn visit_u8<E>(self, form: u8) -> Result<u8, E> {
        Ok(form)
    }
}

/// Asks for the field with this number and name.
struct IsNext(usize, &'static str);

impl<'de> DeserializeSeed<'de> for IsNext {
    type Value = bool;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn deserialize<D: Deserializer<'de>>(self, opened: D) -> Result<bool, D::Error> {
        opened.deserialize_tuple_struct(self.1, self.0, self)
    }
}

impl Visitor<'_> for IsNext {
    type Value = bool;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("whether a field is next")
    }

    #[inline]
    fn visit_bool<E>(self, is_next: bool) -> Result<bool, E> {
        Ok(is_next)
    }
}

/// Reads the rest of an object, and says whether nothing else is to.
#[derive(Clone, Copy)]
pub(super) struct FromRest<S>(pub(super) S, pub(super) bool);

impl<'de, S: DeserializeSeed<'de>> DeserializeSeed<'de> for FromRest<S> {
    type Value = S::Value;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, opened: D) -> Result<S::Value, D::Error> {
        opened.deserialize_tuple(self.1.into(), self)
    }
}

impl<'de, S: DeserializeSeed<'de>> Visitor<'de> for FromRest<S> {
    type Value = S::Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the rest of an object")
    }

    #[inline]
    fn visit_some<D: Deserializer<'de>>(self, rest: D) -> Result<S::Value, D::Error> {
        self.0.deserialize(rest)
    }
}

/// Reads the content of an internally tagged unit variant, which ignores all members.
pub fn no_fields<'de, D: Deserializer<'de>>(from: D) -> Result<(), D::Error> {
    struct NoFields;

    impl<'de> Fields<'de, 0> for NoFields {
        type Value = ();
        const EXPECTING: &'static str = "a unit variant";
        const NAMES: Names = &[];
        const SHAPE: Shape = Shape::of(0).object().array(0);

        fn read<A: MapAccess<'de>>(mut from: Reading<A>) -> Result<(), A::Error> {
            from.next_field().map(drop)
        }
    }

    fields::<NoFields, 0, D>(from)
}

/// Reads the content of any other unit variant.
pub fn null<'de, D: Deserializer<'de>>(from: D, expecting: &'static str) -> Result<(), D::Error> {
    from.deserialize_unit(Nothing(expecting))
}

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

/// The value of the field `name` when it is not in the input: `None`, or else an error.
#[inline]
pub fn missing<'de, T: Deserialize<'de>, E: Error>(name: &'static str) -> Result<T, E> {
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

/// The same for a field that has a `deserialize_with`: always an error.
#[inline]
pub fn required<T, E: Error>(name: &'static str) -> Result<T, E> {
    Err(E::missing_field(name))
}
