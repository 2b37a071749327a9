//! State of one thread that lasts for one call.

use core::cell::Cell;
use core::mem::ManuallyDrop;
use std::thread::LocalKey;

/// With no destructor, a thread-local can still be used from the destructors of the others. Each
/// value that [`with`] puts in is taken out again, so nothing leaks.
pub(super) type Scoped<T> = Cell<ManuallyDrop<T>>;

/// Calls `run` with `value` in `key`, and puts back what was there, after a panic too.
pub(super) fn with<T, R>(
    key: &'static LocalKey<Scoped<T>>,
    value: T,
    run: impl FnOnce() -> R,
) -> R {
    struct Restore<T: 'static>(&'static LocalKey<Scoped<T>>, Option<ManuallyDrop<T>>);

    impl<T> Drop for Restore<T> {
        fn drop(&mut self) {
            drop(self.1.take().map(|outer| ManuallyDrop::into_inner(self.0.replace(outer))));
        }
    }

    let _restore = Restore(key, Some(key.replace(ManuallyDrop::new(value))));
    run()
}
