//! The C functions through which a host reads the names.

use std::ffi::{CString, c_char};
use std::ptr;
use std::sync::Mutex;

use lv2_core::Host;
use lv2_core::extend::{Declaration, with_host};
use lv2_core::sys::LV2_Handle;

use super::document;
use super::name::{Names, listed};
use crate::publisher::Reader;

pub(super) const INTERFACE: Declaration = Declaration::interface(
    "http://ardour.org/lv2/midnam#interface",
    &Interface {
        midnam,
        model,
        free,
    },
);

#[repr(C)]
struct Interface {
    midnam: unsafe extern "C" fn(LV2_Handle) -> *mut c_char,
    model: unsafe extern "C" fn(LV2_Handle) -> *mut c_char,
    free: unsafe extern "C" fn(*mut c_char),
}

/// What the functions find through the instance's `Host`.
pub(super) struct Shared(Mutex<Reader<Names>>);

impl Shared {
    pub(super) fn new(reader: Reader<Names>) -> Self {
        Self(Mutex::new(reader))
    }
}

fn names(host: &Host) -> Option<Names> {
    Some(*host.shared::<Shared>()?.0.lock().ok()?.latest())
}

/// For adapters to other plugin formats: the number and the name of each named note, or `None` if the
/// plugin has no `MidiNames` field. It locks and allocates, so it is not for the audio thread.
pub fn __note_names(host: &Host) -> Option<Vec<(u8, String)>> {
    Some(
        listed(&names(host)?.notes)
            .map(|(note, name)| (note, name.into()))
            .collect(),
    )
}

/// Ardour keeps one document for each model, so every instance needs a model of its own.
fn model_of(host: &Host) -> String {
    format!("{}:{host:p}", host.layout().uri())
}

/// Makes a C string for the host, which gives it back to [`free`].
///
/// # Safety
/// `handle` is null or a live instance.
unsafe fn answer(handle: LV2_Handle, text: impl FnOnce(&Host) -> Option<String>) -> *mut c_char {
    // SAFETY: the caller's promise is passed on.
    let text = unsafe { with_host(handle, "the midnam interface", text) }.flatten();
    text.and_then(|it| CString::new(it).ok())
        .map_or(ptr::null_mut(), CString::into_raw)
}

unsafe extern "C" fn midnam(handle: LV2_Handle) -> *mut c_char {
    let write = |host: &Host| {
        // Ardour reads the text of `Manufacturer` without checking that there is one.
        let name = host.layout().name();
        let has_name = name.contains(char::is_alphanumeric);
        let manufacturer = if has_name { name } else { host.layout().uri() };
        Some(document::write(
            manufacturer,
            &model_of(host),
            &names(host)?,
        ))
    };
    // SAFETY: the host passes the handle of a live instance.
    unsafe { answer(handle, write) }
}

unsafe extern "C" fn model(handle: LV2_Handle) -> *mut c_char {
    // SAFETY: the host passes the handle of a live instance.
    unsafe { answer(handle, |host| Some(model_of(host))) }
}

unsafe extern "C" fn free(text: *mut c_char) {
    if !text.is_null() {
        // SAFETY: the host passes back, once, a string that `answer` made.
        drop(unsafe { CString::from_raw(text) });
    }
}
