//! Making errors at a cursor, with a hint for the usual slips.

use super::cursor::Cursor;
use super::dialect::Dialect;
use super::string;
use crate::error::{Code, Error, Fault};
use crate::syntax::source::Source;
use crate::syntax::source::utf16::Utf16;
use alloc::vec::Vec;

impl<'de, R: Source<'de>> Cursor<R> {
    /// The error for the byte at the cursor: `code`, or `at_end` if there is no byte. A byte inside
    /// a token is not for this, as a `/*` here is taken for a comment that could not be skipped.
    #[cold]
    #[inline(never)]
    pub(crate) fn unexpected(&mut self, code: Code, at_end: Code) -> Error {
        // A comment stops at a byte that is not UTF-8.
        let is_not_utf8 = self.dialect.comments && self.is_at_broken_character();
        let rest = self.source.window().get(self.at..).unwrap_or_default();
        let in_comment = self.dialect.comments && (rest == b"/" || rest.starts_with(b"/*"));
        let code = match rest {
            [] => at_end,
            [b'/', b'*', ..] if in_comment => Code::UnclosedComment,
            _ if is_not_utf8 => Code::NotUtf8,
            _ => code,
        };
        if (rest.is_empty() || in_comment || is_not_utf8)
            && let Some(failure) = self.source.take_failure()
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

    #[cold]
    pub(crate) fn error(&self, fault: Fault) -> Error {
        error_of(&self.source, fault)
    }

    /// Gives a data error the cursor's position, unless it has one.
    #[cold]
    #[inline(never)]
    pub(crate) fn locate(&self, error: Error) -> Error {
        if error.is_located() || error.is_io() {
            return error;
        }
        utf16_error(&self.source, self.at)
            .unwrap_or_else(|| error.located(self.source.position(self.at, self.at)))
    }

    /// Adds the key at `offset` to the path of an error in its value.
    #[cold]
    #[inline(never)]
    pub(crate) fn in_member(&self, error: Error, offset: usize, names: &[&'static str]) -> Error {
        let any =
            Dialect { control_characters: true, replace_invalid_unicode: true, ..Dialect::JSON };
        match string::decode_in(self.source.key_at(offset), (1, 1), &any, &mut Vec::new()) {
            Ok((key, _)) => error.in_member(&key, names),
            Err(_) => error,
        }
    }
}

#[cold]
#[inline(never)]
pub(super) fn error_of<'de>(source: &impl Source<'de>, fault: Fault) -> Error {
    if let Some(error) = utf16_error(source, fault.at) {
        return error;
    }
    let error = Error::code(fault.code).located(source.position(fault.at, fault.read));
    let (before, rest) = source.window().split_at_checked(fault.at).unwrap_or_default();
    match hint(fault.code, before, rest) {
        Some(hint) => error.with_hint(hint),
        None => error,
    }
}

/// The true cause of any failure at the very start of a slice that is UTF-16.
fn utf16_error<'de>(source: &impl Source<'de>, at: usize) -> Option<Error> {
    let hint = "save it as UTF-8, or read it with from_reader, which takes UTF-16";
    (at <= 1 && source.lend().is_some_and(Utf16::is_likely))
        .then(|| Error::code(Code::Utf16).located(source.position(0, 1)).with_hint(hint))
}

/// Advice for the fault `code`, which is between `before` and `rest`.
fn hint(code: Code, before: &[u8], rest: &[u8]) -> Option<&'static str> {
    let starts = |words: &[&str]| words.iter().any(|word| rest.starts_with(word.as_bytes()));
    let not_utf8 =
        "this byte is not UTF-8; if the file is Windows-1252 or Latin-1, save it as UTF-8";
    let broken =
        |error: core::str::Utf8Error| error.valid_up_to() == 0 && error.error_len().is_some();
    Some(match code {
        Code::TrailingComma => TRAILING_COMMA,
        // After an enum's one member, the comma itself is blamed.
        Code::ExpectedValue
            if rest
                .strip_prefix(b",")
                .is_some_and(|it| it.trim_ascii_start().starts_with(b"}"))
                && !before.trim_ascii_end().ends_with(b":") =>
        {
            TRAILING_COMMA
        }
        Code::ControlCharacter => {
            "close the string, or write the character as an escape, such as \\n"
        }
        Code::InvalidEscape => "a backslash itself is written \\\\",
        Code::TooDeep => "arrays and objects are nested too deeply; see ReadOptions::max_depth",
        Code::NotUtf8 => not_utf8,
        Code::InvalidNumber if starts(&["I"]) => NON_FINITE,
        Code::ExpectedValue
        | Code::ExpectedKey
        | Code::ExpectedColon
        | Code::ExpectedCommaOrBrace
        | Code::ExpectedCommaOrBracket
        | Code::TrailingCharacters => match *rest.first()? {
            b'/' => {
                "JSON has no comments; remove this comment, or allow it with ReadOptions::comments(true)"
            }
            b'#' => "JSON has no comments; a # comment is Hjson",
            b'\'' => "a string in JSON takes double quotes, not single quotes",
            0x80.. if core::str::from_utf8(&rest[..rest.len().min(4)]).is_err_and(broken) => {
                not_utf8
            }
            _ if starts(&["\u{201c}", "\u{201d}"]) => {
                "a string takes straight double quotes, not curly ones"
            }
            b'{' | b'[' if code == Code::TrailingCharacters => {
                "another value starts here; read values one after another as a stream (NDJSON)"
            }
            b'"' | b'{' | b'[' if code != Code::ExpectedColon && code != Code::ExpectedKey => {
                "a comma may be missing before this"
            }
            b'a'..=b'z' | b'A'..=b'Z' | b'_' if code == Code::ExpectedKey => {
                "a key takes double quotes"
            }
            _ if starts(&["NaN", "Infinity"]) => NON_FINITE,
            _ if starts(&["True", "False", "None"]) => "JSON spells these true, false and null",
            _ => return None,
        },
        _ => return None,
    })
}

const TRAILING_COMMA: &str =
    "JSON has no trailing comma; remove it, or allow it with ReadOptions::trailing_commas(true)";

const NON_FINITE: &str =
    "JSON has no NaN or Infinity; allow them with ReadOptions::non_finite(NonFinite::Literal)";
