//! Reading keys, and strings in their four forms: quoteless, in either quote, and `'''` blocks.

use super::extent;
use super::scanner::Scanner;
use crate::error::{Code, Fault, Result};
use crate::kernel;
use crate::lex::string::{LoneSurrogate, Text, unescape};
use alloc::vec::Vec;

const FENCE: &str = "'''";

impl<'de> Scanner<'de> {
    /// Reads the next key.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn key(&mut self) -> Result<Text<'de, '_>> {
        let start = self.at;
        if let quote @ (b'"' | b'\'') = self.byte() {
            return self.quoted(quote);
        }
        self.at = extent::key_end(self.bytes(), start);
        if self.at == start { Err(self.no_key()) } else { Ok(self.since(start)) }
    }

    /// Fails if the next key is a duplicate in its object. Does not advance.
    #[cold]
    pub(crate) fn check_key_is_new(&mut self, first: bool) -> Result<()> {
        let (start, key) = (self.at, (*self.key()?).into());
        self.seen.add(key, self.depth, first)?;
        self.at = start;
        Ok(())
    }

    /// Reads the next value as a string. For a number or a literal, that is its text.
    #[inline]
    pub(crate) fn string(&mut self) -> Result<Text<'de, '_>> {
        let start = self.at;
        match self.byte() {
            b'\'' if self.bytes()[start..].starts_with(FENCE.as_bytes()) => return self.block(),
            quote @ (b'"' | b'\'') => return self.quoted(quote),
            byte if extent::ends_key(byte) => return Err(self.no_value()),
            _ => {}
        }
        self.at = match self.word() {
            Some((_, end)) => end,
            None => extent::quoteless_end(self.bytes(), start),
        };
        Ok(self.since(start))
    }

    fn quoted(&mut self, quote: u8) -> Result<Text<'de, '_>> {
        let (bytes, start) = (self.text.as_bytes(), self.at + 1);
        let stop = plain_end(bytes, start, quote);
        if bytes.get(stop) == Some(&quote) {
            self.at = stop + 1;
            return Ok(self.slice(start, stop));
        }
        let surrogates = match self.dialect.replace_invalid_unicode {
            true => LoneSurrogate::Replace,
            false => LoneSurrogate::Refuse,
        };
        self.scratch.clear();
        match copy_quoted(bytes, (start, stop), quote, surrogates, &mut self.scratch) {
            Ok(end) => self.at = end,
            Err(fault) => return Err(self.bad_string(fault)),
        }
        Ok(self.copied())
    }

    /// Reads a `'''` string. Each line loses as much indentation as the opening `'''` has columns
    /// before it.
    fn block(&mut self) -> Result<Text<'de, '_>> {
        let (text, opening) = (&*self.text, self.at);
        let start = extent::blanks_end(text.as_bytes(), opening + FENCE.len());
        let Some(length) = text[start..].find(FENCE) else { return Err(self.unclosed_block()) };
        let content = &text[start..start + length];
        self.at = start + length + FENCE.len();
        let line_break = extent::block_line_break(content);
        if !content.contains(line_break) {
            return Ok(self.slice(start, start + length));
        }
        // Only the last block on a line can hold a line break, so no line is searched twice.
        let column = extent::column(text, opening);

        let out = &mut self.scratch;
        out.clear();
        for (index, line) in content.split(line_break).enumerate() {
            extent::unindented(line, column)
                .split('\r')
                .for_each(|part| out.extend_from_slice(part.as_bytes()));
            if index > 0 || !out.is_empty() {
                out.push(b'\n');
            }
        }
        // The last line has no break of its own, and if it is empty the break before it goes too.
        out.pop();
        out.pop_if(|byte| *byte == b'\n');
        Ok(self.copied())
    }

    fn copied(&self) -> Text<'de, '_> {
        // `scratch` holds only whole characters, so it is valid UTF-8.
        Text::Copied(kernel::utf8(&self.scratch).unwrap_or_default())
    }
}

/// Returns the index of the first `quote`, `\` or control character from `at` on, or else
/// `bytes.len()`.
#[inline]
fn plain_end(bytes: &[u8], at: usize, quote: u8) -> usize {
    if quote == b'"' {
        return kernel::string_run(bytes, at);
    }
    let stops = |&byte: &u8| byte == quote || byte == b'\\' || byte < b' ';
    bytes[at..].iter().position(stops).map_or(bytes.len(), |length| at + length)
}

/// Appends a string's content from `at`, which has no escape before `stop`. Returns the index after
/// the closing `quote`. Unlike a JSON string, it may hold `\'`, and any control character but a
/// line break.
fn copy_quoted(
    bytes: &[u8],
    (mut at, mut stop): (usize, usize),
    quote: u8,
    surrogates: LoneSurrogate,
    out: &mut Vec<u8>,
) -> core::result::Result<usize, Fault> {
    loop {
        out.extend_from_slice(&bytes[at..stop]);
        at = match bytes[stop..] {
            [] => return Err(Fault::at(Code::EofInString, stop)),
            [b'\n' | b'\r', ..] => return Err(Fault::at(Code::ControlCharacter, stop)),
            [byte, ..] if byte == quote => return Ok(stop + 1),
            [b'\\', b'\'', ..] => {
                out.push(b'\'');
                stop + 2
            }
            [b'\\', ..] => unescape(bytes, stop, surrogates, out)?,
            [control, ..] => {
                out.push(control);
                stop + 1
            }
        };
        stop = plain_end(bytes, at, quote);
    }
}
