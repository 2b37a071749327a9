//! The type `RawValue`, which is here because converting a `str` to it takes `unsafe`.

#![allow(unsafe_code, reason = "no safe code can make a reference to an unsized newtype")]

use alloc::boxed::Box;

/// The text of one JSON value, which is validated but not parsed, and is written back verbatim.
///
/// `&RawValue` borrows from the input, and `Box<RawValue>` owns its text. In a
/// [buffered value](crate#buffered-values), from a `Value` and from another format, only the `Box`
/// can be read. Its text is then rebuilt as compact JSON, and a float that may have been rounded is an error.
///
/// ```
/// use usher_json::value::RawValue;
///
/// #[derive(serde::Serialize, serde::Deserialize)]
/// struct Envelope<'a> {
///     #[serde(borrow)]
///     body: &'a RawValue,
/// }
///
/// let envelope: Envelope = usher_json::from_str(r#"{ "body": [1.10, 2] }"#)?;
/// assert_eq!(envelope.body.get(), "[1.10, 2]");
/// assert_eq!(usher_json::to_string(&envelope)?, r#"{"body":[1.10, 2]}"#);
/// # Ok::<(), usher_json::Error>(())
/// ```
#[repr(transparent)]
pub struct RawValue(pub(crate) str);

impl RawValue {
    pub(crate) const fn borrowed(json: &str) -> &Self {
        // SAFETY: `Self` is a transparent `str`, and the lifetime is kept.
        unsafe { &*(core::ptr::from_ref(json) as *const Self) }
    }

    pub(crate) fn boxed(json: impl Into<Box<str>>) -> Box<Self> {
        // SAFETY: `Self` is a transparent `str`, so the allocation has its layout.
        unsafe { Box::from_raw(Box::into_raw(json.into()) as *mut Self) }
    }

    pub(crate) fn into_text(self: Box<Self>) -> Box<str> {
        // SAFETY: `Self` is a transparent `str`, so the allocation has the layout of a `str`.
        unsafe { Box::from_raw(Box::into_raw(self) as *mut str) }
    }
}
