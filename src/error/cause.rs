//! The common mistakes behind syntax errors, and the hint for each.

use super::Error;
use alloc::borrow::Cow;
use alloc::string::ToString;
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
        self.0.hint = cause.map(Cause::hint);
        self
    }
}

/// What is said of a [`Cause`].
struct Texts {
    advice: &'static str,
    /// The advice, followed by what a caller of this library can do, if anything.
    hint: &'static str,
}

macro_rules! texts {
    ($advice:literal $(, $remedy:literal)?) => {
        Texts { advice: $advice, hint: concat!($advice $(, $remedy)?) }
    };
}

impl Cause {
    /// Returns the hint, which nearly always needs no allocation.
    pub(super) fn hint(self) -> Cow<'static, str> {
        match self {
            Self::Invisible(_) => self.to_string().into(),
            _ => self.texts().hint.into(),
        }
    }

    fn texts(self) -> Texts {
        match self {
            Self::Comment => texts!(
                "JSON has no comments; remove this comment",
                ", or allow it with ReadOptions::comments(true)"
            ),
            Self::TrailingComma => texts!(
                "JSON has no trailing comma; remove it",
                ", or allow it with ReadOptions::trailing_commas(true)"
            ),
            Self::MissingComma => texts!("a comma may be missing before this"),
            Self::HashComment => texts!("JSON has no comments; a # comment is Hjson"),
            Self::SingleQuotes => texts!(
                "a string in JSON takes double quotes, not single quotes as in Hjson or JSON5"
            ),
            Self::UnquotedKey => {
                texts!("a key takes double quotes; one with none is Hjson or JSON5")
            }
            Self::UnquotedString => texts!("a string takes double quotes; one with none is Hjson"),
            Self::MissingBraces => {
                texts!("an object takes braces; keys with none around them are Hjson")
            }
            Self::MissingBrackets => texts!(
                "a comma follows the whole value; remove it, or put the values between [ and ]"
            ),
            Self::EscapedQuotes => {
                texts!("this text is escaped as if in a string; write each \\\" as \"")
            }
            Self::Json5Number => texts!(
                "a number in JSON is decimal, has no +, and has a digit on each side of its point; \
                 this one may be JSON5"
            ),
            Self::LeadingZero => {
                texts!("a number has no leading zero; remove it, or write a string")
            }
            Self::NonFinite => texts!(
                "JSON has no NaN or Infinity; write null or a string",
                ", or allow them with ReadOptions::non_finite(NonFinite::Literal)"
            ),
            Self::ForeignLiteral => texts!("JSON spells these true, false and null"),
            Self::CurlyQuotes => texts!("a string takes straight double quotes, not curly ones"),
            Self::Invisible(_) => texts!("which is hard to see; remove it"),
            Self::ControlInString => {
                texts!("close the string, or write the character as an escape, such as \\n")
            }
            Self::Backslash => texts!("a backslash itself is written \\\\"),
            Self::LoneSurrogate => texts!(
                "this escape is half of a surrogate pair, as when a string is cut inside an emoji",
                "; ReadOptions::replace_invalid_unicode(true) reads it as U+FFFD"
            ),
            Self::AnotherValue => texts!(
                "another value starts here",
                "; read values one after another as a stream (NDJSON)"
            ),
            Self::RecordSeparator => texts!(
                "this is the record separator (U+001E) of a JSON text sequence, RFC 7464; \
                 remove each one to get a stream of values"
            ),
            Self::MarkdownFence => {
                texts!("this is a Markdown code fence; keep only the lines inside it")
            }
            Self::Markup => texts!("this is HTML or XML, not JSON"),
            Self::PlainText => texts!("this is plain text, not JSON"),
            Self::Compressed => texts!("the input is compressed; unpack it first"),
            Self::NotUtf8 => texts!(
                "this byte is not UTF-8; if the file is Windows-1252 or Latin-1, save it as UTF-8"
            ),
            Self::Utf16 => {
                texts!("save it as UTF-8", ", or read it with from_reader, which takes UTF-16")
            }
            Self::Utf32 => texts!("UTF-32 cannot be read; save it as UTF-8"),
            Self::TooDeep => {
                texts!("arrays and objects are nested too deeply", "; see ReadOptions::max_depth")
            }
        }
    }
}

impl Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Self::Invisible(c) = *self {
            let (name, code) = (invisible_name(c).unwrap_or("a character"), u32::from(c));
            write!(f, "this is {name} (U+{code:04X}), ")?;
        }
        f.write_str(self.texts().advice)
    }
}

/// Returns what `c` is called, if it shows as a space or as nothing and is not JSON's white space.
pub(crate) fn invisible_name(c: char) -> Option<&'static str> {
    Some(match c {
        ' '..='~' | '\t' | '\n' | '\r' => return None,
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
