//! The interface between the code that `#[usher]` derives and our deserializers.
//!
//! Both sides use two ordinary traits: [`FieldSource`] for a struct or a tagged enum, and
//! [`VariantSource`] for an untagged enum. But derived code is generic over `D: Deserializer`, and
//! Rust has no way to ask whether `D` also implements another trait. So the calls travel through
//! serde's traits: [`encode`] turns each into a serde call, and [`decode`] turns it back. Only those
//! two files know the encoding, and an optimized build removes both.
//!
//! ```text
//! derived code → FieldSource → encode → serde's traits → decode → FieldSource → deserializer
//! ```
//!
//! | Call | Travels as |
//! |---|---|
//! | Asking for either source | `deserialize_tuple_struct(REQUEST, shape)`, answered by `visit_map` |
//! | `next_field`, `try_variant` | `next_key_seed` |
//! | `read_value` | `next_value_seed` |
//! | Any call below on a `FieldSource` | `next_entry_seed`, whose key makes the call |
//! | Any call below on a `VariantSource` | `next_value_seed`, whose seed makes the call |
//! | `declare`, `none_fits` | `deserialize_struct(message, names)` |
//! | `is_next` | `deserialize_tuple_struct(name, number)` |
//! | `find_tag` | `deserialize_enum(name, tags)` |
//! | `compares_flattened_keys`, `match_exactly` | `deserialize_bool`, `deserialize_newtype_struct(name)` |
//! | `hide`, `unhide` | `deserialize_unit_struct(name)`, `deserialize_unit` |
//! | `try_remaining` | `deserialize_tuple(is_last)`, answered by `visit_some` |
//! | `lookahead` | `deserialize_u128` |

pub(crate) mod decode;
pub(super) mod encode;
mod shape;

pub use shape::Shape;

use super::Names;
use super::lookahead::Lookahead;
use serde::de::{DeserializeSeed, Error};

/// The name that marks a `deserialize_tuple_struct` as a request.
pub(crate) const REQUEST: &str = "$usher::Unbuffered";

/// The field number that asks a struct to read its next flattened field now. `FLATTENED - n` passes
/// over the first `n` of them.
pub const FLATTENED: usize = usize::MAX;

/// Held by a visitor that asks for a [`FieldSource`]. Its alignment is known at compile time, so a
/// deserializer generates the code for a request only for such visitors.
#[repr(align(16))]
pub(crate) struct WantsFields;

/// Like [`WantsFields`], for a [`VariantSource`].
#[repr(align(32))]
pub(crate) struct WantsVariants;

/// An open object or array, from which a struct or a tagged enum takes its fields in any order.
///
/// The methods have defaults that suit a source with no input, which only inspects the type.
pub trait FieldSource<'de> {
    /// The deserializer's error type.
    type Error: Error;

    /// Sets the keys that belong to the type. Each field's number is its index among them.
    fn declare(&mut self, _names: Names) -> Result<(), Self::Error> {
        Ok(())
    }

    /// Moves to the type's next field, and returns its number, or [`FLATTENED`].
    fn next_field(&mut self) -> Result<Option<usize>, Self::Error>;

    /// A faster `next_field`: moves to this field if it is next in the text. The field must
    /// not have been read yet.
    fn is_next(&mut self, _number: usize, _name: &'static str) -> bool {
        false
    }

    /// Moves to an enum's tag, which has the key `name`, and should be one of `tags`.
    fn find_tag(&mut self, name: &'static str, _tags: Names) -> Result<TagForm, Self::Error> {
        Err(Error::missing_field(name))
    }

    /// Returns whether an option makes it matter which keys the flattened fields have in common.
    fn compares_flattened_keys(&mut self) -> bool {
        false
    }

    /// Keeps the members whose key is exactly this from matching a name in another letter case.
    fn match_exactly(&mut self, _name: &'static str) -> Result<(), Self::Error> {
        Ok(())
    }

    /// Under Go's options, keeps the members with this key from flattened fields, until
    /// [`unhide`](Self::unhide).
    fn hide(&mut self, _name: &'static str) -> Result<(), Self::Error> {
        Ok(())
    }

    /// Undoes every [`hide`](Self::hide).
    fn unhide(&mut self) {}

    /// Reads the value of the field or the tag that was just moved to.
    fn read_value<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Self::Error>;

    /// Reads the members that the type has not claimed, for a flattened field or a variant.
    /// `is_last` says that nothing else will read them.
    ///
    /// Returns `None` if a flattened `Option` has failed. That has used up the seed, so the caller
    /// must repeat the call, and the `Option` then reads as `None`.
    fn try_remaining<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
        is_last: bool,
    ) -> Result<Option<S::Value>, Self::Error>;

    /// Calls [`try_remaining`](Self::try_remaining) until it returns a value.
    #[cfg_attr(optimized, inline(always))]
    fn remaining<S: DeserializeSeed<'de> + Copy>(
        &mut self,
        seed: S,
        is_last: bool,
    ) -> Result<S::Value, Self::Error> {
        loop {
            if let Some(value) = self.try_remaining(seed, is_last)? {
                return Ok(value);
            }
        }
    }

    /// Reads a flattened field. It is not inlined, which keeps the struct's own loop small.
    #[inline(never)]
    fn flattened<S: DeserializeSeed<'de> + Copy>(
        &mut self,
        seed: S,
        is_last: bool,
    ) -> Result<S::Value, Self::Error> {
        self.remaining(seed, is_last)
    }

    /// Reads the field that was just moved to into `slot`. Fails if the field is repeated.
    #[inline]
    fn fill<S: DeserializeSeed<'de>>(
        &mut self,
        slot: &mut Option<S::Value>,
        name: &'static str,
        seed: S,
    ) -> Result<(), Self::Error> {
        if slot.is_some() {
            return Err(Error::duplicate_field(name));
        }
        *slot = Some(self.read_value(seed)?);
        Ok(())
    }
}

/// A value that an untagged enum reads once for each variant, until one fits.
pub(crate) trait VariantSource<'de> {
    type Error: Error;

    /// Returns what is known about the value without reading it. Called before each round of variants.
    fn lookahead(&mut self) -> Result<Lookahead, Self::Error>;

    /// Reads the value as one variant. Returns `None`, back at the value's start, if it does not fit.
    fn try_variant<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Self::Error>;

    /// Ends a round in which no variant of `names` fitted. Returns the enum's error, which starts
    /// with `message`, or `Ok` to ask for another round that collects each variant's reason.
    fn none_fits(&mut self, message: &'static str, names: Names) -> Result<(), Self::Error>;
}

/// Where a tag was found, which decides the forms that serde's derive accepts for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TagForm {
    /// A member of an object.
    Member,
    /// The first element of an array.
    Element,
    /// Where serde would read it from its buffer, which also accepts a variant's index.
    Buffered,
    /// Nowhere, in an enum that has a variant for that.
    Missing,
}
