//! Finding which element of an array each element of its next version was.

use super::compare::{Order, digest, member_digest};
use super::tree::Node;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

/// For each of `new`, its position in `old`, if it had one. No position is given twice.
///
/// Equal elements are paired first, wherever they are. So are objects of the same name. The others
/// are paired only between the same neighbours: by the children that they share, or else in order.
#[cfg_attr(unoptimized, inline)]
pub(super) fn align(old: &[Node<'_>], new: &[Node<'_>]) -> Vec<Option<usize>> {
    if old.len() == 1 && new.len() == 1 {
        return vec![Some(0)];
    }
    let digests =
        |nodes: &[Node<'_>]| Vec::from_iter(nodes.iter().map(|it| digest(*it, Order::Counts)));
    let (old_digests, new_digests) = (digests(old), digests(new));
    let mut pairs = Pairs::of_equal(&old_digests, &new_digests, false);
    // Where many elements are equal, those that have not moved say more than the order of the rest.
    if old.len() == new.len() && old_digests != new_digests {
        let in_place = Pairs::of_equal(&old_digests, &new_digests, true);
        if in_place.steady_count() >= pairs.steady_count() {
            pairs = in_place;
        }
    }
    pairs.add_named(old, new);
    for stretch in pairs.stretches().iter().filter(|(old, new)| old.len() != new.len()) {
        pairs.add_similar(old, new, stretch);
    }
    for (old, new) in pairs.stretches() {
        old.into_iter().zip(new).for_each(|(from, to)| pairs.pair(from, to));
    }
    pairs.sources
}

/// For each of `sources`, whether it is in a longest series of them that rises. The others have
/// to move.
pub(super) fn steady(sources: &[Option<usize>]) -> Vec<bool> {
    // For each length, where the series of that length with the lowest end ends.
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
    let mut is_steady = vec![false; sources.len()];
    let series = core::iter::successors(ends.last().copied(), |&index| previous[index]);
    series.for_each(|index| is_steady[index] = true);
    is_steady
}

/// Positions in the old array, and in the new one.
type Stretch = (Vec<usize>, Vec<usize>);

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

    /// Pairs objects that have the same name, where no other has it.
    #[cfg_attr(unoptimized, inline)]
    fn add_named(&mut self, old: &[Node<'_>], new: &[Node<'_>]) {
        if self.free_old().next().is_none() || self.free_new().next().is_none() {
            return;
        }
        let names = |nodes: &[Node<'_>]| {
            Marks::new(nodes.iter().zip(0..).filter_map(|(node, at)| Some((name(*node)?, at))))
        };
        let (old, new) = (names(old), names(new));
        for &(name, _) in &new.0 {
            if let Some((from, to)) = old.only_owner(name).zip(new.only_owner(name))
                && self.are_free(from, to)
            {
                self.pair(from, to);
            }
        }
    }

    /// Among the positions `from` and `to`, a child that only one old container has is a vote for it.
    #[cfg_attr(unoptimized, inline)]
    fn add_similar(&mut self, old: &[Node<'_>], new: &[Node<'_>], (from, to): &Stretch) {
        let mark = |child: Node<'_>| member_digest(child, Order::Counts);
        let owners = from.iter().flat_map(|&at| old[at].children().map(move |it| (mark(it), at)));
        let owners = Marks::new(owners);
        let mut claims = Vec::new();
        for &to in to {
            let votes = new[to].children().filter_map(|child| owners.only_owner(mark(child)));
            let mut votes = Vec::from_iter(votes);
            votes.sort_unstable();
            claims.extend(votes.chunk_by(usize::eq).map(|run| (Reverse(run.len()), run[0], to)));
        }
        claims.sort_unstable();
        for (_, from, to) in claims {
            if self.are_free(from, to) {
                self.pair(from, to);
            }
        }
    }

    /// The free positions between each two neighbours that stay.
    #[cfg_attr(unoptimized, inline)]
    fn stretches(&self) -> Vec<Stretch> {
        let is_steady = steady(&self.sources);
        let anchors = (0..self.sources.len()).filter(|&to| is_steady[to]);
        let anchors = anchors.filter_map(|to| Some((self.sources[to]?, to)));
        let mut next = (0, 0);
        let stretches = anchors.chain([(self.is_taken.len(), self.sources.len())]).map(|end| {
            let start = core::mem::replace(&mut next, (end.0 + 1, end.1 + 1));
            let old = (start.0..end.0).filter(|&from| !self.is_taken[from]);
            (old.collect(), (start.1..end.1).filter(|&to| self.sources[to].is_none()).collect())
        });
        stretches.filter(|(old, new): &Stretch| !old.is_empty() && !new.is_empty()).collect()
    }

    fn steady_count(&self) -> usize {
        steady(&self.sources).into_iter().filter(|is| *is).count()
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

/// Digests, each with a position that has it.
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

/// A digest of what an object is likely to be known by: its strings, or else its first member.
fn name(node: Node<'_>) -> Option<u64> {
    let first = node.children().next().filter(|it| it.has_key())?;
    let digest = |member| member_digest(member, Order::Counts);
    let strings = node.children().filter(|it| it.is_string()).map(digest);
    Some(strings.reduce(u64::wrapping_add).unwrap_or_else(|| digest(first)))
}
