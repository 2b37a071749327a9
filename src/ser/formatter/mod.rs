//! The [`Formatter`] trait, which customizes the text of every token, and its two built-in
//! implementations.

#[cfg(feature = "std")]
pub(crate) mod routed;
#[cfg(feature = "std")]
pub(crate) mod serializer;

use super::layout::style::{CompactFormatter, PrettyFormatter};
use crate::kernel::escape_of;
use crate::print::Shortest;
use crate::print::layout::Layout;
use std::io::{self, Write};

/// A character that is escaped in a string, for [`Formatter::write_char_escape`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CharEscape {
    /// `"`
    Quote,
    /// `\`
    ReverseSolidus,
    /// `/`. A serializer leaves it as it is, so only a formatter's own calls pass this.
    Solidus,
    /// U+0008
    Backspace,
    /// U+000C
    FormFeed,
    /// U+000A
    LineFeed,
    /// U+000D
    CarriageReturn,
    /// U+0009
    Tab,
    /// Any other character below U+0020.
    AsciiControl(u8),
}

impl CharEscape {
    pub(super) fn of(byte: u8) -> Self {
        match byte {
            b'"' => Self::Quote,
            b'\\' => Self::ReverseSolidus,
            0x08 => Self::Backspace,
            0x0c => Self::FormFeed,
            b'\n' => Self::LineFeed,
            b'\r' => Self::CarriageReturn,
            b'\t' => Self::Tab,
            _ => Self::AsciiControl(byte),
        }
    }

    fn write<W: Write + ?Sized>(self, writer: &mut W) -> io::Result<()> {
        let byte = match self {
            Self::Quote => b'"',
            Self::ReverseSolidus => b'\\',
            Self::Backspace => 0x08,
            Self::FormFeed => 0x0c,
            Self::LineFeed => b'\n',
            Self::CarriageReturn => b'\r',
            Self::Tab => b'\t',
            Self::Solidus => return writer.write_all(b"\\/"),
            Self::AsciiControl(byte) => {
                let [high, low] = [byte >> 4, byte & 15].map(|n| b"0123456789abcdef"[n as usize]);
                return writer.write_all(&[b'\\', b'u', b'0', b'0', high, low]);
            }
        };
        let (text, length) = escape_of(byte);
        writer.write_all(&text.to_le_bytes()[..length])
    }
}

/// Declares methods that take a writer after `self` and return `io::Result<()>`.
macro_rules! writing {
    ($(
        $(#[$doc:meta])*
        fn $method:ident($this:tt, $writer:ident $(, $argument:ident: $type:ty)?) $body:block
    )*) => {$(
        $(#[$doc])*
        #[inline]
        fn $method<W>(&mut $this, $writer: &mut W $(, $argument: $type)?) -> io::Result<()>
        where
            W: Write + ?Sized,
        $body
    )*};
}

macro_rules! integers {
    ($($method:ident($type:ty))*) => {writing! {$(
        /// Writes an integer. As a key, it stands between `begin_string` and `end_string`.
        fn $method(self, writer, value: $type) {
            writer.write_all(itoa::Buffer::new().format(value).as_bytes())
        }
    )*}};
}

/// The style of a [`Serializer`](crate::Serializer): one method for each token and each gap between
/// tokens, called in the order of the text. The defaults write compact JSON.
///
/// A formatter of your own is called for every token, and writes straight to the writer, which
/// should therefore have a buffer. [`CompactFormatter`] and [`PrettyFormatter`] are much faster.
///
/// ```
/// use serde::Serialize;
/// use std::io::{self, Write};
/// use usher_json::ser::{Formatter, Serializer};
///
/// struct TwoPlaces;
///
/// impl Formatter for TwoPlaces {
///     fn write_f64<W: Write + ?Sized>(&mut self, writer: &mut W, value: f64) -> io::Result<()> {
///         write!(writer, "{value:.2}")
///     }
/// }
///
/// let mut out = Vec::new();
/// ("tea", 2.5).serialize(&mut Serializer::with_formatter(&mut out, TwoPlaces))?;
/// assert_eq!(out, br#"["tea",2.50]"#);
/// # Ok::<(), usher_json::Error>(())
/// ```
pub trait Formatter {
    /// Set for the built-in formatters, whose text the fast writer produces without calling their
    /// methods.
    #[doc(hidden)]
    const __BUILT_IN: Option<BuiltIn> = None;

    /// For a built-in formatter that indents: its layout, and how many containers are open.
    #[doc(hidden)]
    #[inline]
    fn __layout(&self) -> Option<(&Layout<'_>, usize)> {
        None
    }

    integers! {
        write_i8(i8) write_i16(i16) write_i32(i32) write_i64(i64) write_i128(i128)
        write_u8(u8) write_u16(u16) write_u32(u32) write_u64(u64) write_u128(u128)
    }

    writing! {
        /// Writes `null`, which NaN and the infinities are written as too.
        fn write_null(self, writer) {
            writer.write_all(b"null")
        }

        /// Writes `true` or `false`.
        fn write_bool(self, writer, value: bool) {
            writer.write_all(if value { "true" } else { "false" }.as_bytes())
        }

        /// Writes a finite float.
        fn write_f32(self, writer, value: f32) {
            value.with_text(|text| writer.write_all(text.as_bytes()))
        }

        /// Writes a finite float.
        fn write_f64(self, writer, value: f64) {
            value.with_text(|text| writer.write_all(text.as_bytes()))
        }

        /// Writes a number that is held as its text.
        fn write_number_str(self, writer, value: &str) {
            writer.write_all(value.as_bytes())
        }

        /// Starts a string or a key.
        fn begin_string(self, writer) {
            writer.write_all(b"\"")
        }

        /// Writes a run of a string that needs no escape.
        fn write_string_fragment(self, writer, fragment: &str) {
            writer.write_all(fragment.as_bytes())
        }

        /// Writes one character of a string as an escape.
        fn write_char_escape(self, writer, char_escape: CharEscape) {
            char_escape.write(writer)
        }

        /// Ends a string or a key.
        fn end_string(self, writer) {
            writer.write_all(b"\"")
        }

        /// Writes what was given to `serialize_bytes`: by default as an array, through the other
        /// methods.
        fn write_byte_array(self, writer, value: &[u8]) {
            self.begin_array(writer)?;
            for (index, &byte) in value.iter().enumerate() {
                self.begin_array_value(writer, index == 0)?;
                self.write_u8(writer, byte)?;
                self.end_array_value(writer)?;
            }
            self.end_array(writer)
        }

        /// Starts an array.
        fn begin_array(self, writer) {
            writer.write_all(b"[")
        }

        /// Comes before each element.
        fn begin_array_value(self, writer, first: bool) {
            comma_unless(first, writer)
        }

        /// Comes after each element.
        fn end_array_value(self, _writer) {
            Ok(())
        }

        /// Ends an array.
        fn end_array(self, writer) {
            writer.write_all(b"]")
        }

        /// Starts an object.
        fn begin_object(self, writer) {
            writer.write_all(b"{")
        }

        /// Comes before each key.
        fn begin_object_key(self, writer, first: bool) {
            comma_unless(first, writer)
        }

        /// Comes after each key.
        fn end_object_key(self, _writer) {
            Ok(())
        }

        /// Comes before each member's value.
        fn begin_object_value(self, writer) {
            writer.write_all(b":")
        }

        /// Comes after each member's value.
        fn end_object_value(self, _writer) {
            Ok(())
        }

        /// Ends an object.
        fn end_object(self, writer) {
            writer.write_all(b"}")
        }

        /// Writes the text of a `RawValue`.
        fn write_raw_fragment(self, writer, fragment: &str) {
            writer.write_all(fragment.as_bytes())
        }
    }
}

/// Only this crate can create one, so no other formatter can claim to be built in.
#[derive(Clone, Copy, Debug)]
pub struct BuiltIn(());

#[inline]
fn comma_unless<W: Write + ?Sized>(first: bool, writer: &mut W) -> io::Result<()> {
    if first { Ok(()) } else { writer.write_all(b",") }
}

impl Formatter for CompactFormatter {
    const __BUILT_IN: Option<BuiltIn> = Some(BuiltIn(()));
}

impl Formatter for PrettyFormatter<'_> {
    const __BUILT_IN: Option<BuiltIn> = Some(BuiltIn(()));

    #[inline]
    fn __layout(&self) -> Option<(&Layout<'_>, usize)> {
        Some((&self.layout, self.depth))
    }

    writing! {
        fn begin_array(self, writer) {
            self.open(writer, b'[')
        }

        fn begin_array_value(self, writer, first: bool) {
            self.break_line(writer, first)
        }

        fn end_array_value(self, _writer) {
            self.has_child = true;
            Ok(())
        }

        fn end_array(self, writer) {
            self.close(writer, b']')
        }

        fn begin_object(self, writer) {
            self.open(writer, b'{')
        }

        fn begin_object_key(self, writer, first: bool) {
            self.break_line(writer, first)
        }

        fn begin_object_value(self, writer) {
            writer.write_all(b": ")
        }

        fn end_object_value(self, writer) {
            self.end_array_value(writer)
        }

        fn end_object(self, writer) {
            self.close(writer, b'}')
        }
    }
}

impl PrettyFormatter<'_> {
    fn open<W: Write + ?Sized>(&mut self, writer: &mut W, bracket: u8) -> io::Result<()> {
        (self.depth, self.has_child) = (self.depth + 1, false);
        writer.write_all(&[bracket])
    }

    fn close<W: Write + ?Sized>(&mut self, writer: &mut W, bracket: u8) -> io::Result<()> {
        self.depth = self.depth.saturating_sub(1);
        if self.has_child {
            self.break_line(writer, true)?;
        }
        writer.write_all(&[bracket])
    }

    fn break_line<W: Write + ?Sized>(&self, writer: &mut W, no_comma: bool) -> io::Result<()> {
        writer.write_all(&b",\n"[usize::from(no_comma)..])?;
        (0..self.depth).try_for_each(|_| writer.write_all(self.indent))
    }
}
