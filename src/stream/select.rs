//! [`Select`]: the values that a pattern names, from a slice or a reader.

use super::items::{ItemState, Items};
use super::pattern::Grammar;
use crate::de::{Deserializer, Read};
use crate::error::Result;
use alloc::string::String;
use core::marker::PhantomData;
use serde::Deserialize;

/// An iterator over the values that a pattern names. Made by [`Deserializer::select`].
#[must_use = "iterators are lazy"]
pub struct Select<'de, R, T> {
    items: Items<R>,
    item: PhantomData<fn(&'de ()) -> T>,
}

impl<'de, R: Read<'de>> Deserializer<R> {
    /// Reads the values that a [pattern](crate::stream#patterns) names, one at a time, and checks
    /// and skips the rest.
    ///
    /// ```
    /// let file = &br#"{"rows": [[1, 2], "bad", [3]], "more": false}"#[..];
    /// let mut rows = usher_json::Deserializer::from_reader(file).select::<Vec<u8>>("/rows/*");
    /// assert_eq!(rows.next().unwrap()?, [1, 2]);
    /// assert_eq!(rows.next().unwrap().unwrap_err().pointer(), "/rows/1");
    /// assert_eq!(rows.next().unwrap()?, [3]);
    /// assert!(rows.next().is_none());
    /// # Ok::<(), usher_json::Error>(())
    /// ```
    ///
    /// Memory does not grow with the input: [`max_bytes`](crate::ReadOptions::max_bytes) limits each
    /// selected value, and nothing limits what is skipped. It waits for no input past the item
    /// that is asked for, and run to its end it has checked the whole text.
    ///
    /// # Errors
    ///
    /// An item that does not fit `T` is an error with its whole path, and the next item follows.
    /// Any other error is the last item: a malformed pattern, bad syntax, a limit or a failed read.
    pub fn select<T: Deserialize<'de>>(self, pattern: &str) -> Select<'de, R, T> {
        Select { items: Items::new(self, pattern, Grammar::Pattern), item: PhantomData }
    }
}

impl<R, T> Select<'_, R, T> {
    /// Returns the JSON Pointer of the latest item within its root value; empty before the first.
    ///
    /// ```
    /// let mut ages = usher_json::Deserializer::from_str(r#"{"Ada": [36]}"#).select::<u8>("/*/0");
    /// assert_eq!(ages.next().unwrap()?, 36);
    /// assert_eq!(ages.pointer(), "/Ada/0");
    /// # Ok::<(), usher_json::Error>(())
    /// ```
    pub fn pointer(&self) -> String {
        self.items.selector.pointer()
    }
}

impl<'de, R: Read<'de>, T: Deserialize<'de>> Iterator for Select<'de, R, T> {
    type Item = Result<T>;

    #[inline]
    fn next(&mut self) -> Option<Result<T>> {
        match self.items.advance() {
            Ok(true) => Some(self.items.read()),
            Ok(false) => None,
            Err(error) => {
                self.items.state = ItemState::Ended;
                Some(Err(error))
            }
        }
    }
}

impl<R, T> core::fmt::Debug for Select<'_, R, T> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Select").field("pointer", &self.pointer()).finish_non_exhaustive()
    }
}
