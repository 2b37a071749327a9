//! The sources, merged into one tree whose nodes point into their own texts.

use super::Source;
use crate::de::{Deserializer, ReadOptions};
use crate::edit::tree::{self, Kind, Syntax, Tree};
use crate::error::{Error, Path, Result, Segment};
use crate::pointer;
use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;
use serde::Deserialize;
use std::collections::HashMap;

/// The index of a node in [`Layers::nodes`].
pub(super) type Id = usize;

/// See [`Layers::gone`].
type Gone<'a> = HashMap<Id, Vec<(usize, Option<Cow<'a, str>>)>>;

/// The merged tree.
#[derive(Debug, Default)]
pub(super) struct Layers<'a> {
    pub(super) sources: Vec<Source<'a>>,
    /// Also has the nodes that later sources have replaced, which the root does not lead to.
    pub(super) nodes: Vec<Node<'a>>,
    pub(super) root: Id,
    /// For an object, the source and the key of each member that is gone: replaced, or a null.
    pub(super) gone: Gone<'a>,
}

/// A value, with its key if it is a member. An object that several sources have points into the last.
#[derive(Debug)]
pub(super) struct Node<'a> {
    pub(super) source: usize,
    pub(super) kind: Kind,
    pub(super) key: Option<Cow<'a, str>>,
    pub(super) key_span: Range<usize>,
    pub(super) span: Range<usize>,
    pub(super) parent: Option<Id>,
    /// A repeated key is here each time, as the ordinary reader would see it.
    pub(super) children: Vec<Id>,
    /// Whether it is an object of a later source, and so may differ from its text.
    pub(super) is_patched: bool,
}

impl<'a> Layers<'a> {
    /// Merges `sources`, or returns the index and the error of each that is malformed.
    pub(super) fn merge(
        sources: &[Source<'a>],
        options: &ReadOptions,
    ) -> core::result::Result<Self, Vec<(usize, Error)>> {
        let mut layers = Self { sources: sources.into(), ..Self::default() };
        let mut failures = Vec::new();
        for (index, source) in sources.iter().enumerate() {
            let Self { nodes, gone, root, .. } = &mut layers;
            let mut builder = Builder { nodes, gone, index, source, options };
            let root = parse(source, options).and_then(|tree| match index {
                0 => builder.copy(tree.root()),
                _ => builder.patch(failures.is_empty().then_some(*root), tree.root()),
            });
            match root {
                Ok(root) => layers.root = root,
                Err(error) => failures.push((index, error)),
            }
        }
        if failures.is_empty() { Ok(layers) } else { Err(failures) }
    }

    /// Returns the node at `pointer` and true, or else its nearest ancestor and false. Returns `None`
    /// if there is no tree, because a source is malformed.
    pub(super) fn find(&self, pointer: &str) -> Option<(Id, bool)> {
        self.nodes.first()?;
        let Ok(tokens) = pointer::keys(pointer) else { return Some((self.root, false)) };
        let mut id = self.root;
        for token in tokens {
            let children = &self.nodes[id].children;
            let child = match self.nodes[id].kind {
                Kind::Array => pointer::index::<usize>(&token).and_then(|at| children.get(at)),
                _ => children.iter().rfind(|&&child| self.key(child) == token),
            };
            let Some(&child) = child else { return Some((id, false)) };
            id = child;
        }
        Some((id, true))
    }

    /// Returns the JSON Pointer of a node, or of a `field` that it lacks.
    pub(super) fn pointer(&self, mut id: Id, field: Option<&'static str>) -> String {
        let mut path = Path::default();
        field.into_iter().for_each(|field| path.prepend(Segment::Field(field)));
        while let Some(parent) = self.nodes[id].parent {
            path.prepend(match &self.nodes[id].key {
                Some(key) => Segment::Key((**key).into()),
                // The elements of an array are added in order.
                None => Segment::Index(self.nodes[parent].children.partition_point(|&it| it < id)),
            });
            id = parent;
        }
        path.pointer()
    }

    /// Returns a member's key, or an empty string for any other node.
    pub(super) fn key(&self, id: Id) -> &str {
        self.nodes[id].key.as_deref().unwrap_or_default()
    }
}

fn parse(source: &Source<'_>, options: &ReadOptions) -> Result<Tree> {
    let mut dialect = options.dialect;
    dialect.deny_duplicate_keys = false;
    let tree = Tree::parse_exactly(source.text.into(), source.syntax, dialect)?;
    if source.syntax == Syntax::Json && tree.root().is_braceless() {
        // Only the editor takes JSON that is nothing but comments.
        crate::from_str_with_options::<()>(source.text, options)?;
    }
    Ok(tree)
}

/// Adds the nodes of one source. Its recursion is bounded by the depth limit of the parser.
struct Builder<'b, 'a> {
    nodes: &'b mut Vec<Node<'a>>,
    gone: &'b mut Gone<'a>,
    index: usize,
    source: &'b Source<'a>,
    options: &'b ReadOptions,
}

impl<'a> Builder<'_, 'a> {
    /// Adds `node` as it is.
    fn copy(&mut self, node: tree::Node<'_>) -> Result<Id> {
        let mut children = Vec::new();
        for child in node.children() {
            children.push(self.copy(child)?);
        }
        self.add(node, children, false)
    }

    /// Adds the result of applying `patch` to the node `target`.
    fn patch(&mut self, target: Option<Id>, patch: tree::Node<'_>) -> Result<Id> {
        if patch.kind() != Kind::Object {
            return self.copy(patch);
        }
        let target = target.filter(|&id| self.nodes[id].kind == Kind::Object);
        let old =
            target.map(|id| core::mem::take(&mut self.nodes[id].children)).unwrap_or_default();
        // Each member of the result, with the index of the member whose place it takes.
        let mut members = Vec::new();
        let mut last_old = HashMap::new();
        for (place, &id) in old.iter().enumerate() {
            last_old.insert(self.nodes[id].key.clone(), (place, id));
        }
        let mut last_new = HashMap::new();
        for child in patch.children() {
            last_new.insert(self.key(child)?, child);
        }
        let mut gone = target.and_then(|id| self.gone.remove(&id)).unwrap_or_default();
        for (place, &id) in old.iter().enumerate() {
            let Node { source, key, .. } = &self.nodes[id];
            match last_new.contains_key(key) {
                true => gone.push((*source, key.clone())),
                false => members.push((place, id)),
            }
        }
        for (position, child) in patch.children().enumerate() {
            let key = self.key(child)?;
            if [child, last_new[&key]].iter().any(|it| it.source() == "null") {
                gone.push((self.index, key));
                continue;
            }
            let replaced = last_old.get(&key).copied();
            let is_last = last_new[&key].index == child.index;
            let id = self.patch(replaced.map(|it| it.1).filter(|_| is_last), child)?;
            members.push((replaced.map_or(old.len() + position, |it| it.0), id));
        }
        members.sort_by_key(|&(place, _)| place);
        let id = self.add(patch, members.into_iter().map(|(_, id)| id).collect(), true)?;
        self.gone.insert(id, gone);
        Ok(id)
    }

    #[inline]
    fn add(&mut self, node: tree::Node<'_>, children: Vec<Id>, is_patched: bool) -> Result<Id> {
        let id = self.nodes.len();
        children.iter().for_each(|&child| self.nodes[child].parent = Some(id));
        let (key, key_span) = (self.key(node)?, node.start()..node.after_key().start);
        let (source, kind, span) = (self.index, node.kind(), node.value());
        self.nodes.push(Node {
            source,
            kind,
            key,
            key_span,
            span,
            parent: None,
            children,
            is_patched,
        });
        Ok(id)
    }

    /// Returns the key of `node`, borrowed from the source unless it has an escape.
    #[inline]
    fn key(&self, node: tree::Node<'_>) -> Result<Option<Cow<'a, str>>> {
        let (text, at) = (self.source.text, node.start());
        let token = &text[at..node.after_key().start];
        Ok(Some(match token.as_bytes() {
            [] => return Ok(None),
            [b'"' | b'\'', rest @ ..] if !rest.contains(&b'\\') => token[1..token.len() - 1].into(),
            [b'"' | b'\'', ..] if self.source.syntax == Syntax::Hjson => {
                node.key().into_owned().into()
            }
            [b'"', ..] => {
                let mut de = Deserializer::from_str(text).with_options(self.options);
                de.cursor.seek(at);
                String::deserialize(&mut de)?.into()
            }
            _ => token.into(),
        }))
    }
}
