//! The thread-local context of the field that is being written or read.
//!
//! A `with`-module gets only a value and a serializer or deserializer, so anything else that it needs
//! is here. Each [`Scoped`] value is set by [`with`], and lasts for one call.

use super::Usher;
use core::cell::Cell;
use core::mem::ManuallyDrop;
use std::thread::LocalKey;

/// A thread-local with no destructor, so that the destructors of others can still use it. [`with`]
/// takes each value out again, so nothing leaks.
pub(super) type Scoped<T> = Cell<ManuallyDrop<T>>;

std::thread_local! {
    /// The `Usher` whose `scope` is running, if any.
    pub(super) static USHER: Scoped<Option<Usher>> = const { Cell::new(ManuallyDrop::new(None)) };
    /// How many `string` fields are being read, one inside the other.
    pub(super) static STRING_NESTING: Scoped<u32> = const { Cell::new(ManuallyDrop::new(0)) };
    /// Whether a field is being serialized only to test whether it is empty.
    pub(super) static IS_TESTING: Scoped<bool> = const { Cell::new(ManuallyDrop::new(false)) };
    /// Set after an `OmitAlways` is read, and cleared by `config`, which then hides that value's text.
    #[cfg(feature = "config")]
    pub(crate) static HAS_READ_SECRET: Cell<bool> = const { Cell::new(false) };
}

/// Calls `run` with `value` in `key`, and restores the previous value, after a panic too.
pub(super) fn with<T, R>(
    key: &'static LocalKey<Scoped<T>>,
    value: T,
    run: impl FnOnce() -> R,
) -> R {
    /// Puts the previous value back when it is dropped.
    struct Restore<T: 'static>(&'static LocalKey<Scoped<T>>, Option<ManuallyDrop<T>>);

    impl<T> Drop for Restore<T> {
        fn drop(&mut self) {
            drop(self.1.take().map(|outer| ManuallyDrop::into_inner(self.0.replace(outer))));
        }
    }

    let _restore = Restore(key, Some(key.replace(ManuallyDrop::new(value))));
    run()
}
