//! Correcting indentation, line endings and trailing blanks, and nothing else.

use super::output::EditOutput;
use super::print::brackets;
use super::tree::{Node, Tree};
use super::trivia::{self, TriviaToken};
use crate::hjson::syntax::extent;
use alloc::string::String;
use core::ops::Range;

/// Returns the text of `tree` with `unit` for each level of indent, and `eol` for each line break.
#[cfg_attr(unoptimized, inline)]
pub(super) fn tidy(tree: &Tree, unit: &str, eol: &'static str) -> String {
    let output = EditOutput::new(eol, tree.text.len());
    let mut writer = Tidier { tree, unit, output, line: Line::default(), comment_column: None };
    let (root, top) = (tree.root(), Line::default());
    writer.gap(tree.mark().len()..root.start(), &top, &|_| Depth::Same);
    writer.value(root);
    writer.gap(root.value().end..tree.text.len(), &top, &|_| Depth::Same);
    let text = writer.output.finish(0, tree.mark());
    // The lines of a `'''` string are left. They read the same with LF and with CRLF.
    match eol {
        "\n" | "\r\n" if !tree.blocks.is_empty() => text.replace("\r\n", "\n").replace('\n', eol),
        _ => text,
    }
}

/// The indent of a line, before and after.
#[derive(Clone, Default)]
struct Line<'a> {
    old: &'a str,
    new: String,
}

impl Line<'_> {
    /// Returns the indent `old` of a later line, moved as far as this line has moved.
    fn shifted(&self, old: &str) -> String {
        old.strip_prefix(self.old).map_or_else(|| old.into(), |rest| [&self.new, rest].concat())
    }
}

/// Where a line goes, relative to an earlier one.
enum Depth {
    Same,
    Deeper,
    /// As far from it as it was, because it is aligned with something.
    Kept,
}

/// Writes the corrected text.
struct Tidier<'a> {
    tree: &'a Tree,
    unit: &'a str,
    output: EditOutput,
    /// The line that is being written.
    line: Line<'a>,
    /// Where the comment at the end of that line starts, if something else is before it.
    comment_column: Option<usize>,
}

impl<'a> Tidier<'a> {
    fn value(&mut self, node: Node<'a>) {
        if !node.is_container() {
            return self.output.copy(self.tree, node.value());
        }
        let (text, opening, inside) = (&*self.tree.text, self.line.clone(), node.inside());
        let (opener, closer) = if node.is_braceless() { ("", "") } else { brackets(node) };
        // The children may be aligned with a first one that follows the bracket.
        let hanging = node
            .children()
            .next()
            .map(Node::start)
            .filter(|&it| !text[inside.start..it].contains(['\n', '\r']));
        let hanging_column =
            core::cell::LazyCell::new(|| hanging.map(|it| extent::column(text, it)));
        let depth = |at: usize| match text.as_bytes()[at] {
            _ if at == inside.end || node.is_braceless() => Depth::Same,
            b',' => Depth::Kept,
            _ if *hanging_column == Some(extent::column(text, at)) => Depth::Kept,
            _ => Depth::Deeper,
        };
        self.output.push(opener);
        let mut at = inside.start;
        for child in node.children() {
            self.gap(at..child.start(), &opening, &depth);
            self.output.push(child.key_source());
            // A value on the line after its key may be under that key.
            let key = self.line.clone();
            let is_under = |at| extent::column(text, at) <= key.old.len();
            self.gap(child.after_key(), &key, &|at| {
                if is_under(at) { Depth::Same } else { Depth::Deeper }
            });
            self.value(child);
            at = child.value().end;
        }
        self.gap(at..inside.end, &opening, &depth);
        self.output.push(closer);
    }

    /// Writes the trivia in `range`. `depth` places the line that has a given index, relative to `base`.
    fn gap(&mut self, range: Range<usize>, base: &Line<'a>, depth: &dyn Fn(usize) -> Depth) {
        let (text, mut at) = (&*self.tree.text, range.start);
        let mut starts_line = at == self.tree.mark().len() && self.output.out.len() == 0;
        let pieces = trivia::pieces(text, range.clone()).map(|(piece, span)| (Some(piece), span));
        for (piece, span) in pieces.chain([(None, range.end..range.end)]) {
            let (blanks, is_comment) = (&text[at..span.start], piece == Some(TriviaToken::Comment));
            at = span.end;
            if piece == Some(TriviaToken::Break) {
                self.output.break_line();
                starts_line = true;
                continue;
            }
            let above = self.comment_column.take();
            if span.start == text.len() {
                return;
            } else if !starts_line {
                self.output.push(blanks);
                let ends_line = is_comment && trivia::ends_line(&text[span.clone()]);
                self.comment_column = ends_line.then(|| extent::column(text, span.start));
            } else if is_comment && above == Some(blanks.len()) {
                // It continues the comment above.
                self.output.push(&self.line.shifted(blanks));
                self.comment_column = above;
            } else {
                let new = match depth(span.start) {
                    Depth::Same => base.new.clone(),
                    Depth::Deeper => [&base.new, self.unit].concat(),
                    Depth::Kept => base.shifted(blanks),
                };
                self.output.push(&new);
                self.line = Line { old: blanks, new };
            }
            starts_line = false;
            self.comment_or_mark(&text[span]);
        }
    }

    /// Writes a token of trivia. The later lines of a comment move with its first.
    fn comment_or_mark(&mut self, token: &str) {
        for (number, line) in token.replace("\r\n", "\n").split(['\n', '\r']).enumerate() {
            let line = line.trim_end_matches([' ', '\t']);
            let (indent, rest) = line.split_at(extent::blanks_end(line.as_bytes(), 0));
            if number > 0 {
                self.output.break_line();
            }
            if number > 0 && !rest.is_empty() {
                self.output.push(&self.line.shifted(indent));
            }
            self.output.push(rest);
        }
    }
}
