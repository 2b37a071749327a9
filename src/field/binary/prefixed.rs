//! Bytes as bech32: a prefix, `1`, the data, and a checksum.

use super::Codec;
use crate::binary_text::invalid;
use crate::error::{Error, ErrorKind};
use crate::field::text::read_str;
use crate::markers::failure::fail;
use crate::print::small_text::SmallText;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use bech32::primitives::decode::UncheckedHrpstring;
use bech32::{Checksum, EncodeError, Hrp};
use core::ops::RangeInclusive;
use core::str::FromStr;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// Declares a `with`-module for bytes as bech32 with one prefix.
///
/// The field may be a `Vec<u8>`, `[u8; N]` or `Box<[u8]>`, or an `Option` of one. The checksum is
/// BIP-173's, and a string may have up to 5,000 characters, as in Nostr. It is written in lower
/// case and read in either. Another prefix is an error.
///
/// ```
/// usher_json::bech32!(pub note = "note");
///
/// #[derive(serde::Serialize, serde::Deserialize, Debug, PartialEq)]
/// struct Reply(#[serde(with = "note")] [u8; 2]);
///
/// let json = usher_json::to_string(&Reply([1, 2]))?;
/// assert!(json.starts_with("\"note1qypq"));
/// assert_eq!(usher_json::from_str::<Reply>(&json)?, Reply([1, 2]));
/// # Ok::<(), usher_json::Error>(())
/// ```
#[macro_export]
macro_rules! bech32 {
    ($(#[$attribute:meta])* $visibility:vis $name:ident = $prefix:expr $(;)?) => {
        $crate::__with_module! {
            $(#[$attribute])*
            #[doc = ""]
            #[doc = ::core::concat!("Bech32 with the prefix `", ::core::stringify!($prefix), "`.")]
            $visibility $name: $crate::__private::Encoded, $crate::__private::Prefixed(
                $prefix, $crate::__private::Bech32Checksum::Bech32
            );
            [$crate::__private::ToBytes] ['de: $crate::__private::FromBytes]
            [<T = [$crate::__private::u8]> = $crate::__private::EncodedSchema<$crate::__private::Bech32Codec, T>]
        }
    };
}

/// Like [`bech32!`](crate::bech32!), with the checksum of BIP-350. It reads only that checksum.
///
/// ```
/// usher_json::bech32m!(pub short = "a");
///
/// #[derive(serde::Serialize, serde::Deserialize, Debug, PartialEq)]
/// struct Empty(#[serde(with = "short")] Vec<u8>);
///
/// assert_eq!(usher_json::to_string(&Empty(vec![]))?, r#""a1lqfn3a""#);
/// assert!(usher_json::from_str::<Empty>(r#""a12uel5l""#).is_err());
/// # Ok::<(), usher_json::Error>(())
/// ```
#[macro_export]
macro_rules! bech32m {
    ($(#[$attribute:meta])* $visibility:vis $name:ident = $prefix:expr $(;)?) => {
        $crate::__with_module! {
            $(#[$attribute])*
            #[doc = ""]
            #[doc = ::core::concat!("Bech32m with the prefix `", ::core::stringify!($prefix), "`.")]
            $visibility $name: $crate::__private::Encoded, $crate::__private::Prefixed(
                $prefix, $crate::__private::Bech32Checksum::Bech32m
            );
            [$crate::__private::ToBytes] ['de: $crate::__private::FromBytes]
            [<T = [$crate::__private::u8]> = $crate::__private::EncodedSchema<$crate::__private::Bech32Codec, T>]
        }
    };
}

/// Bytes as bech32, with a prefix that is chosen at run time. It reads any prefix.
///
/// The rules are those of [`bech32!`](crate::bech32!).
///
/// ```
/// use usher_json::Bech32;
///
/// let empty: Bech32 = usher_json::from_str(r#""A12UEL5L""#)?;
/// assert_eq!(empty, Bech32 { hrp: "a".into(), data: vec![] });
/// assert_eq!(empty.encode()?, "a12uel5l");
/// # Ok::<(), usher_json::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Bech32 {
    /// The prefix, or human-readable part: 1 to 83 printable ASCII characters.
    pub hrp: String,
    /// The bytes.
    pub data: Vec<u8>,
}

impl Bech32 {
    /// Returns the bech32 string.
    ///
    /// # Errors
    ///
    /// Fails if the prefix is invalid, or the string would exceed 5,000 characters.
    #[cfg_attr(unoptimized, inline)]
    pub fn encode(&self) -> crate::Result<String> {
        Ok(encode(&self.hrp, &self.data, Bech32Checksum::Bech32)?.as_str().into())
    }
}

impl FromStr for Bech32 {
    type Err = Error;

    #[cfg_attr(unoptimized, inline)]
    fn from_str(text: &str) -> crate::Result<Self> {
        decode(text, Bech32Checksum::Bech32)
            .map(|(hrp, data)| Self { hrp: hrp.to_lowercase(), data })
    }
}

impl Serialize for Bech32 {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Prefixed(&self.hrp, Bech32Checksum::Bech32).write(&self.data, serializer)
    }
}

impl<'de> Deserialize<'de> for Bech32 {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        read_str(deserializer, Prefixed::EXPECTED, str::parse)
    }
}

/// The two checksums that a bech32 string can have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bech32Checksum {
    /// BIP-173's.
    Bech32,
    /// BIP-350's.
    Bech32m,
}

/// The codec for one prefix and one checksum.
#[derive(Clone, Copy, Debug)]
pub struct Prefixed<'a>(pub &'a str, pub Bech32Checksum);

impl Codec for Prefixed<'_> {
    const EXPECTED: &'static str = "a bech32 string";

    fn write<S: Serializer>(self, bytes: &[u8], serializer: S) -> Result<S::Ok, S::Error> {
        match encode(self.0, bytes, self.1) {
            Ok(text) => serializer.serialize_str(text.as_str()),
            Err(error) => fail(serializer, &error),
        }
    }

    #[cfg_attr(unoptimized, inline)]
    fn decode(self, text: &str) -> crate::Result<Vec<u8>> {
        let (found, data) = decode(text, self.1)?;
        if found.as_str().eq_ignore_ascii_case(self.0) {
            return Ok(data);
        }
        Err(Error::message(
            ErrorKind::InvalidValue,
            format_args!("wrong bech32 prefix {:?}, expected {:?}", found.as_str(), self.0),
            format!("wrong bech32 prefix, expected {:?}", self.0),
        ))
    }
}

/// NIP-19's limit on a whole string.
const MAX_LENGTH: usize = 5_000;

/// The checksum `C`, with [`MAX_LENGTH`] in place of its limit of 1,023.
struct Long<C>(C);

impl<C: Checksum> Checksum for Long<C> {
    type MidstateRepr = C::MidstateRepr;
    type CorrectionField = C::CorrectionField;

    const CODE_LENGTH: usize = MAX_LENGTH;
    const CHECKSUM_LENGTH: usize = C::CHECKSUM_LENGTH;
    const GENERATOR_SH: [C::MidstateRepr; 5] = C::GENERATOR_SH;
    const TARGET_RESIDUE: C::MidstateRepr = C::TARGET_RESIDUE;
    const ROOT_GENERATOR: C::CorrectionField = C::ROOT_GENERATOR;
    const ROOT_EXPONENTS: RangeInclusive<usize> = C::ROOT_EXPONENTS;
}

type Bip173 = Long<bech32::Bech32>;
type Bip350 = Long<bech32::Bech32m>;

#[cfg_attr(unoptimized, inline)]
fn encode(hrp: &str, data: &[u8], checksum: Bech32Checksum) -> crate::Result<SmallText> {
    let hrp = Hrp::parse(hrp).map_err(|why| invalid("bech32 prefix", why))?;
    // Checked first, so that computing the encoded length cannot overflow.
    if data.len() > MAX_LENGTH {
        return Err(too_long());
    }
    let mut text = SmallText::default();
    let encoded = match checksum {
        Bech32Checksum::Bech32 => bech32::encode_lower_to_fmt::<Bip173, _>(&mut text, hrp, data),
        Bech32Checksum::Bech32m => bech32::encode_lower_to_fmt::<Bip350, _>(&mut text, hrp, data),
    };
    match encoded {
        Ok(()) => Ok(text),
        Err(EncodeError::TooLong(_)) => Err(too_long()),
        Err(why) => Err(invalid("bech32", why)),
    }
}

#[cfg_attr(unoptimized, inline)]
fn decode(text: &str, checksum: Bech32Checksum) -> crate::Result<(Hrp, Vec<u8>)> {
    if text.len() > MAX_LENGTH {
        return Err(too_long());
    }
    let unchecked = UncheckedHrpstring::new(text).map_err(|why| invalid("bech32", why))?;
    let checked = match checksum {
        Bech32Checksum::Bech32 if unchecked.has_valid_checksum::<Bip173>() => {
            unchecked.remove_checksum::<Bip173>()
        }
        Bech32Checksum::Bech32m if unchecked.has_valid_checksum::<Bip350>() => {
            unchecked.remove_checksum::<Bip350>()
        }
        _ => return Err(wrong_checksum(&unchecked)),
    };
    // Nonzero padding bits would let several strings decode to the same bytes.
    checked.validate_segwit_padding().map_err(|why| invalid("bech32", why))?;
    Ok((checked.hrp(), checked.byte_iter().collect()))
}

#[cold]
#[cfg_attr(unoptimized, inline)]
fn wrong_checksum(text: &UncheckedHrpstring<'_>) -> Error {
    let why = if text.has_valid_checksum::<Bip173>() {
        "the string has that of bech32, and bech32m is expected"
    } else if text.has_valid_checksum::<Bip350>() {
        "the string has that of bech32m, and bech32 is expected"
    } else {
        "the string is mistyped or cut short"
    };
    invalid("bech32 checksum", why)
}

#[cold]
fn too_long() -> Error {
    let text = format!("a bech32 string is too long: the limit is {MAX_LENGTH} characters");
    Error::plain(ErrorKind::SizeLimit, text)
}
