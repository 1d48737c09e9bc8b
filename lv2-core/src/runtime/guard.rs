//! Keeps panics from crossing into the host.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::sys::LV2_Handle;
use crate::{Host, Logger};

/// Runs the body of an interface's C function with the instance's [`Host`].
///
/// Returns `None` if the handle is null or `body` panics. A panic is reported as being in `what`.
///
/// # Safety
/// `handle` is null, or a live instance of a plugin in this library.
pub unsafe fn with_host<T>(
    handle: LV2_Handle,
    what: &str,
    body: impl FnOnce(&Host) -> T,
) -> Option<T> {
    // SAFETY: an instance is `repr(C)` and starts with its `Host`, which never changes after
    // instantiation, so any thread may borrow it.
    let host = unsafe { handle.cast::<Host>().as_ref() }?;
    guard(host.log(), what, || body(host))
}

impl Host {
    /// Runs `body`, and reports a panic in it as being in `what`.
    #[doc(hidden)]
    pub fn __guard<T>(&self, what: &str, body: impl FnOnce() -> T) -> Option<T> {
        guard(self.log(), what, body)
    }
}

/// Runs `body`, and reports a panic in it.
#[inline]
pub(super) fn guard<T>(log: Logger, what: &str, body: impl FnOnce() -> T) -> Option<T> {
    let result = catch_unwind(AssertUnwindSafe(body));
    result.map_err(|payload| report(log, what, payload)).ok()
}

#[cold]
pub(super) fn report(log: Logger, what: &str, payload: Box<dyn Any + Send>) {
    let text = payload.downcast_ref::<String>().map(String::as_str);
    let text = text.or_else(|| payload.downcast_ref::<&str>().copied());
    // Rust's panic hook has put the text on standard error already.
    let (colon, text) = match text {
        Some(text) if log.reaches_host() => (": ", text),
        _ => ("", ""),
    };
    log.error(format_args!("{what} panicked{colon}{text}"));
    // A payload's `Drop` may panic too.
    if let Err(second) = catch_unwind(AssertUnwindSafe(|| drop(payload))) {
        std::mem::forget(second);
    }
}
