//! Spotting a member a little way ahead in an object, by its quotes and braces alone.
//!
//! Nothing is checked, so the answer is right only if the text before it is JSON. It is for a reader
//! that will go over that text anyway.

use crate::kernel::{self, Block, BlockJob, BlockLoader};
use core::ops::Range;

/// How far it looks. Every level of a nested text may look, so this is a cost for each object.
const REACH: usize = 512;

/// The first member called `name` whose key is spelled plainly, in the rest of an object that
/// `bytes` start with: from the comma before it to the end of its value, and where its key and
/// that value start. Nothing unless the value is a plain string, and the comma touches what is before it.
pub(crate) fn member(bytes: &[u8], name: &str) -> Option<(Range<usize>, usize, usize)> {
    if !kernel::BLOCKS_ARE_FAST || name.len() > 60 {
        return None;
    }
    let (quote, value) = kernel::with_blocks(Search { bytes, name: name.as_bytes() })?;
    let before = bytes[..quote].trim_ascii_end().strip_suffix(b",")?;
    let end = kernel::ascii_end(bytes, value + 1);
    let is_plain = bytes.get(value) == Some(&b'"')
        && bytes.get(end) == Some(&b'"')
        && before.last().is_some_and(|&last| !kernel::is_whitespace(last))
        && bytes[before.len() + 1..quote].iter().all(|&byte| kernel::is_whitespace(byte));
    is_plain.then_some((before.len()..end + 1, quote, value))
}

struct Search<'a> {
    bytes: &'a [u8],
    name: &'a [u8],
}

impl BlockJob for Search<'_> {
    /// The index of the key's opening quote, and that of its value.
    type Output = Option<(usize, usize)>;

    #[inline(always)]
    fn run<L: BlockLoader>(self, loader: L) -> Self::Output {
        let Self { bytes, name } = self;
        let (mut depth, mut in_string, mut padded) = (0_usize, 0, [b' '; 64]);
        for (number, piece) in bytes.chunks(64).take(REACH / 64).enumerate() {
            if piece.len() < 64 {
                padded[..piece.len()].copy_from_slice(piece);
            }
            let chunk = piece.first_chunk().unwrap_or(&padded);
            let block = loader.block(chunk);
            let (quotes, escapes) = (block.equals(b'"'), block.equals(b'\\'));
            let inside = block.prefix_xor(quotes) ^ in_string;
            in_string = (inside as i64 >> 63) as u64;
            // A string that runs into the next block may have any length and any start.
            let has_length = !(!quotes >> (name.len() + 1));
            let has_initial = !(!block.equals(name.first().copied().unwrap_or(b'"')) >> 1);
            let braces = (block.equals(b'{') | block.equals(b'}')) & !inside;
            let mut marks = quotes & inside & has_length & has_initial | braces | escapes;
            while marks != 0 {
                let at = number * 64 + marks.trailing_zeros() as usize;
                marks &= marks - 1;
                match bytes[at] {
                    b'{' => depth += 1,
                    b'}' => depth = depth.checked_sub(1)?,
                    b'\\' => return None,
                    _ if depth > 0 => {}
                    _ => {
                        if let Some(value) = value_after(bytes, at + 1, name) {
                            return Some((at, value));
                        }
                    }
                }
            }
        }
        None
    }
}

/// The index of the value, if the string whose content starts at `at` is the key `name`.
#[inline(always)]
fn value_after(bytes: &[u8], at: usize, name: &[u8]) -> Option<usize> {
    let key = kernel::ascii_run_of(bytes, at, name.len())?;
    if !key.bytes().eq(name.iter().copied()) {
        return None;
    }
    let rest = &bytes[at + name.len()..];
    let colons: [&[u8]; 3] = [b"\": ", b"\":", b"\" : "];
    colons.iter().find(|colon| rest.starts_with(colon)).map(|colon| at + name.len() + colon.len())
}
