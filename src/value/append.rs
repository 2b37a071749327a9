//! Building an item right at the end of its list.

use alloc::vec::Vec;

/// `Vec::push` keeps its item on the stack in case the list must grow, and the wide load that then
/// copies it must wait for the narrow stores that made it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn append<T>(list: &mut Vec<T>, make: impl FnOnce() -> T) {
    if list.len() == list.capacity() {
        grow(list);
    }
    // This always holds, and shows the compiler that `push` calls nothing.
    assert!(list.len() < list.capacity());
    list.push(make());
}

#[cold]
#[inline(never)]
fn grow<T>(list: &mut Vec<T>) {
    list.reserve(1);
}
