//! The path from a root value to the latest token.

use crate::error::{Segment, saturated};
use alloc::string::String;
use alloc::vec::Vec;

/// The open containers, and the child that each has reached.
#[derive(Debug, Default)]
pub(super) struct OpenPath {
    frames: Vec<Frame>,
    /// The latest key of each open object, one after another.
    keys: String,
}

/// One open container.
#[derive(Debug)]
struct Frame {
    is_object: bool,
    /// How many children have started.
    children: u64,
    /// Where an object's key starts in `keys`.
    key_start: usize,
}

impl OpenPath {
    #[inline]
    pub(super) fn depth(&self) -> usize {
        self.frames.len()
    }

    #[inline]
    pub(super) fn open(&mut self, is_object: bool) {
        self.frames.push(Frame { is_object, children: 0, key_start: self.keys.len() });
    }

    /// Closes the innermost container, and returns whether it was an object.
    #[inline]
    pub(super) fn close(&mut self) -> bool {
        self.frames.pop().is_some_and(|frame| {
            self.keys.truncate(frame.key_start);
            frame.is_object
        })
    }

    pub(super) fn clear(&mut self) {
        self.frames.clear();
        self.keys.clear();
    }

    /// Counts a value, which is a new child unless a key has come before it.
    #[inline]
    pub(super) fn start_value(&mut self) {
        if let Some(frame) = self.frames.last_mut() {
            frame.children += u64::from(!frame.is_object);
        }
    }

    #[inline]
    pub(super) fn start_member(&mut self, key: &str) {
        if let Some(frame) = self.frames.last_mut() {
            frame.children += 1;
            self.keys.truncate(frame.key_start);
            self.keys.push_str(key);
        }
    }

    /// Returns the steps through the outermost `depth` containers, innermost first.
    pub(super) fn steps(&self, depth: usize) -> impl Iterator<Item = Segment> {
        (0..depth).rev().filter_map(|index| {
            let frame = &self.frames[index];
            let key_end = self.frames.get(index + 1).map_or(self.keys.len(), |next| next.key_start);
            let position = frame.children.checked_sub(1)?;
            Some(match frame.is_object {
                true => Segment::Key(self.keys[frame.key_start..key_end].into()),
                false => Segment::Index(saturated(position)),
            })
        })
    }
}
