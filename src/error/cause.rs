//! The common mistakes behind syntax errors, and the hint for each.

use super::Error;
use alloc::format;
use core::fmt::{self, Display};

/// The most likely mistake behind an error. [`Error::likely_cause`] returns it, and [`Error::hint`]
/// describes it.
///
/// It displays as advice that names nothing in Rust, so a program can show that to its own users
/// and add its own remedy.
///
/// ```
/// use usher_json::error::Cause;
///
/// let error = usher_json::validate(b"[1, 2,]").unwrap_err();
/// assert_eq!(error.likely_cause(), Some(Cause::TrailingComma));
/// assert_eq!(Cause::TrailingComma.to_string(), "JSON has no trailing comma; remove it");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Cause {
    /// A `//` or `/* */` comment.
    Comment,
    /// A comma before `]` or `}`.
    TrailingComma,
    /// No comma between two elements or members.
    MissingComma,
    /// A `#` comment, as Hjson has.
    HashComment,
    /// A string or a key between `'` and `'`, as Hjson and JSON5 have.
    SingleQuotes,
    /// A key with no quotes, as Hjson and JSON5 have.
    UnquotedKey,
    /// A string with no quotes, as Hjson has.
    UnquotedString,
    /// Members with no braces around them, as Hjson has.
    MissingBraces,
    /// A comma after the root value, as when an array's elements are copied without it.
    MissingBrackets,
    /// `\"` outside a string, as when a text is copied out of one.
    EscapedQuotes,
    /// A number such as `0x1F`, `+1`, `.5` or `5.`, as JSON5 has.
    Json5Number,
    /// A number such as `007`.
    LeadingZero,
    /// `NaN` or `Infinity`.
    NonFinite,
    /// Another language's word for `true`, `false` or `null`.
    ForeignLiteral,
    /// The quotes that a word processor puts in.
    CurlyQuotes,
    /// A character that shows as a space or as nothing, such as U+00A0, U+200B, NUL or Ctrl-Z.
    Invisible(char),
    /// A line break or another control in a string.
    ControlInString,
    /// A backslash that starts no escape.
    Backslash,
    /// An escape that is half of a surrogate pair.
    LoneSurrogate,
    /// A second value after the first.
    AnotherValue,
    /// The byte that RFC 7464 puts before each value.
    RecordSeparator,
    /// The backticks around a block of code in Markdown.
    MarkdownFence,
    /// HTML or XML, such as a server's error page.
    Markup,
    /// Words where a root value should be.
    PlainText,
    /// The input is compressed, or is an archive.
    Compressed,
    /// A byte that is not UTF-8.
    NotUtf8,
    /// The input is UTF-16, where only UTF-8 is read.
    Utf16,
    /// The input is UTF-32.
    Utf32,
    /// Nesting past the limit.
    TooDeep,
}

impl Error {
    /// Sets the likely cause, and the hint that follows from it.
    #[cold]
    pub(crate) fn caused_by(mut self, cause: Option<Cause>) -> Self {
        self.0.cause = cause;
        self.0.hint = cause.map(|cause| format!("{cause}{}", cause.remedy()).into());
        self
    }
}

impl Cause {
    /// Returns what a caller of this library can do about the mistake. It is appended to the hint.
    fn remedy(self) -> &'static str {
        match self {
            Self::Comment => ", or allow it with ReadOptions::comments(true)",
            Self::TrailingComma => ", or allow it with ReadOptions::trailing_commas(true)",
            Self::NonFinite => ", or allow them with ReadOptions::non_finite(NonFinite::Literal)",
            Self::LoneSurrogate => {
                "; ReadOptions::replace_invalid_unicode(true) reads it as U+FFFD"
            }
            Self::AnotherValue => "; read values one after another as a stream (NDJSON)",
            Self::Utf16 => ", or read it with from_reader, which takes UTF-16",
            Self::TooDeep => "; see ReadOptions::max_depth",
            _ => "",
        }
    }
}

impl Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match *self {
            Self::Comment => "JSON has no comments; remove this comment",
            Self::TrailingComma => "JSON has no trailing comma; remove it",
            Self::MissingComma => "a comma may be missing before this",
            Self::HashComment => "JSON has no comments; a # comment is Hjson",
            Self::SingleQuotes => {
                "a string in JSON takes double quotes, not single quotes as in Hjson or JSON5"
            }
            Self::UnquotedKey => "a key takes double quotes; one with none is Hjson or JSON5",
            Self::UnquotedString => "a string takes double quotes; one with none is Hjson",
            Self::MissingBraces => "an object takes braces; keys with none around them are Hjson",
            Self::MissingBrackets => {
                "a comma follows the whole value; remove it, or put the values between [ and ]"
            }
            Self::EscapedQuotes => "this text is escaped as if in a string; write each \\\" as \"",
            Self::Json5Number => {
                "a number in JSON is decimal, has no +, and has a digit on each side of its point; \
                 this one may be JSON5"
            }
            Self::LeadingZero => "a number has no leading zero; remove it, or write a string",
            Self::NonFinite => "JSON has no NaN or Infinity; write null or a string",
            Self::ForeignLiteral => "JSON spells these true, false and null",
            Self::CurlyQuotes => "a string takes straight double quotes, not curly ones",
            Self::Invisible(c) => {
                let (name, code) = (invisible_name(c).unwrap_or("a character"), u32::from(c));
                return write!(f, "this is {name} (U+{code:04X}), which is hard to see; remove it");
            }
            Self::ControlInString => {
                "close the string, or write the character as an escape, such as \\n"
            }
            Self::Backslash => "a backslash itself is written \\\\",
            Self::LoneSurrogate => {
                "this escape is half of a surrogate pair, as when a string is cut inside an emoji"
            }
            Self::AnotherValue => "another value starts here",
            Self::RecordSeparator => {
                "this is the record separator (U+001E) of a JSON text sequence, RFC 7464; \
                 remove each one to get a stream of values"
            }
            Self::MarkdownFence => "this is a Markdown code fence; keep only the lines inside it",
            Self::Markup => "this is HTML or XML, not JSON",
            Self::PlainText => "this is plain text, not JSON",
            Self::Compressed => "the input is compressed; unpack it first",
            Self::NotUtf8 => {
                "this byte is not UTF-8; if the file is Windows-1252 or Latin-1, save it as UTF-8"
            }
            Self::Utf16 => "save it as UTF-8",
            Self::Utf32 => "UTF-32 cannot be read; save it as UTF-8",
            Self::TooDeep => "arrays and objects are nested too deeply",
        })
    }
}

/// Returns what `c` is called, if it shows as a space or as nothing and is not JSON's white space.
pub(crate) fn invisible_name(c: char) -> Option<&'static str> {
    Some(match c {
        ' ' | '\t' | '\n' | '\r' => return None,
        '\0' => "a NUL byte",
        '\u{1a}' => "a Ctrl-Z, the end-of-file mark of DOS",
        '\u{1b}' => "the escape character that starts a terminal's colour code",
        '\u{a0}' | '\u{2007}' | '\u{202f}' => "a no-break space",
        '\u{ad}' => "a soft hyphen",
        '\u{200b}' => "a zero-width space",
        '\u{200c}' | '\u{200d}' | '\u{2060}' => "a zero-width character",
        '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
            "a mark of text direction"
        }
        '\u{2028}' | '\u{2029}' => "a Unicode line separator",
        '\u{feff}' => "a byte-order mark",
        _ if c.is_control() => "a control character",
        _ if c.is_whitespace() => "a Unicode space",
        _ => return None,
    })
}
