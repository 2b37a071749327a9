//! Laying out a tree with its comments: a whole text, or a value that is new to one.

use super::output::{Page, characters};
use super::spell::{Room, Spelling};
use super::tree::{Kind, Node};
use super::trivia::{self, After, Children, Gap, Piece};
use alloc::vec::Vec;
use core::ops::Range;

#[derive(Clone, Copy, Debug)]
pub(super) struct Style<'a> {
    pub(super) spelling: Spelling,
    /// What every line starts with, and what each level adds.
    pub(super) margin: &'a str,
    pub(super) indent: &'a str,
    pub(super) fit: Fit,
    pub(super) colon: &'a str,
    /// What parts the children on one line.
    pub(super) comma: &'a str,
    /// Whether one line has a space inside `[]`, and inside `{}`.
    pub(super) pads: [bool; 2],
    /// Whether a line that a child ends has a comma, if another child follows.
    pub(super) commas: bool,
    pub(super) trailing_comma: Trailing,
    pub(super) braces_same_line: bool,
    pub(super) root_braces: bool,
    pub(super) sort_keys: bool,
}

/// Which containers are written on one line, of those that can be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fit {
    None,
    All,
    /// Those whose line then has at most this many characters.
    Within(usize),
    /// The same, of the arrays that hold only scalars.
    ScalarsWithin(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Trailing {
    Never,
    Always,
    Kept,
}

impl Style<'_> {
    /// One child a line, as JSON's writers do it.
    pub(super) const PRETTY: Self = Self {
        spelling: Spelling::Kept,
        margin: "",
        indent: "  ",
        fit: Fit::None,
        colon: ": ",
        comma: ", ",
        pads: [false; 2],
        commas: true,
        trailing_comma: Trailing::Never,
        braces_same_line: true,
        root_braces: true,
        sort_keys: false,
    };
}

/// Where a value goes.
#[derive(Clone, Copy)]
pub(super) struct Place<'a> {
    pub(super) depth: usize,
    /// What parts it from its key, unless it has none or that has been written.
    pub(super) colon: Option<&'a str>,
    pub(super) room: Room,
    /// Whether a comma will follow it.
    pub(super) has_comma: bool,
}

pub(super) struct Printer<'a> {
    page: &'a mut Page,
    style: Style<'a>,
    /// Whether the next line comes after a blank one.
    skips_line: bool,
}

impl<'a> Printer<'a> {
    pub(super) fn new(page: &'a mut Page, style: Style<'a>) -> Self {
        Self { page, style, skips_line: false }
    }

    /// Writes a whole text on an empty page, with no line break at its end.
    pub(super) fn document(&mut self, root: Node<'_>) {
        let (tree, text) = (root.tree, &*root.tree.text);
        let before = Gap::new(tree, tree.mark().len()..root.start(), After::Nothing, true);
        let after = Gap::new(tree, root.value().end..text.len(), After::Value, false);
        self.own_lines(text, before.tail.end..before.label.start, 0);
        if root.is_braceless() && !root.has_children() {
            self.own_lines(text, root.value(), 0);
            if self.style.root_braces {
                self.start_line(0);
                self.page.push("{}");
            }
        } else if root.kind() == Kind::Object && root.has_children() && !self.style.root_braces {
            self.own_lines(text, before.label, 0);
            self.children(root, 0);
            self.own_lines(text, after.whole(), 0);
        } else {
            self.start_line(0);
            self.label(text, before.label);
            let is_alone = !trivia::has_comment(text, after.whole());
            self.style.spelling = self.style.spelling.at_root(root, is_alone);
            let place = Place { depth: 0, colon: None, room: Room::ToLineEnd, has_comma: false };
            self.value(root, place);
            self.tail(text, after.tail.clone());
            self.own_lines(text, after.tail.end..text.len(), 0);
        }
    }

    pub(super) fn value(&mut self, node: Node<'_>, place: Place<'_>) {
        if node.is_container() {
            return self.container(node, place);
        }
        match place.colon {
            Some(_) if self.style.spelling.is_block(node, place.room) => {
                self.page.push(":");
                self.start_line(place.depth + 1);
            }
            colon => self.page.push(colon.unwrap_or_default()),
        }
        self.style.spelling.push_scalar(self.page, node, place.room);
    }

    fn container(&mut self, node: Node<'_>, place: Place<'_>) {
        if self.try_one_line(node, place) {
            return;
        }
        match place.colon {
            Some(_) if !self.style.braces_same_line => {
                self.page.push(":");
                self.start_line(place.depth);
            }
            colon => self.page.push(colon.unwrap_or_default()),
        }
        let (opener, closer) = brackets(node);
        self.page.push(opener);
        self.children(node, place.depth + 1);
        self.start_line(place.depth);
        self.page.push(closer);
    }

    fn try_one_line(&mut self, node: Node<'_>, place: Place<'_>) -> bool {
        let holds_scalars =
            || node.kind() == Kind::Array && !node.children().any(Node::is_container);
        let mut within =
            |width: usize| width.checked_sub(self.page.column() + usize::from(place.has_comma));
        let room = match self.style.fit {
            _ if !node.has_children() => Some(usize::MAX),
            Fit::All => Some(usize::MAX),
            Fit::Within(width) => within(width),
            Fit::ScalarsWithin(width) if holds_scalars() => within(width),
            _ => None,
        };
        let (Some(room), start) = (room, self.page.out.len()) else { return false };
        self.page.push(place.colon.unwrap_or_default());
        // No character is longer than four bytes.
        let fits = self.one_line(node, start.saturating_add(room.saturating_mul(4)))
            && (room == usize::MAX || characters(&self.page.out.as_bytes()[start..]) <= room);
        if !fits {
            self.page.rewind(start);
        }
        fits
    }

    /// Gives up if something in `node` needs a line break, or once the page is longer than `limit`.
    fn one_line(&mut self, node: Node<'_>, limit: usize) -> bool {
        let (Style { spelling, colon, comma, pads, fit, .. }, text) =
            (self.style, &*node.tree.text);
        if self.page.out.len() > limit || spelling.needs_room(node) {
            return false;
        }
        if !node.is_container() {
            spelling.push_scalar(self.page, node, Room::Tight);
            return true;
        }
        let (opener, closer) = brackets(node);
        if !node.has_children() {
            let is_bare = !trivia::has_comment(text, node.inside());
            let inside = if is_bare { "" } else { &text[node.inside()] };
            [opener, inside, closer].into_iter().for_each(|part| self.page.push(part));
            return is_bare || node.is_on_one_line();
        }
        let needs_lines = |gap: Gap| {
            trivia::has_comment(text, gap.whole())
                || fit != Fit::All && trivia::has_blank_line(text, gap.whole())
        };
        if trivia::gaps(node).any(needs_lines) {
            return false;
        }
        let pad = if pads[usize::from(node.kind() == Kind::Object)] { " " } else { "" };
        let children = Vec::from_iter(node.children());
        self.page.push(opener);
        for (count, position) in self.order(&children).into_iter().enumerate() {
            let child = children[position];
            self.page.push(if count == 0 { pad } else { comma });
            if child.has_key() {
                spelling.push_key(self.page, child);
                self.page.push(colon);
            }
            if trivia::has_comment(text, child.after_key()) || !self.one_line(child, limit) {
                return false;
            }
        }
        self.page.push(pad);
        self.page.push(closer);
        true
    }

    /// Writes what is between a container's brackets, one child a line.
    fn children(&mut self, container: Node<'_>, depth: usize) {
        let (Children { nodes, gaps }, text) = (Children::of(container), &*container.tree.text);
        let (opening, closing) = (&gaps[0], &gaps[nodes.len()]);
        // Only the children of a root with no braces are at depth 0.
        match depth {
            0 => self.own_lines(text, opening.tail.clone(), depth),
            _ => self.tail(text, opening.tail.clone()),
        }
        let order = self.order(&nodes);
        let is_first_moved = order.first().is_some_and(|&first| first != 0);
        if is_first_moved {
            self.own_lines(text, opening.loose.clone(), depth);
            self.skips_line |= trivia::has_comment(text, opening.loose.clone());
        }
        let trails = match self.style.trailing_comma {
            Trailing::Kept => closing.comma.is_some(),
            trailing => trailing == Trailing::Always,
        };
        for (count, &position) in order.iter().enumerate() {
            let (before, tail) = (&gaps[position], gaps[position + 1].tail.clone());
            let is_detached = is_first_moved && position == 0;
            let start = if is_detached { before.head.start } else { before.loose.start };
            self.own_lines(text, start..before.label.start, depth);
            self.start_line(depth);
            self.label(text, before.label.clone());
            let has_comma = self.style.commas && (trails || count + 1 < order.len());
            let has_tail = trivia::has_comment(text, tail.clone());
            let room = if has_tail { Room::Lines } else { Room::ToLineEnd };
            self.child(nodes[position], Place { depth, colon: None, room, has_comma });
            if has_comma && !self.page.is_line_closed {
                self.page.push(",");
            }
            self.tail(text, tail);
        }
        self.own_lines(text, closing.tail.end..closing.label.end, depth);
        self.skips_line &= !container.is_braceless();
    }

    fn child(&mut self, child: Node<'_>, place: Place<'_>) {
        let (text, spelling) = (&*child.tree.text, self.style.spelling);
        if !child.has_key() {
            return self.value(child, place);
        }
        spelling.push_key(self.page, child);
        if !trivia::has_comment(text, child.after_key()) {
            return self.value(child, Place { colon: Some(self.style.colon), ..place });
        }
        self.page.push(":");
        let depth = place.depth + usize::from(!child.is_container());
        let mut breaks = false;
        for (piece, span) in trivia::pieces(text, child.after_key()) {
            if piece == Piece::Comment {
                self.space_or_line(core::mem::take(&mut breaks), depth);
                self.comment(&text[span]);
            }
            breaks |= piece == Piece::Break;
        }
        self.space_or_line(breaks || spelling.is_block(child, place.room), depth);
        self.value(child, place);
    }

    /// The positions of `children`, as they are to be written.
    fn order(&self, children: &[Node<'_>]) -> Vec<usize> {
        let mut order = Vec::from_iter(0..children.len());
        if self.style.sort_keys && children.first().is_some_and(|child| child.has_key()) {
            order.sort_by_cached_key(|&position| children[position].key());
        }
        order
    }

    /// Writes the comments of `range` on lines of their own, and notes the blank lines.
    fn own_lines(&mut self, text: &str, range: Range<usize>, depth: usize) {
        let (mut breaks, mut last) = (true, None);
        for (piece, span) in trivia::pieces(text, range) {
            match piece {
                Piece::Break => {
                    self.skips_line |= last == Some(Piece::Break);
                    breaks = true;
                }
                Piece::Comment => {
                    self.space_or_line(core::mem::take(&mut breaks), depth);
                    self.comment(&text[span]);
                }
                Piece::Mark => {}
            }
            last = Some(piece);
        }
    }

    fn tail(&mut self, text: &str, range: Range<usize>) {
        for comment in trivia::comments(text, range) {
            self.page.push(" ");
            self.comment(comment);
        }
    }

    fn label(&mut self, text: &str, range: Range<usize>) {
        for comment in trivia::comments(text, range) {
            self.comment(comment);
            self.page.push(" ");
        }
    }

    fn comment(&mut self, comment: &str) {
        match (self.style.spelling, comment.strip_prefix('#')) {
            (Spelling::Json(_), Some(words)) => ["//", words],
            _ => ["", comment],
        }
        .into_iter()
        .for_each(|part| self.page.push(part));
        self.page.is_line_closed = trivia::ends_line(comment);
    }

    fn space_or_line(&mut self, breaks: bool, depth: usize) {
        if breaks { self.start_line(depth) } else { self.page.push(" ") }
    }

    fn start_line(&mut self, depth: usize) {
        let count = 1 + usize::from(core::mem::take(&mut self.skips_line));
        if self.page.out.len() > 0 {
            (0..count).for_each(|_| self.page.break_line());
        }
        self.page.push(self.style.margin);
        (0..depth).for_each(|_| self.page.push(self.style.indent));
    }
}

pub(super) fn brackets(container: Node<'_>) -> (&'static str, &'static str) {
    if container.kind() == Kind::Array { ("[", "]") } else { ("{", "}") }
}
