//! The host's side of the log feature.

use std::ffi::{CStr, c_char, c_int, c_void};
use std::sync::{Mutex, MutexGuard};

use lv2_core::__private::lock;
use lv2_core::extend::uri;
use lv2_core::sys::{self, LV2_Log_Log};

use crate::watch::unwatched;
use crate::{Config, urid};

/// What a plugin has logged.
pub(crate) struct Log {
    /// Each line with the URID of its level.
    lines: Mutex<Vec<(u32, String)>>,
    /// A level whose lines are dropped, with no lock and no heap call. That is `log:Trace`, the only
    /// level that the spec allows on the audio thread, unless the host is testing.
    dropped: Option<u32>,
}

impl Log {
    pub(crate) fn new(config: &Config) -> Self {
        let dropped = (!config.is_testing).then(|| urid(uri(sys::LV2_LOG__Trace)).get());
        let lines = Mutex::default();
        Self { lines, dropped }
    }

    pub(crate) fn lines(&self) -> MutexGuard<'_, Vec<(u32, String)>> {
        lock(&self.lines)
    }

    fn push(&self, level: u32, text: &CStr) -> c_int {
        if self.dropped != Some(level) {
            let line = || text.to_string_lossy().trim_end_matches('\n').to_owned();
            unwatched(|| self.lines().push((level, line())));
        }
        text.count_bytes().try_into().unwrap_or(c_int::MAX)
    }

    /// The feature's data, which is valid while `self` stays where it is.
    pub(crate) fn feature(&self) -> LV2_Log_Log {
        type Variadic = unsafe extern "C" fn(*mut c_void, u32, *const c_char, ...) -> c_int;
        LV2_Log_Log {
            handle: std::ptr::from_ref(self).cast_mut().cast(),
            // SAFETY: stable Rust cannot define a variadic function. `printf` takes its arguments from
            // where each supported ABI puts those of the one call that the SDK makes.
            printf: Some(unsafe {
                std::mem::transmute::<*const (), Variadic>(printf as *const ())
            }),
            // SAFETY: each supported ABI passes a `va_list` as one pointer.
            vprintf: unsafe { std::mem::transmute::<*const (), Option<_>>(vprintf as *const ()) },
        }
    }
}

unsafe extern "C" fn printf(
    handle: *mut c_void,
    level: u32,
    format: *const c_char,
    // On Apple's arm64, variadic arguments skip the five registers that are left.
    #[cfg(all(target_vendor = "apple", target_arch = "aarch64"))] _: usize,
    #[cfg(all(target_vendor = "apple", target_arch = "aarch64"))] _: usize,
    #[cfg(all(target_vendor = "apple", target_arch = "aarch64"))] _: usize,
    #[cfg(all(target_vendor = "apple", target_arch = "aarch64"))] _: usize,
    #[cfg(all(target_vendor = "apple", target_arch = "aarch64"))] _: usize,
    argument: *const c_char,
) -> c_int {
    // SAFETY: the handle is our own, and the format is a C string, as is the argument of a `%s`
    // unless it is null.
    let (log, text) = unsafe {
        let format = CStr::from_ptr(format);
        (
            &*handle.cast::<Log>(),
            if format == c"%s" && !argument.is_null() {
                CStr::from_ptr(argument)
            } else {
                format
            },
        )
    };
    log.push(level, text)
}

/// Plugins in C log through this. Where there is no `vsnprintf` to link to, the format is logged as it is.
unsafe extern "C" fn vprintf(
    handle: *mut c_void,
    level: u32,
    format: *const c_char,
    arguments: *mut c_void,
) -> c_int {
    cfg_select! {
        unix => {
            unsafe extern "C" {
                fn vsnprintf(_: *mut c_char, _: usize, _: *const c_char, _: *mut c_void) -> c_int;
            }
            let mut line = [0; 1024];
            // SAFETY: the arguments suit the format, and the last byte stays NUL.
            unsafe { vsnprintf(line.as_mut_ptr(), line.len() - 1, format, arguments) };
            let text = line.as_ptr();
        }
        _ => {
            let (text, _) = (format, arguments);
        }
    }
    // SAFETY: the handle is our own, and the text is a C string.
    unsafe { (*handle.cast::<Log>()).push(level, CStr::from_ptr(text)) }
}
