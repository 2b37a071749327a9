//! Hiding the values of `OmitAlways` fields in the source lines that a report shows.

use super::layers::{Id, Layers};
use crate::ser::mask::MASK;
use alloc::collections::BTreeSet;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

/// A source's text with [`MASK`] in place of each secret.
pub(super) struct MaskedSource {
    pub(super) text: String,
    /// The range of each secret in the source, and of its mask in `text`, in order.
    masks: Vec<(Range<usize>, Range<usize>)>,
}

impl MaskedSource {
    /// Masks the nodes `secrets` in each source, and whatever else has one of their pointers: a value
    /// that a later source replaces, or an earlier one of a repeated key.
    pub(super) fn all(layers: &Layers<'_>, secrets: &BTreeSet<Id>) -> Vec<Self> {
        let pointers = BTreeSet::from_iter(secrets.iter().map(|&id| layers.pointer(id, None)));
        let keys = BTreeSet::from_iter(secrets.iter().map(|&id| layers.key(id)));
        let mut spans = alloc::vec![Vec::new(); layers.sources.len()];
        for (id, node) in layers.nodes.iter().enumerate() {
            if keys.contains(layers.key(id)) && pointers.contains(&layers.pointer(id, None)) {
                spans[node.source].push(node.span.clone());
            }
        }
        layers
            .sources
            .iter()
            .zip(spans)
            .map(|(source, spans)| Self::new(source.text, spans))
            .collect()
    }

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
