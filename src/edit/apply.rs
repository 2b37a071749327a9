//! Applying a [`Change`] to a text, in one pass. Whatever the change does not name is copied
//! verbatim.
//!
//! [`layout`](super::layout) decides where each child goes, [`trivia`] says which comments belong
//! to it, and [`new_value`](super::new_value) writes new text in the style of the file.

use super::change::{Change, Entry, object_of};
use super::detected_style::DetectedStyle;
use super::layout::{Comma, ContainerLayout, Lead};
use super::new_value::Neighbors;
use super::output::EditOutput;
use super::print::{Trailing, brackets};
use super::spell::Room;
use super::tree::{Kind, Node, Syntax, Tree};
use super::trivia::{self, Gap, TriviaToken};
use crate::error::{Code, Error, Result};
use alloc::string::String;
use alloc::vec::Vec;
use core::cell::OnceCell;

/// Returns the changed text, or `None` if `change` is [`Change::Keep`].
#[cfg_attr(unoptimized, inline)]
pub(super) fn apply(tree: &Tree, change: &Change<'_>) -> Result<Option<Tree>> {
    if matches!(change, Change::Keep) {
        return Ok(None);
    }
    let (root, detected) = (tree.root(), OnceCell::new());
    let output = EditOutput::new(tree.line_ending(), tree.text.len() + tree.text.len() / 8);
    let mut writer = EditWriter { output, tree, detected: &detected };
    let start = if root.is_braceless() {
        writer.braceless_root(root, change)?
    } else {
        writer.output.push(&tree.text[tree.mark().len()..root.start()]);
        writer.value(root, change, &Neighbors::new(root, &detected), Room::Lines)?;
        // In Hjson, a root literal that touches a comment with a colon in it would be read as a
        // key.
        let after = &tree.text[root.value().end..];
        let is_word = writer.output.out.as_bytes().last().is_some_and(u8::is_ascii_alphanumeric);
        writer.output.push(if is_word && after.starts_with(['/', '#']) { " " } else { "" });
        writer.output.push(after);
        0
    };
    parse(writer.output.finish(start, tree.mark()), tree.syntax).map(Some)
}

/// Parses generated text, which can fail only by being too deep. That error has no position,
/// because the user has never seen this text.
#[cfg_attr(unoptimized, inline)]
fn parse(text: String, syntax: Syntax) -> Result<Tree> {
    Tree::parse(text, syntax).map_err(|error| match error.kind() == Code::TooDeep.kind() {
        true => Error::code(Code::TooDeep),
        false => error,
    })
}

/// Writes the changed text.
struct EditWriter<'a, 'h> {
    output: EditOutput,
    tree: &'a Tree,
    detected: &'h OnceCell<DetectedStyle<'a>>,
}

/// A container that is being written.
struct EditedContainer<'a, 'h> {
    layout: ContainerLayout<'a>,
    neighbors: Neighbors<'a, 'h>,
    /// For each old child, whether it remains.
    remains: Vec<bool>,
    /// For each old child, whether it is removed but the comments above it remain.
    keeps_heading: Vec<bool>,
    /// The first child whose loose comments are not written yet.
    next_loose: usize,
    /// The first old child that has not been passed yet.
    next_child: usize,
    /// The indent of the opening bracket's line, and the blanks up to the first child's column.
    indent: String,
    margin: String,
    /// Whether the last line holds only comments, which must not end up attached to the next child.
    has_orphans: bool,
}

impl<'a, 'h> EditWriter<'a, 'h> {
    /// Writes what follows the key of `old`.
    #[cfg_attr(unoptimized, inline)]
    fn value(
        &mut self,
        old: Node<'a>,
        change: &Change<'_>,
        neighbors: &Neighbors<'a, 'h>,
        room: Room,
    ) -> Result<()> {
        let text = &*self.tree.text;
        let json = match change {
            Change::Keep => {
                self.output.copy(self.tree, old.after_key().start..old.value().end);
                self.output.is_line_closed = old.kind() == Kind::Quoteless;
                return Ok(());
            }
            Change::Replace(json) => String::from(&**json),
            Change::Children(entries) if is_bare(old) => json_of(old.kind(), entries),
            Change::Children(entries) => {
                let (opener, closer) = brackets(old);
                self.output.push(&text[old.after_key()]);
                self.output.push(opener);
                if !entries.is_empty() || has_loose_comments(old) {
                    self.children(old, entries)?;
                }
                self.output.push(closer);
                return Ok(());
            }
        };
        neighbors.replace(&mut self.output, old, parse(json, Syntax::Json)?.root(), room);
        Ok(())
    }

    /// Writes a root object without braces. Its first line is written after a line break, like
    /// every other, so this returns the offset at which the text really starts.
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
                self.output.break_line();
                self.output.push(text);
            }
            self.end_paragraph();
            let neighbors = Neighbors::new(root, self.detected);
            if let Some(json) = json {
                self.output.break_line();
                neighbors.replace(
                    &mut self.output,
                    root,
                    parse(json, Syntax::Json)?.root(),
                    Room::Lines,
                );
            }
            for entry in entries {
                let Entry::New(key, json) = entry else { continue };
                let value = parse(String::from(&**json), Syntax::Json)?;
                self.output.break_line();
                neighbors.add(&mut self.output, key.as_deref(), value.root(), Room::ToLineEnd);
            }
            if ends_in_break {
                self.output.break_line();
            }
        }
        Ok(match self.output.out.as_bytes() {
            [b'\r', b'\n', ..] => 2,
            [b'\r' | b'\n', ..] => 1,
            _ => 0,
        })
    }

    /// Trims the output and, unless it is then empty, ends it with a blank line, so that the
    /// comments above do not attach to the next member.
    fn end_paragraph(&mut self) {
        let written = self.output.out.as_bytes();
        let last = written.iter().rposition(|byte| !byte.is_ascii_whitespace());
        let end = last.map_or(0, |last| crate::hjson::syntax::extent::line_end(written, last));
        self.output.rewind(end);
        if end > 0 {
            self.output.break_line();
        }
    }

    /// Writes what is between a container's brackets.
    #[cfg_attr(unoptimized, inline)]
    fn children(&mut self, container: Node<'a>, entries: &[Entry<'_>]) -> Result<()> {
        let (text, layout) = (&*self.tree.text, ContainerLayout::new(container, entries));
        let mut remains = alloc::vec![false; layout.old.nodes.len()];
        layout
            .placements
            .iter()
            .filter_map(|placement| placement.source)
            .for_each(|at| remains[at] = true);
        let has_lines = layout.old.gaps.iter().any(|gap| gap.breaks);
        let mut open = EditedContainer {
            neighbors: Neighbors::new(container, self.detected),
            keeps_heading: headings(text, &layout.old.gaps, &remains),
            remains,
            next_loose: 0,
            next_child: 0,
            indent: if has_lines { self.output.indent() } else { String::new() },
            margin: String::new(),
            has_orphans: false,
            layout,
        };
        let opening = &open.layout.old.gaps[0];
        if container.is_braceless() && !opening.starts_text {
            self.output.break_line();
        }
        self.output.copy_gap(text, opening.tail.clone(), None);
        let mut comma = Comma::None;
        for (index, entry) in entries.iter().enumerate() {
            self.lead(&mut open, index, comma);
            comma = self.entry(&open, index, entry)?;
        }
        let count = open.layout.old.nodes.len();
        self.pass(&mut open, count, comma);
        let closing = open.layout.closing();
        if closing.breaks || !self.output.is_line_closed {
            let rest = closing.head.start..closing.label.end;
            self.output.copy_gap(text, rest, dropped(closing, comma));
        } else if !container.is_braceless() {
            self.output.break_line();
            self.output.push(&open.indent);
        }
        self.output.is_line_closed = false;
        Ok(())
    }

    /// Writes the comments that belong to no remaining child, up to the old child at `position`.
    /// `comma` is the comma after the last entry that was written.
    fn pass(&mut self, open: &mut EditedContainer<'a, 'h>, position: usize, comma: Comma) {
        let text = &*self.tree.text;
        for at in open.next_child..=position {
            let gap = &open.layout.old.gaps[at];
            if at >= open.next_loose && !gap.loose.is_empty() {
                self.output.copy_gap(text, gap.loose.clone(), dropped(gap, comma));
                self.output.is_line_closed = true;
                // Loose lines end in a comment only if a comma on that line detached it from the
                // next child.
                let last_line = text[gap.loose.clone()].rsplit(['\n', '\r']).next();
                open.has_orphans = dropped(gap, comma).is_some()
                    && last_line.is_some_and(|line| line.contains(['/', '#']));
            }
            if at < position && open.keeps_heading[at] {
                if gap.starts_text {
                    self.output.break_line();
                }
                let lines = text[gap.head.clone()].trim_end_matches(['\n', '\r']);
                self.output.push(lines);
                (self.output.is_line_closed, open.has_orphans) = (true, true);
            }
            if at < position && !open.remains[at] && !gap.label.is_empty() {
                let starts_line = gap.breaks || self.output.is_line_closed;
                if starts_line {
                    self.output.break_line();
                }
                self.output.push(&text[gap.prefix.clone()].replace(',', " "));
                let label = text[gap.label.clone()].trim_ascii_end();
                self.output.copy_gap(
                    text,
                    gap.label.start..gap.label.start + label.len(),
                    gap.comma,
                );
                open.has_orphans |= starts_line;
            }
        }
        (open.next_loose, open.next_child) = (position + 1, position);
    }

    /// Writes the line break or space before the entry at `index`, and the comments above it.
    fn lead(&mut self, open: &mut EditedContainer<'a, 'h>, index: usize, comma: Comma) {
        let (text, placement) = (&*self.tree.text, open.layout.placements[index]);
        match placement.source.filter(|_| placement.stays) {
            Some(position) => {
                self.pass(open, position, comma);
                open.next_child += 1;
            }
            // Comments at the top of a container stay at the top. In an empty container they are
            // written with the closing bracket instead.
            None if index == 0 && !open.remains.is_empty() => self.pass(open, 0, comma),
            None => {}
        }
        let gap = placement.source.map(|position| &open.layout.old.gaps[position]);
        let lead = match placement.lead {
            lead if !lead.breaks() && self.output.is_line_closed => Lead::Deeper,
            lead => lead,
        };
        if lead.breaks() {
            let has_orphans = core::mem::take(&mut open.has_orphans);
            let head = gap.filter(|gap| gap.breaks).map(|gap| (gap.head.clone(), gap.starts_text));
            let breaks =
                usize::from(head.as_ref().is_none_or(|it| it.1)) + usize::from(has_orphans);
            (0..breaks).for_each(|_| self.output.break_line());
            self.output.copy_gap(text, head.map_or(0..0, |it| it.0), None);
        }
        match lead {
            Lead::Line(prefix) if !matches!(comma, Comma::Untouched | Comma::Leading) => {
                self.output.push(&prefix.replace(',', " "));
            }
            Lead::Line(blanks) | Lead::Space(blanks) => self.output.push(blanks),
            Lead::Hanging => self.output.push(&open.margin),
            Lead::Deeper => {
                self.output.push(&open.indent);
                self.output.push(open.neighbors.style().indent);
            }
            Lead::UsualSpace => self.output.push(&open.neighbors.style().comma[1..]),
        }
        if index == 0
            && open.layout.placements.iter().any(|placement| placement.lead == Lead::Hanging)
        {
            open.margin = self.output.margin();
        }
        if let Some(gap) = gap {
            self.output.copy_gap(text, gap.label.clone(), dropped(gap, comma));
        }
    }

    /// Writes an entry and the rest of its line, and returns the comma after it.
    #[cfg_attr(unoptimized, inline)]
    fn entry(
        &mut self,
        open: &EditedContainer<'a, 'h>,
        index: usize,
        entry: &Entry<'_>,
    ) -> Result<Comma> {
        let (text, EditedContainer { layout, neighbors, .. }) = (&*self.tree.text, open);
        let comma = layout.comma(index, entry);
        let gap = layout.gap_after(index);
        let tail = gap.map_or(0..0, |gap| gap.tail.clone());
        let dropped = gap
            .and_then(|gap| gap.comma)
            .filter(|_| !matches!(comma, Comma::Untouched | Comma::Kept));
        let is_followed = trivia::pieces(text, tail.clone())
            .any(|(piece, span)| piece == TriviaToken::Comment || Some(span.start) != dropped);
        let ends_line = layout.ends_line(index);
        let room = if ends_line && !is_followed { Room::ToLineEnd } else { Room::Lines };
        // Hjson needs no separator between two values, but `''` followed by a quote would open a
        // `'''` string.
        let may_start_with_quote = match entry {
            Entry::Old(position, Change::Keep | Change::Children(_)) => {
                text[layout.old.nodes[*position].start()..].starts_with('\'')
            }
            _ => true,
        };
        if may_start_with_quote && self.output.out.as_bytes().ends_with(b"''") {
            self.output.push(" ");
        }
        match entry {
            Entry::Old(position, change) => {
                let old = layout.old.nodes[*position];
                self.output.push(old.key_source());
                self.value(old, change, neighbors, room)?;
            }
            Entry::New(key, json) => {
                let value = parse(String::from(&**json), Syntax::Json)?;
                neighbors.add(&mut self.output, key.as_deref(), value.root(), room);
            }
        }
        let adds = match comma {
            _ if self.output.is_line_closed => false,
            Comma::AddedIfUsual => neighbors.style().commas,
            Comma::AddedIfTrailing => neighbors.style().trailing_comma == Trailing::Always,
            comma => comma == Comma::Added,
        };
        // Within a line, a comment after the comma would seem to be about the next value.
        let is_last = !ends_line && text[tail.clone()].ends_with("*/") && !self.closes_line(&tail);
        self.output.push(if adds && !is_last { "," } else { "" });
        self.output.copy_gap(text, tail, dropped);
        self.output.push(if adds && is_last { "," } else { "" });
        Ok(comma)
    }

    fn closes_line(&self, tail: &core::ops::Range<usize>) -> bool {
        let text = &*self.tree.text;
        trivia::comments(text, tail.clone()).any(trivia::ends_line)
    }
}

/// Returns, for each old child, whether it is removed and the comments above it are a heading for
/// more than that child. They are if they start the file, or if a remaining child follows directly
/// and has no comment of its own.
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

/// Returns the comma of `gap` if it must not be copied, given that the entry before it gets
/// `comma`.
fn dropped(gap: &Gap, comma: Comma) -> Option<usize> {
    gap.comma.filter(|_| comma != Comma::Untouched)
}

/// Returns whether `container` has nothing in it but white space.
fn is_bare(container: Node<'_>) -> bool {
    !container.has_children() && !trivia::has_comment(&container.tree.text, container.inside())
}

/// Returns whether `container` has comments that do not go with its children.
fn has_loose_comments(container: Node<'_>) -> bool {
    let text = &*container.tree.text;
    trivia::gaps(container).enumerate().any(|(index, gap)| {
        let parts = [if index == 0 { gap.tail } else { 0..0 }, gap.loose, gap.label];
        parts.into_iter().any(|part| trivia::has_comment(text, part))
    })
}

/// Returns the JSON of a container that has only these entries, which are all new.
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
