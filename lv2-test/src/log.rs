//! The host's side of the log feature.

use std::ffi::{CStr, c_char, c_int, c_void};
use std::sync::{Mutex, PoisonError};

use lv2_core::sys::LV2_Log_Log;

use crate::heap;

/// What a plugin has logged, each line with the URID of its level.
#[derive(Default)]
pub(crate) struct Lines(Mutex<Vec<(u32, String)>>);

impl Lines {
    pub(crate) fn get(&self) -> Vec<(u32, String)> {
        self.0
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .clone()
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
            vprintf: None,
        }
    }
}

unsafe extern "C" fn printf(
    handle: *mut c_void,
    level: u32,
    format: *const c_char,
    // On Apple's arm64, variadic arguments skip the five registers that are left.
    #[cfg(all(target_vendor = "apple", target_arch = "aarch64"))] _: [usize; 2],
    #[cfg(all(target_vendor = "apple", target_arch = "aarch64"))] _: [usize; 2],
    #[cfg(all(target_vendor = "apple", target_arch = "aarch64"))] _: usize,
    argument: *const c_char,
) -> c_int {
    // SAFETY: the handle is our own, and the format is a C string, as is the argument of a `%s`.
    let (lines, text) = unsafe {
        let format = CStr::from_ptr(format);
        (
            &*handle.cast::<Lines>(),
            if format == c"%s" {
                CStr::from_ptr(argument)
            } else {
                format
            },
        )
    };
    heap::unwatched(|| {
        let line = text.to_string_lossy().trim_end_matches('\n').to_owned();
        lines
            .0
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .push((level, line));
    });
    text.count_bytes().try_into().unwrap_or(c_int::MAX)
}
