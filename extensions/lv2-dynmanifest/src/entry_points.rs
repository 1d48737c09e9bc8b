//! Implements the four `lv2_dyn_manifest_*` functions that `export_dynamic!` exports.

use std::ffi::{CStr, CString, c_char, c_int, c_void};
use std::panic::{AssertUnwindSafe, catch_unwind};

use lv2_core::sys::LV2_Feature;
use lv2_manifest::{Library, VariantTurtle};

use crate::discovery::{Template, drop_each};
use crate::location;

const SUCCESS: c_int = 0;
const FAILURE: c_int = 1;

/// Implements `lv2_dyn_manifest_open`: discovers the variants, generates their Turtle from the
/// `description` that `export_dynamic!` embedded, and stores it in `*handle`.
///
/// # Safety
/// `handle` and `features` must be the arguments that the host passed.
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
        // Joining "" adds a trailing separator, which hosts also put on a bundle's path.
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
            // SAFETY: `handle` is not null, and is where the host asked for the handle to be
            // stored.
            unsafe { handle.write(Box::into_raw(manifest).cast()) };
            SUCCESS
        }
        _ => FAILURE,
    }
}

/// Implements `lv2_dyn_manifest_get_subjects`: writes Turtle to `file` that lists the URI and class
/// of each plugin and preset.
///
/// # Safety
/// The arguments must be those that the host passed.
pub unsafe fn get_subjects(handle: *mut c_void, file: *mut c_void) -> c_int {
    // SAFETY: the host passes what `open` made, and a `FILE` to write to.
    unsafe {
        let manifest = handle.cast::<VariantTurtle>().as_ref();
        write(manifest.map(|it| &it.subjects), file)
    }
}

/// Implements `lv2_dyn_manifest_get_data`: writes the full Turtle description of the plugin or
/// preset `uri` to `file`.
///
/// # Safety
/// The arguments must be those that the host passed.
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

/// Implements `lv2_dyn_manifest_close`: frees the Turtle that `open` generated.
///
/// # Safety
/// `handle` must be the argument that the host passed.
pub unsafe fn close(handle: *mut c_void) {
    if !handle.is_null() {
        // SAFETY: the handle came from `Box::into_raw`, and the host never uses it again.
        drop(unsafe { Box::from_raw(handle.cast::<VariantTurtle>()) });
    }
}

/// Writes `text` to `file`, and returns the status for the host. It fails if either is missing.
///
/// # Safety
/// `file` must be null, or a `FILE` that is open for writing.
unsafe fn write(text: Option<&String>, file: *mut c_void) -> c_int {
    let Some(text) = text.filter(|_| !file.is_null()) else {
        return FAILURE;
    };
    // SAFETY: the pointer and length are those of `text`, and the caller guarantees that `file` is
    // open.
    let written = unsafe { libc::fwrite(text.as_ptr().cast(), 1, text.len(), file.cast()) };
    if written == text.len() {
        SUCCESS
    } else {
        FAILURE
    }
}
