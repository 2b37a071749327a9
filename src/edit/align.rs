//! Matching the elements of an array with those of its new version, so that comments and unknown
//! keys stay with the right element.

use super::compare::{Order, digest, member_digest, text_digest};
use super::tree::Node;
use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

/// Which old element each new one corresponds to. No old position is used twice.
pub(super) struct Alignment {
    /// For each new element, its old position.
    pub(super) sources: Vec<Option<usize>>,
    /// For each old element, whether it is a container that was either changed beyond recognition
    /// or replaced. If it has a partner, that is only a guess by position.
    pub(super) is_unclear: Vec<bool>,
}

/// Pairs the elements of `old` with those of `new`.
///
/// Equal elements are paired first, wherever they are, and so are objects with equal strings. The
/// others are paired only if they lie between the same neighbors: by a scalar that they share and
/// no sibling has, or else in order.
///
/// `text_of` returns the element of the file that an old element was read from. A scalar that is
/// not in there is a default, which identifies nothing.
#[cfg_attr(unoptimized, inline)]
pub(super) fn align<'t>(
    old: &[Node<'_>],
    new: &[Node<'_>],
    text_of: &dyn Fn(usize) -> Option<Node<'t>>,
) -> Alignment {
    let digests =
        |nodes: &[Node<'_>]| Vec::from_iter(nodes.iter().map(|it| digest(*it, Order::Counts)));
    let (old_digests, new_digests) = (digests(old), digests(new));
    let mut pairs = Pairs::of_equal(&old_digests, &new_digests, false);
    // When many elements are equal, pairing those that have not moved is more reliable than pairing
    // by order.
    if old.len() == new.len() && old_digests != new_digests {
        let in_place = Pairs::of_equal(&old_digests, &new_digests, true);
        if in_place.unmoved_count() >= pairs.unmoved_count() {
            pairs = in_place;
        }
    }
    if pairs.free_old().next().is_some() && pairs.free_new().next().is_some() {
        pairs.add_recognized(old, new, text_of);
    }
    let mut is_unclear = vec![false; old.len()];
    for (from, to) in pairs.stretches() {
        let has_new_container = to.iter().any(|&at| new[at].is_container());
        from.iter().for_each(|&at| is_unclear[at] = has_new_container && old[at].is_container());
        from.into_iter().zip(to).for_each(|(from, to)| pairs.pair(from, to));
    }
    Alignment { sources: pairs.sources, is_unclear }
}

/// Marks a longest increasing subsequence of `sources`. Those elements stay in place, and the
/// others move.
pub(super) fn longest_increasing(sources: &[Option<usize>]) -> Vec<bool> {
    // `ends[n]` is the index of the smallest element that ends an increasing subsequence of length
    // `n + 1`.
    let (mut ends, mut previous) = (Vec::<usize>::new(), vec![None; sources.len()]);
    for (index, source) in sources.iter().enumerate().filter(|(_, source)| source.is_some()) {
        let length = match ends.last() {
            Some(&last) if sources[last] < *source => ends.len(),
            _ => ends.partition_point(|&end| sources[end] < *source),
        };
        previous[index] = length.checked_sub(1).map(|shorter| ends[shorter]);
        match ends.get_mut(length) {
            Some(end) => *end = index,
            None => ends.push(index),
        }
    }
    let mut is_unmoved = vec![false; sources.len()];
    let series = core::iter::successors(ends.last().copied(), |&index| previous[index]);
    series.for_each(|index| is_unmoved[index] = true);
    is_unmoved
}

/// The unpaired positions between two neighboring pairs: in the old array, and in the new one.
type Stretch = (Vec<usize>, Vec<usize>);

/// The pairs found so far: the old position of each new element, and which old positions are used.
struct Pairs {
    sources: Vec<Option<usize>>,
    is_taken: Vec<bool>,
}

impl Pairs {
    #[cfg_attr(unoptimized, inline)]
    fn of_equal(old: &[u64], new: &[u64], in_place: bool) -> Self {
        let mut pairs = Self { sources: vec![None; new.len()], is_taken: vec![false; old.len()] };
        let shorter = old.len().min(new.len());
        let same_place = (0..shorter).take_while(|&at| in_place || old[at] == new[at]);
        same_place.filter(|&at| old[at] == new[at]).for_each(|at| pairs.pair(at, at));
        for (from, to) in (0..old.len()).rev().zip((0..new.len()).rev()) {
            if old[from] != new[to] || !pairs.are_free(from, to) {
                break;
            }
            pairs.pair(from, to);
        }
        let mut free_old = Vec::from_iter(pairs.free_old().map(|at| (old[at], at)));
        let mut free_new = Vec::from_iter(pairs.free_new().map(|at| (new[at], at)));
        free_old.sort_unstable();
        free_new.sort_unstable();
        let mut free_old = free_old.into_iter().peekable();
        for (digest, to) in free_new {
            while free_old.next_if(|it| it.0 < digest).is_some() {}
            if let Some((_, from)) = free_old.next_if(|it| it.0 == digest) {
                pairs.pair(from, to);
            }
        }
        pairs
    }

    /// Pairs the containers that an unchanged scalar distinguishes from their siblings.
    #[cfg_attr(unoptimized, inline)]
    fn add_recognized<'t>(
        &mut self,
        old: &[Node<'_>],
        new: &[Node<'_>],
        text_of: &dyn Fn(usize) -> Option<Node<'t>>,
    ) {
        let is_in_text = |from: usize| {
            let scalars = text_of(from)
                .map(|text| BTreeSet::from_iter(leaves(text).iter().map(|it| it.value)));
            move |value: u64| scalars.as_ref().is_none_or(|scalars| scalars.contains(&value))
        };
        let names = |nodes: &[Node<'_>]| {
            Marks::new(nodes.iter().zip(0..).filter_map(|(node, at)| Some((name(*node)?, at))))
        };
        let (old_names, new_names) = (names(old), names(new));
        for &(name, _) in &new_names.0 {
            if let Some((from, to)) = old_names.only_owner(name).zip(new_names.only_owner(name))
                && self.are_free(from, to)
                && naming_members(old[from])
                    .map(|it| digest(it, Order::Counts))
                    .any(is_in_text(from))
            {
                self.pair(from, to);
            }
        }

        let marks = |nodes: &[Node<'_>]| {
            let containers = nodes.iter().zip(0..).filter(|(node, _)| node.is_container());
            Marks::new(
                containers
                    .flat_map(|(node, at)| leaves(*node).into_iter().map(move |it| (it.mark, at))),
            )
        };
        let (old_marks, new_marks) = (marks(old), marks(new));
        for (free_old, free_new) in self.stretches() {
            // Each scalar that only one old and one new element have is a vote for that pair.
            let mut claims = Vec::new();
            for from in free_old.into_iter().filter(|&from| old[from].is_container()) {
                let is_in_text = is_in_text(from);
                let own = leaves(old[from]).into_iter();
                let own = own
                    .filter(|it| is_in_text(it.value) && old_marks.only_owner(it.mark).is_some());
                let votes = own.filter_map(|it| new_marks.only_owner(it.mark));
                let mut votes =
                    Vec::from_iter(votes.filter(|to| free_new.binary_search(to).is_ok()));
                votes.sort_unstable();
                claims.extend(
                    votes.chunk_by(usize::eq).map(|run| (Reverse(run.len()), from, run[0])),
                );
            }
            claims.sort_unstable();
            for (_, from, to) in claims {
                if self.are_free(from, to) {
                    self.pair(from, to);
                }
            }
        }
    }

    /// Returns the unpaired positions between each two neighboring pairs that stay in place.
    #[cfg_attr(unoptimized, inline)]
    fn stretches(&self) -> Vec<Stretch> {
        let is_unmoved = longest_increasing(&self.sources);
        let anchors = (0..self.sources.len()).filter(|&to| is_unmoved[to]);
        let anchors = anchors.filter_map(|to| Some((self.sources[to]?, to)));
        let mut next = (0, 0);
        let stretches = anchors.chain([(self.is_taken.len(), self.sources.len())]).map(|end| {
            let start = core::mem::replace(&mut next, (end.0 + 1, end.1 + 1));
            let old = (start.0..end.0).filter(|&from| !self.is_taken[from]);
            (old.collect(), (start.1..end.1).filter(|&to| self.sources[to].is_none()).collect())
        });
        stretches.filter(|(old, new): &Stretch| !old.is_empty() && !new.is_empty()).collect()
    }

    fn unmoved_count(&self) -> usize {
        longest_increasing(&self.sources).into_iter().filter(|is| *is).count()
    }

    fn pair(&mut self, from: usize, to: usize) {
        (self.sources[to], self.is_taken[from]) = (Some(from), true);
    }

    fn are_free(&self, from: usize, to: usize) -> bool {
        !self.is_taken[from] && self.sources[to].is_none()
    }

    fn free_old(&self) -> impl Iterator<Item = usize> {
        (0..self.is_taken.len()).filter(|&from| !self.is_taken[from])
    }

    fn free_new(&self) -> impl Iterator<Item = usize> {
        (0..self.sources.len()).filter(|&to| self.sources[to].is_none())
    }
}

/// A sorted index from digests to the positions that have them.
struct Marks(Vec<(u64, usize)>);

impl Marks {
    fn new(marks: impl Iterator<Item = (u64, usize)>) -> Self {
        let mut marks = Vec::from_iter(marks);
        marks.sort_unstable();
        marks.dedup();
        Self(marks)
    }

    fn only_owner(&self, mark: u64) -> Option<usize> {
        match self.0[self.0.partition_point(|it| it.0 < mark)..] {
            [_, (second, _), ..] if second == mark => None,
            [(first, at), ..] if first == mark => Some(at),
            _ => None,
        }
    }
}

/// Returns a digest of the members that are likely to identify an object.
fn name(node: Node<'_>) -> Option<u64> {
    naming_members(node)
        .map(|member| member_digest(member, Order::Counts))
        .reduce(u64::wrapping_add)
}

/// Returns an object's string members, or else its first member.
fn naming_members(node: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    let has_strings = node.children().any(Node::is_string);
    let members =
        node.children().filter(move |it| it.has_key() && (it.is_string() || !has_strings));
    members.take(if has_strings { usize::MAX } else { 1 })
}

/// A scalar somewhere inside an element.
struct InnerScalar {
    /// A digest of the scalar alone.
    value: u64,
    /// A digest of the scalar and of the keys that lead to it.
    mark: u64,
}

fn leaves(element: Node<'_>) -> Vec<InnerScalar> {
    let (mut leaves, mut unvisited) = (Vec::new(), vec![(element, 0)]);
    while let Some((node, path)) = unvisited.pop() {
        let step =
            |child: Node<'_>| if child.has_key() { text_digest(path, &child.key()) } else { path };
        unvisited.extend(node.children().map(|child| (child, step(child))));
        if !node.is_container() && !node.is_hidden() {
            let value = digest(node, Order::Counts);
            leaves.push(InnerScalar { value, mark: value ^ path });
        }
    }
    leaves
}
