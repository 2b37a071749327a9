//! Reading a field of bytes when the reader's options affect it.

use super::Codec;
use crate::field::text::read_str;
use crate::markers::detect::options_of;
use alloc::vec::Vec;
use core::fmt;
use serde::Deserializer;
use serde::de::{self, SeqAccess, Unexpected, Visitor};

/// The visitor for such a field. It returns `None` for a null that reads as the default.
pub(super) struct BytesWithOptions<C> {
    codec: C,
    null_as_default: bool,
    /// Whether `ReadOptions::bytes` is this field's encoding. The field then accepts what any bytes
    /// do, which includes an array of numbers.
    reader_decodes: bool,
}

impl<C: Codec> BytesWithOptions<C> {
    /// Returns `None` if no option affects the field.
    #[inline]
    pub(super) fn of<'de, D: Deserializer<'de>>(codec: C, from: &D) -> Option<Self> {
        let typing = options_of(from).typing;
        let (null_as_default, reader_decodes) =
            (typing.null_as_default, C::FORM == Some(typing.bytes));
        (null_as_default || reader_decodes).then_some(Self {
            codec,
            null_as_default,
            reader_decodes,
        })
    }
}

impl<'de, C: Codec> Visitor<'de> for BytesWithOptions<C> {
    type Value = Option<Vec<u8>>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(C::EXPECTED)
    }

    fn visit_none<E: de::Error>(self) -> Result<Self::Value, E> {
        if self.null_as_default { Ok(None) } else { Err(E::invalid_type(Unexpected::Unit, &self)) }
    }

    fn visit_some<D: Deserializer<'de>>(self, from: D) -> Result<Self::Value, D::Error> {
        match self.reader_decodes {
            true => from.deserialize_byte_buf(self),
            false => read_str(from, C::EXPECTED, |text| self.codec.decode(text).map(Some)),
        }
    }

    fn visit_bytes<E>(self, bytes: &[u8]) -> Result<Self::Value, E> {
        Ok(Some(bytes.into()))
    }

    fn visit_byte_buf<E>(self, bytes: Vec<u8>) -> Result<Self::Value, E> {
        Ok(Some(bytes))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut numbers: A) -> Result<Self::Value, A::Error> {
        core::iter::from_fn(|| numbers.next_element().transpose())
            .collect::<Result<_, _>>()
            .map(Some)
    }
}
