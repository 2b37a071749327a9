//! Computing the change to an array, whose type may sort, filter or deduplicate it on reading.

use super::plan::{Plan, has_unwritten_keys};
use super::verify::is_identical;
use crate::edit::align::{Alignment, align};
use crate::edit::change::{Change, Entry, KeyIndex, unclear_element};
use crate::edit::compare::{Order, digest};
use crate::edit::tree::{Kind, Node};
use crate::error::Result;
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;

impl<'a> Plan<'a> {
    #[cfg_attr(unoptimized, inline)]
    pub(super) fn array(
        &mut self,
        old: Node<'a>,
        before: Node<'a>,
        after: Node<'a>,
    ) -> Result<Change<'a>> {
        let was_wrong = self.was_wrong(after);
        let [old, before, after] =
            [old, before, after].map(|array| Vec::from_iter(array.children()));
        let places = places_in_file(&old, &before);
        let is_as_written =
            old.len() == before.len() && places.iter().zip(0..).all(|(it, at)| *it == Some(at));
        // If the type has an order of its own, as a set does, the file keeps its order.
        let keeps_file_order = !is_as_written && !was_wrong;
        let in_file = |at: usize| Some(old[places[at]?]);
        let Alignment { sources, is_unclear } = align(&before, &after, &in_file);

        let (mut entries, mut is_kept) = (Vec::new(), alloc::vec![false; before.len()]);
        for (source, value) in sources.into_iter().zip(after) {
            let source = source.filter(|&at| {
                !is_unclear[at]
                    && (value.is_container()
                        || !keeps_file_order
                        || is_identical(before[at], value))
            });
            match source.map(|at| (at, places[at])) {
                Some((at, Some(place))) => {
                    entries.push(Entry::Old(place, self.change(old[place], before[at], value)?))
                }
                // The type adds this element by itself.
                Some((at, None)) if self.is_unchanged(before[at], value) => {}
                _ => entries.push(Entry::New(None, value.source().into())),
            }
            source.into_iter().for_each(|at| is_kept[at] = true);
        }

        // An element that goes takes its unknown keys with it, so it must be clear that it is meant.
        let has_unknown =
            |at: usize| in_file(at).is_some_and(|it| has_unwritten_keys(it, before[at]));
        let (kept, gone): (Vec<_>, Vec<_>) = (0..before.len()).partition(|&at| is_kept[at]);
        let written = |at: usize| digest(before[at], Order::Counts);
        let spelled = |at: usize| in_file(at).map(|it| digest(it, Order::Counts));
        let kept = BTreeMap::from_iter(
            kept.into_iter().filter(|_| !gone.is_empty()).map(|at| (written(at), at)),
        );
        for &at in &gone {
            let is_mistakable = |&equal: &usize| {
                spelled(equal) != spelled(at) && (has_unknown(at) || has_unknown(equal))
            };
            if is_unclear[at] && has_unknown(at)
                || kept.get(&written(at)).is_some_and(is_mistakable)
            {
                return Err(unclear_element(in_file(at).unwrap_or(before[at])));
            }
        }

        // What the type drops on reading stays, unless it repeats an element that goes.
        let gone = BTreeSet::from_iter(gone.into_iter().map(written));
        let placed = BTreeSet::from_iter(places.iter().flatten());
        let is_unread = |place: &usize| {
            !placed.contains(place) && !gone.contains(&digest(old[*place], Order::Counts))
        };
        let mut entries = with_unread(entries, (0..old.len()).filter(is_unread));
        if keeps_file_order {
            entries.sort_by_key(|entry| entry.position().unwrap_or(usize::MAX));
        }
        Ok(Change::of_children(entries, old.len()))
    }
}

/// Adds the elements at the positions `unread`, each before the old element that followed it.
fn with_unread(entries: Vec<Entry<'_>>, unread: impl Iterator<Item = usize>) -> Vec<Entry<'_>> {
    let indices = BTreeMap::from_iter(
        entries.iter().zip(0..).filter_map(|(it, at)| Some((it.position()?, at))),
    );
    let after_last = indices.values().max().map_or(0, |last| last + 1);
    let index_for = |place: usize| indices.range(place..).next().map_or(after_last, |(_, at)| *at);
    let unread = unread.map(|place| (index_for(place), Entry::Old(place, Change::Keep)));
    let mut all = Vec::from_iter(unread.chain((0..).zip(entries)));
    all.sort_by_key(|(index, _)| *index);
    all.into_iter().map(|(_, entry)| entry).collect()
}

/// For each of `written`, the position in `old` that it was read from.
#[cfg_attr(unoptimized, inline)]
fn places_in_file(old: &[Node<'_>], written: &[Node<'_>]) -> Vec<Option<usize>> {
    if old.len() == written.len()
        && old.iter().zip(written).all(|(old, written)| may_read_as(*old, *written))
    {
        return (0..old.len()).map(Some).collect();
    }
    align(old, written, &|_| None).sources
}

/// Returns false if `old` and `written` have different scalars at the same path.
fn may_read_as(old: Node<'_>, written: Node<'_>) -> bool {
    match (old.kind(), written.kind()) {
        (Kind::Object, Kind::Object) => {
            let written = KeyIndex::of(written);
            old.children().all(|it| written.get(&it.key()).is_none_or(|to| may_read_as(it, to)))
        }
        _ if old.is_container() || written.is_container() => true,
        _ => {
            digest(old, Order::Counts) == digest(written, Order::Counts)
                || old.content() == written.content()
        }
    }
}
