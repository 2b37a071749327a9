//! Learning how a value would be written, without writing it.
//!
//! The probe is one more [`Output`], so it shares the writer's rule of what is empty. It serializes
//! the value, which some values allow only once, so a value that is yet to be written is recorded first.

use crate::error::Result;
use crate::field::recording::{Name, Node};
use crate::protocol::bytes::Bytes;
use crate::protocol::marker::{Fate, IfEmpty, Test};
use crate::protocol::write::failure::is_own_empty_error;
use crate::protocol::write::output::{Output, Shape, Written, do_nothing};
use crate::protocol::write::writer::write;
use crate::syntax::print::Shortest;
use serde::Serialize;

/// Whether `value` is written empty or gives an empty error. It stops at the first part that is not
/// empty. Any other error is left for the real write to report.
pub(super) fn is_written_empty<T: Serialize + ?Sized>(value: &T) -> bool {
    match write(&mut Probe { is_done: false }, value) {
        Ok(written) => written != Written::Filled,
        Err(error) => is_own_empty_error(&error),
    }
}

/// Whether a field that holds `node` asks to be left out.
#[cfg_attr(unoptimized, inline)]
pub(in crate::field) fn is_omitted(node: &Node) -> bool {
    match node {
        Node::Omit | Node::IfEmpty(IfEmpty(Fate::Omit, _), None) => true,
        Node::IfEmpty(IfEmpty(Fate::Omit, Test::Written), Some(value)) => is_written_empty(value),
        Node::IfEmpty(_, Some(value)) | Node::Some(value) => is_omitted(value),
        Node::Newtype(Name::Struct(_), value) => is_omitted(value),
        _ => false,
    }
}

struct Probe {
    /// Whether to skip every child from here on.
    is_done: bool,
}

impl Output for Probe {
    type Frame = ();
    type Mark = ();

    do_nothing! {
        literal(Option<bool>);
        unsigned(u64);
        signed(i64);
        float(impl Shortest) -> Result<()> = Ok(());
        number(&str);
        string(&str) -> Result<()> = Ok(());
        encoded(&[u8], Bytes) -> Result<()> = Ok(());
        raw(&str) -> Result<()> = Ok(());
        open(Shape, Option<usize>);
        close((), usize) -> Result<()> = Ok(());
        rewind(());
    }

    fn element(&mut self, (): &mut (), _index: usize) -> bool {
        self.is_done = true;
        false
    }

    fn member(&mut self, (): &mut (), _index: usize, _key: &str) -> bool {
        !self.is_done
    }

    fn keep(&mut self, (): &mut (), settled: bool) -> Result<()> {
        self.is_done |= settled;
        Ok(())
    }

    fn mark(&self) {}
}
