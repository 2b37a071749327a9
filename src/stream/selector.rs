//! Following a pattern through a text, from one match to the next.

use super::pattern::{Grammar, PatternSegment};
use crate::error::{self, Code, Error, Path, Result, saturated};
use crate::input::Source;
use crate::kernel;
use crate::lex::cursor::Cursor;
use crate::lex::tokenizer::{ALWAYS_HELD_KEY, Tokenizer, Upcoming};
use alloc::string::String;
use alloc::vec::Vec;

/// Up to this length, starting the bulk checker on each element costs more than counting commas.
const SHORT_ELEMENT: u64 = 256;

/// The length past which a key is shared between errors, and not copied for each.
const LONG_KEY: usize = 256;

/// A cursor's position in the text and in the pattern. Like its [`Tokenizer`], it can resume after
/// running out of input.
#[derive(Debug, Default)]
pub(super) struct Selector {
    pub(super) tokenizer: Tokenizer,
    /// One for each segment. The first `tokenizer.depth()` of them are open.
    levels: Vec<Level>,
    /// The depth of a value that must be skipped before the search continues.
    skipping: Option<usize>,
    siblings: Siblings,
    /// How many elements [`next_sibling_fast`](Self::next_sibling_fast) has advanced since `levels`
    /// was updated.
    fast_steps: u64,
    pub(super) roots: Roots,
    /// Whether a key matches the pattern in any letter case.
    pub(super) ignores_case: bool,
    ancestors_taken: u64,
}

/// Set after a match has been read, if all its siblings match too.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Siblings {
    #[default]
    None,
    Elements,
    Roots,
}

/// How many root values the input may have.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Roots {
    #[default]
    Any,
    One,
    NoMore,
}

/// One segment of the pattern, and the child that is being read at its depth.
#[derive(Debug)]
struct Level {
    segment: PatternSegment,
    child: PathStep,
    /// What `child` was at the latest match.
    matched: PathStep,
    /// Whether `child` has changed since then.
    has_moved: bool,
}

/// The child of a container that is being read.
#[derive(Debug, Default)]
struct PathStep {
    name: StepKind,
    key: String,
    /// In place of `key` if that is long, so that the errors under it share one copy.
    long_key: Option<error::Segment>,
}

/// Whether a child has an index or a key.
#[derive(Clone, Copy, Debug, Default)]
enum StepKind {
    /// There is no child yet, or its key is too long to keep.
    #[default]
    Unknown,
    Index(u64),
    Key,
}

impl Selector {
    pub(super) fn new(text: &str, grammar: Grammar) -> Result<Self> {
        let level = |segment| Level {
            segment,
            child: PathStep::default(),
            matched: PathStep::default(),
            has_moved: false,
        };
        let levels = PatternSegment::parse_all(text, grammar)?.map(level).collect();
        Ok(Self { levels, ..Self::default() })
    }

    /// Returns the depth of a match.
    #[inline]
    pub(super) fn depth(&self) -> usize {
        self.levels.len()
    }

    /// Returns how many values the pattern has matched so far at a segment other than its last.
    pub(super) fn ancestors_taken(&self) -> u64 {
        self.ancestors_taken
    }

    /// The fast path for the usual next match: the next element of the same array, or the next
    /// root. The caller must then call [`pass_match`](Self::pass_match) or
    /// [`leave_match`](Self::leave_match).
    #[inline]
    pub(super) fn next_sibling_fast<'de, R: Source<'de>>(
        &mut self,
        cursor: &mut Cursor<R>,
    ) -> bool {
        let (window, mut at) = (cursor.source.window(), cursor.index());
        let ((Siblings::Elements, Some(&[b',', mut first]))
        | (Siblings::Roots, Some(&[b'\n' | b'\r', mut first]))) =
            (self.siblings, window.get(at..at + 2))
        else {
            return false;
        };
        at += 1;
        if first <= b' ' {
            at = kernel::skip_whitespace(window, at);
            first = window.get(at).copied().unwrap_or(b'/');
        }
        if matches!(first, b']' | b'/') {
            return false;
        }
        cursor.seek(at);
        self.fast_steps += 1;
        true
    }

    /// Moves past what is left of the latest match, and on to the first byte of the next.
    pub(super) fn next<'de, R: Source<'de>>(&mut self, cursor: &mut Cursor<R>) -> Result<bool> {
        cursor.source.limit(None);
        self.siblings = Siblings::None;
        if let Some(Level { child, matched, .. }) = self.levels.last_mut()
            && self.fast_steps > 0
        {
            child.name = child.name.plus(core::mem::take(&mut self.fast_steps));
            matched.name = child.name;
        }
        self.search(cursor).map_err(|error| self.in_path(error))
    }

    /// Records that the current match has been read.
    #[inline]
    pub(super) fn pass_match(&mut self) {
        if self.siblings != Siblings::None {
            return;
        }
        self.tokenizer.mark_value_consumed();
        self.skipping = None;
        self.siblings =
            match (self.levels.last().map(|level| &level.segment), self.tokenizer.in_object()) {
                (Some(PatternSegment::Any), Some(false)) => Siblings::Elements,
                (None, _) if self.roots == Roots::Any => Siblings::Roots,
                _ => Siblings::None,
            };
    }

    /// Records that the cursor is at the start of the current match, which is unread.
    pub(super) fn leave_match(&mut self) {
        self.tokenizer.return_to_value(self.depth());
        (self.skipping, self.siblings) = (Some(self.depth()), Siblings::None);
    }

    /// Turns off [`next_sibling_fast`](Self::next_sibling_fast), because the cursor may not be
    /// right after a match.
    pub(super) fn leave_siblings(&mut self) {
        self.siblings = Siblings::None;
    }

    /// Returns the JSON Pointer of the latest match.
    pub(super) fn pointer(&self) -> String {
        let mut path = Path::default();
        self.match_path().for_each(|step| path.prepend(step));
        path.pointer()
    }

    /// Adds the whole path of the latest match to an error in it.
    #[cold]
    pub(super) fn in_match(&self, error: Error) -> Error {
        self.match_path().fold(error, Error::in_child)
    }

    /// Returns the steps of the current match's path, innermost first.
    fn match_path(&self) -> impl Iterator<Item = error::Segment> {
        let mut fast_steps = self.fast_steps;
        self.levels.iter().rev().filter_map(move |Level { matched, .. }| {
            matched.step(matched.name.plus(core::mem::take(&mut fast_steps)))
        })
    }

    /// Adds to an error between matches the path of the value that it is in, as far as that is known.
    #[cold]
    fn in_path(&self, error: Error) -> Error {
        let depth = self.skipping.unwrap_or(self.tokenizer.depth().saturating_sub(1));
        let children = self.levels.iter().take(depth).rev().map(|level| &level.child);
        children.filter_map(|child| child.step(child.name)).fold(error, Error::in_child)
    }

    fn search<'de, R: Source<'de>>(&mut self, cursor: &mut Cursor<R>) -> Result<bool> {
        loop {
            if let Some(depth) = self.skipping {
                let start = cursor.offset();
                self.tokenizer.skip_to(cursor, depth)?;
                self.skipping = None;
                self.pass_short_elements(cursor, cursor.offset() - start);
            }
            let depth = self.tokenizer.depth();
            match self.tokenizer.peek(cursor)? {
                Upcoming::End if self.roots == Roots::One => {
                    return Err(cursor.unexpected(Code::ExpectedValue, Code::EofInValue));
                }
                Upcoming::End => return Ok(false),
                Upcoming::Close | Upcoming::Continuation => drop(self.tokenizer.consume(cursor)?),
                Upcoming::Key => self.skipping = (!self.takes_member(cursor)?).then_some(depth),
                Upcoming::Value => {
                    let is_taken = self.takes_value(cursor)?;
                    self.skipping = Some(depth);
                    if is_taken && depth == self.depth() {
                        self.levels.iter_mut().for_each(Level::note_match);
                        return Ok(true);
                    }
                    self.ancestors_taken += u64::from(is_taken);
                    if is_taken && matches!(cursor.byte(), b'[' | b'{') {
                        self.tokenizer.consume(cursor)?;
                        (self.levels[depth].child.name, self.skipping) = (StepKind::Unknown, None);
                    }
                }
            }
        }
    }

    /// After skipping a value of `length` bytes: if it was a short element, skips similar ones in
    /// bulk.
    #[inline]
    fn pass_short_elements<'de, R: Source<'de>>(&mut self, cursor: &mut Cursor<R>, length: u64) {
        if length <= SHORT_ELEMENT
            && let Some(level) = self.levels.get_mut(self.tokenizer.depth().wrapping_sub(1))
            && let StepKind::Index(index) = &mut level.child.name
            && let most @ 4.. = level.segment.passes_after(*index)
        {
            *index += self.tokenizer.skip_elements(cursor, most, length + 1);
        }
    }

    /// Counts the value at the cursor, and returns whether it matches its segment.
    #[inline]
    fn takes_value<'de, R: Source<'de>>(&mut self, cursor: &mut Cursor<R>) -> Result<bool> {
        match (self.tokenizer.in_object(), self.roots) {
            (None, Roots::NoMore) => {
                return Err(cursor.unexpected(Code::TrailingCharacters, Code::TrailingCharacters));
            }
            (None, Roots::One) => self.roots = Roots::NoMore,
            (None, Roots::Any) => cursor.check_root_is_no_continuation()?,
            (Some(true), _) => {}
            (Some(false), _) => {
                let level = &mut self.levels[self.tokenizer.depth() - 1];
                let index = if let StepKind::Index(last) = level.child.name { last + 1 } else { 0 };
                (level.child.name, level.has_moved) = (StepKind::Index(index), true);
                return Ok(level.segment.takes_index(index));
            }
        }
        Ok(true)
    }

    /// Reads the key at the cursor, and returns whether it matches its segment. A key that is too
    /// long to match is left unread.
    fn takes_member<'de, R: Source<'de>>(&mut self, cursor: &mut Cursor<R>) -> Result<bool> {
        let Self { tokenizer, levels, ignores_case, .. } = self;
        let level = &mut levels[tokenizer.depth() - 1];
        tokenizer.check_key_is_new(cursor)?;
        let start = cursor.index();
        if !tokenizer.is_holding_key()
            && let Some(key) =
                cursor.try_string_fast().filter(|key| key.len() + 2 <= ALWAYS_HELD_KEY)
        {
            tokenizer.mark_key_consumed();
            return Ok(level.takes_key(&key, *ignores_case));
        }
        cursor.seek(start);
        match level.segment.longest_spelling() {
            None => tokenizer.require_key(cursor)?,
            Some(most) if tokenizer.hold_key(cursor, most.max(ALWAYS_HELD_KEY))? => {}
            Some(_) => {
                level.child.name = StepKind::Unknown;
                return Ok(false);
            }
        }
        let is_taken = level.takes_key(&cursor.string()?, *ignores_case);
        tokenizer.mark_key_consumed();
        Ok(is_taken)
    }
}

impl Level {
    #[inline]
    fn takes_key(&mut self, key: &str, ignores_case: bool) -> bool {
        (self.child.name, self.has_moved) = (StepKind::Key, true);
        self.child.key.clear();
        self.child.long_key = (key.len() > LONG_KEY).then(|| error::Segment::Key(key.into()));
        self.child.key.push_str(if key.len() > LONG_KEY { "" } else { key });
        self.segment.takes_key(key, ignores_case)
    }

    #[inline]
    fn note_match(&mut self) {
        if core::mem::take(&mut self.has_moved) {
            self.matched.name = self.child.name;
            if let StepKind::Key = self.child.name {
                self.matched.key.clone_from(&self.child.key);
                self.matched.long_key.clone_from(&self.child.long_key);
            }
        }
    }
}

impl PathStep {
    fn step(&self, name: StepKind) -> Option<error::Segment> {
        match name {
            StepKind::Unknown => None,
            StepKind::Index(index) => Some(error::Segment::Index(saturated(index))),
            StepKind::Key => self
                .long_key
                .clone()
                .or_else(|| Some(error::Segment::Key(self.key.as_str().into()))),
        }
    }
}

impl StepKind {
    fn plus(self, fast_steps: u64) -> Self {
        if let Self::Index(index) = self { Self::Index(index + fast_steps) } else { self }
    }
}
