//! Reading an object's keys: the usual member at a glance, and any other with the options on keys.

use super::access::NULL;
use super::deserializer::Deserializer;
use crate::error::{Error, ErrorKind, Result};
use crate::kernel;
use crate::syntax::read::cursor::Cursor;
use crate::syntax::read::number;
use crate::syntax::read::string::{Text, end_of_checked};
use crate::syntax::source::Read;

/// How far the keys of one object have been read.
pub(super) struct Keys {
    /// How many have been read, or from `NULL` up if there are no more.
    pub(super) index: usize,
    /// The names that a struct declares.
    pub(super) fields: Option<&'static [&'static str]>,
    /// Those of them that have yet to come, if they come in order, as they mostly do.
    pub(super) expected: &'static [&'static str],
    /// The offset of the latest key.
    pub(super) offset: u64,
}

/// A member's start as nearly all are written: a comma unless it is the first, the usual indent or
/// none, a key that `read_key` takes, a colon, and one space or none. Gives the key, its index, and
/// the index of the value.
#[cfg_attr(not(debug_assertions), inline(always))]
fn plain_member<'b>(
    bytes: &'b [u8],
    (mut at, first, indent): (usize, bool, usize),
    read_key: impl FnOnce(&'b [u8], usize) -> Option<&'b str>,
) -> Option<(&'b str, usize, usize)> {
    if !first {
        bytes.get(at).filter(|&&byte| byte == b',')?;
        at += 1;
    }
    if *bytes.get(at)? != b'"' {
        kernel::is_whitespace_run(bytes, at, indent).then_some(())?;
        at += indent;
        bytes.get(at).filter(|&&byte| byte == b'"')?;
    }
    let key = read_key(bytes, at + 1)?;
    let end = at + 1 + key.len();
    match bytes.get(end..)? {
        [b'"', b':', next, ..] => Some((key, at, end + 2 + usize::from(*next == b' '))),
        _ => None,
    }
}

/// Reads a plain member's start in `bytes`, which are the window of the cursor that `at` is of.
///
/// A struct's next field is guessed only to know the key's length early. The key still comes from
/// the input, so a wrong guess is just a slower way to the same result.
#[inline(never)]
fn plain_key<'b>(
    bytes: &'b [u8],
    at: &mut usize,
    indent: usize,
    keys: &mut Keys,
) -> Option<&'b str> {
    if let Some((name, rest)) = keys.expected.split_first()
        && let Some(member) = plain_member(bytes, (*at, keys.index == 0, indent), |bytes, start| {
            kernel::ascii_run_of(bytes, start, name.len())
        })
    {
        keys.expected = rest;
        return Some(keys.take(member, at));
    }
    unguessed_key(bytes, at, indent, keys)
}

#[inline(never)]
fn unguessed_key<'b>(
    bytes: &'b [u8],
    at: &mut usize,
    indent: usize,
    keys: &mut Keys,
) -> Option<&'b str> {
    let place = (*at, keys.index == 0, indent);
    let member = plain_member(bytes, place, |bytes, start| Some(kernel::ascii_run(bytes, start)))?;
    keys.pass(member.0);
    Some(keys.take(member, at))
}

impl Keys {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take<'b>(
        &mut self,
        (key, start, value): (&'b str, usize, usize),
        at: &mut usize,
    ) -> &'b str {
        (self.offset, *at) = (start as u64, value);
        key
    }

    /// Moves the guess past `key`, if that seems to be one of the next few fields.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pass(&mut self, key: &str) {
        let is_like =
            |name: &&str| name.len() == key.len() && name.bytes().next() == key.bytes().next();
        if let Some(found) = self.expected.iter().take(4).position(is_like) {
            self.expected = &self.expected[found + 1..];
        }
    }
}

impl<'de, R: Read<'de>> Deserializer<R> {
    /// Reads the next key if it is plain, with its colon.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn plain_key(&mut self, keys: &mut Keys) -> Option<Text<'de, '_>> {
        if self.checks_keys || keys.index >= NULL {
            return None;
        }
        let indent = self.cursor.likely_indent();
        let Cursor { source, at, .. } = &mut self.cursor;
        if let Some(bytes) = source.lend() {
            return plain_key(bytes, at, indent, keys).map(Text::Borrowed);
        }
        let key = plain_key(source.window(), at, indent, keys)?;
        keys.offset += source.base();
        Some(Text::Copied(key))
    }

    /// Reads any next key, without its colon; or moves to the closing brace.
    #[inline(never)]
    pub(super) fn any_key(&mut self, keys: &mut Keys) -> Result<Option<Text<'de, '_>>> {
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
    pub(super) fn has_key(&mut self, keys: &mut Keys) -> Result<bool> {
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
    pub(super) fn late_colon(&mut self) -> Result<()> {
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

    /// Places the error of the key at `offset`, which does not fit its type. A number that is out of
    /// range is blamed where it stops.
    #[cold]
    #[inline(never)]
    pub(super) fn bad_key(&mut self, error: Error, offset: u64) -> Error {
        self.needs_colon = true;
        let cursor = &mut self.cursor;
        cursor.rewind(offset + 1);
        let (window, start) = (cursor.source.window(), cursor.at);
        cursor.at = end_of_checked(window, start);
        match number::scan(window, start) {
            Ok(numeral) if error.kind() == ErrorKind::InvalidValue => {
                cursor.locate_at(error, numeral.end, numeral.end)
            }
            _ => cursor.locate(error),
        }
    }
}
