//! [Unbuffered reading](crate::unbuffered) of the merged tree, for enums and `flatten` under `#[usher]`.

use super::children::{Child, Children};
use super::marks::{Status, Usage};
use super::reader::{NodeReader, Part};
use super::stand_in::ANY_ENUM;
use crate::de::options::TypeOptions;
use crate::edit::tree::Kind;
use crate::error::{Error, Result};
use crate::lex::string::Text;
use crate::unbuffered::backtracking::{Backtracking, HasBacktracking};
use crate::unbuffered::protocol::{REQUEST, Shape};
use crate::unbuffered::state::UnbufferedState;
use crate::unbuffered::{ChildCursor, KeyRules, Names, Rewindable, SeekContext};
use crate::unbuffered::{backtracker, field_access, remaining};
use alloc::vec::Vec;
use serde::de::{DeserializeSeed, Deserializer, Visitor};

impl<'de> NodeReader<'_, 'de> {
    pub(super) fn answer_fields<V: Visitor<'de>>(
        self,
        shape: Shape,
        visitor: V,
    ) -> Result<V::Value> {
        let children = match self.node().kind {
            Kind::Object if self.typing().opens(shape, b'{') => Children::new(self),
            Kind::Array if self.typing().opens(shape, b'[') => Children::new(self).of_tuple(0),
            _ => return self.forward_request((REQUEST, shape.0), visitor),
        };
        let cursor = Cursor { children, names: Vec::new(), is_tag_next: shape.is_tagged() };
        field_access::answer((cursor, self.node().kind == Kind::Array), shape, visitor)
    }

    pub(super) fn answer_variants<V: Visitor<'de>>(
        self,
        shape: Shape,
        visitor: V,
    ) -> Result<V::Value> {
        match self.node().kind {
            Kind::Object | Kind::Array => backtracker::answer(self, shape, visitor),
            _ => self.forward_request((REQUEST, shape.0), visitor),
        }
    }

    /// Tells an ordinary reader if the variants of an untagged enum are being tried around it.
    #[inline]
    pub(super) fn with_backtracking<D>(
        self,
        mut reader: D,
        parts: impl FnOnce(&mut D) -> (&mut UnbufferedState, &mut TypeOptions),
    ) -> D {
        if self.reading.backtracking.get().is_literal {
            let (state, typing) = parts(&mut reader);
            state.set_backtracking(
                Backtracking { is_literal: true, ..Backtracking::default() },
                typing,
            );
        }
        reader
    }
}

impl HasBacktracking for NodeReader<'_, '_> {
    fn backtracking(&self) -> Option<Backtracking> {
        Some(self.reading.backtracking.get())
    }

    fn set_backtracking(&mut self, backtracking: Backtracking) {
        self.reading.backtracking.set(backtracking);
    }
}

impl<'de> Rewindable<'de> for NodeReader<'_, 'de> {
    fn attempt<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        // A key that one variant does not know may be another's.
        self.forget_usage();
        seed.deserialize(*self)
    }

    fn go_back(&mut self) -> bool {
        true
    }

    fn check(&mut self) -> Result<()> {
        Ok(())
    }

    fn refuse(&mut self, error: Error) -> Error {
        self.forget_usage();
        error
    }
}

/// An open container, whose children can be read in any order.
struct Cursor<'r, 'de> {
    children: Children<'r, 'de>,
    /// The fields of all the types that have read from it.
    names: Vec<Names>,
    /// Whether the next value to be read is an enum's tag.
    is_tag_next: bool,
}

impl Cursor<'_, '_> {
    fn note(&mut self, names: Names) {
        if !self.names.iter().any(|known| core::ptr::eq(*known, names)) {
            self.names.push(names);
        }
    }
}

impl HasBacktracking for Cursor<'_, '_> {
    fn backtracking(&self) -> Option<Backtracking> {
        self.children.container.backtracking()
    }

    fn set_backtracking(&mut self, backtracking: Backtracking) {
        self.children.container.set_backtracking(backtracking);
    }
}

impl<'de> ChildCursor<'de> for Cursor<'_, 'de> {
    type Child = Child<'de>;

    fn advance(&mut self, expected: Names, child: &mut Self::Child) -> Result<bool> {
        self.note(expected);
        Ok(self.children.next().map(|next| *child = next).is_some())
    }

    fn skip_value(&mut self, _child: &Self::Child) -> Result<()> {
        Ok(())
    }

    fn is_at_container(&self) -> bool {
        false
    }

    fn key<'s>(&'s mut self, child: &'s Self::Child) -> Text<'de, 's> {
        Text::Borrowed(child.key)
    }

    fn seek_to(&mut self, _child: &Self::Child, _visit: SeekContext) -> Result<()> {
        Ok(())
    }

    fn read<S: DeserializeSeed<'de>>(
        &mut self,
        deferred: Option<(&mut Self::Child, bool)>,
        names: &Names,
        seed: S,
    ) -> Result<S::Value> {
        let (&mut child, _) = deferred.ok_or_else(remaining::no_key)?;
        self.note(names);
        let is_tag = core::mem::take(&mut self.is_tag_next) && names.first() == Some(&child.key);
        let part = if is_tag { Part::Tag } else { Part::Value };
        // A flattened, adjacently tagged enum declares its tag and its content.
        let may_be_tag = matches!(names, [first, _] if *first == child.key);
        self.children.read((child, part), (names, if may_be_tag { ANY_ENUM } else { "" }), seed)
    }

    fn locate_at_key(&mut self, child: &Self::Child, error: Error) -> Error {
        self.names.iter().for_each(|names| self.children.remember(names));
        self.children.blame_key(*child, error)
    }

    fn close(&mut self) -> Result<()> {
        let container = self.children.container;
        let (layers, marks) = (container.reading.layers, container.reading.marks);
        for &child in container.children().iter().filter(|_| container.node().kind == Kind::Object)
        {
            let is_unread = marks.status[child] == Status::Shown
                && !matches!(marks.usage[child].get(), Usage::Read | Usage::Buffered);
            if is_unread && !self.names.iter().any(|names| names.contains(&layers.key(child))) {
                marks.usage[child].set(Usage::Unknown);
                self.names.iter().for_each(|names| self.children.remember(names));
            }
        }
        self.children.close()
    }

    fn abandon(&mut self, error: Error, _is_at_value: bool) -> Error {
        error
    }

    fn is_halted(&self) -> bool {
        false
    }

    fn rules(&self) -> KeyRules {
        let options = self.children.container.reading.options;
        KeyRules { denies_duplicates: false, ..options.typing.rules(&options.dialect) }
    }

    fn is_human_readable(&self) -> bool {
        self.children.container.is_human_readable()
    }
}
