//! How our types learn whether a serializer or a deserializer is one of ours, before they use it.
//!
//! The error type tells, unless erased-serde or the like hides it. Such a wrapper still forwards
//! `is_human_readable`, the one call that uses nothing up. So a type knocks by making that call,
//! and a format of ours answers in a thread-local. Another format sees only the question.

use super::type_names::{is_serde_test, is_serde_write_buffer};
use crate::package::MARKERS;
use crate::ser::output::Embedding;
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
        .or_else(|| AWAITING.get().filter(|_| is_serde_write_buffer::<S>()).map(Answer::Writer))
}

#[inline]
pub(crate) fn at_deserializer<'de, D: Deserializer<'de>>(deserializer: &D) -> bool {
    knock(|| reads_text(deserializer)).is_some()
}

/// Calls `is_human_readable`, except on serde_test, where that panics.
#[inline]
pub(crate) fn reads_text<'de, D: Deserializer<'de>>(deserializer: &D) -> bool {
    is_serde_test::<D>() || deserializer.is_human_readable()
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
    is_serde_test::<S>() || serializer.is_human_readable()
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
        const $name: $crate::markers::detect::NoSlot<$type> =
            $crate::markers::detect::NoSlot(core::marker::PhantomData);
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
