//! Deciding which position, path and likely cause an error gets.

use super::cursor::Cursor;
use super::diagnose::FaultSite;
use super::dialect::Dialect;
use super::mistakes::{cause_of, explained};
use super::string;
use crate::error::{Error, Fault, Saved, Segment};
use crate::input::Source;
use crate::input::encoding::wide_encoding;
use alloc::vec::Vec;

pub(crate) use crate::error::Locator;

/// Returns the error for `fault`, and stops the cursor for good.
#[cold]
#[inline(never)]
pub(super) fn syntax_error<'de>(site: FaultSite<'_, impl Source<'de>>, fault: Fault) -> Error {
    if let Some(error) = encoding_error(site.source, fault.at) {
        let FaultSite { source, at, depth, recovery } = site;
        recovery.get_or_insert_default().halt(at, source.base(), *depth, || Saved::of(&error));
        return error;
    }
    let cause = cause_of(fault.code, site.source.window(), fault.at);
    site.fail(fault, cause)
}

impl<'de, R: Source<'de>> Cursor<R> {
    /// Returns the error for a syntax fault, which ends all reading.
    #[cold]
    pub(crate) fn error(&mut self, fault: Fault) -> Error {
        let Self { source, at, depth, recovery, .. } = self;
        syntax_error(FaultSite { source, at, depth, recovery }, fault)
    }

    /// Positions the error of a child value, and adds `step` to its path.
    #[cold]
    #[inline(never)]
    pub(crate) fn in_child(&mut self, error: Error, step: Segment) -> Error {
        self.stop_if_unread();
        if self.discards_errors() {
            return error;
        }
        let error = self.locate_in(error, Some(&step));
        self.locator().step_out(error, step)
    }

    /// Calls [`in_child`](Self::in_child) for the member whose key is at `offset`. `names` are the
    /// keys that the type declares.
    #[cold]
    #[inline(never)]
    pub(crate) fn in_member(&mut self, error: Error, offset: u64, names: &[&'static str]) -> Error {
        if self.discards_errors() {
            self.stop_if_unread();
            return error;
        }
        let any =
            Dialect { control_characters: true, replace_invalid_unicode: true, ..self.dialect };
        let mut scratch = Vec::new();
        let key = string::decode_in(self.source.key_at(offset), (1, 1), &any, &mut scratch);
        let step = Segment::of_key(key.as_ref().map_or("", |(key, _)| key), names);
        self.in_child(error, step)
    }

    /// Positions a data error where reading has reached, unless it has a position. `step` is the
    /// child that the error is leaving, if any.
    pub(super) fn locate_in(&mut self, mut error: Error, step: Option<&Segment>) -> Error {
        if self.discards_errors() {
            return error;
        }
        if let Some(recovery) = &mut self.recovery {
            error = recovery.locator.recognize(error, step);
        }
        if error.is_located() || error.is_io() {
            return error;
        }
        let at = self.reached();
        encoding_error(&self.source, at).unwrap_or_else(|| self.locate_at(error, at, at))
    }
}

/// Returns the real cause of any failure at the very start of a slice that is UTF-16 or UTF-32.
fn encoding_error<'de>(source: &impl Source<'de>, at: usize) -> Option<Error> {
    let code = wide_encoding(source.whole().filter(|_| at <= 1)?)?;
    Some(explained(code, b"", 0).located(source.position(0, 1)))
}
