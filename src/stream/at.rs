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
/// It stops at the first match, so **the text after that is not checked**, and **of two equal keys
/// it finds the first**, where a map or a [`Value`](crate::Value) keeps the last. To rule out both,
/// see [`from_slice_at_with_options`].
///
/// # Errors
///
/// A malformed pointer, bad syntax up to the end of the match, or a value that does not fit `T`.
pub fn from_str_at<'a, T: Deserialize<'a>>(input: &'a str, pointer: &str) -> Result<Option<T>> {
    from_str_at_with_options(input, pointer, &ReadOptions::new())
}

/// As [`from_str_at`], from UTF-8 bytes: the text after the match is not checked, and of two equal
/// keys it finds the first.
///
/// ```
/// assert_eq!(usher_json::from_slice_at(br#"{"a": [5, 6], "a": ..."#, "/a/1")?, Some(6));
/// # Ok::<(), usher_json::Error>(())
/// ```
pub fn from_slice_at<'a, T: Deserialize<'a>>(input: &'a [u8], pointer: &str) -> Result<Option<T>> {
    from_slice_at_with_options(input, pointer, &ReadOptions::new())
}

/// As [`from_slice_at`], with options. With
/// [`deny_duplicate_keys`](ReadOptions::deny_duplicate_keys), the whole text is checked.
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
    if !items.advance()? {
        return Ok(None);
    }
    let value = items.read()?;
    while options.dialect.deny_duplicate_keys && items.advance()? {}
    Ok(Some(value))
}
