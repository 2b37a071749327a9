//! Validating JSON text, and changing its white space, without building a value.

use super::copier::Copier;
use super::rewrite::rewrite;
use crate::error::Result;
use crate::input::SliceRead;
use crate::kernel::Buffer;
use crate::lex::cursor::Cursor;
use crate::lex::dialect::Dialect;
use crate::print::escape::Escape;
use crate::print::layout::Layout;
use alloc::vec::Vec;

/// With no tree and no recursion, these functions can go far deeper than a typed read.
pub(crate) const TEXT_DIALECT: Dialect = Dialect { max_depth: 10_000, ..Dialect::JSON };

/// Checks that `src` is one JSON value (RFC 8259) in UTF-8, nested at most 10,000 deep.
///
/// Only the grammar is checked: a number too large for an `f64` passes, and so does an escape that
/// is half of a surrogate pair.
///
/// ```
/// assert!(usher_json::validate(br#"{"a": [1, 2]}"#).is_ok());
/// assert_eq!(usher_json::validate(b"[1 2]").unwrap_err().offset(), 3);
/// ```
///
/// # Errors
///
/// Fails at the first byte that cannot continue a JSON text.
#[cfg_attr(unoptimized, inline)]
pub fn validate(src: &[u8]) -> Result<()> {
    let mut cursor = Cursor::new(SliceRead::new(src), TEXT_DIALECT);
    cursor.skip_value()?;
    cursor.end()
}

/// Returns whether [`validate`] accepts `src`.
///
/// ```
/// assert!(usher_json::is_valid(b"[]"));
/// assert!(!usher_json::is_valid(b"[1,]"));
/// ```
#[cfg_attr(unoptimized, inline)]
pub fn is_valid(src: &[u8]) -> bool {
    validate(src).is_ok()
}

/// Appends `src` to `dst` with no white space between its tokens. Strings and numbers are copied as
/// they are.
///
/// ```
/// let mut out = Vec::new();
/// usher_json::compact(&mut out, br#"{ "a b": [1.10, 2] }"#)?;
/// assert_eq!(out, br#"{"a b":[1.10,2]}"#);
/// # Ok::<(), usher_json::Error>(())
/// ```
///
/// # Errors
///
/// Fails as [`validate`] does, and then leaves `dst` unchanged.
#[cfg_attr(unoptimized, inline)]
pub fn compact(dst: &mut Vec<u8>, src: &[u8]) -> Result<()> {
    reformat(dst, src, None)
}

/// Appends `src` to `dst` with one element on each line. Each line but the first starts with
/// `prefix`, and one `indent` for each level. `{}` and `[]` stay closed. White space before the
/// value is dropped, and white space after it is kept.
///
/// ```
/// let mut out = Vec::new();
/// usher_json::indent(&mut out, br#"{"a":[1,{}]}"#, "> ", "  ")?;
/// assert_eq!(out, b"{\n>   \"a\": [\n>     1,\n>     {}\n>   ]\n> }");
/// # Ok::<(), usher_json::Error>(())
/// ```
///
/// # Errors
///
/// Fails as [`validate`] does, and then leaves `dst` unchanged.
#[cfg_attr(unoptimized, inline)]
pub fn indent(dst: &mut Vec<u8>, src: &[u8], prefix: &str, indent: &str) -> Result<()> {
    reformat(dst, src, Some(&Layout::new(prefix.as_bytes(), indent.as_bytes())))
}

#[cfg_attr(unoptimized, inline)]
fn reformat(dst: &mut Vec<u8>, src: &[u8], layout: Option<&Layout<'_>>) -> Result<()> {
    Buffer::append_to(dst, |out| {
        let mut cursor = Cursor::new(SliceRead::new(src), TEXT_DIALECT);
        let start = out.len();
        cursor.peek();
        match rewrite(out, &src[cursor.index()..], TEXT_DIALECT.max_depth, layout) {
            Some(length) => cursor.advance(length),
            None => {
                out.truncate(start);
                // Indenting what is too deep would take hundreds of megabytes before it failed.
                validate(src)?;
                Copier::new(out, layout, 0, Escape::Minimal).copy(&mut cursor)?;
            }
        }
        let end = cursor.index();
        cursor.end()?;
        if layout.is_some() {
            out.push_checked(&src[end..]);
        }
        Ok(())
    })
}
