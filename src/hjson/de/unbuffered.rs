//! [Unbuffered reading](crate::unbuffered) of Hjson. The whole text is in memory, so returning to a
//! member or a value means moving to its index.

use super::Deserializer;
use crate::error::{Error, Result, Segment};
use crate::lex::string::Text;
use crate::unbuffered::backtracking::{Backtracking, HasBacktracking};
use crate::unbuffered::extents::SkipMethod;
use crate::unbuffered::protocol::Shape;
use crate::unbuffered::{
    ChildCursor, KeyRules, Names, Rewindable, SeekContext, backtracker, field_access,
};
use alloc::borrow::Cow;
use serde::de::{DeserializeSeed, Visitor};

impl<'de> Deserializer<'de> {
    pub(super) fn answer_fields<V: Visitor<'de>>(
        &mut self,
        shape: Shape,
        visitor: V,
    ) -> Result<V::Value> {
        let (typing, first) = (self.options.typing, self.scanner.peek());
        let closer = match typing.opens(shape, first) {
            true => self.scanner.open().map(Some),
            false if typing.opens_null(shape) && self.scanner.null() => Ok(None),
            false => Err(self.no_container(b'{', &visitor)),
        };
        let closer = closer.map_err(|error| self.fail(error))?;
        let container =
            HjsonContainer { de: self, closer, count: 0, saved_position: None, latest: 0 };
        field_access::answer((container, first == b'['), shape, visitor)
    }

    pub(super) fn answer_variants<V: Visitor<'de>>(
        &mut self,
        shape: Shape,
        visitor: V,
    ) -> Result<V::Value> {
        let (start, is_braceless) = (self.scanner.at, self.scanner.is_braceless);
        backtracker::answer(RewindableValue { de: self, start, is_braceless }, shape, visitor)
    }

    /// Moves the scanner, which forgets a data error. A syntax error is returned again.
    fn go_to(&mut self, at: usize) -> Result<()> {
        if self.has_failed {
            self.finish_value(None)?;
        }
        self.scanner.at = at;
        Ok(())
    }
}

/// The [`ChildCursor`] of Hjson text.
struct HjsonContainer<'a, 'de> {
    de: &'a mut Deserializer<'de>,
    /// `None` for a `null` that is read as an empty object.
    closer: Option<u8>,
    count: usize,
    /// The index of the read position, while the scanner is elsewhere.
    saved_position: Option<usize>,
    /// The index of the last value that the read position has reached.
    latest: usize,
}

/// Where a child is in the text.
#[derive(Default)]
struct ChildOffsets<'de> {
    key: Cow<'de, str>,
    /// The index after a member's key, or an element's number.
    place: usize,
    value: usize,
}

impl<'de> HjsonContainer<'_, 'de> {
    fn return_to_position(&mut self) -> Result<()> {
        match self.saved_position.take() {
            Some(saved_position) => self.de.go_to(saved_position),
            None if self.de.has_failed => self.de.finish_value(Some(self.latest)),
            None => Ok(()),
        }
    }

    fn step(&mut self, closer: u8, child: &mut ChildOffsets<'de>) -> Result<bool> {
        let (scanner, first) = (&mut self.de.scanner, self.count == 0);
        if !scanner.has_child(closer, first)? {
            return Ok(false);
        }
        child.place = self.count;
        if closer != b']' {
            if scanner.dialect.deny_duplicate_keys {
                scanner.check_key_is_new(first)?;
            }
            let start = scanner.at;
            child.key = match scanner.key()? {
                Text::Borrowed(key) => Cow::Borrowed(key),
                Text::Copied(key) => Cow::Owned(key.into()),
            };
            child.place = scanner.at;
            scanner.colon(start)?;
        }
        (self.count, self.latest, child.value) = (self.count + 1, scanner.at, scanner.at);
        Ok(true)
    }

    #[cold]
    fn in_child(&mut self, error: Error, child: &ChildOffsets<'_>, names: Names) -> Error {
        let step = match self.closer {
            Some(b']') => Segment::Index(child.place),
            _ => Segment::of_key(&child.key, names),
        };
        self.de.fail_child(error, step)
    }
}

impl<'de> ChildCursor<'de> for HjsonContainer<'_, 'de> {
    type Child = ChildOffsets<'de>;

    fn advance(&mut self, _expected: Names, child: &mut ChildOffsets<'de>) -> Result<bool> {
        self.return_to_position()?;
        let Some(closer) = self.closer else { return Ok(false) };
        self.step(closer, child).map_err(|error| self.de.fail(error))
    }

    fn skip_value(&mut self, child: &ChildOffsets<'de>) -> Result<()> {
        self.return_to_position()?;
        let is_container = self.is_at_container();
        let Deserializer { scanner, unbuffered, .. } = &mut *self.de;
        let skipped = match is_container.then(|| unbuffered.extents.skip_method(scanner.at as u64))
        {
            None => scanner.skip_value(),
            Some(SkipMethod::Plain(end)) => scanner.skip_value().map(|()| *end = scanner.at as u64),
            Some(SkipMethod::ExtentTable(table)) => scanner.skip_marking(|opens, at| match opens {
                true => table.enter(at as u64),
                false => table.leave(at as u64),
            }),
            Some(SkipMethod::Jump(end)) => {
                scanner.at = end as usize;
                Ok(())
            }
        };
        skipped.map_err(|error| self.in_child(error, child, &[]))
    }

    fn is_at_container(&self) -> bool {
        matches!(self.de.scanner.peek(), b'[' | b'{')
    }

    fn key<'s>(&'s mut self, child: &'s ChildOffsets<'de>) -> Text<'de, 's> {
        match &child.key {
            Cow::Borrowed(key) => Text::Borrowed(key),
            Cow::Owned(key) => Text::Copied(key),
        }
    }

    fn seek_to(&mut self, child: &ChildOffsets<'de>, visit: SeekContext) -> Result<()> {
        if visit.is_at_position || self.saved_position.is_none() {
            self.return_to_position()?;
            self.saved_position = (!visit.is_at_position).then_some(self.de.scanner.at);
        }
        self.de.go_to(child.value)
    }

    fn read<S: DeserializeSeed<'de>>(
        &mut self,
        deferred: Option<(&mut ChildOffsets<'de>, bool)>,
        names: &Names,
        seed: S,
    ) -> Result<S::Value> {
        seed.deserialize(&mut *self.de).map_err(|error| match deferred {
            Some((child, _)) => self.in_child(error, child, names),
            None => error,
        })
    }

    fn locate_at_key(&mut self, child: &ChildOffsets<'de>, error: Error) -> Error {
        if error.is_located() || self.closer == Some(b']') {
            return error;
        }
        let at = core::mem::replace(&mut self.de.scanner.at, child.place);
        let error = self.de.place(error, child.place);
        self.de.scanner.at = at;
        error
    }

    fn close(&mut self) -> Result<()> {
        let result = self.return_to_position();
        if let Some(closer) = self.closer {
            self.de.scanner.close(closer);
        }
        result
    }

    fn abandon(&mut self, error: Error, _is_at_value: bool) -> Error {
        self.de.scanner.at = self.saved_position.unwrap_or(self.de.scanner.at);
        if let Some(closer) = self.closer {
            self.de.scanner.close(closer);
        }
        self.de.fail(error)
    }

    fn is_halted(&self) -> bool {
        self.de.check_not_halted().is_err()
    }

    fn rules(&self) -> KeyRules {
        self.de.options.typing.rules(&self.de.options.dialect)
    }

    fn is_human_readable(&self) -> bool {
        crate::markers::detect::answer_as_reader(self.de.options.dialect, self.de.options.typing)
    }
}

/// An Hjson value whose variants are being tried.
struct RewindableValue<'a, 'de> {
    de: &'a mut Deserializer<'de>,
    start: usize,
    is_braceless: bool,
}

impl<'de> Rewindable<'de> for RewindableValue<'_, 'de> {
    fn attempt<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        seed.deserialize(&mut *self.de)
    }

    fn go_back(&mut self) -> bool {
        self.de.scanner.is_braceless = self.is_braceless;
        self.de.go_to(self.start).is_ok()
    }

    fn check(&mut self) -> Result<()> {
        self.de.scanner.skip_value().map_err(|error| self.de.fail(error))?;
        self.go_back();
        Ok(())
    }

    fn refuse(&mut self, error: Error) -> Error {
        let scanner = &mut self.de.scanner;
        let is_container = matches!(scanner.peek(), b'[' | b'{');
        let skipped = if is_container { Ok(()) } else { scanner.skip_value() };
        self.de.fail(skipped.err().unwrap_or(error))
    }
}

macro_rules! has_backtracking {
    ($($type:ident)*) => {$(
        impl HasBacktracking for $type<'_, '_> {
            fn backtracking(&self) -> Option<Backtracking> {
                Some(self.de.unbuffered.backtracking)
            }

            fn set_backtracking(&mut self, backtracking: Backtracking) {
                self.de.unbuffered.set_backtracking(backtracking, &mut self.de.options.typing);
            }
        }
    )*};
}

has_backtracking!(HjsonContainer RewindableValue);
