//! Recording how each open container is to be sorted or truncated, and doing so when it closes. A
//! masked member is replaced as soon as it ends.

use super::Arranged;
use crate::error::Result;
use crate::print::small_text::SmallText;
use crate::ser::json;
use crate::ser::layout::sort::Sorting;
use crate::ser::mask::MASK;
use crate::ser::output::{Output, Shape};
use crate::ser::output_buffer::Sink;
use crate::ser::truncate::Limit;

/// The pending sorting and truncation of one open container.
#[derive(Debug)]
pub(super) struct Plan {
    shape: Shape,
    /// The state to restore when the container closes.
    outside: Enclosing,
    /// The container's offset in the buffer. Offsets stay valid because the buffer is not flushed
    /// while a container may be rewritten.
    start: usize,
    skipped: usize,
    is_filled: bool,
    /// Whether the container is past the depth limit, and so only counts its children.
    collapsed: bool,
    sorting: Option<Sorting>,
    cut: Option<Cut>,
    masked: Option<Masked>,
}

/// The masked value that is being written.
#[derive(Clone, Copy, Debug)]
struct Masked {
    /// Its offset in the buffer.
    start: usize,
    /// Whether the buffer was held back before it.
    was_held: bool,
}

/// The fields of [`Arranged`] that a container changes while it is open.
#[derive(Clone, Copy, Debug)]
struct Enclosing {
    depth: usize,
    discount: usize,
    held: bool,
}

/// How a container with a limit is truncated.
#[derive(Debug)]
struct Cut {
    /// How many children remain if the container is truncated.
    keep: usize,
    /// The most children that the container may have without being truncated.
    whole: usize,
    /// Whether the container's declared length exceeds `whole`.
    is_certain: bool,
    /// The offset of the first child after the kept ones, once it has started.
    rest: Option<usize>,
    /// Where the key of the last kept member ends.
    key_end: Option<usize>,
}

impl<W: Sink> Arranged<'_, W> {
    /// Pushes a plan for a new container, and returns its index.
    #[inline(never)]
    pub(super) fn plan(&mut self, shape: Shape, length: Option<usize>) -> usize {
        self.plans.push(Plan {
            shape,
            outside: Enclosing {
                depth: self.depth,
                discount: self.discount,
                held: self.json.buffer.held,
            },
            start: self.length(),
            skipped: 0,
            is_filled: false,
            collapsed: self.truncation().depth.is_some_and(|most| self.depth >= most),
            sorting: (self.sorts && shape == Shape::Map).then(|| self.sorter.open()),
            cut: if self.cuts { self.cut_of(shape, length) } else { None },
            masked: None,
        });
        self.plans.len() - 1
    }

    /// Returns whether the child at `index` is to be written.
    #[inline(never)]
    pub(super) fn admits(&mut self, plan: usize, index: usize) -> bool {
        let (length, total_bytes) = (self.length(), self.truncation().total_bytes);
        let plan = &mut self.plans[plan];
        let Enclosing { depth, discount, held } = plan.outside;
        let rewrites = plan.collapsed || plan.sorting.is_some() || plan.cut.is_some();
        self.json.buffer.held = held || rewrites;
        if !self.cuts {
            return true;
        }
        self.depth = depth + 1;
        self.discount = discount + plan.sorting.map_or(0, |_| length - plan.start);
        if plan.shape == Shape::Variant {
            return true;
        }
        // A struct that may still be omitted as empty has not spent its bytes yet.
        let is_spent = plan.shape != Shape::Struct || plan.is_filled;
        let is_over = total_bytes.is_some_and(|total| length - self.discount > total);
        if plan.collapsed || plan.skipped > 0 || is_spent && is_over {
            return false;
        }
        let Some(cut) = plan.cut.as_mut().filter(|_| plan.sorting.is_none()) else { return true };
        if index == cut.keep {
            cut.rest = Some(length);
        }
        index < cut.keep || !cut.is_certain && index < cut.whole
    }

    #[inline(never)]
    pub(super) fn planned_member(
        &mut self,
        mut frame: json::Frame,
        plan: usize,
        index: usize,
        key: &str,
    ) -> bool {
        if !self.admits(plan, index) {
            return false;
        }
        let start = self.length() + 1;
        self.json.member(&mut frame, index, key);
        let key_end = self.length() - self.json.colon_length() - 1;
        let plan = &mut self.plans[plan];
        let buffer = &mut self.json.buffer;
        plan.masked = self.json.style.options.masks(key).then(|| Masked {
            start: buffer.out.len(),
            was_held: core::mem::replace(&mut buffer.held, true),
        });
        if let Some(sorting) = plan.sorting {
            self.sorter.begin(sorting, key, start, key_end);
        } else if let Some(cut) = plan.cut.as_mut().filter(|cut| index < cut.keep) {
            cut.key_end = Some(key_end);
        }
        true
    }

    /// Implements [`Output::fix_position`] for the innermost container.
    pub(super) fn fix_planned(&mut self, is_fixed: bool) {
        if let Some(sorting) = self.plans.last_mut().and_then(|plan| plan.sorting.as_mut()) {
            self.sorter.fix(sorting, is_fixed);
        }
    }

    /// Returns whether the current member of the container with this plan is masked.
    #[inline(never)]
    pub(super) fn is_masked(&self, plan: usize) -> bool {
        self.plans[plan].masked.is_some()
    }

    #[inline(never)]
    pub(super) fn keep_planned(&mut self, plan: usize, is_filled: bool) {
        if let Some(Masked { start, was_held }) = self.plans[plan].masked.take() {
            self.plans.truncate(plan + 1);
            self.json.buffer.out.truncate(start);
            self.json.buffer.held = was_held;
            // Writing a string fails only when a long one is flushed to the writer, and the mask is short.
            drop(self.string(MASK));
        }
        let plan = &mut self.plans[plan];
        plan.is_filled = is_filled;
        if let Some(sorting) = &mut plan.sorting {
            self.sorter.keep(sorting, self.json.buffer.out.len());
        }
    }

    #[inline(never)]
    pub(super) fn close_planned(
        &mut self,
        frame: json::Frame,
        plan: usize,
        mut count: usize,
    ) -> Result<()> {
        self.plans.truncate(plan + 1);
        let Some(plan) = self.plans.pop() else { return Ok(()) };
        Enclosing { depth: self.depth, discount: self.discount, held: self.json.buffer.held } =
            plan.outside;
        if plan.collapsed {
            self.json.buffer.out.truncate(plan.start);
            let total = count.saturating_add(plan.skipped);
            if self.truncation().statistics && total > 0 {
                let note = self.note(total, plan.shape);
                self.json.quoted_parts("", note.as_str());
                return Ok(());
            }
            count = 0;
        } else if plan.sorting.is_some() || plan.cut.is_some() {
            count = self.rewrite(frame, plan, count);
        }
        self.json.close(frame, count)
    }

    fn note(&self, total: usize, shape: Shape) -> SmallText {
        self.truncation().note(total, if shape.is_array() { "elems" } else { "pairs" })
    }

    /// Sorts and truncates the container, and returns its new number of children.
    fn rewrite(&mut self, mut frame: json::Frame, mut plan: Plan, mut count: usize) -> usize {
        if let Some(sorting) = &mut plan.sorting {
            count -= self.sorter.remove_hidden_fields(sorting, &mut self.json.buffer.out);
        }
        let total = count.saturating_add(plan.skipped);
        let cut = plan.cut.filter(|cut| count >= cut.keep && total > cut.keep);
        let cut = cut.filter(|cut| total > cut.whole || cut.is_certain && plan.skipped > 0);
        let out = &mut self.json.buffer.out;
        let most = cut.as_ref().map_or(usize::MAX, |cut| cut.keep);
        let sorted_key_end =
            plan.sorting.map(|sorting| self.sorter.arrange(sorting, out, ",", most));
        let Some(cut) = cut else { return count };
        match cut.rest {
            _ if cut.keep == 0 => out.truncate(plan.start),
            Some(rest) => out.truncate(rest),
            None => {}
        }
        if !self.truncation().statistics {
            return cut.keep;
        }
        let note = self.note(total, plan.shape);
        if plan.shape.is_array() {
            self.json.element(&mut frame, cut.keep);
            self.json.quoted_parts("", note.as_str());
            return cut.keep + 1;
        }
        if let Some(end) = sorted_key_end.unwrap_or(cut.key_end) {
            self.json.buffer.out.replace(end..end, note.as_str());
        }
        cut.keep
    }

    fn cut_of(&self, shape: Shape, length: Option<usize>) -> Option<Cut> {
        let truncation = self.truncation();
        let Limit { limit, threshold } = match shape {
            Shape::Array => truncation.arrays.get(),
            Shape::Bytes => truncation.bytes.get().or(truncation.arrays.get()),
            Shape::Map => truncation.maps.get(),
            Shape::Struct | Shape::Variant => None,
        }?;
        // A map's note goes in the key of one more member.
        let keep = limit.saturating_add(usize::from(shape == Shape::Map && truncation.statistics));
        let whole = keep.max(threshold);
        let is_certain = length.is_some_and(|length| length > whole);
        Some(Cut { keep, whole, is_certain, rest: None, key_end: None })
    }
}

impl Plan {
    pub(super) fn skip(&mut self, count: usize) {
        self.skipped = self.skipped.saturating_add(count);
    }
}
