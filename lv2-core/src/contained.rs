//! Values of the author's that the SDK drops together.

use std::mem::ManuallyDrop;
use std::ops::{Deref, DerefMut};
use std::panic::{AssertUnwindSafe, catch_unwind};

/// Stops a panic in the value's `Drop`, which Rust's panic hook has already printed.
///
/// Unwinding would go on to drop the value's neighbours, and a second panic there aborts the host.
pub struct Contained<T>(ManuallyDrop<T>);

impl<T> Contained<T> {
    /// Takes the value.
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
        // The payload's own `Drop` may panic too.
        std::mem::forget(result);
    }
}
