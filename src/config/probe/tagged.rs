//! Searching an internally tagged enum that has no `#[usher]` for an `OmitAlways`.
//!
//! serde copies such an enum into its buffer and reads the variant from the copy, so the probe never
//! learns the names of the variants or of their fields. But serde's derive also accepts an index in
//! place of either name. So each reading offers one pair of indices, as `{"type": 2, 5: 2}`.

use super::Probe;
use crate::error::{Error, Result};
use serde::de::{DeserializeSeed, IntoDeserializer, MapAccess, Visitor};

/// How many variants are tried, and how many fields of each.
const LIMIT: usize = 32;

impl Probe<'_> {
    /// Answers the visitor with which serde buffers an internally tagged enum.
    pub(super) fn visit_tagged<'de, V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.enter::<V, _>(1 + LIMIT * LIMIT, |part| {
            let (tag_keys, id) = (&self.0.tag_keys, typeid::of::<V>());
            let Some(key) = tag_keys.borrow().get(&id).copied() else {
                // The first reading offers an empty object, whose error names the tag's key.
                return visitor.visit_map(Members::default()).inspect_err(|error| {
                    tag_keys.borrow_mut().extend(error.missing_field_name().map(|key| (id, key)));
                });
            };
            let (variant, field) = (part.index / LIMIT % LIMIT, part.index % LIMIT);
            visitor.visit_map(Members { tag: Some((key, variant)), field: Some(field), value: 0 })
        })
    }
}

/// An object with a tag and one field, each given by its index.
#[derive(Default)]
struct Members {
    /// The tag's key and the variant's index, until they are read.
    tag: Option<(&'static str, usize)>,
    field: Option<usize>,
    /// The value of the latest key. Any value but null reaches an `OmitAlways`.
    value: usize,
}

impl<'de> MapAccess<'de> for Members {
    type Error = Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        if let Some((key, variant)) = self.tag.take() {
            self.value = variant;
            return seed.deserialize(key.into_deserializer()).map(Some);
        }
        self.field.take().map(|field| seed.deserialize(field.into_deserializer())).transpose()
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        seed.deserialize(self.value.into_deserializer())
    }
}
