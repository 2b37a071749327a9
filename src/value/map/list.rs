//! The list of a [`Map`](super::Map)'s members, which drops a tree faster than the compiler would.

use super::{Member, Value};
use alloc::vec::{self, Vec};
use core::mem;
use core::ops::{Deref, DerefMut};

/// A `Vec` of members with a faster `Drop`.
#[derive(Clone, Default)]
pub(crate) struct List(pub(crate) Vec<Member>);

impl Deref for List {
    type Target = Vec<Member>;

    #[inline]
    fn deref(&self) -> &Vec<Member> {
        &self.0
    }
}

impl DerefMut for List {
    #[inline]
    fn deref_mut(&mut self) -> &mut Vec<Member> {
        &mut self.0
    }
}

impl IntoIterator for List {
    type Item = Member;
    type IntoIter = vec::IntoIter<Member>;

    #[inline]
    fn into_iter(mut self) -> Self::IntoIter {
        let members = mem::take(&mut self.0);
        mem::forget(self);
        members.into_iter()
    }
}

impl Drop for List {
    #[inline(never)]
    fn drop(&mut self) {
        for (key, value) in mem::take(&mut self.0) {
            drop(key);
            discard(value);
        }
    }
}

/// Drops `value`. The compiler's own drop code is a call that saves six registers, even for a
/// number.
#[cfg_attr(optimized, inline(always))]
fn discard(value: Value) {
    match value {
        Value::String(text) => drop(text),
        Value::Array(elements) => discard_elements(elements),
        Value::Object(members) => drop(members),
        // A number may own text, depending on the build.
        Value::Number(_dropped) => {}
        Value::Null | Value::Bool(_) => mem::forget(value),
    }
}

fn discard_elements(elements: Vec<Value>) {
    match elements.iter().all(|element| element.as_plain_number().is_some()) {
        true => elements.into_iter().for_each(mem::forget),
        false => elements.into_iter().for_each(discard),
    }
}
