//! Appending to a `Vec` with wide stores. `portable` documents each function.
//!
//! Each function stores past the new length when the spare capacity allows, and otherwise takes a
//! path that asks for no more room than it needs.

use super::super::escapes::{escape_of, needs_escape};
use super::super::word::{is_plain, string_stops};
use super::super::{Buffer, portable};
use super::{Baseline, Job, Unit, Vector, copy_to_stop, with_widest};
use alloc::string::String;
use alloc::vec::Vec;
use core::ptr::copy_nonoverlapping;

/// Room past a string's own length for its quotes, one escape, and a store that overshoots.
const SLACK: usize = 48;

/// Stores the words one by one, from registers. A wide copy from the stack would stall until the
/// narrow stores to the stack had completed.
#[inline(always)]
pub(crate) fn push_words<const N: usize>(out: &mut Vec<u8>, words: [u64; N], length: usize) {
    let length = length.min(8 * N);
    if spare(out) < 8 * N {
        for (index, word) in words.into_iter().enumerate() {
            push_word_exactly(out, word, length.saturating_sub(8 * index).min(8));
        }
        return;
    }
    // SAFETY: there is room for `words`, which cover the `length` new bytes. Every target with
    // vector kernels is little-endian.
    unsafe {
        let start = out.len();
        for (index, word) in words.into_iter().enumerate() {
            out.as_mut_ptr().add(start + 8 * index).cast::<u64>().write_unaligned(word);
        }
        out.set_len(start + length);
    }
}

#[cold]
#[inline(never)]
fn push_word_exactly(out: &mut Vec<u8>, word: u64, length: usize) {
    portable::push_words(out, [word], length);
}

#[inline(always)]
pub(crate) fn push_bytes(out: &mut Vec<u8>, bytes: &[u8]) {
    if bytes.len() > 32 || spare(out) < bytes.len() {
        return push_many_bytes(out, bytes);
    }
    // SAFETY: there is room for `bytes`, of which there are at most 32.
    unsafe {
        let start = out.len();
        copy_short(bytes, out.as_mut_ptr().add(start));
        out.set_len(start + bytes.len());
    }
}

#[inline(never)]
fn push_many_bytes(out: &mut Vec<u8>, bytes: &[u8]) {
    portable::push_bytes(out, bytes);
}

/// Places the scratch buffer at the end of `out`, because copying text that was just formatted
/// would stall until its stores had completed.
#[inline(always)]
pub(crate) fn push_built<S: Default>(out: &mut Vec<u8>, build: impl Fn(&mut S) -> &str) {
    if align_of::<S>() == 1 && spare(out) >= size_of::<S>() {
        // SAFETY: there is room for an `S`, which may be at any address. The new bytes are those of
        // a `str` that lies within it, and so are initialized.
        unsafe {
            let start = out.len();
            let place = out.as_mut_ptr().add(start).cast::<S>();
            place.write(S::default());
            let text = build(&mut *place);
            if text.as_ptr() == place.cast() && text.len() <= size_of::<S>() {
                return out.set_len(start + text.len());
            }
        }
    }
    push_built_on_stack(out, build);
}

#[cold]
#[inline(never)]
fn push_built_on_stack<S: Default>(out: &mut Vec<u8>, build: impl Fn(&mut S) -> &str) {
    portable::push_built(out, build);
}

#[inline(always)]
pub(crate) fn push_key(out: &mut Vec<u8>, separator: u8, key: &[u8]) {
    if key.len() > 32 || spare(out) < key.len() + 4 || !is_short_and_plain(key) {
        return push_any_key(out, separator, key);
    }
    // SAFETY: there is room for the key, of at most 32 bytes, and for the four bytes around it.
    unsafe {
        let start = out.len();
        let to = out.as_mut_ptr().add(start);
        to.cast::<[u8; 2]>().write([separator, b'"']);
        copy_short(key, to.add(2));
        to.add(2 + key.len()).cast::<[u8; 2]>().write(*b"\":");
        out.set_len(start + key.len() + 4);
    }
}

#[inline(never)]
fn push_any_key(out: &mut Vec<u8>, separator: u8, key: &[u8]) {
    out.push(separator);
    push_quoted(out, key);
    out.push(b':');
}

/// String lengths are hard to predict, so each range of lengths is copied without further branches,
/// in pieces that overlap.
///
/// ```text
/// text, 20 bytes   abcdefghijklmnopqrst
/// first vector     abcdefghijklmnop
/// last vector          efghijklmnopqrst
/// ```
#[inline]
pub(crate) fn push_quoted(out: &mut Vec<u8>, text: &[u8]) {
    let length = text.len();
    if length > 128 || spare(out) < length + 2 {
        return push_any_quoted(out, text);
    }
    // SAFETY: there is room for the text and its quotes, and each arm's pieces lie within the text
    // and cover it.
    unsafe {
        let start = out.len();
        let to = out.as_mut_ptr().add(start);
        let is_plain = match length {
            ..4 => {
                copy_short(text, to.add(1));
                is_plain(text)
            }
            4..=16 => {
                let (inner, last) = (length / 8 * 4, length - 4);
                let [a, b, c, d] = [0, inner, last - inner, last].map(|at| {
                    let piece = text.as_ptr().add(at).cast::<u32>().read_unaligned();
                    to.add(1 + at).cast::<u32>().write_unaligned(piece);
                    u64::from(piece)
                });
                string_stops(a << 32 | b) | string_stops(c << 32 | d) == 0
            }
            17..=32 => copy_ends::<1>(text, to.add(1)),
            33..=64 => copy_ends::<2>(text, to.add(1)),
            _ => copy_ends::<4>(text, to.add(1)),
        };
        if !is_plain {
            return push_any_quoted(out, text);
        }
        to.write(b'"');
        to.add(1 + length).write(b'"');
        out.set_len(start + length + 2);
    }
}

/// Copies `N` vectors from each end of `text`. Returns whether they need no escape.
///
/// # Safety
///
/// `text` must be at least `N` vectors long, and `to` valid for writes of its length.
#[inline(always)]
unsafe fn copy_ends<const N: usize>(text: &[u8], to: *mut u8) -> bool {
    let copy = |at: usize| {
        // SAFETY: the caller vouches for `N` vectors at either end.
        unsafe {
            let block = Baseline.load(text.as_ptr().add(at));
            block.store(to.add(at));
            block.string_lanes()
        }
    };
    let pair = |index: usize| {
        copy(index * Baseline::WIDTH).or(copy(text.len() - (index + 1) * Baseline::WIDTH))
    };
    (1..N).fold(pair(0), |stops, index| stops.or(pair(index))).mask() == 0
}

#[inline(never)]
fn push_any_quoted(out: &mut Vec<u8>, text: &[u8]) {
    out.push(b'"');
    push_escaped(out, text);
    out.push(b'"');
}

#[inline(always)]
pub(crate) fn push_escaped(out: &mut Vec<u8>, text: &[u8]) {
    let job = EscapeJob { out, text };
    if text.len() < 128 { job.run(Baseline) } else { with_widest(job) }
}

#[inline]
pub(crate) fn into_string(buffer: Buffer) -> String {
    if !buffer.is_text() {
        return portable::lossy_string(buffer.into_vec());
    }
    // SAFETY: `Buffer` adds only whole characters, and `is_text` is false after anything else.
    unsafe { String::from_utf8_unchecked(buffer.into_vec()) }
}

/// The arguments of [`push_escaped`], as a job.
struct EscapeJob<'a> {
    out: &'a mut Vec<u8>,
    text: &'a [u8],
}

impl Job for EscapeJob<'_> {
    type Output = ();

    /// Copies each vector first and looks for escapes afterwards, because most have none.
    #[inline(always)]
    fn run<U: Unit>(self, unit: U) {
        let Self { out, text } = self;
        let mut at = 0;
        'room: while at < text.len() {
            if !make_room(out, text.len() - at) {
                return portable::push_escaped(out, &text[at..]);
            }
            let (base, mut length) = (out.as_mut_ptr(), out.len());
            // How many bytes the escapes may add before the room must be checked again.
            let mut margin = spare(out) - (text.len() - at) - SLACK;
            loop {
                // SAFETY: at this point `length + (text.len() - at) + SLACK` is within the capacity,
                // as only escapes move `length` further than `at`, and `margin` covers those. The
                // stores reach at most a vector and an escape past the rest of the text, and the
                // length is set only over bytes that they have written.
                unsafe {
                    if let Some(block) = unit.load_at(text, at) {
                        if !copy_to_stop::<U>(block, base, &mut at, &mut length) {
                            continue;
                        }
                    } else {
                        // If the last vector needs no escape, it overlaps only bytes that were
                        // copied verbatim.
                        let last = text.len().wrapping_sub(U::WIDTH);
                        if let Some(block) = unit.load_at(text, last)
                            && block.string_stops() == 0
                        {
                            block.store(base.add(length + last - at));
                            return out.set_len(length + text.len() - at);
                        }
                        let rest = text.get_unchecked(at..);
                        copy_short(rest, base.add(length));
                        let run = plain_tail(unit, text, at);
                        (at, length) = (at + run, length + run);
                        if at == text.len() {
                            return out.set_len(length);
                        }
                    }
                    let (escape, size) = escape_of(*text.get_unchecked(at));
                    base.add(length).cast::<u64>().write_unaligned(escape);
                    (at, length) = (at + 1, length + size);
                    let Some(left) = margin.checked_sub(size) else {
                        out.set_len(length);
                        continue 'room;
                    };
                    margin = left;
                }
            }
        }
    }
}

/// Returns how many bytes from `at` need no escape, when less than a vector remains.
#[inline(always)]
fn plain_tail<U: Unit>(unit: U, text: &[u8], at: usize) -> usize {
    let (rest, last) = (text.len() - at, text.len().wrapping_sub(U::WIDTH));
    match unit.load_at(text, last) {
        _ if rest == 0 => 0,
        Some(block) => match block.string_stops() >> ((at - last) as u32 * U::Vector::LANE_BITS) {
            0 => rest,
            stops => U::Vector::first(stops),
        },
        None => text[at..].iter().position(|&byte| needs_escape(byte)).unwrap_or(rest),
    }
}

/// Returns whether there is room for `needed` bytes plus [`SLACK`]. It reallocates only if `needed`
/// alone does not fit.
#[inline(always)]
fn make_room(out: &mut Vec<u8>, needed: usize) -> bool {
    if spare(out) < needed {
        out.reserve(needed + needed / 8 + SLACK);
    }
    spare(out) >= needed + SLACK
}

#[inline(always)]
fn spare(out: &Vec<u8>) -> usize {
    out.capacity() - out.len()
}

/// Returns whether `text`, of at most 32 bytes, needs no escape. Two overlapping loads cover it.
#[inline(always)]
fn is_short_and_plain(text: &[u8]) -> bool {
    let last = text.len().wrapping_sub(Baseline::WIDTH);
    if let (Some(head), Some(tail)) = (Baseline.load_at(text, 0), Baseline.load_at(text, last)) {
        head.string_stops() | tail.string_stops() == 0
    } else {
        is_plain(text)
    }
}

/// Copies with two overlapping moves, which is faster than calling `memcpy`.
///
/// # Safety
///
/// `bytes` must be at most 32 long, and `to` valid for writes of as many bytes.
#[inline(always)]
unsafe fn copy_short(bytes: &[u8], to: *mut u8) {
    let (from, length) = (bytes.as_ptr(), bytes.len());
    macro_rules! ends {
        ($size:literal) => {{
            copy_nonoverlapping(from, to, $size);
            copy_nonoverlapping(from.add(length - $size), to.add(length - $size), $size);
        }};
    }
    // SAFETY: each arm moves only bytes below `length`.
    unsafe {
        match length {
            16.. => ends!(16),
            8.. => ends!(8),
            4.. => ends!(4),
            1.. => {
                ends!(1);
                to.add(length / 2).write(*from.add(length / 2));
            }
            0 => {}
        }
    }
}
