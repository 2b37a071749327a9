#![doc = include_str!("../README.md")]

mod rejection;

pub use rejection::{JsonRejection, MissingJsonContentType};

use axum_core::extract::{FromRequest, OptionalFromRequest, Request};
use axum_core::response::{IntoResponse, Response};
use bytes::Bytes;
use http::header::CONTENT_TYPE;
use http::{HeaderValue, StatusCode};
use serde_core::Serialize;
use serde_core::de::DeserializeOwned;
use std::ops::{Deref, DerefMut};
use usher_json::ReadOptions;

/// A JSON body, as an extractor or a response. The [crate's page](crate) has an example.
///
/// The extractor uses a [`ReadOptions`] in the request's extensions, if there is one, and axum's
/// `DefaultBodyLimit`. [`JsonRejection`] lists the ways in which it fails. As an `Option`, it is
/// `None` for a request with no content type.
///
/// A response that cannot be serialized becomes a 500, whose body has no part of the value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Json<T>(pub T);

impl<T: DeserializeOwned> Json<T> {
    /// Reads a body that has been received already, as when its signature must be checked first.
    ///
    /// ```
    /// let rejection = usher_json_axum::Json::<Vec<u8>>::from_bytes(b"[1, -2]").unwrap_err();
    /// assert_eq!(rejection.status(), 422);
    /// assert_eq!(rejection.error().unwrap().pointer(), "/1");
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if `bytes` are not JSON, or do not fit `T`.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, JsonRejection> {
        Ok(Self(usher_json::from_slice(bytes)?))
    }
}

impl<T: DeserializeOwned, S: Send + Sync> FromRequest<S> for Json<T> {
    type Rejection = JsonRejection;

    async fn from_request(request: Request, state: &S) -> Result<Self, JsonRejection> {
        if !request.headers().get(CONTENT_TYPE).is_some_and(is_json) {
            return Err(JsonRejection::MissingJsonContentType(MissingJsonContentType));
        }
        let options = request.extensions().get::<ReadOptions>().cloned().unwrap_or_default();
        let body = <Bytes as FromRequest<S>>::from_request(request, state).await;
        let body = body.map_err(JsonRejection::BytesRejection)?;
        Ok(Self(usher_json::from_slice_with_options(&body, &options)?))
    }
}

impl<T: DeserializeOwned, S: Send + Sync> OptionalFromRequest<S> for Json<T> {
    type Rejection = JsonRejection;

    async fn from_request(request: Request, state: &S) -> Result<Option<Self>, JsonRejection> {
        if !request.headers().contains_key(CONTENT_TYPE) {
            return Ok(None);
        }
        <Self as FromRequest<S>>::from_request(request, state).await.map(Some)
    }
}

impl<T: Serialize> IntoResponse for Json<T> {
    fn into_response(self) -> Response {
        match usher_json::to_vec(&self.0) {
            Ok(body) => ([(CONTENT_TYPE, HeaderValue::from_static("application/json"))], body)
                .into_response(),
            Err(error) => {
                let detail = format!("the response cannot be serialized: {}", error.redacted());
                rejection::problem(StatusCode::INTERNAL_SERVER_ERROR, &detail, None)
            }
        }
    }
}

impl<T> From<T> for Json<T> {
    fn from(value: T) -> Self {
        Self(value)
    }
}

impl<T> Deref for Json<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T> DerefMut for Json<T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.0
    }
}

/// Returns whether `content_type` is `application/json` or `application/...+json`.
fn is_json(content_type: &HeaderValue) -> bool {
    let parsed = content_type.to_str().ok().and_then(|text| text.parse::<mime::Mime>().ok());
    parsed.is_some_and(|it| {
        it.type_() == mime::APPLICATION
            && [Some(it.subtype()), it.suffix()].contains(&Some(mime::JSON))
    })
}

/// Runs the examples of the manual's page as doc tests.
#[cfg(doctest)]
#[doc = include_str!("../../docs/services.md")]
mod manual {}
