//! Opens a library with `LoadLibraryExW`.

use std::ffi::{CStr, c_char, c_void};
use std::ptr::{self, NonNull};

#[link(name = "kernel32")]
unsafe extern "system" {
    fn GetModuleHandleExW(flags: u32, name: *const c_void, module: *mut *mut c_void) -> i32;
    fn GetModuleFileNameW(module: *mut c_void, name: *mut u16, size: u32) -> u32;
    fn LoadLibraryExW(name: *const u16, file: *mut c_void, flags: u32) -> *mut c_void;
    fn GetProcAddress(module: *mut c_void, name: *const c_char) -> *mut c_void;
    fn SetThreadErrorMode(mode: u32, previous: *mut u32) -> i32;
}

const FROM_ADDRESS: u32 = 4;
const UNCHANGED_REFCOUNT: u32 = 2;
const LONGEST_PATH: u32 = 32_768;
/// Looks for the library's own dependencies in its folder.
const WITH_ALTERED_SEARCH_PATH: u32 = 8;
/// Makes a damaged library an error that is returned, and not a dialog.
const FAIL_CRITICAL_ERRORS: u32 = 1;

/// Opens the library `name` in the folder of the library that holds this code.
#[inline]
pub fn open_beside_this(name: &str) -> Option<NonNull<c_void>> {
    let (mut module, mut path) = (ptr::null_mut(), vec![0; LONGEST_PATH as usize]);
    let address = open_beside_this as *const c_void;
    // SAFETY: with these flags the `name` argument may be any address, and the buffer has the size
    // that is passed.
    let length = unsafe {
        let flags = FROM_ADDRESS | UNCHANGED_REFCOUNT;
        let is_found = GetModuleHandleExW(flags, address, &mut module) != 0;
        is_found.then(|| GetModuleFileNameW(module, path.as_mut_ptr(), LONGEST_PATH))?
    };
    let is_separator = |unit: &u16| [b'\\', b'/'].map(u16::from).contains(unit);
    let separator = path.get(..length as usize)?.iter().rposition(is_separator)?;
    path.truncate(separator + 1);
    path.extend(name.encode_utf16().chain([0]));

    let mut mode = 0;
    // SAFETY: the path ends with a zero, and names a build of this same crate. The thread gets its
    // error mode back.
    unsafe {
        SetThreadErrorMode(FAIL_CRITICAL_ERRORS, &mut mode);
        let library = LoadLibraryExW(path.as_ptr(), ptr::null_mut(), WITH_ALTERED_SEARCH_PATH);
        SetThreadErrorMode(mode, ptr::null_mut());
        NonNull::new(library)
    }
}

/// Returns the address of `symbol` in a library.
///
/// # Safety
/// `handle` must be that of an open library.
#[inline]
pub unsafe fn find(handle: *mut c_void, symbol: &CStr) -> Option<NonNull<c_void>> {
    // SAFETY: the caller guarantees the handle, and the name is a C string.
    NonNull::new(unsafe { GetProcAddress(handle, symbol.as_ptr()) })
}
