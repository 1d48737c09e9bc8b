//! Keeps the library in memory after the host has closed it.

use std::ffi::c_void;

/// Keeps the library that holds this code loaded until the process ends.
///
/// Unloading is unsafe because even safe Rust, such as `thread::current()`, can register a
/// destructor that the system calls when a thread ends, and Ardour closes a library before its
/// worker thread ends. Each new load can also use up one of the process's 1,024 thread-local keys.
/// This is a function and not a linker flag, so that it works however the library is built.
pub fn keep_loaded() {
    pin(keep_loaded as *const c_void);
}

cfg_select! {
    unix => {
        fn pin(address: *const c_void) {
            use std::ffi::{c_char, c_int};

            unsafe extern "C" {
                /// `Dl_info` is four pointers, and the first is the library's name.
                fn dladdr(address: *const c_void, info: *mut [*const c_char; 4]) -> c_int;
                fn dlopen(name: *const c_char, flags: c_int) -> *mut c_void;
            }
            // The flags are `RTLD_LAZY | RTLD_LOCAL | RTLD_NOLOAD | RTLD_NODELETE`. On systems that
            // number them differently, `RTLD_LAZY` alone is enough, since the handle is never
            // closed.
            const FLAGS: c_int = if cfg!(target_vendor = "apple") {
                0x1 | 0x4 | 0x10 | 0x80
            } else if cfg!(all(target_os = "linux", not(any(target_arch = "mips", target_arch = "mips64")))) {
                0x1 | 0x4 | 0x1000
            } else {
                0x1
            };

            let mut info = [std::ptr::null(); 4];
            // SAFETY: `dladdr` accepts any address. It gives the name under which the library is
            // already loaded, so opening that name runs no code.
            unsafe {
                if dladdr(address, &mut info) != 0 && !info[0].is_null() {
                    dlopen(info[0], FLAGS);
                }
            }
        }
    }
    windows => {
        fn pin(address: *const c_void) {
            #[link(name = "kernel32")]
            unsafe extern "system" {
                fn GetModuleHandleExW(flags: u32, name: *const c_void, module: *mut *mut c_void) -> i32;
            }
            const PIN: u32 = 1;
            const FROM_ADDRESS: u32 = 4;

            // SAFETY: with `FROM_ADDRESS`, the `name` argument may be any address.
            unsafe { GetModuleHandleExW(PIN | FROM_ADDRESS, address, &mut std::ptr::null_mut()) };
        }
    }
    _ => {
        fn pin(_: *const c_void) {}
    }
}
