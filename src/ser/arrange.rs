//! The options that act on whole containers: sorting keys and truncation, on top of [`Json`].

use super::json::{self, Json, Root};
use super::style::Configured;
use super::truncation::{Limit, Truncation};
use super::{budget, shorten};
use crate::error::Result;
use crate::protocol::bytes::Bytes;
use crate::protocol::output::{Output, Shape, Written};
use crate::protocol::replay::replay;
use crate::protocol::small_text::SmallText;
use crate::protocol::sort::Sorter;
use crate::protocol::spool::{Sink, Spool};
use crate::syntax::print::Shortest;
use core::fmt::Display;

#[derive(Debug)]
pub struct Arranged<'a, W> {
    pub(super) json: Json<W, Configured<'a>>,
    /// Whether the truncation has any limit.
    cuts: bool,
    /// Off inside a raw value, whose keys keep their order.
    sorts: bool,
    /// How many containers the next value is inside.
    depth: usize,
    /// The bytes in the buffer that do not count against the budget: those before this document,
    /// and members of open maps that sorting may yet put after the next value.
    discount: usize,
    /// Where this document starts in the buffer.
    origin: usize,
}

#[derive(Debug)]
pub struct Frame {
    json: json::Frame,
    shape: Shape,
    /// `depth`, `discount` and whether the spool was held, as they were outside the container.
    outside: (usize, usize, bool),
    /// Its index in the buffer. This and the other indexes hold because the spool is held.
    start: usize,
    skipped: usize,
    settled: bool,
    /// Whether it is past the depth limit, and so only counts its children.
    collapsed: bool,
    sorter: Option<Sorter>,
    cut: Option<Cut>,
}

/// How a container with a limit is cut.
#[derive(Debug)]
struct Cut {
    /// How many children stay if it is cut.
    keep: usize,
    /// The most children that it may have and stay whole.
    whole: usize,
    /// Whether it is known to have more than that.
    is_certain: bool,
    /// Where the child after the kept ones starts, once it has come.
    rest: Option<usize>,
    /// Where the key of the last kept member ends.
    key_end: Option<usize>,
}

impl<'a, W: Sink> Arranged<'a, W> {
    pub(super) fn new(mut spool: Spool<W>, style: Configured<'a>) -> Self {
        let truncation = &style.options.truncation;
        spool.held = truncation.total_bytes.is_some();
        let (cuts, sorts, origin) = (truncation.cuts(), style.options.sort_keys, spool.out.len());
        Self { json: Json::new(spool, style), cuts, sorts, depth: 0, discount: origin, origin }
    }

    fn truncation(&self) -> &Truncation {
        &self.json.style.options.truncation
    }

    fn length(&self) -> usize {
        self.json.spool.out.len()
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

    /// Whether the child at `index` is to be written.
    #[inline]
    fn admits(&mut self, frame: &mut Frame, index: usize) -> bool {
        let (depth, discount, held) = frame.outside;
        let rewrites = frame.collapsed || frame.sorter.is_some() || frame.cut.is_some();
        self.json.spool.held = held || rewrites;
        if !self.cuts {
            return true;
        }
        let length = self.length();
        self.depth = depth + 1;
        self.discount = discount + frame.sorter.as_ref().map_or(0, |_| length - frame.start);
        if frame.shape == Shape::Variant {
            return true;
        }
        // A struct that may still be omitted as empty has not spent its bytes yet.
        let is_spent = frame.shape != Shape::Struct || frame.settled;
        let is_over =
            self.truncation().total_bytes.is_some_and(|total| length - self.discount > total);
        if frame.collapsed || frame.skipped > 0 || is_spent && is_over {
            return false;
        }
        let Some(cut) = frame.cut.as_mut().filter(|_| frame.sorter.is_none()) else { return true };
        if index == cut.keep {
            cut.rest = Some(length);
        }
        index < cut.keep || !cut.is_certain && index < cut.whole
    }

    fn note(&self, total: usize, shape: Shape) -> SmallText {
        self.truncation().note(total, if shape.is_array() { "elems" } else { "pairs" })
    }

    /// Sorts and cuts the container, and gives the number of children that it then has.
    fn rewrite(&mut self, frame: &mut Frame, count: usize) -> usize {
        let total = count.saturating_add(frame.skipped);
        let cut = frame.cut.take().filter(|cut| count >= cut.keep && total > cut.keep);
        let cut = cut.filter(|cut| total > cut.whole || cut.is_certain && frame.skipped > 0);
        let out = &mut self.json.spool.out;
        let most = cut.as_ref().map_or(usize::MAX, |cut| cut.keep);
        let sorted_key_end = frame.sorter.take().map(|sorter| sorter.arrange(out, ",", most));
        let Some(cut) = cut else { return count };
        match cut.rest {
            _ if cut.keep == 0 => out.truncate(frame.start),
            Some(rest) => out.truncate(rest),
            None => {}
        }
        let note = self.note(total, frame.shape);
        if !self.truncation().statistics {
            return cut.keep;
        }
        if frame.shape.is_array() {
            self.json.element(&mut frame.json, cut.keep);
            self.json.quoted_parts("", note.as_str());
            return cut.keep + 1;
        }
        if let Some(end) = sorted_key_end.unwrap_or(cut.key_end) {
            self.json.spool.out.replace(end..end, note.as_str());
        }
        cut.keep
    }

    /// The start of `text`, if it alone would overrun the budget; the rest can never be shown.
    fn within_budget<'t>(&self, text: &'t str) -> &'t str {
        let total = self.truncation().total_bytes.unwrap_or(usize::MAX);
        (total..text.len()).find_map(|end| text.get(..end)).unwrap_or(text)
    }
}

impl<W: Sink> Root for Arranged<'_, W> {
    type Sink = W;

    fn spool(&mut self) -> &mut Spool<W> {
        &mut self.json.spool
    }

    #[cfg(feature = "std")]
    fn reset(&mut self) {
        self.json.reset();
        self.json.spool.held = self.truncation().total_bytes.is_some();
        (self.sorts, self.depth, self.discount) = (self.json.style.options.sort_keys, 0, 0);
    }

    fn finish(&mut self) -> Result<()> {
        let options = &self.json.style.options;
        if let Some(total) = options.truncation.total_bytes {
            let notes = options.truncation.statistics;
            budget::fit(
                &mut self.json.spool.out,
                self.origin,
                total,
                options.layout.as_ref(),
                notes,
            );
        }
        self.json.finish()
    }
}

impl<W: Sink> Output for Arranged<'_, W> {
    type Frame = Frame;
    type Mark = usize;

    fn literal(&mut self, value: Option<bool>) {
        self.json.literal(value);
    }

    fn unsigned(&mut self, value: u64) {
        self.json.unsigned(value);
    }

    fn signed(&mut self, value: i64) {
        self.json.signed(value);
    }

    fn float(&mut self, value: impl Shortest) -> Result<()> {
        self.json.float(value)
    }

    fn number(&mut self, text: &str) {
        self.json.number(text);
    }

    fn string(&mut self, text: &str) -> Result<()> {
        if !self.cuts {
            return self.json.string(text);
        }
        match shorten::string(text, self.truncation()) {
            Some((kept, note)) => self.json.quoted_parts(self.within_budget(kept), note.as_str()),
            None => self.json.string(self.within_budget(text))?,
        }
        Ok(())
    }

    fn display(&mut self, value: &dyn Display) -> Result<Written> {
        if !self.cuts {
            return self.json.display(value);
        }
        let text = SmallText::of(value)?;
        self.string(text.as_str()).map(|()| Written::filled_if(!text.as_str().is_empty()))
    }

    fn encoded(&mut self, bytes: &[u8], form: Bytes) -> Result<()> {
        let most = self.truncation().total_bytes.unwrap_or(usize::MAX).saturating_add(3);
        let encode = |kept: &[u8]| form.encode_to_text(&kept[..kept.len().min(most)]);
        match shorten::bytes(bytes, form, self.truncation()) {
            Some((kept, note)) => self.json.quoted_parts(encode(kept).as_str(), note.as_str()),
            None => self.json.encoded(&bytes[..bytes.len().min(most)], form)?,
        }
        Ok(())
    }

    fn raw(&mut self, json: &str) -> Result<()> {
        if !self.cuts {
            return self.json.raw(json);
        }
        let sorts = core::mem::take(&mut self.sorts);
        let result = replay(json, self);
        self.sorts = sorts;
        result
    }

    fn open(&mut self, shape: Shape, length: Option<usize>) -> Frame {
        let collapsed = self.cuts && self.truncation().depth.is_some_and(|most| self.depth >= most);
        Frame {
            json: self.json.open(shape, length),
            shape,
            outside: (self.depth, self.discount, self.json.spool.held),
            start: self.length(),
            skipped: 0,
            settled: false,
            collapsed,
            sorter: (self.sorts && shape == Shape::Map).then(Sorter::default),
            cut: if self.cuts { self.cut_of(shape, length) } else { None },
        }
    }

    fn element(&mut self, frame: &mut Frame, index: usize) -> bool {
        self.admits(frame, index) && self.json.element(&mut frame.json, index)
    }

    fn member(&mut self, frame: &mut Frame, index: usize, key: &str) -> bool {
        if !self.admits(frame, index) {
            return false;
        }
        let start = self.length() + 1;
        self.json.member(&mut frame.json, index, key);
        let key_end = self.length() - self.json.colon_length() - 1;
        if let Some(sorter) = &mut frame.sorter {
            sorter.begin(key, start, key_end);
        } else if let Some(cut) = frame.cut.as_mut().filter(|cut| index < cut.keep) {
            cut.key_end = Some(key_end);
        }
        true
    }

    fn skip(&mut self, frame: &mut Frame, count: usize) {
        frame.skipped = frame.skipped.saturating_add(count);
    }

    fn keep(&mut self, frame: &mut Frame, settled: bool) -> Result<()> {
        frame.settled = settled;
        if let Some(sorter) = &mut frame.sorter {
            sorter.keep(self.json.spool.out.len());
        }
        self.json.keep(&mut frame.json, settled)
    }

    fn close(&mut self, mut frame: Frame, mut count: usize) -> Result<()> {
        (self.depth, self.discount, self.json.spool.held) = frame.outside;
        if frame.collapsed {
            self.json.spool.out.truncate(frame.start);
            if self.truncation().statistics {
                let note = self.note(count.saturating_add(frame.skipped), frame.shape);
                self.json.quoted_parts("", note.as_str());
                return Ok(());
            }
            count = 0;
        } else if frame.sorter.is_some() || frame.cut.is_some() {
            count = self.rewrite(&mut frame, count);
        }
        self.json.close(frame.json, count)
    }

    fn mark(&self) -> usize {
        self.json.mark()
    }

    fn rewind(&mut self, mark: usize) {
        self.json.rewind(mark);
    }

    fn bytes_form(&self) -> Bytes {
        self.json.style.options.bytes
    }

    fn drops_empty_field(&mut self) -> bool {
        self.json.style.options.omit_empty
    }
}
