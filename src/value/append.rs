//! Constructing an item in place at the end of a `Vec`.

use alloc::vec::Vec;

/// Pushes the result of `make`. `Vec::push` keeps its item on the stack in case the list must grow,
/// and copying it from there stalls on the stores that built it. Growing first avoids that.
#[inline]
pub(crate) fn append<T>(list: &mut Vec<T>, make: impl FnOnce() -> T) {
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
