//! Replacing the value of a member that `Options::mask_keys` names.
//!
//! Only writing a value shows whether its member is omitted. So a masked value is written while the
//! buffer is held back, and its text is then replaced.

use super::Arranged;
use crate::ser::json;
use crate::ser::mask::MASK;
use crate::ser::output::Output;
use crate::ser::output_buffer::Sink;

/// A masked value that is being written, and the state to restore after it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Masking {
    /// The value's offset in the buffer.
    start: usize,
    plans: usize,
    was_held: bool,
}

impl<W: Sink> Arranged<'_, W> {
    /// Returns whether the value of a member with this key is masked.
    #[inline]
    pub(super) fn masks(&self, key: &str) -> bool {
        self.mask_filter != 0 && self.json.style.options.masks(key)
    }

    /// Starts a struct field if it is masked.
    #[inline(never)]
    pub(super) fn try_masked_field(
        &mut self,
        mut frame: json::Frame,
        index: usize,
        key: &str,
    ) -> Option<Masking> {
        self.masks(key).then(|| {
            self.json.member(&mut frame, index, key);
            self.begin_masking()
        })
    }

    /// Starts masking the value of the member whose key has just been written.
    #[inline]
    pub(super) fn begin_masking(&mut self) -> Masking {
        let was_held = core::mem::replace(&mut self.json.buffer.held, true);
        Masking { start: self.length(), plans: self.plans.len(), was_held }
    }

    /// Implements [`Output::end_masking`].
    #[inline(never)]
    pub(super) fn replace_masked(&mut self, Masking { start, plans, was_held }: Masking) {
        self.json.buffer.out.truncate(start);
        self.plans.truncate(plans);
        // The buffer is still held, so this cannot fail.
        drop(self.string(MASK));
        self.json.buffer.held = was_held;
    }
}
