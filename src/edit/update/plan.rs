//! Computing the change to a file, from how its value serializes before and after the caller's
//! change.
//!
//! In this folder, `old` is a value in the file, `before` is how the type wrote it after reading,
//! and `after` is how the type wrote it after the caller's change.

use super::alias::{Aliases, FileObject};
use super::verify::{Mismatches, is_identical};
use crate::edit::change::{Change, Draft, KeyIndex, assign, object_of};
use crate::edit::route::Route;
use crate::edit::tree::{Kind, Node, Tree};
use crate::error::{Error, Result};
use alloc::borrow::Cow;
use alloc::collections::BTreeSet;
use alloc::vec::Vec;

/// How many objects are completed one by one before all are. Each costs a pass over the text.
const MAX_SINGLE_OBJECTS: usize = 4;

/// What is written beyond the bare difference. Nodes are named by their index in `after`.
#[derive(Default)]
pub(super) struct Plan<'a> {
    pub(super) aliases: Aliases<'a>,
    /// The nodes that an earlier attempt got wrong. Such a value is written even if it has not
    /// changed, and such an array gets the order of `after`.
    wrong: BTreeSet<usize>,
    /// The objects that get all their members, because the type requires one that was left out.
    complete: Vec<usize>,
    completes_new: bool,
    completes_all: bool,
    /// The members that this attempt has emptied in place of removing them.
    emptied: Vec<Emptied<'a>>,
    /// The members of the file, by index, that the type reads as present unless they are removed.
    must_remove: BTreeSet<usize>,
}

/// An object of the file that the type no longer writes, and that has keys the type does not read.
///
/// A struct that is omitted because it has become empty keeps those keys. An `Option` that has become
/// `None` cannot, and only reading the result back tells the two apart.
struct Emptied<'a> {
    member: Node<'a>,
    /// The nearest object that is still written.
    owner: usize,
    /// The field of `owner` that is `member`, or that holds it.
    field: Cow<'a, str>,
    has_emptied_child: bool,
}

impl<'a> Plan<'a> {
    /// Starts an attempt, and returns its change to the root.
    #[cfg_attr(unoptimized, inline)]
    pub(super) fn start(
        &mut self,
        old: Node<'a>,
        before: Node<'a>,
        after: Node<'a>,
    ) -> Result<Change<'a>> {
        self.emptied.clear();
        self.change(old, before, after)
    }

    /// Notes the nodes that read back wrong. Returns false if that is nothing new.
    #[cfg_attr(unoptimized, inline)]
    pub(super) fn widen_at(&mut self, wrong: &Mismatches) -> bool {
        let count = self.wrong.len();
        self.wrong.extend(&wrong.nodes);
        self.remove_emptied(|it| wrong.extra_keys.contains(&(it.owner, (*it.field).into())))
            || self.wrong.len() > count
    }

    /// Widens the plan after reading back has failed with `error`. Returns false at its widest.
    #[cfg_attr(unoptimized, inline)]
    pub(super) fn widen_after(&mut self, error: &Error, after: &Tree) -> bool {
        let pointer = error.pointer();
        // A map may have lost any number of entries, so after a few, the siblings go too.
        let is_one_by_one = self.must_remove.len() < MAX_SINGLE_OBJECTS;
        let keys = Vec::from_iter(crate::pointer::keys(&pointer).into_iter().flatten());
        let is_on_path = |it: &Emptied<'_>| keys.contains(&it.member.key());
        let owners =
            BTreeSet::from_iter(self.emptied.iter().filter(|it| is_on_path(it)).map(|it| it.owner));
        if self.remove_emptied(|it| is_on_path(it) || !is_one_by_one && owners.contains(&it.owner))
        {
            return true;
        }
        let object = Route::new(after, &pointer).ok().and_then(|route| route.target());
        match object.map(|it| it.index).filter(|index| !self.complete.contains(index)) {
            _ if self.remove_emptied(|_| true) => {}
            Some(index) if self.complete.len() < MAX_SINGLE_OBJECTS => self.complete.push(index),
            _ if !self.completes_new => self.completes_new = true,
            _ if !self.completes_all => self.completes_all = true,
            _ => return false,
        }
        true
    }

    /// Makes the next attempt remove the innermost emptied members that are `chosen`. Returns whether
    /// there is one.
    fn remove_emptied(&mut self, chosen: impl Fn(&Emptied<'_>) -> bool) -> bool {
        let chosen = Vec::from_iter(self.emptied.iter().filter(|it| chosen(it)));
        let has_innermost = chosen.iter().any(|it| !it.has_emptied_child);
        let removed = chosen.iter().filter(|it| !it.has_emptied_child || !has_innermost);
        self.must_remove.extend(removed.map(|it| it.member.index));
        !chosen.is_empty()
    }

    pub(super) fn was_wrong(&self, after: Node<'_>) -> bool {
        self.wrong.contains(&after.index)
    }

    /// Whether nothing in a value needs to be written.
    #[cfg_attr(unoptimized, inline)]
    pub(super) fn is_unchanged(&self, before: Node<'_>, after: Node<'_>) -> bool {
        self.wrong.range(after.indices()).next().is_none() && is_identical(before, after)
    }

    #[cfg_attr(unoptimized, inline)]
    pub(super) fn change(
        &mut self,
        old: Node<'a>,
        before: Node<'a>,
        after: Node<'a>,
    ) -> Result<Change<'a>> {
        match [old, before, after].map(Node::kind) {
            _ if self.is_unchanged(before, after) => Ok(Change::Keep),
            [Kind::Object, Kind::Object, Kind::Object] => {
                self.object(old, &KeyIndex::of(before), after)
            }
            [Kind::Array, Kind::Array, Kind::Array] => self.array(old, before, after),
            _ => assign(old, after),
        }
    }

    #[cfg_attr(unoptimized, inline)]
    fn object(
        &mut self,
        old: Node<'a>,
        before: &KeyIndex<'a>,
        after: Node<'a>,
    ) -> Result<Change<'a>> {
        let is_complete = self.completes_all || self.complete.contains(&after.index);
        let (object, wanted) = (FileObject::new(old, before), KeyIndex::of(after));
        let mut draft = self.without_removed(&object, &wanted, after, None);
        for (key, value) in wanted.iter() {
            let earlier = before.get(&key);
            if let Some(at) = self.aliases.position(&object, &key) {
                let member = object.members.nodes[at];
                draft.change(
                    at,
                    match (earlier, [member.kind(), value.kind()]) {
                        (Some(earlier), _) => self.change(member, earlier, value)?,
                        (None, [Kind::Object, Kind::Object]) => {
                            self.object(member, &KeyIndex::default(), value)?
                        }
                        (None, _) => assign(member, value)?,
                    },
                );
                continue;
            }
            let json = match earlier.filter(|_| !is_complete) {
                Some(earlier) => self.difference(earlier, value),
                None => Some(value.source().into()),
            };
            if let Some(json) = json {
                self.aliases.suspect(&object, key.clone(), earlier.unwrap_or(value));
                draft.append(Some(key), json);
            }
        }
        Ok(draft.finish())
    }

    /// Starts the change to `object` by removing the written members that `wanted` lacks. `owner` is
    /// the nearest object that is still written, and `field` its field that holds `object`, if any.
    fn without_removed(
        &mut self,
        object: &FileObject<'a, '_>,
        wanted: &KeyIndex<'_>,
        owner: Node<'_>,
        field: Option<&Cow<'a, str>>,
    ) -> Draft<'a> {
        let mut draft = Draft::of(object.node);
        for (key, earlier) in object.written.iter().filter(|(key, _)| wanted.get(key).is_none()) {
            let Some(at) = self.aliases.position(object, &key) else {
                self.aliases.suspect(object, key, earlier);
                continue;
            };
            let member = object.members.nodes[at];
            if self.must_remove.contains(&member.index)
                || member.kind() != Kind::Object
                || !has_unwritten_keys(member, earlier)
            {
                draft.remove(object.members.positions(&member.key()));
                continue;
            }
            let (field, count) = (field.unwrap_or(&key).clone(), self.emptied.len());
            let (written, nothing) = (KeyIndex::of(earlier), KeyIndex::default());
            let child = FileObject::new(member, &written);
            draft.change(at, self.without_removed(&child, &nothing, owner, Some(&field)).finish());
            let has_emptied_child = self.emptied.len() > count;
            self.emptied.push(Emptied { member, owner: owner.index, field, has_emptied_child });
        }
        draft
    }

    /// Returns the JSON to write for a value that the file left to its default, or `None` if it is
    /// unchanged.
    #[cfg_attr(unoptimized, inline)]
    fn difference(&self, before: Node<'_>, after: Node<'a>) -> Option<Cow<'a, str>> {
        if self.is_unchanged(before, after) {
            return None;
        }
        let is_complete =
            self.completes_new || self.complete.contains(&after.index) || self.was_wrong(after);
        if is_complete || before.kind() != Kind::Object || after.kind() != Kind::Object {
            return Some(after.source().into());
        }
        let (before, members) = (KeyIndex::of(before), KeyIndex::of(after));
        if before.iter().any(|(key, _)| members.get(&key).is_none()) {
            return Some(after.source().into());
        }
        let changed = members.iter().filter_map(|(key, value)| match before.get(&key) {
            Some(earlier) => Some((key, self.difference(earlier, value)?)),
            None => Some((key, value.source().into())),
        });
        Some(object_of(changed).into())
    }
}

/// Returns whether `old` has a key, at any depth, that `before` lacks.
pub(super) fn has_unwritten_keys(old: Node<'_>, before: Node<'_>) -> bool {
    match (old.kind(), before.kind()) {
        (Kind::Object, Kind::Object) => {
            let written = KeyIndex::of(before);
            old.children()
                .any(|it| written.get(&it.key()).is_none_or(|to| has_unwritten_keys(it, to)))
        }
        (Kind::Array, Kind::Array) => {
            old.children().zip(before.children()).any(|(it, to)| has_unwritten_keys(it, to))
        }
        _ => false,
    }
}
