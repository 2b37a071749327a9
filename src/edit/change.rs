//! The description of an edit, as a tree of changes, and how to find the smallest one that produces
//! a value.

use super::align::{Alignment, align};
use super::compare::is_same_scalar;
use super::tree::{Kind, Node};
use crate::error::{Error, ErrorKind, Result};
use crate::kernel::Buffer;
use alloc::borrow::Cow;
use alloc::collections::BTreeSet;
use alloc::string::String;
use alloc::vec::Vec;

/// What happens to a value. New values are JSON text.
pub(super) enum Change<'a> {
    Keep,
    Replace(Cow<'a, str>),
    /// The new list of a container's children. Old children that it does not name are removed.
    Children(Vec<Entry<'a>>),
}

/// One child in a [`Change::Children`].
pub(super) enum Entry<'a> {
    /// The old child at this position, with a change to it.
    Old(usize, Change<'a>),
    /// A new child: its key, unless it is an element, and its value as JSON.
    New(Option<Cow<'a, str>>, Cow<'a, str>),
}

impl<'a> Change<'a> {
    /// Returns the change to a container that has `count` children now, which is `Keep` if
    /// `entries` change nothing.
    pub(super) fn of_children(entries: Vec<Entry<'a>>, count: usize) -> Self {
        let is_kept = |(index, entry): (usize, &Entry<'a>)| matches!(entry, Entry::Old(position, Self::Keep) if *position == index);
        match entries.len() == count && entries.iter().enumerate().all(is_kept) {
            true => Self::Keep,
            false => Self::Children(entries),
        }
    }
}

impl Entry<'_> {
    /// Returns the position that the child had, unless it is new.
    pub(super) fn position(&self) -> Option<usize> {
        match self {
            Self::Old(position, _) => Some(*position),
            Self::New(..) => None,
        }
    }
}

/// An object's members, indexed by key.
#[derive(Default)]
pub(super) struct KeyIndex<'a> {
    pub(super) nodes: Vec<Node<'a>>,
    /// Each key and its position, sorted.
    keys: Vec<(Cow<'a, str>, usize)>,
}

impl<'a> KeyIndex<'a> {
    pub(super) fn of(object: Node<'a>) -> Self {
        let nodes = Vec::from_iter(object.children());
        let mut keys = Vec::from_iter(nodes.iter().map(|node| node.key()).zip(0..));
        keys.sort_unstable();
        Self { nodes, keys }
    }

    /// Returns the positions of the members that have `key`, the last one first.
    pub(super) fn positions(&self, key: &str) -> impl Iterator<Item = usize> {
        let end = self.keys.partition_point(|(other, _)| **other <= *key);
        self.keys[..end].iter().rev().take_while(move |(other, _)| other == key).map(|it| it.1)
    }

    pub(super) fn get(&self, key: &str) -> Option<Node<'a>> {
        self.positions(key).next().map(|position| self.nodes[position])
    }

    /// Iterates over the members in order, without those that a later duplicate overrides.
    pub(super) fn iter(&self) -> impl Iterator<Item = (Cow<'a, str>, Node<'a>)> {
        let mut is_hidden = alloc::vec![false; self.nodes.len()];
        self.keys.windows(2).for_each(|pair| is_hidden[pair[0].1] = pair[0].0 == pair[1].0);
        self.nodes.iter().zip(is_hidden).filter(|it| !it.1).map(|(node, _)| (node.key(), *node))
    }
}

/// A builder for the [`Change`] to one container's children.
pub(super) struct Draft<'a> {
    /// The change to each old child, or `None` if it is removed.
    old: Vec<Option<Change<'a>>>,
    new: Vec<Entry<'a>>,
}

impl<'a> Draft<'a> {
    pub(super) fn of(container: Node<'_>) -> Self {
        Self { old: container.children().map(|_| Some(Change::Keep)).collect(), new: Vec::new() }
    }

    pub(super) fn change(&mut self, position: usize, change: Change<'a>) {
        self.old[position] = Some(change);
    }

    pub(super) fn remove(&mut self, positions: impl IntoIterator<Item = usize>) {
        positions.into_iter().for_each(|position| self.old[position] = None);
    }

    pub(super) fn append(&mut self, key: Option<Cow<'a, str>>, json: impl Into<Cow<'a, str>>) {
        self.new.push(Entry::New(key, json.into()));
    }

    pub(super) fn finish(self) -> Change<'a> {
        let count = self.old.len();
        let old = self.old.into_iter().zip(0..);
        let old = old.filter_map(|(change, position)| Some(Entry::Old(position, change?)));
        Change::of_children(old.chain(self.new).collect(), count)
    }
}

/// Returns the change that makes `old` equal to `new`, which is JSON. Where `new` has an
/// `OmitAlways` member, the old member stays.
#[cfg_attr(unoptimized, inline)]
pub(super) fn assign<'a>(old: Node<'_>, new: Node<'a>) -> Result<Change<'a>> {
    Ok(match (old.kind(), new.kind()) {
        (Kind::Object, Kind::Object) => {
            let (members, wanted, mut draft) =
                (KeyIndex::of(old), KeyIndex::of(new), Draft::of(old));
            let is_gone = |position: &usize| wanted.get(&members.nodes[*position].key()).is_none();
            draft.remove((0..members.nodes.len()).filter(is_gone));
            for (key, value) in wanted.iter().filter(|(_, value)| !value.is_hidden()) {
                let found = members.positions(&key).next();
                match found {
                    Some(at) => draft.change(at, assign(members.nodes[at], value)?),
                    None => draft.append(Some(key), json_of(value)),
                }
            }
            draft.finish()
        }
        (Kind::Array, Kind::Array) => {
            let (old, new) = (Vec::from_iter(old.children()), Vec::from_iter(new.children()));
            let Alignment { sources, is_unclear } = align(&old, &new, &|_| None);
            let entries = sources.into_iter().zip(new).map(|(source, new)| match source {
                // If the element was replaced and not changed, it must not inherit the old one's
                // secret.
                Some(at) if is_unclear[at] && shares_hidden_key(old[at], new) => {
                    Err(unclear_element(old[at]))
                }
                Some(at) => Ok(Entry::Old(at, assign(old[at], new)?)),
                None => Ok(Entry::New(None, json_of(new))),
            });
            Change::of_children(entries.collect::<Result<_>>()?, old.len())
        }
        _ if is_same_scalar(old, new) => Change::Keep,
        _ => Change::Replace(json_of(new)),
    })
}

/// Returns whether `old` has, at any depth, a key under which `new` has a hidden member.
#[cfg_attr(unoptimized, inline)]
fn shares_hidden_key(old: Node<'_>, new: Node<'_>) -> bool {
    let hidden = BTreeSet::from_iter(new.descendants().filter(|it| it.is_hidden()).map(Node::key));
    !hidden.is_empty() && old.descendants().any(|it| it.has_key() && hidden.contains(&it.key()))
}

/// Returns the error for an `element` of the file that has unknown keys, when it is unclear which
/// new element they belong to.
#[cold]
pub(super) fn unclear_element(element: Node<'_>) -> Error {
    let why = "this element has keys that the type does not write, and it is unclear whether it was \
               changed or replaced; use `set` on the value to change, or `remove` the element first";
    element.with_path(Error::plain(ErrorKind::InvalidValue, why.into()))
}

/// Returns the change that applies the merge patch `patch` (RFC 7396).
#[cfg_attr(unoptimized, inline)]
pub(super) fn merge<'a>(old: Node<'_>, patch: Node<'a>) -> Result<Change<'a>> {
    match (old.kind(), patch.kind()) {
        (Kind::Object, Kind::Object) => {
            let (members, mut draft) = (KeyIndex::of(old), Draft::of(old));
            for (key, value) in KeyIndex::of(patch).iter().filter(|(_, value)| !value.is_hidden()) {
                let found = members.positions(&key).next();
                match found {
                    _ if value.source() == "null" => draft.remove(members.positions(&key)),
                    Some(at) => draft.change(at, merge(members.nodes[at], value)?),
                    None => draft.append(Some(key), without_nulls(value)),
                }
            }
            Ok(draft.finish())
        }
        (_, Kind::Object) => Ok(Change::Replace(without_nulls(patch))),
        _ => assign(old, patch),
    }
}

/// Returns the result of applying `patch` where there is no object yet.
#[cfg_attr(unoptimized, inline)]
fn without_nulls(patch: Node<'_>) -> Cow<'_, str> {
    if patch.kind() != Kind::Object {
        return json_of(patch);
    }
    let members = KeyIndex::of(patch);
    let kept = members.iter().filter(|(_, value)| value.source() != "null" && !value.is_hidden());
    object_of(kept.map(|(key, value)| (key, without_nulls(value)))).into()
}

/// Returns the JSON of a new value, without its hidden members.
#[cfg_attr(unoptimized, inline)]
pub(super) fn json_of(value: Node<'_>) -> Cow<'_, str> {
    let shown = value.children().filter(|child| !child.is_hidden());
    match value.kind() {
        _ if !value.is_container() || !value.descendants().any(Node::is_hidden) => {
            value.source().into()
        }
        Kind::Object => object_of(shown.map(|member| (member.key(), json_of(member)))).into(),
        _ => ["[", &Vec::from_iter(shown.map(json_of)).join(","), "]"].concat().into(),
    }
}

/// Returns the JSON of an object with these keys, and this JSON for their values.
pub(super) fn object_of(
    members: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
) -> String {
    let mut json = Buffer::default();
    json.push(b'{');
    for (key, value) in members {
        json.push_str(if json.len() > 1 { "," } else { "" });
        json.push_quoted(key.as_ref());
        json.push(b':');
        json.push_str(value.as_ref());
    }
    json.push(b'}');
    json.into_string()
}
