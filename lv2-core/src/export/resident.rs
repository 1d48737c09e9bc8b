//! Keeps the library in memory after the host has closed it.

use std::ffi::c_void;

/// Keeps the library that holds this code loaded until the process ends.
///
/// Safe Rust, even `thread::current()`, can leave the system a function to call when a thread ends,
/// and take one of the process's 1,024 thread keys at each load. Ardour closes a library before its
/// worker's thread ends. This is done here and not by a linker flag, so that it holds however the
/// library is built.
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
            // `RTLD_LAZY | RTLD_LOCAL | RTLD_NOLOAD | RTLD_NODELETE`. Where their values are others,
            // `RTLD_LAZY` is enough, since the handle is never closed.
            const FLAGS: c_int = if cfg!(target_vendor = "apple") {
                0x1 | 0x4 | 0x10 | 0x80
            } else if cfg!(all(target_os = "linux", not(any(target_arch = "mips", target_arch = "mips64")))) {
                0x1 | 0x4 | 0x1000
            } else {
                0x1
            };

            let mut info = [std::ptr::null(); 4];
            // SAFETY: `dladdr` takes any address, and gives the name by which the library is loaded
            // already, so opening it runs no code.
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

            // SAFETY: with these flags the name is any address.
            unsafe { GetModuleHandleExW(PIN | FROM_ADDRESS, address, &mut std::ptr::null_mut()) };
        }
    }
    _ => {
        fn pin(_: *const c_void) {}
    }
}
