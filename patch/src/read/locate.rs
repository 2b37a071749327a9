//! Turns the engine's errors into serde_json's: the same code, line and column, and no path.
//! Replaces the engine's `lex::locate` and `lex::resume`.
//!
//! serde_json reports the position of the last byte that it has read, and after a failure it
//! continues from there. Both can be a little past the byte that the engine reports.

use crate::error::{Code, Error, Fault, Result, Segment};
use crate::input::Source;
use crate::lex::cursor::Cursor;
use crate::lex::diagnose::FaultSite;
use crate::lex::recovery::{Pending, ends_value};
use crate::lex::string::{self, LoneSurrogate};
use alloc::vec::Vec;
use core::ops::{Deref, DerefMut};

/// The engine's locator, and how far serde_json would be past the stopped cursor.
#[derive(Debug, Default)]
pub(crate) struct Locator {
    engine: crate::error::Locator,
    pub(crate) beyond: Beyond,
}

/// How much more serde_json has read than the engine, when both have failed.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Beyond {
    /// How many more bytes it has consumed.
    pub(crate) taken: usize,
    /// Whether it has peeked at the byte after those. `None` unless it was leaving a container.
    pub(crate) has_peeked: Option<bool>,
}

impl Deref for Locator {
    type Target = crate::error::Locator;

    fn deref(&self) -> &Self::Target {
        &self.engine
    }
}

impl DerefMut for Locator {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.engine
    }
}

/// Returns serde_json's error for `fault`, and stops the cursor.
#[cold]
#[inline(never)]
pub(crate) fn syntax_error<'de, R: Source<'de>>(site: FaultSite<'_, R>, mut fault: Fault) -> Error {
    let FaultSite { source, at, depth, recovery } = site;
    let window = source.window();
    if fault.code == Code::NotUtf8 && fault.at > *at {
        fault = in_string(window, *at + 1);
    } else if fault.code == Code::NumberOutOfRange && fault.at < *at && *at <= window.len() {
        let early = exponent_overflow(&window[fault.at..*at]);
        fault.read = early.map_or(read_with_peek::<R>(*at), |length| fault.at + length);
        *at = fault.read.min(*at);
    }
    if fault.code != Code::NumberOutOfRange
        && let Some(taken) = index_after(window, fault).min(window.len()).checked_sub(*at)
    {
        recovery.get_or_insert_default().locator.beyond.taken = taken;
    }
    FaultSite { source, at, depth, recovery }.fail(fault, None)
}

/// Returns how many bytes serde_json has read when it peeks at the index `at`. A reader counts that
/// byte.
pub(crate) fn read_with_peek<'de, R: Source<'de>>(at: usize) -> usize {
    at + usize::from(R::STREAMS)
}

impl<'de, R: Source<'de>> Cursor<R> {
    /// Returns the error for a syntax fault, which ends all reading.
    #[cold]
    pub(crate) fn error(&mut self, mut fault: Fault) -> Error {
        // The patch has no options, and sets this one only while it ignores a value.
        if self.dialect.replace_invalid_unicode {
            fault = as_ignored::<R>(self.source.window(), fault);
        }
        let Self { source, at, depth, recovery, .. } = self;
        syntax_error(FaultSite { source, at, depth, recovery }, fault)
    }

    /// Notes that a child has failed. serde_json's errors have no path.
    #[cold]
    pub(crate) fn in_child(&mut self, error: Error, _step: Segment) -> Error {
        self.stop_if_unread();
        error
    }

    /// Notes that the value of a member has failed.
    #[cold]
    pub(crate) fn in_member(&mut self, error: Error, _offset: u64, _names: &[&str]) -> Error {
        self.stop_if_unread();
        error
    }

    /// Positions an error where serde_json would be, unless it has a position.
    pub(crate) fn locate_in(&mut self, error: Error, step: Option<&Segment>) -> Error {
        let (error, beyond) = (self.locator().recognize(error, step), self.locator().beyond);
        // An I/O error gets a position only as it leaves a container. All input is read by then.
        if beyond.has_peeked.is_some() && error.is_io() && !error.is_located() {
            let end = self.source.window().len();
            return self.locate_at(error, end, end);
        }
        if error.is_located() || error.is_io() {
            return error;
        }
        let at = self.reached() + beyond.taken;
        let last = self.byte_before(at);
        let has_peeked = beyond.has_peeked.unwrap_or(last.is_ascii_digit() || !ends_value(last));
        self.locate_at(error, at, if has_peeked { read_with_peek::<R>(at) } else { at })
    }

    /// Lets `look` update [`Beyond`] with the stopped cursor back in the window. It must not consume.
    pub(crate) fn look_beyond(&mut self, look: impl FnOnce(&mut Self, &mut Beyond)) {
        let mut beyond = self.locator().beyond;
        self.seek(self.reached());
        look(self, &mut beyond);
        self.stop_before(Pending::Separator);
        self.locator().beyond = beyond;
    }

    /// Moves a stopped cursor back into the window, so there is never a byte to report.
    #[cold]
    pub(crate) fn resume(&mut self) -> Option<u8> {
        self.skip_failed_value().err().map(|_| 0)
    }

    /// serde_json does not skip the rest of a failed value. It goes on from where it stopped.
    #[cold]
    #[inline(never)]
    pub(crate) fn skip_failed_value(&mut self) -> Result<()> {
        if self.stop_point().is_some() {
            let index = self.reached() + core::mem::take(&mut self.locator().beyond).taken;
            self.return_to(self.source.base() + index as u64, self.depth());
            self.source.forget_end();
        }
        Ok(())
    }
}

/// Returns the index at which serde_json stands after `fault`: past the bad byte, if that is in a
/// token.
fn index_after(window: &[u8], fault: Fault) -> usize {
    let before = window.get(fault.at.wrapping_sub(1));
    match fault.code {
        Code::InvalidNumber if !matches!(before, Some(b'0'..=b'9' | b'.')) => fault.read,
        Code::ExpectedLiteral
        | Code::EofInString
        | Code::ControlCharacter
        | Code::InvalidEscape
        | Code::LoneSurrogate
        | Code::UnfinishedSurrogatePair => fault.read,
        _ => fault.at,
    }
}

/// serde_json skips an ignored value with a separate parser, whose errors differ.
fn as_ignored<'de, R: Source<'de>>(window: &[u8], fault: Fault) -> Fault {
    let code = match (fault.code, window.get(fault.at), window.last()) {
        (Code::TrailingComma, Some(b']'), _) => Code::ExpectedValue,
        (Code::TrailingComma, ..) => Code::ExpectedKey,
        (Code::EofBeforeKey, ..) => Code::EofInObject,
        (Code::EofInValue, _, Some(b'-' | b'+' | b'.' | b'e' | b'E')) => Code::InvalidNumber,
        (Code::ControlCharacter, ..) if !R::STREAMS => return fault.noticed_at(fault.at),
        (code, ..) => code,
    };
    Fault { code, ..fault }
}

/// Returns the fault of a string that is not UTF-8, and whose content starts at `start`. serde_json
/// checks that last, and counts the column back from the end of the unescaped content.
fn in_string(window: &[u8], start: usize) -> Fault {
    let mut scratch = Vec::new();
    match string::read_content(window, (start, start), false, LoneSurrogate::Refuse, &mut scratch) {
        Err(fault) => fault,
        Ok((content, end)) => {
            let content = content.unwrap_or(&scratch);
            let valid = str::from_utf8(content).map_or_else(|error| error.valid_up_to(), str::len);
            Fault::at(Code::NotUtf8, end).noticed_at(end - (content.len() - valid))
        }
    }
}

/// serde_json fails at the digit that takes an exponent past 32 bits. Returns the length of the
/// number `text` up to that digit.
fn exponent_overflow(text: &[u8]) -> Option<usize> {
    let e = text.iter().position(|byte| byte | 0x20 == b'e')?;
    let mut digits = text.iter().enumerate().skip(e).filter(|(_, byte)| byte.is_ascii_digit());
    let grown = digits.try_fold(0_i32, |exponent, (index, digit)| {
        let tens = exponent.checked_mul(10);
        tens.and_then(|tens| tens.checked_add((digit - b'0').into())).ok_or(index)
    });
    grown.err().map(|index| index + 1)
}
