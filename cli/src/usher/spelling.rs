//! The outputs that are written token by token: a string's bare text, and JSON that is masked or in
//! ASCII. A long string is taken piece by piece.

use crate::failure::Result;
use crate::input::record::{Piece, Record};
use std::io::Write;
use usher_json::stream::TokenKind;
use usher_json::{Escape, Options};

/// How much text is collected for one write.
const BATCH: usize = 16 << 10;

/// Writes the text of the string at the cursor.
pub(super) fn write_text(out: &mut dyn Write, record: &mut Record<'_>) -> Result {
    while let Some(piece) = record.piece()? {
        let (quoted, ends) = (piece.in_quotes(), piece.ends);
        out.write_all(decode(record, &quoted)?.as_bytes())?;
        if ends {
            break;
        }
    }
    Ok(())
}

/// Writes the value at the cursor with no white space. Strings keep their spelling under
/// [`Escape::Minimal`].
pub(super) fn write_compact(
    out: &mut dyn Write,
    record: &mut Record<'_>,
    escape: Escape,
) -> Result {
    let (options, mut text) = (Options::new().escape(escape), Vec::new());
    let (mut depth, mut separator) = (0_usize, "");
    while let Some(piece) = record.piece()? {
        let Piece { kind, starts, ends, .. } = piece;
        if starts && kind != TokenKind::Close {
            text.extend(separator.bytes());
        }
        if escape == Escape::Minimal || piece.text.is_ascii() && !piece.text.contains(&b'\\') {
            text.extend_from_slice(piece.text);
        } else {
            let quoted = piece.in_quotes();
            let escaped = usher_json::to_vec_with_options(&decode(record, &quoted)?, &options)?;
            text.extend(&escaped[usize::from(!starts)..escaped.len() - usize::from(!ends)]);
        }
        if text.len() >= BATCH {
            out.write_all(&text)?;
            text.clear();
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
    Ok(out.write_all(&text)?)
}

fn decode(record: &mut Record<'_>, quoted: &[u8]) -> Result<String> {
    usher_json::from_slice(quoted).map_err(|error| record.failure_in(quoted, &error))
}
