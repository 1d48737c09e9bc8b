//! The host's side of the log feature.

use std::ffi::{CStr, c_char, c_int, c_void};
use std::sync::{Mutex, MutexGuard, PoisonError};

use lv2_core::sys::LV2_Log_Log;

use crate::Instance;
use crate::urids::urid;
use crate::watch::unwatched;

impl Instance {
    /// Every line that the plugin has logged.
    pub fn log(&self) -> Vec<String> {
        let lines = self.services.log.since(0).into_iter();
        lines.map(|(_, line)| line).collect()
    }

    /// The lines that the plugin has logged at the level with this URI, such as that of `log:Warning`.
    pub fn log_of(&self, level: &str) -> Vec<String> {
        let (level, lines) = (urid(level).get(), self.services.log.since(0).into_iter());
        lines.filter(|it| it.0 == level).map(|it| it.1).collect()
    }
}

/// What a plugin has logged, each line with the URID of its level.
#[derive(Default)]
pub(crate) struct Lines(Mutex<Vec<(u32, String)>>);

impl Lines {
    pub(crate) fn len(&self) -> usize {
        self.lock().len()
    }

    pub(crate) fn since(&self, first: usize) -> Vec<(u32, String)> {
        self.lock()[first..].to_vec()
    }

    pub(crate) fn lock(&self) -> MutexGuard<'_, Vec<(u32, String)>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn push(&self, level: u32, text: &CStr) -> c_int {
        unwatched(|| {
            let line = text.to_string_lossy().trim_end_matches('\n').to_owned();
            self.lock().push((level, line));
        });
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
    let (lines, text) = unsafe {
        let format = CStr::from_ptr(format);
        (
            &*handle.cast::<Lines>(),
            if format == c"%s" && !argument.is_null() {
                CStr::from_ptr(argument)
            } else {
                format
            },
        )
    };
    lines.push(level, text)
}

/// What plugins in C call. Where the C library has no `vsnprintf` to link to, the format is the line.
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
    unsafe { (*handle.cast::<Lines>()).push(level, CStr::from_ptr(text)) }
}
