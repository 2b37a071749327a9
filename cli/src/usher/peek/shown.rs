//! A value that is read while it is serialized, so that what a truncation leaves out is only counted.
//!
//! Once reading fails, every open container ends there. So a cut input still gives a whole view.

use crate::failure::{Failure, Result};
use crate::input::record::Record;
use serde::ser::{self, Serialize, Serializer};
use std::cell::{Cell, RefCell};
use std::fmt::{self, Display};
use std::iter;
use usher_json::ReadOptions;
use usher_json::value::RawValue;

/// The most bytes that are shown of a key or a number. The library's truncation cuts neither.
const LONGEST_TOKEN: usize = 4 << 10;

/// Passes the value at the cursor to `show`, unless reading fails before its first token.
pub(super) fn value(
    record: &mut Record<'_>,
    show: impl FnOnce(&Shown<'_, '_, '_>) -> usher_json::Result<()>,
) -> Result {
    let (record, failure) = (RefCell::new(record), RefCell::new(None));
    let reader = Reader { record, failure, unread: Cell::new(Unread::Nothing) };
    if let Some(root) = reader.start() {
        show(&root)?;
    }
    reader.failure.into_inner().map_or(Ok(()), Err)
}

/// The record that is being shown, shared by all its values, and its first error.
struct Reader<'r, 'a> {
    record: RefCell<&'r mut Record<'a>>,
    failure: RefCell<Option<Failure>>,
    unread: Cell<Unread>,
}

/// What is left of the latest value, if the serializer does not ask for it.
#[derive(Clone, Copy)]
enum Unread {
    Nothing,
    Container,
    Pieces,
}

/// A value of which enough has been read to know that there is one.
pub(super) struct Shown<'s, 'r, 'a> {
    reader: &'s Reader<'r, 'a>,
    start: Start,
}

/// The part of a value that has been read already.
enum Start {
    /// The cursor is at its bracket.
    Array,
    Object,
    /// All of its text.
    Whole(Vec<u8>),
    /// The first piece of a string, in quotes.
    String(Vec<u8>),
}

impl<'r, 'a> Reader<'r, 'a> {
    /// Runs `step`, unless reading has failed.
    fn step<T>(&self, step: impl FnOnce(&mut Record<'a>) -> Result<T>) -> Option<T> {
        let mut failure = self.failure.borrow_mut();
        if failure.is_some() {
            return None;
        }
        step(&mut self.record.borrow_mut()).map_err(|error| *failure = Some(error)).ok()
    }

    fn start(&self) -> Option<Shown<'_, 'r, 'a>> {
        let start = match self.step(Record::peek)?? {
            bracket @ (b'[' | b'{') => {
                self.unread.set(Unread::Container);
                if bracket == b'[' { Start::Array } else { Start::Object }
            }
            b'"' => match self.piece()? {
                (whole, true) => Start::Whole(whole),
                (first, false) => Start::String(first),
            },
            _ => Start::Whole(self.scalar()?),
        };
        Some(Shown { reader: self, start })
    }

    /// Returns the next piece of a string, in quotes, and whether it is the last.
    fn piece(&self) -> Option<(Vec<u8>, bool)> {
        let offset = usize::try_from(self.step(Record::next_start)??.offset).ok()?;
        let read =
            |record: &mut Record<'_>| Ok(record.piece()?.map(|it| (it.in_quotes(), it.ends)));
        let piece = self.step(read).flatten();
        let has_more = matches!(piece, Some((_, false)));
        self.unread.set(if has_more { Unread::Pieces } else { Unread::Nothing });
        piece.or_else(|| {
            let (rest, mut closed) = (self.record.borrow().rest_from(offset), Vec::new());
            let quote = &b"\""[usize::from(rest.starts_with(b"\""))..];
            usher_json::complete(&mut closed, &[quote, &rest].concat()).ok()?;
            Some((closed, true))
        })
    }

    /// Returns the JSON of a number or a literal. A number that is too long to show becomes a string.
    fn scalar(&self) -> Option<Vec<u8>> {
        let mut text = Abridged::default();
        let mut read = |record: &mut Record<'_>| {
            Ok(record.piece()?.is_some_and(|token| {
                text.push(&String::from_utf8_lossy(token.text));
                !token.ends
            }))
        };
        while self.step(&mut read)? {}
        if !text.is_cut() {
            return Some(text.start.into());
        }
        // Short enough to pass the usual limit on strings with its note.
        Some(format!("\"{:.40}...{} digits\"", text.start, text.length).into())
    }

    fn key(&self) -> Option<String> {
        let mut key = Abridged::default();
        Pieces { reader: self, next: self.piece() }.for_each(|piece| key.push(&piece));
        self.failure.borrow().is_none().then(|| key.finish())
    }

    /// Returns whether the open container has another child. If not, it steps over its end.
    fn has_child(&self) -> bool {
        match self.unread.replace(Unread::Nothing) {
            Unread::Nothing => {}
            Unread::Container => drop(self.step(Record::skip)),
            Unread::Pieces => while let Some((_, false)) = self.piece() {},
        }
        let step =
            |record: &mut Record<'_>| Ok(record.has_child()? || record.piece().map(|_| false)?);
        self.step(step) == Some(true)
    }
}

/// Children go through `collect_seq` and `collect_map`, because only there does the library skip
/// the truncated ones without serializing them.
impl Serialize for Shown<'_, '_, '_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let reader = self.reader;
        let children = || {
            reader.unread.set(Unread::Nothing);
            reader.step(|record| record.piece().map(drop));
            iter::from_fn(|| reader.has_child().then_some(())).fuse()
        };
        match &self.start {
            Start::Whole(text) => {
                let options = ReadOptions::new().max_depth(usize::MAX);
                let raw = usher_json::from_slice_with_options::<&RawValue>(text, &options);
                raw.map_err(ser::Error::custom)?.serialize(serializer)
            }
            Start::String(first) => {
                let next = Some((first.clone(), false));
                serializer.collect_str(&LongString(RefCell::new(Pieces { reader, next })))
            }
            Start::Array => serializer.collect_seq(children().map_while(|()| reader.start())),
            Start::Object => {
                let member = |()| Some((reader.key()?, reader.start()?));
                serializer.collect_map(children().map_while(member))
            }
        }
    }
}

/// The start of a text that may be too long to hold, and its length.
#[derive(Default)]
struct Abridged {
    start: String,
    length: usize,
}

impl Abridged {
    fn push(&mut self, piece: &str) {
        let room = LONGEST_TOKEN.saturating_sub(self.length).min(piece.len());
        self.start.push_str((0..=room).rev().find_map(|end| piece.get(..end)).unwrap_or_default());
        self.length = self.length.saturating_add(piece.len());
    }

    fn is_cut(&self) -> bool {
        self.length > self.start.len()
    }

    fn finish(self) -> String {
        if self.is_cut() { format!("{}...{} bytes", self.start, self.length) } else { self.start }
    }
}

/// The text of a string, piece by piece. Half of a surrogate pair becomes U+FFFD.
struct Pieces<'s, 'r, 'a> {
    reader: &'s Reader<'r, 'a>,
    next: Option<(Vec<u8>, bool)>,
}

impl Iterator for Pieces<'_, '_, '_> {
    type Item = String;

    fn next(&mut self) -> Option<String> {
        let (quoted, is_last) = self.next.take()?;
        self.next = if is_last { None } else { self.reader.piece() };
        let options = ReadOptions::new().replace_invalid_unicode(true);
        Some(usher_json::from_slice_with_options(&quoted, &options).unwrap_or_default())
    }
}

/// Displays a long string piece by piece, so that it is never held whole.
struct LongString<'s, 'r, 'a>(RefCell<Pieces<'s, 'r, 'a>>);

impl Display for LongString<'_, '_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.borrow_mut().try_for_each(|piece| f.write_str(&piece))
    }
}
