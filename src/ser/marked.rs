//! Writing the content of a [marker](crate::markers).

use super::leaf::{self, Leaf};
use super::output::{Output, Written};
use super::trace::Trace;
use super::writer::{write, write_bytes};
use crate::binary_text::Bytes;
use crate::error::{Code, Error, Result};
use crate::input::SliceRead;
use crate::lex::cursor::Cursor;
use crate::lex::dialect::Dialect;
use crate::lex::number;
use crate::markers::serde_json_token::SerdeJsonType;
use crate::markers::{self, Action, IfEmpty, Test};
use crate::package::CHECKS_TOKEN_TEXT;
use serde::Serialize;

/// Writes the content of a newtype struct whose name may be a marker. Once this is inlined, the
/// names are compared at compile time.
#[cfg_attr(optimized, inline(always))]
pub(super) fn write_marked<O, T>(out: &mut O, name: &str, value: &T) -> Result<Written>
where
    O: Output,
    T: Serialize + ?Sized,
{
    if name == markers::OMIT {
        return Ok(out.hidden());
    }
    if name == markers::ABSENT {
        out.literal(None);
        return Ok(Written::Omitted);
    }
    if matches!(name, markers::FIELD | markers::ENTRY) {
        out.fix_position(name == markers::FIELD);
        return write(out, value);
    }
    if let Some(rule) = IfEmpty::named(name) {
        return write_unless_empty(out, value, rule);
    }
    with_piece(name, value, |piece| write_piece(out, piece)).unwrap_or_else(|| write(out, value))
}

/// The content of a marker that holds text or bytes.
pub(crate) enum Piece<'a> {
    /// One well-formed JSON value, with no white space around it.
    Json(&'a str),
    String(&'a str),
    Encoded(&'a [u8], Bytes),
}

/// Passes the content of the marker `name` to `take`. Returns `None` if the content is to be
/// written as ordinary data.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn with_piece<T: Serialize + ?Sized, R>(
    name: &str,
    value: &T,
    mut take: impl FnMut(Piece<'_>) -> Result<R>,
) -> Option<Result<R>> {
    use markers::{BASE64, FAILURE, HEX, NUMBER, RAW};
    let mut taken = None;
    if matches!(name, RAW | NUMBER | HEX | BASE64 | FAILURE) {
        drop(leaf::capture(value, &mut |leaf| {
            taken = Some(piece_of(name, leaf).and_then(&mut take));
            Ok(())
        }));
    }
    taken
}

#[cfg_attr(optimized, inline(always))]
#[cfg_attr(unoptimized, inline)]
fn piece_of<'a>(name: &str, leaf: Leaf<'a>) -> Result<Piece<'a>> {
    Ok(match (leaf, name) {
        (Leaf::Json(json), _) => Piece::Json(json),
        (Leaf::Text(text), markers::RAW | markers::NUMBER) => Piece::Json(check(text)?),
        (Leaf::Text(text), markers::FAILURE) => return Err(Error::unpack(text)),
        (Leaf::Text(text), _) => Piece::String(text),
        (Leaf::Bytes(bytes), markers::HEX) => Piece::Encoded(bytes, Bytes::Hex),
        (Leaf::Bytes(bytes), _) => Piece::Encoded(bytes, Bytes::Base64),
    })
}

fn write_piece<O: Output>(out: &mut O, piece: Piece<'_>) -> Result<Written> {
    match piece {
        Piece::Json(json) => write_json(out, json),
        Piece::String(text) => write(out, text),
        Piece::Encoded(bytes, form) => write_bytes(out, bytes, form),
    }
}

/// Validates `text`, which may come from another crate's type, as one JSON value. Returns it
/// without surrounding white space.
#[cfg_attr(unoptimized, inline)]
#[cfg_attr(not(unoptimized), inline(never))]
pub(crate) fn check(text: &str) -> Result<&str> {
    let mut cursor = Cursor::new(SliceRead::new(text.as_bytes()), Dialect::CHECKED);
    cursor.peek();
    let start = cursor.index();
    cursor.skip_value()?;
    let end = cursor.index();
    cursor.end().map(|()| &text[start..end])
}

/// Writes one well-formed JSON value.
pub(crate) fn write_json<O: Output>(out: &mut O, json: &str) -> Result<Written> {
    if let Some(numeral) = number::scan_whole(json.as_bytes()) {
        out.number(json);
        return Ok(Written::filled_if(!numeral.is_zero(json.as_bytes())));
    }
    out.raw(json)?;
    let inside = json.strip_prefix(['[', '{']).map(str::trim_ascii_start);
    let empty = matches!(json, "null" | "false" | "\"\"") || matches!(inside, Some("]" | "}"));
    Ok(Written::filled_if(!empty))
}

/// Writes the content of an `omitempty` or `nullempty` marker. An empty error from deeper inside
/// the value stays an error, because the rest of the value would be lost.
#[inline]
fn write_unless_empty<O, T>(
    out: &mut O,
    content: &T,
    IfEmpty(action, test): IfEmpty,
) -> Result<Written>
where
    O: Output,
    T: Serialize + ?Sized,
{
    let mark = out.mark();
    let (written, trace) = match test {
        Test::Default => out.write_traced(content),
        _ => (write(out, content), Trace::default()),
    };
    let (Some(trace), Ok(Written::Empty) | Err(_)) = (trace.if_empty(&written), &written) else {
        return written;
    };
    let applies = match test {
        Test::Default if O::CHECKS_DEFAULTS => {
            Trace::with_options(content, O::embedding(out)) == Some(trace)
        }
        Test::Default | Test::Written => true,
        Test::Error => written.is_err(),
    };
    if !applies {
        return written.map(|_| Written::Filled);
    }
    if action == Action::Null || written.is_err() {
        out.rewind(mark);
        out.literal(None);
    }
    Ok(if action == Action::Omit { Written::OmittedEmpty } else { Written::Empty })
}

/// Writing serde_json's `RawValue` and `Number`, which are structs with one field of JSON text.
impl SerdeJsonType {
    /// Calls `take` with the text in the struct's field.
    #[inline(never)]
    pub(crate) fn with_text<T: Serialize + ?Sized, R>(
        self,
        key: &str,
        field: &T,
        take: impl FnOnce(&str) -> Result<R>,
    ) -> Result<R> {
        let is_named = Self::named(key) == Some(self);
        let mut taken = None;
        // Any type can use the token, so the text cannot be trusted.
        let checked: fn(&str) -> Result<&str> =
            if CHECKS_TOKEN_TEXT { check } else { |text| Ok(text) };
        if is_named {
            drop(leaf::with_key(field, |text| taken = Some(checked(text).and_then(take))));
        }
        taken.unwrap_or_else(|| {
            Err(match self {
                Self::Raw if is_named => serde::ser::Error::custom("expected RawValue"),
                Self::Raw => Error::code(Code::ExpectedValue),
                Self::Number => Error::code(Code::InvalidNumber),
            })
        })
    }

    /// Writes the text that [`with_text`](Self::with_text) has found.
    pub(crate) fn write(self, out: &mut impl Output, text: &str) -> Result<Written> {
        match self {
            _ if CHECKS_TOKEN_TEXT => write_json(out, text),
            Self::Raw => out.raw(text).map(|()| Written::Filled),
            Self::Number => out.try_number(text).map(|()| Written::Filled),
        }
    }
}
