//! Tells a stack overflow from another bad access, and prints the backtrace of the latter.
//!
//! The first handler runs on the small spare stack that Rust gives each thread. It raises the signal
//! again for a second, on the thread's own stack, which the system cannot call if that is used up.

use std::ffi::c_int;
use std::fs::File;
use std::os::fd::IntoRawFd;
use std::sync::atomic::{AtomicI32, Ordering::Relaxed};

/// A file to which the first handler writes a byte, and which the second empties. A byte that is
/// left there means a stack overflow.
static OVERFLOW: AtomicI32 = AtomicI32::new(-1);

pub(super) fn install(overflow: File) {
    OVERFLOW.store(overflow.into_raw_fd(), Relaxed);
    for signal in [libc::SIGSEGV, libc::SIGBUS, libc::SIGILL, libc::SIGFPE] {
        set_handler(signal, on_spare_stack, libc::SA_ONSTACK);
    }
}

fn set_handler(signal: c_int, handler: extern "C" fn(c_int), flags: c_int) {
    // SAFETY: zeros are a valid action, and the handler has the type that one without `SA_SIGINFO`
    // must.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        action.sa_sigaction = handler as usize;
        action.sa_flags = flags;
        libc::sigaction(signal, &action, std::ptr::null_mut());
    }
}

extern "C" fn on_spare_stack(signal: c_int) {
    set_handler(signal, on_own_stack, libc::SA_RESETHAND | libc::SA_NODEFER);
    // SAFETY: the file stays open, and the signal is blocked until this handler returns.
    unsafe {
        libc::write(OVERFLOW.load(Relaxed), c"!".as_ptr().cast(), 1);
        libc::raise(signal);
    }
}

/// Most of this is not safe in a signal handler, but the process is lost anyway.
extern "C" fn on_own_stack(signal: c_int) {
    // SAFETY: the file stays open.
    unsafe { libc::ftruncate(OVERFLOW.load(Relaxed), 0) };
    let backtrace = std::backtrace::Backtrace::force_capture();
    for frame in lv2_host::plugin_frames(&backtrace) {
        eprintln!("in {frame}");
    }
    // SAFETY: the handler has been reset, so this ends the process.
    unsafe { libc::raise(signal) };
}
