//! A wrapper that keeps a panic in one value's `Drop` from reaching the values dropped beside it.

use std::mem::ManuallyDrop;
use std::ops::{Deref, DerefMut};
use std::panic::{AssertUnwindSafe, catch_unwind};

/// Wraps a value, and catches any panic in that value's `Drop`. Rust's panic hook still prints the
/// message.
///
/// Without it, unwinding would go on to drop the neighbouring values, and a second panic among them
/// would abort the host.
pub struct Contained<T>(ManuallyDrop<T>);

impl<T> Contained<T> {
    /// Wraps `value`.
    pub fn new(value: T) -> Self {
        Self(ManuallyDrop::new(value))
    }
}

impl<T> Deref for Contained<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T> DerefMut for Contained<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut T {
        &mut self.0
    }
}

impl<T> Drop for Contained<T> {
    fn drop(&mut self) {
        // SAFETY: this is the value's only drop, and nothing uses it afterwards.
        let result = catch_unwind(AssertUnwindSafe(|| unsafe {
            ManuallyDrop::drop(&mut self.0)
        }));
        // The panic's payload is leaked, because its own `Drop` may panic too.
        std::mem::forget(result);
    }
}
