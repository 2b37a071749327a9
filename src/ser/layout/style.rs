//! The styles that JSON text is written in. Each is a type, so the compact style tests no option at
//! run time.

use crate::lex::dialect::NonFinite;
use crate::print::Floats;
use crate::print::escape::Escape;
use crate::print::layout::Layout;
use crate::ser::mask::{KeyMask, SharedMask};
use crate::ser::options::Options;
use crate::ser::output::Embedding;
use alloc::borrow::Cow;
use core::fmt;

/// The style of a `Serializer`. Its methods need `std`, as `Serializer` does.
#[cfg(not(feature = "std"))]
pub trait Formatter {}

#[cfg(not(feature = "std"))]
impl Formatter for CompactFormatter {}
#[cfg(not(feature = "std"))]
impl Formatter for PrettyFormatter<'_> {}

/// The formatting choices of [`Json`](crate::ser::json::Json). The defaults are those of compact
/// JSON.
pub trait Style {
    /// Whether `Json` is to apply the [`mask`](Self::mask) to members, and not only to raw values. That
    /// needs the compact style and a buffer in memory, so with other options `Arranged` does it.
    const MASKS_MEMBERS: bool = false;

    #[inline]
    fn mask(&self) -> Option<&KeyMask> {
        None
    }

    #[inline]
    fn embedding(&self) -> Embedding {
        Embedding::PLAIN
    }

    #[inline]
    fn layout(&self) -> Option<&Layout<'_>> {
        None
    }

    /// Returns whether there is a [`layout`](Self::layout).
    #[inline]
    fn indents(&self) -> bool {
        self.layout().is_some()
    }

    /// Returns whether a key is written as in compact JSON.
    #[inline]
    fn has_plain_keys(&self) -> bool {
        !self.indents()
    }

    #[inline]
    fn escape(&self) -> Escape {
        Escape::Minimal
    }

    #[inline]
    fn floats(&self) -> Floats {
        Floats::Rust
    }

    #[inline]
    fn non_finite(&self) -> NonFinite {
        NonFinite::Null
    }

    /// Returns whether the raw value `json` is copied verbatim, with its own white space.
    #[inline]
    fn copies(&self, _json: &str) -> bool {
        true
    }
}

/// The formatter for compact JSON, with no white space.
#[derive(Clone, Copy, Debug, Default)]
pub struct CompactFormatter;

impl Style for CompactFormatter {}

/// The formatter for indented JSON, with one element on each line.
#[derive(Clone)]
pub struct PrettyFormatter<'a> {
    pub(crate) layout: Layout<'a>,
    pub(crate) indent: &'a [u8],
    /// How many containers the `Formatter` methods have opened.
    pub(crate) depth: usize,
    pub(crate) has_child: bool,
}

impl<'a> PrettyFormatter<'a> {
    /// Indents by two spaces.
    pub fn new() -> Self {
        Self::with_indent(b"  ")
    }

    /// Indents by `indent`, which is written verbatim.
    pub fn with_indent(indent: &'a [u8]) -> Self {
        Self { layout: Layout::new(&[], indent), indent, depth: 0, has_child: false }
    }
}

impl Default for PrettyFormatter<'_> {
    fn default() -> Self {
        Self::new()
    }
}

/// Matches the `Debug` output of serde_json's `PrettyFormatter`.
impl fmt::Debug for PrettyFormatter<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PrettyFormatter")
            .field("current_indent", &self.depth)
            .field("has_value", &self.has_child)
            .field("indent", &self.indent)
            .finish()
    }
}

impl Style for PrettyFormatter<'_> {
    #[inline]
    fn layout(&self) -> Option<&Layout<'_>> {
        Some(&self.layout)
    }
}

/// The style of options that set nothing but `mask_keys`. With it, a struct with five secrets is
/// written 1.8 times as fast as with [`Configured`].
#[derive(Debug)]
pub(crate) struct OnlyMasked<'a>(pub(crate) &'a SharedMask);

impl Style for OnlyMasked<'_> {
    const MASKS_MEMBERS: bool = true;

    #[inline]
    fn mask(&self) -> Option<&KeyMask> {
        Some(self.0.keys())
    }

    #[inline]
    fn embedding(&self) -> Embedding {
        Embedding { mask: Some(self.0.id()), ..Embedding::PLAIN }
    }
}

/// The style that [`Options`] describe.
#[derive(Debug)]
pub struct Configured<'a> {
    pub(super) options: Cow<'a, Options>,
    /// Whether the value is one line of a stream, which a raw value's line break must not split.
    pub(crate) is_line: bool,
    // Copies of the options that are read for every value, to avoid going through the `Cow`.
    has_layout: bool,
    has_plain_keys: bool,
    escape: Escape,
    pub(super) omit_empty: bool,
}

impl<'a> Configured<'a> {
    #[inline]
    pub(crate) fn new(options: Cow<'a, Options>) -> Self {
        // Under a byte budget or a width the text is compact at first, and indented as it is fitted.
        let is_fitted = options.truncation.total_bytes.is_some() || options.width.is_some();
        let has_layout = options.layout.is_some() && !is_fitted;
        let Options { escape, omit_empty, .. } = *options;
        let has_plain_keys = !has_layout && escape == Escape::Minimal;
        Self { options, is_line: false, has_layout, has_plain_keys, escape, omit_empty }
    }

    #[inline]
    pub(crate) fn borrowed(options: &'a Options) -> Self {
        Self::new(Cow::Borrowed(options))
    }
}

impl Style for Configured<'_> {
    #[inline]
    fn mask(&self) -> Option<&KeyMask> {
        self.options.mask.as_ref().map(SharedMask::keys)
    }

    #[inline]
    fn embedding(&self) -> Embedding {
        self.options.embedding()
    }

    #[inline]
    fn layout(&self) -> Option<&Layout<'_>> {
        if self.has_layout { self.options.layout.as_ref() } else { None }
    }

    #[inline]
    fn indents(&self) -> bool {
        self.has_layout
    }

    #[inline]
    fn has_plain_keys(&self) -> bool {
        self.has_plain_keys
    }

    #[inline]
    fn escape(&self) -> Escape {
        self.escape
    }

    #[inline]
    fn floats(&self) -> Floats {
        self.options.floats
    }

    #[inline]
    fn non_finite(&self) -> NonFinite {
        self.options.non_finite
    }

    fn copies(&self, json: &str) -> bool {
        self.options.layout.is_none()
            && self.escape() == Escape::Minimal
            && !(self.is_line && json.contains(['\n', '\r']))
    }
}
