//! Making errors at a cursor.

use super::cursor::Cursor;
use super::dialect::Dialect;
use super::mistakes::explained;
use super::recovery::{Trouble, ends_value};
use super::string;
use crate::error::{Code, Error, Fault, Position, Result, Segment};
use crate::input::Source;
use crate::input::utf16::wide_encoding;
use crate::package::{READS_ANY_ENCODING, SERDE_JSON_ERRORS};
use alloc::boxed::Box;
use alloc::vec::Vec;

impl<'de, R: Source<'de>> Cursor<R> {
    /// The error for the byte at the cursor: `code`, or `at_end` if there is no byte. A byte inside
    /// a token is not for this, as a `/*` here is taken for a comment that could not be skipped.
    #[cold]
    #[inline(never)]
    pub(crate) fn unexpected(&mut self, code: Code, at_end: Code) -> Error {
        if let Some(fatal) = self.fatal() {
            return fatal;
        }
        // A comment stops at a byte that is not UTF-8.
        let is_not_utf8 = self.dialect.comments && self.is_at_broken_character();
        let rest = self.source.window().get(self.at..).unwrap_or_default();
        let in_comment = self.dialect.comments && (rest == b"/" || rest.starts_with(b"/*"));
        let code = match rest {
            [] => at_end,
            _ if in_comment => Code::UnclosedComment,
            _ if is_not_utf8 => Code::NotUtf8,
            _ => code,
        };
        if (rest.is_empty() || in_comment || is_not_utf8)
            && let Err(failure) = self.check_source()
        {
            return failure;
        }
        self.error(Fault::at(code, self.at))
    }

    fn is_at_broken_character(&mut self) -> bool {
        let mut length = 1;
        while let Some(Err(error)) =
            self.source.window().get(self.at..self.at + length).map(str::from_utf8)
        {
            if error.error_len().is_some() || self.look_ahead(length).is_none() {
                return true;
            }
            length += 1;
        }
        false
    }

    /// Why the source gave no more, unless it has just ended.
    pub(crate) fn check_source(&mut self) -> Result<()> {
        let Some(failure) = self.source.take_failure() else { return Ok(()) };
        let failure = self.trouble.get_or_insert_default().locator.note(failure);
        Err(self.halt(failure))
    }

    /// The error for a fault of the grammar, which ends all reading.
    #[cold]
    pub(crate) fn error(&mut self, mut fault: Fault) -> Error {
        if SERDE_JSON_ERRORS && self.dialect.is_ignored {
            fault = as_ignored(&self.source, fault);
        }
        error_of(&self.source, (&mut self.at, self.depth), &mut self.trouble, fault)
    }

    /// Whether an error needs no words, path or place, as no one will see it.
    #[inline]
    pub(crate) fn keeps_quiet(&self) -> bool {
        #[cfg(feature = "macros")]
        return self.is_quiet && !self.is_halted();
        #[cfg(not(feature = "macros"))]
        false
    }

    /// Gives a data error the cursor's position, unless it has one.
    #[cold]
    #[inline(never)]
    pub(crate) fn locate(&mut self, error: Error) -> Error {
        self.locate_in(error, None)
    }

    /// Gives a data error the position of the index `at`, with the line and column of `read`.
    #[cold]
    pub(crate) fn locate_at(&mut self, error: Error, at: usize, read: usize) -> Error {
        if self.keeps_quiet() {
            return error;
        }
        self.trouble.get_or_insert_default().locator.place(error, self.source.at_hand(), (at, read))
    }

    /// The position of the index `at`, with the line and column of `read`. Lines are counted on from
    /// the last such call or error.
    #[cold]
    pub(crate) fn position(&mut self, at: usize, read: usize) -> Position {
        self.trouble.get_or_insert_default().locator.position(self.source.at_hand(), at, read)
    }

    /// Places the error of a child that has just failed, and adds `step` to its path.
    #[cold]
    #[inline(never)]
    pub(crate) fn in_child(&mut self, error: Error, step: Segment) -> Error {
        self.park_if_unread();
        if SERDE_JSON_ERRORS || self.keeps_quiet() {
            return error;
        }
        let error = self.locate_in(error, Some(&step));
        self.trouble.get_or_insert_default().locator.step_out(error, step)
    }

    /// The same for the element at `index`.
    #[cold]
    #[inline(never)]
    pub(crate) fn in_element(&mut self, error: Error, index: usize) -> Error {
        self.in_child(error, Segment::Index(index))
    }

    /// The same for the member whose key is at `offset`.
    #[cold]
    #[inline(never)]
    pub(crate) fn in_member(&mut self, error: Error, offset: u64, names: &[&'static str]) -> Error {
        if self.keeps_quiet() {
            self.park_if_unread();
            return error;
        }
        let any =
            Dialect { control_characters: true, replace_invalid_unicode: true, ..self.dialect };
        let mut scratch = Vec::new();
        let key = string::decode_in(self.source.key_at(offset), (1, 1), &any, &mut scratch);
        let step = Segment::of_key(key.as_ref().map_or("", |(key, _)| key), names);
        self.in_child(error, step)
    }

    /// How many bytes serde_json has read when it has stopped at the index `at` and looked at the
    /// byte there: from a reader, that one too.
    pub(crate) fn read_with_peek(at: usize) -> usize {
        at + usize::from(SERDE_JSON_ERRORS && R::STREAMS)
    }

    fn locate_in(&mut self, mut error: Error, step: Option<&Segment>) -> Error {
        if self.keeps_quiet() {
            return error;
        }
        if let Some(trouble) = &mut self.trouble {
            error = trouble.locator.recognize(error, step);
        }
        // serde_json places a reader's failure too, as it leaves a container. All that the reader
        // gave has been read by then.
        let is_leaving = SERDE_JSON_ERRORS && self.beyond().has_peeked.is_some();
        if is_leaving && error.is_io() && !error.is_located() {
            let end = self.source.window().len();
            return self.locate_at(error, end, end);
        }
        if error.is_located() || error.is_io() {
            return error;
        }
        let beyond = self.beyond();
        let at = self.reached() + if SERDE_JSON_ERRORS { beyond.taken } else { 0 };
        let last = self.byte_before(at);
        let has_peeked = beyond.has_peeked.unwrap_or(last.is_ascii_digit() || !ends_value(last));
        let read = if has_peeked { Self::read_with_peek(at) } else { at };
        encoding_error(&self.source, at).unwrap_or_else(|| self.locate_at(error, at, read))
    }
}

/// [`Cursor::error`], on the parts of a cursor whose other parts are borrowed.
#[cold]
#[inline(never)]
pub(super) fn error_of<'de>(
    source: &impl Source<'de>,
    (at, depth): (&mut usize, usize),
    trouble: &mut Option<Box<Trouble>>,
    fault: Fault,
) -> Error {
    let trouble = trouble.get_or_insert_default();
    let error = encoding_error(source, fault.at).unwrap_or_else(|| {
        let error = explained(fault.code, source.window(), fault.at);
        trouble.locator.place(error, source.at_hand(), (fault.at, fault.read))
    });
    // The number is well formed, and has been stepped over.
    if fault.code != Code::NumberOutOfRange {
        let taken = taken_by_serde_json(source.window(), fault)
            .min(source.window().len())
            .saturating_sub(*at);
        trouble.halt((at, source.base(), depth), &error, taken);
    }
    error
}

/// The index at which serde_json stands after `fault`: past the byte to blame if that is in a token.
fn taken_by_serde_json(window: &[u8], fault: Fault) -> usize {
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

/// What serde_json makes of `fault` in a value that it ignores.
fn as_ignored<'de, S: Source<'de>>(source: &S, fault: Fault) -> Fault {
    let code = match (fault.code, source.window().get(fault.at), source.window().last()) {
        (Code::TrailingComma, Some(b']'), _) => Code::ExpectedValue,
        (Code::TrailingComma, ..) => Code::ExpectedKey,
        (Code::EofInValue, _, Some(b'-' | b'+' | b'.' | b'e' | b'E')) => Code::InvalidNumber,
        (Code::ControlCharacter, ..) if !S::STREAMS => return fault.noticed_at(fault.at),
        (code, ..) => code,
    };
    Fault { code, ..fault }
}

/// The true cause of any failure at the very start of a slice that is UTF-16 or UTF-32.
fn encoding_error<'de>(source: &impl Source<'de>, at: usize) -> Option<Error> {
    let code = wide_encoding(source.whole().filter(|_| READS_ANY_ENCODING && at <= 1)?)?;
    Some(explained(code, b"", 0).located(source.position(0, 1)))
}
