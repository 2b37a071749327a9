//! Writing a map.

use super::{Container, key_value_order_error};
use crate::error::{Error, Result};
use crate::markers::detect::Awaiting;
use crate::print::small_text::SmallText;
use crate::ser::discard::discard;
use crate::ser::leaf;
use crate::ser::mask::masked_error;
use crate::ser::output::{Handle, Output, Shape};
use crate::ser::writer::write;
use alloc::string::String;
use serde::ser::{self, Serialize};

/// A map that is being written.
pub struct Entries<H: Handle> {
    map: Container<H>,
    /// The key passed to `serialize_key`, kept until `serialize_value`. The inner `None` is a key
    /// that the output chose to skip.
    key: Option<(Option<SmallText>, Awaiting)>,
    /// Whether keys and values come in separate calls, as from a transcoder. After a masked value
    /// fails, that could take the rest of the value for the next members, so the map must fail too.
    may_be_transcoded: bool,
}

impl<H: Handle> Entries<H> {
    #[inline]
    pub(crate) fn new(handle: H, length: Option<usize>) -> Self {
        Self {
            map: Container::new(handle, Shape::Map, length),
            key: None,
            may_be_transcoded: false,
        }
    }

    /// Writes one entry. Returns false if the output skips this entry and all later ones. A value
    /// that is not written is passed to `skipped`.
    #[inline]
    pub(crate) fn entry<K, V>(
        &mut self,
        key: &K,
        value: &V,
        skipped: impl FnOnce(&H::Output, &V) -> Result<()>,
    ) -> Result<bool>
    where
        K: Serialize + ?Sized,
        V: Serialize + ?Sized,
    {
        // An error's path needs the key, and serializing the key a second time might produce other
        // text.
        if !H::Output::RECALLS_KEYS && leaf::must_copy_for_path::<K>() {
            return match self.text_of(key)? {
                Some(key) => self.entry(key.as_str(), value, skipped),
                None => skipped(self.map.handle.output(), value).map(|()| true),
            };
        }
        let Self { map: Container { handle, open }, may_be_transcoded, .. } = self;
        let out = handle.output();
        let (mark, mut is_wanted) = (out.mark(), false);
        let started =
            leaf::with_key(key, |key| is_wanted = out.member(&mut open.frame, open.count, key));
        if let Err(error) = started {
            out.bad_key(&mut open.frame, error)?;
            return skipped(out, value).map(|()| true);
        }
        if !is_wanted {
            open.skip(out, 1);
            return skipped(out, value).map(|()| false).map_err(|error| in_entry(error, key));
        }
        match write(out, value) {
            Ok(written) if written.is_omitted() => out.rewind(mark),
            Ok(_) => open.keep(out, true)?,
            Err(_) if out.is_masking(&open.frame) && !*may_be_transcoded => open.keep(out, true)?,
            Err(error) => {
                let error = if out.is_masking(&open.frame) { masked_error() } else { error };
                if H::Output::RECALLS_KEYS {
                    let key = out.recall_key(&open.frame, mark);
                    return Err(failed_recalled(out, mark, error, key));
                }
                out.rewind(mark);
                return Err(in_entry(error, key));
            }
        }
        Ok(true)
    }

    /// Returns a copy of `key`, or `None` if it is not a string and the output chooses to skip it.
    #[inline]
    fn text_of<K: Serialize + ?Sized>(&mut self, key: &K) -> Result<Option<SmallText>> {
        let mut text = SmallText::default();
        match leaf::with_key(key, |key| text.push(key)) {
            Ok(()) => Ok(Some(text)),
            Err(error) => {
                self.map.handle.output().bad_key(&mut self.map.open.frame, error).map(|()| None)
            }
        }
    }

    pub(crate) fn skip(&mut self, count: usize) {
        self.map.open.skip(self.map.handle.output(), count);
    }
}

#[cold]
#[inline(never)]
fn failed_recalled<O: Output>(
    out: &mut O,
    mark: O::Mark,
    error: Error,
    key: Option<String>,
) -> Error {
    out.rewind(mark);
    error.in_member(&key.unwrap_or_default(), &[])
}

#[cold]
#[inline(never)]
fn in_entry<K: Serialize + ?Sized>(error: Error, key: &K) -> Error {
    if leaf::is_repeatable::<K>() { leaf::in_entry(error, key) } else { error }
}

impl<H: Handle> ser::SerializeMap for Entries<H> {
    type Ok = H::Ok;
    type Error = Error;

    fn serialize_key<K: Serialize + ?Sized>(&mut self, key: &K) -> Result<()> {
        if self.key.is_some() {
            return Err(key_value_order_error());
        }
        let text = self.text_of(key)?;
        self.may_be_transcoded = true;
        self.key = Some((text, Awaiting::new(Output::embedding(self.map.handle.output()))));
        Ok(())
    }

    fn serialize_value<V: Serialize + ?Sized>(&mut self, value: &V) -> Result<()> {
        let (key, _) = self.key.take().ok_or_else(key_value_order_error)?;
        match key {
            Some(key) => self.serialize_entry(key.as_str(), value),
            None => discard(self.map.handle.output(), value),
        }
    }

    #[inline]
    fn serialize_entry<K, V>(&mut self, key: &K, value: &V) -> Result<()>
    where
        K: Serialize + ?Sized,
        V: Serialize + ?Sized,
    {
        self.entry(key, value, discard).map(drop)
    }

    #[inline]
    fn end(self) -> Result<H::Ok> {
        if self.key.is_some() { Err(key_value_order_error()) } else { self.map.finish() }
    }
}
