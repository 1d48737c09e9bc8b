//! Settings of the whole process, for one that plays a single case.

use std::ffi::{CStr, c_int};

/// Prints the plugin's frames to standard error before a bad access ends the process.
pub fn print_backtrace_on_crash() {
    #[cfg(unix)]
    for signal in [libc::SIGSEGV, libc::SIGBUS, libc::SIGILL, libc::SIGFPE] {
        /// None of this is safe in a signal handler, but the process is lost anyway.
        extern "C" fn handler(signal: c_int) {
            let backtrace = std::backtrace::Backtrace::force_capture();
            for frame in crate::watch::plugin_frames(&backtrace) {
                eprintln!("in {frame}");
            }
            // SAFETY: the handler has been reset, so this ends the process.
            unsafe { libc::raise(signal) };
        }
        // SAFETY: zeros are a valid action, and the handler has the type that one without
        // `SA_SIGINFO` must.
        unsafe {
            let mut action: libc::sigaction = std::mem::zeroed();
            action.sa_sigaction = handler as extern "C" fn(c_int) as usize;
            action.sa_flags = libc::SA_RESETHAND | libc::SA_NODEFER;
            libc::sigaction(signal, &action, std::ptr::null_mut());
        }
    }
}

/// Switches C's numbers to the first of these locales that exists, and says whether one did.
///
/// # Safety
/// No other thread is running.
pub unsafe fn use_decimal_comma(locales: &[&CStr]) -> bool {
    let category: c_int = libc::LC_NUMERIC;
    // SAFETY: each name is a C string, and no other thread reads the locale.
    let exists = |name: &&CStr| !unsafe { libc::setlocale(category, name.as_ptr()) }.is_null();
    locales.iter().any(exists)
}
