//! Opens a library with `dlopen`.

use std::ffi::{CStr, CString, OsStr, c_char, c_int, c_void};
use std::fs::File;
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::os::unix::fs::FileExt;
use std::path::Path;
use std::ptr::{self, NonNull};

unsafe extern "C" {
    /// `Dl_info` is four pointers, and the first is the library's name.
    fn dladdr(address: *const c_void, info: *mut [*const c_char; 4]) -> c_int;
    fn dlopen(name: *const c_char, flags: c_int) -> *mut c_void;
    fn dlsym(handle: *mut c_void, name: *const c_char) -> *mut c_void;
    fn dlerror() -> *mut c_char;
}

/// `RTLD_NOW | RTLD_LOCAL`, so that no symbol is looked up later, on the audio thread.
const FLAGS: c_int = if cfg!(target_vendor = "apple") {
    0x2 | 0x4
} else {
    0x2
};

/// Opens the library `name` in the folder of the library that holds this code.
#[inline]
pub fn open_beside_this(name: &str) -> Option<NonNull<c_void>> {
    let mut info = [ptr::null(); 4];
    // SAFETY: `dladdr` accepts any address. The name that it gives is null, or a C string that
    // lasts while this library is loaded.
    let own = unsafe {
        let is_found = dladdr(open_beside_this as *const c_void, &mut info) != 0;
        (is_found && !info[0].is_null()).then(|| CStr::from_ptr(info[0]))?
    };
    // The path is absolute, because `dlopen` would search other folders for a bare name.
    let own = std::path::absolute(OsStr::from_bytes(own.to_bytes())).ok()?;
    let path = own.with_file_name(name);
    // Apple's loader checks the length itself.
    if !cfg!(target_vendor = "apple") && !has_all_segments(&path)? {
        return None;
    }
    let path = CString::new(path.into_os_string().into_vec()).ok()?;
    // SAFETY: the path is a C string, and names a build of this same crate.
    checked(unsafe { dlopen(path.as_ptr(), FLAGS) })
}

/// Returns the address of `symbol` in a library.
///
/// # Safety
/// `handle` must be that of an open library.
#[inline]
pub unsafe fn find(handle: *mut c_void, symbol: &CStr) -> Option<NonNull<c_void>> {
    // SAFETY: the caller guarantees the handle, and the name is a C string.
    checked(unsafe { dlsym(handle, symbol.as_ptr()) })
}

/// Clears the loader's error after a failure, since the host would take it for its own.
#[inline]
fn checked(result: *mut c_void) -> Option<NonNull<c_void>> {
    if result.is_null() {
        // SAFETY: `dlerror` has no requirements.
        unsafe { dlerror() };
    }
    NonNull::new(result)
}

/// Returns whether a 64-bit ELF file is long enough for each of its segments, or `None` if its
/// headers cannot be read. `dlopen` kills the process with `SIGBUS` on a file that was cut short,
/// as by a full disk.
#[inline]
fn has_all_segments(path: &Path) -> Option<bool> {
    // The offsets of `e_phoff` and `e_phnum` in the file's header.
    const TABLE: u64 = 32;
    const COUNT: u64 = 56;
    // The size of an entry of that table, and the offsets of its `p_offset` and `p_filesz`.
    const ENTRY: u64 = 56;
    const START: u64 = 8;
    const SIZE: u64 = 32;

    let file = File::open(path).ok()?;
    let length = file.metadata().ok()?.len();
    let number_at = |offset| {
        let mut bytes = [0; 8];
        file.read_exact_at(&mut bytes, offset).ok()?;
        Some(u64::from_le_bytes(bytes))
    };
    let table = number_at(TABLE)?.min(length);
    for index in 0..number_at(COUNT)? & 0xFFFF {
        let entry = table + index * ENTRY;
        if number_at(entry + START)?.saturating_add(number_at(entry + SIZE)?) > length {
            return Some(false);
        }
    }
    Some(true)
}
