//! What a derived type tells a deserializer about itself when it asks for unbuffered access.

/// A description of a derived type. It travels as serde's `length` argument, so it is packed into
/// 32 bits: eight flags, the number of fields in bits 8 to 19, and `least` above.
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
    /// Returns the shape of a type with `count` fields, not counting flattened ones.
    pub const fn of(count: usize) -> Self {
        Self(count << 8)
    }

    /// Records that the type can be read from an array of `least` elements or more.
    #[must_use]
    pub const fn array(self, least: usize) -> Self {
        Self(self.0 | 1 | least << 20)
    }

    /// The type has flattened fields, and declares `before` others ahead of the first.
    #[must_use]
    pub const fn flattening(self, before: usize) -> Self {
        Self(self.0 | 1 << 3 | before << 20)
    }

    flags! {
        /// The type can be read from an object. For an untagged enum: keys may rule out a variant.
        1: object, takes_object;
        /// The type has `deny_unknown_fields`.
        2: denying, denies;
        /// The type's first name is a tag. For an untagged enum: its first attempt is the tagged
        /// variants.
        4: tagged, is_tagged;
        /// When flattened, the type sees only the members that it names, and hides them from later
        /// fields.
        5: claiming, claims;
        /// One of the type's names is not printable ASCII, or needs an escape.
        6: oddly_named, has_odd_names;
    }

    /// Sets `oddly_named` if `names` call for it.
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

    /// Returns the number given to [`array`](Self::array) or to [`flattening`](Self::flattening).
    #[inline]
    pub(crate) fn least(self) -> usize {
        self.0 >> 20
    }
}
