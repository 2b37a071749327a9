//! Copying a value of any size with new white space.

use crate::bulk::copier::Copier;
use crate::error::Result;
use crate::input::Source;
use crate::kernel::Buffer;
use crate::lex::cursor::Cursor;
use crate::lex::tokenizer::{MAX_BULK_LENGTH, TokenKind, Tokenizer, Upcoming};
use crate::print::escape::Escape;
use crate::print::layout::Layout;

/// How much text is collected for one write.
const BATCH: usize = 1 << 16;

/// The most output that one bulk step may produce. Each input byte may start a line.
const MOST_FROM_RUN: usize = 4 << 20;

/// How much deeper than its start a bulk step can go.
const RUN_DEPTH: usize = 64;

/// Copies the value at the cursor.
pub(super) fn copy<'de, R: Source<'de>>(
    cursor: &mut Cursor<R>,
    tokenizer: &mut Tokenizer,
    layout: Option<&Layout<'_>>,
    write: &mut dyn FnMut(&[u8]) -> Result<()>,
) -> Result<()> {
    let (outside, mut text) = (tokenizer.depth(), Buffer::default());
    let mut copier = Copier::new(&mut text, layout, 0, Escape::Minimal);
    while !tokenizer.has_finished_value(cursor, outside)? {
        let depth = tokenizer.depth() - outside;
        let line = layout.map_or(1, |layout| layout.break_length(depth + RUN_DEPTH));
        if let Some((start, length)) =
            tokenizer.skip_in_bulk(cursor, MAX_BULK_LENGTH.min(MOST_FROM_RUN / line))?
        {
            let rest = &cursor.source.window()[cursor.index() - length..];
            copier.push_valid_prefix(rest, length, start, tokenizer.depth() - outside);
        } else {
            copy_token(cursor, tokenizer, &mut copier, depth > 0)?;
        }
        if copier.out().len() >= BATCH {
            write(copier.out().as_bytes())?;
            copier.out().truncate(0);
        }
    }
    write(text.as_bytes())
}

fn copy_token<'de, R: Source<'de>>(
    cursor: &mut Cursor<R>,
    tokenizer: &mut Tokenizer,
    copier: &mut Copier<'_>,
    is_inside: bool,
) -> Result<()> {
    match tokenizer.peek(cursor)? {
        Upcoming::Key => copier.start_child(),
        Upcoming::Value if is_inside && tokenizer.in_object() == Some(false) => {
            copier.start_child()
        }
        _ => {}
    }
    let start = cursor.offset();
    let kind = tokenizer.consume(cursor)?;
    tokenizer.check_number_is_whole(cursor)?;
    let token = &cursor.source.window()[(start - cursor.source.base()) as usize..cursor.index()];
    match kind {
        TokenKind::Open => copier.push_open(token[0]),
        TokenKind::Close => copier.push_close(token[0]),
        TokenKind::Key | TokenKind::String => copier.push_string(token, &cursor.dialect),
        TokenKind::Number => copier.push_number(token),
        TokenKind::Literal => copier.out().push_unchecked(token),
    }
    if kind == TokenKind::Key && !tokenizer.is_in_token() {
        copier.push_colon();
    }
    Ok(())
}
