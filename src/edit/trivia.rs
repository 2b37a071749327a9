//! Trivia: the white space, comments and comma between two values, and which value each comment
//! belongs to.
//!
//! A *gap* is all the trivia between two neighboring children, or between a child and a bracket.

use super::tree::{Node, Syntax, Tree};
use crate::hjson::syntax::extent;
use alloc::vec::Vec;
use core::ops::Range;

/// A token of trivia. Spaces and tabs are not tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum TriviaToken {
    Break,
    Comment,
    /// A comma or a colon.
    Mark,
}

/// Splits `text[range]`, which is a gap or part of one, into tokens.
pub(super) fn pieces(
    text: &str,
    range: Range<usize>,
) -> impl Iterator<Item = (TriviaToken, Range<usize>)> {
    let (text, mut at) = (&text[..range.end], range.start);
    core::iter::from_fn(move || {
        let start = extent::blanks_end(text.as_bytes(), at);
        let piece;
        (piece, at) = match text.as_bytes().get(start..)? {
            [] => return None,
            [b'\r', b'\n', ..] => (TriviaToken::Break, start + 2),
            [b'\r' | b'\n', ..] => (TriviaToken::Break, start + 1),
            [b',' | b':', ..] => (TriviaToken::Mark, start + 1),
            _ => (TriviaToken::Comment, extent::comment_end(text, start)?),
        };
        Some((piece, start..at))
    })
}

pub(super) fn comments(text: &str, range: Range<usize>) -> impl Iterator<Item = &str> {
    let comments = pieces(text, range).filter(|(piece, _)| *piece == TriviaToken::Comment);
    comments.map(|(_, span)| &text[span])
}

pub(super) fn has_comment(text: &str, range: Range<usize>) -> bool {
    comments(text, range).next().is_some()
}

pub(super) fn has_blank_line(text: &str, range: Range<usize>) -> bool {
    let mut last = None;
    pieces(text, range)
        .any(|(piece, _)| last.replace(piece) == Some(piece) && piece == TriviaToken::Break)
}

/// Returns whether `comment` runs to the end of its line.
pub(super) fn ends_line(comment: &str) -> bool {
    !comment.starts_with("/*")
}

/// Returns whether `comment` is a member, an element or a closing bracket that has been commented out.
/// One that starts with `///` or `##` is prose.
pub(super) fn is_commented_out(comment: &str, syntax: Syntax) -> bool {
    if comment.starts_with("/// ") || comment.starts_with("## ") {
        return false;
    }
    let code = comment.trim_start_matches(['/', '*', '#']).trim_end_matches("*/").trim_ascii();
    let after_key = match code.as_bytes() {
        [quote @ (b'"' | b'\''), rest @ ..] => {
            let end = (1..rest.len()).find(|&at| rest[at] == *quote && rest[at - 1] != b'\\');
            end.map_or("?", |end| code[end + 2..].trim_ascii_start())
        }
        [b'}' | b']', ..] => code[1..].trim_ascii_start(),
        [b'{' | b'[' | b'-' | b'0'..=b'9', .., b','] => ",",
        [_, ..] if syntax == Syntax::Hjson => {
            let rest = &code[extent::key_end(code.as_bytes(), 0)..];
            return rest.starts_with(':') && !rest.starts_with("://") && rest.len() > 1;
        }
        _ => return false,
    };
    after_key.is_empty() || after_key.starts_with([':', ','])
}

/// What a gap comes after.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum After {
    /// The start of the text, which counts as a line break.
    Nothing,
    Opener,
    Value,
}

/// A gap, divided into consecutive parts by what its comments belong to.
///
/// ```text
/// "a": 1, // tail
/// // loose
///
/// // head
/// /* label */ "b": 2
/// ```
#[derive(Clone, Debug)]
pub(super) struct Gap {
    /// What follows the last value or the opening bracket on its line, and belongs to it.
    pub(super) tail: Range<usize>,
    /// Lines that belong to no value, each with the break before it.
    pub(super) loose: Range<usize>,
    /// The comment lines right above the next value, which belong to it, and the breaks around them.
    pub(super) head: Range<usize>,
    /// The indent or the space before what comes next, with the comma if that leads the line.
    pub(super) prefix: Range<usize>,
    /// Comments before the next value on its line.
    pub(super) label: Range<usize>,
    pub(super) comma: Option<usize>,
    /// Whether what comes next is on another line.
    pub(super) breaks: bool,
    /// Whether `head` lacks its first break, as it starts the text.
    pub(super) starts_text: bool,
}

impl Gap {
    /// Divides the gap at `range`. `has_next` says whether a value follows, and not the closing
    /// bracket or the end.
    pub(super) fn new(tree: &Tree, range: Range<usize>, after: After, has_next: bool) -> Self {
        let (text, syntax) = (&*tree.text, tree.syntax);
        let Range { start, end } = range;
        let mut starts_text = after == After::Nothing;
        let mut first_break = starts_text.then_some(start);
        let (mut head, mut line, mut comma) = (start, start, None);
        // `is_loose` says that the current line cannot describe the next value.
        let (mut tail_end, mut has_comment, mut is_loose) = (start, false, false);
        for (piece, span) in pieces(text, range) {
            match piece {
                TriviaToken::Break => {
                    if first_break.is_none() || !has_comment || is_loose || !has_next {
                        (head, starts_text) = (span.start, false);
                    }
                    first_break.get_or_insert(span.start);
                    (line, has_comment, is_loose) = (span.end, false, false);
                }
                TriviaToken::Mark => {
                    (comma, is_loose, tail_end) = (Some(span.start), true, span.end)
                }
                TriviaToken::Comment => {
                    has_comment = true;
                    is_loose |= is_commented_out(&text[span.clone()], syntax);
                    // A comment between a comma or a bracket and a value is more likely about that
                    // value.
                    if !has_next || after == After::Value && comma.is_none() {
                        tail_end = span.end;
                    }
                }
            }
        }
        if first_break.is_none() {
            (head, line) = (tail_end, tail_end);
        }
        let tail_end = first_break.unwrap_or(tail_end);
        let comment = pieces(text, line..end).find(|(piece, _)| *piece == TriviaToken::Comment);
        let label = comment.map_or(end, |(_, span)| span.start);
        Self {
            tail: start..tail_end,
            loose: tail_end..head,
            head: head..line,
            prefix: line..label,
            label: label..end,
            comma,
            breaks: first_break.is_some(),
            starts_text,
        }
    }

    pub(super) fn whole(&self) -> Range<usize> {
        self.tail.start..self.label.end
    }

    pub(super) fn has_comma_in(&self, part: &Range<usize>) -> bool {
        self.comma.is_some_and(|at| part.contains(&at))
    }
}

/// A container's children, and the gap before each of them and after the last.
pub(super) struct Children<'a> {
    pub(super) nodes: Vec<Node<'a>>,
    pub(super) gaps: Vec<Gap>,
}

impl<'a> Children<'a> {
    pub(super) fn of(container: Node<'a>) -> Self {
        Self { nodes: container.children().collect(), gaps: gaps(container).collect() }
    }
}

/// Returns the gap before each child of `container`, and the one after the last.
pub(super) fn gaps(container: Node<'_>) -> impl Iterator<Item = Gap> {
    let Range { mut start, end } = container.inside();
    let mut after = if container.is_braceless() { After::Nothing } else { After::Opener };
    container.children().map(Some).chain([None]).map(move |next| {
        let range = start..next.map_or(end, Node::start);
        let gap = Gap::new(container.tree, range, after, next.is_some());
        (start, after) = (next.map_or(end, |next| next.value().end), After::Value);
        gap
    })
}
