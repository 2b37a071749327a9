//! Hjson's share of [direct reading](crate::unbuffered). The whole text is at hand, so
//! coming back to a member or to a value is going to its index.

use super::Deserializer;
use crate::error::{Error, Result, Segment};
use crate::lex::string::Text;
use crate::unbuffered::extents::Way;
use crate::unbuffered::request::Shape;
use crate::unbuffered::trial::{OnTrial, Trial};
use crate::unbuffered::{Children, Names, Rules, Subject, Visit, backtracker, field_access};
use alloc::borrow::Cow;
use serde::de::{DeserializeSeed, Visitor};

impl<'de> Deserializer<'de> {
    pub(super) fn answer_opened<V: Visitor<'de>>(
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
        let container = Container { de: self, closer, count: 0, front: None, latest: 0 };
        field_access::answer((container, first == b'['), shape, visitor)
    }

    pub(super) fn answer_tries<V: Visitor<'de>>(
        &mut self,
        shape: Shape,
        visitor: V,
    ) -> Result<V::Value> {
        let (start, is_braceless) = (self.scanner.at, self.scanner.is_braceless);
        backtracker::answer(Whole { de: self, start, is_braceless }, shape, visitor)
    }

    /// Moves the scanner, and so forgets a value that failed; but not bad syntax.
    fn go_to(&mut self, at: usize) -> Result<()> {
        if self.has_failed {
            self.finish_value(None)?;
        }
        self.scanner.at = at;
        Ok(())
    }
}

struct Container<'a, 'de> {
    de: &'a mut Deserializer<'de>,
    /// Nothing for a null that stands for an empty object.
    closer: Option<u8>,
    count: usize,
    /// The index of the front, while the scanner is behind it.
    front: Option<usize>,
    /// The index of the latest value that the front has come to.
    latest: usize,
}

#[derive(Default)]
struct Child<'de> {
    key: Cow<'de, str>,
    /// The index after a member's key, or an element's number.
    place: usize,
    value: usize,
}

impl<'de> Container<'_, 'de> {
    fn go_to_front(&mut self) -> Result<()> {
        match self.front.take() {
            Some(front) => self.de.go_to(front),
            None if self.de.has_failed => self.de.finish_value(Some(self.latest)),
            None => Ok(()),
        }
    }

    fn step(&mut self, closer: u8, child: &mut Child<'de>) -> Result<bool> {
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
    fn in_child(&mut self, error: Error, child: &Child<'_>, names: Names) -> Error {
        let step = match self.closer {
            Some(b']') => Segment::Index(child.place),
            _ => Segment::of_key(&child.key, names),
        };
        self.de.fail_child(error, step)
    }
}

impl<'de> Children<'de> for Container<'_, 'de> {
    type Child = Child<'de>;

    fn advance(&mut self, _expected: Names, child: &mut Child<'de>) -> Result<bool> {
        self.go_to_front()?;
        let Some(closer) = self.closer else { return Ok(false) };
        self.step(closer, child).map_err(|error| self.de.fail(error))
    }

    fn pass(&mut self, child: &Child<'de>) -> Result<()> {
        self.go_to_front()?;
        let is_container = self.is_at_container();
        let Deserializer { scanner, lookback, .. } = &mut *self.de;
        let passed = match is_container.then(|| lookback.extents.way(scanner.at as u64)) {
            None => scanner.skip_value(),
            Some(Way::Plain(end)) => scanner.skip_value().map(|()| *end = scanner.at as u64),
            Some(Way::Survey(survey)) => scanner.skip_marking(|opens, at| match opens {
                true => survey.enter(at as u64),
                false => survey.leave(at as u64),
            }),
            Some(Way::Jump(end)) => {
                scanner.at = end as usize;
                Ok(())
            }
        };
        passed.map_err(|error| self.in_child(error, child, &[]))
    }

    fn is_at_container(&self) -> bool {
        matches!(self.de.scanner.peek(), b'[' | b'{')
    }

    fn key<'s>(&'s mut self, child: &'s Child<'de>) -> Text<'de, 's> {
        match &child.key {
            Cow::Borrowed(key) => Text::Borrowed(key),
            Cow::Owned(key) => Text::Copied(key),
        }
    }

    fn turn_to(&mut self, child: &Child<'de>, visit: Visit) -> Result<()> {
        if visit.is_at_front || self.front.is_none() {
            self.go_to_front()?;
            self.front = (!visit.is_at_front).then_some(self.de.scanner.at);
        }
        self.de.go_to(child.value)
    }

    fn read<S: DeserializeSeed<'de>>(
        &mut self,
        noted: Option<(&mut Child<'de>, bool)>,
        names: &Names,
        seed: S,
    ) -> Result<S::Value> {
        seed.deserialize(&mut *self.de).map_err(|error| match noted {
            Some((child, _)) => self.in_child(error, child, names),
            None => error,
        })
    }

    fn blame(&mut self, child: &Child<'de>, error: Error) -> Error {
        if error.is_located() || self.closer == Some(b']') {
            return error;
        }
        let at = core::mem::replace(&mut self.de.scanner.at, child.place);
        let error = self.de.place(error, child.place);
        self.de.scanner.at = at;
        error
    }

    fn close(&mut self) -> Result<()> {
        let result = self.go_to_front();
        if let Some(closer) = self.closer {
            self.de.scanner.close(closer);
        }
        result
    }

    fn abandon(&mut self, error: Error, _is_at_value: bool) -> Error {
        self.de.scanner.at = self.front.unwrap_or(self.de.scanner.at);
        if let Some(closer) = self.closer {
            self.de.scanner.close(closer);
        }
        self.de.fail(error)
    }

    fn is_halted(&self) -> bool {
        self.de.check_not_halted().is_err()
    }

    fn rules(&self) -> Rules {
        self.de.options.typing.rules(&self.de.options.dialect)
    }

    fn is_human_readable(&self) -> bool {
        crate::markers::detect::answer_as_reader(self.de.options.dialect, self.de.options.typing)
    }
}

/// A value whose variants are being tried.
struct Whole<'a, 'de> {
    de: &'a mut Deserializer<'de>,
    start: usize,
    is_braceless: bool,
}

impl<'de> Subject<'de> for Whole<'_, 'de> {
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

macro_rules! on_trial {
    ($($type:ident)*) => {$(
        impl OnTrial for $type<'_, '_> {
            fn trial(&self) -> Option<Trial> {
                Some(self.de.lookback.trial)
            }

            fn set_trial(&mut self, trial: Trial) {
                self.de.lookback.set_trial(trial, &mut self.de.options.typing);
            }
        }
    )*};
}

on_trial!(Container Whole);
