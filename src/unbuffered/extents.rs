//! Remembering where skipped containers end, so that skipping stays linear.
//!
//! If the tag comes last at every level of a nested text, each level skips everything inside it,
//! which is quadratic. The first two passes over a byte are ordinary skips, as those are by far the
//! fastest. The third records where every container ends, and any later pass jumps there.

use alloc::boxed::Box;
use alloc::vec::Vec;
use hashbrown::HashTable;

/// A shorter container is as fast to skip as to look up, and holds only a few levels.
const SHORTEST: u64 = 32;

/// What is known about the text that has been skipped.
#[derive(Debug, Default)]
pub(crate) struct Extents {
    /// The offsets up to which the text has been skipped once, and twice.
    skipped: [u64; 2],
    table: Option<Box<ExtentTable>>,
}

/// How to skip one container.
pub(crate) enum SkipMethod<'a> {
    /// Skip it normally, and store its end here.
    Plain(&'a mut u64),
    /// Skip it, and report each of its brackets to the table.
    ExtentTable(&'a mut ExtentTable),
    /// Jump to this offset.
    Jump(u64),
}

/// The start and end offsets of containers.
#[derive(Debug, Default)]
pub(crate) struct ExtentTable {
    /// The starts of the containers that are open.
    open: Vec<u64>,
    /// The start and the end of each container.
    spans: HashTable<(u64, u64)>,
}

impl Extents {
    /// Chooses how to skip the container at the offset `start`.
    #[inline]
    pub(crate) fn skip_method(&mut self, start: u64) -> SkipMethod<'_> {
        let [once, twice] = &mut self.skipped;
        if start >= *once {
            self.table = None;
            return SkipMethod::Plain(once);
        }
        if start >= *twice {
            return SkipMethod::Plain(twice);
        }
        let table = self.table.get_or_insert_default();
        table.open.clear();
        match table.spans.find(hash(start), |span| span.0 == start) {
            Some(&(_, end)) => SkipMethod::Jump(end),
            None => SkipMethod::ExtentTable(table),
        }
    }
}

impl ExtentTable {
    /// Records an opening bracket at the offset `start`.
    pub(crate) fn enter(&mut self, start: u64) {
        self.open.push(start);
    }

    /// Records a closing bracket just before the offset `end`.
    pub(crate) fn leave(&mut self, end: u64) {
        if let Some(start) = self.open.pop().filter(|start| end - start >= SHORTEST) {
            let entry = self.spans.entry(hash(start), |span| span.0 == start, |span| hash(span.0));
            entry.or_insert((start, end));
        }
    }
}

/// To make `n` offsets collide takes a text of about `n * n` bytes, so a fixed hash will do.
fn hash(offset: u64) -> u64 {
    let product = offset.wrapping_mul(0x9e37_79b9_7f4a_7c15);
    product ^ product >> 32
}
