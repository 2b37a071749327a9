//! Finding the key under which a file has a field, when that is an alias.
//!
//! serde does not reveal aliases, and equal values prove nothing. But a type refuses a field that
//! comes twice. So the field is added under its own name, and if reading then fails, a binary search
//! finds the member whose removal makes it succeed.

use super::Reread;
use crate::edit::apply::apply;
use crate::edit::change::{Change, Draft, KeyIndex};
use crate::edit::tree::{Node, Tree};
use alloc::borrow::Cow;
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;

/// What is known about aliases, and the fields that may have one.
#[derive(Default)]
pub(super) struct Aliases<'a> {
    /// For each field name, the other keys that the type accepts for it.
    known: BTreeMap<String, Vec<String>>,
    /// The names whose addition makes reading fail for some other reason.
    dismissed: BTreeSet<String>,
    suspects: Vec<Suspect<'a>>,
}

/// An object of the file, beside the members that the type wrote for it.
pub(super) struct FileObject<'a, 'w> {
    pub(super) node: Node<'a>,
    pub(super) members: KeyIndex<'a>,
    pub(super) written: &'w KeyIndex<'a>,
    /// The positions of the members that the type did not write. Each may be an alias.
    candidates: Rc<[usize]>,
}

impl<'a, 'w> FileObject<'a, 'w> {
    pub(super) fn new(node: Node<'a>, written: &'w KeyIndex<'a>) -> Self {
        let members = KeyIndex::of(node);
        let is_unwritten = |at: &usize| written.get(&members.nodes[*at].key()).is_none();
        Self {
            candidates: (0..members.nodes.len()).filter(is_unwritten).collect(),
            node,
            members,
            written,
        }
    }
}

/// A changed field that an object of the file lacks under its own name.
struct Suspect<'a> {
    object: Node<'a>,
    name: Cow<'a, str>,
    value: Node<'a>,
    candidates: Rc<[usize]>,
}

impl<'a> Aliases<'a> {
    /// Returns the position in `object` of the field `name`, under that name or a known alias.
    pub(super) fn position(&self, object: &FileObject<'_, '_>, name: &str) -> Option<usize> {
        let aliases = self.known.get(name).into_iter().flatten().map(String::as_str);
        let mut keys =
            [name].into_iter().chain(aliases.filter(|it| object.written.get(it).is_none()));
        keys.find_map(|key| object.members.positions(key).next())
    }

    /// Notes that `object` lacks the changed field `name`, for which `value` is a valid value.
    pub(super) fn suspect(
        &mut self,
        object: &FileObject<'a, '_>,
        name: Cow<'a, str>,
        value: Node<'a>,
    ) {
        if !object.candidates.is_empty() && !self.dismissed.contains(&*name) {
            self.suspects.push(Suspect {
                object: object.node,
                name,
                value,
                candidates: object.candidates.clone(),
            });
        }
    }

    /// Tests the suspects and forgets them. Returns whether it learned anything about one.
    #[cfg_attr(unoptimized, inline)]
    pub(super) fn discover(&mut self, file: &Tree, reread: Reread<'_>) -> bool {
        let suspects = core::mem::take(&mut self.suspects);
        // The message, without its position, of reading with these fields added and members removed.
        let failure = |added: &[Suspect<'_>], removed: &[usize]| {
            let edited = apply(file, &experiment(file.root(), &by_object(added), removed));
            let result = edited.and_then(|edited| reread(edited.as_ref().unwrap_or(file)));
            result.err().map(|error| error.without_position(true))
        };
        if suspects.is_empty() || failure(&suspects, &[]).is_none() {
            return false;
        }
        let added = bisect(&suspects, |half| failure(half, &[]).is_some());
        let (suspect, conflict) = (&added[0], failure(added, &[]));
        let removed = bisect(&suspect.candidates, |half| failure(added, half) != conflict);
        let alias = suspect.object.children().nth(removed[0]);
        match alias.filter(|_| conflict.is_some() && failure(added, removed).is_none()) {
            Some(alias) => {
                self.known.entry(suspect.name.clone().into()).or_default().push(alias.key().into())
            }
            None => drop(self.dismissed.insert(suspect.name.clone().into())),
        }
        true
    }
}

/// Narrows `items` to the one that makes `holds` true of a slice.
fn bisect<T>(mut items: &[T], holds: impl Fn(&[T]) -> bool) -> &[T] {
    while items.len() > 1 {
        let (first, second) = items.split_at(items.len() / 2);
        items = if holds(first) { first } else { second };
    }
    items
}

/// Suspects by the index of their object.
type Additions<'s, 'a> = BTreeMap<usize, Vec<&'s Suspect<'a>>>;

#[cfg_attr(unoptimized, inline)]
fn by_object<'s, 'a>(suspects: &'s [Suspect<'a>]) -> Additions<'s, 'a> {
    let mut additions = Additions::new();
    suspects.iter().for_each(|it| additions.entry(it.object.index).or_default().push(it));
    additions
}

/// Returns the change to `node` that adds the suspects' fields, and removes the members at the
/// positions `removed` from the objects that get one.
#[cfg_attr(unoptimized, inline)]
fn experiment<'a>(node: Node<'_>, additions: &Additions<'_, 'a>, removed: &[usize]) -> Change<'a> {
    if additions.range(node.indices()).next().is_none() {
        return Change::Keep;
    }
    let mut draft = Draft::of(node);
    for (position, child) in node.children().enumerate() {
        draft.change(position, experiment(child, additions, removed));
    }
    for suspect in additions.get(&node.index).into_iter().flatten() {
        draft.remove(removed.iter().copied());
        draft.append(Some(suspect.name.clone()), suspect.value.source());
    }
    draft.finish()
}
