//! Fitting a document into `total_bytes`.
//!
//! The serializer stops adding children once its compact text exceeds the budget. This module then
//! indents that text and, if it is too long, ends it at the last point where a note and the closing
//! brackets still fit. Truncating afterwards leaves a document that fits exactly intact.

use crate::kernel::Buffer;
use crate::lex::string::end_of_checked;
use crate::print::layout::Layout;
use crate::ser::layout::reflow::Reflow;
use alloc::vec::Vec;

/// The longest note: a member that stands for those that were cut.
const NOTE: &str = r#""...": "...""#;

/// Rewrites the compact text from `start` on so that it takes at most `total` bytes.
#[cfg_attr(unoptimized, inline)]
pub(crate) fn fit(
    out: &mut Buffer,
    start: usize,
    total: usize,
    layout: Option<&Layout<'_>>,
    notes: bool,
) {
    if layout.is_none() && out.len() - start <= total {
        return;
    }
    let text = out.as_bytes()[start..].to_vec();
    let end = start.saturating_add(total);
    for may_cut in [false, true] {
        out.truncate(start);
        let mut fitter =
            Fitter { out, end, layout, notes, closers: Vec::new(), closing: 0, is_first: true };
        if fitter.copy(&text, may_cut) {
            return;
        }
    }
}

/// Like [`fit`], for text that `reflow` lays out. The position of the cut decides which containers
/// fit on their lines, so this does a binary search for the longest compact text that stays within
/// `total` once laid out.
pub(crate) fn fit_reflowed(
    out: &mut Buffer,
    start: usize,
    total: usize,
    mut reflow: Reflow,
    notes: bool,
) {
    let (text, mut cut) = (out.as_bytes()[start..].to_vec(), Buffer::default());
    let mut fits_from = |compact: usize| {
        cut.truncate(0);
        cut.push_unchecked(&text);
        fit(&mut cut, 0, compact, None, notes);
        out.truncate(start);
        reflow.feed(cut.as_bytes(), true, out);
        out.len() - start <= total
    };
    if fits_from(total) {
        return;
    }
    let (mut short, mut long) = (0, total.min(text.len()));
    while long - short > 1 {
        let middle = short.midpoint(long);
        *(if fits_from(middle) { &mut short } else { &mut long }) = middle;
    }
    fits_from(short);
}

/// Copies compact text to the output, with indentation, until the budget is spent.
struct Fitter<'a> {
    out: &'a mut Buffer,
    /// The length that `out` must stay within.
    end: usize,
    layout: Option<&'a Layout<'a>>,
    notes: bool,
    /// The closing bracket of each open container.
    closers: Vec<u8>,
    /// How many bytes it takes to close all open containers.
    closing: usize,
    /// Whether the innermost container has no child yet.
    is_first: bool,
}

/// A child: its key if it has one, and its value. For a container, `value` is only the opening
/// bracket.
struct Item<'a> {
    key: Option<&'a [u8]>,
    value: &'a [u8],
}

impl Fitter<'_> {
    /// Copies `text`. Returns false if it is too long and `may_cut` is false.
    fn copy(&mut self, text: &[u8], may_cut: bool) -> bool {
        let mut rest = text;
        while let Some(&byte) = rest.first() {
            if matches!(byte, b',' | b']' | b'}') {
                if byte != b',' {
                    self.close();
                }
                rest = &rest[1..];
                continue;
            }
            let key = (self.closers.last() == Some(&b'}')).then(|| take_token(&mut rest));
            let item = Item { key, value: take_token(&mut rest) };
            let opens = matches!(item.value, b"[" | b"{");
            let depth = self.closers.len() + usize::from(opens);
            let closer = if opens { self.break_length(depth - 1) + 1 } else { 0 };
            let note =
                if may_cut && self.notes { 1 + self.break_length(depth) + NOTE.len() } else { 0 };
            if self.room(item.key).is_some_and(|room| item.value.len() + closer + note <= room) {
                self.push(item.key, &[item.value]);
                if opens {
                    self.closers.push(item.value[0] + 2);
                    self.closing += closer;
                    self.is_first = true;
                }
            } else if may_cut {
                self.cut(&item);
                break;
            } else {
                return false;
            }
        }
        (0..self.closers.len()).for_each(|_| self.close());
        true
    }

    /// Writes as much of `item` as fits, and the note.
    fn cut(&mut self, item: &Item<'_>) {
        let dots: &[u8] = if self.notes { b"...\"" } else { b"\"" };
        let is_string = item.value.first() == Some(&b'"');
        let room = self.room(item.key).filter(|&room| room > dots.len());
        if room.is_some() && (is_string || self.notes) || self.closers.is_empty() {
            let value = if is_string { item.value } else { b"\"\"" };
            self.push(
                item.key,
                &[string_start(value, room.unwrap_or(0).saturating_sub(dots.len())), dots],
            );
        } else if let Some(key) = item.key.filter(|_| self.notes) {
            let room = self.room(Some(dots)).unwrap_or(0).saturating_sub(1 + dots.len());
            self.push(Some(&[string_start(key, room), dots].concat()), &[b"\"", dots]);
        }
    }

    /// Returns how many bytes are left for the next child's value, or `None` if its key does not
    /// fit.
    fn room(&self, key: Option<&[u8]>) -> Option<usize> {
        let depth = self.closers.len();
        let before =
            if depth == 0 { 0 } else { usize::from(!self.is_first) + self.break_length(depth) };
        let key = key.map_or(0, |key| key.len() + self.colon().len());
        self.end.checked_sub(self.out.len() + self.closing + before + key)
    }

    fn push(&mut self, key: Option<&[u8]>, value: &[&[u8]]) {
        if !self.closers.is_empty() {
            self.out.push_str(if self.is_first { "" } else { "," });
            self.break_line();
        }
        if let Some(key) = key {
            self.out.push_unchecked(key);
            self.out.push_str(self.colon());
        }
        value.iter().for_each(|part| self.out.push_unchecked(part));
        self.is_first = false;
    }

    fn close(&mut self) {
        let Some(closer) = self.closers.pop() else { return };
        self.closing -= self.break_length(self.closers.len()) + 1;
        if !core::mem::take(&mut self.is_first) {
            self.break_line();
        }
        self.out.push(closer);
    }

    fn break_line(&mut self) {
        if let Some(layout) = self.layout {
            layout.break_line(self.out, self.closers.len());
        }
    }

    fn break_length(&self, depth: usize) -> usize {
        self.layout.map_or(0, |layout| layout.break_length(depth))
    }

    fn colon(&self) -> &'static str {
        if self.layout.is_some() { ": " } else { ":" }
    }
}

/// Removes a scalar, an empty container or an opening bracket from the start of compact text, with
/// any colon after it. Returns the token.
fn take_token<'a>(text: &mut &'a [u8]) -> &'a [u8] {
    let length = match text {
        [b'"', ..] => end_of_checked(text, 1),
        [b'[', b']', ..] | [b'{', b'}', ..] => 2,
        [b'[' | b'{', ..] => 1,
        _ => text.iter().position(|byte| b",]}".contains(byte)).unwrap_or(text.len()),
    };
    let (token, rest) = text.split_at(length);
    *text = rest.strip_prefix(b":").unwrap_or(rest);
    token
}

/// Returns a string token's opening quote and as many whole characters or escapes as fit in `most`
/// bytes.
fn string_start(token: &[u8], most: usize) -> &[u8] {
    let mut end = 1;
    loop {
        let next = end
            + match token[end..] {
                [] | [b'"'] => return &token[..end],
                [b'\\', b'u', b'd', b'8'..=b'9' | b'a'..=b'b', ..] => 12,
                [b'\\', b'u', ..] => 6,
                [b'\\', ..] => 2,
                [lead, ..] => lead.leading_ones().max(1) as usize,
            };
        if next > most.min(token.len()) {
            return &token[..end];
        }
        end = next;
    }
}
