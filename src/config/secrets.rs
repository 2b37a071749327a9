//! Keeping the values of `OmitAlways` fields out of the source lines that a report shows.
//!
//! A mistake may keep a secret from its field: a misspelled key, a wrong tag, or bad syntax. So for a
//! type that has secrets, a value is shown only if it has been read as something else, and no
//! comment is shown.

use super::Source;
use super::layers::{Id, Layers};
use super::marks::{Marks, Usage};
use super::probe;
use crate::edit::tree::Kind;
use crate::ser::mask::MASK;
use alloc::collections::BTreeSet;
use alloc::string::String;
use alloc::vec::Vec;
use core::cell::Cell;
use core::ops::Range;
use serde::de::DeserializeOwned;
use std::sync::OnceLock;

/// What is known of the secrets in the sources.
#[derive(Default)]
pub(super) struct Secrets {
    /// The nodes that were read as an `OmitAlways`, and the strings that may be a misplaced one.
    pub(super) known: BTreeSet<Id>,
    /// What the type did with each node.
    pub(super) usage: Vec<Usage>,
    /// Searches the type for an `OmitAlways`. Texts with no mistakes never need that.
    search_type: Option<fn() -> bool>,
    type_has_any: OnceLock<bool>,
}

impl Secrets {
    pub(super) fn of<T: DeserializeOwned>() -> Self {
        Self { search_type: Some(probe::has_secret::<T>), ..Self::default() }
    }

    /// Takes over what the search for errors has recorded.
    pub(super) fn note(&mut self, marks: &mut Marks) {
        self.known = marks.secrets.take();
        self.usage = core::mem::take(&mut marks.usage).into_iter().map(Cell::into_inner).collect();
    }

    /// Returns whether a value that nothing has read may be a secret.
    pub(super) fn are_possible(&self) -> bool {
        !self.known.is_empty()
            || *self.type_has_any.get_or_init(|| self.search_type.is_some_and(|search| search()))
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
            && (!layers.nodes[id].has_children() || layers.nodes[id].parent().is_some_and(is_read))
    }

    /// Masks each source: the known secrets, whatever else has one of their pointers, such as a value
    /// that a later source replaces, all that is unread, and the comments.
    pub(super) fn mask(&self, layers: &Layers<'_>) -> Vec<MaskedSource> {
        let mut spans = alloc::vec![Vec::new(); layers.sources.len()];
        if self.are_possible() {
            let pointers =
                BTreeSet::from_iter(self.known.iter().map(|&id| layers.pointer(id, None)));
            let keys = BTreeSet::from_iter(self.known.iter().map(|&id| layers.key(id)));
            spans = comments(layers);
            for (id, node) in layers.nodes.iter().enumerate() {
                if self.is_unread(layers, id)
                    || keys.contains(layers.key(id)) && pointers.contains(&layers.pointer(id, None))
                {
                    spans[node.source()].push(node.span());
                }
            }
        }
        let sources = layers.sources.iter().zip(spans);
        sources.map(|(source, spans)| MaskedSource::new(source.text, spans)).collect()
    }
}

/// Returns, for each source, the text between its keys and scalars that is not punctuation. That is
/// its comments, and the members that a null in the same object removes.
fn comments(layers: &Layers<'_>) -> Vec<Vec<Range<usize>>> {
    let mut tokens = alloc::vec![Vec::new(); layers.sources.len()];
    for node in &layers.nodes {
        let is_scalar = !matches!(node.kind, Kind::Array | Kind::Object);
        tokens[node.source()].push(node.key_span());
        tokens[node.source()].extend(is_scalar.then(|| node.span()));
    }
    let is_content = |c: char| !c.is_ascii_whitespace() && !"{}[]:,\u{feff}".contains(c);
    let between = |(source, mut tokens): (&Source<'_>, Vec<Range<usize>>)| {
        tokens.push(source.text.len()..source.text.len());
        tokens.sort_by_key(|token| (token.start, token.end));
        let mut end = 0;
        let before = |token: Range<usize>| {
            let start = core::mem::replace(&mut end, token.end);
            let gap = source.text.get(start..token.start)?;
            Some(
                start + gap.find(is_content)?
                    ..start + gap.trim_end_matches(|c| !is_content(c)).len(),
            )
        };
        tokens.into_iter().filter_map(before).collect()
    };
    layers.sources.iter().zip(tokens).map(between).collect()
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
        let (mut text, mut copied) = (String::new(), 0);
        let mut masks: Vec<(Range<usize>, _)> = Vec::new();
        for secret in secrets {
            // One may be inside another. A comment may also run into a container that is masked.
            if let Some((last, _)) = masks.last_mut().filter(|_| secret.start < copied) {
                copied = copied.max(secret.end);
                *last = last.start..copied;
            } else {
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
