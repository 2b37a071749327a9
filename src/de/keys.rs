//! Reading an object's keys, and applying the options that check or map them.

use super::access::NULL;
use super::deserializer::Deserializer;
use crate::error::{Error, ErrorKind, Result};
use crate::input::Read;
use crate::lex::number;
use crate::lex::string::{Text, end_of_checked};

pub(crate) use crate::lex::fast_key::Keys;

impl<'de, R: Read<'de>> Deserializer<R> {
    /// Reads the next key and its colon on the fast path, unless an option needs to see the key.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn try_key_fast(&mut self, keys: &mut Keys) -> Option<Text<'de, '_>> {
        if self.checks_keys || keys.index >= NULL {
            return None;
        }
        self.cursor.try_key_fast(keys)
    }

    /// Reads the next key without its colon, or returns `None` at the closing brace.
    #[inline(never)]
    pub(crate) fn any_key(&mut self, keys: &mut Keys) -> Result<Option<Text<'de, '_>>> {
        if self.cursor.byte() == b'}' {
            return Ok(None);
        }
        self.unusual_key(keys)
    }

    #[inline(never)]
    fn unusual_key(&mut self, keys: &mut Keys) -> Result<Option<Text<'de, '_>>> {
        if !self.has_key(keys)? {
            return Ok(None);
        }
        if self.checks_keys {
            return self.checked_key(keys.index == 0, keys.fields).map(Some);
        }
        self.cursor.string().inspect(|key| keys.pass(key)).map(Some)
    }

    /// Moves to the quote of the next key, or else to the closing brace.
    #[inline]
    pub(crate) fn has_key(&mut self, keys: &mut Keys) -> Result<bool> {
        let first = keys.index == 0;
        if keys.index >= NULL
            || !self.cursor.has_member(first).inspect_err(|_| keys.index = usize::MAX)?
        {
            return Ok(false);
        }
        (keys.offset, self.needs_colon) = (self.cursor.offset(), true);
        Ok(true)
    }

    #[inline(never)]
    pub(crate) fn late_colon(&mut self) -> Result<()> {
        self.needs_colon = false;
        self.cursor.colon()
    }

    #[cold]
    #[inline(never)]
    pub(super) fn in_member(&mut self, error: Error, keys: &Keys) -> Error {
        self.cursor.in_member(error, keys.offset, keys.fields.unwrap_or_default())
    }

    #[inline(never)]
    fn checked_key(
        &mut self,
        first: bool,
        fields: Option<&'static [&'static str]>,
    ) -> Result<Text<'de, '_>> {
        if self.cursor.dialect.deny_duplicate_keys {
            self.cursor.check_key_is_new(first)?;
        }
        let Some(fields) = fields else { return self.cursor.string() };
        let start = self.cursor.offset();
        match self.typing.field_of(&self.cursor.string()?, fields) {
            Ok(Some(field)) => Ok(Text::Borrowed(field)),
            Ok(None) => {
                self.cursor.rewind(start);
                self.cursor.string()
            }
            Err(error) => Err(self.cursor.locate(error)),
        }
    }

    /// Positions the error of a key that does not fit its type. For a number that is out of
    /// range, that is the number's end.
    #[cold]
    #[inline(never)]
    pub(super) fn bad_key(&mut self, error: Error, offset: u64) -> Error {
        self.needs_colon = true;
        let cursor = &mut self.cursor;
        cursor.rewind(offset + 1);
        let (window, start) = (cursor.source.window(), cursor.index());
        let (number, end) = (number::scan(window, start), end_of_checked(window, start));
        cursor.seek(end);
        match number {
            Ok(numeral) if error.kind() == ErrorKind::InvalidValue => {
                cursor.locate_at(error, numeral.end, numeral.end)
            }
            _ => cursor.locate(error),
        }
    }
}
