//! Checking that an edited text reads back as the wanted value.
//!
//! Some parts of a value differ each time that it is read: a default such as a new id, or the order
//! of a hash set. So after a mismatch the text is read several times, and a part on which those
//! readings disagree is not held against it.

use crate::edit::change::KeyIndex;
use crate::edit::compare::{Order, digest};
use crate::edit::tree::{Kind, Node, Tree};
use crate::error::Result;
use alloc::collections::BTreeSet;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

/// With this many readings, a hash set of two elements has the wrong order in all of them once in
/// 16 million.
const READINGS_FOR_ORDER: usize = 24;

/// Where a reading differs from the wanted value. Nodes are named by their index in that value.
#[derive(Default)]
pub(super) struct Mismatches {
    /// The nodes that are wrong, the innermost first.
    pub(super) nodes: Vec<usize>,
    /// The keys that the reading should not have, each after its object.
    pub(super) extra_keys: BTreeSet<(usize, String)>,
}

/// Compares `wanted` with what `read` returns.
#[cfg_attr(unoptimized, inline)]
pub(super) fn mismatches(wanted: &Tree, read: impl Fn() -> Result<Tree>) -> Result<Mismatches> {
    let mut readings = vec![read()?];
    loop {
        let mut wrong = Mismatches::default();
        compare(wanted.root(), &Vec::from_iter(readings.iter().map(Tree::root)), &mut wrong);
        let has_array =
            wrong.nodes.iter().any(|&index| Node { tree: wanted, index }.kind() == Kind::Array);
        let needed = if has_array { READINGS_FOR_ORDER } else { 2 };
        if wrong.nodes.is_empty() || readings.len() >= needed {
            return Ok(wrong);
        }
        readings.push(read()?);
    }
}

/// Returns whether two serialized values are equal, ignoring the order of keys.
#[cfg_attr(unoptimized, inline)]
pub(super) fn is_identical(before: Node<'_>, after: Node<'_>) -> bool {
    let mut wrong = Mismatches::default();
    compare(after, &[before], &mut wrong);
    wrong.nodes.is_empty()
}

/// Adds to `wrong` the nodes in `wanted` that differ from the first of `readings`.
#[cfg_attr(unoptimized, inline)]
fn compare(wanted: Node<'_>, readings: &[Node<'_>], wrong: &mut Mismatches) {
    let found = readings[0];
    let is_right = match (wanted.kind(), found.kind()) {
        _ if wanted.source() == found.source() => true,
        (Kind::Object, Kind::Object) => compare_members(wanted, readings, wrong),
        (Kind::Array, Kind::Array) => compare_elements(wanted, readings, wrong),
        _ => readings.iter().any(|other| other.source() != found.source()),
    };
    if !is_right {
        wrong.nodes.push(wanted.index);
    }
}

/// Returns false if the first reading has a member too many. A type may write a key more than once,
/// and then each occurrence must match.
#[cfg_attr(unoptimized, inline)]
fn compare_members(wanted: Node<'_>, readings: &[Node<'_>], wrong: &mut Mismatches) -> bool {
    let objects = readings.iter().filter(|reading| reading.kind() == Kind::Object);
    let object = wanted.index;
    let (wanted, readings) =
        (KeyIndex::of(wanted), Vec::from_iter(objects.map(|it| KeyIndex::of(*it))));
    for (key, _) in wanted.iter() {
        let mut found =
            Vec::from_iter(readings.iter().map(|it| it.positions(&key).map(|at| it.nodes[at])));
        for member in wanted.positions(&key).map(|at| wanted.nodes[at]) {
            match &Vec::from_iter(found.iter_mut().map_while(Iterator::next))[..] {
                [] => wrong.nodes.push(member.index),
                values => compare(member, values, wrong),
            }
        }
    }
    let extra = Vec::from_iter(readings[0].iter().filter(|(key, _)| wanted.get(key).is_none()));
    wrong.extra_keys.extend(extra.iter().map(|(key, _)| (object, String::from(&**key))));
    extra.is_empty()
}

/// Returns false if the first reading differs, other than in an order that varies.
#[cfg_attr(unoptimized, inline)]
fn compare_elements(wanted: Node<'_>, readings: &[Node<'_>], wrong: &mut Mismatches) -> bool {
    let elements =
        |array: Node<'_>| Vec::from_iter(array.children().map(|it| digest(it, Order::Ignored)));
    let (wanted_order, found_order) = (elements(wanted), elements(readings[0]));
    if wanted_order != found_order
        && digest(wanted, Order::Ignored) == digest(readings[0], Order::Ignored)
    {
        return readings.iter().any(|other| elements(*other) != found_order);
    }
    if wanted_order.len() != found_order.len() {
        return false;
    }
    let (count, mut found) =
        (wrong.nodes.len(), Vec::from_iter(readings.iter().map(|it| it.children())));
    for element in wanted.children() {
        compare(element, &Vec::from_iter(found.iter_mut().map_while(Iterator::next)), wrong);
    }
    wrong.nodes.len() == count
}
