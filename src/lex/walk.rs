//! Passing over one whole value without recursion.

use super::cursor::Cursor;
use crate::bulk;
use crate::error::Result;
use crate::input::Source;
use crate::kernel;
use alloc::vec::Vec;

/// The callbacks of a [`walk`](Cursor::walk). A method that gets `&mut Cursor` finds it at the
/// first byte of a token, and must consume that token.
pub(crate) trait Walker<'de, R: Source<'de>> {
    /// After `[` or `{`.
    #[inline]
    fn open(&mut self, _cursor: &Cursor<R>, _bracket: u8) -> Result<()> {
        Ok(())
    }

    /// After `]` or `}`.
    #[inline]
    fn close(&mut self, _cursor: &Cursor<R>, _bracket: u8) -> Result<()> {
        Ok(())
    }

    /// Before each element of an array.
    #[inline]
    fn element(&mut self, _first: bool) -> Result<()> {
        Ok(())
    }

    #[cfg_attr(optimized, inline(always))]
    fn key(&mut self, cursor: &mut Cursor<R>, _first: bool) -> Result<()> {
        cursor.skip_string()
    }

    #[cfg_attr(optimized, inline(always))]
    fn string(&mut self, cursor: &mut Cursor<R>) -> Result<()> {
        cursor.skip_string()
    }

    /// Also called for a byte that starts no value, which the cursor's methods then report.
    #[cfg_attr(optimized, inline(always))]
    fn number(&mut self, cursor: &mut Cursor<R>) -> Result<()> {
        cursor.skip_number()
    }

    /// After `true`, `false`, or `null`, which is `None`.
    #[inline]
    fn literal(&mut self, _cursor: &Cursor<R>, _value: Option<bool>) -> Result<()> {
        Ok(())
    }
}

/// The walker that only validates.
struct Skip;

impl<'de, R: Source<'de>> Walker<'de, R> for Skip {}

impl<'de, R: Source<'de>> Cursor<R> {
    /// Checks the next value and steps over it.
    #[inline(never)]
    pub(crate) fn skip_value(&mut self) -> Result<()> {
        match self.peek() {
            b'"' => self.skip_string(),
            b'n' => self.literal(b"null"),
            b't' => self.literal(b"true"),
            b'f' => self.literal(b"false"),
            _ => self.skip_number_or_container(),
        }
    }

    #[inline(never)]
    fn skip_number_or_container(&mut self) -> Result<()> {
        match self.byte() {
            b'[' | b'{' if self.skip_in_bulk() => Ok(()),
            b'[' | b'{' => self.walk_over(),
            _ => self.skip_number(),
        }
    }

    #[inline(never)]
    fn walk_over(&mut self) -> Result<()> {
        self.walk(&mut Skip)
    }

    /// Skips the container at the cursor with the [`bulk`] check, if it is strict JSON, wholly in
    /// the window, and not small.
    #[cfg_attr(optimized, inline(always))]
    fn skip_in_bulk(&mut self) -> bool {
        let rest = self.source.window().get(self.at..).unwrap_or_default();
        if self.dialect.deny_duplicate_keys || seems_small(rest) {
            return false;
        }
        let length = bulk::check(rest, self.dialect.max_depth.saturating_sub(self.depth), &mut ());
        self.at += length.unwrap_or(0);
        length.is_some()
    }

    /// Validates the next value, and reports its parts to `walker`.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn walk(&mut self, walker: &mut impl Walker<'de, R>) -> Result<()> {
        let depth = self.depth;
        let result = self.walk_nested(walker);
        // Only the walk knew which containers were open, so reading cannot continue.
        let result = result.map_err(|error| self.halt(error));
        self.depth = depth;
        result
    }

    #[cfg_attr(optimized, inline(always))]
    fn walk_nested(&mut self, walker: &mut impl Walker<'de, R>) -> Result<()> {
        let mut nesting = Nesting::default();
        loop {
            let mut first = false;
            match self.peek() {
                b'"' => walker.string(self)?,
                bracket @ (b'[' | b'{') => {
                    self.open()?;
                    walker.open(self, bracket)?;
                    nesting.push(bracket == b'{');
                    first = true;
                }
                b't' => self.literal(b"true").and_then(|()| walker.literal(self, Some(true)))?,
                b'f' => self.literal(b"false").and_then(|()| walker.literal(self, Some(false)))?,
                b'n' => self.literal(b"null").and_then(|()| walker.literal(self, None))?,
                _ => walker.number(self)?,
            }
            loop {
                let bracket = match nesting.in_object() {
                    None => return Ok(()),
                    Some(true) if self.has_member(first)? => {
                        if self.dialect.deny_duplicate_keys {
                            self.check_key_is_new(first)?;
                        }
                        walker.key(self, first)?;
                        break self.colon()?;
                    }
                    Some(false) if self.has_element(first)? => break walker.element(first)?,
                    Some(true) => b'}',
                    Some(false) => b']',
                };
                self.close();
                walker.close(self, bracket)?;
                nesting.pop();
                first = false;
            }
        }
    }
}

/// Returns whether the container that `bytes` start with seems to end so soon that a walk is faster
/// than one block of the bulk check. A bracket in a string may mislead this, which only costs time.
#[cfg_attr(optimized, inline(always))]
fn seems_small(bytes: &[u8]) -> bool {
    let Some([opener, inside @ ..]) = bytes.first_chunk::<33>() else { return true };
    let next = kernel::bracket_bits(inside).trailing_zeros() as usize;
    let reach = if *opener == b'[' { 32 } else { 16 };
    inside[..reach].get(next).is_some_and(|bracket| bracket | 0x20 == b'}')
}

/// A stack of bits that says whether each open container is an object. The first 64 need no
/// allocation.
#[derive(Debug, Default)]
pub(crate) struct Nesting {
    depth: usize,
    /// The innermost one is the lowest bit.
    bits: u64,
    outer: Vec<u64>,
}

impl Nesting {
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn push(&mut self, is_object: bool) {
        if self.depth.is_multiple_of(64) && self.depth > 0 {
            self.outer.push(self.bits);
        }
        self.bits = self.bits << 1 | u64::from(is_object);
        self.depth += 1;
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn pop(&mut self) {
        self.depth -= 1;
        self.bits >>= 1;
        if self.depth.is_multiple_of(64) && self.depth > 0 {
            self.bits = self.outer.pop().unwrap_or(0);
        }
    }

    #[inline]
    pub(crate) fn depth(&self) -> usize {
        self.depth
    }

    /// Returns whether the innermost container is an object, or `None` at the root.
    #[inline]
    pub(crate) fn in_object(&self) -> Option<bool> {
        (self.depth > 0).then_some(self.bits & 1 == 1)
    }
}
