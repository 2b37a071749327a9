//! Replaces the engine's `markers::detect`. To the patch, as to serde_json, a marker is an ordinary
//! newtype struct, and no format is special.

use crate::de::options::TypeOptions;
use crate::lex::dialect::Dialect;
use crate::ser::output::Embedding;

/// What the engine's serializers say about themselves, which the patch ignores.
pub(crate) enum Answer {
    Writer(#[expect(dead_code)] Embedding),
    Capture,
}

/// The engine holds one while a map waits for a value.
#[derive(Debug)]
pub(crate) struct Awaiting;

impl Awaiting {
    #[inline]
    pub(crate) fn new(_: Embedding) -> Self {
        Self
    }
}

#[inline]
pub(crate) fn is_marker(_name: &str) -> bool {
    false
}

#[inline]
#[expect(clippy::extra_unused_type_parameters, reason = "the engine's signature")]
pub(crate) fn is_ours<E>() -> bool {
    false
}

#[inline]
pub(crate) fn is_our_reader<T>(_format: &T) -> bool {
    false
}

pub(crate) use {is_our_reader as is_heeded, is_our_reader as is_our_writer};

// These three are the bodies of `is_human_readable`.

#[inline]
pub(crate) fn answer(_: Answer) -> bool {
    true
}

#[inline]
pub(crate) fn answer_as_reader(_: Dialect, _: TypeOptions) -> bool {
    true
}

#[inline]
pub(crate) fn answer_plainly() -> bool {
    true
}
