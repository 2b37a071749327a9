//! Looking a little way ahead in an object, using only its quotes and braces.
//!
//! Nothing is validated, so an answer is right only if the text is valid JSON. The caller reads the
//! same text afterwards, which reports any error. Without [`find_tag_member`], a tag that comes
//! last takes 3.1 times the instructions in the benchmark, and sorted keys 1.4 to 2.3 times.
//!
//! Each block of 64 bytes becomes masks with one bit for each byte. To find the key `t`:
//!
//! ```text
//! input      "a":{"t":1},"t":"X"}
//! opening    1....1......1...1...    quotes that start a string
//! own        1111......111111111.    not inside a nested object
//! length 1   1....1......1...1...    a quote two bytes later
//! initial    .....1......1.......    a `t` one byte later
//! all four   ............1.......
//! ```

use crate::bulk::bits::Ones;
use crate::bulk::strings::{Quoted, Strings};
use crate::kernel::{self, Block, BlockJob, BlockLoader};
use crate::lex::fast_key::{colon_length, is_same};
use crate::lex::fast_number::last_integer;
use core::ops::Range;

/// How many bytes are searched. Every level of a nested text may search, so this is a cost for each
/// object.
const REACH: usize = 1024;

/// The position of an object member whose value can be a tag.
pub(crate) struct TagMember {
    /// From the comma before the member to the end of its value.
    pub(crate) span: Range<usize>,
    /// The index of the key's opening quote.
    pub(crate) key: usize,
    /// The index of the value's first byte.
    pub(crate) value: usize,
}

/// Finds the first member with the key `name`, in the rest of an object that `bytes` start with.
/// Returns `None` unless its value has a [`tag_end`], and no white space comes before the comma that
/// precedes it.
#[inline]
pub(crate) fn find_tag_member(bytes: &[u8], name: &str) -> Option<TagMember> {
    let name = name.as_bytes();
    if !kernel::BLOCKS_ARE_FAST || name.len() > 60 {
        return None;
    }
    let quote = kernel::with_blocks(KeySearch { bytes, initial: *name.first()?, name })?;
    let closing = quote + 1 + name.len();
    let value = closing + colon_length(bytes.get(closing..)?)?;
    let gap = bytes[..quote].iter().rev().take_while(|&&byte| kernel::is_whitespace(byte)).count();
    let [.., last, b','] = bytes[..quote - gap] else { return None };
    let span = quote - gap - 1..tag_end(bytes, value)?;
    (!kernel::is_whitespace(last)).then_some(TagMember { span, key: quote, value })
}

/// Returns the end of the value at `start`, if it is an ASCII string with no escapes, an unsigned
/// integer or a bool. Reading such a value consumes exactly that much.
#[inline]
fn tag_end(bytes: &[u8], start: usize) -> Option<usize> {
    match bytes.get(start..)? {
        [b'"', ..] => {
            let end = kernel::ascii_end(bytes, start + 1);
            (bytes.get(end) == Some(&b'"')).then_some(end + 1)
        }
        [b't', b'r', b'u', b'e', ..] => Some(start + "true".len()),
        [b'f', b'a', b'l', b's', b'e', ..] => Some(start + "false".len()),
        // In a reader's window, more digits may follow the last byte.
        _ => last_integer(bytes, start).map(|(_, end)| end).filter(|&end| end < bytes.len()),
    }
}

/// Returns a Bloom filter of the keys in the rest of an object that `bytes` start with. Returns
/// `None` if the object is long, or has a `\u` escape, which could spell any key.
#[inline]
pub(crate) fn present_keys(bytes: &[u8]) -> Option<u64> {
    if kernel::BLOCKS_ARE_FAST { kernel::with_blocks(PresentKeys(bytes)) } else { None }
}

/// Returns the bits that [`present_keys`] sets for the key `name`, or 0 if they depend on its spelling.
pub(crate) const fn present_key_bits(name: &str) -> u64 {
    match *name.as_bytes() {
        [.., a, b, c] if is_unescaped(a) && is_unescaped(b) && is_unescaped(c) => {
            bits_of([a, b, c])
        }
        [b, c] if is_unescaped(b) && is_unescaped(c) => bits_of([b'"', b, c]),
        _ => 0,
    }
}

/// Returns whether only a `\u` can spell `byte` in another way.
const fn is_unescaped(byte: u8) -> bool {
    matches!(byte, b' '..0x80) && !matches!(byte, b'"' | b'\\' | b'/')
}

/// Hashes the three bytes before a key's closing quote to two bits.
#[inline(always)]
const fn bits_of([a, b, c]: [u8; 3]) -> u64 {
    let hash = u32::from_le_bytes([a, b, c, b'"']).wrapping_mul(0x9e37_79b1);
    1 << (hash >> 26) | 1 << (hash >> 20 & 63)
}

/// Tracks the nesting of an object from block to block.
#[derive(Default)]
struct ObjectScanner {
    strings: Strings,
    /// How many nested objects are open.
    depth: usize,
    has_ended: bool,
}

impl ObjectScanner {
    /// Returns the next block's strings, and the mask of its bytes that are in the object itself
    /// and not in a nested one.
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

/// Returns the block at `base`, with spaces past the end of `bytes`.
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

/// Searches for the key `name`, whose first byte is `initial`.
struct KeySearch<'a> {
    bytes: &'a [u8],
    name: &'a [u8],
    initial: u8,
}

impl BlockJob for KeySearch<'_> {
    /// The index of the key's opening quote.
    type Output = Option<usize>;

    #[inline(always)]
    fn run<L: BlockLoader>(self, loader: L) -> Option<usize> {
        let Self { bytes, name, initial } = self;
        let (mut level, mut base) = (ObjectScanner::default(), 0);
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

/// Computes [`present_keys`].
struct PresentKeys<'a>(&'a [u8]);

impl BlockJob for PresentKeys<'_> {
    type Output = Option<u64>;

    #[inline(always)]
    fn run<L: BlockLoader>(self, loader: L) -> Option<u64> {
        let (bytes, mut level, mut base, mut bits) = (self.0, ObjectScanner::default(), 0, 0);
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
