//! Writing a new key or value in the style of its neighbors.

use super::detected_style::{DetectedStyle, LINE};
use super::output::EditOutput;
use super::print::{Fit, Printer, Style, ValueContext};
use super::spell::{Quotes, Room, Spelling, can_be_quoteless};
use super::tree::{Kind, Node, Syntax};
use super::trivia;
use alloc::borrow::Cow;
use alloc::string::String;
use core::cell::OnceCell;

/// The container that new text goes into. Its style is detected on first use.
pub(super) struct Neighbors<'a, 'h> {
    container: Node<'a>,
    detected: &'h OnceCell<DetectedStyle<'a>>,
    local_style: OnceCell<LocalStyle<'a>>,
}

/// The formatting that new text in one container follows.
struct LocalStyle<'a> {
    style: Style<'a>,
    /// Whether the container is on one line, so that new text must stay on that line.
    is_tight: bool,
    /// The kind of the last child, if that is a container on one line.
    short_kind: Option<Kind>,
    alignment: Option<ColumnAlignment>,
}

/// How keys are padded so that their values line up.
#[derive(Clone, Copy)]
struct ColumnAlignment {
    /// The characters from the start of a key to its value.
    width: usize,
    pads_before_colon: bool,
}

impl<'a, 'h> Neighbors<'a, 'h> {
    pub(super) fn new(container: Node<'a>, detected: &'h OnceCell<DetectedStyle<'a>>) -> Self {
        Self { container, detected, local_style: OnceCell::new() }
    }

    #[cfg_attr(unoptimized, inline)]
    fn local_style(&self) -> &LocalStyle<'a> {
        self.local_style.get_or_init(|| {
            let (container, tree) = (self.container, self.container.tree);
            let detected = self.detected.get_or_init(|| DetectedStyle::of_text(tree));
            let is_short = |node: &Node<'_>| node.is_container() && node.is_on_one_line();
            // Neither `{}` nor a text that is all one line shows a preference for one line.
            let is_tight = is_short(&container)
                && !container.is_braceless()
                && (container.has_children() || container.index > 0);
            let detected =
                if container.is_container() { detected.within(container) } else { *detected };
            let last = container.children().last().filter(|it| it.has_children());
            let short_kind = last.filter(is_short).map(Node::kind);
            LocalStyle {
                style: detected.style(tree),
                is_tight,
                short_kind,
                alignment: alignment(container),
            }
        })
    }

    pub(super) fn style(&self) -> &Style<'a> {
        &self.local_style().style
    }

    #[cfg_attr(unoptimized, inline)]
    pub(super) fn add(
        &self,
        output: &mut EditOutput,
        key: Option<&str>,
        value: Node<'_>,
        room: Room,
    ) {
        let colon = key.map(|key| {
            let start = output.out.len();
            self.style().spelling.push_new_key(output, key);
            self.colon_after(super::output::characters(&output.out.as_bytes()[start..]))
        });
        self.print(output, value, *self.style(), colon.as_deref(), room, None);
    }

    /// Writes `value` and the colon before it, in place of those of `old`.
    #[cfg_attr(unoptimized, inline)]
    pub(super) fn replace(
        &self,
        output: &mut EditOutput,
        old: Node<'a>,
        value: Node<'_>,
        room: Room,
    ) {
        let text = &*old.tree.text;
        let between = &text[old.after_key()];
        let is_bare = old.has_key() && !trivia::has_comment(text, old.after_key());
        let is_below = is_bare && between.contains(['\n', '\r']);
        let has_one_spelling = old.tree.syntax == Syntax::Json || value.kind() == Kind::Word;
        if !value.is_container() && has_one_spelling && !is_below {
            output.push(between);
            return output.push(value.source());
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
            output.push(between);
        }
        self.print(output, value, style, colon, room, Some(old));
    }

    #[cfg_attr(unoptimized, inline)]
    fn print(
        &self,
        output: &mut EditOutput,
        value: Node<'_>,
        mut style: Style<'_>,
        colon: Option<&str>,
        mut room: Room,
        old: Option<Node<'_>>,
    ) {
        let local_style = self.local_style();
        let short_kind = match old.filter(|old| old.is_container()) {
            Some(old) if old.has_children() => old.is_on_one_line().then_some(value.kind()),
            Some(old) if !old.is_on_one_line() => {
                style.fit = Fit::None;
                None
            }
            _ => local_style.short_kind,
        };
        if local_style.is_tight
            && (old.is_none_or(|old| old.index > 0) || self.container.has_children())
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
            && (output.column() > LINE || output.follows_block())
        {
            room = Room::Tight;
        }
        let is_tall = value.has_children() || style.spelling.is_block(value, room);
        let margin = if is_tall && room != Room::Tight { output.indent() } else { String::new() };
        let context = ValueContext { depth: 0, colon, room, has_comma: true };
        Printer::new(output, Style { margin: &margin, ..style }).value(value, context);
    }

    /// Returns the colon and padding after a key of `length` characters.
    fn colon_after(&self, length: usize) -> Cow<'a, str> {
        let Some(ColumnAlignment { width, pads_before_colon }) = self.local_style().alignment
        else {
            return self.style().colon.into();
        };
        let pad = " ".repeat(width.saturating_sub(length + ": ".len()));
        if pads_before_colon { pad + ": " } else { [": ", &pad].concat() }.into()
    }
}

/// Adjusts `spelling` so that a string takes the quotes of the one that it replaces, if those were
/// a free choice.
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

/// Returns how the values of the last members of `container` are aligned, if they are.
fn alignment(container: Node<'_>) -> Option<ColumnAlignment> {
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
                found = (wider.len() > ": ".len())
                    .then_some(ColumnAlignment { width, pads_before_colon });
            }
            _ => {}
        }
    }
    found
}
