//! The two outputs for which strings are decoded: their bare text, and JSON in ASCII. A long string
//! is taken piece by piece.

use crate::failure::Result;
use crate::input::record::Record;
use std::io::Write;
use usher_json::stream::TokenKind;
use usher_json::{Escape, Options};

/// Writes the text of the string at the cursor.
pub(super) fn write_text(out: &mut dyn Write, record: &mut Record<'_>) -> Result {
    while let Some(piece) = record.piece()? {
        let (quoted, ends) = (in_quotes(piece.text, piece.starts, piece.ends), piece.ends);
        out.write_all(decode(record, &quoted)?.as_bytes())?;
        if ends {
            break;
        }
    }
    Ok(())
}

/// Writes the value at the cursor with no white space, and with each character past ASCII escaped.
pub(super) fn write_ascii(out: &mut dyn Write, record: &mut Record<'_>) -> Result {
    let options = Options::new().escape(Escape::Ascii);
    let (mut depth, mut separator) = (0_usize, "");
    while let Some(piece) = record.piece()? {
        let (kind, starts, ends) = (piece.kind, piece.starts, piece.ends);
        if starts && kind != TokenKind::Close {
            out.write_all(separator.as_bytes())?;
        }
        if piece.text.is_ascii() && !piece.text.contains(&b'\\') {
            out.write_all(piece.text)?;
        } else {
            let quoted = in_quotes(piece.text, starts, ends);
            let ascii = usher_json::to_vec_with_options(&decode(record, &quoted)?, &options)?;
            out.write_all(&ascii[usize::from(!starts)..ascii.len() - usize::from(!ends)])?;
        }
        (depth, separator) = match kind {
            TokenKind::Open => (depth + 1, ""),
            TokenKind::Close => (depth.saturating_sub(1), ","),
            TokenKind::Key => (depth, ":"),
            _ => (depth, ","),
        };
        if depth == 0 && ends {
            break;
        }
    }
    Ok(())
}

/// Adds the quotes that a piece of a string lacks, so that it can be decoded alone.
pub(super) fn in_quotes(piece: &[u8], starts: bool, ends: bool) -> Vec<u8> {
    let quote = |has_one: bool| &b"\""[usize::from(has_one)..];
    [quote(starts), piece, quote(ends)].concat()
}

fn decode(record: &mut Record<'_>, quoted: &[u8]) -> Result<String> {
    usher_json::from_slice(quoted).map_err(|error| record.failure_in(quoted, &error))
}
