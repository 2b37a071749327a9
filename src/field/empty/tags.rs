//! What the tags `omitempty` and `nullempty` of `#[usher]` call.
//!
//! A field is tested with `IsEmpty`, else with `IsNothing`, else by how it is serialized. Generated
//! code calls `(&&&&field).emptiness()`. Method lookup removes one `&` at a time, so it picks the
//! first of the four `By...` traits that the field's type allows.
//!
//! A field's *form* is the wrapper that its other tags, such as `hex`, put around it.

use super::default::{Field, Verdict};
use super::{IsEmpty, IsNothing, omit_as_empty, write_unless_default, write_unless_empty_error};
use crate::error::Error;
use crate::field::recording::{Node, Recorder, SKIPPABLE};
use crate::markers::failure::fail;
use crate::markers::{Action, is_our_writer};
use crate::ser::trace::Trace;
use serde::{Serialize, Serializer};

/// What is known of a field before it is written.
#[derive(Debug)]
pub enum Emptiness<'a, T: ?Sized = ()> {
    /// `IsEmpty` or `IsNothing` has decided.
    ByTrait(Verdict),
    /// It depends on how this field is serialized.
    AsWritten(Field<'a, T>),
    /// It depended on how the field is serialized, and that has been tested.
    Tested(Verdict),
    /// The field's type has no `Serialize`, so it depends on the form that its tags give it.
    Unknown,
}

macro_rules! rules {
    ($($trait:ident for [$($reference:tt)*] $($bound:ident)?: |$field:pat_param| -> $type:ty $answer:block)*) => {$(
        /// One way to tell whether a field is empty.
        pub trait $trait<'a, T: ?Sized> {
            /// Tests the field, as far as that is possible without serializing it.
            fn emptiness(&self) -> Emptiness<'a, $type>;
        }

        impl<'a, T: $($bound +)? ?Sized> $trait<'a, T> for $($reference)* Field<'a, T> {
            #[inline]
            fn emptiness(&self) -> Emptiness<'a, $type> {
                let $field: &Field<'a, T> = self;
                $answer
            }
        }
    )*};
}

rules! {
    ByIsEmpty for [& & &] IsEmpty: |field| -> () {
        Emptiness::ByTrait(field.verdict(|value| value.is_empty().then_some(())))
    }
    ByIsNothing for [& &] IsNothing: |field| -> () {
        Emptiness::ByTrait(field.verdict(|value| value.is_nothing().then_some(())))
    }
    ByWriting for [&] Serialize: |field| -> T { Emptiness::AsWritten(*field) }
    ByNoRule for []: |_| -> () { Emptiness::Unknown }
}

impl<T: Serialize + ?Sized> Emptiness<'_, T> {
    /// For `skip_serializing_if`. serde calls that twice and then writes the field, so it must not
    /// serialize the value. [`write_skipping`] drops a field that turns out to be empty.
    #[inline]
    pub fn skips(self) -> bool {
        matches!(self, Self::ByTrait(Verdict::Empty))
    }

    /// For `skip_serializing_if` on a field that nothing else can drop, such as one with its own
    /// `with`. It serializes the value if no trait decides.
    #[inline]
    pub fn skips_unwritten(self) -> bool {
        match self {
            Self::AsWritten(field) => is_empty_unless_nested(field),
            known => known.skips(),
        }
    }

    /// Decides for a field that is written as text or as bytes. `by_form` is used only if the type
    /// has no `Serialize`.
    #[inline]
    #[must_use]
    pub fn before_form(self, by_form: impl FnOnce() -> Verdict) -> Self {
        match self {
            Self::AsWritten(field) => Self::Tested(field.verdict_as_written()),
            Self::Unknown => Self::Tested(by_form()),
            known => known,
        }
    }

    /// Decides for a field that has modifiers. A value may be serialized only once, so if the test
    /// does that, the modifiers get its recording.
    #[inline]
    pub fn before_modifiers<'f, F, S>(self, value: &'f F, to: &S) -> (Self, Held<'f, F>)
    where
        F: Serialize + ?Sized,
        S: Serializer,
    {
        let Self::AsWritten(field) = self else { return (self, Held(HeldValue::Itself(value))) };
        let recorder = Recorder::before(to).for_json();
        let recorded = recorder.record(value);
        let verdict = field.verdict_for(Trace::of_recorded(&recorded), |default| {
            Trace::of(default).and_then(|_| Trace::of_recorded(&recorder.record(default)))
        });
        (Self::Tested(verdict), Held(HeldValue::Recorded(recorded)))
    }

    /// Writes the `form` of a field that has the tag `omitempty`.
    #[inline]
    pub fn omit<S: Serializer>(&self, form: &impl Serialize, to: S) -> Result<S::Ok, S::Error> {
        let field = Omitting { emptiness: self, form };
        match self {
            Self::AsWritten(_) | Self::Tested(Verdict::Empty) => write_skippable(&field, to),
            _ => field.serialize(to),
        }
    }

    /// Like [`omit`](Self::omit) under `flatten`, where a unit adds no members.
    pub fn omit_flat<S: Serializer>(
        &self,
        form: &impl Serialize,
        to: S,
    ) -> Result<S::Ok, S::Error> {
        let recorder = Recorder::before(&to);
        match self {
            Self::Tested(Verdict::Empty) => to.serialize_unit(),
            Self::AsWritten(_) => match recorder.record(&Omitting { emptiness: self, form }) {
                Ok(node) if node.is_omitted() => to.serialize_unit(),
                Ok(node) => node.serialize(to),
                Err(error) => fail(to, &error),
            },
            _ => self.omit(form, to),
        }
    }

    /// Writes the `form` of a field that has the tag `nullempty`.
    #[inline]
    pub fn null<S: Serializer>(&self, form: &impl Serialize, to: S) -> Result<S::Ok, S::Error> {
        match self.verdict() {
            Some(Verdict::Empty) => to.serialize_none(),
            // Another format may need to be told that the value is a `Some`, as it is read as one.
            Some(Verdict::EmptyButNotDefault) if !is_our_writer(&to) => to.serialize_some(form),
            _ => self.write(form, Action::Null, to),
        }
    }

    #[inline]
    fn verdict(&self) -> Option<Verdict> {
        match *self {
            Self::ByTrait(verdict) | Self::Tested(verdict) => Some(verdict),
            Self::AsWritten(_) | Self::Unknown => None,
        }
    }

    #[inline]
    fn write<S: Serializer>(
        &self,
        form: &impl Serialize,
        action: Action,
        to: S,
    ) -> Result<S::Ok, S::Error> {
        match *self {
            Self::AsWritten(field) => write_unless_default(field, action, to),
            _ if self.verdict() == Some(Verdict::EmptyButNotDefault) => form.serialize(to),
            _ => write_unless_empty_error(form, action, to),
        }
    }
}

/// A field's value, or the recording of it.
#[derive(Debug)]
pub struct Held<'a, T: ?Sized>(HeldValue<'a, T>);

/// What a [`Held`] holds.
#[derive(Debug)]
enum HeldValue<'a, T: ?Sized> {
    Itself(&'a T),
    Recorded(Result<Node, Error>),
}

impl<T: Serialize + ?Sized> Serialize for Held<'_, T> {
    #[inline]
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        match &self.0 {
            HeldValue::Itself(value) => value.serialize(to),
            HeldValue::Recorded(Ok(recorded)) => recorded.serialize(to),
            HeldValue::Recorded(Err(error)) => fail(to, error),
        }
    }
}

/// Serializes as `form`, and asks to be omitted if the field is empty.
struct Omitting<'a, T: ?Sized, F> {
    emptiness: &'a Emptiness<'a, T>,
    form: &'a F,
}

impl<T: Serialize + ?Sized, F: Serialize> Serialize for Omitting<'_, T, F> {
    #[inline]
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        match self.emptiness.verdict() == Some(Verdict::Empty) && is_our_writer(&to) {
            true => omit_as_empty(to),
            false => self.emptiness.write(self.form, Action::Omit, to),
        }
    }
}

/// The `serialize` that serde's derive generates for a private copy of `T`.
pub trait Derived<T: ?Sized> {
    /// Whether the tag is on the last element of a tuple, which our writers do not remove.
    const SKIPS_AN_ELEMENT: bool;

    /// Writes every field that no trait has called empty.
    fn write<S: Serializer>(value: &T, to: S) -> Result<S::Ok, S::Error>;
}

/// Writes a field that [`write_skipping`] drops in any format, if the field asks to be omitted.
#[inline]
pub fn write_skippable<T: Serialize + ?Sized, S: Serializer>(
    field: &T,
    to: S,
) -> Result<S::Ok, S::Error> {
    if is_our_writer(&to) {
        to.serialize_newtype_struct(SKIPPABLE, field)
    } else {
        field.serialize(to)
    }
}

/// Writes an item that has the tag `omitempty` on a field whose emptiness shows only as it is written.
///
/// Another format must be told the number of fields first, and cannot remove one. It gets a
/// recording that lacks the empty fields.
#[inline]
pub fn write_skipping<D, T, S>(value: &T, to: S) -> Result<S::Ok, S::Error>
where
    D: Derived<T> + ?Sized,
    T: ?Sized,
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

/// serde calls `skip_serializing_if` twice and then writes the field, so tests within tests would
/// take time exponential in the depth. Within a test, a nested field is not skipped.
fn is_empty_unless_nested<T: Serialize + ?Sized>(field: Field<'_, T>) -> bool {
    let is_empty = || field.verdict_as_written() == Verdict::Empty;
    #[cfg(feature = "std")]
    {
        use crate::field::context::{self, IS_TESTING};
        !*IS_TESTING.get() && context::with(&IS_TESTING, true, is_empty)
    }
    #[cfg(not(feature = "std"))]
    is_empty()
}
