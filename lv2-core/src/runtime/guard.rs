//! Keeps panics from crossing into the host.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::sys::LV2_Handle;
use crate::{Host, Logger};

/// Calls `body` with the [`Host`] of the instance behind `handle`, and catches any panic. Use it to
/// implement the C functions of an extension's interface.
///
/// Returns `None` if the handle is null or `body` panics. A panic is logged as "`what` panicked".
///
/// # Safety
/// `handle` must be null, or a live instance of a plugin in this library.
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
    /// Runs `body` and returns its result. If it panics, logs "`what` panicked" and returns `None`.
    #[doc(hidden)]
    pub fn __guard<T>(&self, what: &str, body: impl FnOnce() -> T) -> Option<T> {
        guard(self.log(), what, body)
    }
}

/// Runs `body` and returns its result. If it panics, logs "`what` panicked" and returns `None`.
#[inline]
pub(super) fn guard<T>(log: Logger, what: &str, body: impl FnOnce() -> T) -> Option<T> {
    let result = catch_unwind(AssertUnwindSafe(body));
    result.map_err(|payload| report(log, what, payload)).ok()
}

#[cold]
pub(super) fn report(log: Logger, what: &str, payload: Box<dyn Any + Send>) {
    let text = payload.downcast_ref::<String>().map(String::as_str);
    let text = text.or_else(|| payload.downcast_ref::<&str>().copied());
    // Rust's panic hook has already printed the text to standard error, so it is repeated only for
    // a host's log.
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
