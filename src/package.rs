//! The few switches inside files that both usher-json and its serde_json patch compile.
//!
//! The patch is a second package, built from most of these sources. Where it must behave otherwise,
//! it usually replaces a whole file and the sources need not know. What is left is a constant here,
//! or the condition `stands_in_for_serde_json` on an item that only one package has.

/// Set by the patch's build script.
const IS_PATCH: bool = cfg!(stands_in_for_serde_json);

/// Whether errors have exactly serde_json's messages, with no path in front.
pub(crate) const SERDE_JSON_ERRORS: bool = IS_PATCH;

/// Whether field attributes can make a serializer omit a member. serde_json has none.
#[cfg(feature = "std")]
pub(crate) const MARKERS: bool = !IS_PATCH;

/// Whether the private name of serde_json's `RawValue` stands for JSON text.
pub(crate) const RAW_TOKEN: bool = !IS_PATCH || cfg!(feature = "raw_value");

/// Whether the private name of serde_json's `Number` stands for the text of a number.
pub(crate) const NUMBER_TOKEN: bool = !IS_PATCH || NUMBERS_ARE_TEXT;

/// Whether text under those names is validated as it is written. Some programs use the names to make
/// serde_json write text that is not JSON.
pub(crate) const CHECKS_TOKEN_TEXT: bool = !IS_PATCH;

/// Whether a `Number` is stored as text, as under serde_json's `arbitrary_precision`.
pub(crate) const NUMBERS_ARE_TEXT: bool = IS_PATCH && cfg!(feature = "arbitrary_precision");

/// Whether a byte-order mark is skipped, and a reader may be UTF-16.
pub(crate) const READS_ANY_ENCODING: bool = !IS_PATCH;

/// Whether a large read may bypass a `BufReader`, and so take more from the reader inside it.
#[cfg(feature = "std")]
pub(crate) const BYPASSES_BUF_READER: bool = !IS_PATCH;

/// Invokes the macro `$items` with the visibility of the items that serde_json lacks: public in
/// usher-json, private in the patch.
macro_rules! with_own_visibility {
    ($items:ident) => {
        #[cfg(not(stands_in_for_serde_json))]
        $items!(pub);
        #[cfg(stands_in_for_serde_json)]
        $items!(pub(crate));
    };
}

pub(crate) use with_own_visibility;
