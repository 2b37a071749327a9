//! Writing a new key or value as its neighbours are written.

use super::detected_style::{Habits, LINE};
use super::output::Page;
use super::print::{Fit, Place, Printer, Style};
use super::spell::{Quotes, Room, Spelling, can_be_quoteless};
use super::tree::{Kind, Node, Syntax};
use super::trivia;
use alloc::borrow::Cow;
use alloc::string::String;
use core::cell::OnceCell;

/// The container that new text goes into. Its habits are found only once they are needed.
pub(super) struct Neighbours<'a, 'h> {
    container: Node<'a>,
    habits: &'h OnceCell<Habits<'a>>,
    model: OnceCell<Model<'a>>,
}

struct Model<'a> {
    style: Style<'a>,
    /// Whether the container is on one line, so that all that is in it stays there.
    is_tight: bool,
    /// The kind of the last child, if that is a container on one line.
    short_kind: Option<Kind>,
    alignment: Option<Alignment>,
}

/// How keys are padded so that their values line up.
#[derive(Clone, Copy)]
struct Alignment {
    /// The characters from the start of a key to its value.
    width: usize,
    pads_before_colon: bool,
}

impl<'a, 'h> Neighbours<'a, 'h> {
    pub(super) fn new(container: Node<'a>, habits: &'h OnceCell<Habits<'a>>) -> Self {
        Self { container, habits, model: OnceCell::new() }
    }

    fn model(&self) -> &Model<'a> {
        self.model.get_or_init(|| {
            let (container, tree) = (self.container, self.container.tree);
            let habits = self.habits.get_or_init(|| Habits::of_text(tree));
            let is_short = |node: &Node<'_>| node.is_container() && node.is_on_one_line();
            // `{}` is no sign of a habit, and nor is one line in a text that has no other.
            let is_tight = is_short(&container)
                && !container.is_braceless()
                && (container.has_children() || container.index > 0);
            let habits = if container.is_container() { habits.within(container) } else { *habits };
            let last = container.children().last().filter(|it| it.has_children());
            let short_kind = last.filter(is_short).map(Node::kind);
            Model {
                style: habits.style(tree),
                is_tight,
                short_kind,
                alignment: alignment(container),
            }
        })
    }

    pub(super) fn style(&self) -> &Style<'a> {
        &self.model().style
    }

    pub(super) fn add(&self, page: &mut Page, key: Option<&str>, value: Node<'_>, room: Room) {
        let colon = key.map(|key| {
            let start = page.out.len();
            self.style().spelling.push_new_key(page, key);
            self.colon_after(super::output::characters(&page.out.as_bytes()[start..]))
        });
        self.print(page, value, *self.style(), colon.as_deref(), room, None);
    }

    /// Writes `value`, and what is between the key and the value, in the place of `old`'s.
    pub(super) fn replace(&self, page: &mut Page, old: Node<'a>, value: Node<'_>, room: Room) {
        let text = &*old.tree.text;
        let between = &text[old.after_key()];
        let is_bare = old.has_key() && !trivia::has_comment(text, old.after_key());
        let is_below = is_bare && between.contains(['\n', '\r']);
        let has_one_spelling = old.tree.syntax == Syntax::Json || value.kind() == Kind::Word;
        if !value.is_container() && has_one_spelling && !is_below {
            page.push(between);
            return page.push(value.source());
        }
        let mut style = *self.style();
        style.spelling = spelled_like(old, value, style.spelling);
        let is_tall = |node: Node<'_>, spelling: Spelling| {
            node.has_children() || spelling.is_block(node, room)
        };
        let was_tall = is_tall(old, Spelling::Kept);
        let colon = match (was_tall, is_tall(value, style.spelling)) {
            (true, false) if is_below => Some(style.colon),
            (false, _) if is_bare && !is_below => Some(between),
            _ => None,
        };
        if colon.is_none() {
            page.push(between);
        }
        self.print(page, value, style, colon, room, Some(old));
    }

    fn print(
        &self,
        page: &mut Page,
        value: Node<'_>,
        mut style: Style<'_>,
        colon: Option<&str>,
        mut room: Room,
        old: Option<Node<'_>>,
    ) {
        let model = self.model();
        let short_kind = match old.filter(|old| old.is_container()) {
            Some(old) if old.has_children() => old.is_on_one_line().then_some(value.kind()),
            Some(old) if !old.is_on_one_line() => {
                style.fit = Fit::None;
                None
            }
            _ => model.short_kind,
        };
        if model.is_tight && (old.is_none_or(|old| old.index > 0) || self.container.has_children())
        {
            (style.fit, room) = (Fit::All, Room::Tight);
        } else if short_kind == Some(value.kind()) {
            style.fit = Fit::Within(LINE);
        }
        // A `'''` string is indented to the column where it opens. After another on the same line,
        // each would stand further right than the last.
        if colon.is_none()
            && value.is_string()
            && style.spelling.is_block(value, room)
            && (page.column() > LINE || page.follows_block())
        {
            room = Room::Tight;
        }
        let is_tall = value.has_children() || style.spelling.is_block(value, room);
        let margin = if is_tall && room != Room::Tight { page.indent() } else { String::new() };
        let place = Place { depth: 0, colon, room, has_comma: true };
        Printer::new(page, Style { margin: &margin, ..style }).value(value, place);
    }

    /// What follows a key of `length` characters.
    fn colon_after(&self, length: usize) -> Cow<'a, str> {
        let Some(Alignment { width, pads_before_colon }) = self.model().alignment else {
            return self.style().colon.into();
        };
        let pad = " ".repeat(width.saturating_sub(length + ": ".len()));
        if pads_before_colon { pad + ": " } else { [": ", &pad].concat() }.into()
    }
}

/// A string takes the quotes of the one that it replaces, where that one had a choice.
fn spelled_like(old: Node<'_>, value: Node<'_>, mut spelling: Spelling) -> Spelling {
    if let Spelling::Hjson { strings, blocks, .. } = &mut spelling
        && value.is_string()
    {
        match (old.kind(), Quotes::of(old.source())) {
            (Kind::Quoteless | Kind::Fenced, _) => *strings = Quotes::None,
            (Kind::Block, _) => *blocks = true,
            (Kind::Quoted, quotes) if *strings != Quotes::None || !old.content().is_empty() => {
                let is_plain = can_be_quoteless(&old.content());
                (*strings, *blocks) = (quotes, *blocks && is_plain);
            }
            _ => {}
        }
    }
    if old.index == 0 { spelling.at_root(value, false) } else { spelling }
}

/// How the last members of `container` line up, if they do.
fn alignment(container: Node<'_>) -> Option<Alignment> {
    let text = &*container.tree.text;
    let mut last: Option<(usize, &str)> = None;
    let mut found = None;
    for member in container.children().filter(|it| it.has_key() && !it.has_children()) {
        let colon = &text[member.after_key()];
        if colon.trim_matches(' ') != ":" {
            continue;
        }
        let width = member.key_source().chars().count() + colon.len();
        match last.replace((width, colon)) {
            Some((other, _)) if other != width && colon.len() > ": ".len() => found = None,
            Some((other, other_colon)) if other == width && other_colon != colon => {
                let wider = if colon.len() > other_colon.len() { colon } else { other_colon };
                let pads_before_colon = wider.ends_with(": ");
                found =
                    (wider.len() > ": ".len()).then_some(Alignment { width, pads_before_colon });
            }
            _ => {}
        }
    }
    found
}
