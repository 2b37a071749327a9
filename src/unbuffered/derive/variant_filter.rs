//! Ruling out a variant of an untagged enum by a [`Lookahead`], without trying to read it.

use super::{Lookahead, is, is_like, missing};
use crate::lex::number::starts_number;
use alloc::string::String;
use alloc::vec::Vec;
use serde::de::{Deserialize, Error};

/// Returns whether a `T` surely cannot be read from the value that `lookahead` describes.
#[inline]
pub fn refuses<T>(lookahead: Lookahead) -> bool {
    lookahead.starts_otherwise(|first| starts::<T>(first).unwrap_or(true))
}

/// Returns whether a field of type `T` that is called `name` must be present.
#[inline]
pub fn is_required<'de, T: Deserialize<'de>, E: Error>(name: &'static str) -> bool {
    starts::<T>(0).is_some() || missing::<T, E>(name).is_err()
}

/// Returns whether the text of a `T` can start with `first`. Known only for the common standard types.
#[cfg_attr(optimized, inline(always))]
fn starts<T>(first: u8) -> Option<bool> {
    macro_rules! is_any {
        ($($type:ty),*) => { $(is::<T, $type>())||* };
    }

    if is_any!(String, &str) {
        Some(first == b'"')
    } else if is_any!(u8, u16, u32, u64, usize, i8, i16, i32, i64, isize) {
        Some(starts_number(first))
    } else if is_any!(f32, f64) {
        // Options let `NaN`, `Infinity` and `null` be floats.
        Some(starts_number(first) || matches!(first, b'N' | b'I' | b'n'))
    } else if is_any!(bool) {
        Some(matches!(first, b't' | b'f'))
    } else {
        is_like::<T, Vec<()>>("()>").then_some(first == b'[')
    }
}
