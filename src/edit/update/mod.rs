//! Applying a change of a typed value to the text that it was read from.
//!
//! A type does not write what it read: it fills in defaults, drops unknown keys, and may sort a list
//! or accept a field under an alias. So the value is written before and after the change, and only
//! the difference is applied. The result is then read back. If it is not the wanted value, the
//! [`Plan`] is widened and applied to the original text again, until it is right or nothing is left
//! to try.

mod alias;
mod array;
mod plan;
mod verify;

use super::apply::apply;
use super::tree::{Node, Tree};
use crate::error::{Error, ErrorKind, Result};
use plan::Plan;

/// Reads a text as the caller's type, and returns what that value writes.
pub(super) type Reread<'a> = &'a dyn Fn(&Tree) -> Result<Tree>;

/// Returns `file` with the difference from `before` to `after` applied, or `None` if it is unchanged.
#[cfg_attr(unoptimized, inline)]
pub(super) fn update(
    file: &Tree,
    before: &Tree,
    after: &Tree,
    reread: Reread<'_>,
) -> Result<Option<Tree>> {
    if verify::is_identical(before.root(), after.root()) {
        return Ok(None);
    }
    let mut plan = Plan::default();
    loop {
        let edited = apply(file, &plan.start(file.root(), before.root(), after.root())?)?;
        let mismatches = verify::mismatches(after, || reread(edited.as_ref().unwrap_or(file)));
        if mismatches.as_ref().is_ok_and(|wrong| wrong.nodes.is_empty()) {
            return Ok(edited);
        }
        if plan.aliases.discover(file, reread) {
            continue;
        }
        match mismatches {
            Ok(wrong) if plan.widen_at(&wrong) => {}
            Ok(wrong) => {
                let why = "the edited text would not read back as the changed value; use `set`";
                let error = Error::plain(ErrorKind::InvalidValue, why.into());
                return Err(Node { tree: after, index: wrong.nodes[0] }.with_path(error));
            }
            Err(error) if plan.widen_after(&error, after) => {}
            Err(error) => return Err(error.with_hint("the type does not read back what it wrote")),
        }
    }
}
