//! Finding out whether a serializer or a deserializer is one of ours, and with which options.
//!
//! Its error type usually shows that, but erased-serde and similar wrappers hide the error type. We
//! cannot send a marker and see what happens, because some formats, such as RON, write a newtype's
//! name into their output. Wrappers do forward `is_human_readable`, the only call that consumes
//! nothing. So a type makes that call, and our formats record their identity in a thread-local
//! while they answer it. Any other format sees only an ordinary call.

use crate::de::options::{ReadOptions, TypeOptions};
use crate::error::Error;
use crate::lex::dialect::Dialect;
use crate::ser::leaf::Captured;
use crate::ser::output::Embedding;
use crate::type_names::{is_serde_test, is_serde_write_buffer};
#[cfg(feature = "std")]
use core::cell::Cell;
use serde::{Deserializer, Serializer};

/// Returns whether a newtype struct with this name may be a marker. A Rust identifier never starts
/// with `$`.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn is_marker(name: &str) -> bool {
    matches!(name.as_bytes(), [b'$', b'u', ..])
}

/// Returns whether `E` is our error type. This costs nothing, and holds through `flatten`, serde's
/// buffers, and adapters that only forward.
#[inline]
pub(crate) fn is_ours<E>() -> bool {
    typeid::of::<E>() == typeid::of::<Error>()
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn is_our_writer<S: Serializer>(serializer: &S) -> bool {
    is_ours::<S::Error>() || at_serializer(serializer).is_some()
}

#[cfg_attr(optimized, inline(always))]
pub(crate) fn is_our_reader<'de, D: Deserializer<'de>>(deserializer: &D) -> bool {
    is_ours::<D::Error>() || at_deserializer(deserializer)
}

/// Called by a marker's content: whether our serializer has seen the marker or will see it.
/// `flatten` and internal tags drop it.
pub(crate) fn is_heeded<S: Serializer>(serializer: &S) -> bool {
    typeid::of::<S::Ok>() == typeid::of::<Captured>()
        || at_serializer(serializer) == Some(Answer::Capture)
        || is_serde_write_buffer::<S>()
}

/// The options with which a field must write JSON that it embeds in `serializer`'s output.
#[inline]
pub(crate) fn embedding_of<S: Serializer>(serializer: &S) -> Embedding {
    match at_serializer(serializer) {
        Some(Answer::Writer(embedding)) => embedding,
        _ => Embedding::PLAIN,
    }
}

/// Which of our formats received an `is_human_readable`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Answer {
    Writer(Embedding),
    /// The serializer that captures a map key, or the text in a marker.
    Capture,
    Reader,
}

/// Implements `is_human_readable` for our formats.
#[inline]
pub(crate) fn answer(answer: Answer) -> bool {
    ANSWER.replace(Some(answer));
    true
}

/// Implements `is_human_readable` for our deserializers.
#[inline]
pub(crate) fn answer_as_reader(dialect: Dialect, typing: TypeOptions) -> bool {
    OPTIONS.replace(Some((dialect, typing)));
    answer(Answer::Reader)
}

/// Implements `is_human_readable` for a deserializer that has no options.
#[inline]
pub(crate) fn answer_plainly() -> bool {
    answer_as_reader(Dialect::JSON, TypeOptions::PLAIN)
}

/// Returns the options that `deserializer` reads with. Another format and serde's buffers have the
/// defaults.
#[inline]
pub(crate) fn options_of<'de, D: Deserializer<'de>>(deserializer: &D) -> ReadOptions {
    let mut options = ReadOptions::new();
    if at_deserializer(deserializer)
        && let Some(answered) = OPTIONS.get()
    {
        (options.dialect, options.typing) = answered;
    }
    options
}

#[inline]
pub(crate) fn at_serializer<S: Serializer>(serializer: &S) -> Option<Answer> {
    ask_who(|| is_human_readable(serializer))
        .or_else(|| AWAITING.get().filter(|_| is_serde_write_buffer::<S>()).map(Answer::Writer))
}

#[inline]
pub(crate) fn at_deserializer<'de, D: Deserializer<'de>>(deserializer: &D) -> bool {
    ask_who(|| reads_text(deserializer)).is_some()
}

/// Calls `is_human_readable`, except on serde_test, where that panics.
#[inline]
pub(crate) fn reads_text<'de, D: Deserializer<'de>>(deserializer: &D) -> bool {
    is_serde_test::<D>() || deserializer.is_human_readable()
}

#[inline]
fn ask_who(call: impl FnOnce() -> bool) -> Option<Answer> {
    ANSWER.replace(None::<Answer>);
    call();
    ANSWER.get()
}

/// Calls `is_human_readable`, except on serde_test, where that panics.
#[inline]
pub(crate) fn is_human_readable<S: Serializer>(serializer: &S) -> bool {
    is_serde_test::<S>() || serializer.is_human_readable()
}

/// A guard that exists while one of our maps has a key and waits for its value. serde fills its
/// write buffer at that time, and the buffer forwards no calls, so the map answers in its place.
#[derive(Debug)]
pub(crate) struct Awaiting(Option<Embedding>);

impl Awaiting {
    #[inline]
    pub(crate) fn new(embedding: Embedding) -> Self {
        Self(AWAITING.replace(Some(embedding)))
    }
}

impl Drop for Awaiting {
    #[inline]
    fn drop(&mut self) {
        AWAITING.replace(self.0);
    }
}

#[cfg(feature = "std")]
std::thread_local! {
    /// The answer to the latest `is_human_readable`, if one of our formats received the call.
    static ANSWER: Cell<Option<Answer>> = const { Cell::new(None) };
    /// The options of the deserializer that answered last.
    static OPTIONS: Cell<Option<(Dialect, TypeOptions)>> = const { Cell::new(None) };
    /// See [`Awaiting`].
    static AWAITING: Cell<Option<Embedding>> = const { Cell::new(None) };
}

#[cfg(not(feature = "std"))]
use without_threads::{ANSWER, AWAITING, OPTIONS};

/// Without `std` there are no thread-locals, so a format is recognized only by its error type.
#[cfg(not(feature = "std"))]
mod without_threads {
    /// A cell that is always empty.
    pub(super) struct Empty;

    impl Empty {
        pub(super) fn get<T>(&self) -> Option<T> {
            None
        }

        pub(super) fn replace<T>(&self, _value: Option<T>) -> Option<T> {
            None
        }
    }

    pub(super) use {Empty as ANSWER, Empty as AWAITING, Empty as OPTIONS};
}
