//! How a key or a string is written.

use super::output::Page;
use super::tree::{Kind, Node, Syntax};
use crate::hjson::ser::options::{Options, Style};
use crate::hjson::ser::quoting::{self, Form};
use crate::kernel::Buffer;
use crate::print::escape::{self, Escape};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Quotes {
    /// Only where they are needed.
    None,
    Double,
    Single,
}

impl Quotes {
    /// Those that `token` has.
    pub(super) fn of(token: &str) -> Self {
        match token.as_bytes() {
            [b'"', ..] => Self::Double,
            [b'\'', b'\'', b'\'', ..] => Self::None,
            [b'\'', ..] => Self::Single,
            _ => Self::None,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Spelling {
    /// As in the source.
    Kept,
    Json(Escape),
    Hjson {
        keys: Quotes,
        strings: Quotes,
        /// Whether a string of several lines is written on several.
        blocks: bool,
        writer: Style,
    },
}

/// What is around a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Room {
    /// Nothing follows on its line.
    ToLineEnd,
    /// Something may follow it, but it may take several lines.
    Lines,
    /// It is part of one line.
    Tight,
}

impl Spelling {
    /// Whether the string `node` will be written on several lines.
    pub(super) fn is_block(self, node: Node<'_>, room: Room) -> bool {
        match self {
            Self::Kept => node.kind() == Kind::Block,
            Self::Json(_) => false,
            Self::Hjson { .. } => {
                node.is_string() && self.form(&node.content(), room) == Form::Block
            }
        }
    }

    /// Whether `node` cannot be written in [`Room::Tight`].
    pub(super) fn needs_room(self, node: Node<'_>) -> bool {
        matches!(self, Self::Kept) && matches!(node.kind(), Kind::Block | Kind::Quoteless)
    }

    pub(super) fn push_key(self, page: &mut Page, member: Node<'_>) {
        match self {
            Self::Kept => page.push(member.key_source()),
            Self::Json(escape) if member.tree.syntax == Syntax::Json => {
                escape::push_token(&mut page.out, member.key_source(), escape);
            }
            _ => self.push_new_key(page, &member.key()),
        }
    }

    pub(super) fn push_new_key(self, page: &mut Page, key: &str) {
        match self {
            Self::Hjson { keys: Quotes::None, .. } if !quoting::key_needs_quotes(key) => {
                page.push(key);
            }
            Self::Hjson { keys, .. } => push_quoted(page, key, keys),
            Self::Json(escape) => push_json(page, key, escape),
            Self::Kept => push_json(page, key, Escape::Minimal),
        }
    }

    pub(super) fn push_scalar(self, page: &mut Page, node: Node<'_>, room: Room) {
        match self {
            _ if node.kind() == Kind::Word => page.push(node.source()),
            Self::Kept => {
                page.copy(node.tree, node.value());
                page.is_line_closed = node.kind() == Kind::Quoteless;
            }
            Self::Json(escape) if node.tree.syntax == Syntax::Json => {
                escape::push_token(&mut page.out, node.source(), escape);
            }
            Self::Json(escape) => push_json(page, &node.content(), escape),
            Self::Hjson { strings, .. } => {
                let text = node.content();
                match self.form(&text, room) {
                    Form::Quoteless => {
                        page.push(&text);
                        page.is_line_closed = true;
                    }
                    Form::Quoted | Form::Escaped => push_quoted(page, &text, strings),
                    Form::Fenced => ["'''", &text, "'''"].into_iter().for_each(|it| page.push(it)),
                    Form::Block => push_block(page, &text),
                }
            }
        }
    }

    fn form(self, text: &str, room: Room) -> Form {
        let Self::Hjson { strings, blocks, mut writer, .. } = self else { return Form::Escaped };
        writer.quote_always |= strings != Quotes::None || room != Room::ToLineEnd;
        match quoting::form_of(text, &writer, false) {
            Form::Block if !blocks || room == Room::Tight => Form::Escaped,
            Form::Fenced if strings != Quotes::None => Form::Escaped,
            form => form,
        }
    }

    /// The same for the root value, where a string may be taken for a member.
    pub(super) fn at_root(mut self, root: Node<'_>, is_alone: bool) -> Self {
        if let Self::Hjson { strings: strings @ Quotes::None, blocks, writer, .. } = &mut self
            && root.is_string()
            && !(is_alone && quoting::form_of(&root.content(), writer, true) == Form::Quoteless)
        {
            (*strings, *blocks) = (Quotes::Double, false);
        }
        self
    }
}

/// Whether `text` reads back equal with no quotes, at the end of a line.
pub(super) fn can_be_quoteless(text: &str) -> bool {
    quoting::form_of(text, &Options::new().style, false) == Form::Quoteless
}

fn push_json(page: &mut Page, text: &str, escape: Escape) {
    page.push("\"");
    // The Nostr form leaves controls as they are, which no reader of a file takes.
    let escape = if escape == Escape::Nostr { Escape::Minimal } else { escape };
    escape::push_content(&mut page.out, text, escape);
    page.push("\"");
}

fn push_quoted(page: &mut Page, text: &str, quotes: Quotes) {
    if quotes != Quotes::Single {
        return quoting::push_escaped(&mut page.out, text);
    }
    let mut double = Buffer::default();
    quoting::push_escaped(&mut double, text);
    let double = double.into_string();
    // Every `"` inside has a backslash of its own right before it.
    let content = double[1..double.len() - 1].replace("\\\"", "\"").replace('\'', "\\'");
    ["'", &content, "'"].into_iter().for_each(|part| page.push(part));
}

fn push_block(page: &mut Page, text: &str) {
    let margin = page.margin();
    page.push("'''");
    for line in text.split('\n').chain(["'''"]) {
        page.break_line();
        page.push(if line.is_empty() { "" } else { &margin });
        page.push(line);
    }
}
