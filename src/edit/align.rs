//! Finding which element of an array each element of its next version was.

use super::compare::{Order, digest, member_digest};
use super::tree::Node;
use alloc::vec;
use alloc::vec::Vec;

/// For each of `new`, its position in `old`, if it had one. No position is given twice.
///
/// Equal elements are paired first, wherever they are. Then come containers that have children in
/// common, and then what is left between the same neighbours.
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
    pairs.add_similar(old, new);
    pairs.add_between_neighbours();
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

struct Pairs {
    sources: Vec<Option<usize>>,
    is_taken: Vec<bool>,
}

impl Pairs {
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

    /// Each child that only one old container has is a vote for it.
    fn add_similar(&mut self, old: &[Node<'_>], new: &[Node<'_>]) {
        let mut marks = Vec::new();
        for at in self.free_old() {
            marks.extend(old[at].children().map(|it| (member_digest(it, Order::Counts), at)));
        }
        marks.sort_unstable();
        marks.dedup();
        let only_owner = |child: Node<'_>| {
            let mark = member_digest(child, Order::Counts);
            match marks[marks.partition_point(|it| it.0 < mark)..] {
                [_, (second, _), ..] if second == mark => None,
                [(first, at), ..] if first == mark => Some(at),
                _ => None,
            }
        };
        let mut claims = Vec::new();
        for to in self.free_new().filter(|_| !marks.is_empty()) {
            // An earlier child settles a tie, as a name or an id tends to come first.
            let votes = new[to].children().enumerate();
            let mut votes =
                Vec::from_iter(votes.filter_map(|(rank, it)| Some((only_owner(it)?, rank))));
            votes.sort_unstable();
            let runs = votes.chunk_by(|a, b| a.0 == b.0);
            claims.extend(runs.map(|run| (core::cmp::Reverse(run.len()), run[0].1, run[0].0, to)));
        }
        claims.sort_unstable();
        for (_, _, from, to) in claims {
            // One shared number in two lists of numbers is chance.
            if self.are_free(from, to)
                && (new[to].children().all(Node::has_key) || old.len() != new.len())
            {
                self.pair(from, to);
            }
        }
    }

    fn add_between_neighbours(&mut self) {
        let is_steady = steady(&self.sources);
        let anchors = (0..self.sources.len()).filter(|&to| is_steady[to]);
        let anchors = Vec::from_iter(anchors.filter_map(|to| Some((self.sources[to]?, to))));
        let mut start = (0, 0);
        for end in anchors.into_iter().chain([(self.is_taken.len(), self.sources.len())]) {
            let old = (start.0..end.0).filter(|&from| !self.is_taken[from]);
            let new = (start.1..end.1).filter(|&to| self.sources[to].is_none());
            Vec::from_iter(old.zip(new)).into_iter().for_each(|(from, to)| self.pair(from, to));
            start = (end.0 + 1, end.1 + 1);
        }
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
