//! The copy of an error that a deserializer keeps, in case reading continues.
//!
//! Nearly always it does not, so a syntax error is saved without allocating. With the state for
//! recovery stored in the cursor, that made rejecting a line of plain text three times as fast.

use super::{Cause, Code, Content, Error, Inner, Path, Position, Segment};
use alloc::boxed::Box;

/// A copy of an [`Error`].
#[derive(Debug)]
pub(crate) enum Saved {
    Syntax(SyntaxError),
    Other(Error),
}

/// All there is to an error with a fixed message and no path.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SyntaxError {
    pub(crate) code: Code,
    pub(crate) cause: Option<Cause>,
    pub(crate) position: Position,
}

impl SyntaxError {
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn into_error(self) -> Error {
        let Self { code, cause, position } = self;
        // Allocating first lets the compiler write the fields in place.
        let (place, kind, hint) = (Box::new_uninit(), code.kind(), cause.map(Cause::hint));
        let (content, position, path) = (Content::Code(code), Some(position), Path::default());
        Error(Box::write(
            place,
            Inner { kind, content, position, path, cause, hint, wraps_error: false },
        ))
    }
}

impl Saved {
    pub(crate) fn of(error: &Error) -> Self {
        Self::Other(error.duplicate())
    }

    pub(crate) fn restore(&self) -> Error {
        match self {
            Self::Syntax(error) => error.into_error(),
            Self::Other(error) => error.duplicate(),
        }
    }

    pub(super) fn position(&self) -> Option<Position> {
        match self {
            Self::Syntax(error) => Some(error.position),
            Self::Other(error) => error.0.position,
        }
    }

    /// Adds `step` to the front of the path.
    pub(super) fn prepend(&mut self, step: Segment) {
        match self {
            Self::Syntax(error) => *self = Self::Other(error.into_error().in_child(step)),
            Self::Other(error) => error.0.path.prepend(step),
        }
    }
}
