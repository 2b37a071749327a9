//! Reading tagged and untagged enums and `flatten` straight from the input, for `#[usher]`.
//!
//! A type asks by a [`request`], and gets one of two things. [`opened`] is its object or array,
//! whose members it can take in any order. [`tries`] is its value, which it can read again and
//! again. What is left of an object for a flattened field or for a variant is a [`rest`], which
//! answers the same requests; so types nest to any depth on one [`object`], and its type never grows.
//!
//! A format has only to step through a container and come back, which is [`Children`], and to go
//! back to the start of a value, which is [`Subject`].

pub(crate) mod backtracker;
pub(crate) mod deferred;
pub mod derive;
mod entries;
pub(crate) mod extents;
pub(crate) mod fast_path;
pub(crate) mod field_access;
pub(crate) mod json;
pub(crate) mod lookahead;
pub(crate) mod lookback;
mod object;
pub(crate) mod remaining;
pub(crate) mod request;
pub(crate) mod scan_ahead;
pub(crate) mod trial;

use crate::error::{Error, Result};
use crate::lex::string::Text;
use lookahead::Glimpse;
use serde::de::DeserializeSeed;
use trial::OnTrial;

/// The names that a type declares.
pub(crate) type Names = &'static [&'static str];

/// An open array or object. Its *front* is how far it has been read.
pub(crate) trait Children<'de>: OnTrial {
    /// Enough to come back to a child by.
    type Child: Default;

    /// Whether [`read`](Self::read) has any use for the child.
    const READS_BY_CHILD: bool = true;

    /// Moves the front to the value of the next child, and says whether there is one.
    fn advance(&mut self, expected: Names, child: &mut Self::Child) -> Result<bool>;

    /// Moves the front past the value of `child`, which is to be read later.
    fn pass(&mut self, child: &Self::Child) -> Result<()>;

    /// Whether the value at the front is an array or an object, and so is dear to pass.
    fn is_at_container(&self) -> bool;

    fn key<'s>(&'s mut self, child: &'s Self::Child) -> Text<'de, 's>;

    /// Makes the value of `child` the one to read.
    fn turn_to(&mut self, child: &Self::Child, visit: Visit) -> Result<()>;

    /// Reads that value, or the one that a quick step has moved to, and adds it to the path of any
    /// error. `noted` is the child in the former case, and whether it may be read again.
    fn read<S: DeserializeSeed<'de>>(
        &mut self,
        noted: Option<(&mut Self::Child, bool)>,
        names: &Names,
        seed: S,
    ) -> Result<S::Value>;

    /// Places `error` at the key of `child`.
    fn blame(&mut self, child: &Self::Child, error: Error) -> Error;

    /// Ends the container, whose front is at its end.
    fn close(&mut self) -> Result<()>;

    /// Leaves the container because of `error`. With `is_at_value`, the front is before a value.
    fn abandon(&mut self, error: Error, is_at_value: bool) -> Error;

    /// Whether bad syntax or a failed reader has ended all reading.
    fn is_halted(&self) -> bool;

    fn rules(&self) -> Rules;

    /// The format's own answer, by which our other types know it.
    fn is_human_readable(&self) -> bool;

    // The rest are the quick steps, from between two members. A format need have none.

    /// Whether [`expect`](Self::expect) and [`is_at_brace`](Self::is_at_brace) may be asked. That
    /// stays so for as long as only quick steps are taken, and their values read.
    fn is_quick(&self) -> bool {
        false
    }

    /// Moves the front to the next member's value, if its key is sure to be `name`. With `is_plain`,
    /// that is known to be written as it is. For a constant name this is a few compares.
    fn expect(&mut self, _name: &str, _is_plain: bool) -> bool {
        false
    }

    /// Whether the object's closing brace is right at the front.
    fn is_at_brace(&self) -> bool {
        false
    }

    /// Whether the object is sure to have no more members.
    fn sees_end(&mut self) -> bool {
        false
    }

    /// After `sees_end`, may show the next member's key.
    fn peek_member(&mut self) -> Option<(&str, Peeked)> {
        None
    }

    /// Moves the front to the value of that member.
    fn enter_member(&mut self, _member: Peeked) {}

    /// May make a later member called `name`, which is plain, the one to read. The front will step
    /// over it.
    fn spot(&mut self, _name: &str) -> bool {
        false
    }

    /// The key of the member that a quick step has moved to.
    fn front_key(&mut self) -> Text<'de, '_> {
        Text::Borrowed("")
    }

    /// The same member, to come back to.
    fn hold_front(&mut self) -> Self::Child {
        Self::Child::default()
    }
}

/// The next member of an object, as far as its value.
#[derive(Clone, Copy)]
pub(crate) struct Peeked {
    /// How many bytes stand before its key's opening quote, in that key, and from there to the value.
    pub(crate) gap: usize,
    pub(crate) length: usize,
    pub(crate) colon: usize,
    /// Whether the value is known to be an array or an object.
    pub(crate) is_container: bool,
}

/// The circumstances in which a child is read.
#[derive(Clone, Copy)]
pub(crate) struct Visit {
    /// Whether its value is at the front, and not behind it.
    pub(crate) is_at_front: bool,
    /// Whether no child at all is noted, so that a reader need hold none of the text.
    pub(crate) keeps_none: bool,
}

/// The options that bear on keys.
#[derive(Clone, Copy, Default)]
pub(crate) struct Rules {
    /// The test for keys that match in any letter case, if they do.
    pub(crate) is_alike: Option<fn(&str, &str) -> bool>,
    pub(crate) denies_unknown: bool,
    pub(crate) denies_duplicates: bool,
    pub(crate) has_go_integers: bool,
}

/// A value that can be read more than once.
pub(crate) trait Subject<'de>: OnTrial {
    fn attempt<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value>;

    /// What is quickly seen of it, and `with_keys` of its keys too.
    fn glimpse(&mut self, _with_keys: bool) -> Glimpse {
        Glimpse::default()
    }

    /// After a failure, goes back to the value's start. False if no reading can go on.
    fn go_back(&mut self) -> bool;

    /// Checks the syntax of the value, and stays at its start.
    fn check(&mut self) -> Result<()>;

    /// Places `error`, which is about the whole value.
    fn refuse(&mut self, error: Error) -> Error;
}
