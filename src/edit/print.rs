//! Printing a tree with its comments: a whole text, or a value that is added to one.

use super::output::{EditOutput, characters};
use super::spell::{Room, Spelling};
use super::tree::{Kind, Node};
use super::trivia::{self, After, Children, Gap, TriviaToken};
use alloc::vec::Vec;
use core::ops::Range;

/// The formatting choices of a [`Printer`].
#[derive(Clone, Copy, Debug)]
pub(super) struct Style<'a> {
    pub(super) spelling: Spelling,
    /// What every line starts with, and what each level adds.
    pub(super) margin: &'a str,
    pub(super) indent: &'a str,
    pub(super) fit: Fit,
    pub(super) colon: &'a str,
    /// The separator between children on one line.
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
    /// The arrays of scalars whose line then has at most this many characters.
    ScalarsWithin(usize),
}

/// Whether the last child of a multi-line container is followed by a comma.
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

/// The context in which a value is written.
#[derive(Clone, Copy)]
pub(super) struct ValueContext<'a> {
    pub(super) depth: usize,
    /// The text between the key and the value, unless there is no key or that text is already
    /// written.
    pub(super) colon: Option<&'a str>,
    pub(super) room: Room,
    /// Whether a comma will follow it.
    pub(super) has_comma: bool,
}

/// Writes nodes in a [`Style`].
pub(super) struct Printer<'a> {
    output: &'a mut EditOutput,
    style: Style<'a>,
    /// Whether the next line comes after a blank one.
    skips_line: bool,
}

impl<'a> Printer<'a> {
    pub(super) fn new(output: &'a mut EditOutput, style: Style<'a>) -> Self {
        Self { output, style, skips_line: false }
    }

    /// Writes a whole text to an empty output, with no line break at its end.
    pub(super) fn document(&mut self, root: Node<'_>) {
        let (tree, text) = (root.tree, &*root.tree.text);
        let before = Gap::new(tree, tree.mark().len()..root.start(), After::Nothing, true);
        let after = Gap::new(tree, root.value().end..text.len(), After::Value, false);
        self.own_lines(text, before.tail.end..before.label.start, 0);
        if root.is_braceless() && !root.has_children() {
            self.own_lines(text, root.value(), 0);
            if self.style.root_braces {
                self.start_line(0);
                self.output.push("{}");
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
            let context =
                ValueContext { depth: 0, colon: None, room: Room::ToLineEnd, has_comma: false };
            self.value(root, context);
            self.tail(text, after.tail.clone());
            self.own_lines(text, after.tail.end..text.len(), 0);
        }
    }

    #[cfg_attr(unoptimized, inline)]
    pub(super) fn value(&mut self, node: Node<'_>, context: ValueContext<'_>) {
        if node.is_container() {
            return self.container(node, context);
        }
        match context.colon {
            Some(_) if self.style.spelling.is_block(node, context.room) => {
                self.output.push(":");
                self.start_line(context.depth + 1);
            }
            colon => self.output.push(colon.unwrap_or_default()),
        }
        self.style.spelling.push_scalar(self.output, node, context.room);
    }

    #[cfg_attr(unoptimized, inline)]
    fn container(&mut self, node: Node<'_>, context: ValueContext<'_>) {
        if self.try_one_line(node, context) {
            return;
        }
        match context.colon {
            Some(_) if !self.style.braces_same_line => {
                self.output.push(":");
                self.start_line(context.depth);
            }
            colon => self.output.push(colon.unwrap_or_default()),
        }
        let (opener, closer) = brackets(node);
        self.output.push(opener);
        self.children(node, context.depth + 1);
        self.start_line(context.depth);
        self.output.push(closer);
    }

    #[cfg_attr(unoptimized, inline)]
    fn try_one_line(&mut self, node: Node<'_>, context: ValueContext<'_>) -> bool {
        let holds_scalars =
            || node.kind() == Kind::Array && !node.children().any(Node::is_container);
        let mut within =
            |width: usize| width.checked_sub(self.output.column() + usize::from(context.has_comma));
        let room = match self.style.fit {
            _ if !node.has_children() => Some(usize::MAX),
            Fit::All => Some(usize::MAX),
            Fit::Within(width) => within(width),
            Fit::ScalarsWithin(width) if holds_scalars() => within(width),
            _ => None,
        };
        let (Some(room), start) = (room, self.output.out.len()) else { return false };
        self.output.push(context.colon.unwrap_or_default());
        // No character is longer than four bytes.
        let fits = self.one_line(node, start.saturating_add(room.saturating_mul(4)))
            && (room == usize::MAX || characters(&self.output.out.as_bytes()[start..]) <= room);
        if !fits {
            self.output.rewind(start);
        }
        fits
    }

    /// Writes `node` on one line. Returns false if something in it needs a line break, or once the
    /// output is longer than `limit`.
    #[cfg_attr(unoptimized, inline)]
    fn one_line(&mut self, node: Node<'_>, limit: usize) -> bool {
        let (Style { spelling, colon, comma, pads, fit, .. }, text) =
            (self.style, &*node.tree.text);
        if self.output.out.len() > limit || spelling.needs_room(node) {
            return false;
        }
        if !node.is_container() {
            spelling.push_scalar(self.output, node, Room::Tight);
            return true;
        }
        let (opener, closer) = brackets(node);
        if !node.has_children() {
            let is_bare = !trivia::has_comment(text, node.inside());
            let inside = if is_bare { "" } else { &text[node.inside()] };
            [opener, inside, closer].into_iter().for_each(|part| self.output.push(part));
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
        self.output.push(opener);
        for (count, position) in self.order(&children).into_iter().enumerate() {
            let child = children[position];
            self.output.push(if count == 0 { pad } else { comma });
            if child.has_key() {
                spelling.push_key(self.output, child);
                self.output.push(colon);
            }
            if trivia::has_comment(text, child.after_key()) || !self.one_line(child, limit) {
                return false;
            }
        }
        self.output.push(pad);
        self.output.push(closer);
        true
    }

    /// Writes what is between a container's brackets, one child a line.
    #[cfg_attr(unoptimized, inline)]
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
            self.child(nodes[position], ValueContext { depth, colon: None, room, has_comma });
            if has_comma && !self.output.is_line_closed {
                self.output.push(",");
            }
            self.tail(text, tail);
        }
        self.own_lines(text, closing.tail.end..closing.label.end, depth);
        self.skips_line &= !container.is_braceless();
    }

    fn child(&mut self, child: Node<'_>, context: ValueContext<'_>) {
        let (text, spelling) = (&*child.tree.text, self.style.spelling);
        if !child.has_key() {
            return self.value(child, context);
        }
        spelling.push_key(self.output, child);
        if !trivia::has_comment(text, child.after_key()) {
            return self.value(child, ValueContext { colon: Some(self.style.colon), ..context });
        }
        self.output.push(":");
        let depth = context.depth + usize::from(!child.is_container());
        let mut breaks = false;
        for (piece, span) in trivia::pieces(text, child.after_key()) {
            if piece == TriviaToken::Comment {
                self.space_or_line(core::mem::take(&mut breaks), depth);
                self.comment(&text[span]);
            }
            breaks |= piece == TriviaToken::Break;
        }
        self.space_or_line(breaks || spelling.is_block(child, context.room), depth);
        self.value(child, context);
    }

    /// Returns the positions of `children`, in the order in which to write them.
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
                TriviaToken::Break => {
                    self.skips_line |= last == Some(TriviaToken::Break);
                    breaks = true;
                }
                TriviaToken::Comment => {
                    self.space_or_line(core::mem::take(&mut breaks), depth);
                    self.comment(&text[span]);
                }
                TriviaToken::Mark => {}
            }
            last = Some(piece);
        }
    }

    fn tail(&mut self, text: &str, range: Range<usize>) {
        for comment in trivia::comments(text, range) {
            self.output.push(" ");
            self.comment(comment);
        }
    }

    fn label(&mut self, text: &str, range: Range<usize>) {
        for comment in trivia::comments(text, range) {
            self.comment(comment);
            self.output.push(" ");
        }
    }

    fn comment(&mut self, comment: &str) {
        match (self.style.spelling, comment.strip_prefix('#')) {
            (Spelling::Json(_), Some(words)) => ["//", words],
            _ => ["", comment],
        }
        .into_iter()
        .for_each(|part| self.output.push(part));
        self.output.is_line_closed = trivia::ends_line(comment);
    }

    fn space_or_line(&mut self, breaks: bool, depth: usize) {
        if breaks { self.start_line(depth) } else { self.output.push(" ") }
    }

    fn start_line(&mut self, depth: usize) {
        let count = 1 + usize::from(core::mem::take(&mut self.skips_line));
        if self.output.out.len() > 0 {
            (0..count).for_each(|_| self.output.break_line());
        }
        self.output.push(self.style.margin);
        (0..depth).for_each(|_| self.output.push(self.style.indent));
    }
}

pub(super) fn brackets(container: Node<'_>) -> (&'static str, &'static str) {
    if container.kind() == Kind::Array { ("[", "]") } else { ("{", "}") }
}
