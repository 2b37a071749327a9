//! Reading one value of a text by its JSON Pointer.

use super::items::Items;
use super::pattern::Grammar;
use super::selector::Roots;
use crate::de::{Deserializer, Read, ReadOptions};
use crate::error::Result;
use serde::Deserialize;

/// Reads the value at a JSON Pointer (RFC 6901), and builds nothing else. Returns `None` if there
/// is no such value.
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
/// Fails if the pointer is malformed, the text has a syntax error anywhere, or the value does not
/// fit `T`.
pub fn from_str_at<'a, T: Deserialize<'a>>(input: &'a str, pointer: &str) -> Result<Option<T>> {
    from_str_at_with_options(input, pointer, &ReadOptions::new())
}

/// Like [`from_str_at`], from UTF-8 bytes.
///
/// ```
/// assert_eq!(usher_json::from_slice_at(br#"{"a": [5, 6]}"#, "/a/1")?, Some(6));
/// # Ok::<(), usher_json::Error>(())
/// ```
///
/// # Errors
///
/// Fails as [`from_str_at`] does.
pub fn from_slice_at<'a, T: Deserialize<'a>>(input: &'a [u8], pointer: &str) -> Result<Option<T>> {
    from_slice_at_with_options(input, pointer, &ReadOptions::new())
}

/// Like [`from_slice_at`], with options.
///
/// ```
/// use usher_json::{ReadOptions, from_slice_at_with_options};
///
/// let options = ReadOptions::new().deny_duplicate_keys(true);
/// assert!(from_slice_at_with_options::<u8>(br#"{"a": 1, "a": 2}"#, "/a", &options).is_err());
/// ```
///
/// # Errors
///
/// Fails as [`from_str_at`] does.
pub fn from_slice_at_with_options<'a, T: Deserialize<'a>>(
    input: &'a [u8],
    pointer: &str,
    options: &ReadOptions,
) -> Result<Option<T>> {
    read_at(Deserializer::from_slice(input), pointer, options)
}

/// Like [`from_str_at`], with options.
///
/// ```
/// let options = usher_json::ReadOptions::lenient();
/// assert_eq!(usher_json::from_str_at_with_options("[1, 2,]", "/1", &options)?, Some(2));
/// # Ok::<(), usher_json::Error>(())
/// ```
///
/// # Errors
///
/// Fails as [`from_str_at`] does.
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
    // A repeated key on the path to the match replaces the member that held the match.
    let Some((start, _)) = last.filter(|last| last.1 == items.selector.ancestors_taken()) else {
        return Ok(None);
    };
    items.de.cursor.return_to(start, items.selector.depth());
    items.de.read().map(Some).map_err(|error| items.selector.in_match(error))
}
