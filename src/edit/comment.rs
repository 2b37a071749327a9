//! Reading and replacing the comment lines above a value.

use super::Editor;
use super::route::Route;
use super::splice::{break_into_lines, indent_at, splice};
use super::tree::{Node, Syntax, Tree};
use super::trivia::{self, After, Gap};
use crate::error::Result;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

/// What ends a line in some reader or editor of JSON with comments.
const LINE_BREAKS: [char; 5] = ['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}'];

impl Editor {
    /// Returns the comment lines right above the value at `pointer`, without their markers. A setting
    /// that is commented out is not among them. [`set_comment`](Self::set_comment) has an example.
    ///
    /// # Errors
    ///
    /// Fails if `pointer` is malformed or names nothing.
    #[cfg_attr(unoptimized, inline)]
    pub fn comment(&self, pointer: &str) -> Result<Option<String>> {
        let route = Route::to_existing(&self.tree, pointer)?;
        let comments = trivia::comments(&self.tree.text, gap_before(&route).head);
        let lines = Vec::from_iter(comments.flat_map(lines_of));
        Ok((!lines.is_empty()).then(|| lines.join("\n")))
    }

    /// Replaces the comment lines right above the value at `pointer`. `text` may have several lines, and
    /// an empty one removes the comment.
    ///
    /// The comment has the marker that the file uses most. A container is broken into lines if the value
    /// has no line of its own.
    ///
    /// ```
    /// let mut file = usher_json::edit::Editor::json(r#"{"port": 80}"#)?;
    /// file.set_comment("/port", "Where to listen.")?;
    /// assert_eq!(file.as_str(), "{\n  // Where to listen.\n  \"port\": 80\n}");
    /// assert_eq!(file.comment("/port")?.as_deref(), Some("Where to listen."));
    /// # Ok::<(), usher_json::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if `pointer` is malformed, names nothing, or names a root that has no braces.
    #[cfg_attr(unoptimized, inline)]
    pub fn set_comment(&mut self, pointer: &str, text: &str) -> Result<()> {
        if self.comment(pointer)?.unwrap_or_default() == text && !text.is_empty() {
            return Ok(());
        }
        let mut tree = self.tree.clone();
        while !text.is_empty()
            && let Some(container) = next_to_break(&Route::new(&tree, pointer)?)
        {
            tree = break_into_lines(container)?;
        }
        let route = Route::new(&tree, pointer)?;
        let gap = gap_before(&route);
        if text.is_empty() && !trivia::has_comment(&tree.text, gap.head.clone()) {
            return Ok(());
        }
        if route.end().is_braceless() {
            return Err(
                route.refuse("a root without braces has no comment; set that of its first member")
            );
        }
        let (indent, marker) = (indent_at(&tree.text, gap.prefix.start), usual_marker(&tree));
        let text = text.replace("\r\n", "\n");
        self.tree = splice(&tree, [(gap.head, ())], |output, ()| {
            if !gap.starts_text {
                output.break_line();
            }
            for line in text.split_terminator(LINE_BREAKS) {
                output.push(indent);
                output.push(&as_comment(line, marker, tree.syntax));
                output.break_line();
            }
        })?;
        Ok(())
    }
}

/// Returns the gap before the value at the end of `route`.
fn gap_before(route: &Route<'_, '_>) -> Gap {
    let (tree, start) = (route.end().tree, route.end().start());
    let in_parent =
        route.steps().last().and_then(|&(parent, position)| trivia::gaps(parent).nth(position));
    in_parent.unwrap_or_else(|| Gap::new(tree, tree.mark().len()..start, After::Nothing, true))
}

/// Returns the container to break into lines next, so that the end of `route` gets a line of its own.
/// Those around it that are on one line go first.
fn next_to_break<'a>(route: &Route<'a, '_>) -> Option<Node<'a>> {
    let (parent, _) = *route.steps().last().filter(|_| !gap_before(route).breaks)?;
    let mut containers = route.steps().iter().map(|step| step.0);
    Some(containers.find(|it| it.is_on_one_line() && !it.is_braceless()).unwrap_or(parent))
}

/// Returns the lines of `comment`, without its markers and the space after each.
fn lines_of(comment: &str) -> Vec<&str> {
    let Some(block) = comment.strip_prefix("/*") else {
        let text = comment.trim_start_matches(if comment.starts_with('#') { '#' } else { '/' });
        return alloc::vec![text.strip_prefix(' ').unwrap_or(text).trim_ascii_end()];
    };
    let block = block[..block.len() - "*/".len()].trim_start_matches('*').trim_ascii();
    let line_break = if block.contains('\n') { '\n' } else { '\r' };
    let lines = block.split(line_break).map(str::trim_ascii);
    lines
        .map(|line| line.strip_prefix("* ").unwrap_or(if line == "*" { "" } else { line }))
        .collect()
}

/// Returns the marker that most comments of `tree` start with.
#[cfg_attr(unoptimized, inline)]
fn usual_marker(tree: &Tree) -> &'static str {
    let (text, root) = (&*tree.text, tree.root());
    let gaps =
        tree.nodes().filter(|it| it.is_container()).flat_map(trivia::gaps).map(|gap| gap.whole());
    let gaps = gaps.chain([tree.mark().len()..root.start(), root.value().end..text.len()]);
    let comments = Vec::from_iter(gaps.flat_map(|gap| trivia::comments(text, gap)));
    // A tie goes to the last.
    let markers = if tree.syntax == Syntax::Hjson { &["/*", "//", "#"][..] } else { &["/*", "//"] };
    let count = |marker: &&&str| comments.iter().filter(|it| it.starts_with(**marker)).count();
    markers.iter().max_by_key(count).map_or("//", |marker| marker)
}

/// Returns one line of text as a comment that reads back as that line.
fn as_comment(line: &str, marker: &str, syntax: Syntax) -> String {
    let line = line.trim_ascii_end();
    let fits_block = !line.contains("*/") && !line.starts_with([' ', '\t', '*']);
    let comment = match marker {
        "/*" if fits_block => format!("/* {line} */"),
        "#" => format!("# {line}"),
        _ => format!("// {line}"),
    };
    match trivia::is_commented_out(&comment, syntax) {
        // A longer marker says that the line is prose.
        true => format!("{} {line}", if marker == "#" { "##" } else { "///" }),
        false => comment.trim_ascii_end().into(),
    }
}
