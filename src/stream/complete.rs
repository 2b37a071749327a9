//! Closing a text that was cut short.

use crate::bulk::reformat::TEXT_DIALECT;
use crate::error::{Code, Fault, Result};
use crate::input::{BYTE_ORDER_MARK, SliceRead};
use crate::lex::cursor::Cursor;
use crate::lex::tokenizer::{MAX_BULK_LENGTH, TokenKind, Tokenizer};
use alloc::vec::Vec;

/// Appends `src`, which may be cut short anywhere, to `dst` as valid JSON. It is for showing a
/// reply while it is still arriving.
///
/// ```
/// let mut json = Vec::new();
/// usher_json::complete(&mut json, br#"{"a":[1,"x\u00"#)?;
/// assert_eq!(json, br#"{"a":[1,"x"]}"#);
/// # Ok::<(), usher_json::Error>(())
/// ```
///
/// | At the end of `src` | Becomes | Example |
/// |---|---|---|
/// | An open string | Its whole characters | `["ab\` gives `["ab"]` |
/// | A key with no value yet | Nothing | `{"a":1,"b":` gives `{"a":1}` |
/// | A cut literal | Nothing | `[null,tr` gives `[null]` |
/// | A number, which may have more digits | Nothing | `[1,2` gives `[1]` |
/// | A comma | Nothing | `[1,` gives `[1]` |
///
/// A complete text is unchanged, even if it is only a number, except that it loses a byte-order
/// mark.
///
/// # Errors
///
/// If nothing is left, as for `tr` or an empty text, the error [`is_eof`](crate::Error::is_eof). If
/// no text that [`validate`](crate::validate) accepts could start with `src`, it is a syntax error.
/// `dst` is then unchanged.
#[cfg_attr(unoptimized, inline)]
pub fn complete(dst: &mut Vec<u8>, src: &[u8]) -> Result<()> {
    let src = if BYTE_ORDER_MARK.starts_with(src) { &[] } else { src };
    let mut cursor = Cursor::new(SliceRead::new(src), TEXT_DIALECT);
    let (start, mut tokenizer) = (cursor.index(), Tokenizer::at_value());
    let mut kept = CutPoint { end: start, is_in_string: false };
    cursor.peek();
    let Err(error) = find_cut_point(&mut cursor, &mut tokenizer, &mut kept) else {
        cursor.end()?;
        dst.extend_from_slice(&src[start..]);
        return Ok(());
    };
    if !error.is_eof() || kept.end == start {
        return Err(error);
    }
    // The grammar waits for all four digits of an escape before it judges them.
    if error.offset() < src.len() {
        let mut cursor = Cursor::new(SliceRead::new(src), TEXT_DIALECT);
        return Err(cursor.error(Fault::at(Code::InvalidEscape, error.offset())));
    }
    match kept.is_in_string {
        true => dst.extend(src[start..kept.end].iter().chain(b"\"")),
        false => dst.extend_from_slice(src[start..kept.end].trim_ascii_end()),
    }
    dst.extend(tokenizer.into_closers());
    Ok(())
}

/// The last position at which the text can be closed. No bracket comes after it.
struct CutPoint {
    end: usize,
    is_in_string: bool,
}

/// Skips the value at the cursor and updates `kept`. Fails if the text ends first.
#[cfg_attr(unoptimized, inline)]
fn find_cut_point(
    cursor: &mut Cursor<SliceRead<'_>>,
    tokenizer: &mut Tokenizer,
    kept: &mut CutPoint,
) -> Result<()> {
    loop {
        let is_kept = tokenizer.skip_in_bulk(cursor, MAX_BULK_LENGTH)?.is_some() || {
            tokenizer.peek(cursor)?;
            match tokenizer.consume(cursor)? {
                TokenKind::Key => false,
                TokenKind::Number => !cursor.is_at_end(),
                _ => true,
            }
        };
        if is_kept {
            *kept = CutPoint { end: cursor.index(), is_in_string: tokenizer.is_in_token() };
        }
        if tokenizer.depth() == 0 && !tokenizer.is_in_token() {
            return Ok(());
        }
    }
}
