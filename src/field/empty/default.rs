//! The default that a reader substitutes for an omitted or null field.

use crate::ser::trace::Trace;
use core::marker::PhantomData;
use serde::Deserialize;
use serde::de::value::{Error, MapDeserializer};

/// Calls its argument with a field's default, or does not if the field cannot be read when it is
/// missing. The default is borrowed because it may be a part of the container's default.
pub type WithDefault<T> = fn(&mut dyn FnMut(&T));

/// A field's value and its default.
#[derive(Debug)]
pub struct Field<'a, T: ?Sized> {
    pub(super) value: &'a T,
    /// `None` for a type that is only written and has no default. Any empty value is then omitted.
    pub(super) default: Option<WithDefault<T>>,
}

/// Whether a field is omitted under `omitempty`, or null under `nullempty`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// It is empty, and so is its default.
    Empty,
    /// It is empty, but would read back as a different default. It must be written.
    EmptyButNotDefault,
    /// It is written, unless it gives an empty error.
    NotEmpty,
}

impl<'a, T: ?Sized> Field<'a, T> {
    /// Pairs a value with its default.
    #[inline]
    pub fn new(value: &'a T, default: Option<WithDefault<T>>) -> Self {
        Self { value, default }
    }

    /// Decides by `describe`, which returns `None` for a value that is not empty, and equal results
    /// for equal empty values.
    #[inline]
    pub fn verdict<D: PartialEq>(&self, describe: impl Fn(&T) -> Option<D>) -> Verdict {
        self.verdict_for(describe(self.value), describe)
    }

    /// Like [`verdict`](Self::verdict), where the value has been described already.
    #[inline]
    pub(super) fn verdict_for<D: PartialEq>(
        &self,
        value: Option<D>,
        describe: impl Fn(&T) -> Option<D>,
    ) -> Verdict {
        match value {
            None => Verdict::NotEmpty,
            _ if self.default.is_none() || self.map_default(describe) == Some(value) => {
                Verdict::Empty
            }
            _ => Verdict::EmptyButNotDefault,
        }
    }

    #[inline]
    pub(super) fn map_default<R>(&self, map: impl FnOnce(&T) -> R) -> Option<R> {
        let (mut map, mut result) = (Some(map), None);
        self.default?(&mut |default| result = map.take().map(|map| map(default)));
        result
    }
}

impl<'a, T: Default> Field<'a, T> {
    /// A field whose default is that of its type.
    #[inline]
    pub(super) fn with_type_default(value: &'a T) -> Self {
        Self::new(value, Some(|visit| visit(&T::default())))
    }
}

impl<T: serde::Serialize + ?Sized> Field<'_, T> {
    /// Decides by serializing the value and its default without output.
    pub(super) fn verdict_as_written(&self) -> Verdict {
        self.verdict(Trace::of)
    }
}

impl<T: ?Sized> Clone for Field<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for Field<'_, T> {}

/// Lets generated code find the default of `T` without requiring one.
///
/// Method lookup removes one `&` at a time. So `(&&DefaultOf::<T>::TYPE).find_default()` uses
/// [`ByDefault`] if `T` has `Default`, and else [`NoDefault`]. A third `&` tries [`ByReading`] first.
#[derive(Debug)]
pub struct DefaultOf<T: ?Sized>(PhantomData<T>);

impl<T: ?Sized> DefaultOf<T> {
    /// The value to call `find_default` on.
    pub const TYPE: Self = Self(PhantomData);
}

/// For a flattened field, which has no `default`: what the type reads from an object with no members.
pub trait ByReading<T> {
    /// Returns the function that supplies the default.
    fn find_default(&self) -> Option<WithDefault<T>>;
}

impl<'de, T: Deserialize<'de>> ByReading<T> for &&DefaultOf<T> {
    fn find_default(&self) -> Option<WithDefault<T>> {
        Some(|visit| {
            let nothing = MapDeserializer::<_, Error>::new(core::iter::empty::<((), ())>());
            T::deserialize(nothing).iter().for_each(visit);
        })
    }
}

/// For a type that has `Default`.
pub trait ByDefault<T> {
    /// Returns the function that supplies the default.
    fn find_default(&self) -> Option<WithDefault<T>>;
}

impl<T: Default> ByDefault<T> for &DefaultOf<T> {
    #[inline]
    fn find_default(&self) -> Option<WithDefault<T>> {
        Some(|visit| visit(&T::default()))
    }
}

/// For any other type.
pub trait NoDefault<T: ?Sized> {
    /// Returns `None`.
    #[inline]
    fn find_default(&self) -> Option<WithDefault<T>> {
        None
    }
}

impl<T: ?Sized> NoDefault<T> for DefaultOf<T> {}
