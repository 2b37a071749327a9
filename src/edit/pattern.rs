//! Setting or removing every value that a pattern matches, in one pass over the text.
//!
//! Patterns are those of [`select`](crate::Deserializer::select): JSON Pointers in which `*` stands
//! for every element or member. As there, a key matches each member that has it, not only the last.

use super::change::{Change, Draft, assign, json_of};
use super::tree::{Kind, Node, Tree};
use super::{Editor, apply};
use crate::error::Result;
use crate::pointer::{self, Grammar, Token};
use alloc::string::String;
use alloc::vec::Vec;
use serde::Serialize;

impl Editor {
    /// Sets every value that `pattern` matches, and returns how many were set.
    ///
    /// With no `*` this is [`set`](Self::set). Otherwise only the last token may be missing: a key
    /// is added to each object that the rest matches, and `-` appends to each such array.
    ///
    /// # Errors
    ///
    /// Fails if the [pattern](crate::stream#patterns) is malformed, or as `set` does. The text is
    /// then unchanged.
    pub fn set_matches<T: Serialize + ?Sized>(
        &mut self,
        pattern: &str,
        value: &T,
    ) -> Result<usize> {
        let tokens = parse(pattern)?;
        if !tokens.contains(&Token::Wildcard) {
            return self.set(&pattern.replace("~2", "*"), value).map(|()| 1);
        }
        self.edit_matches(&tokens, Action::Set(Tree::of(value)?.root()))
    }

    /// Removes every value that `pattern` matches, and returns how many there were.
    ///
    /// ```
    /// let mut editor = usher_json::edit::Editor::json(r#"[{"id": 1, "key": "x"}, {"id": 2}]"#)?;
    /// assert_eq!(editor.remove_matches("/*/key")?, 1);
    /// assert_eq!(editor.set_matches("/*/id", &0)?, 2);
    /// assert_eq!(editor.as_str(), r#"[{"id": 0}, {"id": 0}]"#);
    /// # Ok::<(), usher_json::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if the [pattern](crate::stream#patterns) is malformed or names the root. The text is
    /// then unchanged.
    #[cfg_attr(unoptimized, inline)]
    pub fn remove_matches(&mut self, pattern: &str) -> Result<usize> {
        match &parse(pattern)?[..] {
            [] => self.remove(pattern).map(usize::from),
            tokens => self.edit_matches(tokens, Action::Remove),
        }
    }

    #[cfg_attr(unoptimized, inline)]
    fn edit_matches(&mut self, tokens: &[Token<'_>], action: Action<'_>) -> Result<usize> {
        let mut count = 0;
        let change = change_below(self.tree.root(), tokens, action, &mut count)?;
        let edited = apply::apply(&self.tree, &change)?;
        self.keep(edited);
        Ok(count)
    }
}

/// What is done to each match.
#[derive(Clone, Copy)]
enum Action<'v> {
    Set(Node<'v>),
    Remove,
}

fn parse(pattern: &str) -> Result<Vec<Token<'_>>> {
    let tokens = Grammar::Pattern.tokens(pattern);
    tokens.map(Vec::from_iter).map_err(|why| Grammar::Pattern.error(pattern, why))
}

/// Returns the change to `parent` that applies `action` to the matches of `tokens` inside it, and
/// adds their number to `count`.
#[cfg_attr(unoptimized, inline)]
fn change_below<'v>(
    parent: Node<'_>,
    tokens: &[Token<'_>],
    action: Action<'v>,
    count: &mut usize,
) -> Result<Change<'v>> {
    let Some((token, rest)) = tokens.split_first().filter(|_| parent.is_container()) else {
        return Ok(Change::Keep);
    };
    let is_object = parent.kind() == Kind::Object;
    let matches = |(position, child): &(usize, Node<'_>)| match token {
        Token::Wildcard => true,
        Token::Key(key) if is_object => child.key() == *key,
        Token::Key(key) => pointer::index(key) == Some(*position),
    };
    let (mut draft, count_before) = (Draft::of(parent), *count);
    for (position, child) in parent.children().enumerate().filter(matches) {
        if !rest.is_empty() {
            draft.change(position, change_below(child, rest, action, count)?);
            continue;
        }
        match action {
            Action::Set(value) => draft.change(position, assign(child, value)?),
            Action::Remove => draft.remove([position]),
        }
        *count += 1;
    }
    if let (Action::Set(value), Token::Key(key), []) = (action, token, rest)
        && *count == count_before
        && (is_object || key == "-")
    {
        draft.append(is_object.then(|| String::from(&**key).into()), json_of(value));
        *count += 1;
    }
    Ok(draft.finish())
}
