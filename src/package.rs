//! All that the two packages built from these sources do differently.
//!
//! `usher-json` does what is best for its callers. `patch/` is called by code that takes it for
//! serde_json, and so does what that does.

/// Whether this is the package in `patch/`, whose build script says so.
const IS_PATCH: bool = cfg!(stands_in_for_serde_json);

/// Whether errors have serde_json's words, categories and places, with no path in front.
pub(crate) const SERDE_JSON_ERRORS: bool = IS_PATCH;
