//! The options for writing Hjson.

use alloc::borrow::Cow;

/// How to write Hjson. [`Options::new`] is what [`to_string`](super::to_string) does.
///
/// ```
/// use std::collections::BTreeMap;
/// use usher_json::hjson::{Options, to_string_with_options};
///
/// let options = Options::new().emit_root_braces(false).braces_same_line(true).indent_by("\t");
/// let text = to_string_with_options(&BTreeMap::from([("ports", [80])]), &options)?;
/// assert_eq!(text, "ports: [\n\t80\n]");
/// # Ok::<(), usher_json::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Options {
    pub(crate) indent_by: Cow<'static, str>,
    pub(crate) base_indentation: Cow<'static, str>,
    pub(crate) style: Style,
}

/// The options that are `Copy`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Style {
    pub(crate) eol: Eol,
    pub(crate) braces_same_line: bool,
    pub(crate) emit_root_braces: bool,
    pub(crate) quote_always: bool,
    pub(crate) quote_ambiguous_strings: bool,
    pub(crate) allow_minus_zero: bool,
    pub(crate) unknown_as_null: bool,
    pub(crate) sort_keys: bool,
}

/// The line ending.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Eol {
    Lf,
    CrLf,
    /// Any other text, which would not end a quoteless string. Writing fails.
    Invalid,
}

impl Eol {
    pub(crate) fn as_str(self) -> &'static str {
        if self == Self::CrLf { "\r\n" } else { "\n" }
    }
}

impl Options {
    /// Returns what hjson-go 3.3.0 writes by default.
    pub const fn new() -> Self {
        Self {
            indent_by: Cow::Borrowed("  "),
            base_indentation: Cow::Borrowed(""),
            style: Style {
                eol: Eol::Lf,
                braces_same_line: false,
                emit_root_braces: true,
                quote_always: false,
                quote_ambiguous_strings: true,
                allow_minus_zero: false,
                unknown_as_null: false,
                sort_keys: true,
            },
        }
    }

    /// Returns what ends a line: `"\n"`, the default, or `"\r\n"`. With anything else, writing is
    /// an error.
    pub fn eol(mut self, eol: &str) -> Self {
        self.style.eol = match eol {
            "\n" => Eol::Lf,
            "\r\n" => Eol::CrLf,
            _ => Eol::Invalid,
        };
        self
    }

    /// One level of indentation: two spaces by default. It is written verbatim, so the result is
    /// Hjson only if it is spaces and tabs.
    pub fn indent_by(mut self, indent_by: &str) -> Self {
        self.indent_by = Cow::Owned(indent_by.into());
        self
    }

    /// Returns the text that every line starts with, verbatim. Empty by default.
    pub fn base_indentation(mut self, base_indentation: &str) -> Self {
        self.base_indentation = Cow::Owned(base_indentation.into());
        self
    }

    setters! {
        style;
        /// Whether `{` and `[` stay on the line of their key. Off by default.
        braces_same_line: bool;
        /// Whether a root object has its braces. On by default. An empty one always has them.
        emit_root_braces: bool;
        /// Whether every string value has quotes. Off by default.
        quote_always: bool;
        /// Whether a string that would read as a number or a bool has quotes. On by default;
        /// with it off, such a string reads back only into a type that asks for a string.
        quote_ambiguous_strings: bool;
        /// Whether −0 keeps its sign. Off by default.
        allow_minus_zero: bool;
        /// Whether a value that Hjson cannot hold, such as a map with lists for keys, is written as
        /// null. By default it is an error.
        unknown_as_null: bool;
        /// Whether a map's keys are sorted by their bytes. On by default. Struct fields and the keys
        /// inside a `RawValue` keep their order; a struct with a `flatten` field is a map to serde.
        sort_keys: bool;
    }
}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}
