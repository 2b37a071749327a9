//! The probe's answers to types that have `#[usher]`.

use super::{Part, Probe, stop};
use crate::error::{Error, Result};
use crate::unbuffered::Names;
use crate::unbuffered::lookahead::Lookahead;
use crate::unbuffered::protocol::decode::{visit_fields, visit_variants};
use crate::unbuffered::protocol::{FLATTENED, FieldSource, Shape, TagForm, VariantSource};
use crate::value::Value;
use serde::de::{DeserializeSeed, Visitor};

impl Probe<'_> {
    pub(super) fn answer_fields<'de, V: Visitor<'de>>(
        self,
        shape: Shape,
        visitor: V,
    ) -> Result<V::Value> {
        // The number of variants or of flattened fields shows only during the reading.
        let count = if shape.is_tagged() || shape.flattens() { usize::MAX } else { shape.count() };
        self.enter::<V, _>(count, |part| {
            visit_fields(&mut Object { part, shape, tag: None }, visitor)
        })
    }

    pub(super) fn answer_variants<'de, V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.enter::<V, _>(1, |_| visit_variants(self, visitor))
    }
}

/// A struct whose parts are its fields and then its flattened fields, or an enum whose parts are
/// its tags.
struct Object<'p, 'a> {
    part: &'p mut Part<'a>,
    shape: Shape,
    /// The tag that is to be read next.
    tag: Option<Value>,
}

impl<'de> FieldSource<'de> for Object<'_, '_> {
    type Error = Error;

    fn next_field(&mut self) -> Result<Option<usize>> {
        Ok(Some(match self.part.index.checked_sub(self.shape.count()) {
            // The content of an adjacently tagged enum.
            _ if self.shape.is_tagged() => 1,
            Some(flattened) => FLATTENED - flattened,
            None => self.part.index,
        }))
    }

    fn find_tag(&mut self, _name: &'static str, tags: Names) -> Result<TagForm> {
        self.part.count = tags.len();
        let Some(&tag) = tags.get(self.part.index) else { return stop() };
        self.tag = Some(tag.parse().unwrap_or_else(|_| tag.into()));
        Ok(TagForm::Buffered)
    }

    fn read_value<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        match self.tag.take() {
            Some(tag) => seed.deserialize(tag),
            None => self.part.read(seed),
        }
    }

    fn try_remaining<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
        is_last: bool,
    ) -> Result<Option<S::Value>> {
        if is_last && !self.shape.is_tagged() {
            self.part.count = self.part.index + 1;
        }
        self.part.read(seed).map(Some)
    }
}

/// Every variant of an untagged enum is entered in each reading.
impl<'de> VariantSource<'de> for Probe<'_> {
    type Error = Error;

    fn lookahead(&mut self) -> Result<Lookahead> {
        Ok(Lookahead::default())
    }

    fn try_variant<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        drop(seed.deserialize(*self));
        Ok(None)
    }

    fn none_fits(&mut self, _message: &'static str, _names: Names) -> Result<()> {
        stop()
    }
}
