//! State of one thread that lasts for one call.

use core::cell::Cell;
use std::thread::LocalKey;

/// Calls `run` with `value` in `key`, and puts back what was there, after a panic too.
pub(super) fn with<T, R>(key: &'static LocalKey<Cell<T>>, value: T, run: impl FnOnce() -> R) -> R {
    struct Restore<T: 'static>(&'static LocalKey<Cell<T>>, Option<T>);

    impl<T> Drop for Restore<T> {
        fn drop(&mut self) {
            if let Some(outer) = self.1.take() {
                drop(self.0.try_with(|cell| cell.replace(outer)));
            }
        }
    }

    // `try_with` fails only while the thread is ending.
    let _restore = Restore(key, key.try_with(|cell| cell.replace(value)).ok());
    run()
}
