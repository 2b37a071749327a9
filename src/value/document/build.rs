//! Filling a tape from the text.

use super::tape::{Kind, STEP, Slot};
use crate::error::Result;
use crate::input::{Source, StrRead};
use crate::kernel;
use crate::lex::cursor::Cursor;
use crate::lex::fast_number;
use crate::lex::number::{Num, NumberOrText};
use crate::lex::string::Text;
use crate::lex::walk::Walker;
use alloc::string::String;
use alloc::vec::Vec;

/// Parses the value at the cursor. Returns its tape, and the decoded content of the strings that
/// have escapes.
#[cfg_attr(unoptimized, inline)]
pub(super) fn build(
    cursor: &mut Cursor<StrRead<'_>>,
    exact_numbers: bool,
) -> Result<(Vec<Slot>, String)> {
    let input = cursor.source.window().len();
    let mut builder = TapeBuilder {
        slots: Vec::with_capacity((input / 4 + 1).min(FIRST_SLOTS)),
        unescaped: String::new(),
        table_entries: Vec::new(),
        open: 0,
        count: 0,
        is_element: false,
        exact_numbers,
    };
    cursor.walk(&mut builder)?;
    Ok((builder.slots, builder.unescaped))
}

/// The first capacity of a tape: enough slots to estimate how many the whole text needs.
const FIRST_SLOTS: usize = 2048;

/// The [`Walker`] that appends a slot for each token.
struct TapeBuilder {
    slots: Vec<Slot>,
    unescaped: String,
    /// The entries of the index tables of all open arrays.
    table_entries: Vec<usize>,
    /// The slot of the innermost open container. Until the container closes, that slot holds the
    /// `open` and `count` of its parent.
    open: usize,
    count: usize,
    /// Whether the next value is an array's element.
    is_element: bool,
    exact_numbers: bool,
}

/// Estimates how many more slots are needed, if the rest of the text is as dense as the part that
/// needed `length`. This takes two or three allocations where doubling takes twenty.
#[cold]
fn estimate_remaining_slots(length: usize, cursor: &Cursor<StrRead<'_>>) -> usize {
    let rest = cursor.source.window().len().saturating_sub(cursor.index());
    let likely = (length as u128 * rest as u128 / cursor.index().max(1) as u128) as usize;
    (likely + likely / 8).max(length / 4).saturating_add(16)
}

impl TapeBuilder {
    #[inline]
    fn push(&mut self, cursor: &Cursor<StrRead<'_>>, slot: Slot) -> Result<()> {
        if self.slots.len() == self.slots.capacity() {
            self.slots.reserve_exact(estimate_remaining_slots(self.slots.len(), cursor));
        }
        self.slots.push(slot);
        Ok(())
    }

    /// Appends a run of simple integers, or else a run of simple decimals, if either is at the
    /// cursor.
    #[cfg_attr(optimized, inline(always))]
    fn push_numbers(&mut self, cursor: &mut Cursor<StrRead<'_>>, indent: usize) -> Result<()> {
        let start = cursor.index();
        self.push_run(
            cursor,
            indent,
            #[cfg_attr(optimized, inline(always))]
            |bytes, at| {
                let (bits, end) = fast_number::integer::<true>(bytes, at)?;
                let kind = if (bits as i64) < 0 { Kind::Negative } else { Kind::Unsigned };
                Some((Slot::new(kind, at, bits), end))
            },
        )?;
        if cursor.index() > start || self.exact_numbers {
            return Ok(());
        }
        self.push_run(
            cursor,
            indent,
            #[cfg_attr(optimized, inline(always))]
            |bytes, at| {
                let (value, end) = fast_number::decimal::<f64>(bytes, at)?;
                Some((Slot::new(Kind::Float, at, value.to_bits()), end))
            },
        )
    }

    /// A separate copy of `push_numbers`, so that the one for minified text has no code for
    /// indentation.
    #[inline(never)]
    fn push_indented_numbers(
        &mut self,
        cursor: &mut Cursor<StrRead<'_>>,
        indent: usize,
    ) -> Result<()> {
        self.push_numbers(cursor, indent)
    }

    /// Appends elements for as long as `read` accepts them and each follows a comma and `indent`
    /// bytes of white space. An array of numbers usually has one kind, so this loop skips the
    /// walker's dispatch.
    #[cfg_attr(optimized, inline(always))]
    fn push_run(
        &mut self,
        cursor: &mut Cursor<StrRead<'_>>,
        indent: usize,
        read: impl Fn(&[u8], usize) -> Option<(Slot, usize)>,
    ) -> Result<()> {
        let (bytes, mut at) = (cursor.source.borrowed().unwrap_or_default(), cursor.index());
        loop {
            let Some((slot, end)) = read(bytes, at) else { return Ok(()) };
            if at > cursor.index() {
                self.element(false)?;
            }
            cursor.seek(end);
            self.push(cursor, slot)?;
            if !self.is_element || bytes.get(end) != Some(&b',') {
                return Ok(());
            }
            at = end + 1;
            if indent > 0 {
                if !kernel::is_whitespace_run(bytes, at, indent) {
                    return Ok(());
                }
                at += indent;
            }
        }
    }

    #[inline(never)]
    fn push_table(&mut self, cursor: &Cursor<StrRead<'_>>) -> Result<()> {
        let first = self.table_entries.len() - (self.count - 1) / STEP;
        if self.slots.len() - self.open - 1 > self.count {
            for entry in first..self.table_entries.len() {
                self.push(cursor, Slot::new(Kind::Null, 0, self.table_entries[entry] as u64))?;
            }
        }
        self.table_entries.truncate(first);
        Ok(())
    }
}

impl<'de> Walker<'de, StrRead<'de>> for TapeBuilder {
    #[inline]
    fn open(&mut self, cursor: &Cursor<StrRead<'de>>, _bracket: u8) -> Result<()> {
        let outside = Slot::new(Kind::Null, self.count, self.open as u64);
        (self.open, self.count) = (self.slots.len(), 0);
        self.push(cursor, outside)
    }

    #[inline]
    fn close(&mut self, cursor: &Cursor<StrRead<'de>>, bracket: u8) -> Result<()> {
        let kind = if bracket == b']' { Kind::Array } else { Kind::Object };
        if kind == Kind::Array && self.count > STEP {
            self.push_table(cursor)?;
        }
        let slot = Slot::new(kind, self.count, self.slots.len() as u64);
        let outside = core::mem::replace(&mut self.slots[self.open], slot);
        (self.open, self.count) = (outside.body as usize, outside.size());
        Ok(())
    }

    #[inline]
    fn element(&mut self, first: bool) -> Result<()> {
        if !first && self.count.is_multiple_of(STEP) {
            self.table_entries.push(self.slots.len());
        }
        self.count += 1;
        self.is_element = true;
        Ok(())
    }

    #[inline]
    fn key(&mut self, cursor: &mut Cursor<StrRead<'de>>, _first: bool) -> Result<()> {
        self.count += 1;
        self.is_element = false;
        self.string(cursor)
    }

    #[cfg_attr(optimized, inline(always))]
    fn string(&mut self, cursor: &mut Cursor<StrRead<'de>>) -> Result<()> {
        let (start, rest) = (cursor.index() + 1, cursor.source.window().len() - cursor.index());
        // The whole input is valid UTF-8, so only a string with an escape needs decoding.
        let stop = kernel::string_run(cursor.source.window(), start);
        if cursor.source.window().get(stop) == Some(&b'"') {
            cursor.seek(stop + 1);
            return self.push(cursor, Slot::new(Kind::String, stop - start, start as u64));
        }
        let slot = match cursor.string_from(stop)? {
            Text::Borrowed(text) => Slot::new(Kind::String, text.len(), start as u64),
            Text::Copied(text) => {
                let offset = self.unescaped.len();
                if self.unescaped.capacity() - offset < text.len() {
                    // No string is longer than its source, so the rest of the input is the most needed.
                    self.unescaped.reserve_exact((8 * offset + 1024).min(rest).max(text.len()));
                }
                self.unescaped.push_str(text);
                Slot::new(Kind::Unescaped, text.len(), offset as u64)
            }
        };
        self.push(cursor, slot)
    }

    #[inline]
    fn number(&mut self, cursor: &mut Cursor<StrRead<'de>>) -> Result<()> {
        let start = cursor.index();
        match cursor.likely_indent() {
            indent @ 1.. if self.is_element => self.push_indented_numbers(cursor, indent)?,
            _ => self.push_numbers(cursor, 0)?,
        }
        if cursor.index() > start {
            return Ok(());
        }
        let slot = match cursor.any_number_or_text(true, self.exact_numbers)? {
            NumberOrText::Number(Num::Unsigned(value)) => Slot::new(Kind::Unsigned, start, value),
            NumberOrText::Number(Num::Negative(value)) => {
                Slot::new(Kind::Negative, start, value as u64)
            }
            NumberOrText::Number(Num::Float(value)) if value.is_finite() => {
                Slot::new(Kind::Float, start, value.to_bits())
            }
            NumberOrText::Number(Num::Float(_)) => Slot::new(Kind::Null, 0, 0),
            NumberOrText::Text(text) => Slot::new(Kind::NumberText, text.len(), start as u64),
        };
        self.push(cursor, slot)
    }

    #[inline]
    fn literal(&mut self, cursor: &Cursor<StrRead<'de>>, value: Option<bool>) -> Result<()> {
        let kind = if value.is_some() { Kind::Bool } else { Kind::Null };
        self.push(cursor, Slot::new(kind, 0, u64::from(value == Some(true))))
    }
}
