//! Changing the members that serde's derive writes for a `#[usher]` type.
//!
//! The derived code gets an [`Adapter`] around the real serializer, and so does each flattened
//! field. Only the outermost object of the value passes through it. It can:
//!
//! - replace an enum's tag by an integer or a bool;
//! - drop a copy of the tag that the variant's content has;
//! - drop a flattened member that a field of the enclosing struct hides;
//! - mark which entries of a map are really fields, so that `Options::go` does not sort them.

mod adapter;

pub use adapter::Adapter;

use super::recording::Recorder;
use crate::error::{Error, ErrorKind};
use crate::markers::failure::fail;
use crate::markers::{self, embedding_of, is_our_writer};
use alloc::format;
use serde::{Serialize, Serializer};

/// A tag that is not a string.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TagLiteral {
    /// An integer that fits an `i64` or a `u64`.
    Integer(i128),
    /// `true` or `false`.
    Bool(bool),
}

impl Serialize for TagLiteral {
    #[inline]
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        match *self {
            Self::Integer(value @ 0..) => to.serialize_u64(value as u64),
            Self::Integer(value) => to.serialize_i64(value as i64),
            Self::Bool(value) => to.serialize_bool(value),
        }
    }
}

/// The tag of one variant.
#[derive(Clone, Copy, Debug)]
pub struct VariantTag {
    /// The key of the tag.
    pub key: &'static str,
    /// What is written in place of the variant's name, if anything.
    pub literal: Option<TagLiteral>,
    /// The names that stand for the variant, if it has no `literal`.
    pub names: &'static [&'static str],
}

impl VariantTag {
    /// Fails unless `copy`, the content's own member with the tag's key, agrees with the tag.
    #[inline(never)]
    fn check_copy<T: Serialize + ?Sized>(self, copy: &T) -> crate::Result<()> {
        let copy = Recorder::PLAIN.record(copy)?;
        if copy.is_omitted() {
            return Ok(());
        }
        let found = crate::to_value(&copy)?;
        let (agrees, tag) = match self.literal {
            Some(literal) => (crate::to_value(literal)? == found, crate::to_string(&literal)?),
            None => (self.names.iter().any(|name| found == *name), format!("{:?}", self.names[0])),
        };
        let redacted = format!("the content contradicts its variant's tag, which is {tag}");
        let contradiction = || {
            let text = format!("the content has {found}, but its variant's tag is {tag}");
            Error::message(ErrorKind::InvalidValue, text, redacted)
        };
        if agrees { Ok(()) } else { Err(contradiction()) }
    }
}

/// A member's value that fails with this error. The writer adds the key to the error's path, or drops
/// the error if it masks that key.
struct Failing(Error);

impl Serialize for Failing {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        fail(to, &self.0)
    }
}

/// What an `Adapter` does to the members of an object.
#[derive(Clone, Copy, Debug)]
pub struct Rules {
    /// The tag, which is the object's first member.
    tag: Option<VariantTag>,
    /// The keys of the members that are dropped.
    hidden: &'static [&'static str],
    role: Role,
}

/// What the adapted value is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Role {
    /// A struct or a variant with flattened fields, which serde writes as a map.
    Flattening,
    /// One of those fields.
    Flattened,
    /// Any other variant.
    Variant,
}

impl Rules {
    /// Returns the rules for a struct or a variant that has flattened fields.
    #[inline]
    pub const fn flattening(tag: Option<VariantTag>) -> Self {
        Self { tag, hidden: &[], role: Role::Flattening }
    }

    /// Returns the rules for a flattened field of a struct whose own keys are `hidden`.
    #[inline]
    pub const fn flattened(hidden: &'static [&'static str]) -> Self {
        Self { tag: None, hidden, role: Role::Flattened }
    }

    /// Returns the rules for a variant with no flattened fields.
    #[inline]
    pub const fn variant(tag: Option<VariantTag>) -> Self {
        Self { tag, hidden: &[], role: Role::Variant }
    }

    /// Returns a serializer that applies the rules on the way to `to`.
    #[inline]
    pub fn apply<S: Serializer>(self, to: S) -> Adapter<S> {
        Adapter { rules: self, to }
    }

    /// Returns the marker for the values of a map's entries.
    #[inline]
    fn entry_marker(self) -> Option<&'static str> {
        match self.role {
            Role::Flattening => Some(markers::FIELD),
            Role::Flattened => Some(markers::ENTRY),
            Role::Variant => None,
        }
    }
}

/// A value inside a marker that says whether it is a field's. Only a writer that asks for that
/// gets the marker.
struct Placed<'a, T: ?Sized>(Option<&'static str>, &'a T);

impl<T: Serialize + ?Sized> Serialize for Placed<'_, T> {
    #[inline]
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        match self.0 {
            Some(marker) if embedding_of(&to).keeps_field_order => {
                to.serialize_newtype_struct(marker, self.1)
            }
            _ => self.1.serialize(to),
        }
    }
}

/// The state of one object under its [`Rules`].
#[derive(Debug)]
struct Filter {
    rules: Rules,
    /// Whether the next member is the tag.
    is_at_tag: bool,
    /// Whether a copy of the tag is dropped. Another format has been told the number of members, so
    /// it gets them all.
    drops_copies: bool,
}

/// What becomes of a member.
#[derive(Clone, Copy, Debug)]
enum Verdict {
    Keep,
    Replace(TagLiteral),
    Hide,
    /// It is a copy of the tag, which is checked and dropped.
    Check(VariantTag),
}

impl Filter {
    #[inline]
    fn new<S: Serializer>(rules: Rules, to: &S) -> Self {
        let drops_copies = rules.tag.is_some() && is_our_writer(to);
        Self { rules, is_at_tag: rules.tag.is_some(), drops_copies }
    }

    /// Returns whether [`judge`](Self::judge) may depend on the key.
    #[inline]
    fn minds_keys(&self) -> bool {
        self.drops_copies || !self.rules.hidden.is_empty()
    }

    /// Decides on the next member. Its `key` is `None` if that is unknown or not a string.
    #[cfg_attr(optimized, inline(always))]
    fn judge(&mut self, key: Option<&str>) -> Verdict {
        match self.rules.tag {
            Some(tag) if self.is_at_tag => {
                self.is_at_tag = false;
                tag.literal.map_or(Verdict::Keep, Verdict::Replace)
            }
            Some(tag) if self.drops_copies && key == Some(tag.key) => Verdict::Check(tag),
            _ if key.is_some_and(|key| self.rules.hidden.contains(&key)) => Verdict::Hide,
            _ => Verdict::Keep,
        }
    }
}
