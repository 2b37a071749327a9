//! Reading a string, a number or a literal at the cursor.
//!
//! From a reader, a token is first [fetched](super::fetch) into the window. A `try_*_fast` method
//! consumes nothing if it returns `None`.

use super::cursor::Cursor;
use super::diagnose::FaultSite;
use super::dialect::NonFinite;
use super::fast_key::{self, Keys};
use super::fast_number;
use super::float::Float;
use super::locate::syntax_error;
use super::number::{self, Num, NumberOrText, Numeral};
use super::string::{self, LoneSurrogate, Text};
use crate::error::{Code, Fault, Result};
use crate::input::Source;
use crate::kernel;
use core::hint::select_unpredictable;

impl<'de, R: Source<'de>> Cursor<R> {
    /// Reads the string right at the cursor, if there is one and it is ASCII with no escape.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn try_string_fast(&mut self) -> Option<Text<'de, '_>> {
        #[cfg_attr(optimized, inline(always))]
        fn read<'b>(bytes: &'b [u8], at: &mut usize) -> Option<&'b str> {
            bytes.get(*at).filter(|&&byte| byte == b'"')?;
            let run = kernel::ascii_run(bytes, *at + 1);
            bytes.get(*at + 1 + run.len()).filter(|&&byte| byte == b'"')?;
            *at += run.len() + 2;
            Some(run)
        }

        match self.source.borrowed() {
            Some(bytes) => read(bytes, &mut self.at).map(Text::Borrowed),
            None if self.is_between_roots() => None,
            None => read(self.source.window(), &mut self.at).map(Text::Copied),
        }
    }

    /// Reads the next key and its colon, if they have [the usual form](fast_key).
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn try_key_fast(&mut self, keys: &mut Keys) -> Option<Text<'de, '_>> {
        let Self { source, at, .. } = self;
        if let Some(bytes) = source.borrowed() {
            return fast_key::read(bytes, at, keys).map(Text::Borrowed);
        }
        let window = Some(R::window(source)).filter(|window| *at + 1 < window.len())?;
        let key = fast_key::read(window, at, keys)?;
        keys.offset += source.base();
        Some(Text::Copied(key))
    }

    /// Reads the string whose quote was just seen.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn string(&mut self) -> Result<Text<'de, '_>> {
        let Some(bytes) = self.source.borrowed() else { return self.streamed_string() };
        let start = self.at + 1;
        let run = kernel::ascii_run(bytes, start);
        let stop = start + run.len();
        if bytes.get(stop) == Some(&b'"') {
            self.at = stop + 1;
            return Ok(Text::Borrowed(run));
        }
        self.string_from(stop)
    }

    /// Like [`string`](Self::string), for a source that can be borrowed from. The string has no
    /// escape before the index `plain`.
    #[inline(never)]
    pub(crate) fn string_from(&mut self, plain: usize) -> Result<Text<'de, '_>> {
        let Self { source, at, dialect, scratch, depth, recovery, .. } = self;
        let bytes = source.borrowed().unwrap_or_default();
        let as_text = |span| source.text_of(span);
        let (text, end) = string::decode(bytes, as_text, (*at + 1, plain), dialect, scratch)
            .map_err(|fault| syntax_error(FaultSite { source, at, depth, recovery }, fault))?;
        *at = end;
        Ok(text)
    }

    /// Like [`string`](Self::string), for a string that is in the window whole. Also returns the
    /// offset after it.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn held_string(&mut self) -> Result<(&str, u64)> {
        let Self { source, at, dialect, scratch, depth, recovery, .. } = self;
        let window = R::window(source);
        let run = kernel::ascii_run(window, *at + 1);
        let plain = *at + 1 + run.len();
        let (Text::Borrowed(text) | Text::Copied(text), end) = match window.get(plain) {
            Some(b'"') => (Text::Borrowed(run), plain + 1),
            _ => string::decode_in(window, (*at + 1, plain), dialect, scratch)
                .map_err(|fault| syntax_error(FaultSite { source, at, depth, recovery }, fault))?,
        };
        *at = end;
        Ok((text, source.base() + end as u64))
    }

    fn streamed_string(&mut self) -> Result<Text<'de, '_>> {
        if !self.pulls_plain_string() {
            self.buffer_string(
                self.dialect.control_characters,
                LoneSurrogate::in_text(&self.dialect),
            )?;
        }
        let Self { source, at, dialect, scratch, depth, recovery, .. } = self;
        let run = kernel::ascii_run(R::padded(source), *at + 1);
        let plain = R::window(source).len().min(*at + 1 + run.len());
        if R::window(source).get(plain) == Some(&b'"') {
            *at = plain + 1;
            return Ok(Text::Copied(run));
        }
        let (text, end) = string::decode_in(R::window(source), (*at + 1, plain), dialect, scratch)
            .map_err(|fault| syntax_error(FaultSite { source, at, depth, recovery }, fault))?;
        *at = end;
        let (Text::Borrowed(text) | Text::Copied(text)) = text;
        Ok(Text::Copied(text))
    }

    /// Reads the string whose quote was just seen, as bytes that need not be UTF-8.
    pub(crate) fn byte_string(&mut self) -> Result<Text<'de, '_, [u8]>> {
        self.buffer_string(true, LoneSurrogate::Keep)?;
        let Self { source, at, scratch, depth, recovery, .. } = self;
        let start = *at + 1;
        let (content, end) = string::decode_bytes(R::window(source), start, scratch)
            .map_err(|fault| syntax_error(FaultSite { source, at, depth, recovery }, fault))?;
        *at = end;
        Ok(match (content, source.borrowed()) {
            (Text::Borrowed(_), Some(bytes)) => Text::Borrowed(&bytes[start..end - 1]),
            (Text::Borrowed(content) | Text::Copied(content), _) => Text::Copied(content),
        })
    }

    /// Checks the string whose quote was just seen, and steps over it.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn skip_string(&mut self) -> Result<()> {
        self.buffer_string(self.dialect.control_characters, LoneSurrogate::Keep)?;
        match string::skip(self.source.window(), self.at + 1, &self.dialect) {
            Ok(end) => self.at = end,
            Err(fault) => return Err(self.error(fault)),
        }
        Ok(())
    }

    /// Fails if the key at the cursor is repeated. It does not consume the key.
    #[cold]
    pub(crate) fn check_key_is_new(&mut self, first: bool) -> Result<()> {
        let (start, key) = (self.offset(), (*self.string()?).into());
        self.seen.add(key, self.depth, first).map_err(|error| self.locate(error))?;
        self.rewind(start);
        Ok(())
    }

    /// Steps over `word`, whose first letter was just seen.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn literal<const N: usize>(&mut self, word: &[u8; N]) -> Result<()> {
        if self.source.window().get(self.at..self.at + N) == Some(word) {
            self.at += N;
            return Ok(());
        }
        self.spell(word)
    }

    #[cold]
    fn spell(&mut self, word: &[u8]) -> Result<()> {
        // A stopped cursor gets here only for an implicit null.
        if self.is_stopped() {
            return self.finish_value();
        }
        for (index, &letter) in word.iter().enumerate() {
            let code = match self.look_ahead(index) {
                Some(found) if found == letter => continue,
                Some(_) => Code::ExpectedLiteral,
                None => self.check_source().map(|()| Code::EofInValue)?,
            };
            return Err(self.error(Fault::at(code, self.at + index)));
        }
        self.at += word.len();
        Ok(())
    }

    /// After a root value: a number or a literal must not run into what follows it.
    pub(crate) fn check_delimiter(&mut self) -> Result<()> {
        if matches!(self.byte_before(self.at), b'"' | b']' | b'}') {
            return Ok(());
        }
        self.source.count_from(self.at, true);
        match self.look_ahead(0) {
            None => {
                self.open_word_end = self.offset();
                Ok(())
            }
            Some(byte) if self.may_follow_root_word(byte) => Ok(()),
            Some(_) => Err(self.unexpected(Code::TrailingCharacters, Code::TrailingCharacters)),
        }
    }

    #[inline]
    fn may_follow_root_word(&self, byte: u8) -> bool {
        ends_word(byte) || kernel::is_whitespace(byte) || byte == b'/' && self.dialect.comments
    }

    /// Before a root value: fails if it continues a number or a literal that the input ended in,
    /// before the input grew. `12` and a later `34` are not two values.
    #[inline]
    pub(crate) fn check_root_is_no_continuation(&mut self) -> Result<()> {
        match R::STREAMS
            && self.offset() == self.open_word_end
            && !self.may_follow_root_word(self.byte())
        {
            true => Err(self.unexpected(Code::TrailingCharacters, Code::TrailingCharacters)),
            false => Ok(()),
        }
    }

    /// Reads the number at the cursor, if it is [a usual integer](fast_number::integer).
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn try_integer_fast<const SIGNED: bool>(&mut self) -> Option<u64> {
        self.plain(fast_number::integer::<SIGNED>(self.source.window(), self.at))
    }

    /// Like `try_integer_fast`, for an unsigned integer [near the end](fast_number::last_integer).
    #[inline]
    pub(crate) fn try_last_integer_fast(&mut self) -> Option<u64> {
        self.source.holds_number(self.at).then_some(())?;
        self.plain(fast_number::last_integer(self.source.window(), self.at))
    }

    /// Like `try_integer_fast`, for a type that has at most three digits.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn try_byte_fast(&mut self) -> Option<u64> {
        self.plain(fast_number::three_digits(self.source.window(), self.at))
    }

    /// Reads an enum's tag if it is an integer of one or two digits.
    ///
    /// Unlike `try_byte_fast`, this branches on the length. The tags of one enum mostly have the same
    /// length, so the branch is predicted, and the CPU can start on the next token at once.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn try_short_tag(&mut self) -> Option<u64> {
        let (tag, length) = match *self.source.window().get(self.at..)?.first_chunk()? {
            [ones @ b'0'..=b'9', b',' | b'}', _] => (ones - b'0', 1),
            [tens @ b'1'..=b'9', ones @ b'0'..=b'9', b',' | b'}'] => {
                (10 * (tens - b'0') + (ones - b'0'), 2)
            }
            _ => return None,
        };
        self.plain(Some((tag.into(), self.at + length)))
    }

    /// Reads `true` or `false` right at the cursor, with no branch on which it is.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn try_bool_fast(&mut self) -> Option<bool> {
        let text = self.source.window().get(self.at..)?.first_chunk::<5>()?;
        let is_false = text[0] == b'f';
        let ending = select_unpredictable(is_false, b"alse", b"true");
        let start = usize::from(is_false);
        self.plain((text[start..start + 4] == *ending).then_some((!is_false, self.at + start + 4)))
    }

    /// [`try_decimal_fast`](Self::try_decimal_fast), compiled once for all types. The call costs
    /// less than making the caller too large to inline.
    #[inline(never)]
    pub(crate) fn try_decimal_outlined<F: Float>(&mut self) -> Option<f64> {
        self.try_decimal_fast::<F>()
    }

    /// Reads the number at the cursor, if it is [a usual decimal](fast_number::decimal).
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn try_decimal_fast<F: Float>(&mut self) -> Option<f64> {
        self.plain(fast_number::decimal::<F>(self.source.window(), self.at))
    }

    #[cfg_attr(optimized, inline(always))]
    fn plain<T>(&mut self, read: Option<(T, usize)>) -> Option<T> {
        let (value, end) = read.filter(|_| !self.is_between_roots())?;
        self.at = end;
        Some(value)
    }

    /// Scans the number at the cursor without consuming it. Returns `None` if it is invalid.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn numeral(&mut self) -> Result<Option<Numeral>> {
        if !self.source.holds_number(self.at) {
            if let Some(numeral) = self.pull_numeral() {
                return Ok(Some(numeral));
            }
            self.buffer_number()?;
        }
        Ok(number::scan(self.source.window(), self.at).ok())
    }

    /// Reads the number at the cursor. One that is not an integer is rounded to an `F`.
    #[inline(never)]
    pub(crate) fn number<F: Float>(&mut self) -> Result<Num> {
        match self.numeral()? {
            Some(numeral) => self.take_numeral::<F>(numeral),
            None => self.not_a_numeral().map(Num::Float),
        }
    }

    /// Like [`number`](Self::number). With `keep_text`, an integer past 64 bits is returned as
    /// text, and with `exact` too, so is every number but a 64-bit integer.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn number_or_text(
        &mut self,
        keep_text: bool,
        exact: bool,
    ) -> Result<NumberOrText<'_>> {
        if let Some(bits) = self.try_integer_fast::<true>() {
            return Ok(NumberOrText::Number(if (bits as i64) < 0 {
                Num::Negative(bits as i64)
            } else {
                Num::Unsigned(bits)
            }));
        }
        if !exact && let Some(float) = self.try_decimal_fast::<f64>() {
            return Ok(NumberOrText::Number(Num::Float(float)));
        }
        self.any_number_or_text(keep_text, exact)
    }

    /// Like `number_or_text`, without the fast paths.
    #[inline(never)]
    pub(crate) fn any_number_or_text(
        &mut self,
        keep_text: bool,
        exact: bool,
    ) -> Result<NumberOrText<'_>> {
        let Some(numeral) = self.numeral()? else {
            return self.not_a_numeral().map(|float| NumberOrText::Number(Num::Float(float)));
        };
        if keep_text && numeral.needs_text(self.source.window(), exact) {
            self.at = numeral.end;
            return Ok(NumberOrText::Text(numeral.text(self.source.window())));
        }
        self.take_numeral::<f64>(numeral).map(NumberOrText::Number)
    }

    /// Steps over `numeral` and gives its value.
    #[cfg_attr(optimized, inline(always))]
    fn take_numeral<F: Float>(&mut self, numeral: Numeral) -> Result<Num> {
        self.at = numeral.end;
        let value = numeral.value::<F>(self.source.window());
        if matches!(value, Num::Float(float) if float.is_infinite()) {
            self.out_of_range(numeral.start)?;
        }
        Ok(value)
    }

    /// Checks the number that was just seen, and steps over it.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn skip_number(&mut self) -> Result<()> {
        match self.numeral()? {
            Some(numeral) => self.at = numeral.end,
            None => drop(self.not_a_numeral()?),
        }
        Ok(())
    }

    /// Reads `NaN`, `Infinity` or `-Infinity` if the dialect allows them, at a byte that starts no
    /// other value. Otherwise returns the syntax error.
    #[cold]
    pub(crate) fn not_a_numeral(&mut self) -> Result<f64> {
        let byte = self.byte();
        if self.dialect.non_finite == NonFinite::Literal {
            match byte {
                b'N' => return self.spell(b"NaN").map(|()| f64::NAN),
                b'I' => return self.spell(b"Infinity").map(|()| f64::INFINITY),
                b'-' if self.look_ahead(1) == Some(b'I') => {
                    return self.spell(b"-Infinity").map(|()| f64::NEG_INFINITY);
                }
                _ => {}
            }
        }
        Err(
            match number::starts_number(byte).then(|| number::scan(self.source.window(), self.at)) {
                Some(Err(fault)) => self.error(fault),
                _ => self.unexpected(Code::ExpectedValue, Code::EofInValue),
            },
        )
    }

    #[cold]
    fn out_of_range(&mut self, start: usize) -> Result<()> {
        if self.dialect.non_finite == NonFinite::Overflow {
            return Ok(());
        }
        Err(self.error(Fault::at(Code::NumberOutOfRange, start).noticed_at(self.at)))
    }
}

/// Returns whether `byte` is punctuation, which cannot continue a number or a literal.
#[inline]
fn ends_word(byte: u8) -> bool {
    matches!(byte, b'"' | b'[' | b']' | b'{' | b'}' | b',' | b':')
}
