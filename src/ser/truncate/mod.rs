//! [`Truncation`]: the limits that shorten a value for a log.

pub(crate) mod budget;
pub(crate) mod shorten;

use crate::print::small_text::SmallText;

/// Limits on what is written, for logs. The output stays valid JSON, and says what was cut.
///
/// Each kind of value has a limit, which is how much of it stays, and a threshold, above which it
/// is cut. Where only one of the two is set, the other equals it. A collection's elements past a
/// limit are not serialized, so a long `Vec` costs what a short one does.
///
/// ```
/// use usher_json::{Options, Truncation, to_string_with_options};
///
/// let options = Options::new().truncate(Truncation::new().strings(10).arrays(2));
/// let value = ("The quick brown fox jumps over the lazy dog", [1, 2, 3, 4, 5]);
/// assert_eq!(
///     to_string_with_options(&value, &options)?,
///     r#"["The quick ...43 chars",[1,2,"...5 elems"]]"#
/// );
/// # Ok::<(), usher_json::Error>(())
/// ```
///
/// A struct is never cut as a map is, unless it has a `flatten` field: serde then presents it as one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Truncation {
    pub(super) strings: Bound,
    pub(super) bytes: Bound,
    pub(super) arrays: Bound,
    pub(super) maps: Bound,
    pub(super) urls: Urls,
    pub(super) statistics: bool,
    pub(super) depth: Option<usize>,
    pub(super) total_bytes: Option<usize>,
}

/// What happens to a string above the threshold that is `scheme://…` with no white space.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Urls {
    /// The URL is cut like any other string.
    #[default]
    Cut,
    /// The URL is left whole.
    Keep,
    /// Its query and fragment are dropped. The note `...72 chars,6Q9F]` gives its whole length, the
    /// number of distinct query keys and the length of the fragment.
    ///
    /// This shortens a URL and does not hide secrets: a URL below the threshold keeps its query,
    /// and a password before the host always stays.
    StripQuery,
}

/// A limit and a threshold, either of which may be unset.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Bound {
    limit: Option<usize>,
    threshold: Option<usize>,
}

/// A limit and a threshold, with an unset one defaulted to the other.
pub(super) struct Limit {
    pub(super) limit: usize,
    pub(super) threshold: usize,
}

impl Bound {
    const NONE: Self = Self { limit: None, threshold: None };

    pub(super) fn get(self) -> Option<Limit> {
        let limit = self.limit.or(self.threshold)?;
        Some(Limit { limit, threshold: self.threshold.unwrap_or(limit) })
    }
}

macro_rules! bounds {
    ($($(#[$doc:meta])* $method:ident => $kind:ident.$part:ident;)*) => {$(
        $(#[$doc])*
        pub const fn $method(mut self, $part: usize) -> Self {
            self.$kind.$part = Some($part);
            self
        }
    )*};
}

impl Truncation {
    /// Cuts nothing.
    pub const fn new() -> Self {
        Self {
            strings: Bound::NONE,
            bytes: Bound::NONE,
            arrays: Bound::NONE,
            maps: Bound::NONE,
            urls: Urls::Cut,
            statistics: true,
            depth: None,
            total_bytes: None,
        }
    }

    bounds! {
        /// A string keeps this many `char`s, then `...N chars`, if that is shorter. Keys are not cut.
        strings => strings.limit;
        /// Bytes, and `hex` and `base64` fields, keep this many bytes, then `...N bytes`, if that is
        /// shorter. Written as an array they are cut as one: by this limit if it is set, else by
        /// that for arrays.
        bytes => bytes.limit;
        /// An array keeps this many elements, then the element `"...N elems"`.
        arrays => arrays.limit;
        /// A map keeps this many pairs, then the next with `...N pairs` added to its key.
        maps => maps.limit;
        /// Only a string of more `char`s than this is cut.
        strings_over => strings.threshold;
        /// Only more bytes than this are cut.
        bytes_over => bytes.threshold;
        /// Only an array of more elements than this is cut.
        arrays_over => arrays.threshold;
        /// Only a map of more pairs than this is cut.
        maps_over => maps.threshold;
    }

    /// Sets the limit for strings, bytes, arrays and maps.
    pub const fn all(self, limit: usize) -> Self {
        self.strings(limit).bytes(limit).arrays(limit).maps(limit)
    }

    /// Sets how URLs are cut.
    pub const fn urls(mut self, urls: Urls) -> Self {
        self.urls = urls;
        self
    }

    /// Sets whether a cut gets a `...` note, as it does by default. Without notes, a map keeps
    /// exactly its limit, and a container past the depth is written empty.
    pub const fn statistics(mut self, statistics: bool) -> Self {
        self.statistics = statistics;
        self
    }

    /// A container inside `depth` others is written as `"...N elems"` or `"...N pairs"`, unless
    /// it is empty.
    pub const fn depth(mut self, depth: usize) -> Self {
        self.depth = Some(depth);
        self
    }

    /// Keeps the whole output within `total` bytes, with `...` where it was cut. A budget
    /// below 5, which cannot hold `"..."`, is overrun; one below 64 leaves little room for anything
    /// else.
    pub const fn total_bytes(mut self, total: usize) -> Self {
        self.total_bytes = Some(total);
        self
    }

    /// Returns whether it has any limit.
    pub(super) fn cuts(&self) -> bool {
        [self.strings, self.bytes, self.arrays, self.maps] != [Bound::NONE; 4]
            || self.depth.is_some()
            || self.total_bytes.is_some()
    }

    /// Returns the note for a truncated value that had `total` of `unit`, such as `...43 chars`.
    pub(super) fn note(&self, total: usize, unit: &str) -> SmallText {
        let mut note = SmallText::default();
        if self.statistics {
            ["...", itoa::Buffer::new().format(total), " ", unit]
                .into_iter()
                .for_each(|part| note.push(part));
        }
        note
    }
}

impl Default for Truncation {
    fn default() -> Self {
        Self::new()
    }
}
