//! Telling a field attribute the options of the reader that it [knocks](crate::markers::detect) at.

use super::detect::{self, Answer, slots};
use crate::de::options::{ReadOptions, Typing};
use crate::lex::dialect::Dialect;
use serde::Deserializer;

slots! {
    OPTIONS: (Dialect, Typing);
}

/// The body of `is_human_readable` in each of our deserializers.
#[inline]
pub(crate) fn answer(dialect: Dialect, typing: Typing) -> bool {
    OPTIONS.replace(Some((dialect, typing)));
    detect::answer(Answer::Reader)
}

/// The same in one that has no options.
#[inline]
pub(crate) fn answer_plainly() -> bool {
    answer(Dialect::JSON, Typing::PLAIN)
}

/// The options that `deserializer` reads with. Another format and serde's buffers have the defaults.
#[inline]
pub(crate) fn options_of<'de, D: Deserializer<'de>>(deserializer: &D) -> ReadOptions {
    let mut options = ReadOptions::new();
    if detect::at_deserializer(deserializer)
        && let Some(answered) = OPTIONS.get()
    {
        (options.dialect, options.typing) = answered;
    }
    options
}
