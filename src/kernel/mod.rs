//! Byte scanning and the output buffer: the only place with `unsafe`.
//!
//! Every function here is safe to call and reads nothing outside its slice. Each has a fallback in
//! `portable` that returns the same result without `unsafe`, and `tests` compares the two. SSE2 and
//! NEON code is inlined into its callers. AVX2 is selected at run time, for inputs that are long
//! enough to pay for the call.

#![cfg_attr(feature = "fast", allow(unsafe_code))]

mod block;
mod buffer;
mod escapes;
pub(crate) mod raw_value;
mod word;

#[cfg_attr(vector_kernels, allow(dead_code))]
mod portable;
#[cfg(vector_kernels)]
mod simd;

#[cfg(not(vector_kernels))]
use portable as chosen;
#[cfg(vector_kernels)]
use simd as chosen;

pub(crate) use block::{Block, BlockJob, BlockLoader};
pub use buffer::Buffer;
pub(crate) use chosen::{ascii_end, ascii_run_of, is_whitespace_run, with_blocks};
pub(crate) use chosen::{ascii_run, copy_string, push_words, skip_whitespace, string_run, utf8};
pub(crate) use chosen::{bracket_bits, digit_bits};
pub(crate) use escapes::{Unescape, Unescaped, escape_of, needs_escape};
pub(crate) use word::{is_whitespace, repeat, word_at};

/// Whether processing [`Block`]s is faster than reading token by token. It is not with the portable
/// fallback.
pub(crate) const BLOCKS_ARE_FAST: bool = cfg!(vector_kernels);

#[cfg(all(test, vector_kernels, unix))]
mod tests;
