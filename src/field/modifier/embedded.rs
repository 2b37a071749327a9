//! JSON text inside a field: checking it, reading from it, and reporting its errors as the field's.

use crate::de::{Deserializer, ReadOptions};
use crate::error::{Error, ErrorKind, Result};
use crate::input::Source;
use crate::lex::cursor::Cursor;
use crate::lex::dialect::Dialect;
use alloc::format;
use alloc::string::{String, ToString};

/// A source that cannot be borrowed from, so that it fits any `'de` of the outer input.
pub(super) struct Embedded<'a>(&'a [u8]);

impl<'de> Source<'de> for Embedded<'_> {
    #[inline]
    fn window(&self) -> &[u8] {
        self.0
    }

    #[inline]
    fn borrowed(&self) -> Option<&'de [u8]> {
        None
    }

    /// A byte-order mark may start a file, but not a value.
    fn start(&self) -> usize {
        0
    }
}

/// Validates `bytes` as one JSON value, and returns it without surrounding white space.
#[cfg_attr(unoptimized, inline)]
pub(super) fn check(bytes: &[u8]) -> Result<&str> {
    let mut cursor = Cursor::new(Embedded(bytes), Dialect::JSON);
    cursor.skip_value().and_then(|()| cursor.end()).map_err(without_position)?;
    // `skip_value` has checked that the bytes are UTF-8.
    Ok(crate::kernel::utf8(bytes.trim_ascii()).unwrap_or_default())
}

/// Calls `read` with a deserializer of `json`, and checks that no text is left.
pub(super) fn read<T>(
    json: impl AsRef<[u8]>,
    options: &ReadOptions,
    read: impl FnOnce(&mut Deserializer<Embedded<'_>>) -> Result<T>,
) -> Result<T> {
    let mut deserializer = Deserializer::new(Embedded(json.as_ref())).with_options(options);
    read(&mut deserializer)
        .and_then(|value| deserializer.end().map(|()| value))
        .map_err(without_position)
}

/// Removes the line and column from an error in embedded JSON, because they would be mistaken for a
/// position in the document. For that reason too, a syntax error becomes a data error.
#[cold]
fn without_position(error: Error) -> Error {
    let place = format!(" at line {} column {}", error.line(), error.column());
    let cut = |text: String| String::from(text.strip_suffix(&place).unwrap_or(&text));
    let (text, redacted) = (cut(error.to_string()), cut(error.redacted().to_string()));
    if error.is_data() || error.kind() == ErrorKind::DepthLimit {
        return Error::message(error.kind(), text, redacted);
    }
    let place = |text: String| format!("{text} at byte {} of the embedded JSON", error.offset());
    Error::message(ErrorKind::InvalidValue, place(text), place(redacted))
}

crate::input::never_refills!(Embedded<'_>);
