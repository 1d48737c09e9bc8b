//! Keeps panics from crossing into the host.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::Host;
use crate::extend::Reporter;
use crate::sys::LV2_Handle;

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
    // SAFETY: the instance is live.
    unsafe { guard(host.reporter(), what, || body(host)) }
}

impl Host {
    /// Runs `body`, and reports a panic in it as being in `what`.
    #[doc(hidden)]
    pub fn __guard<T>(&self, what: &str, body: impl FnOnce() -> T) -> Option<T> {
        // SAFETY: a `Host` is part of its instance, so the instance is alive.
        unsafe { guard(self.reporter(), what, body) }
    }
}

/// Runs `body`, and reports a panic in it.
///
/// # Safety
/// The reporter's instance is live, or is being made or cleaned up.
#[inline]
pub(super) unsafe fn guard<T>(
    reporter: Reporter,
    what: &str,
    body: impl FnOnce() -> T,
) -> Option<T> {
    let result = catch_unwind(AssertUnwindSafe(body));
    // SAFETY: the caller's promise is passed on.
    result
        .map_err(|payload| unsafe { report(reporter, what, payload) })
        .ok()
}

/// # Safety
/// As for [`guard`].
#[cold]
pub(super) unsafe fn report(reporter: Reporter, what: &str, payload: Box<dyn Any + Send>) {
    let text = payload.downcast_ref::<String>().map(String::as_str);
    let text = text.or_else(|| payload.downcast_ref::<&str>().copied());
    // Rust's panic hook has put the text on standard error already.
    let (colon, text) = match text {
        Some(text) if reporter.has_log() => (": ", text),
        _ => ("", ""),
    };
    // SAFETY: the caller keeps the instance alive.
    unsafe { reporter.error(format_args!("{what} panicked{colon}{text}")) };
    // A payload's `Drop` may panic too.
    if let Err(second) = catch_unwind(AssertUnwindSafe(|| drop(payload))) {
        std::mem::forget(second);
    }
}
