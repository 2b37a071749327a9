//! Where the containers end that have been passed over before.
//!
//! When every level of a text has its tag last, each would pass over all that is inside it. The
//! first two passes over a byte are plain ones, as those are by far the quickest. The third notes
//! where every container ends, and any later one is a jump.

use alloc::boxed::Box;
use alloc::vec::Vec;
use hashbrown::HashTable;

/// A shorter container is passed as quickly as it is looked up, and can hold but a few levels.
const SHORTEST: u64 = 32;

#[derive(Debug, Default)]
pub(crate) struct Extents {
    /// The offsets up to which text has been passed once, and twice.
    passed: [u64; 2],
    survey: Option<Box<Survey>>,
}

/// How a container is to be passed.
pub(crate) enum Way<'a> {
    /// Plainly, and then its end is to be written here.
    Plain(&'a mut u64),
    /// With a call for each of its brackets.
    Survey(&'a mut Survey),
    /// By going to this offset.
    Jump(u64),
}

#[derive(Debug, Default)]
pub(crate) struct Survey {
    open: Vec<u64>,
    /// The start and the end of each container.
    spans: HashTable<(u64, u64)>,
}

impl Extents {
    /// The way past the container that starts at `start`.
    #[inline]
    pub(crate) fn way(&mut self, start: u64) -> Way<'_> {
        let [once, twice] = &mut self.passed;
        if start >= *once {
            self.survey = None;
            return Way::Plain(once);
        }
        if start >= *twice {
            return Way::Plain(twice);
        }
        let survey = self.survey.get_or_insert_default();
        survey.open.clear();
        match survey.spans.find(hash(start), |span| span.0 == start) {
            Some(&(_, end)) => Way::Jump(end),
            None => Way::Survey(survey),
        }
    }
}

impl Survey {
    /// At the offset of an opening bracket.
    pub(crate) fn enter(&mut self, start: u64) {
        self.open.push(start);
    }

    /// At the offset after a closing one.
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
