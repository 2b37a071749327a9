//! The [`Output`] for the options that act on whole containers: key sorting, truncation, masking
//! and line width. It wraps [`Json`].

mod plan;

use super::reflow::{Reflow, Reflowing};
use super::sort::Sorter;
use super::style::{Configured, Style};
use crate::binary_text::Bytes;
use crate::error::Result;
use crate::print::Shortest;
use crate::ser::json::{self, Json, Root};
use crate::ser::options::Options;
use crate::ser::output::{Embedding, Output, Shape, Written};
use crate::ser::output_buffer::{Memory, OutputBuffer, Sink};
use crate::ser::replay::replay;
use crate::ser::truncate::Truncation;
use crate::ser::truncate::{budget, shorten};
use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Display;
use plan::Plan;

/// The largest integer that JavaScript tells apart from its neighbours.
const MAX_SAFE_INTEGER: u64 = (1 << f64::MANTISSA_DIGITS) - 1;

/// Writes JSON text with any [`Options`].
#[derive(Debug)]
pub struct Arranged<'a, W> {
    pub(crate) json: Json<Reflowing<W>, Configured<'a>>,
    /// Whether the truncation has any limit.
    cuts: bool,
    /// Whether every container needs a plan, for truncation or for a mask.
    plans_all: bool,
    /// Whether a struct has neither a plan nor an indent. Writing its field then tests this one flag in
    /// place of both.
    has_plain_fields: bool,
    /// Whether to sort keys. False inside a raw value, whose keys keep their order.
    sorts: bool,
    /// The largest size of a 64-bit integer that is not written as a string.
    largest_unquoted: u64,
    /// How many containers enclose the next value.
    depth: usize,
    /// The bytes in the buffer that do not count against the budget: those before this document,
    /// and members of open maps that sorting may yet put after the next value.
    discount: usize,
    /// Where this document starts in the buffer.
    origin: usize,
    sorter: Sorter,
    /// A stack with an entry for each open container that may be sorted, truncated or masked. A container
    /// that failed may have left an entry on top.
    plans: Vec<Plan>,
}

/// The state of an open array or object.
#[derive(Clone, Copy, Debug)]
pub struct ArrangedFrame {
    json: json::Frame,
    /// The index of the container's plan. With nothing to sort, truncate or mask it has none, and is as
    /// fast as plain JSON.
    plan: Option<usize>,
}

impl<'a, W: Sink> Arranged<'a, W> {
    pub(crate) fn new(buffer: OutputBuffer<W>, style: Configured<'a>) -> Self {
        let truncation = &style.options.truncation;
        let streams = W::STREAMS && truncation.total_bytes.is_none();
        let reflow = if streams { reflow_of(&style.options) } else { None };
        let mut buffer = OutputBuffer::over(buffer.out, Reflowing::new(buffer.sink, reflow));
        buffer.held = truncation.total_bytes.is_some();
        let (cuts, sorts, origin) = (truncation.cuts(), style.options.sort_keys, buffer.out.len());
        let largest_unquoted =
            if style.options.quote_large_integers { MAX_SAFE_INTEGER } else { u64::MAX };
        let plans_all = cuts || style.options.mask.is_some();
        let has_plain_fields = !plans_all && !style.indents();
        let (json, sorter, plans) = (Json::new(buffer, style), Sorter::default(), Vec::new());
        Self {
            json,
            cuts,
            plans_all,
            has_plain_fields,
            sorts,
            largest_unquoted,
            depth: 0,
            discount: origin,
            origin,
            sorter,
            plans,
        }
    }

    fn truncation(&self) -> &Truncation {
        &self.json.style.options.truncation
    }

    fn length(&self) -> usize {
        self.json.buffer.out.len()
    }

    #[inline(never)]
    fn cut_string(&mut self, text: &str, more: usize) -> Result<()> {
        match shorten::string(text, more, self.truncation()) {
            Some((kept, note)) => self.json.quoted_parts(self.within_budget(kept), note.as_str()),
            None => self.json.string(self.within_budget(text))?,
        }
        Ok(())
    }

    /// Returns as much of `text` as could fit in the byte budget. The rest can never be shown.
    fn within_budget<'t>(&self, text: &'t str) -> &'t str {
        let total = self.truncation().total_bytes.unwrap_or(usize::MAX);
        (total..text.len()).find_map(|end| text.get(..end)).unwrap_or(text)
    }
}

/// The output for JSON that a field embeds in a string or passes to a modifier.
pub(crate) type EmbeddedJson = Arranged<'static, Memory>;

impl EmbeddedJson {
    pub(crate) fn embedded(embedding: Embedding) -> Self {
        Self::new(
            OutputBuffer::new(Memory),
            Configured::new(Cow::Owned(Options::within(embedding))),
        )
    }

    pub(crate) fn into_string(self) -> String {
        self.json.buffer.out.into_string()
    }
}

impl<W: Sink> Root for Arranged<'_, W> {
    type Sink = Reflowing<W>;

    fn buffer(&mut self) -> &mut OutputBuffer<Self::Sink> {
        &mut self.json.buffer
    }

    #[cfg(feature = "std")]
    fn reset(&mut self) {
        self.json.reset();
        self.json.buffer.sink.reset();
        self.plans.clear();
        self.sorter.forget_from(0);
        self.json.buffer.held = self.truncation().total_bytes.is_some();
        (self.sorts, self.depth, self.discount) = (self.json.style.options.sort_keys, 0, 0);
    }

    fn finish(&mut self) -> Result<()> {
        let (options, out) = (&self.json.style.options, &mut self.json.buffer.out);
        let notes = options.truncation.statistics;
        match options.truncation.total_bytes {
            Some(total) => match reflow_of(options) {
                Some(reflow) => budget::fit_reflowed(out, self.origin, total, reflow, notes),
                None => budget::fit(out, self.origin, total, options.layout.as_ref(), notes),
            },
            None if W::STREAMS => {}
            None => {
                if let Some(mut reflow) = reflow_of(options) {
                    let text = out.as_bytes()[self.origin..].to_vec();
                    out.truncate(self.origin);
                    reflow.feed(&text, true, out);
                }
            }
        }
        self.json.finish()?;
        self.json.buffer.sink.finish()
    }
}

/// Returns the [`Reflow`] for the text, if the options have both an indent and a width.
#[inline]
fn reflow_of(options: &Options) -> Option<Reflow> {
    (options.width.is_some() && options.layout.is_some()).then(|| Reflow::new(options))
}

impl<W: Sink> Output for Arranged<'_, W> {
    type Frame = ArrangedFrame;
    type Mark = u64;

    const DISCARDS: bool = true;
    const MASKS: bool = true;

    #[cfg_attr(optimized, inline(always))]
    fn literal(&mut self, value: Option<bool>) {
        self.json.literal(value);
    }

    #[cfg_attr(optimized, inline(always))]
    fn unsigned(&mut self, value: u64) {
        match value <= self.largest_unquoted {
            true => self.json.unsigned(value),
            false => self.number(itoa::Buffer::new().format(value)),
        }
    }

    #[cfg_attr(optimized, inline(always))]
    fn signed(&mut self, value: i64) {
        match value.unsigned_abs() <= self.largest_unquoted {
            true => self.json.signed(value),
            false => self.number(itoa::Buffer::new().format(value)),
        }
    }

    #[inline]
    fn float(&mut self, value: impl Shortest) -> Result<()> {
        self.json.float(value)
    }

    fn hidden(&mut self) -> Written {
        let placeholder = self.json.style.options.hidden_placeholder;
        self.json.number(placeholder.unwrap_or("null"));
        if placeholder.is_some() { Written::Filled } else { Written::Omitted }
    }

    fn number(&mut self, text: &str) {
        let size = text.strip_prefix('-').unwrap_or(text);
        let is_quoted = self.json.style.options.quote_large_integers
            && size.bytes().all(|byte| byte.is_ascii_digit())
            && !size.parse().is_ok_and(|size: u64| size <= MAX_SAFE_INTEGER);
        if is_quoted { self.json.quoted_parts("", text) } else { self.json.number(text) }
    }

    #[inline]
    fn string(&mut self, text: &str) -> Result<()> {
        if self.cuts { self.cut_string(text, 0) } else { self.json.string(text) }
    }

    fn display(&mut self, value: &dyn Display) -> Result<Written> {
        if !self.cuts {
            return self.json.display(value);
        }
        let (text, more) = shorten::displayed(value, self.truncation())?;
        self.cut_string(text.as_str(), more).map(|()| Written::filled_if(!text.as_str().is_empty()))
    }

    fn encoded(&mut self, bytes: &[u8], form: Bytes) -> Result<()> {
        if !self.cuts {
            return self.json.encoded(bytes, form);
        }
        let most = self.truncation().total_bytes.unwrap_or(usize::MAX).saturating_add(3);
        let encode = |kept: &[u8]| form.encode_to_text(&kept[..kept.len().min(most)]);
        match shorten::bytes(bytes, form, self.truncation()) {
            Some((kept, note)) => self.json.quoted_parts(encode(kept).as_str(), note.as_str()),
            None => self.json.encoded(&bytes[..bytes.len().min(most)], form)?,
        }
        Ok(())
    }

    fn raw(&mut self, json: &str) -> Result<()> {
        if !self.cuts && !self.json.style.options.quote_large_integers {
            return self.json.raw(json);
        }
        let json = self.json.style.options.masked_text(json)?;
        let sorts = core::mem::take(&mut self.sorts);
        let result = replay(&json, self);
        self.sorts = sorts;
        result
    }

    #[cfg_attr(optimized, inline(always))]
    fn open(&mut self, shape: Shape, length: Option<usize>) -> ArrangedFrame {
        let needs_plan = self.plans_all || self.sorts && shape == Shape::Map;
        ArrangedFrame {
            plan: needs_plan.then(|| self.plan(shape, length)),
            json: self.json.open(shape, length),
        }
    }

    #[cfg_attr(optimized, inline(always))]
    fn element(&mut self, frame: &mut ArrangedFrame, index: usize) -> bool {
        frame.plan.is_none_or(|plan| self.admits(plan, index))
            && self.json.element(&mut frame.json, index)
    }

    #[inline]
    fn member(&mut self, frame: &mut ArrangedFrame, index: usize, key: &str) -> bool {
        match frame.plan {
            Some(plan) => self.planned_member(frame.json, plan, index, key),
            None => self.json.member(&mut frame.json, index, key),
        }
    }

    #[cfg_attr(optimized, inline(always))]
    fn field(&mut self, frame: &mut ArrangedFrame, index: usize, key: &'static str) -> bool {
        if self.has_plain_fields && self.json.escapes_minimally(key) {
            self.json.plain_key(index, key);
            return true;
        }
        match frame.plan {
            Some(plan) => self.planned_member(frame.json, plan, index, key),
            None => self.json.field(&mut frame.json, index, key),
        }
    }

    #[cfg_attr(optimized, inline(always))]
    fn is_masking(&self, frame: &ArrangedFrame) -> bool {
        frame.plan.is_some_and(|plan| self.is_masked(plan))
    }

    fn fix_position(&mut self, is_fixed: bool) {
        self.fix_planned(is_fixed);
    }

    fn skip(&mut self, frame: &mut ArrangedFrame, count: usize) {
        if let Some(plan) = frame.plan {
            self.plans[plan].skip(count);
        }
    }

    #[cfg_attr(optimized, inline(always))]
    fn keep(&mut self, frame: &mut ArrangedFrame, is_filled: bool) -> Result<()> {
        if let Some(plan) = frame.plan {
            self.keep_planned(plan, is_filled);
        }
        self.json.keep(&mut frame.json, is_filled)
    }

    #[cfg_attr(optimized, inline(always))]
    fn close(&mut self, frame: ArrangedFrame, count: usize) -> Result<()> {
        match frame.plan {
            Some(plan) => self.close_planned(frame.json, plan, count),
            None => self.json.close(frame.json, count),
        }
    }

    #[cfg_attr(optimized, inline(always))]
    fn mark(&self) -> u64 {
        self.json.mark()
    }

    #[cfg_attr(optimized, inline(always))]
    fn rewind(&mut self, mark: u64) {
        self.json.rewind(mark);
    }

    fn embedding(&self) -> Embedding {
        self.json.embedding()
    }

    #[cfg_attr(optimized, inline(always))]
    fn drops_empty_field(&mut self) -> bool {
        self.json.style.omit_empty
    }
}
