//! Carrying a change to a typed value over to the text that it was read from.
//!
//! A type does not write what it read: it fills in defaults, drops unknown keys, and may sort a list
//! or take a field by another name. So only the difference between two of its writings is applied,
//! and the result is read again to see whether that was enough.

use super::align::align;
use super::apply::apply;
use super::change::{Change, Draft, Entry, Members, assign, object_of};
use super::compare::{Order, digest, is_same_scalar};
use super::route::Route;
use super::tree::{Kind, Node, Tree};
use crate::error::{Error, ErrorKind, Result};
use alloc::borrow::Cow;
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;

/// How many objects are completed one by one before all are. Each costs a pass over the text.
const MOST_SINGLE_OBJECTS: usize = 4;

/// The text with the difference from `before` to `after`, unless that changes nothing. `rewrite`
/// gives what the type writes once it has read a text.
#[cfg_attr(unoptimized, inline)]
pub(super) fn update(
    file: &Tree,
    (before, after): (&Tree, &Tree),
    rewrite: &dyn Fn(&Tree) -> Result<Tree>,
) -> Result<Option<Tree>> {
    // A hash set need not write its elements in the same order twice.
    let data = |written: &Tree| digest(written.root(), Order::Ignored);
    let is_wanted = |written: &Tree| data(written) == data(after);
    if is_same(before.root(), after.root()) {
        return Ok(None);
    }
    let mut plan = Plan::default();
    loop {
        let first = apply(file, &plan.change(file.root(), before.root(), after.root()))?;
        let text = first.as_ref().unwrap_or(file);
        let written = match rewrite(text) {
            Ok(written) if is_wanted(&written) => return Ok(first),
            Ok(written) => written,
            Err(error) if plan.learn(&error, after) => continue,
            Err(error) => {
                return Err(error.with_hint("the type does not read back what it wrote"));
            }
        };
        // A default such as the time is never read twice, and is no reason to write more.
        if rewrite(file).is_ok_and(|again| data(&again) != data(before)) {
            return Ok(first);
        }
        // What was left out has another default there, or what was removed has another name.
        plan.finds_aliases = true;
        let second = apply(text, &plan.change(text.root(), written.root(), after.root()))?;
        return Ok(second.filter(|text| rewrite(text).is_ok_and(|it| is_wanted(&it))).or(first));
    }
}

/// What is written beyond the bare difference.
#[derive(Default)]
struct Plan {
    /// The objects, by their index in the later writing, that get all their members.
    complete: Vec<usize>,
    completes_new: bool,
    completes_all: bool,
    /// Whether a member that the type did not write may be a field under another name.
    finds_aliases: bool,
}

impl Plan {
    /// Widens the plan to mend `error`, unless it is at its widest.
    fn learn(&mut self, error: &Error, after: &Tree) -> bool {
        let pointer = error.pointer();
        let object = Route::new(after, &pointer).ok().and_then(|route| route.target());
        let object = object.map(|it| it.index).filter(|index| !self.complete.contains(index));
        match object {
            _ if error.kind() == ErrorKind::DuplicateKey && !self.finds_aliases => {
                self.finds_aliases = true;
            }
            Some(index) if self.complete.len() < MOST_SINGLE_OBJECTS => self.complete.push(index),
            _ if !self.completes_new => self.completes_new = true,
            _ if !self.completes_all => self.completes_all = true,
            _ => return false,
        }
        true
    }

    /// The change to `old`, which was written as `before` and now is as `after`.
    #[cfg_attr(unoptimized, inline)]
    fn change<'a>(&self, old: Node<'_>, before: Node<'_>, after: Node<'a>) -> Change<'a> {
        match [old, before, after].map(Node::kind) {
            _ if before.source() == after.source() => Change::Keep,
            [Kind::Object, Kind::Object, Kind::Object] => self.object(old, before, after),
            [Kind::Array, Kind::Array, Kind::Array] => self.array(old, before, after),
            _ if is_same(before, after) => Change::Keep,
            _ => assign(old, after),
        }
    }

    #[cfg_attr(unoptimized, inline)]
    fn object<'a>(&self, old: Node<'_>, before: Node<'_>, after: Node<'a>) -> Change<'a> {
        let is_complete = self.completes_all || self.complete.contains(&after.index);
        let (members, mut draft) = (Members::of(old), Draft::of(old));
        let (before, after) = (Members::of(before), Members::of(after));
        let mut aliases = BTreeMap::<u64, Vec<usize>>::new();
        for (position, member) in members.nodes.iter().enumerate().rev() {
            if self.finds_aliases && before.get(&member.key()).is_none() {
                aliases.entry(digest(*member, Order::Counts)).or_default().push(position);
            }
        }
        let mut alias_of = |value: Node<'_>| match aliases.is_empty() {
            true => None,
            false => aliases.get_mut(&digest(value, Order::Counts))?.pop(),
        };
        for (key, value) in before.iter().filter(|(key, _)| after.get(key).is_none()) {
            match members.get(&key) {
                Some(_) => draft.remove(members.positions(&key)),
                None => draft.remove(alias_of(value)),
            }
        }
        for (key, value) in after.iter() {
            let earlier = before.get(&key);
            let position = members.positions(&key).next();
            match (position.or_else(|| alias_of(earlier?)), earlier) {
                (Some(at), Some(earlier)) => {
                    draft.change(at, self.change(members.nodes[at], earlier, value));
                }
                (Some(at), None) => draft.change(at, assign(members.nodes[at], value)),
                (None, Some(earlier)) if !is_complete => {
                    if let Some(json) = self.difference(earlier, value) {
                        draft.append(Some(key), json);
                    }
                }
                (None, _) => draft.append(Some(key), value.source()),
            }
        }
        draft.finish()
    }

    /// What to write for a value that the text left to its default, if it has changed.
    #[cfg_attr(unoptimized, inline)]
    fn difference<'a>(&self, before: Node<'_>, after: Node<'a>) -> Option<Cow<'a, str>> {
        if is_same(before, after) {
            return None;
        }
        let is_complete = self.completes_new || self.complete.contains(&after.index);
        if is_complete || before.kind() != Kind::Object || after.kind() != Kind::Object {
            return Some(after.source().into());
        }
        let (before, members) = (Members::of(before), Members::of(after));
        if before.iter().any(|(key, _)| members.get(&key).is_none()) {
            return Some(after.source().into());
        }
        let changed = members.iter().filter_map(|(key, value)| match before.get(&key) {
            Some(earlier) => Some((key, self.difference(earlier, value)?)),
            None => Some((key, value.source().into())),
        });
        Some(object_of(changed).into())
    }

    #[cfg_attr(unoptimized, inline)]
    fn array<'a>(&self, array: Node<'_>, before: Node<'_>, later: Node<'a>) -> Change<'a> {
        let (old, before) = (Vec::from_iter(array.children()), Vec::from_iter(before.children()));
        let after = Vec::from_iter(later.children());
        let sources = align(&before, &after);
        let Some(places) = places_in_other_order(&old, &before) else {
            let entries = sources.into_iter().zip(after).map(|(source, value)| match source {
                Some(at) => Entry::Old(at, self.change(old[at], before[at], value)),
                None => Entry::New(None, value.source().into()),
            });
            return Change::of_children(entries.collect(), old.len());
        };
        // The type has an order of its own, as a set does, so the text keeps its.
        let (mut draft, mut is_kept) = (Draft::of(array), alloc::vec![false; before.len()]);
        for (source, value) in sources.into_iter().zip(after) {
            match source.map(|at| (at, places[at])) {
                Some((at, _)) if is_same(before[at], value) => is_kept[at] = true,
                Some((at, Some(place))) if value.is_container() => {
                    is_kept[at] = true;
                    draft.change(place, self.change(old[place], before[at], value));
                }
                _ => draft.append(None, value.source()),
            }
        }
        let gone = Vec::from_iter((0..before.len()).filter(|&at| !is_kept[at]));
        draft.remove(gone.iter().filter_map(|&at| places[at]));
        // The text may have one of them more than once.
        let gone = BTreeSet::from_iter(gone.iter().map(|&at| digest(before[at], Order::Counts)));
        let placed = BTreeSet::from_iter(places.into_iter().flatten());
        let repeats = (0..old.len()).filter(|place| !placed.contains(place));
        draft.remove(repeats.filter(|&place| gone.contains(&digest(old[place], Order::Counts))));
        draft.finish()
    }
}

/// Where each of `written` is in `old`, unless each is at its own position.
#[cfg_attr(unoptimized, inline)]
fn places_in_other_order(old: &[Node<'_>], written: &[Node<'_>]) -> Option<Vec<Option<usize>>> {
    let is_as_long = old.len() == written.len();
    if is_as_long && old.iter().zip(written).all(|(old, written)| may_read_as(*old, *written)) {
        return None;
    }
    let places = align(old, written);
    let is_in_order = places.iter().zip(0..).all(|(place, at)| place.is_none_or(|it| it == at));
    (!is_as_long || !is_in_order).then_some(places)
}

/// False if the two have a scalar in the same place that differs.
fn may_read_as(old: Node<'_>, written: Node<'_>) -> bool {
    match (old.kind(), written.kind()) {
        (Kind::Object, Kind::Object) => {
            let written = Members::of(written);
            old.children().all(|it| written.get(&it.key()).is_none_or(|to| may_read_as(it, to)))
        }
        _ if old.is_container() || written.is_container() => true,
        _ => is_same_scalar(old, written) || old.content() == written.content(),
    }
}

#[cfg_attr(unoptimized, inline)]
fn is_same(before: Node<'_>, after: Node<'_>) -> bool {
    before.source() == after.source() || matches!(assign(before, after), Change::Keep)
}
