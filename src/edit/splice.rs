//! Edits that replace small ranges of the text: renaming a key, and breaking a container into lines.

use super::detected_style::DetectedStyle;
use super::output::EditOutput;
use super::spell::{Quotes, Spelling};
use super::tree::{Node, Syntax, Tree};
use super::trivia::{self, Gap};
use crate::error::Result;
use crate::hjson::syntax::extent;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

/// Returns `tree` with each of `ranges`, which are in order, replaced by what `write` appends for it.
pub(super) fn splice<T>(
    tree: &Tree,
    ranges: impl IntoIterator<Item = (Range<usize>, T)>,
    write: impl Fn(&mut EditOutput, T),
) -> Result<Tree> {
    let (mut output, mut at) =
        (EditOutput::new(tree.line_ending(), tree.text.len()), tree.mark().len());
    for (range, replacement) in ranges {
        output.copy(tree, at..range.start);
        write(&mut output, replacement);
        at = range.end;
    }
    output.copy(tree, at..tree.text.len());
    Tree::parse(output.finish(0, tree.mark()), tree.syntax)
}

/// Gives each of `members` the key `key`, in the quotes that it had if those will do.
pub(super) fn rename<'a>(
    tree: &Tree,
    members: impl Iterator<Item = Node<'a>>,
    key: &str,
) -> Result<Tree> {
    splice(tree, members.map(|it| (it.start()..it.after_key().start, it)), |output, member| {
        let (keys, writer) = (Quotes::of(member.key_source()), crate::hjson::Options::new().style);
        let spelling = match tree.syntax {
            Syntax::Json => Spelling::Kept,
            Syntax::Hjson => Spelling::Hjson { keys, strings: keys, blocks: false, writer },
        };
        spelling.push_new_key(output, key);
    })
}

/// Puts each child of `container`, and its closing bracket, on a line of its own.
#[cfg_attr(unoptimized, inline)]
pub(super) fn break_into_lines(container: Node<'_>) -> Result<Tree> {
    let (tree, gaps) = (container.tree, Vec::from_iter(trivia::gaps(container)));
    let outer = indent_at(&tree.text, container.value().start);
    let inner: String = match gaps[..gaps.len() - 1].iter().find(|gap| gap.breaks) {
        Some(gap) => indent_at(&tree.text, gap.prefix.start).into(),
        None => [outer, DetectedStyle::of_text(tree).style(tree).indent].concat(),
    };
    let indents = core::iter::repeat_n(&*inner, gaps.len() - 1)
        .chain((!container.is_braceless()).then_some(outer));
    let unbroken = gaps.iter().zip(indents).filter(|(gap, _)| !gap.breaks);
    splice(
        tree,
        unbroken.map(|(Gap { prefix, .. }, indent)| (prefix.clone(), indent)),
        |output, indent| {
            output.break_line();
            output.push(indent);
        },
    )
}

/// Returns the indent of the line that has the index `at`.
pub(super) fn indent_at(text: &str, at: usize) -> &str {
    let mark = text.len() - text.strip_prefix('\u{feff}').unwrap_or(text).len();
    let start = text[..at].rfind(['\n', '\r']).map_or(mark, |end| end + 1);
    &text[start..extent::blanks_end(text.as_bytes(), start)]
}
