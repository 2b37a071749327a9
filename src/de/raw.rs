//! Reading a value as its text.

use super::deserializer::Deserializer;
use crate::bulk::copier::Copier;
use crate::error::Result;
use crate::input::{Read, SliceRead};
use crate::kernel::{self, Buffer};
use crate::lex::cursor::Cursor;
use crate::lex::dialect::Dialect;
use crate::lex::string::Text;
use crate::markers::raw_passthrough;
use crate::print::escape::Escape;
use alloc::string::String;
use serde::de::Visitor;

impl<'de, R: Read<'de>> Deserializer<R> {
    /// Passes the text of the next value to a visitor that asked with the marker `name`.
    pub(super) fn read_raw<V: Visitor<'de>>(&mut self, name: &str, visitor: V) -> Result<V::Value> {
        let mut rebuilt = String::new();
        let result = raw_passthrough::give(name, self.raw_text(&mut rebuilt)?, visitor);
        self.located(result)
    }

    /// Returns the text of the next value. If it has comments or other extensions, it is rebuilt as
    /// JSON.
    fn raw_text<'s>(&'s mut self, rebuilt: &'s mut String) -> Result<Text<'de, 's>> {
        self.cursor.peek();
        if self.cursor.is_stopped() {
            return self.skip().map(|()| Text::Borrowed("null"));
        }
        let start = self.cursor.offset();
        let pin = self.cursor.source.pinned();
        self.cursor.source.pin(pin.or(Some(start)));
        let skipped = self.skip();
        let cursor = &mut self.cursor;
        cursor.source.pin(pin);
        skipped?;

        let span = (start - cursor.source.base()) as usize..cursor.index();
        let bytes = &cursor.source.window()[span.clone()];
        let over = |dialect: Dialect| Cursor::new(SliceRead::new(bytes), dialect);
        if cursor.dialect.is_loose() && over(Dialect::CHECKED).skip_value().is_err() {
            let mut out = Buffer::default();
            Copier::new(&mut out, None, 0, Escape::Minimal).copy(&mut over(cursor.dialect))?;
            *rebuilt = out.into_string();
            return Ok(Text::Copied(rebuilt));
        }
        // The bytes are known to be UTF-8.
        Ok(match cursor.source.text_of(span.clone()) {
            Some(text) => Text::Borrowed(text),
            None => Text::Copied(kernel::utf8(&cursor.source.window()[span]).unwrap_or_default()),
        })
    }
}
