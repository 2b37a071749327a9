//! The layout of an edited array or object: what goes before each child, and which comma after it.
//!
//! The input is the container as it is in the file, and the list of its children after the edit
//! (the *entries*, each either an old child or a new one). The output is only decisions; `apply`
//! writes the text. The aim is to change as few lines as possible and to follow the file's style.
//!
//! The text between two old children is a [`Gap`]. A container with `n` children has `n + 1`:
//!
//! ```text
//! [ gap 0  child 0  gap 1  child 1  gap 2 ]
//! ```
//!
//! The parts of a gap that matter here are:
//!
//! ```text
//! "a": 1, // tail: after a child, on its line
//! // loose: belongs to no child
//!
//! // head: right above the next child
//!     /* label: before the next child, on its line */ "b": 2
//! ^^^^ prefix: the indent, or the spaces before the child if the gap has no line break
//! ```
//!
//! A gap `breaks` if it has a line break outside comments, and may hold one `comma`. Any `/` or `#`
//! in it is part of a comment. The gap before the closing bracket is copied as it is, and the
//! comments of a removed child go with it, except for loose lines and labels. A container that is
//! empty and has no comments never comes here: it is printed anew, like any new value.
//!
//! A *position* counts the old children, and an *index* counts the entries.

use super::align::longest_increasing;
use super::change::{Change, Entry};
use super::tree::{Kind, Node, Syntax};
use super::trivia::{Children, Gap};
use alloc::vec::Vec;

/// The white space before an entry.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Lead<'a> {
    /// A line break, and this indent. In a file whose lines start with commas, it includes the comma.
    Line(&'a str),
    /// These spaces, on the current line.
    Space(&'a str),
    /// A line break, and spaces up to the column of the first child, which follows the bracket:
    ///
    /// ```text
    /// [ 1,
    ///   2
    /// ]
    /// ```
    Hanging,
    /// A line break, and one more level of indent than the opening bracket's line has.
    Deeper,
    /// The space, if any, that the file usually has after a comma within a line.
    UsualSpace,
}

impl Lead<'_> {
    /// Returns whether the entry starts a new line.
    pub(super) fn breaks(self) -> bool {
        !matches!(self, Self::Space(_) | Self::UsualSpace)
    }

    /// Returns whether the entry's line starts with a comma.
    fn has_comma(self) -> bool {
        matches!(self, Self::Line(prefix) if prefix.contains(','))
    }
}

/// Where one entry goes.
#[derive(Clone, Copy)]
pub(super) struct Placement<'a> {
    /// The entry's old position, or `None` if it is new.
    pub(super) source: Option<usize>,
    /// Whether the entry is an old child that does not move. After a reordering, as many children
    /// as possible stay, and the others move with their own comments.
    pub(super) stays: bool,
    pub(super) lead: Lead<'a>,
}

/// What to do about the comma after an entry.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Comma {
    /// The entry and whatever follows it were neighbors before, so their comma, if any, stays
    /// wherever it is.
    Untouched,
    /// There is no comma, and an old one is dropped.
    None,
    /// The old comma on the entry's own line stays.
    Kept,
    /// The comma is in the next entry's [`Lead`].
    Leading,
    /// A comma is added.
    Added,
    /// A comma is added if the file usually has one at the end of a line. Hjson needs none there.
    AddedIfUsual,
    /// A comma is added if the file usually has one after the last child of a container.
    AddedIfTrailing,
}

/// The layout of one container.
pub(super) struct ContainerLayout<'a> {
    /// The old children, and the gaps around them.
    pub(super) old: Children<'a>,
    /// The placement of each entry.
    pub(super) placements: Vec<Placement<'a>>,
    container: Node<'a>,
}

impl<'a> ContainerLayout<'a> {
    /// Places `entries`, which are the children of `container` after the edit.
    #[cfg_attr(unoptimized, inline)]
    pub(super) fn new(container: Node<'a>, entries: &[Entry<'_>]) -> Self {
        let sources = Vec::from_iter(entries.iter().map(Entry::position));
        let mut this = Self { old: Children::of(container), placements: Vec::new(), container };
        // For a child that needs a line of its own: the indent of the last child that starts one.
        let last_break = this.old.gaps[..this.old.nodes.len()].iter().rfind(|gap| gap.breaks);
        let own_line = last_break.map_or(Lead::Deeper, |gap| this.lead_of(gap));
        // The position after the last old child that has stayed so far.
        let mut next = 0;
        // The old children whose positions still increase stay, and new entries never do.
        for (source, stays) in sources.iter().copied().zip(longest_increasing(&sources)) {
            let mut lead = match source.filter(|_| stays) {
                Some(position) => {
                    this.lead_in_place(core::mem::replace(&mut next, position + 1), position)
                }
                None if this.placements.is_empty() => this.first_lead(),
                None => this.lead_after(next.saturating_sub(1)),
            };
            // A child with comment lines above it needs a line of its own.
            if !lead.breaks() && source.is_some_and(|at| this.has_head(&this.old.gaps[at])) {
                lead = own_line;
            }
            this.placements.push(Placement { source, stays, lead });
        }
        this
    }

    /// Returns the lead of the old child at `position`, which stays. The children at
    /// `first_gone..position` have been removed or moved.
    fn lead_in_place(&self, first_gone: usize, position: usize) -> Lead<'a> {
        let is_first = self.placements.is_empty();
        let gaps = &self.old.gaps[first_gone..=position];
        // If one of the children that are gone started a line, this child takes over that line.
        let gap = gaps.iter().rfind(|gap| gap.breaks).unwrap_or(&gaps[gaps.len() - 1]);
        let lead = self.lead_of(gap);
        if is_first && position > 0 {
            // The child has become the first, and normally takes the old first child's lead. It
            // keeps its own line if comments stay above it: its own, or those that the children
            // before it leave. It also does if both started lines, unless its line has a comma.
            let keeps_comments = self.has_head(gap)
                || gaps.iter().any(|gap| !gap.loose.is_empty() || !gap.label.is_empty());
            return match self.first_lead() {
                Lead::Space(_) if lead.breaks() && keeps_comments => lead,
                Lead::Line(_) if lead.breaks() && !lead.has_comma() => lead,
                first => first,
            };
        }
        // The white space after the opening bracket suits only the first entry.
        let was_first = core::ptr::eq(gap, &self.old.gaps[0]);
        if was_first && !is_first { self.lead_after(0) } else { lead }
    }

    /// Returns the lead for the first entry.
    fn first_lead(&self) -> Lead<'a> {
        let (opening, text) = (&self.old.gaps[0], &*self.container.tree.text);
        if !self.old.nodes.is_empty() {
            return self.lead_of(opening);
        }
        // The container had no children, so follow the indent of its first comment line.
        let lines = text[opening.loose.clone()].split(['\n', '\r']);
        let mut indents = lines.filter_map(|line| Some(&line[..line.find(['/', '#'])?]));
        match indents.next() {
            // The root object of an Hjson file may have no braces, and then has no indent.
            _ if self.container.is_braceless() => Lead::Line(""),
            _ if !opening.breaks => Lead::Space(" "),
            Some(indent) if indent.len() > opening.prefix.len() => Lead::Line(indent),
            _ => Lead::Deeper,
        }
    }

    /// Returns the lead for a new or moved entry that is not the first. `position` is the last old
    /// child that has stayed so far, or 0.
    fn lead_after(&self, position: usize) -> Lead<'a> {
        let Children { nodes, gaps } = &self.old;
        match nodes.len() {
            // Copy that child's own lead, or the second child's if it is the first.
            2.. => self.lead_of(&gaps[position.max(1)]),
            _ if self.first_lead().breaks() => self.first_lead(),
            // The only child is on the opening bracket's line, and the closing one is not.
            1 if gaps[1].breaks => Lead::Hanging,
            _ => Lead::UsualSpace,
        }
    }

    /// Returns the lead that the child after `gap` has in the file.
    fn lead_of(&self, gap: &Gap) -> Lead<'a> {
        let prefix = &self.container.tree.text[gap.prefix.clone()];
        if gap.breaks { Lead::Line(prefix) } else { Lead::Space(prefix) }
    }

    /// Returns whether the child after `gap` has comment lines right above it.
    fn has_head(&self, gap: &Gap) -> bool {
        self.container.tree.text[gap.head.clone()].contains(['/', '#'])
    }

    /// Returns the gap that followed the entry at `index`, or `None` if the entry is new.
    pub(super) fn gap_after(&self, index: usize) -> Option<&Gap> {
        self.placements[index].source.map(|position| &self.old.gaps[position + 1])
    }

    /// Returns the gap before the closing bracket.
    pub(super) fn closing(&self) -> &Gap {
        &self.old.gaps[self.old.nodes.len()]
    }

    /// Returns whether no entry or bracket follows the entry at `index` on its line.
    pub(super) fn ends_line(&self, index: usize) -> bool {
        match self.placements.get(index + 1) {
            Some(next) => next.lead.breaks(),
            None => self.closing().breaks || self.container.is_braceless(),
        }
    }

    /// Decides the comma after `entry`, which is at `index`.
    pub(super) fn comma(&self, index: usize, entry: &Entry<'_>) -> Comma {
        let (this, next) = (self.placements[index], self.placements.get(index + 1));
        let (gap, old_count) = (self.gap_after(index), self.old.nodes.len());
        let had_comma = gap.is_some_and(|gap| gap.comma.is_some());

        // The closing bracket counts as the child at the position `old_count`.
        let next_position = next.map_or(Some(old_count), |next| next.source.filter(|_| next.stays));
        if this.stays && this.source.map(|position| position + 1) == next_position {
            // Hjson's `"a" "b"` needs no comma, but after replacing `"a"`, `1 "b"` is one string.
            let is_replaced = matches!(entry, Entry::Old(_, Change::Replace(_)));
            let needs_comma = is_replaced && !had_comma && next.is_some() && !self.ends_line(index);
            return if needs_comma { Comma::Added } else { Comma::Untouched };
        }

        let has_comma_on_line = gap.is_some_and(|gap| gap.has_comma_in(&gap.tail));
        let kept_or = |other| if has_comma_on_line { Comma::Kept } else { other };
        let Some(next) = next else {
            // The last entry has a trailing comma if the old last child had one.
            return match self.old.nodes.last() {
                None if self.ends_line(index) => Comma::AddedIfTrailing,
                _ if self.closing().comma.is_some() => kept_or(Comma::Added),
                // The old last child was a quoteless Hjson string, which cannot have a comma. So
                // the new last entry keeps its own, and gets none added.
                Some(last) if last.kind() == Kind::Quoteless => kept_or(Comma::None),
                _ => Comma::None,
            };
        };
        // `Syntax::Json` includes JSON with comments.
        let is_required = self.container.tree.syntax == Syntax::Json || !self.ends_line(index);
        if next.lead.has_comma() {
            kept_or(Comma::Leading)
        } else if is_required || had_comma {
            kept_or(Comma::Added)
        } else if this.source.is_some_and(|position| position + 1 < old_count) {
            // In Hjson, this child had a successor before, and no comma.
            Comma::None
        } else {
            Comma::AddedIfUsual
        }
    }
}
