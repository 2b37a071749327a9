//! Choosing and writing the quotes of keys and strings.

use super::output::EditOutput;
use super::tree::{Kind, Node, Syntax};
use crate::hjson::ser::options::{Options, Style};
use crate::hjson::ser::quoting::{self, Form};
use crate::kernel::Buffer;
use crate::print::escape::{self, Escape};

/// A preferred kind of quotes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Quotes {
    /// No quotes, unless they are needed.
    None,
    Double,
    Single,
}

impl Quotes {
    /// Returns the kind of quotes that `token` has.
    pub(super) fn of(token: &str) -> Self {
        match token.as_bytes() {
            [b'"', ..] => Self::Double,
            [b'\'', b'\'', b'\'', ..] => Self::None,
            [b'\'', ..] => Self::Single,
            _ => Self::None,
        }
    }
}

/// How keys and strings are written.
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

/// How much freedom a value has on its line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Room {
    /// Nothing follows on its line.
    ToLineEnd,
    /// Something may follow the value, but it may span several lines.
    Lines,
    /// The value must stay on the current line.
    Tight,
}

impl Spelling {
    /// Returns whether the string `node` will be written on several lines.
    pub(super) fn is_block(self, node: Node<'_>, room: Room) -> bool {
        match self {
            Self::Kept => node.kind() == Kind::Block,
            Self::Json(_) => false,
            Self::Hjson { .. } => {
                node.is_string() && self.form(&node.content(), room) == Form::Block
            }
        }
    }

    /// Returns whether `node` cannot be written in [`Room::Tight`].
    pub(super) fn needs_room(self, node: Node<'_>) -> bool {
        matches!(self, Self::Kept) && matches!(node.kind(), Kind::Block | Kind::Quoteless)
    }

    pub(super) fn push_key(self, output: &mut EditOutput, member: Node<'_>) {
        match self {
            Self::Kept => output.push(member.key_source()),
            Self::Json(escape) if member.tree.syntax == Syntax::Json => {
                escape::push_token(&mut output.out, member.key_source(), escape);
            }
            _ => self.push_new_key(output, &member.key()),
        }
    }

    pub(super) fn push_new_key(self, output: &mut EditOutput, key: &str) {
        match self {
            Self::Hjson { keys: Quotes::None, .. } if !quoting::key_needs_quotes(key) => {
                output.push(key);
            }
            Self::Hjson { keys, .. } => push_quoted(output, key, keys),
            Self::Json(escape) => push_json(output, key, escape),
            Self::Kept => push_json(output, key, Escape::Minimal),
        }
    }

    #[cfg_attr(unoptimized, inline)]
    pub(super) fn push_scalar(self, output: &mut EditOutput, node: Node<'_>, room: Room) {
        match self {
            _ if node.kind() == Kind::Word => output.push(node.source()),
            Self::Kept => {
                output.copy(node.tree, node.value());
                output.is_line_closed = node.kind() == Kind::Quoteless;
            }
            Self::Json(escape) if node.tree.syntax == Syntax::Json => {
                escape::push_token(&mut output.out, node.source(), escape);
            }
            Self::Json(escape) => push_json(output, &node.content(), escape),
            Self::Hjson { strings, .. } => {
                let text = node.content();
                match self.form(&text, room) {
                    Form::Quoteless => {
                        output.push(&text);
                        output.is_line_closed = true;
                    }
                    Form::Quoted | Form::Escaped => push_quoted(output, &text, strings),
                    Form::Fenced => {
                        ["'''", &text, "'''"].into_iter().for_each(|it| output.push(it))
                    }
                    Form::Block => push_block(output, &text),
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

    /// Adjusts the spelling for the root value, where a quoteless string might be read as a member.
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

/// Returns whether `text` reads back equal with no quotes, at the end of a line.
pub(super) fn can_be_quoteless(text: &str) -> bool {
    quoting::form_of(text, &Options::new().style, false) == Form::Quoteless
}

fn push_json(output: &mut EditOutput, text: &str, escape: Escape) {
    output.push("\"");
    // Nostr escaping leaves control characters unescaped, which no reader of a file accepts.
    let escape = if escape == Escape::Nostr { Escape::Minimal } else { escape };
    escape::push_content(&mut output.out, text, escape);
    output.push("\"");
}

fn push_quoted(output: &mut EditOutput, text: &str, quotes: Quotes) {
    if quotes != Quotes::Single {
        return quoting::push_escaped(&mut output.out, text);
    }
    let mut double = Buffer::default();
    quoting::push_escaped(&mut double, text);
    let double = double.into_string();
    // Every `"` inside has a backslash of its own right before it.
    let content = double[1..double.len() - 1].replace("\\\"", "\"").replace('\'', "\\'");
    ["'", &content, "'"].into_iter().for_each(|part| output.push(part));
}

fn push_block(output: &mut EditOutput, text: &str) {
    let margin = output.margin();
    output.push("'''");
    for line in text.split('\n').chain(["'''"]) {
        output.break_line();
        output.push(if line.is_empty() { "" } else { &margin });
        output.push(line);
    }
}
