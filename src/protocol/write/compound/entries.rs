//! Writing a map.

use super::{Container, out_of_turn};
use crate::error::{Error, Result};
use crate::protocol::write::leaf;
use crate::protocol::write::output::{Handle, Output, Shape, Written};
use crate::protocol::write::small_text::SmallText;
use crate::protocol::write::writer::write;
use serde::ser::{self, Serialize};

/// A map that is being written.
pub struct Entries<H: Handle> {
    map: Container<H>,
    /// The key given to `serialize_key`, until its value comes. The inner `None` is a key that the
    /// output chose to skip.
    key: Option<Option<SmallText>>,
}

impl<H: Handle> Entries<H> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn new(handle: H, length: Option<usize>) -> Self {
        Self { map: Container::new(handle, Shape::Map, length), key: None }
    }

    /// False if the output wants no more.
    #[inline]
    pub(crate) fn entry<K, V>(&mut self, key: &K, value: &V) -> Result<bool>
    where
        K: Serialize + ?Sized,
        V: Serialize + ?Sized,
    {
        let Container { handle, open } = &mut self.map;
        let out = handle.output();
        let (mark, mut wanted) = (out.mark(), false);
        if let Err(error) =
            leaf::with_key(key, |key| wanted = out.member(&mut open.frame, open.count, key))
        {
            return out.bad_key(&mut open.frame, error).map(|()| true);
        }
        if !wanted {
            open.skip(out, 1);
            return Ok(false);
        }
        match write(out, value) {
            Ok(Written::Omitted) => out.rewind(mark),
            Ok(_) => open.keep(out, true)?,
            Err(error) => {
                out.rewind(mark);
                return Err(failed_entry(error, key));
            }
        }
        Ok(true)
    }

    pub(crate) fn skip(&mut self, count: usize) {
        self.map.open.skip(self.map.handle.output(), count);
    }
}

#[cold]
fn failed_entry<K: Serialize + ?Sized>(error: Error, key: &K) -> Error {
    let mut text = SmallText::default();
    drop(leaf::with_key(key, |key| text.push(key)));
    error.in_member(text.as_str(), &[])
}

impl<H: Handle> ser::SerializeMap for Entries<H> {
    type Ok = H::Ok;
    type Error = Error;

    fn serialize_key<K: Serialize + ?Sized>(&mut self, key: &K) -> Result<()> {
        if self.key.is_some() {
            return Err(out_of_turn());
        }
        let mut text = SmallText::default();
        self.key = Some(match leaf::with_key(key, |key| text.push(key)) {
            Ok(()) => Some(text),
            Err(error) => {
                self.map.handle.output().bad_key(&mut self.map.open.frame, error).map(|()| None)?
            }
        });
        Ok(())
    }

    fn serialize_value<V: Serialize + ?Sized>(&mut self, value: &V) -> Result<()> {
        match self.key.take().ok_or_else(out_of_turn)? {
            Some(key) => self.entry(key.as_str(), value).map(drop),
            None => Ok(()),
        }
    }

    #[inline]
    fn serialize_entry<K, V>(&mut self, key: &K, value: &V) -> Result<()>
    where
        K: Serialize + ?Sized,
        V: Serialize + ?Sized,
    {
        self.entry(key, value).map(drop)
    }

    #[inline]
    fn end(self) -> Result<H::Ok> {
        if self.key.is_some() { Err(out_of_turn()) } else { self.map.finish() }
    }
}
