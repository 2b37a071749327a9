//! Writing the text that a change gives, in one pass. What the change does not name is copied.

use super::change::{Change, Entry, object_of};
use super::detected_style::Habits;
use super::layout::{Comma, Lead, Seating};
use super::new_value::Neighbours;
use super::output::Page;
use super::print::{Trailing, brackets};
use super::spell::Room;
use super::tree::{Kind, Node, Syntax, Tree};
use super::trivia::{self, Gap, Piece};
use crate::error::{Code, Error, Result};
use alloc::string::String;
use alloc::vec::Vec;
use core::cell::OnceCell;

/// The changed text, unless `change` is none.
#[cfg_attr(unoptimized, inline)]
pub(super) fn apply(tree: &Tree, change: &Change<'_>) -> Result<Option<Tree>> {
    if matches!(change, Change::Keep) {
        return Ok(None);
    }
    let (root, habits) = (tree.root(), OnceCell::new());
    let page = Page::new(tree.line_ending(), tree.text.len() + tree.text.len() / 8);
    let mut writer = Writer { page, tree, habits: &habits };
    let start = if root.is_braceless() {
        writer.braceless_root(root, change)?
    } else {
        writer.page.push(&tree.text[tree.mark().len()..root.start()]);
        writer.value(root, change, &Neighbours::new(root, &habits), Room::Lines)?;
        // To Hjson, a word that runs into a comment with a colon in it is a key.
        let after = &tree.text[root.value().end..];
        let is_word = writer.page.out.as_bytes().last().is_some_and(u8::is_ascii_alphanumeric);
        writer.page.push(if is_word && after.starts_with(['/', '#']) { " " } else { "" });
        writer.page.push(after);
        0
    };
    parse(writer.page.finish(start, tree.mark()), tree.syntax).map(Some)
}

/// New text can only be too deep. Its lines are not the user's, so the error names none.
#[cfg_attr(unoptimized, inline)]
fn parse(text: String, syntax: Syntax) -> Result<Tree> {
    Tree::parse(text, syntax).map_err(|error| match error.kind() == Code::TooDeep.kind() {
        true => Error::code(Code::TooDeep),
        false => error,
    })
}

struct Writer<'a, 'h> {
    page: Page,
    tree: &'a Tree,
    habits: &'h OnceCell<Habits<'a>>,
}

/// A container that is being written.
struct Open<'a, 'h> {
    seating: Seating<'a>,
    neighbours: Neighbours<'a, 'h>,
    /// For each child that there was, whether it has a seat.
    is_seated: Vec<bool>,
    /// For each child that there was, whether it goes and leaves the comments above it behind.
    keeps_heading: Vec<bool>,
    /// The first child whose loose comments are not written yet.
    next_loose: usize,
    /// The first child that has not been passed.
    next_child: usize,
    /// The indent of the bracket's line, and the margin of the first child, if a lead needs them.
    indent: String,
    margin: String,
    /// Whether the last line holds only comments, which the next child is not to be handed.
    has_orphans: bool,
}

impl<'a, 'h> Writer<'a, 'h> {
    /// Writes what follows the key of `old`.
    #[cfg_attr(unoptimized, inline)]
    fn value(
        &mut self,
        old: Node<'a>,
        change: &Change<'_>,
        neighbours: &Neighbours<'a, 'h>,
        room: Room,
    ) -> Result<()> {
        let text = &*self.tree.text;
        let json = match change {
            Change::Keep => {
                self.page.copy(self.tree, old.after_key().start..old.value().end);
                self.page.is_line_closed = old.kind() == Kind::Quoteless;
                return Ok(());
            }
            Change::Replace(json) => String::from(&**json),
            Change::Children(entries) if is_bare(old) => json_of(old.kind(), entries),
            Change::Children(entries) => {
                let (opener, closer) = brackets(old);
                self.page.push(&text[old.after_key()]);
                self.page.push(opener);
                if !entries.is_empty() || has_loose_comments(old) {
                    self.children(old, entries)?;
                }
                self.page.push(closer);
                return Ok(());
            }
        };
        neighbours.replace(&mut self.page, old, parse(json, Syntax::Json)?.root(), room);
        Ok(())
    }

    /// Writes a text that has no brackets around it, and gives the index at which it starts: the
    /// first line has a break before it, as every other has.
    #[cfg_attr(unoptimized, inline)]
    fn braceless_root(&mut self, root: Node<'a>, change: &Change<'_>) -> Result<usize> {
        let text = &self.tree.text[root.value()];
        let (entries, json) = match change {
            Change::Keep => (&[][..], None),
            Change::Replace(json) => (&[][..], Some(String::from(&**json))),
            Change::Children(entries) if self.tree.syntax == Syntax::Json => {
                (&[][..], Some(json_of(Kind::Object, entries)))
            }
            Change::Children(entries) => (&entries[..], None),
        };
        let ends_in_break = text.ends_with(['\n', '\r']) || !root.has_children();
        if root.has_children() && json.is_none() {
            self.children(root, entries)?;
        } else {
            if root.has_children() {
                self.children(root, &[])?;
            } else {
                self.page.break_line();
                self.page.push(text);
            }
            self.end_paragraph();
            let neighbours = Neighbours::new(root, self.habits);
            if let Some(json) = json {
                self.page.break_line();
                neighbours.replace(
                    &mut self.page,
                    root,
                    parse(json, Syntax::Json)?.root(),
                    Room::Lines,
                );
            }
            for entry in entries {
                let Entry::New(key, json) = entry else { continue };
                let value = parse(String::from(&**json), Syntax::Json)?;
                self.page.break_line();
                neighbours.add(&mut self.page, key.as_deref(), value.root(), Room::ToLineEnd);
            }
            if ends_in_break {
                self.page.break_line();
            }
        }
        Ok(match self.page.out.as_bytes() {
            [b'\r', b'\n', ..] => 2,
            [b'\r' | b'\n', ..] => 1,
            _ => 0,
        })
    }

    /// Makes the next line the first, or else one that comes after a blank line, so that the
    /// comments above are not handed to it.
    fn end_paragraph(&mut self) {
        let written = self.page.out.as_bytes();
        let last = written.iter().rposition(|byte| !byte.is_ascii_whitespace());
        let end = last.map_or(0, |last| crate::hjson::syntax::extent::line_end(written, last));
        self.page.rewind(end);
        if end > 0 {
            self.page.break_line();
        }
    }

    /// Writes what is between a container's brackets.
    #[cfg_attr(unoptimized, inline)]
    fn children(&mut self, container: Node<'a>, entries: &[Entry<'_>]) -> Result<()> {
        let (text, seating) = (&*self.tree.text, Seating::new(container, entries));
        let mut is_seated = alloc::vec![false; seating.old.nodes.len()];
        seating.seats.iter().filter_map(|seat| seat.source).for_each(|at| is_seated[at] = true);
        let has_lines = seating.old.gaps.iter().any(|gap| gap.breaks);
        let mut open = Open {
            neighbours: Neighbours::new(container, self.habits),
            keeps_heading: headings(text, &seating.old.gaps, &is_seated),
            is_seated,
            next_loose: 0,
            next_child: 0,
            indent: if has_lines { self.page.indent() } else { String::new() },
            margin: String::new(),
            has_orphans: false,
            seating,
        };
        let opening = &open.seating.old.gaps[0];
        if container.is_braceless() && !opening.starts_text {
            self.page.break_line();
        }
        self.page.copy_gap(text, opening.tail.clone(), None);
        let mut comma = Comma::None;
        for (index, entry) in entries.iter().enumerate() {
            self.lead(&mut open, index, comma);
            comma = self.entry(&open, index, entry)?;
        }
        let count = open.seating.old.nodes.len();
        self.pass(&mut open, count, comma);
        let closing = open.seating.closing();
        if closing.breaks || !self.page.is_line_closed {
            let rest = closing.head.start..closing.label.end;
            self.page.copy_gap(text, rest, dropped(closing, comma));
        } else if !container.is_braceless() {
            self.page.break_line();
            self.page.push(&open.indent);
        }
        self.page.is_line_closed = false;
        Ok(())
    }

    /// Writes the comments that belong to no child, up to the one at `position`. `comma` is the one
    /// after the last entry that was written.
    fn pass(&mut self, open: &mut Open<'a, 'h>, position: usize, comma: Comma) {
        let text = &*self.tree.text;
        for at in open.next_child..=position {
            let gap = &open.seating.old.gaps[at];
            if at >= open.next_loose && !gap.loose.is_empty() {
                self.page.copy_gap(text, gap.loose.clone(), dropped(gap, comma));
                self.page.is_line_closed = true;
                // It ends in a comment only where a comma on that line kept it from the next child.
                let last_line = text[gap.loose.clone()].rsplit(['\n', '\r']).next();
                open.has_orphans = dropped(gap, comma).is_some()
                    && last_line.is_some_and(|line| line.contains(['/', '#']));
            }
            if at < position && open.keeps_heading[at] {
                if gap.starts_text {
                    self.page.break_line();
                }
                let lines = text[gap.head.clone()].trim_end_matches(['\n', '\r']);
                self.page.push(lines);
                (self.page.is_line_closed, open.has_orphans) = (true, true);
            }
            if at < position && !open.is_seated[at] && !gap.label.is_empty() {
                let starts_line = gap.breaks || self.page.is_line_closed;
                if starts_line {
                    self.page.break_line();
                }
                self.page.push(&text[gap.prefix.clone()].replace(',', " "));
                let label = text[gap.label.clone()].trim_ascii_end();
                self.page.copy_gap(text, gap.label.start..gap.label.start + label.len(), gap.comma);
                open.has_orphans |= starts_line;
            }
        }
        (open.next_loose, open.next_child) = (position + 1, position);
    }

    /// Writes all that comes between the entry at `index` and the line end of the one before it.
    fn lead(&mut self, open: &mut Open<'a, 'h>, index: usize, comma: Comma) {
        let (text, seat) = (&*self.tree.text, open.seating.seats[index]);
        match seat.source.filter(|_| seat.stays) {
            Some(position) => {
                self.pass(open, position, comma);
                open.next_child += 1;
            }
            // Comments at the top stay there. With no child below them, they are those at the end.
            None if index == 0 && !open.is_seated.is_empty() => self.pass(open, 0, comma),
            None => {}
        }
        let gap = seat.source.map(|position| &open.seating.old.gaps[position]);
        let lead = match seat.lead {
            lead if !lead.breaks() && self.page.is_line_closed => Lead::Deeper,
            lead => lead,
        };
        if lead.breaks() {
            let has_orphans = core::mem::take(&mut open.has_orphans);
            let head = gap.filter(|gap| gap.breaks).map(|gap| (gap.head.clone(), gap.starts_text));
            let breaks =
                usize::from(head.as_ref().is_none_or(|it| it.1)) + usize::from(has_orphans);
            (0..breaks).for_each(|_| self.page.break_line());
            self.page.copy_gap(text, head.map_or(0..0, |it| it.0), None);
        }
        match lead {
            Lead::Line(prefix) if !matches!(comma, Comma::Untouched | Comma::Leading) => {
                self.page.push(&prefix.replace(',', " "));
            }
            Lead::Line(blanks) | Lead::Space(blanks) => self.page.push(blanks),
            Lead::Hanging => self.page.push(&open.margin),
            Lead::Deeper => {
                self.page.push(&open.indent);
                self.page.push(open.neighbours.style().indent);
            }
            Lead::UsualSpace => self.page.push(&open.neighbours.style().comma[1..]),
        }
        if index == 0 && open.seating.seats.iter().any(|seat| seat.lead == Lead::Hanging) {
            open.margin = self.page.margin();
        }
        if let Some(gap) = gap {
            self.page.copy_gap(text, gap.label.clone(), dropped(gap, comma));
        }
    }

    /// Writes an entry and the rest of its line, and gives the comma after it.
    #[cfg_attr(unoptimized, inline)]
    fn entry(&mut self, open: &Open<'a, 'h>, index: usize, entry: &Entry<'_>) -> Result<Comma> {
        let (text, Open { seating, neighbours, .. }) = (&*self.tree.text, open);
        let comma = seating.comma(index, entry, self.tree.syntax == Syntax::Hjson);
        let gap = seating.gap_after(index);
        let tail = gap.map_or(0..0, |gap| gap.tail.clone());
        let dropped = gap
            .and_then(|gap| gap.comma)
            .filter(|_| !matches!(comma, Comma::Untouched | Comma::Kept));
        let is_followed = trivia::pieces(text, tail.clone())
            .any(|(piece, span)| piece == Piece::Comment || Some(span.start) != dropped);
        let ends_line = seating.ends_line(index);
        let room = if ends_line && !is_followed { Room::ToLineEnd } else { Room::Lines };
        // Hjson needs nothing between two values, but `''` and a quote would open a block.
        let may_start_with_quote = match entry {
            Entry::Old(position, Change::Keep | Change::Children(_)) => {
                text[seating.old.nodes[*position].start()..].starts_with('\'')
            }
            _ => true,
        };
        if may_start_with_quote && self.page.out.as_bytes().ends_with(b"''") {
            self.page.push(" ");
        }
        match entry {
            Entry::Old(position, change) => {
                let old = seating.old.nodes[*position];
                self.page.push(old.key_source());
                self.value(old, change, neighbours, room)?;
            }
            Entry::New(key, json) => {
                let value = parse(String::from(&**json), Syntax::Json)?;
                neighbours.add(&mut self.page, key.as_deref(), value.root(), room);
            }
        }
        let adds = match comma {
            _ if self.page.is_line_closed => false,
            Comma::AddedIfUsual => neighbours.style().commas,
            Comma::AddedIfTrailing => neighbours.style().trailing_comma == Trailing::Always,
            comma => comma == Comma::Added,
        };
        // Within a line, a comment after the comma would seem to be about the next value.
        let is_last = !ends_line && text[tail.clone()].ends_with("*/") && !self.closes_line(&tail);
        self.page.push(if adds && !is_last { "," } else { "" });
        self.page.copy_gap(text, tail, dropped);
        self.page.push(if adds && is_last { "," } else { "" });
        Ok(comma)
    }

    fn closes_line(&self, tail: &core::ops::Range<usize>) -> bool {
        let text = &*self.tree.text;
        trivia::comments(text, tail.clone()).any(trivia::ends_line)
    }
}

/// For each child, whether it is removed and the comment lines above it are about more than itself.
/// They are if they start the file, or if a child that stays follows directly with no comment.
fn headings(text: &str, gaps: &[Gap], stays: &[bool]) -> Vec<bool> {
    let (mut headings, mut covers_later) = (alloc::vec![false; stays.len()], false);
    for (at, gap) in gaps[..stays.len()].iter().enumerate().rev() {
        let has_head = trivia::has_comment(text, gap.head.clone());
        headings[at] = !stays[at] && has_head && (gap.starts_text || covers_later);
        let has_own = has_head || trivia::has_comment(text, gaps[at + 1].tail.clone());
        covers_later = gap.loose.is_empty() && !has_own && (stays[at] || covers_later);
    }
    headings
}

/// The comma of `gap` that is not to be copied, after an entry whose own is `comma`.
fn dropped(gap: &Gap, comma: Comma) -> Option<usize> {
    gap.comma.filter(|_| comma != Comma::Untouched)
}

/// Whether `container` has nothing in it but white space.
fn is_bare(container: Node<'_>) -> bool {
    !container.has_children() && !trivia::has_comment(&container.tree.text, container.inside())
}

/// Whether `container` has comments that do not go with its children.
fn has_loose_comments(container: Node<'_>) -> bool {
    let text = &*container.tree.text;
    trivia::gaps(container).enumerate().any(|(index, gap)| {
        let parts = [if index == 0 { gap.tail } else { 0..0 }, gap.loose, gap.label];
        parts.into_iter().any(|part| trivia::has_comment(text, part))
    })
}

/// The JSON of a container that has only these entries, which are all new.
#[cfg_attr(unoptimized, inline)]
fn json_of(kind: Kind, entries: &[Entry<'_>]) -> String {
    let new = entries.iter().filter_map(|entry| match entry {
        Entry::New(key, json) => Some((key.as_deref().unwrap_or_default(), &**json)),
        Entry::Old(..) => None,
    });
    match kind {
        Kind::Object => object_of(new),
        _ => ["[", &Vec::from_iter(new.map(|it| it.1)).join(","), "]"].concat(),
    }
}
