//! The bodies of the four `lv2_dyn_manifest_*` functions.

use std::ffi::{CStr, CString, c_char, c_int, c_void};
use std::panic::{AssertUnwindSafe, catch_unwind};

use lv2_core::sys::LV2_Feature;
use lv2_manifest::{Library, VariantTurtle};

use crate::discovery::{Template, drop_each};
use crate::location;

const SUCCESS: c_int = 0;
const FAILURE: c_int = 1;

/// Generates the manifest, from the description that `export_dynamic!` embeds.
///
/// # Safety
/// The last two arguments are those of the host's call.
pub unsafe fn open(
    templates: &[Template],
    description: &'static [u8],
    handle: *mut *mut c_void,
    features: *const *const LV2_Feature,
) -> c_int {
    lv2_core::__private::keep_loaded();
    let generate = || {
        let (library, path) = (
            Library::decode(description).ok()?,
            location::of(description)?,
        );
        let binary = path.file_name()?.to_str()?;
        // With a final separator, as hosts give it.
        let bundle = path.parent()?.join("").into_os_string();
        let bundle = CString::new(bundle.into_encoded_bytes()).ok()?;
        // SAFETY: the features are the host's.
        let found = unsafe { Template::discover_all(templates, bundle.as_ptr(), features) };
        let manifest = VariantTurtle::new(&library, found.iter().map(|it| &it.names), binary);
        drop_each(found);
        Some(Box::new(manifest))
    };
    match catch_unwind(AssertUnwindSafe(generate)) {
        Ok(Some(manifest)) if !handle.is_null() => {
            // SAFETY: it is where the host wants the handle.
            unsafe { handle.write(Box::into_raw(manifest).cast()) };
            SUCCESS
        }
        _ => FAILURE,
    }
}

/// Writes the class of each plugin and preset.
///
/// # Safety
/// The arguments are those of the host's call.
pub unsafe fn get_subjects(handle: *mut c_void, file: *mut c_void) -> c_int {
    // SAFETY: the host passes what `open` made, and a `FILE` to write to.
    unsafe {
        let manifest = handle.cast::<VariantTurtle>().as_ref();
        write(manifest.map(|it| &it.subjects), file)
    }
}

/// Writes all that is known of one subject.
///
/// # Safety
/// The arguments are those of the host's call.
pub unsafe fn get_data(handle: *mut c_void, file: *mut c_void, uri: *const c_char) -> c_int {
    // SAFETY: the host passes what `open` made, a `FILE` to write to, and a C string.
    unsafe {
        let manifest = handle
            .cast::<VariantTurtle>()
            .as_ref()
            .filter(|_| !uri.is_null());
        write(
            manifest.and_then(|it| it.data.get(CStr::from_ptr(uri).to_str().ok()?)),
            file,
        )
    }
}

/// Frees the manifest.
///
/// # Safety
/// The argument is that of the host's call.
pub unsafe fn close(handle: *mut c_void) {
    if !handle.is_null() {
        // SAFETY: the handle came from `Box::into_raw`, and the host never uses it again.
        drop(unsafe { Box::from_raw(handle.cast::<VariantTurtle>()) });
    }
}

/// # Safety
/// `file` is null, or a `FILE` that is open for writing.
unsafe fn write(text: Option<&String>, file: *mut c_void) -> c_int {
    let Some(text) = text.filter(|_| !file.is_null()) else {
        return FAILURE;
    };
    // SAFETY: the text has so many bytes, and the caller vouches for the file.
    let written = unsafe { libc::fwrite(text.as_ptr().cast(), 1, text.len(), file.cast()) };
    if written == text.len() {
        SUCCESS
    } else {
        FAILURE
    }
}
