//! Line breaks and indentation.

use crate::kernel::{Buffer, repeat};
use alloc::borrow::Cow;

/// How to indent: each line starts with `prefix`, and then `indent` once for each level.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Layout<'a> {
    prefix: Cow<'a, [u8]>,
    indent: Cow<'a, [u8]>,
    /// The ASCII character that `indent` repeats, if it repeats one and there is no prefix.
    filler: Option<u8>,
}

impl<'a> Layout<'a> {
    pub(crate) fn new(prefix: impl Into<Cow<'a, [u8]>>, indent: impl Into<Cow<'a, [u8]>>) -> Self {
        let (prefix, indent) = (prefix.into(), indent.into());
        let is_filler = |first: &u8| first.is_ascii() && indent.iter().all(|byte| byte == first);
        let filler = indent.first().copied().filter(|first| prefix.is_empty() && is_filler(first));
        Self { prefix, indent, filler }
    }

    /// Returns the prefix and the indent.
    pub(crate) fn into_parts(self) -> (Cow<'a, [u8]>, Cow<'a, [u8]>) {
        (self.prefix, self.indent)
    }

    /// Returns how many bytes [`break_line`](Self::break_line) writes.
    pub(crate) fn break_length(&self, depth: usize) -> usize {
        depth.saturating_mul(self.indent.len()).saturating_add(1 + self.prefix.len())
    }

    /// Returns the first `N` bytes of a line break and its indentation, at a depth that fills them.
    pub(crate) fn line<const N: usize>(&self) -> [u8; N] {
        let mut bytes = b"\n".iter().chain(self.prefix.iter()).chain(self.indent.iter().cycle());
        core::array::from_fn(|_| bytes.next().copied().unwrap_or(0))
    }

    /// Starts a line that is inside `depth` containers.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn break_line(&self, out: &mut Buffer, depth: usize) {
        let width = depth * self.indent.len();
        match self.filler.map(repeat) {
            Some(fill) if width < 32 => {
                out.push_words([fill << 8 | u64::from(b'\n'), fill, fill, fill], 1 + width);
            }
            _ => self.break_any_line(out, depth),
        }
    }

    #[inline(never)]
    fn break_any_line(&self, out: &mut Buffer, depth: usize) {
        out.push(b'\n');
        out.push_checked(&self.prefix);
        if !self.indent.is_empty() {
            (0..depth).for_each(|_| out.push_checked(&self.indent));
        }
    }
}
