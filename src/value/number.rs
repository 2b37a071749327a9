//! A JSON number.

use super::json_text::TextSeed;
use super::numeral::{self, deserialize_keeping_text, is_long_integer, nearest, serialize_plain};
use super::tree::View;
use crate::error::{Code, Error};
use crate::lex::decimal::prints_as;
use crate::lex::float::Float;
use crate::lex::number::{Num, scan_whole};
use crate::markers::raw_passthrough;
use crate::markers::{self, is_our_writer};
use crate::print::Shortest;
use crate::ser::leaf::Checked;
use alloc::boxed::Box;
use core::fmt::{self, Debug, Display};
use core::hash::{Hash, Hasher};
use core::str::FromStr;
use serde::de::{self, Deserialize, Deserializer, EnumAccess, Visitor};
use serde::ser::{Error as _, Serialize, Serializer};

/// An integer of any size, or a finite float.
///
/// An integer past 64 bits keeps its digits, and under
/// [`exact_numbers`](crate::ReadOptions::exact_numbers) every number keeps its text. This crate's
/// writers write that text. Another serde format gets a 128-bit integer or an `f64`, and writing
/// fails if neither holds the same number.
///
/// Integers are equal if their digits are, and other numbers if their nearest `f64`s are. An integer
/// never equals a float: `1.10` is `1.1`, but `1` is not `1.0`.
///
/// ```
/// use usher_json::Number;
///
/// let large: Number = usher_json::from_str("18446744073709551616")?;
/// assert_eq!((large.as_u64(), large.as_u128()), (None, Some(1 << 64)));
/// assert_eq!(large.to_string(), "18446744073709551616");
/// # Ok::<(), usher_json::Error>(())
/// ```
#[derive(Clone)]
pub struct Number(Repr);

/// How a number is stored.
#[derive(Clone)]
enum Repr {
    /// Both signs share one variant, because a branch on the sign is hard to predict.
    Integer(i64),
    /// An integer above `i64::MAX`.
    Large(u64),
    /// A finite float.
    Float(f64),
    /// A well-formed number that is not a 64-bit integer.
    Text(Box<str>),
}

impl Number {
    /// Converts a float. Returns `None` for NaN and the infinities.
    #[inline]
    pub fn from_f64(value: f64) -> Option<Number> {
        value.is_finite().then_some(Self(Repr::Float(value)))
    }

    /// Converts an `i128`. This always returns `Some`.
    pub fn from_i128(value: i128) -> Option<Number> {
        Some(value.into())
    }

    /// Converts a `u128`. This always returns `Some`.
    pub fn from_u128(value: u128) -> Option<Number> {
        Some(value.into())
    }

    /// Returns whether this is an integer that fits an `i64`.
    #[inline]
    pub fn is_i64(&self) -> bool {
        self.as_i64().is_some()
    }

    /// Returns whether this is an integer that fits a `u64`.
    #[inline]
    pub fn is_u64(&self) -> bool {
        self.as_u64().is_some()
    }

    /// Returns whether `f64` is the only 64-bit type that holds this number.
    #[inline]
    pub fn is_f64(&self) -> bool {
        matches!(self.nearest::<f64>(), Some(Num::Float(_)))
    }

    /// Returns the value if this is an integer that fits an `i64`.
    #[inline]
    pub fn as_i64(&self) -> Option<i64> {
        if let Repr::Integer(value) = self.0 { Some(value) } else { None }
    }

    /// Returns the value if this is an integer that fits a `u64`.
    #[inline]
    pub fn as_u64(&self) -> Option<u64> {
        match self.0 {
            Repr::Integer(value) => value.try_into().ok(),
            Repr::Large(value) => Some(value),
            _ => None,
        }
    }

    /// Returns the value if this is an integer that fits an `i128`.
    pub fn as_i128(&self) -> Option<i128> {
        match self.identity() {
            Identity::Unsigned(value) => Some(value.into()),
            Identity::Negative(value) => Some(value.into()),
            Identity::Float(_) => None,
            Identity::Text(text) => text.parse().ok(),
        }
    }

    /// Returns the value if this is an integer that fits a `u128`.
    pub fn as_u128(&self) -> Option<u128> {
        match self.identity() {
            Identity::Text(text) => text.parse().ok(),
            _ => self.as_u64().map(Into::into),
        }
    }

    /// Returns the nearest `f64` if the number is within that type's range.
    #[inline]
    pub fn as_f64(&self) -> Option<f64> {
        match self.0 {
            Repr::Integer(value) => Some(value as f64),
            _ => self.nearest::<f64>().map(numeral::widen),
        }
    }
}

impl Number {
    /// Converts `number`, which must be finite.
    #[inline]
    pub(super) fn plain(number: Num) -> Self {
        match number {
            Num::Unsigned(value) => value.into(),
            Num::Negative(value) => value.into(),
            Num::Float(value) => Self(Repr::Float(value)),
        }
    }

    /// Stores the well-formed number `text` as text, unless it is a 64-bit integer.
    pub(crate) fn exact(text: &str) -> Self {
        let bytes = text.as_bytes();
        match scan_whole(bytes).filter(|numeral| !numeral.needs_text(bytes, true)) {
            Some(integer) => Self::plain(integer.value::<f64>(bytes)),
            None => Self(Repr::Text(text.into())),
        }
    }

    #[cfg_attr(unoptimized, inline)]
    pub(super) fn as_f32(&self) -> Option<f32> {
        numeral::narrow(self.nearest::<f32>()?)
    }

    #[inline]
    pub(super) fn from_float(value: impl Shortest) -> Option<Self> {
        Self::from_f64(value.into())
    }

    /// Converts the well-formed number `text`, which a type has serialized.
    pub(super) fn from_serialized(text: &str) -> Result<Self, Error> {
        Ok(Self::exact(text))
    }

    /// Returns the value, unless it is stored as text.
    #[inline]
    pub(super) fn as_plain(&self) -> Option<Num> {
        self.plain_or_text().ok()
    }

    #[inline]
    fn plain_or_text(&self) -> Result<Num, &str> {
        match self.0 {
            Repr::Integer(value) => {
                Ok(u64::try_from(value).map_or(Num::Negative(value), Num::Unsigned))
            }
            Repr::Large(value) => Ok(Num::Unsigned(value)),
            Repr::Float(value) => Ok(Num::Float(value)),
            Repr::Text(ref text) => Err(text),
        }
    }

    #[inline]
    pub(super) fn view<E, M>(&self) -> View<'_, E, M> {
        self.plain_or_text().map_or_else(|text| View::Numeral(text.into()), View::Number)
    }

    #[inline]
    pub(crate) fn into_view<'de, E, M>(self) -> View<'de, E, M> {
        match self.0 {
            Repr::Text(text) => View::Numeral(text.into_string().into()),
            _ => self.as_plain().map_or(View::Null, View::Number),
        }
    }

    #[inline]
    fn nearest<F: Float>(&self) -> Option<Num> {
        self.plain_or_text().map_or_else(nearest::<F>, Some)
    }

    fn has_identity_of(&self, other: &Self) -> bool {
        self.identity() == other.identity()
    }

    fn identity(&self) -> Identity<'_> {
        let number = match self.plain_or_text() {
            Ok(number) => number,
            Err(text) => match nearest::<f64>(text) {
                Some(float) if !is_long_integer(text) => float,
                _ => return Identity::Text(text),
            },
        };
        match number {
            Num::Unsigned(value) => Identity::Unsigned(value),
            Num::Negative(value) => Identity::Negative(value),
            // Adding zero turns -0 into 0, which it equals.
            Num::Float(value) => Identity::Float((value + 0.0).to_bits()),
        }
    }
}

/// The form in which numbers are compared and hashed.
#[derive(PartialEq)]
enum Identity<'a> {
    Unsigned(u64),
    Negative(i64),
    Float(u64),
    /// An integer past 64 bits, or any number past the range of an `f64`.
    Text(&'a str),
}

impl PartialEq for Number {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Repr::Integer(a), Repr::Integer(b)) => a == b,
            (Repr::Float(a), Repr::Float(b)) => a == b,
            _ => self.has_identity_of(other),
        }
    }
}

impl Eq for Number {}

impl Hash for Number {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self.identity() {
            Identity::Unsigned(value) => state.write_u64(value),
            Identity::Float(bits) => (b'.', bits).hash(state),
            Identity::Negative(value) => state.write_i64(value),
            Identity::Text(text) => text.hash(state),
        }
    }
}

macro_rules! integers {
    ($($type:ty),* => |$value:ident| $number:expr) => {$(
        impl From<$type> for Number {
            #[inline]
            fn from($value: $type) -> Self {
                $number
            }
        }
    )*};
}

integers!(u8, u16, u32, u64, usize => |value| {
    Self(i64::try_from(value as u64).map_or(Repr::Large(value as u64), Repr::Integer))
});
integers!(i8, i16, i32, i64, isize => |value| Self(Repr::Integer(value as i64)));
integers!(i128, u128 => |value| Self::exact(itoa::Buffer::new().format(value)));

macro_rules! wide_values {
    ($($type:ty)*) => {$(
        impl From<$type> for crate::Value {
            fn from(value: $type) -> Self {
                Self::Number(value.into())
            }
        }
    )*};
}

wide_values!(i128 u128);

/// Reads one JSON number, with no white space around it.
impl FromStr for Number {
    type Err = Error;

    #[cfg_attr(unoptimized, inline)]
    fn from_str(text: &str) -> Result<Self, Error> {
        let scanned = numeral::check(text).map_err(|fault| numeral::error_in(text, fault))?;
        match numeral::value_of::<f64>(scanned, text) {
            Some(number) if !scanned.needs_text(text.as_bytes(), false) => Ok(Self::plain(number)),
            _ => crate::from_str(text),
        }
    }
}

impl Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.plain_or_text() {
            Ok(number) => numeral::show(number, f),
            Err(text) => f.write_str(text),
        }
    }
}

impl Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Number({self})")
    }
}

impl Serialize for Number {
    #[inline]
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.plain_or_text() {
            Ok(number) => serialize_plain(number, serializer),
            Err(text) => serialize_numeral(text, serializer),
        }
    }
}

/// Serializes the well-formed number `text`: as text to our formats, and as an equal integer or
/// float to any other.
#[inline(never)]
pub(super) fn serialize_numeral<S: Serializer>(text: &str, to: S) -> Result<S::Ok, S::Error> {
    if is_our_writer(&to) {
        return to.serialize_newtype_struct(markers::NUMBER, &Checked(text));
    }
    match (is_long_integer(text), text.parse(), text.parse(), nearest::<f64>(text)) {
        (true, Ok(unsigned), _, _) => to.serialize_u128(unsigned),
        (true, _, Ok(signed), _) => to.serialize_i128(signed),
        (_, _, _, Some(Num::Float(float))) if !prints_as(float, text) => Err(S::Error::custom(
            "this number has more digits than a float holds, and the format cannot take its text; \
             write it with usher_json, or as a string",
        )),
        (_, _, _, Some(number)) => serialize_plain(number, to),
        (_, _, _, None) => Err(Error::code(Code::NumberOutOfRange).into_ser()),
    }
}

impl<'de> Deserialize<'de> for Number {
    #[inline]
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let takes_strings = markers::detect::options_of(&deserializer).typing.quoted_numbers;
        deserialize_keeping_text(deserializer, NumberVisitor { takes_strings })
    }
}

/// Receives the text of a number in `visit_enum`, as [`raw_passthrough`] describes.
pub(super) fn take_numeral<'de, A: EnumAccess<'de>>(
    access: A,
    expected: &dyn de::Expected,
) -> Result<Number, A::Error> {
    let text = raw_passthrough::take(access, TextSeed, expected)?;
    // An adapter in between may have changed the string.
    match scan_whole(text.as_bytes()) {
        Some(_) => Ok(Number(Repr::Text(text.into()))),
        None => Err(de::Error::invalid_value(de::Unexpected::Str(&text), expected)),
    }
}

/// The visitor that deserializes a [`Number`].
struct NumberVisitor {
    takes_strings: bool,
}

macro_rules! visit_integers {
    ($($method:ident($type:ty))*) => {$(
        fn $method<E>(self, value: $type) -> Result<Number, E> {
            Ok(value.into())
        }
    )*};
}

impl<'de> Visitor<'de> for NumberVisitor {
    type Value = Number;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a JSON number")
    }

    visit_integers!(visit_i64(i64) visit_u64(u64) visit_i128(i128) visit_u128(u128));

    fn visit_f64<E: de::Error>(self, value: f64) -> Result<Number, E> {
        Number::from_f64(value).ok_or_else(|| E::custom("not a JSON number"))
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Number, E> {
        let number = self.takes_strings.then(|| text.parse().ok()).flatten();
        number.ok_or_else(|| E::invalid_type(de::Unexpected::Str(text), &self))
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, content: D) -> Result<Number, D::Error> {
        content.deserialize_any(self)
    }

    fn visit_enum<A: EnumAccess<'de>>(self, access: A) -> Result<Number, A::Error> {
        take_numeral(access, &self)
    }
}
