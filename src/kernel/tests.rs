//! Compares every vector kernel with its portable fallback, on input that ends at an unreadable
//! page.

use super::{Block, BlockJob, BlockLoader, Buffer, Unescape, Unescaped, portable, repeat, simd};
use std::vec::Vec;

/// One readable page, with an unreadable one on each side.
struct GuardedPage {
    page: *mut u8,
    size: usize,
}

impl GuardedPage {
    fn new() -> Self {
        // SAFETY: maps three fresh pages, and opens only the middle one.
        unsafe {
            let size = libc::sysconf(libc::_SC_PAGESIZE) as usize;
            let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS;
            let start = libc::mmap(core::ptr::null_mut(), 3 * size, libc::PROT_NONE, flags, -1, 0);
            assert_ne!(start, libc::MAP_FAILED);
            let page = start.byte_add(size);
            assert_eq!(libc::mprotect(page, size, libc::PROT_READ | libc::PROT_WRITE), 0);
            Self { page: page.cast(), size }
        }
    }

    /// Copies `bytes` so that they end `gap` bytes before the upper guard page, or start at the
    /// lower one for `None`.
    fn hold(&mut self, bytes: &[u8], gap: Option<usize>) -> &[u8] {
        // SAFETY: the page is mapped for as long as the test runs, and borrowed through `self`.
        let page = unsafe { core::slice::from_raw_parts_mut(self.page, self.size) };
        let start = gap.map_or(0, |gap| page.len() - gap - bytes.len());
        let place = &mut page[start..start + bytes.len()];
        place.copy_from_slice(bytes);
        place
    }
}

/// Long runs of one kind of byte, with a few others among them.
fn sample(random: &mut fastrand::Rng, length: usize) -> Vec<u8> {
    let usual: &[u8] =
        random.choice([&b"abc !#[]\x7f"[..], b" \n\t\r", b"a\xc3\xa9\xff", b"ab\\"]).unwrap();
    let rare = b"\"\\\0\x02\x1f\n x\x80\xa0\xdc{}09/:\xb0";
    let odds = random.choice([2, 20, 200, 2000]).unwrap();
    let mut pick = || {
        let from = if random.usize(..odds) == 0 { &rare[..] } else { usual };
        from[random.usize(..from.len())]
    };
    (0..length).map(|_| pick()).collect()
}

/// Runs `push` on a `Vec` with `spare` bytes of room, and checks that it grows only if it must.
fn pushed(spare: usize, push: impl FnOnce(&mut Vec<u8>)) -> Vec<u8> {
    let mut out = Vec::with_capacity(3 + spare);
    out.extend_from_slice(b"old");
    let capacity = out.capacity();
    push(&mut out);
    assert!(out.len() > capacity || out.capacity() == capacity);
    out
}

/// Takes most bytes after a backslash for an escape, of a length that depends on the byte.
struct AnyEscape;

impl Unescape for AnyEscape {
    fn read(bytes: &[u8], at: usize) -> Option<Unescaped> {
        let letter = *bytes.get(at + 1).filter(|&&letter| letter != b'c')?;
        Some(Unescaped { word: repeat(letter), length: usize::from(letter % 9), end: at + 2 })
    }
}

fn compare(bytes: &[u8], at: usize, spare: usize) {
    macro_rules! same {
        ($kernel:ident($($argument:expr),*)) => {
            assert_eq!(simd::$kernel($($argument),*), portable::$kernel($($argument),*), "{bytes:?} at {at}")
        };
        ($out:ident => $kernel:ident($($argument:expr),*)) => {{
            let (mut fast, mut slow) = (None, None);
            assert_eq!(
                pushed(spare, |$out| fast = Some(simd::$kernel($($argument),*))),
                pushed(spare, |$out| slow = Some(portable::$kernel($($argument),*))),
                "{bytes:?} with {spare} spare"
            );
            assert_eq!(fast, slow);
        }};
    }
    same!(ascii_run(bytes, at));
    same!(ascii_end(bytes, at));
    same!(string_run(bytes, at));
    same!(skip_whitespace(bytes, at));
    same!(utf8(bytes));
    let runs = [
        portable::ascii_run(bytes, at).len(),
        portable::skip_whitespace(bytes, at).saturating_sub(at),
    ];
    for length in runs.into_iter().flat_map(|run| [run, run + 1, run.saturating_sub(1), run / 2]) {
        same!(ascii_run_of(bytes, at, length));
        same!(is_whitespace_run(bytes, at, length));
    }
    let (mut fast, mut slow) = (Vec::with_capacity(spare), Vec::new());
    assert_eq!(
        (simd::copy_string::<AnyEscape>(bytes, at, &mut fast), fast),
        (portable::copy_string::<AnyEscape>(bytes, at, &mut slow), slow),
        "{bytes:?} at {at}"
    );
    same!(out => push_built(out, |scratch: &mut [u8; 24]| {
        scratch.fill(b'7');
        // Text need not start where its scratch does.
        str::from_utf8(&scratch[at % 2..1 + bytes.len() % 24]).unwrap()
    }));
    same!(out => push_bytes(out, bytes));
    same!(out => push_quoted(out, bytes));
    same!(out => push_escaped(out, bytes));
    same!(out => push_key(out, b',', bytes));
    same!(out => push_words(out, [super::word_at(bytes, at); 2], at));
    if let Some(block) = bytes.last_chunk() {
        same!(with_blocks(Masks(block)));
    }
    if let Some(window) = bytes.last_chunk() {
        same!(digit_bits(window));
        same!(bracket_bits(window));
    }
}

/// Computes every kind of mask for one block.
struct Masks<'a>(&'a [u8; 64]);

impl BlockJob for Masks<'_> {
    type Output = [u64; 8];

    #[inline(always)]
    fn run<L: BlockLoader>(self, loader: L) -> [u64; 8] {
        let block = loader.block(self.0);
        [
            block.equals(b'"'),
            block.equals_folded(b'{'),
            block.within(0, 0x1f, 0),
            block.within(b'0', b'9', 0),
            block.within(b'a', b'f', 0x20),
            block.within(0x80, 0xff, 0),
            block.whitespace(),
            block.prefix_xor(block.equals(b' ')),
        ]
    }
}

#[test]
fn every_kernel_equals_its_fallback_at_every_length_and_alignment() {
    let (mut page, mut random) = (GuardedPage::new(), fastrand::Rng::with_seed(1));
    for narrow in [false, true] {
        simd::NARROW.set(narrow);
        for length in 0..=200 {
            for gap in (0..64).map(Some).chain([Some(0), None].repeat(16)) {
                let bytes = page.hold(&sample(&mut random, length), gap);
                let at = if random.bool() { 0 } else { random.usize(..length + 3) };
                compare(bytes, at, random.usize(..2 * length + 80));
            }
        }
    }
}

#[test]
fn the_portable_kernels_stop_at_exactly_the_bytes_that_they_name() {
    for byte in 0..=u8::MAX {
        for place in 0..20 {
            let with = |filler: u8| {
                let mut bytes = [filler; 20];
                bytes[place] = byte;
                bytes
            };
            let stop_if = |stops: bool| if stops { place } else { 20 };
            let special = byte < 0x20 || byte == b'"' || byte == b'\\';
            assert_eq!(portable::string_run(&with(b'#'), 0), stop_if(special));
            assert_eq!(portable::ascii_run(&with(b'!'), 0).len(), stop_if(special || byte >= 0x80));
            assert_eq!(
                portable::skip_whitespace(&with(b' '), 0),
                stop_if(!b" \t\r\n".contains(&byte))
            );
        }
    }
}

#[test]
fn a_buffer_cut_inside_a_character_still_becomes_valid_text() {
    let mut buffer = Buffer::default();
    buffer.push_str("aé");
    buffer.truncate(2);
    assert_eq!(buffer.into_string(), "a\u{fffd}");
}
