//! The sources, merged into one tree whose nodes point into their own texts.

use super::Source;
use crate::de::{Deserializer, ReadOptions};
use crate::edit::tree::{self, Kind, Syntax, Tree};
use crate::error::{Error, ErrorKind, Path, Result, Segment};
use crate::{kernel, pointer};
use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use core::num::NonZero;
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
    /// The children of all containers. A repeated key is there each time, as the ordinary reader
    /// would see it.
    links: Vec<Id>,
    pub(super) root: Id,
    /// For an object, the source and the key of each member that is gone: replaced, or a null.
    pub(super) gone: Gone<'a>,
}

/// A value, with its key if it is a member. An object that several sources have points into the last.
///
/// Offsets and indices are `u32`, because page faults for the nodes take much of the time of `read`.
#[derive(Debug)]
pub(super) struct Node<'a> {
    source: u32,
    pub(super) kind: Kind,
    pub(super) key: Option<Cow<'a, str>>,
    key_span: Range<u32>,
    span: Range<u32>,
    /// A parent is added after its children, so it is never the first node.
    parent: Option<NonZero<u32>>,
    /// The place of its children in [`Layers::links`].
    children: Range<u32>,
    /// Whether it is an object of a later source, and so may differ from its text.
    pub(super) is_patched: bool,
}

impl Node<'_> {
    #[inline]
    pub(super) fn source(&self) -> usize {
        self.source as usize
    }

    #[inline]
    pub(super) fn key_span(&self) -> Range<usize> {
        widened(&self.key_span)
    }

    #[inline]
    pub(super) fn span(&self) -> Range<usize> {
        widened(&self.span)
    }

    #[inline]
    pub(super) fn parent(&self) -> Option<Id> {
        self.parent.map(|id| id.get() as Id)
    }

    #[inline]
    pub(super) fn has_children(&self) -> bool {
        !self.children.is_empty()
    }
}

#[inline]
fn widened(range: &Range<u32>) -> Range<usize> {
    range.start as usize..range.end as usize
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
            let root = parse(source, options).and_then(|tree| {
                let (target, count) =
                    (failures.is_empty().then_some(layers.root), tree.root().indices().len());
                layers.nodes.reserve(count);
                layers.links.reserve(count);
                let mut builder = Builder { layers: &mut layers, index, source, options };
                if index == 0 {
                    builder.copy(tree.root())
                } else {
                    builder.patch(target, tree.root())
                }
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
            let children = self.children(id);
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
        while let Some(parent) = self.nodes[id].parent() {
            path.prepend(match &self.nodes[id].key {
                Some(key) => Segment::Key((**key).into()),
                // The elements of an array are added in order.
                None => Segment::Index(self.children(parent).partition_point(|&it| it < id)),
            });
            id = parent;
        }
        path.pointer()
    }

    #[inline]
    pub(super) fn children(&self, id: Id) -> &[Id] {
        &self.links[widened(&self.nodes[id].children)]
    }

    /// Returns a member's key, or an empty string for any other node.
    #[inline]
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
    layers: &'b mut Layers<'a>,
    index: usize,
    source: &'b Source<'a>,
    options: &'b ReadOptions,
}

impl<'a> Builder<'_, 'a> {
    /// Adds `node` as it is.
    fn copy(&mut self, node: tree::Node<'_>) -> Result<Id> {
        let start = self.layers.links.len();
        self.layers.links.resize(start + node.children().count(), 0);
        let children = start..self.layers.links.len();
        for (link, child) in children.clone().zip(node.children()) {
            self.layers.links[link] = match child.has_children() {
                true => self.copy(child)?,
                false => self.add(child, 0..0, false)?,
            };
        }
        self.add(node, children, false)
    }

    /// Adds the result of applying `patch` to the node `target`.
    fn patch(&mut self, target: Option<Id>, patch: tree::Node<'_>) -> Result<Id> {
        if patch.kind() != Kind::Object {
            return self.copy(patch);
        }
        let target = target.filter(|&id| self.layers.nodes[id].kind == Kind::Object);
        let old = target.map(|id| self.layers.children(id).to_vec()).unwrap_or_default();
        // Each member of the result, with the index of the member whose place it takes.
        let mut members = Vec::new();
        let mut last_old = HashMap::new();
        for (place, &id) in old.iter().enumerate() {
            last_old.insert(self.layers.nodes[id].key.clone(), (place, id));
        }
        let mut last_new = HashMap::new();
        for child in patch.children() {
            last_new.insert(self.key(child)?, child);
        }
        let mut gone = target.and_then(|id| self.layers.gone.remove(&id)).unwrap_or_default();
        for (place, &id) in old.iter().enumerate() {
            let node @ Node { key, .. } = &self.layers.nodes[id];
            match last_new.contains_key(key) {
                true => gone.push((node.source(), key.clone())),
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
        let start = self.layers.links.len();
        self.layers.links.extend(members.iter().map(|&(_, id)| id));
        let id = self.add(patch, start..start + members.len(), true)?;
        self.layers.gone.insert(id, gone);
        Ok(id)
    }

    #[cfg_attr(optimized, inline(always))]
    fn add(
        &mut self,
        node: tree::Node<'_>,
        children: Range<usize>,
        is_patched: bool,
    ) -> Result<Id> {
        let id = self.layers.nodes.len();
        if u32::try_from(id | children.end | node.value().end | self.index).is_err() {
            return Err(Error::plain(
                ErrorKind::SizeLimit,
                "the sources are larger than 4 GiB".into(),
            ));
        }
        let narrowed = |range: Range<usize>| range.start as u32..range.end as u32;
        for &child in &self.layers.links[children.clone()] {
            self.layers.nodes[child].parent = NonZero::new(id as u32);
        }
        let key = self.key(node)?;
        self.layers.nodes.push(Node {
            source: self.index as u32,
            kind: node.kind(),
            key,
            key_span: narrowed(node.start()..node.after_key().start),
            span: narrowed(node.value()),
            parent: None,
            children: narrowed(children),
            is_patched,
        });
        Ok(id)
    }

    /// Returns the key of `node`, borrowed from the source unless it has an escape.
    #[cfg_attr(optimized, inline(always))]
    fn key(&self, node: tree::Node<'_>) -> Result<Option<Cow<'a, str>>> {
        if !node.has_key() {
            return Ok(None);
        }
        let (text, at) = (self.source.text, node.start());
        let token = &text[at..node.after_key().start];
        Ok(Some(match token.as_bytes() {
            [b'"', ..] if kernel::string_run(text.as_bytes(), at + 1) + 1 == at + token.len() => {
                token[1..token.len() - 1].into()
            }
            [b'"' | b'\'', ..] => self.unescaped_key(node)?.into(),
            _ => token.into(),
        }))
    }

    #[cold]
    fn unescaped_key(&self, node: tree::Node<'_>) -> Result<String> {
        if self.source.syntax == Syntax::Hjson {
            return Ok(node.key().into_owned());
        }
        // Unlike the editor, this refuses half of a surrogate pair.
        let mut de = Deserializer::from_str(self.source.text).with_options(self.options);
        de.cursor.seek(node.start());
        String::deserialize(&mut de)
    }
}
