//! Reading tagged and untagged enums and `flatten` straight from the input, for `#[usher]`.
//!
//! serde's derive reads such types by copying the input into a buffer first, which is slow and
//! loses positions, options and exact numbers. Here the input is the buffer: a member that cannot
//! be read yet is skipped, and read later from its offset.
//!
//! Derived code ([`derive`](mod@derive)) asks a deserializer for one of two things, through the [`protocol`]:
//!
//! - For a struct or a tagged enum, a [`field_access`] to the open [`object`], whose members it can
//!   take in any order. A flattened field or a variant then gets the [`remaining`] members, which
//!   answer the same requests. So types nest to any depth on one object, and the deserializer's type
//!   never grows, which lets recursive types compile.
//! - For an untagged enum, a [`backtracker`] that reads the value once for each variant.
//!
//! A format takes part by implementing [`ChildCursor`] and [`Rewindable`]. JSON does so in
//! [`json`], and Hjson and `Value` in their own folders.

pub(crate) mod backtracker;
pub(crate) mod backtracking;
pub(crate) mod deferred;
pub mod derive;
mod entries;
pub(crate) mod extents;
pub(crate) mod fast_path;
pub(crate) mod field_access;
pub(crate) mod json;
pub(crate) mod lookahead;
mod object;
pub(crate) mod protocol;
pub(crate) mod remaining;
pub(crate) mod scan_ahead;
mod shared_keys;
mod shared_tag;
pub(crate) mod state;

use crate::error::{Error, Result};
use crate::lex::string::Text;
use backtracking::HasBacktracking;
use lookahead::Lookahead;
use serde::de::DeserializeSeed;

/// The keys that a type declares: its fields, then their aliases.
pub(crate) type Names = &'static [&'static str];

/// A format's view of one open array or object.
///
/// Its *read position* is the furthest point that it has read to. It can go back to read an earlier
/// child, and returns to the read position afterwards.
pub(crate) trait ChildCursor<'de>: HasBacktracking {
    /// What the format needs to find a child again, such as its offset.
    type Child: Default;

    /// Whether [`read`](Self::read) uses its `deferred` argument. JSON has moved its cursor
    /// already.
    const READS_BY_CHILD: bool = true;

    /// Moves the read position to the value of the next child and stores that child, or returns
    /// false at the end. `expected` lists the keys that are likely to come next.
    fn advance(&mut self, expected: Names, child: &mut Self::Child) -> Result<bool>;

    /// Moves the read position past the value of `child`, which will be read later.
    fn skip_value(&mut self, child: &Self::Child) -> Result<()>;

    /// Whether the value at the read position is an array or an object, and so is expensive to
    /// skip.
    fn is_at_container(&self) -> bool;

    /// The unescaped key of `child`.
    fn key<'s>(&'s mut self, child: &'s Self::Child) -> Text<'de, 's>;

    /// Prepares [`read`](Self::read) to read the value of `child`.
    fn seek_to(&mut self, child: &Self::Child, visit: SeekContext) -> Result<()>;

    /// Reads the value that `seek_to` or a fast path has moved to, and adds it to the path of any
    /// error. After `seek_to`, `deferred` holds the child and whether it may be read again.
    fn read<S: DeserializeSeed<'de>>(
        &mut self,
        deferred: Option<(&mut Self::Child, bool)>,
        names: &Names,
        seed: S,
    ) -> Result<S::Value>;

    /// Gives `error` the position of the key of `child`.
    fn locate_at_key(&mut self, child: &Self::Child, error: Error) -> Error;

    /// Consumes the closing bracket, which must be at the read position.
    fn close(&mut self) -> Result<()>;

    /// Leaves the container after `error`. `is_at_value` says that the read position is between a
    /// key and its value.
    fn abandon(&mut self, error: Error, is_at_value: bool) -> Error;

    /// Returns whether bad syntax or a failed reader has ended all reading.
    fn is_halted(&self) -> bool;

    /// Returns the deserializer's options that affect keys.
    fn rules(&self) -> KeyRules;

    /// Forwards serde's call to the deserializer, which [identifies itself](crate::markers::detect)
    /// there.
    fn is_human_readable(&self) -> bool;

    // The remaining methods are optional fast paths. Each starts between two members, and may
    // decline.

    /// Returns whether [`expect`](Self::expect) and [`is_at_brace`](Self::is_at_brace) may be
    /// called. This stays true for as long as only fast paths are used and their values are read.
    fn has_fast_path(&self) -> bool {
        false
    }

    /// Moves to the value of the next member if its key is `name`. `is_plain` promises that `name`
    /// needs no escapes. For a constant name this is a few comparisons.
    fn expect(&mut self, _name: &str, _is_plain: bool) -> bool {
        false
    }

    /// Returns whether the very next byte is the closing brace.
    fn is_at_brace(&self) -> bool {
        false
    }

    /// Returns whether the object is sure to have no more members.
    fn sees_end(&mut self) -> bool {
        false
    }

    /// Returns the next member's key without consuming it. Call `sees_end` first.
    fn peek_member(&mut self) -> Option<(&str, PeekedMember)> {
        None
    }

    /// Moves to the value of the member that `peek_member` returned.
    fn enter_member(&mut self, _member: PeekedMember) {}

    /// Searches ahead for a member called `name` whose value is a tag, and prepares `read` to
    /// read it. The read position does not move, and skips that member when it gets there.
    fn find_ahead(&mut self, _name: &str) -> bool {
        false
    }

    /// Returns the key of the member that a fast path has moved to.
    fn current_key(&mut self) -> Text<'de, '_> {
        Text::Borrowed("")
    }

    /// Lets a reader drop the text that it has passed, since no child will be read again.
    fn release(&mut self) {}

    /// Returns the member that a fast path has moved to, so that it can be read later.
    fn remember_current(&mut self) -> Self::Child {
        Self::Child::default()
    }
}

/// The layout of the next member's text, up to its value.
#[derive(Clone, Copy)]
pub(crate) struct PeekedMember {
    /// The bytes before the key's opening quote.
    pub(crate) gap: usize,
    /// The bytes between the key's quotes.
    pub(crate) length: usize,
    /// The bytes from the closing quote to the value.
    pub(crate) colon: usize,
    /// Whether the value is known to be an array or an object.
    pub(crate) is_container: bool,
}

/// What [`ChildCursor::seek_to`] needs to know about the child.
#[derive(Clone, Copy)]
pub(crate) struct SeekContext {
    /// Whether the child's value is at the read position, and not before it.
    pub(crate) is_at_position: bool,
    /// Whether no child is deferred, so that a reader may drop the text that it has passed.
    pub(crate) keeps_none: bool,
}

/// The options that affect how keys are matched.
#[derive(Clone, Copy, Default)]
pub(crate) struct KeyRules {
    /// The comparison to use under `case_insensitive`.
    pub(crate) equal_in_any_case: Option<fn(&str, &str) -> bool>,
    pub(crate) denies_unknown: bool,
    pub(crate) denies_duplicates: bool,
    pub(crate) has_go_integers: bool,
    /// Whether a key goes to the least deeply flattened struct that declares it, as in Go.
    pub(crate) hides_deeper_fields: bool,
}

/// A value that can be read more than once, for an untagged enum.
pub(crate) trait Rewindable<'de>: HasBacktracking {
    /// Reads the value from its start.
    fn attempt<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value>;

    /// Returns what a short look at the value reveals. `with_keys` asks for an object's keys too.
    fn lookahead(&mut self, _with_keys: bool) -> Lookahead {
        Lookahead::default()
    }

    /// Returns to the value's start after a failed attempt. Returns false if reading cannot
    /// continue.
    fn go_back(&mut self) -> bool;

    /// Validates the value's syntax, and stays at its start.
    fn check(&mut self) -> Result<()>;

    /// Gives `error`, which is about the whole value, a position.
    fn refuse(&mut self, error: Error) -> Error;
}
