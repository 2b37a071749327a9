//! Where each child of a changed container goes: on which line, and with which comma.

use super::align::steady;
use super::change::{Change, Entry};
use super::tree::{Kind, Node};
use super::trivia::{Children, Gap};
use alloc::vec::Vec;

/// What comes before a child.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Lead<'a> {
    /// A line break, and this indent, which has the comma in it if commas lead the lines.
    Line(&'a str),
    /// These blanks, on the same line.
    Space(&'a str),
    /// A line break, and blanks up to the first child, which is on the line of the bracket.
    Hanging,
    /// A line break, and one indent more than the container's line has.
    Deeper,
    /// What the text has between children on one line.
    UsualSpace,
}

impl Lead<'_> {
    pub(super) fn breaks(self) -> bool {
        !matches!(self, Self::Space(_) | Self::UsualSpace)
    }

    pub(super) fn has_comma(self) -> bool {
        matches!(self, Self::Line(prefix) if prefix.contains(','))
    }
}

#[derive(Clone, Copy)]
pub(super) struct Seat<'a> {
    /// The position that it had.
    pub(super) source: Option<usize>,
    /// Whether it stays among the text that was around it.
    pub(super) stays: bool,
    pub(super) lead: Lead<'a>,
}

/// What becomes of the comma between two children, or after the last.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Comma {
    /// The two were neighbours, and whatever is between them stays.
    Untouched,
    None,
    /// The one on the first child's line stays.
    Kept,
    /// There is one in the second child's [`Lead`].
    Leading,
    Added,
    /// One is added if the text has commas at the ends of lines.
    AddedIfUsual,
    /// One is added if the text has commas after last children.
    AddedIfTrailing,
}

/// The seats of a container's entries.
pub(super) struct Seating<'a> {
    pub(super) old: Children<'a>,
    pub(super) seats: Vec<Seat<'a>>,
    container: Node<'a>,
}

impl<'a> Seating<'a> {
    #[cfg_attr(unoptimized, inline)]
    pub(super) fn new(container: Node<'a>, entries: &[Entry<'_>]) -> Self {
        let sources = Vec::from_iter(entries.iter().map(Entry::position));
        let mut this = Self { old: Children::of(container), seats: Vec::new(), container };
        let any_line = this.old.gaps[..this.old.nodes.len()].iter().rfind(|gap| gap.breaks);
        let any_line = any_line.map_or(Lead::Deeper, |gap| this.lead_of(gap));
        // The first position that no seat so far has passed.
        let mut next = 0;
        for (source, stays) in sources.iter().copied().zip(steady(&sources)) {
            let is_first = this.seats.is_empty();
            let mut lead = match source.filter(|_| stays) {
                Some(position) => {
                    let passed = core::mem::replace(&mut next, position + 1);
                    this.lead_in_place(passed, position, is_first)
                }
                None if is_first => this.first_lead(),
                None => this.lead_after(next.saturating_sub(1)),
            };
            if !lead.breaks() && source.is_some_and(|at| this.has_head(&this.old.gaps[at])) {
                lead = any_line;
            }
            this.seats.push(Seat { source, stays, lead });
        }
        this
    }

    /// For the child at `position`, when those from `passed` up to it have gone.
    fn lead_in_place(&self, passed: usize, position: usize, is_first: bool) -> Lead<'a> {
        let gaps = &self.old.gaps[passed..=position];
        // It takes over the line of a neighbour that has gone.
        let gap = gaps.iter().rfind(|gap| gap.breaks).unwrap_or(&gaps[gaps.len() - 1]);
        let lead = self.lead_of(gap);
        if is_first && position > 0 {
            let is_bare = gaps.iter().all(|gap| gap.loose.is_empty() && gap.label.is_empty());
            return match self.first_lead() {
                Lead::Space(_) if lead.breaks() && (!is_bare || self.has_head(gap)) => lead,
                Lead::Line(_) if lead.breaks() && !lead.has_comma() => lead,
                first => first,
            };
        }
        let was_first = core::ptr::eq(gap, &self.old.gaps[0]);
        if was_first && !is_first { self.lead_after(0) } else { lead }
    }

    fn first_lead(&self) -> Lead<'a> {
        let (opening, text) = (&self.old.gaps[0], &*self.container.tree.text);
        if !self.old.nodes.is_empty() {
            return self.lead_of(opening);
        }
        // Only comments are there to go by.
        let lines = text[opening.loose.clone()].split(['\n', '\r']);
        let mut indents = lines.filter_map(|line| Some(&line[..line.find(['/', '#'])?]));
        match indents.next() {
            _ if self.container.is_braceless() => Lead::Line(""),
            _ if !opening.breaks => Lead::Space(" "),
            Some(indent) if indent.len() > opening.prefix.len() => Lead::Line(indent),
            _ => Lead::Deeper,
        }
    }

    /// For a child that is new after the one at `position`.
    fn lead_after(&self, position: usize) -> Lead<'a> {
        let Children { nodes, gaps } = &self.old;
        match nodes.len() {
            2.. => self.lead_of(&gaps[position.max(1)]),
            _ if self.first_lead().breaks() => self.first_lead(),
            1 if gaps[1].breaks => Lead::Hanging,
            _ => Lead::UsualSpace,
        }
    }

    fn lead_of(&self, gap: &Gap) -> Lead<'a> {
        let prefix = &self.container.tree.text[gap.prefix.clone()];
        if gap.breaks { Lead::Line(prefix) } else { Lead::Space(prefix) }
    }

    fn has_head(&self, gap: &Gap) -> bool {
        self.container.tree.text[gap.head.clone()].contains(['/', '#'])
    }

    /// The gap that followed the entry at `index`, if it is not new.
    pub(super) fn gap_after(&self, index: usize) -> Option<&Gap> {
        self.seats[index].source.map(|position| &self.old.gaps[position + 1])
    }

    pub(super) fn closing(&self) -> &Gap {
        &self.old.gaps[self.old.nodes.len()]
    }

    /// Whether the line of the entry at `index` has no other entry or bracket after it.
    pub(super) fn ends_line(&self, index: usize) -> bool {
        match self.seats.get(index + 1) {
            Some(next) => next.lead.breaks(),
            None => self.closing().breaks || self.container.is_braceless(),
        }
    }

    /// The comma after `entry`, which is at `index`. `is_optional` where a line break will do.
    pub(super) fn comma(&self, index: usize, entry: &Entry<'_>, is_optional: bool) -> Comma {
        let (seat, next, count) =
            (self.seats[index], self.seats.get(index + 1), self.old.nodes.len());
        let gap = self.gap_after(index);
        let had_comma = gap.is_some_and(|gap| gap.comma.is_some());
        let has_own = gap.is_some_and(|gap| gap.has_comma_in(&gap.tail));
        let following = next.map_or(Some(count), |next| next.source.filter(|_| next.stays));
        if seat.stays && seat.source.map(|position| position + 1) == following {
            // Hjson's `"a" "b"` needs no comma, but `1 "b"` would be one string.
            let is_replaced = matches!(entry, Entry::Old(_, Change::Replace(_)));
            let is_crowded = next.is_some() && !self.ends_line(index);
            return if is_replaced && is_crowded && !had_comma {
                Comma::Added
            } else {
                Comma::Untouched
            };
        }
        let own_or = |other| if has_own { Comma::Kept } else { other };
        match (next, self.old.nodes.last()) {
            (None, None) if self.ends_line(index) => Comma::AddedIfTrailing,
            (None, _) if self.closing().comma.is_some() => own_or(Comma::Added),
            (None, Some(last)) if last.kind() == Kind::Quoteless => own_or(Comma::None),
            (None, _) => Comma::None,
            (Some(next), _) if next.lead.has_comma() => own_or(Comma::Leading),
            _ if !is_optional || had_comma || !self.ends_line(index) => own_or(Comma::Added),
            _ if seat.source.is_some_and(|position| position + 1 < count) => Comma::None,
            _ => Comma::AddedIfUsual,
        }
    }
}
