//! Changing the white space of blocks that the bulk check has validated.
//!
//! Each run of bytes to keep is copied to a stack buffer with a copy of a fixed size, which is
//! faster than one of the exact length. The next copy overwrites the excess.
//!
//! ```text
//! input    [ 1 0 , _ _ 2 _ ]    `_` is white space
//! kept     1 1 1 1 . . 1 . 1
//! firsts   1 . . . . . 1 . 1
//! lasts    . . . 1 . . 1 . 1
//! ```

use super::bits::{Carry, Ones};
use super::{BlockSink, Marks, StartState, partial};
use crate::kernel::Buffer;
use crate::print::layout::Layout;

const CAPACITY: usize = 4096;
/// The most that one copy moves.
const STRIDE: usize = 64;

/// Appends the array or object that `bytes` start with, and returns its length in `bytes`. After
/// `None`, part of it may have been appended.
#[cfg_attr(unoptimized, inline)]
pub(crate) fn rewrite(
    out: &mut Buffer,
    bytes: &[u8],
    max_depth: usize,
    layout: Option<&Layout<'_>>,
) -> Option<usize> {
    let mut buffer = StackBuffer::new(out);
    let length = match layout {
        None => super::check(bytes, max_depth, &mut Compact(&mut buffer)),
        Some(layout) => super::check(
            bytes,
            max_depth,
            &mut Indent::new(&mut buffer, layout, StartState::Bracket, 0),
        ),
    };
    buffer.flush(buffer.length);
    length
}

/// Appends a [valid prefix](partial::valid_prefix), with the comma after it if there is one. It
/// starts inside `depth` containers.
#[cfg_attr(unoptimized, inline)]
pub(crate) fn rewrite_run(
    out: &mut Buffer,
    bytes: &[u8],
    (start, depth): (StartState, usize),
    layout: Option<&Layout<'_>>,
) {
    let mut buffer = StackBuffer::new(out);
    match layout {
        None => partial::pass(bytes, start, &mut Compact(&mut buffer)),
        Some(layout) => {
            partial::pass(bytes, start, &mut Indent::new(&mut buffer, layout, start, depth))
        }
    }
    buffer.flush(buffer.length);
}

/// Collects output, with room for fixed-size copies to run past its end.
struct StackBuffer<'a> {
    out: &'a mut Buffer,
    bytes: [u8; CAPACITY + 3 * STRIDE],
    length: usize,
}

impl<'a> StackBuffer<'a> {
    #[inline(always)]
    fn new(out: &'a mut Buffer) -> Self {
        Self { out, bytes: [0; CAPACITY + 3 * STRIDE], length: 0 }
    }

    /// Moves the first `length` bytes to the output.
    #[inline(never)]
    fn flush(&mut self, length: usize) {
        self.out.push_unchecked(&self.bytes[..length]);
    }

    /// Returns the index at which to write the next block. It flushes a full buffer first.
    #[inline(always)]
    fn write_index(&mut self) -> usize {
        if self.length < CAPACITY {
            return self.length;
        }
        self.flush(self.length);
        0
    }

    #[inline(always)]
    fn push(&mut self, chunk: &[u8; STRIDE]) {
        let at = self.write_index();
        self.bytes[at..][..STRIDE].copy_from_slice(chunk);
        self.length = at + STRIDE;
    }

    /// Writes at least the first `length` bytes of `from` at `at`.
    #[inline(always)]
    fn put(&mut self, at: usize, from: &[u8], length: usize) {
        const HALF: usize = STRIDE / 2;
        self.bytes[at..][..HALF].copy_from_slice(&from[..HALF]);
        if length > HALF {
            self.bytes[at + HALF..][..HALF].copy_from_slice(&from[HALF..STRIDE]);
        }
    }

    #[inline(never)]
    fn flush_and_break(&mut self, length: usize, layout: &Layout<'_>, depth: Option<usize>) {
        self.flush(length);
        depth.into_iter().for_each(|depth| layout.break_line(self.out, depth));
    }
}

/// Returns the block and the 64 bytes after it, so that a fixed-size copy can start anywhere in the
/// block.
#[inline(always)]
fn widened<'a>(
    bytes: &'a [u8],
    base: usize,
    spare: &'a mut Option<[u8; 2 * STRIDE]>,
) -> &'a [u8; 2 * STRIDE] {
    let rest = &bytes[base..];
    rest.first_chunk().unwrap_or_else(|| {
        let spare = spare.insert([0; 2 * STRIDE]);
        spare[..rest.len()].copy_from_slice(rest);
        spare
    })
}

/// The sink that removes white space.
struct Compact<'a, 'b>(&'a mut StackBuffer<'b>);

impl BlockSink for Compact<'_, '_> {
    #[inline(always)]
    fn take(&mut self, bytes: &[u8], base: usize, length: usize, marks: &Marks) {
        let (buffer, mut spare) = (&mut *self.0, None);
        let block = widened(bytes, base, &mut spare);
        let mut at = buffer.write_index();
        let kept = !marks.whitespace & u64::MAX >> (64 - length);
        let mut lasts = kept & !(kept >> 1);
        for first in Ones(kept & !(kept << 1)) {
            buffer.bytes[at..][..STRIDE].copy_from_slice(&block[first..][..STRIDE]);
            at += lasts.trailing_zeros() as usize + 1 - first;
            lasts &= lasts.wrapping_sub(1);
        }
        buffer.length = at;
    }

    #[inline(always)]
    fn take_string_block(&mut self, chunk: &[u8; 64]) {
        self.0.push(chunk);
    }
}

/// The sink that indents.
struct Indent<'a, 'b> {
    buffer: &'a mut StackBuffer<'b>,
    layout: &'a Layout<'a>,
    /// A line break with a deep indent, of which each line copies a prefix.
    line: [u8; STRIDE],
    /// The length of a line break at the root, and what each level adds.
    least: usize,
    step: usize,
    open: Carry,
    depth: usize,
    comma: Carry,
}

impl<'a, 'b> Indent<'a, 'b> {
    #[inline(always)]
    fn new(
        buffer: &'a mut StackBuffer<'b>,
        layout: &'a Layout<'a>,
        start: StartState,
        depth: usize,
    ) -> Self {
        let (open, comma) = start.carries();
        let (line, least) = (layout.line(), layout.break_length(0));
        let step = layout.break_length(1) - least;
        // A container counts from its first child on.
        let depth = depth - open.bit() as usize;
        Self { buffer, layout, line, least, step, depth, open, comma }
    }
}

impl BlockSink for Indent<'_, '_> {
    /// Copies the block in runs, each of which may have a line break before it and a space after.
    #[inline(always)]
    fn take(&mut self, bytes: &[u8], base: usize, length: usize, marks: &Marks) {
        let Marks { whitespace, open, close, comma, colon } = *marks;
        let (buffer, mut spare) = (&mut *self.buffer, None);
        let block = widened(bytes, base, &mut spare);
        let kept = !whitespace & u64::MAX >> (64 - length);
        let after_open = self.open.next_token(open, whitespace);
        let (deeper, shallower) = (after_open & !close, close & !after_open);
        let breaks = deeper | shallower | self.comma.next_token(comma, whitespace);
        let firsts = kept & (breaks | colon << 1 | !(kept << 1));
        let mut lasts = kept & (firsts >> 1 | !(kept >> 1));

        let (mut at, mut depth) = (buffer.length, self.depth);
        let (least, step) = (self.least, self.step);
        for first in Ones(firsts) {
            let has = |bits: u64, index: usize| (bits >> index & 1) as usize;
            depth = depth + has(deeper, first) - has(shallower, first);
            let mut width = has(breaks, first) * (least + depth * step);
            if width > STRIDE || at >= CAPACITY {
                buffer.flush_and_break(at, self.layout, (width > 0).then_some(depth));
                (at, width) = (0, 0);
            }
            let last = lasts.trailing_zeros() as usize % 64;
            lasts &= lasts.wrapping_sub(1);
            buffer.put(at, &self.line, width);
            at += width;
            let run = last.wrapping_sub(first) % 64 + 1;
            buffer.put(at, &block[first..], run);
            at += run;
            buffer.bytes[at] = b' ';
            at += has(colon, last);
        }
        (buffer.length, self.depth) = (at, depth);
    }

    #[inline(always)]
    fn take_string_block(&mut self, chunk: &[u8; 64]) {
        self.buffer.push(chunk);
    }
}
