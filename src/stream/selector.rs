//! Following a pattern through a text, from one match to the next.

use super::pattern::{Grammar, Segment};
use crate::error::{self, Code, Error, Path, Result, saturated};
use crate::input::Source;
use crate::kernel;
use crate::lex::cursor::Cursor;
use crate::lex::tokenizer::{Ahead, Steps, USUAL_KEY};
use alloc::string::String;
use alloc::vec::Vec;

/// Up to this length, starting the bulk checker on each element costs more than counting commas.
const SHORT_ELEMENT: u64 = 256;

/// The length past which a key is shared between errors, and not copied for each.
const LONG_KEY: usize = 256;

/// Where a cursor is in the text and in the pattern. Like its [`Steps`], it can go on after a
/// failure for want of bytes.
#[derive(Debug, Default)]
pub(super) struct Selector {
    pub(super) steps: Steps,
    /// One for each segment. The first `steps.depth()` of them are open.
    levels: Vec<Level>,
    /// The depth of a value that must be passed first.
    skipping: Option<usize>,
    row: Row,
    /// How many elements [`next_in_row`](Self::next_in_row) has moved on by since `levels` were told.
    further: u64,
    pub(super) roots: Roots,
    /// Whether a key matches the pattern in any letter case.
    pub(super) ignores_case: bool,
    ancestors_taken: u64,
}

/// What the latest match is one of, if it has been read and all its siblings match too.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Row {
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

#[derive(Debug)]
struct Level {
    segment: Segment,
    child: Child,
    /// What `child` was at the latest match.
    matched: Child,
    /// Whether `child` is another since then.
    has_moved: bool,
}

/// The child of a container that is being read.
#[derive(Debug, Default)]
struct Child {
    name: Name,
    key: String,
    /// In place of `key` if that is long, so that the errors under it share one copy.
    long_key: Option<error::Segment>,
}

#[derive(Clone, Copy, Debug, Default)]
enum Name {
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
            child: Child::default(),
            matched: Child::default(),
            has_moved: false,
        };
        let levels = Segment::parse_all(text, grammar)?.map(level).collect();
        Ok(Self { levels, ..Self::default() })
    }

    /// The depth of a match.
    #[inline]
    pub(super) fn depth(&self) -> usize {
        self.levels.len()
    }

    /// How many values the pattern has matched so far at a segment other than its last.
    pub(super) fn ancestors_taken(&self) -> u64 {
        self.ancestors_taken
    }

    /// Moves to the next match if that is plainly the next element of the same array or the next root, as most are.
    /// It must then be [passed](Self::pass_match) or [left](Self::leave_match).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn next_in_row<'de, R: Source<'de>>(&mut self, cursor: &mut Cursor<R>) -> bool {
        let (window, mut at) = (cursor.source.window(), cursor.index());
        let ((Row::Elements, Some(&[b',', mut first]))
        | (Row::Roots, Some(&[b'\n' | b'\r', mut first]))) = (self.row, window.get(at..at + 2))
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
        self.further += 1;
        true
    }

    /// Moves past what is left of the latest match, and on to the first byte of the next.
    pub(super) fn next<'de, R: Source<'de>>(&mut self, cursor: &mut Cursor<R>) -> Result<bool> {
        cursor.source.limit(None);
        self.row = Row::None;
        if let Some(Level { child, matched, .. }) = self.levels.last_mut()
            && self.further > 0
        {
            child.name = child.name.plus(core::mem::take(&mut self.further));
            matched.name = child.name;
        }
        self.search(cursor).map_err(|error| self.in_path(error))
    }

    /// Notes that the cursor has been moved over the latest match.
    #[inline]
    pub(super) fn pass_match(&mut self) {
        if self.row != Row::None {
            return;
        }
        self.steps.pass_value();
        self.skipping = None;
        self.row = match (self.levels.last().map(|level| &level.segment), self.steps.in_object()) {
            (Some(Segment::Any), Some(false)) => Row::Elements,
            (None, _) if self.roots == Roots::Any => Row::Roots,
            _ => Row::None,
        };
    }

    /// Notes that the cursor is at the start of the latest match, still or again.
    pub(super) fn leave_match(&mut self) {
        self.steps.return_to_value(self.depth());
        (self.skipping, self.row) = (Some(self.depth()), Row::None);
    }

    /// Notes that the cursor may not be where [`next_in_row`](Self::next_in_row) could go on from.
    pub(super) fn leave_row(&mut self) {
        self.row = Row::None;
    }

    /// The JSON Pointer of the latest match.
    pub(super) fn pointer(&self) -> String {
        let mut path = Path::default();
        self.match_path().for_each(|step| path.prepend(step));
        path.pointer()
    }

    /// Gives an error in the latest match its whole path.
    #[cold]
    pub(super) fn in_match(&self, error: Error) -> Error {
        self.match_path().fold(error, Error::in_child)
    }

    /// Innermost first.
    fn match_path(&self) -> impl Iterator<Item = error::Segment> {
        let mut further = self.further;
        self.levels.iter().rev().filter_map(move |Level { matched, .. }| {
            matched.step(matched.name.plus(core::mem::take(&mut further)))
        })
    }

    /// Gives an error between matches the path of the value that it is in, as far as that is known.
    #[cold]
    fn in_path(&self, error: Error) -> Error {
        let depth = self.skipping.unwrap_or(self.steps.depth().saturating_sub(1));
        let children = self.levels.iter().take(depth).rev().map(|level| &level.child);
        children.filter_map(|child| child.step(child.name)).fold(error, Error::in_child)
    }

    fn search<'de, R: Source<'de>>(&mut self, cursor: &mut Cursor<R>) -> Result<bool> {
        loop {
            if let Some(depth) = self.skipping {
                let start = cursor.offset();
                self.steps.skip_to(cursor, depth)?;
                self.skipping = None;
                self.pass_short_elements(cursor, cursor.offset() - start);
            }
            let depth = self.steps.depth();
            match self.steps.ahead(cursor)? {
                Ahead::End if self.roots == Roots::One => {
                    return Err(cursor.unexpected(Code::ExpectedValue, Code::EofInValue));
                }
                Ahead::End => return Ok(false),
                Ahead::Close | Ahead::Rest => drop(self.steps.take(cursor)?),
                Ahead::Key => self.skipping = (!self.takes_member(cursor)?).then_some(depth),
                Ahead::Value => {
                    let is_taken = self.takes_value(cursor)?;
                    self.skipping = Some(depth);
                    if is_taken && depth == self.depth() {
                        self.levels.iter_mut().for_each(Level::note_match);
                        return Ok(true);
                    }
                    self.ancestors_taken += u64::from(is_taken);
                    if is_taken && matches!(cursor.byte(), b'[' | b'{') {
                        self.steps.take(cursor)?;
                        (self.levels[depth].child.name, self.skipping) = (Name::Unknown, None);
                    }
                }
            }
        }
    }

    /// After a value of `length` bytes: if that is a short element, passes the like of it in bulk.
    #[inline]
    fn pass_short_elements<'de, R: Source<'de>>(&mut self, cursor: &mut Cursor<R>, length: u64) {
        if length <= SHORT_ELEMENT
            && let Some(level) = self.levels.get_mut(self.steps.depth().wrapping_sub(1))
            && let Name::Index(index) = &mut level.child.name
            && let most @ 4.. = level.segment.passes_after(*index)
        {
            *index += self.steps.pass_elements(cursor, most, length + 1);
        }
    }

    /// Counts the value at the cursor, and says whether the pattern goes on into it.
    #[inline]
    fn takes_value<'de, R: Source<'de>>(&mut self, cursor: &mut Cursor<R>) -> Result<bool> {
        match (self.steps.in_object(), self.roots) {
            (None, Roots::NoMore) => {
                return Err(cursor.unexpected(Code::TrailingCharacters, Code::TrailingCharacters));
            }
            (None, Roots::One) => self.roots = Roots::NoMore,
            (None, Roots::Any) => cursor.check_root_is_no_continuation()?,
            (Some(true), _) => {}
            (Some(false), _) => {
                let level = &mut self.levels[self.steps.depth() - 1];
                let index = if let Name::Index(last) = level.child.name { last + 1 } else { 0 };
                (level.child.name, level.has_moved) = (Name::Index(index), true);
                return Ok(level.segment.takes_index(index));
            }
        }
        Ok(true)
    }

    /// Reads the key at the cursor, and says whether the pattern goes on into its value. A key that
    /// is too long for that is left unread.
    fn takes_member<'de, R: Source<'de>>(&mut self, cursor: &mut Cursor<R>) -> Result<bool> {
        let Self { steps, levels, ignores_case, .. } = self;
        let level = &mut levels[steps.depth() - 1];
        steps.check_key_is_new(cursor)?;
        let start = cursor.index();
        if !steps.is_holding_key()
            && let Some(key) = cursor.try_string_fast().filter(|key| key.len() + 2 <= USUAL_KEY)
        {
            steps.pass_key();
            return Ok(level.takes_key(&key, *ignores_case));
        }
        cursor.seek(start);
        match level.segment.longest_spelling() {
            None => steps.require_key(cursor)?,
            Some(most) if steps.hold_key(cursor, most.max(USUAL_KEY))? => {}
            Some(_) => {
                level.child.name = Name::Unknown;
                return Ok(false);
            }
        }
        let is_taken = level.takes_key(&cursor.string()?, *ignores_case);
        steps.pass_key();
        Ok(is_taken)
    }
}

impl Level {
    #[inline]
    fn takes_key(&mut self, key: &str, ignores_case: bool) -> bool {
        (self.child.name, self.has_moved) = (Name::Key, true);
        self.child.key.clear();
        self.child.long_key = (key.len() > LONG_KEY).then(|| error::Segment::Key(key.into()));
        self.child.key.push_str(if key.len() > LONG_KEY { "" } else { key });
        self.segment.takes_key(key, ignores_case)
    }

    #[inline]
    fn note_match(&mut self) {
        if core::mem::take(&mut self.has_moved) {
            self.matched.name = self.child.name;
            if let Name::Key = self.child.name {
                self.matched.key.clone_from(&self.child.key);
                self.matched.long_key.clone_from(&self.child.long_key);
            }
        }
    }
}

impl Child {
    fn step(&self, name: Name) -> Option<error::Segment> {
        match name {
            Name::Unknown => None,
            Name::Index(index) => Some(error::Segment::Index(saturated(index))),
            Name::Key => self
                .long_key
                .clone()
                .or_else(|| Some(error::Segment::Key(self.key.as_str().into()))),
        }
    }
}

impl Name {
    fn plus(self, further: u64) -> Self {
        if let Self::Index(index) = self { Self::Index(index + further) } else { self }
    }
}
