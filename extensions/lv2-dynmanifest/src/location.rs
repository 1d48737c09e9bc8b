//! Finds this library's path on disk, because a host does not pass the bundle's path while it
//! scans.

use std::ffi::c_void;
use std::path::PathBuf;

/// Returns the absolute path of the loaded shared library whose memory contains `within`.
pub(crate) fn of(within: &'static [u8]) -> Option<PathBuf> {
    std::path::absolute(module(within.as_ptr().cast())?).ok()
}

#[cfg(unix)]
fn module(address: *const c_void) -> Option<PathBuf> {
    use std::os::unix::ffi::OsStrExt;

    let mut info = std::mem::MaybeUninit::<libc::Dl_info>::uninit();
    // SAFETY: `dladdr` takes any address. On success it fills the struct, whose name is null or a C
    // string that lasts while the library is loaded.
    let name = unsafe {
        let is_found = libc::dladdr(address, info.as_mut_ptr()) != 0;
        let name = is_found.then(|| info.assume_init().dli_fname)?;
        (!name.is_null()).then(|| std::ffi::CStr::from_ptr(name))?
    };
    Some(std::ffi::OsStr::from_bytes(name.to_bytes()).into())
}

#[cfg(windows)]
fn module(address: *const c_void) -> Option<PathBuf> {
    use std::os::windows::ffi::OsStringExt;

    #[link(name = "kernel32")]
    unsafe extern "system" {
        fn GetModuleHandleExW(flags: u32, name: *const c_void, module: *mut *mut c_void) -> i32;
        fn GetModuleFileNameW(module: *mut c_void, name: *mut u16, size: u32) -> u32;
    }
    const FROM_ADDRESS: u32 = 4;
    const UNCHANGED_REFCOUNT: u32 = 2;
    const LONGEST_PATH: u32 = 32_768;

    let (mut module, mut name) = (std::ptr::null_mut(), vec![0; LONGEST_PATH as usize]);
    // SAFETY: with these flags the `name` argument may be any address, and the buffer has the size
    // that is passed.
    let length = unsafe {
        let is_found =
            GetModuleHandleExW(FROM_ADDRESS | UNCHANGED_REFCOUNT, address, &mut module) != 0;
        is_found.then(|| GetModuleFileNameW(module, name.as_mut_ptr(), LONGEST_PATH))?
    };
    (length > 0).then(|| std::ffi::OsString::from_wide(&name[..length as usize]).into())
}
