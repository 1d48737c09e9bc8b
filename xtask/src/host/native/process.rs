//! Settings of the whole process, for a child process of `check`, which plays a single case.

use std::ffi::{CStr, c_int};
use std::fs::File;

/// Prints the plugin's frames to standard error before a bad access ends the process. If the thread
/// has no stack left for that, `overflow` gets a byte instead.
pub fn print_backtrace_on_crash(overflow: File) {
    cfg_select! {
        unix => { super::signals::install(overflow) }
        _ => { drop(overflow) }
    }
}

/// How many more keys for thread-local values the process can make, where that is known.
pub fn free_thread_keys() -> Option<usize> {
    cfg_select! {
        unix => {{
            let make = || {
                let mut key = 0;
                // SAFETY: it has a place for the key, and no destructor.
                (unsafe { libc::pthread_key_create(&mut key, None) } == 0).then_some(key)
            };
            let keys: Vec<_> = std::iter::from_fn(make).take(1 << 16).collect();
            for &key in &keys {
                // SAFETY: the key was just made, and has no value.
                unsafe { libc::pthread_key_delete(key) };
            }
            Some(keys.len())
        }}
        _ => { None }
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
