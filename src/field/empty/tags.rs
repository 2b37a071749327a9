//! The tags `omitempty` and `nullempty`: they ask `IsEmpty`, else `IsNothing`, else how the field is
//! written.
//!
//! The macro calls `(&&&&Ask(field)).emptiness()`. Method lookup takes off one `&` at a time, so the
//! first of the four traits below that the field's type allows is the one that answers.

use super::{IsEmpty, IsNothing, omit_always, probe, settle};
use crate::error::Error;
use crate::field::recording::{Node, Recorder, SKIPPABLE};
use crate::protocol::marker::{Fate, IfEmpty, Test, is_our_writer};
use crate::protocol::write::failure::{fail, is_own_empty_error};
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
    /// It depended on that, and the value has been looked at.
    Found(bool),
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
    /// For `skip_serializing_if`. serde asks it twice and then writes the field, so it must not
    /// serialize the value: [`write_skipping`] drops a field that is written empty.
    #[inline]
    pub fn skips(self) -> bool {
        matches!(self, Self::Told(true))
    }

    /// The same for a field that only this can drop, as one with a `with` of its own.
    #[inline]
    pub fn skips_unwritten(self) -> bool {
        match self {
            Self::AsWritten(value) => is_empty_unless_nested(value),
            known => known.skips(),
        }
    }

    /// For a field that is written through `Display` or as bytes, which must have no say in whether
    /// it is empty.
    #[inline]
    #[must_use]
    pub fn before_form(self) -> Self {
        match self {
            Self::AsWritten(value) => Self::Found(probe::is_written_empty(value)),
            known => known,
        }
    }

    /// The same for a modifier, which serializes `field` too, and so gets what stands in for it.
    #[inline]
    pub fn before_modifiers<'f, F, S>(self, field: &'f F, to: &S) -> (Self, Held<'f, F>)
    where
        F: Serialize + ?Sized,
        S: Serializer,
    {
        let Self::AsWritten(_) = self else { return (self, Held(Value::Itself(field))) };
        let recorded = Recorder::before(to).for_json().record(field);
        let is_empty = recorded.as_ref().map_or_else(is_own_empty_error, probe::is_written_empty);
        (Self::Found(is_empty), Held(Value::Recorded(recorded)))
    }

    /// Writes the `form` of a field that has the tag `omitempty`.
    #[inline]
    pub fn omit<S: Serializer>(&self, form: &impl Serialize, to: S) -> Result<S::Ok, S::Error> {
        let (is_empty, test) = (self.is_known_empty(), self.test());
        let field = Omitting { form, is_empty, test };
        match self {
            Self::AsWritten(_) | Self::Found(true) if is_our_writer(&to) => {
                to.serialize_newtype_struct(SKIPPABLE, &field)
            }
            _ => field.serialize(to),
        }
    }

    /// The same under `flatten`, where there is no field to take back, and a unit adds nothing.
    pub fn omit_flat<S: Serializer>(
        &self,
        form: &impl Serialize,
        to: S,
    ) -> Result<S::Ok, S::Error> {
        match self {
            Self::Found(true) => to.serialize_unit(),
            Self::AsWritten(_) => match Recorder::before(&to).unless_empty(form) {
                Ok(Some(node)) if !probe::is_written_empty(&node) => node.serialize(to),
                Ok(_) => to.serialize_unit(),
                Err(error) => fail(to, &error),
            },
            _ => self.omit(form, to),
        }
    }

    /// Writes the `form` of a field that has the tag `nullempty`.
    #[inline]
    pub fn null<S: Serializer>(&self, form: &impl Serialize, to: S) -> Result<S::Ok, S::Error> {
        match self.is_known_empty() {
            true => to.serialize_none(),
            false => settle(form, IfEmpty(Fate::Null, self.test()), to),
        }
    }

    #[inline]
    fn test(&self) -> Test {
        if matches!(self, Self::Told(_) | Self::Found(_)) { Test::Error } else { Test::Written }
    }

    #[inline]
    fn is_known_empty(&self) -> bool {
        matches!(self, Self::Told(true) | Self::Found(true))
    }
}

/// A field's value, or else the recording of it.
#[derive(Debug)]
pub struct Held<'a, T: ?Sized>(Value<'a, T>);

#[derive(Debug)]
enum Value<'a, T: ?Sized> {
    Itself(&'a T),
    Recorded(Result<Node, Error>),
}

impl<T: Serialize + ?Sized> Serialize for Held<'_, T> {
    #[inline]
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        match &self.0 {
            Value::Itself(value) => value.serialize(to),
            Value::Recorded(Ok(recorded)) => recorded.serialize(to),
            Value::Recorded(Err(error)) => fail(to, error),
        }
    }
}

struct Omitting<'a, F> {
    form: &'a F,
    is_empty: bool,
    test: Test,
}

impl<F: Serialize> Serialize for Omitting<'_, F> {
    #[inline]
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        match self.is_empty && is_our_writer(&to) {
            true => omit_always(to),
            false => settle(self.form, IfEmpty(Fate::Omit, self.test), to),
        }
    }
}

/// What serde's derive has written for a twin of `T`.
pub trait Derived<T: ?Sized> {
    /// Whether the tag is on the last element of a tuple, which our writers do not take back.
    const SKIPS_AN_ELEMENT: bool;

    /// Writes every field that no trait has called empty.
    fn write<S: Serializer>(value: &T, to: S) -> Result<S::Ok, S::Error>;
}

/// Writes an item that has the tag `omitempty` on a field that may be empty only as written.
///
/// Another format must be told the number of fields first, and can take none back. It gets a
/// recording that lacks those that were empty.
#[inline]
pub fn write_skipping<D, T, S>(value: &T, to: S) -> Result<S::Ok, S::Error>
where
    D: Derived<T>,
    S: Serializer,
{
    if !D::SKIPS_AN_ELEMENT && is_our_writer(&to) {
        return D::write(value, to);
    }
    match D::write(value, Recorder::before(&to)) {
        Ok(recorded) => recorded.serialize(to),
        Err(error) => fail(to, &error),
    }
}

/// serde asks twice whether to skip a field, and then writes it, so probes within probes would take
/// time exponential in the depth. A nested field says no.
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
