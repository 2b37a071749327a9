//! How our types learn whether a serializer or a deserializer is one of ours, before they use it.
//!
//! The error type tells, unless erased-serde or the like hides it. Such a wrapper still forwards
//! `is_human_readable`, the one call that uses nothing up. So a type knocks by making that call,
//! and a format of ours answers in a thread-local. Another format sees only the question.

use super::write::output::Embedding;
use crate::package::MARKERS;
use serde::{Deserializer, Serializer};

/// Who has answered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Answer {
    Writer(Embedding),
    /// What takes a map key, or the text in a marker.
    Capture,
    Reader,
}

/// The body of `is_human_readable` in each of our formats.
#[inline]
pub(crate) fn answer(answer: Answer) -> bool {
    if MARKERS {
        ANSWER.replace(Some(answer));
    }
    true
}

#[inline]
pub(crate) fn at_serializer<S: Serializer>(serializer: &S) -> Option<Answer> {
    knock(|| is_human_readable(serializer))
        .or_else(|| AWAITING.get().filter(|_| is_buffer::<S>()).map(Answer::Writer))
}

#[inline]
pub(crate) fn at_deserializer<'de, D: Deserializer<'de>>(deserializer: &D) -> bool {
    knock(|| refuses_the_question::<D>() || deserializer.is_human_readable()).is_some()
}

#[inline]
fn knock(ask: impl FnOnce() -> bool) -> Option<Answer> {
    ANSWER.replace(None);
    ask();
    ANSWER.get()
}

/// What `serializer` says to that question.
#[inline]
pub(crate) fn is_human_readable<S: Serializer>(serializer: &S) -> bool {
    refuses_the_question::<S>() || serializer.is_human_readable()
}

/// serde_test panics at it until it is configured, which a type with one form should not need.
#[inline]
fn refuses_the_question<T>() -> bool {
    let name = core::any::type_name::<T>();
    name.starts_with("&mut serde_test::ser::") || name.starts_with("&mut serde_test::de::")
}

/// Whether `S` is the buffer in which serde gathers a variant's fields, under `flatten` or an
/// internal tag. It keeps markers, but forwards no knock, and its name is all that tells it apart.
pub(crate) fn is_buffer<S>() -> bool {
    let name = core::any::type_name::<S>().split_once('<');
    name.is_some_and(|(name, _)| name.ends_with("::ContentSerializer"))
}

/// While this lives, one of our maps has a key and awaits its value. That is when serde fills its
/// buffer, so the map answers for it.
#[derive(Debug)]
pub(crate) struct Awaiting(Option<Embedding>);

impl Awaiting {
    #[inline]
    pub(crate) fn new(embedding: Embedding) -> Self {
        Self(if MARKERS { AWAITING.replace(Some(embedding)) } else { None })
    }
}

impl Drop for Awaiting {
    #[inline]
    fn drop(&mut self) {
        if MARKERS {
            AWAITING.replace(self.0);
        }
    }
}

/// Declares thread-locals that each hold an `Option`. Without `std` they hold nothing.
macro_rules! slots {
    ($($name:ident: $type:ty;)*) => {$(
        #[cfg(feature = "std")]
        std::thread_local! {
            static $name: core::cell::Cell<Option<$type>> = const { core::cell::Cell::new(None) };
        }
        #[cfg(not(feature = "std"))]
        const $name: $crate::protocol::knock::NoSlot<$type> =
            $crate::protocol::knock::NoSlot(core::marker::PhantomData);
    )*};
}

pub(crate) use slots;

slots! {
    ANSWER: Answer;
    AWAITING: Embedding;
}

#[cfg(not(feature = "std"))]
pub(crate) struct NoSlot<T>(pub(crate) core::marker::PhantomData<T>);

#[cfg(not(feature = "std"))]
impl<T> NoSlot<T> {
    pub(crate) fn get(&self) -> Option<T> {
        None
    }

    pub(crate) fn replace(&self, _value: Option<T>) -> Option<T> {
        None
    }
}
