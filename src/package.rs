//! All that the two packages built from these sources do differently.
//!
//! `usher-json` does what is best for its callers. `patch/` is called by code that takes it for
//! serde_json, and so does what that does.
//!
//! Where a constant cannot do, because an item or a module exists in only one of them, the
//! condition `stands_in_for_serde_json` stands at that item.

/// Whether this is the package in `patch/`, whose build script says so.
const IS_PATCH: bool = cfg!(stands_in_for_serde_json);

/// Whether errors have serde_json's words, categories and places, with no path in front.
pub(crate) const SERDE_JSON_ERRORS: bool = IS_PATCH;

/// Whether the formats act on the markers of usher-json's types and attributes. To the patch, as to
/// serde_json, they are the names of ordinary newtypes.
pub(crate) const MARKERS: bool = !IS_PATCH;

/// Whether the private name of serde_json's `RawValue` stands for JSON text.
pub(crate) const RAW_TOKEN: bool = !IS_PATCH || cfg!(feature = "raw_value");

/// Whether the private name of serde_json's `Number` stands for the text of a number.
pub(crate) const NUMBER_TOKEN: bool = !IS_PATCH || NUMBERS_ARE_TEXT;

/// Whether the package's own types pass through serde under those names.
pub(crate) const SPEAKS_TOKENS: bool = IS_PATCH;

/// Whether text under those names is checked as it is written. Some programs use them to make
/// serde_json write what is not JSON.
pub(crate) const CHECKS_POSED_TEXT: bool = !IS_PATCH;

/// Whether a `Number` is its text, and is given as that to a type that takes any value.
pub(crate) const NUMBERS_ARE_TEXT: bool = IS_PATCH && cfg!(feature = "arbitrary_precision");

/// Whether a byte-order mark is skipped, and a reader may be UTF-16.
pub(crate) const READS_ANY_ENCODING: bool = !IS_PATCH;

/// Whether a `StreamDeserializer` that owns its reader takes more bytes from it than it needs.
pub(crate) const STREAMS_READ_AHEAD: bool = !IS_PATCH;

/// How many arrays and objects may be open at once, unless an option says otherwise.
pub(crate) const MAX_DEPTH: usize = if IS_PATCH { 127 } else { 128 };

/// The most bytes that one value from a reader may have, unless an option says otherwise.
pub(crate) const MAX_BYTES: usize = if IS_PATCH { usize::MAX } else { 1 << 30 };

/// Whether a number that only an `f64` holds is an error as an `f32`, and not infinite.
pub(crate) const REFUSES_HUGE_F32: bool = !IS_PATCH || cfg!(feature = "float_roundtrip");

/// Whether `from_value` can read a tuple variant that has no fields, as the readers of text can.
pub(crate) const TREES_HAVE_EMPTY_TUPLES: bool = !IS_PATCH;

/// Whether a `~` that starts no escape stands for itself in a JSON Pointer. RFC 6901 forbids it.
pub(crate) const POINTERS_KEEP_STRAY_TILDES: bool = IS_PATCH;

/// Gives the macro `$items` the visibility of what usher-json has beyond serde_json's API.
macro_rules! with_own_visibility {
    ($items:ident) => {
        #[cfg(not(stands_in_for_serde_json))]
        $items!(pub);
        #[cfg(stands_in_for_serde_json)]
        $items!(pub(crate));
    };
}

pub(crate) use with_own_visibility;
