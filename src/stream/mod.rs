//! Reading input of any size, one part at a time.
//!
//! | To | Use |
//! |---|---|
//! | Read the elements of a huge array, or any values that a pattern names | [`Deserializer::select`](crate::Deserializer::select) |
//! | Read NDJSON, and continue after a bad line | [`Deserializer::lines`](crate::Deserializer::lines) |
//! | Read NDJSON on several threads | `line_chunks` |
//! | Read one value and build none of the rest | [`from_str_at`] |
//! | Read one token at a time | [`Deserializer::tokens`](crate::Deserializer::tokens) |
//! | Read bytes as they arrive, from any async runtime | [`Feed`] |
//! | Read a text that is not complete yet | [`complete()`] |
//!
//! # Patterns
//!
//! A pattern is a JSON Pointer (RFC 6901) in which the segment `*` stands for every element or
//! member. It is applied to each root value of the input in turn.
//!
//! | Pattern | Names |
//! |---|---|
//! | `""` | Each root value |
//! | `/*` | Each element or member of the root |
//! | `/data/rows/*/id` | The `id` of each row that has one |
//! | `/rows/0` | The first element of `rows`, or its member `"0"` |
//! | `/a~1b/~0/~2` | The keys `a/b`, `~` and `*` |

mod at;
mod complete;
#[cfg_attr(not(feature = "std"), allow(dead_code))]
mod copy;
mod feed;
mod items;
#[cfg(feature = "std")]
mod line_chunks;
mod lines;
mod pattern;
mod select;
mod selector;
mod splitter;
mod tokens;

pub use crate::lex::tokenizer::TokenKind;
pub use at::{from_slice_at, from_slice_at_with_options, from_str_at, from_str_at_with_options};
pub use complete::complete;
pub use feed::Feed;
#[cfg(feature = "std")]
pub use line_chunks::{ChunkRead, LineChunk, LineChunks, line_chunks};
pub use lines::Lines;
pub use select::Select;
pub use tokens::{Piece, Token, TokenStart, Tokens};
