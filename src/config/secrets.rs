//! Keeping the values of `OmitAlways` fields out of the source lines that a report shows.
//!
//! A mistake may keep a secret from its field: a misspelled key, a wrong tag, or bad syntax. So for a
//! type that has secrets, a value is shown only if it has been read as something else.

use super::layers::{Id, Layers};
use super::marks::{Marks, Usage};
use super::probe;
use crate::ser::mask::MASK;
use alloc::collections::BTreeSet;
use alloc::string::String;
use alloc::vec::Vec;
use core::cell::Cell;
use core::ops::Range;
use serde::de::DeserializeOwned;

/// What is known of the secrets in the sources.
#[derive(Default)]
pub(super) struct Secrets {
    /// The nodes that were read as an `OmitAlways`.
    known: BTreeSet<Id>,
    /// What the type did with each node.
    pub(super) usage: Vec<Usage>,
    /// Searches the type for an `OmitAlways`. Texts with no mistakes never need that.
    type_has_any: Option<fn() -> bool>,
}

impl Secrets {
    pub(super) fn of<T: DeserializeOwned>() -> Self {
        Self { type_has_any: Some(probe::has_secret::<T>), ..Self::default() }
    }

    /// Takes over what the search for errors has recorded.
    pub(super) fn note(&mut self, marks: &mut Marks) {
        self.known = marks.secrets.take();
        self.usage = core::mem::take(&mut marks.usage).into_iter().map(Cell::into_inner).collect();
    }

    /// Returns whether a value that nothing has read may be a secret.
    pub(super) fn are_possible(&self) -> bool {
        !self.known.is_empty() || self.type_has_any.is_some_and(|search| search())
    }

    /// Returns whether the whole of the node `id` must be masked.
    pub(super) fn covers(&self, layers: &Layers<'_>, id: Id) -> bool {
        self.known.contains(&id) || self.is_unread(layers, id) && self.are_possible()
    }

    /// Returns whether no part of the node `id` has been read. That is not known of an object that a
    /// later source has patched, since the result has taken over its children.
    fn is_unread(&self, layers: &Layers<'_>, id: Id) -> bool {
        let is_read = |id: Id| id == layers.root || self.usage[id] == Usage::Read;
        !is_read(id)
            && (layers.children(id).is_empty() || layers.nodes[id].parent.is_some_and(is_read))
    }

    /// Masks each source: the known secrets, whatever else has one of their pointers, such as a value
    /// that a later source replaces, and all that is unread.
    pub(super) fn mask(&self, layers: &Layers<'_>) -> Vec<MaskedSource> {
        let pointers = BTreeSet::from_iter(self.known.iter().map(|&id| layers.pointer(id, None)));
        let keys = BTreeSet::from_iter(self.known.iter().map(|&id| layers.key(id)));
        let mut spans = alloc::vec![Vec::new(); layers.sources.len()];
        let nodes = if self.are_possible() { &layers.nodes[..] } else { &[] };
        for (id, node) in nodes.iter().enumerate() {
            if self.is_unread(layers, id)
                || keys.contains(layers.key(id)) && pointers.contains(&layers.pointer(id, None))
            {
                spans[node.source].push(node.span.clone());
            }
        }
        let sources = layers.sources.iter().zip(spans);
        sources.map(|(source, spans)| MaskedSource::new(source.text, spans)).collect()
    }
}

/// A source's text with [`MASK`] in place of each secret.
pub(super) struct MaskedSource {
    pub(super) text: String,
    /// The range of each secret in the source, and of its mask in `text`, in order.
    masks: Vec<(Range<usize>, Range<usize>)>,
}

impl MaskedSource {
    fn new(source: &str, mut secrets: Vec<Range<usize>>) -> Self {
        secrets.sort_by_key(|secret| (secret.start, core::cmp::Reverse(secret.end)));
        let (mut text, mut masks, mut copied) = (String::new(), Vec::new(), 0);
        for secret in secrets {
            // One secret may be inside another.
            if secret.start >= copied {
                text.extend([&source[copied..secret.start], MASK]);
                copied = secret.end;
                masks.push((secret, text.len() - MASK.len()..text.len()));
            }
        }
        text.push_str(&source[copied..]);
        Self { text, masks }
    }

    /// Returns where a `span` of the source is in the masked text.
    pub(super) fn locate(&self, span: &Range<usize>) -> Range<usize> {
        let start = match self.masks.iter().rfind(|(secret, _)| secret.start <= span.start) {
            Some((secret, mask)) if span.start < secret.end => mask.start,
            Some((secret, mask)) => mask.end + (span.start - secret.end),
            None => span.start,
        };
        let end = match self.masks.iter().rfind(|(secret, _)| secret.start < span.end) {
            Some((secret, mask)) => mask.end + span.end.saturating_sub(secret.end),
            None => span.end,
        };
        start..end
    }
}
