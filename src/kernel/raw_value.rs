//! The type of the patch's `RawValue`, which is here for its casts.
//!
//! usher-json's has them from a derive macro. The patch may have no such macro in its tree, and it
//! must make a `&RawValue` in a constant, as serde_json does.

use alloc::boxed::Box;

/// The text of one JSON value, checked but not taken apart, and written as it is.
#[repr(transparent)]
pub struct RawValue(pub(crate) str);

impl RawValue {
    pub(crate) const fn borrowed(json: &str) -> &Self {
        // SAFETY: `Self` is a transparent `str`, and the lifetime is kept.
        unsafe { &*(core::ptr::from_ref(json) as *const Self) }
    }

    pub(crate) fn boxed(json: Box<str>) -> Box<Self> {
        // SAFETY: `Self` is a transparent `str`, so the allocation has its layout.
        unsafe { Box::from_raw(Box::into_raw(json) as *mut Self) }
    }

    pub(crate) fn into_text(self: Box<Self>) -> Box<str> {
        // SAFETY: as for `boxed`.
        unsafe { Box::from_raw(Box::into_raw(self) as *mut str) }
    }
}
