//! How a type asks one of our readers for direct reading.
//!
//! It calls `deserialize_tuple_struct` with the name [`DIRECT`] and a [`Shape`] for the length, and
//! the reader calls `visit_map`. Its visitor has no size, and an alignment that says what it asks
//! for. That is known as the program is compiled, so no other visitor gets any of this code.

/// The name in a request.
pub(crate) const DIRECT: &str = "$usher::Direct";

/// In a visitor, asks for the value as an [`Opened`](super::field_access::Opened).
#[derive(Default)]
#[repr(align(16))]
pub(crate) struct AsksOpened;

/// In a visitor, asks for the value as [`Tries`](super::backtracker::Tries).
#[derive(Default)]
#[repr(align(32))]
pub(crate) struct AsksTries;

/// Whether the visitor `V` has the layout of `Marker`.
pub(crate) const fn asks<V, Marker>() -> bool {
    size_of::<V>() == 0 && align_of::<V>() == align_of::<Marker>()
}

/// In a `deserialize_tuple_struct`, returns the answer to a request, if that is what it is.
macro_rules! answer_request {
    ($name:ident, $length:ident, $visitor:ty, |$shape:ident| $opened:expr, $tries:expr) => {{
        use $crate::unbuffered::request::{AsksOpened, AsksTries, DIRECT, Shape, asks};
        let $shape = Shape($length);
        if const { asks::<$visitor, AsksOpened>() } && $name == DIRECT {
            return $opened;
        }
        if const { asks::<$visitor, AsksTries>() } && $name == DIRECT {
            return $tries;
        }
    }};
}

pub(crate) use answer_request;

/// What a type is like: eight flags, and two counts of twelve bits.
#[derive(Clone, Copy, Debug)]
pub struct Shape(pub(crate) usize);

macro_rules! flags {
    ($($(#[$doc:meta])* $bit:literal: $set:ident, $test:ident;)*) => {$(
        $(#[$doc])*
        #[must_use]
        pub const fn $set(self) -> Self {
            Self(self.0 | 1 << $bit)
        }

        #[inline]
        pub(crate) fn $test(self) -> bool {
            self.0 & 1 << $bit != 0
        }
    )*};
}

impl Shape {
    /// With `count` fields, not counting those that are flattened.
    pub const fn of(count: usize) -> Self {
        Self(count << 8)
    }

    /// It can be read from an array of `least` elements or more.
    #[must_use]
    pub const fn array(self, least: usize) -> Self {
        Self(self.0 | 1 | least << 20)
    }

    /// It has flattened fields, and `before` others are declared before the first of them.
    #[must_use]
    pub const fn flattening(self, before: usize) -> Self {
        Self(self.0 | 1 << 3 | before << 20)
    }

    flags! {
        /// It can be read from an object; or, of an untagged enum, keys may rule out a variant.
        1: object, takes_object;
        /// It refuses a member that nothing in it reads.
        2: denying, denies;
        /// Its first name is a tag; or, of an untagged enum, its first try is by a tag.
        4: tagged, is_tagged;
        /// When it is flattened, it takes its members from later fields and sees no others.
        5: claiming, claims;
        /// Not all its names are written as they are: printable ASCII with no escape.
        6: oddly_named, has_odd_names;
    }

    /// With what `names` say of it.
    pub(crate) const fn named(self, mut names: &[&str]) -> Self {
        while let [name, others @ ..] = names {
            let mut bytes = name.as_bytes();
            while let [byte, rest @ ..] = bytes {
                if matches!(byte, ..b' ' | b'"' | b'\\' | 0x80..) {
                    return self.oddly_named();
                }
                bytes = rest;
            }
            names = others;
        }
        self
    }

    #[inline]
    pub(crate) fn takes_array(self) -> bool {
        self.0 & 1 != 0
    }

    #[inline]
    pub(crate) fn flattens(self) -> bool {
        self.0 & 1 << 3 != 0
    }

    #[inline]
    pub(crate) fn count(self) -> usize {
        self.0 >> 8 & 0xfff
    }

    /// The number given to [`array`](Self::array) or to [`flattening`](Self::flattening).
    #[inline]
    pub(crate) fn least(self) -> usize {
        self.0 >> 20
    }
}

/// How a tag that has been found is to be read.
pub(crate) mod tag_form {
    /// As a member of an object.
    pub(crate) const MEMBER: u8 = 0;
    /// As the first element of an array.
    pub(crate) const ELEMENT: u8 = 1;
    /// As serde reads it from its buffer, where the number of a variant will do for its name.
    pub(crate) const BUFFERED: u8 = 2;
}
