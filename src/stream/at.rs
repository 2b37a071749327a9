//! One value of a text, by its pointer.

use super::items::Items;
use super::pattern::Grammar;
use super::selector::Roots;
use crate::de::{Deserializer, Read, ReadOptions};
use crate::error::Result;
use serde::Deserialize;

/// Reads the value at a JSON Pointer (RFC 6901), and builds nothing else. `None` if there is none.
///
/// ```
/// use usher_json::from_str_at;
///
/// let json = r#"{"items": [1, 2], "user": {"name": "Ada"}}"#;
/// assert_eq!(from_str_at(json, "/user/name")?, Some("Ada"));
/// assert_eq!(from_str_at::<u8>(json, "/items/2")?, None);
/// # Ok::<(), usher_json::Error>(())
/// ```
///
/// It agrees with [`from_str`](crate::from_str): the whole text is checked, and of two equal keys
/// the last counts. To stop at the first match, use [`select`](Deserializer::select) and `next`.
///
/// # Errors
///
/// A malformed pointer, bad syntax anywhere in the text, or a value that does not fit `T`.
pub fn from_str_at<'a, T: Deserialize<'a>>(input: &'a str, pointer: &str) -> Result<Option<T>> {
    from_str_at_with_options(input, pointer, &ReadOptions::new())
}

/// As [`from_str_at`], from UTF-8 bytes.
///
/// ```
/// assert_eq!(usher_json::from_slice_at(br#"{"a": [5, 6]}"#, "/a/1")?, Some(6));
/// # Ok::<(), usher_json::Error>(())
/// ```
pub fn from_slice_at<'a, T: Deserialize<'a>>(input: &'a [u8], pointer: &str) -> Result<Option<T>> {
    from_slice_at_with_options(input, pointer, &ReadOptions::new())
}

/// As [`from_slice_at`], with options.
///
/// ```
/// use usher_json::{ReadOptions, from_slice_at_with_options};
///
/// let options = ReadOptions::new().deny_duplicate_keys(true);
/// assert!(from_slice_at_with_options::<u8>(br#"{"a": 1, "a": 2}"#, "/a", &options).is_err());
/// ```
pub fn from_slice_at_with_options<'a, T: Deserialize<'a>>(
    input: &'a [u8],
    pointer: &str,
    options: &ReadOptions,
) -> Result<Option<T>> {
    read_at(Deserializer::from_slice(input), pointer, options)
}

/// As [`from_slice_at_with_options`], from a `str`.
pub fn from_str_at_with_options<'a, T: Deserialize<'a>>(
    input: &'a str,
    pointer: &str,
    options: &ReadOptions,
) -> Result<Option<T>> {
    read_at(Deserializer::from_str(input), pointer, options)
}

fn read_at<'de, T: Deserialize<'de>>(
    de: Deserializer<impl Read<'de>>,
    pointer: &str,
    options: &ReadOptions,
) -> Result<Option<T>> {
    // As in `from_slice`, what is in memory already has no size limit.
    let de = de.with_options(&options.clone().max_bytes(usize::MAX));
    let mut items = Items::new(de, pointer, Grammar::Pointer);
    items.selector.roots = Roots::One;
    let mut last = None;
    while items.advance()? {
        last = Some((items.de.cursor.offset(), items.selector.ancestors_taken()));
    }
    // A later member that is on the way to the match replaces the one that the match was in.
    let Some((start, _)) = last.filter(|last| last.1 == items.selector.ancestors_taken()) else {
        return Ok(None);
    };
    items.de.cursor.return_to(start, items.selector.depth());
    items.de.read().map(Some).map_err(|error| items.selector.in_match(error))
}
