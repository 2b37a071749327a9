//! The tags `omitempty` and `nullempty`: they ask `IsEmpty`, else `IsNothing`, else how the field is
//! written.
//!
//! The macro calls `(&&&&Ask(field)).emptiness()`. Method lookup takes off one `&` at a time, so the
//! first of the four traits below that the field's type allows is the one that answers.

use super::{IsEmpty, IsNothing, omit_always, probe, settle};
use crate::protocol::marker::{Fate, IfEmpty, Test, is_our_writer};
use serde::{Serialize, Serializer};

/// A field whose emptiness is in question.
#[derive(Debug)]
pub struct Ask<'a, T: ?Sized>(pub &'a T);

/// What is known of a field before it is written.
#[derive(Debug)]
pub enum Emptiness<'a, T: ?Sized = ()> {
    /// A trait has answered.
    Told(bool),
    /// It depends on how this value is written.
    AsWritten(&'a T),
    /// The field's type cannot be written by itself, so it depends on the form that its tags give it.
    Unknown,
}

macro_rules! rules {
    ($($trait:ident for [$($reference:tt)*] $($bound:ident)?: |$field:pat_param| -> $type:ty $answer:block)*) => {$(
        /// One way to tell whether a field is empty.
        pub trait $trait<'a, T: ?Sized> {
            /// Its answer.
            fn emptiness(&self) -> Emptiness<'a, $type>;
        }

        impl<'a, T: $($bound +)? ?Sized> $trait<'a, T> for $($reference)* Ask<'a, T> {
            #[inline]
            fn emptiness(&self) -> Emptiness<'a, $type> {
                let $field = self.0;
                $answer
            }
        }
    )*};
}

rules! {
    ByIsEmpty for [& & &] IsEmpty: |field| -> () { Emptiness::Told(field.is_empty()) }
    ByIsNothing for [& &] IsNothing: |field| -> () { Emptiness::Told(field.is_nothing()) }
    ByWriting for [&] Serialize: |field| -> T { Emptiness::AsWritten(field) }
    ByNoRule for []: |_| -> () { Emptiness::Unknown }
}

impl<T: Serialize + ?Sized> Emptiness<'_, T> {
    /// For `skip_serializing_if`, which is the only way to drop a field in another format.
    #[inline]
    pub fn skips(self) -> bool {
        match self {
            Self::Told(is_empty) => is_empty,
            Self::AsWritten(value) => is_empty_unless_nested(value),
            Self::Unknown => false,
        }
    }

    /// For a field that has a modifier, which must have no say in whether it is empty.
    #[inline]
    #[must_use]
    pub fn before_modifiers(self) -> Self {
        match self {
            Self::AsWritten(value) => Self::Told(probe::is_written_empty(value)),
            known => known,
        }
    }

    /// Writes the `form` of a field that has the tag `omitempty`.
    #[inline]
    pub fn omit<S: Serializer>(self, form: &impl Serialize, to: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Told(true) if is_our_writer(&to) => omit_always(to),
            _ => settle(form, IfEmpty(Fate::Omit, self.test()), to),
        }
    }

    /// Writes the `form` of a field that has the tag `nullempty`.
    #[inline]
    pub fn null<S: Serializer>(self, form: &impl Serialize, to: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Told(true) => to.serialize_none(),
            _ => settle(form, IfEmpty(Fate::Null, self.test()), to),
        }
    }

    #[inline]
    fn test(&self) -> Test {
        if matches!(self, Self::Told(_)) { Test::Error } else { Test::Written }
    }
}

/// serde asks twice whether to skip a field, and then writes it, so probes within probes would take
/// time exponential in the depth. A nested field says no, and is dropped by its marker instead.
#[cfg(feature = "std")]
fn is_empty_unless_nested<T: Serialize + ?Sized>(value: &T) -> bool {
    std::thread_local! {
        static IS_PROBING: crate::field::scoped::Scoped<bool> = const { core::cell::Cell::new(core::mem::ManuallyDrop::new(false)) };
    }
    !*IS_PROBING.get()
        && crate::field::scoped::with(&IS_PROBING, true, || probe::is_written_empty(value))
}

#[cfg(not(feature = "std"))]
use probe::is_written_empty as is_empty_unless_nested;
