//! Looking a little way ahead in an object, by its quotes and braces alone.
//!
//! Nothing is checked, so an answer is right only if the text is JSON. It is for a reader that will
//! go over that text anyway.

use crate::bulk::bits::Ones;
use crate::bulk::strings::{Quoted, Strings};
use crate::kernel::{self, Block, BlockJob, BlockLoader};
use crate::lex::fast_key::{colon_length, is_same};
use core::ops::Range;

/// How far it looks. Every level of a nested text may look, so this is a cost for each object.
const REACH: usize = 1024;

/// The position of an object member whose value is a string.
pub(crate) struct StringMember {
    /// From the comma before the member to the end of its value.
    pub(crate) span: Range<usize>,
    /// The index of the key's opening quote.
    pub(crate) key: usize,
    /// The index of the value's opening quote.
    pub(crate) value: usize,
}

/// The first member whose key is written as `name`, in the rest of an object that `bytes` start
/// with: from the comma before it to the end of its value, and where its key and that value start.
/// Nothing unless the value is a plain string, and the comma touches what is before it.
#[inline]
pub(crate) fn find_string_member(bytes: &[u8], name: &str) -> Option<StringMember> {
    let name = name.as_bytes();
    if !kernel::BLOCKS_ARE_FAST || name.len() > 60 {
        return None;
    }
    let quote = kernel::with_blocks(Search { bytes, initial: *name.first()?, name })?;
    let closing = quote + 1 + name.len();
    let value = closing + colon_length(bytes.get(closing..)?)?;
    let gap = bytes[..quote].iter().rev().take_while(|&&byte| kernel::is_whitespace(byte)).count();
    let [.., last, b','] = bytes[..quote - gap] else { return None };
    let end = kernel::ascii_end(bytes, value + 1);
    let is_plain = bytes.get(value) == Some(&b'"')
        && bytes.get(end) == Some(&b'"')
        && !kernel::is_whitespace(last);
    is_plain.then_some(StringMember { span: quote - gap - 1..end + 1, key: quote, value })
}

/// The [`key_filter_bits`] of each key in the rest of an object that `bytes` start with, and perhaps
/// others. Nothing if the object is long, or has a `\u`, which may spell any key.
#[inline]
pub(crate) fn key_filter(bytes: &[u8]) -> Option<u64> {
    if kernel::BLOCKS_ARE_FAST { kernel::with_blocks(Survey(bytes)) } else { None }
}

/// The bits that [`key_filter`] sets for a key that is `name`; or none, if there is no telling.
pub(crate) const fn key_filter_bits(name: &str) -> u64 {
    match *name.as_bytes() {
        [.., a, b, c] if is_unescaped(a) && is_unescaped(b) && is_unescaped(c) => {
            bits_of([a, b, c])
        }
        [b, c] if is_unescaped(b) && is_unescaped(c) => bits_of([b'"', b, c]),
        _ => 0,
    }
}

/// Whether only a `\u` can spell `byte` in another way.
const fn is_unescaped(byte: u8) -> bool {
    matches!(byte, b' '..0x80) && !matches!(byte, b'"' | b'\\' | b'/')
}

/// Two bits, for the three bytes before a key's closing quote.
#[inline(always)]
const fn bits_of([a, b, c]: [u8; 3]) -> u64 {
    let hash = u32::from_le_bytes([a, b, c, b'"']).wrapping_mul(0x9e37_79b1);
    1 << (hash >> 26) | 1 << (hash >> 20 & 63)
}

/// Follows an object from block to block.
#[derive(Default)]
struct Level {
    strings: Strings,
    /// How many objects are open inside it.
    depth: usize,
    has_ended: bool,
}

impl Level {
    /// The strings of the next block, and the places in it that are in the object and in no other.
    #[inline(always)]
    fn enter(&mut self, block: impl Block) -> (Quoted, u64) {
        let quoted = self.strings.find_unchecked(block);
        let opens = block.equals(b'{');
        let mut own = if self.depth == 0 { u64::MAX } else { 0 };
        for index in Ones((opens | block.equals(b'}')) & !quoted.inside) {
            if opens >> index & 1 != 0 {
                self.depth += 1;
            } else if self.depth > 0 {
                self.depth -= 1;
            } else {
                self.has_ended = true;
                return (quoted, own & !(u64::MAX << index));
            }
            let onward = u64::MAX << index;
            own = if self.depth == 0 { own | onward } else { own & !onward };
        }
        (quoted, own)
    }
}

/// The block at `base`, with spaces past the end of `bytes`.
#[inline(always)]
fn block_at<L: BlockLoader>(loader: L, bytes: &[u8], base: usize) -> L::Block {
    #[inline(never)]
    fn padded(rest: &[u8]) -> [u8; 64] {
        let mut chunk = [b' '; 64];
        chunk[..rest.len()].copy_from_slice(rest);
        chunk
    }

    match bytes[base..].first_chunk() {
        Some(chunk) => loader.block(chunk),
        None => loader.block(&padded(&bytes[base..])),
    }
}

struct Search<'a> {
    bytes: &'a [u8],
    name: &'a [u8],
    initial: u8,
}

impl BlockJob for Search<'_> {
    /// The index of the key's opening quote.
    type Output = Option<usize>;

    #[inline(always)]
    fn run<L: BlockLoader>(self, loader: L) -> Option<usize> {
        let Self { bytes, name, initial } = self;
        let (mut level, mut base) = (Level::default(), 0);
        while base < bytes.len().min(REACH) && !level.has_ended {
            let block = block_at(loader, bytes, base);
            let (Quoted { quotes, inside }, own) = level.enter(block);
            // A string that runs into the next block may have any length and any start.
            let has_length = !(!quotes >> (name.len() + 1));
            let has_initial = !(!block.equals(initial) >> 1);
            for index in Ones(quotes & inside & own & has_length & has_initial) {
                if let Some((key, after)) = bytes[base + index + 1..].split_at_checked(name.len())
                    && is_same(key, name)
                    && matches!(after, [b'"', b':', ..] | [b'"', b' ', b':', ..])
                {
                    return Some(base + index);
                }
            }
            base += 64;
        }
        None
    }
}

struct Survey<'a>(&'a [u8]);

impl BlockJob for Survey<'_> {
    type Output = Option<u64>;

    #[inline(always)]
    fn run<L: BlockLoader>(self, loader: L) -> Option<u64> {
        let (bytes, mut level, mut base, mut bits) = (self.0, Level::default(), 0, 0);
        while base < bytes.len().min(REACH) {
            let block = block_at(loader, bytes, base);
            let backslashes = block.equals(b'\\');
            if backslashes != 0 && backslashes & !(!block.equals(b'u') >> 1) != 0 {
                return None;
            }
            let (quoted, own) = level.enter(block);
            for index in Ones(block.equals(b':') & own & !quoted.inside) {
                match bytes[..base + index] {
                    [.., a, b, c, b'"'] | [.., a, b, c, b'"', b' '] => bits |= bits_of([a, b, c]),
                    [.., b'"'] => {}
                    _ => return None,
                }
            }
            if level.has_ended {
                return Some(bits);
            }
            base += 64;
        }
        None
    }
}
