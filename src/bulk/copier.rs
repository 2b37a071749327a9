//! Copying JSON token by token with new white space. It handles every text that the cursor accepts.

use super::StartState;
use super::rewrite::rewrite_run;
use crate::error::Result;
use crate::input::{SliceRead, Source};
use crate::kernel::Buffer;
use crate::lex::cursor::Cursor;
use crate::lex::dialect::Dialect;
use crate::lex::walk::Walker;
use crate::print::escape::{self, Escape};
use crate::print::layout::Layout;

/// Copies a value token by token, with new white space. The output is strict JSON: comments and
/// trailing commas are dropped, and NaN and the infinities become `null`.
pub(crate) struct Copier<'a> {
    out: &'a mut Buffer,
    layout: Option<&'a Layout<'a>>,
    depth: usize,
    escape: Escape,
    /// Whether the innermost container has no child yet.
    is_empty: bool,
}

impl<'a> Copier<'a> {
    /// Returns a copier for a value inside `depth` containers. Strings keep their escapes, and gain
    /// those of `escape`.
    pub(crate) fn new(
        out: &'a mut Buffer,
        layout: Option<&'a Layout<'a>>,
        depth: usize,
        escape: Escape,
    ) -> Self {
        Self { out, layout, depth, escape, is_empty: false }
    }

    #[cfg_attr(unoptimized, inline)]
    pub(crate) fn copy(mut self, cursor: &mut Cursor<SliceRead<'_>>) -> Result<()> {
        cursor.walk(&mut self)
    }

    pub(crate) fn out(&mut self) -> &mut Buffer {
        self.out
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn push_open(&mut self, bracket: u8) {
        self.out.push(bracket);
        self.depth += 1;
        self.is_empty = true;
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn push_close(&mut self, bracket: u8) {
        self.depth -= 1;
        if !core::mem::take(&mut self.is_empty) {
            self.break_line();
        }
        self.out.push(bracket);
    }

    /// Writes what comes before an element or a key.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn start_child(&mut self) {
        if !core::mem::take(&mut self.is_empty) {
            self.out.push(b',');
        }
        self.break_line();
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn push_colon(&mut self) {
        self.out.push_str(if self.layout.is_some() { ": " } else { ":" });
    }

    /// Copies a string that `dialect` has accepted, or a piece of one that ends between characters.
    #[inline]
    pub(crate) fn push_string(&mut self, token: &[u8], dialect: &Dialect) {
        if self.escape == Escape::Minimal && !dialect.is_loose() {
            self.out.push_unchecked(token);
        } else {
            escape::push_token(self.out, &dialect.lossy(token), self.escape);
        }
    }

    /// Copies a number, or a piece of one that ends in a digit.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn push_number(&mut self, token: &[u8]) {
        let is_finite = token.last().is_none_or(u8::is_ascii_digit);
        self.out.push_unchecked(if is_finite { token } else { b"null" });
    }

    /// Copies the [valid prefix](super::partial::ValidPrefix) of `length` bytes that `bytes` start
    /// with. It ends inside `depth` containers.
    #[cfg_attr(unoptimized, inline)]
    pub(crate) fn push_valid_prefix(
        &mut self,
        bytes: &[u8],
        length: usize,
        start: StartState,
        depth: usize,
    ) {
        if !self.is_empty {
            self.out.push(b',');
        }
        // The last token is known to be complete only with the comma after it, which is then
        // removed.
        let comma = usize::from(depth >= self.depth);
        rewrite_run(self.out, &bytes[..length + comma], (start, self.depth), self.layout);
        self.out.truncate(self.out.len() - comma);
        (self.depth, self.is_empty) = (depth, false);
    }

    #[cfg_attr(optimized, inline(always))]
    fn break_line(&mut self) {
        if let Some(layout) = self.layout {
            layout.break_line(self.out, self.depth);
        }
    }
}

impl<'de> Walker<'de, SliceRead<'de>> for Copier<'_> {
    #[cfg_attr(optimized, inline(always))]
    fn open(&mut self, _: &Cursor<SliceRead<'de>>, bracket: u8) -> Result<()> {
        self.push_open(bracket);
        Ok(())
    }

    #[cfg_attr(optimized, inline(always))]
    fn close(&mut self, _: &Cursor<SliceRead<'de>>, bracket: u8) -> Result<()> {
        self.push_close(bracket);
        Ok(())
    }

    #[cfg_attr(optimized, inline(always))]
    fn element(&mut self, _first: bool) -> Result<()> {
        self.start_child();
        Ok(())
    }

    #[cfg_attr(optimized, inline(always))]
    fn key(&mut self, cursor: &mut Cursor<SliceRead<'de>>, _first: bool) -> Result<()> {
        self.start_child();
        self.string(cursor)?;
        self.push_colon();
        Ok(())
    }

    fn string(&mut self, cursor: &mut Cursor<SliceRead<'de>>) -> Result<()> {
        let start = cursor.index();
        cursor.skip_string()?;
        self.push_string(&cursor.source.window()[start..cursor.index()], &cursor.dialect);
        Ok(())
    }

    #[cfg_attr(optimized, inline(always))]
    fn number(&mut self, cursor: &mut Cursor<SliceRead<'de>>) -> Result<()> {
        let start = cursor.index();
        cursor.skip_number()?;
        self.push_number(&cursor.source.window()[start..cursor.index()]);
        Ok(())
    }

    #[cfg_attr(optimized, inline(always))]
    fn literal(&mut self, _: &Cursor<SliceRead<'de>>, value: Option<bool>) -> Result<()> {
        crate::print::push_literal(self.out, value);
        Ok(())
    }
}
