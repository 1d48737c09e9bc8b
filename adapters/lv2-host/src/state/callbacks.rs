//! What the plugin calls in `save` and `restore`. Each handle is a [`State`].

use std::ffi::c_void;
use std::ptr;

use lv2_atom::Atom;
use lv2_core::sys::{self, LV2_State_Status};
use lv2_urid::Urid;

use super::{POD, SUCCESS};
use crate::{State, TYPES, uri_of};

pub(super) unsafe extern "C" fn store(
    handle: *mut c_void,
    key: u32,
    value: *const c_void,
    size: usize,
    kind: u32,
    flags: u32,
) -> LV2_State_Status {
    let (Some(key), Some(kind), 1..=0xFFFF_FFFF) = (uri_of(key), Urid::new(kind), size) else {
        return sys::LV2_State_Status_LV2_STATE_ERR_BAD_TYPE;
    };
    if flags & POD == 0 {
        return sys::LV2_State_Status_LV2_STATE_ERR_BAD_FLAGS;
    }
    // SAFETY: the handle is that of `save`, and by the spec the value has `size` bytes.
    let (state, body) = unsafe {
        (
            &mut *handle.cast::<State>(),
            std::slice::from_raw_parts(value.cast(), size),
        )
    };
    match state.insert(key.into(), Atom::new(Some(kind), body, &TYPES).into()) {
        None => SUCCESS,
        Some(_) => sys::LV2_State_Status_LV2_STATE_ERR_UNKNOWN,
    }
}

pub(super) unsafe extern "C" fn retrieve(
    handle: *mut c_void,
    key: u32,
    size: *mut usize,
    kind: *mut u32,
    flags: *mut u32,
) -> *const c_void {
    // SAFETY: the handle is that of `restore`.
    let state = unsafe { &*handle.cast::<State>() };
    let Some(value) = uri_of(key).and_then(|key| state.get(key)) else {
        return ptr::null();
    };
    // SAFETY: by the spec each is null or a place for the answer.
    let (size, kind, flags) = unsafe { (size.as_mut(), kind.as_mut(), flags.as_mut()) };
    size.into_iter().for_each(|size| *size = value.body().len());
    kind.into_iter()
        .for_each(|kind| *kind = value.type_urid().map_or(0, Urid::get));
    flags.into_iter().for_each(|flags| *flags = POD);
    value.body().as_ptr().cast()
}
