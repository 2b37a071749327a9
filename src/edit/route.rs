//! Following a JSON Pointer through a tree, and changing what it names.

use super::change::{Change, Draft, Entry, assign, json_of, object_of};
use super::splice;
use super::tree::{Kind, Node, Tree};
use crate::error::{Error, ErrorKind, Result};
use crate::hjson::syntax::scanner::Scanner;
use crate::lex::dialect::Dialect;
use crate::pointer::{self, Grammar};
use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Display;

/// The token for the position after an array's last element.
const APPEND: &str = "-";

/// A JSON Pointer, resolved as far as its values exist.
pub(super) struct Route<'a, 'p> {
    /// Each container on the way, and the position of the child that comes next.
    steps: Vec<(Node<'a>, usize)>,
    end: Node<'a>,
    /// The tokens after `end`, which name values that do not exist.
    missing: Vec<Cow<'p, str>>,
}

impl<'a, 'p> Route<'a, 'p> {
    pub(super) fn new(tree: &'a Tree, pointer: &'p str) -> Result<Self> {
        let tokens = pointer::keys(pointer).map_err(|why| Grammar::Pointer.error(pointer, why))?;
        let mut route = Self { steps: Vec::new(), end: tree.root(), missing: Vec::new() };
        for token in tokens {
            match route.missing.is_empty().then(|| child(route.end, &token)).flatten() {
                Some((position, next)) => {
                    route.steps.push((core::mem::replace(&mut route.end, next), position));
                }
                None => route.missing.push(token),
            }
        }
        Ok(route)
    }

    /// Like [`new`](Self::new), but fails if `pointer` names nothing.
    pub(super) fn to_existing(tree: &'a Tree, pointer: &'p str) -> Result<Self> {
        let route = Self::new(tree, pointer)?;
        route.target().ok_or_else(|| route.nothing_there())?;
        Ok(route)
    }

    /// Returns the last value on the way that exists.
    pub(super) fn end(&self) -> Node<'a> {
        self.end
    }

    pub(super) fn steps(&self) -> &[(Node<'a>, usize)] {
        &self.steps
    }

    pub(super) fn target(&self) -> Option<Node<'a>> {
        self.missing.is_empty().then_some(self.end)
    }

    #[cfg_attr(unoptimized, inline)]
    pub(super) fn set<'v>(&self, value: Node<'v>) -> Result<Change<'v>> {
        let Some((token, deeper)) = self.missing.split_first() else {
            return Ok(lift(&self.steps, assign(self.end, value)?));
        };
        let key = match self.end.kind() {
            Kind::Object => Some(String::from(&**token).into()),
            Kind::Array if token == APPEND => None,
            _ => return Err(self.dead_end(token)),
        };
        // The JSON is built from both ends, so that the cost is linear in the length of the
        // pointer.
        let (mut json, mut closers) = (String::new(), Vec::new());
        for token in deeper {
            let wrapper = if token == APPEND { "[]".into() } else { object_of([(token, "")]) };
            json.push_str(&wrapper[..wrapper.len() - 1]);
            closers.extend(wrapper.chars().next_back());
        }
        json.push_str(&json_of(value));
        json.extend(closers.into_iter().rev());
        let mut draft = Draft::of(self.end);
        draft.append(key, json);
        Ok(lift(&self.steps, draft.finish()))
    }

    /// Returns the change that removes the target, which must exist.
    pub(super) fn remove(&self) -> Result<Change<'static>> {
        let Some((&(parent, position), outer)) = self.steps.split_last() else {
            return Err(self.refuse("the root cannot be removed"));
        };
        let mut draft = Draft::of(parent);
        match parent.kind() {
            Kind::Object => draft.remove(members(parent, &self.end.key()).map(|it| it.0)),
            _ => draft.remove([position]),
        }
        Ok(lift(outer, draft.finish()))
    }

    /// Returns the change that inserts `value` into an array: before the target, or else at the end.
    #[cfg_attr(unoptimized, inline)]
    pub(super) fn insert<'v>(&self, value: Node<'v>) -> Result<Change<'v>> {
        let length = || self.end.children().count();
        let is_end = |token: &str| token == APPEND || pointer::index(token) == Some(length());
        let (outer, array, position) = match (&self.missing[..], self.steps.split_last()) {
            ([], Some((&(array, position), outer))) if array.kind() == Kind::Array => {
                (outer, array, position)
            }
            ([token], _) if self.end.kind() == Kind::Array && is_end(token) => {
                (&self.steps[..], self.end, length())
            }
            ([], _) => {
                return Err(self.refuse("only an element of an array can be inserted before"));
            }
            _ => return Err(self.nothing_there()),
        };
        Ok(lift(outer, insertion(array, position, Entry::New(None, json_of(value)))))
    }

    /// Returns the change that adds a member after the target, which must exist.
    pub(super) fn insert_after<'v>(&self, key: &'v str, value: Node<'v>) -> Result<Change<'v>> {
        let (object, position) = self.room_for(key)?;
        let member = Entry::New(Some(key.into()), json_of(value));
        Ok(lift(&self.steps[..self.steps.len() - 1], insertion(object, position + 1, member)))
    }

    /// Returns the text with `key` as the key of the target, which must exist. Its duplicates are renamed
    /// too, or one of them would take its place.
    #[cfg_attr(unoptimized, inline)]
    pub(super) fn rename(&self, key: &str) -> Result<Tree> {
        let (object, _) = self.room_for(key)?;
        splice::rename(object.tree, members(object, &self.end.key()).map(|it| it.1), key)
    }

    /// Returns the object of the target and its position there. Fails if that has `key` already.
    fn room_for(&self, key: &str) -> Result<(Node<'a>, usize)> {
        match self.steps.last().filter(|(parent, _)| parent.kind() == Kind::Object) {
            None => Err(self.refuse("this value is not a member of an object")),
            Some((object, _)) if child(*object, key).is_some() => {
                Err(self.locate(Error::of_key(ErrorKind::DuplicateKey, key)))
            }
            Some(&step) => Ok(step),
        }
    }

    /// Returns the error for an edit that the target does not allow.
    pub(super) fn refuse(&self, why: &'static str) -> Error {
        self.locate(Error::message(ErrorKind::InvalidValue, why, why))
    }

    fn nothing_there(&self) -> Error {
        self.add_path(Error::plain(ErrorKind::InvalidValue, "there is no such value".into()))
    }

    /// Prepends the whole pointer to the path of an error in the value that it names.
    pub(super) fn add_path(&self, error: Error) -> Error {
        let error = self.missing.iter().rev().fold(error, |error, key| error.in_member(key, &[]));
        self.in_steps(error)
    }

    fn in_steps(&self, mut error: Error) -> Error {
        let mut child = self.end;
        for &(parent, position) in self.steps.iter().rev() {
            error = match parent.kind() {
                Kind::Object => error.in_member(&child.key(), &[]),
                _ => error.in_element(position),
            };
            child = parent;
        }
        error
    }

    /// Attaches the path and the position of the last value that exists to `error`.
    fn locate(&self, error: Error) -> Error {
        // A data error is positioned before a container, and after any other value.
        let at =
            if self.end.is_container() { self.end.value().start } else { self.end.value().end };
        let scanner = Scanner::within(self.end.tree.text.as_str().into(), at, Dialect::JSON);
        self.in_steps(error.located(scanner.located_window().position(at, at)))
    }

    fn dead_end(&self, token: &str) -> Error {
        let error = |kind, what: &dyn Display| {
            Error::message(
                kind,
                format_args!("cannot set {token:?} in {what}"),
                format!("cannot set a value in {what}"),
            )
        };
        let scalar = match (self.end.kind(), self.end.source()) {
            (Kind::Array, _) => {
                let what = format!("an array of length {}", self.end.children().count());
                let error = error(ErrorKind::InvalidLength, &what);
                let hint = "an element is named by its index, from 0; `-` adds one at the end";
                return self.locate(error.with_hint(hint));
            }
            (Kind::Word, "null") => "null",
            (Kind::Word, "true" | "false") => "a boolean",
            (Kind::Word, _) => "a number",
            _ => "a string",
        };
        let hint = "only an object or an array has values in it; set this one to {} first";
        self.locate(error(ErrorKind::InvalidType, &scalar).with_hint(hint))
    }
}

/// Returns the child that `token` names, and its position. Of duplicate keys, the last counts.
pub(super) fn child<'a>(parent: Node<'a>, token: &str) -> Option<(usize, Node<'a>)> {
    match parent.kind() {
        Kind::Object => members(parent, token).last(),
        _ => parent.children().enumerate().nth(pointer::index(token)?),
    }
}

fn members<'a>(object: Node<'a>, key: &str) -> impl Iterator<Item = (usize, Node<'a>)> {
    object.children().enumerate().filter(move |(_, member)| member.key() == key)
}

/// Returns the change that puts `entry` into `container` at `position`.
fn insertion<'v>(container: Node<'_>, position: usize, entry: Entry<'v>) -> Change<'v> {
    let mut entries = Vec::from_iter(
        container.children().enumerate().map(|(at, _)| Entry::Old(at, Change::Keep)),
    );
    entries.insert(position, entry);
    Change::Children(entries)
}

/// Returns the change to the root that makes `change` at the end of `steps`.
fn lift<'v>(steps: &[(Node<'_>, usize)], change: Change<'v>) -> Change<'v> {
    steps.iter().rev().fold(change, |change, &(parent, position)| {
        let mut draft = Draft::of(parent);
        draft.change(position, change);
        draft.finish()
    })
}
