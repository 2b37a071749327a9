//! Why a request is refused, and the problem details (RFC 9457) that the client gets.

use axum_core::extract::rejection::BytesRejection;
use axum_core::response::{IntoResponse, Response};
use http::StatusCode;
use http::header::CONTENT_TYPE;
use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};
use std::fmt;
use usher_json::{Error, Escape, Options, json};

/// The ASCII characters that RFC 3986 does not allow in a fragment.
const NOT_IN_FRAGMENT: &AsciiSet = &CONTROLS
    .add(b' ')
    .add(b'"')
    .add(b'#')
    .add(b'%')
    .add(b'<')
    .add(b'>')
    .add(b'[')
    .add(b'\\')
    .add(b']')
    .add(b'^')
    .add(b'`')
    .add(b'{')
    .add(b'|')
    .add(b'}');

/// Why [`Json`](crate::Json) refuses a request. The variants have the names of axum's.
///
/// Its response is `application/problem+json`. For a 400 or a 422 that has an array `errors`, whose
/// one object has the `pointer`, `detail`, `line` and `column` of the [`Error`].
#[derive(Debug)]
#[non_exhaustive]
pub enum JsonRejection {
    /// 422: the body is JSON that does not fit the type.
    JsonDataError(Error),
    /// 400: the body is not JSON, or is nested too deeply.
    JsonSyntaxError(Error),
    /// 415: the content type is not JSON.
    MissingJsonContentType(MissingJsonContentType),
    /// 413 if the body is past the limit, or 400 if it could not be received.
    BytesRejection(BytesRejection),
}

/// A request has no `Content-Type` that stands for JSON.
#[derive(Debug)]
#[non_exhaustive]
pub struct MissingJsonContentType;

impl JsonRejection {
    /// Returns the status of the response.
    pub fn status(&self) -> StatusCode {
        match self {
            Self::JsonDataError(_) => StatusCode::UNPROCESSABLE_ENTITY,
            Self::JsonSyntaxError(_) => StatusCode::BAD_REQUEST,
            Self::MissingJsonContentType(_) => StatusCode::UNSUPPORTED_MEDIA_TYPE,
            Self::BytesRejection(rejection) => rejection.status(),
        }
    }

    /// Returns the error of reading the body, for a handler that words its own reply.
    pub fn error(&self) -> Option<&Error> {
        match self {
            Self::JsonDataError(error) | Self::JsonSyntaxError(error) => Some(error),
            _ => None,
        }
    }

    /// Returns the message, as `Display` does. It may quote the body; for a log, use
    /// [`Error::redacted`].
    pub fn body_text(&self) -> String {
        self.to_string()
    }

    /// Returns what is wrong, with no part of the body.
    fn summary(&self) -> String {
        match self {
            Self::JsonDataError(_) => {
                "the request body does not have the expected structure".into()
            }
            Self::JsonSyntaxError(_) => "the request body is not valid JSON".into(),
            Self::MissingJsonContentType(_) => "expected `Content-Type: application/json`".into(),
            Self::BytesRejection(rejection) => rejection.body_text(),
        }
    }
}

impl From<Error> for JsonRejection {
    fn from(error: Error) -> Self {
        if error.is_data() { Self::JsonDataError(error) } else { Self::JsonSyntaxError(error) }
    }
}

impl fmt::Display for JsonRejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.summary())?;
        self.error().map_or(Ok(()), |error| write!(f, ": {error}"))
    }
}

impl std::error::Error for JsonRejection {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        match self {
            Self::BytesRejection(rejection) => Some(rejection),
            _ => Some(self.error()?),
        }
    }
}

impl IntoResponse for JsonRejection {
    fn into_response(self) -> Response {
        problem(self.status(), &self.summary(), self.error())
    }
}

/// Returns a response with problem details.
pub(crate) fn problem(status: StatusCode, detail: &str, error: Option<&Error>) -> Response {
    let title = status.canonical_reason();
    let mut body =
        json!({"type": "about:blank", "title": title, "status": status.as_u16(), "detail": detail});
    if let Some(error) = error {
        body["errors"] = json!([{
            "pointer": format!("#{}", utf8_percent_encode(&error.pointer(), NOT_IN_FRAGMENT)),
            "detail": error.reason(),
            "line": error.line(),
            "column": error.column(),
        }]);
    }
    // The client's text stays text even if the body ends up in a page.
    let body = usher_json::display(&body, &Options::new().escape(Escape::Html)).to_string();
    (status, [(CONTENT_TYPE, "application/problem+json")], body).into_response()
}
