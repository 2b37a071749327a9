//! Reading a node into a type under the options that its document was parsed with.
//!
//! Options such as `deny_unknown_fields` are implemented once, in the JSON deserializer. So if any
//! is set, a node is read from its text by that deserializer.

use super::node::Node;
use super::tape::Slot;
use crate::de::{Deserializer, ReadOptions};
use crate::error::Result;
use crate::input::StrRead;
use crate::lex::cursor::Cursor;
use crate::lex::dialect::NonFinite;
use crate::lex::walk::Walker;
use alloc::boxed::Box;
use alloc::vec::Vec;

/// A document's options, and where the text of each node starts.
#[derive(Clone)]
pub(super) struct TypedReading {
    pub(super) options: ReadOptions,
    /// The offset of each node, indexed by slot.
    starts: Vec<usize>,
}

impl TypedReading {
    /// Returns `None` if a type reads the same from the `slots` of `source` as from its text.
    pub(super) fn new(
        source: &str,
        slots: &[Slot],
        options: &ReadOptions,
    ) -> Result<Option<Box<Self>>> {
        let reads_non_finite =
            matches!(options.dialect.non_finite, NonFinite::Literal | NonFinite::Overflow);
        if !options.typing.affects_types() && !reads_non_finite {
            return Ok(None);
        }
        let mut finder =
            StartFinder { slots, starts: Vec::with_capacity(slots.len()), open: Vec::new() };
        Cursor::new(StrRead::new(source), options.dialect).walk(&mut finder)?;
        Ok(Some(Box::new(Self { options: options.clone(), starts: finder.starts })))
    }
}

impl<'de> Node<'de> {
    /// Returns a deserializer of this node's text, if the document has options that need one.
    #[inline]
    pub(super) fn text_deserializer(self) -> Option<Deserializer<StrRead<'de>>> {
        let TypedReading { options, starts } = self.document.options.as_deref()?;
        let text = &self.document.source[starts[self.index]..];
        Some(Deserializer::from_str(text).with_options(options))
    }
}

/// Walks the text in step with its slots.
struct StartFinder<'a> {
    slots: &'a [Slot],
    starts: Vec<usize>,
    /// The slot of each open container.
    open: Vec<usize>,
}

impl<'de> Walker<'de, StrRead<'de>> for StartFinder<'_> {
    fn open(&mut self, cursor: &Cursor<StrRead<'de>>, _bracket: u8) -> Result<()> {
        self.open.push(self.starts.len());
        self.starts.push(cursor.index() - 1);
        Ok(())
    }

    fn close(&mut self, _: &Cursor<StrRead<'de>>, _bracket: u8) -> Result<()> {
        // An array may end in slots for its index table.
        let end = self.open.pop().map_or(0, |index| self.slots[index].end(index));
        self.starts.resize(end, 0);
        Ok(())
    }

    fn key(&mut self, cursor: &mut Cursor<StrRead<'de>>, _first: bool) -> Result<()> {
        self.string(cursor)
    }

    fn string(&mut self, cursor: &mut Cursor<StrRead<'de>>) -> Result<()> {
        self.starts.push(cursor.index());
        cursor.skip_string()
    }

    fn number(&mut self, cursor: &mut Cursor<StrRead<'de>>) -> Result<()> {
        self.starts.push(cursor.index());
        cursor.skip_number()
    }

    fn literal(&mut self, cursor: &Cursor<StrRead<'de>>, value: Option<bool>) -> Result<()> {
        let length = if value == Some(false) { "false".len() } else { "true".len() };
        self.starts.push(cursor.index() - length);
        Ok(())
    }
}
