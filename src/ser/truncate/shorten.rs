//! Truncating one string, URL or byte string, and making its note.

use super::{Limit, Truncation, Urls};
use crate::binary_text::Bytes;
use crate::error::Result;
use crate::print::small_text::{SmallText, display_failed};
use alloc::collections::BTreeSet;
use core::fmt::{self, Display, Write};

/// Returns the part of `text` that stays and the note after it, or `None` if `text` stays whole.
/// `more` is the number of characters that follow `text` in the full string.
#[cfg_attr(unoptimized, inline)]
pub(crate) fn string<'a>(
    text: &'a str,
    more: usize,
    truncation: &Truncation,
) -> Option<(&'a str, SmallText)> {
    let Limit { limit, threshold } =
        truncation.strings.get().filter(|it| text.len() > it.threshold)?;
    let total =
        Some(text.chars().count().saturating_add(more)).filter(|&total| total > threshold)?;
    let mut note = truncation.note(total, "chars");
    let kept = match truncation.urls {
        Urls::Keep if is_url(text) => return None,
        Urls::StripQuery if is_url(text) => {
            strip_query(text, truncation.statistics.then_some(&mut note))
        }
        _ => &text[..text.char_indices().nth(limit)?.0],
    };
    (kept.chars().count() + note.as_str().len() < total).then_some((kept, note))
}

/// Returns as much of the `Display` text of `value` as [`string`] could keep, and how many
/// characters follow it.
pub(crate) fn displayed(
    value: &dyn Display,
    truncation: &Truncation,
) -> Result<(SmallText, usize)> {
    /// An upper bound on the length of a note.
    const NOTE: usize = 32;

    /// Keeps the first `room` characters written to it, and counts the rest in `more`.
    struct Prefix {
        text: SmallText,
        room: usize,
        more: usize,
    }

    impl Write for Prefix {
        fn write_str(&mut self, part: &str) -> fmt::Result {
            let end = part.char_indices().nth(self.room).map_or(part.len(), |(end, _)| end);
            self.text.push(&part[..end]);
            self.room -= part[..end].chars().count();
            self.more = self.more.saturating_add(part[end..].chars().count());
            Ok(())
        }
    }

    // Whether a string is a URL depends on all of it.
    let cut = truncation.strings.get().filter(|_| truncation.urls == Urls::Cut);
    let room = cut.map_or(usize::MAX, |it| it.limit.max(it.threshold).saturating_add(NOTE));
    let mut start = Prefix { text: SmallText::default(), room, more: 0 };
    write!(start, "{value}").map_err(display_failed)?;
    Ok((start.text, start.more))
}

/// Returns the bytes that stay and the note after them, or `None` if they stay whole. `form` is
/// their encoding.
pub(crate) fn bytes<'a>(
    bytes: &'a [u8],
    form: Bytes,
    truncation: &Truncation,
) -> Option<(&'a [u8], SmallText)> {
    let Limit { limit, .. } = truncation.bytes.get().filter(|it| bytes.len() > it.threshold)?;
    let (kept, note) = (bytes.get(..limit)?, truncation.note(bytes.len(), "bytes"));
    let is_shorter =
        form.encoded_length(limit) + note.as_str().len() < form.encoded_length(bytes.len());
    is_shorter.then_some((kept, note))
}

fn is_url(text: &str) -> bool {
    text.split_once("://").is_some_and(|(scheme, rest)| {
        scheme.starts_with(|c: char| c.is_ascii_alphabetic())
            && scheme.chars().all(|c| c.is_ascii_alphanumeric() || "+-.".contains(c))
            && !rest.contains(char::is_whitespace)
    })
}

/// Returns `url` without its query and fragment, and adds their sizes to `note`.
#[cfg_attr(unoptimized, inline)]
fn strip_query<'a>(url: &'a str, note: Option<&mut SmallText>) -> &'a str {
    let (url, fragment) = url.split_once('#').unwrap_or((url, ""));
    let (url, query) = url.split_once('?').unwrap_or((url, ""));
    if let Some(note) = note {
        let pairs = query.split('&').filter(|pair| !pair.is_empty());
        let keys: BTreeSet<_> = pairs.filter_map(|pair| pair.split('=').next()).collect();
        if !keys.is_empty() {
            let _ = write!(note, ",{}Q", keys.len());
        }
        if !fragment.is_empty() {
            let _ = write!(note, "{}F", fragment.chars().count());
        }
        note.push("]");
    }
    url
}
