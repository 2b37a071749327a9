//! What a derived type tells a deserializer about itself when it asks for unbuffered access.

/// A description of a derived type. It travels as serde's `length` argument, so it is packed into
/// 32 bits: ten flags, the number of fields in bits 10 to 20, and `least` above.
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
        Self(count << 10)
    }

    /// Records that the type can be read from an array of `least` elements or more.
    #[must_use]
    pub const fn array(self, least: usize) -> Self {
        Self(self.0 | 1 | least << 21)
    }

    /// The type has flattened fields, and declares `before` others ahead of the first.
    #[must_use]
    pub const fn flattening(self, before: usize) -> Self {
        Self(self.0 | 1 << 3 | before << 21)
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
        /// The enum has a variant for when its tag is missing.
        7: defaulting, has_default_variant;
        /// The content of the enum's variants may have a field with the tag's key.
        8: sharing, shares_tag;
        /// In place of an untagged enum: a tagged one that reads its value again if the tag is
        /// unknown. The error of each attempt is final.
        9: rereading, only_rereads;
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
        self.0 >> 10 & 0x7ff
    }

    /// Returns the number given to [`array`](Self::array) or to [`flattening`](Self::flattening).
    #[inline]
    pub(crate) fn least(self) -> usize {
        self.0 >> 21
    }
}
