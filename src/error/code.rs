//! The kinds of error, and the errors that have a fixed message.

/// The four categories that serde_json sorts its errors into.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Category {
    /// A reader or a writer failed.
    Io,
    /// The input is not well formed.
    Syntax,
    /// The data does not fit its type.
    Data,
    /// The input ended too early.
    Eof,
}

/// What sort of failure an [`Error`](crate::Error) is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A reader or a writer failed.
    Io,
    /// The input is not well formed.
    Syntax,
    /// The input ended too early.
    Eof,
    /// The input is not UTF-8, or has half of a surrogate pair.
    Encoding,
    /// Arrays and objects are nested past the limit.
    DepthLimit,
    /// A value is longer than the limit.
    SizeLimit,
    /// A number is too large for its type.
    NumberOutOfRange,
    /// A float is NaN or infinite where that cannot be written.
    NonFinite,
    /// A map key cannot be written as a string.
    KeyNotString,
    /// A value has the wrong type.
    InvalidType,
    /// A value has the right type and the wrong content.
    InvalidValue,
    /// A sequence has the wrong length.
    InvalidLength,
    /// A struct lacks a field.
    MissingField,
    /// A struct has a field that it does not declare.
    UnknownField,
    /// An enum has no variant of that name.
    UnknownVariant,
    /// An object has the same key twice.
    DuplicateKey,
    /// A modifier is unknown, failed, or gave something that is not JSON.
    Modifier,
    /// There is no value to write: see [`Error::empty`](crate::Error::empty).
    EmptyValue,
    /// A type's own `Serialize` or `Deserialize` failed.
    Custom,
}

/// A failure with a fixed message.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Code {
    EofInArray,
    EofInObject,
    EofInString,
    EofInValue,
    /// The input ends after a comma in an object.
    EofBeforeKey,
    ExpectedColon,
    ExpectedCommaOrBracket,
    ExpectedCommaOrBrace,
    ExpectedLiteral,
    ExpectedValue,
    #[allow(dead_code, reason = "only the patch parses a key in place")]
    ExpectedQuote,
    ExpectedKey,
    #[allow(dead_code, reason = "only the patch parses a key in place")]
    ExpectedNumericKey,
    InvalidEscape,
    InvalidNumber,
    NumberOutOfRange,
    ControlCharacter,
    LoneSurrogate,
    UnfinishedSurrogatePair,
    NotUtf8,
    Utf16,
    Utf32,
    InvalidUtf16,
    TrailingComma,
    TrailingCharacters,
    UnclosedComment,
    TooDeep,
    TooLong,
    KeyNotString,
    NonFiniteKey,
    NonFinite,
    /// An untagged enum's variant does not fit, and nobody needs the reason.
    NoFit,
    /// Asks the derived code to read a flattened field again. It never reaches a caller.
    #[cfg(feature = "macros")]
    Retry,
}

impl Code {
    pub(super) fn message(self) -> &'static str {
        match self {
            Self::EofInArray => "EOF while parsing a list",
            Self::EofInObject => "EOF while parsing an object",
            Self::EofInString => "EOF while parsing a string",
            Self::EofInValue | Self::EofBeforeKey => "EOF while parsing a value",
            Self::ExpectedColon => "expected `:`",
            Self::ExpectedCommaOrBracket => "expected `,` or `]`",
            Self::ExpectedCommaOrBrace => "expected `,` or `}`",
            Self::ExpectedLiteral => "expected ident",
            Self::ExpectedValue => "expected value",
            Self::ExpectedQuote => "expected `\"`",
            Self::ExpectedKey | Self::KeyNotString => "key must be a string",
            Self::ExpectedNumericKey => "invalid value: expected key to be a number in quotes",
            Self::InvalidEscape => "invalid escape",
            Self::InvalidNumber => "invalid number",
            Self::NumberOutOfRange => "number out of range",
            Self::ControlCharacter => {
                "control character (\\u0000-\\u001F) found while parsing a string"
            }
            Self::LoneSurrogate => "lone leading surrogate in hex escape",
            Self::UnfinishedSurrogatePair => "unexpected end of hex escape",
            Self::NotUtf8 => "invalid unicode code point: the input is not UTF-8",
            Self::Utf16 => "the input is UTF-16, not UTF-8",
            Self::Utf32 => "the input is UTF-32, not UTF-8",
            Self::InvalidUtf16 => "invalid unicode code point: the input is not valid UTF-16",
            Self::TrailingComma => "trailing comma",
            Self::TrailingCharacters => "trailing characters",
            Self::UnclosedComment => "unclosed comment",
            Self::TooDeep => "recursion limit exceeded",
            Self::TooLong => "size limit exceeded: the value is longer than max_bytes",
            Self::NonFiniteKey => "float key must be finite (got NaN or +/-inf)",
            Self::NoFit => "invalid type",
            #[cfg(feature = "macros")]
            Self::Retry => "a flattened field must be read again",
            Self::NonFinite => "float must be finite (got NaN or +/-inf)",
        }
    }

    pub(crate) fn kind(self) -> ErrorKind {
        match self {
            Self::EofInArray
            | Self::EofInObject
            | Self::EofInString
            | Self::EofInValue
            | Self::EofBeforeKey
            | Self::UnclosedComment => ErrorKind::Eof,
            Self::LoneSurrogate | Self::UnfinishedSurrogatePair | Self::NotUtf8 | Self::Utf16 => {
                ErrorKind::Encoding
            }
            Self::Utf32 | Self::InvalidUtf16 => ErrorKind::Encoding,
            Self::NumberOutOfRange => ErrorKind::NumberOutOfRange,
            Self::TooDeep => ErrorKind::DepthLimit,
            Self::TooLong => ErrorKind::SizeLimit,
            Self::NoFit => ErrorKind::InvalidType,
            Self::KeyNotString => ErrorKind::KeyNotString,
            Self::NonFinite | Self::NonFiniteKey => ErrorKind::NonFinite,
            _ => ErrorKind::Syntax,
        }
    }
}

/// A syntax error at an index, before its line and column are computed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fault {
    pub(crate) code: Code,
    /// The first byte that cannot continue the text.
    pub(crate) at: usize,
    /// How many bytes have been read when the error is noticed. The line and column are those of
    /// this index, so that they match serde_json's.
    pub(crate) read: usize,
}

impl Fault {
    /// Returns a fault at the byte `at`.
    pub(crate) fn at(code: Code, at: usize) -> Self {
        Self { code, at, read: at + 1 }
    }

    /// Returns a fault noticed only after reading up to `read`.
    pub(crate) fn noticed_at(self, read: usize) -> Self {
        Self { read, ..self }
    }

    /// Returns whether more input could make the text valid.
    pub(crate) fn is_eof(self) -> bool {
        self.code.kind() == ErrorKind::Eof
    }
}
