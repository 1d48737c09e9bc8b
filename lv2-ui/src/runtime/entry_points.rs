//! The functions of `LV2UI_Descriptor`, and of the interfaces that it returns.

use std::ffi::{CStr, c_char, c_int, c_void};
use std::ptr;
use std::rc::Rc;

use lv2_core::sys::{self, LV2UI_Descriptor, LV2UI_Handle};
use lv2_core::{Error, Host, Plugin};
use lv2_options::Options;

use super::instance::Instance;
use super::{IDLE, OPTIONS, RESIZE, SHOW};
use crate::{Status, UiHost, View};

/// The C descriptor of the UI `V`.
pub const fn descriptor<V: View>(uri: &'static CStr) -> LV2UI_Descriptor {
    LV2UI_Descriptor {
        URI: uri.as_ptr(),
        instantiate: Some(instantiate::<V>),
        cleanup: Some(cleanup::<V>),
        port_event: Some(port_event::<V>),
        extension_data: Some(extension_data::<V>),
    }
}

/// Returns a new reference to the instance. It keeps the instance alive if the host calls `cleanup`
/// from within a call that we make to the host.
///
/// # Safety
/// `handle` is null or a live `Instance<V>`, and this is the host's UI thread.
unsafe fn instance<V: View>(handle: LV2UI_Handle) -> Option<Rc<Instance<V>>> {
    let instance = handle.cast::<Instance<V>>().cast_const();
    // SAFETY: the host passes back what `instantiate` had from `Rc::into_raw`.
    (!instance.is_null()).then(|| unsafe {
        Rc::increment_strong_count(instance);
        Rc::from_raw(instance)
    })
}

/// # Safety
/// `text` is null or a C string that lives for `'a`.
unsafe fn bytes<'a>(text: *const c_char) -> Option<&'a [u8]> {
    // SAFETY: it is not null, so the caller vouches for it.
    (!text.is_null()).then(|| unsafe { CStr::from_ptr(text) }.to_bytes())
}

unsafe extern "C" fn instantiate<V: View>(
    _descriptor: *const LV2UI_Descriptor,
    plugin: *const c_char,
    bundle: *const c_char,
    write: sys::LV2UI_Write_Function,
    controller: sys::LV2UI_Controller,
    widget: *mut sys::LV2UI_Widget,
    features: *const *const sys::LV2_Feature,
) -> LV2UI_Handle {
    // SAFETY: these are the host's arguments, and the instance is closed below or in `cleanup`.
    let instance = unsafe {
        // The rate of 0 is never read: a UI gets the sample rate from an option.
        let core = Host::__new(V::Plugin::LAYOUT, 0.0, bundle, features);
        Instance::<V>::new(core, bytes(plugin), write, controller)
    };
    let Some(instance) = instance.map(Rc::new) else {
        return ptr::null_mut();
    };
    let Some(made) = instance.open() else {
        instance.close(false);
        return ptr::null_mut();
    };
    if !widget.is_null() {
        // SAFETY: it is where the host wants the widget.
        unsafe { widget.write(made) };
    }
    Rc::into_raw(instance).cast_mut().cast()
}

unsafe extern "C" fn cleanup<V: View>(handle: LV2UI_Handle) {
    // SAFETY: the host calls this on its UI thread.
    if let Some(instance) = unsafe { instance::<V>(handle) } {
        instance.close(true);
        // SAFETY: the handle came from `Rc::into_raw`, and the host never uses it again.
        unsafe { Rc::decrement_strong_count(handle.cast::<Instance<V>>()) };
    }
}

unsafe extern "C" fn port_event<V: View>(
    handle: LV2UI_Handle,
    index: u32,
    size: u32,
    protocol: u32,
    buffer: *const c_void,
) {
    // SAFETY: the host calls this on its UI thread, with a buffer of `size` bytes.
    unsafe {
        if let Some(instance) = instance::<V>(handle)
            && !buffer.is_null()
            && isize::try_from(size).is_ok()
        {
            let buffer = std::slice::from_raw_parts(buffer.cast(), size as usize);
            instance.port_event(index, protocol, buffer);
        }
    }
}

unsafe extern "C" fn idle<V: View>(handle: LV2UI_Handle) -> c_int {
    // SAFETY: the host calls this on its UI thread.
    let Some(instance) = (unsafe { instance::<V>(handle) }) else {
        return 1;
    };
    let Some(status) = instance.call("go on", V::idle) else {
        instance.end();
        return 1;
    };
    (status == Some(Status::Closed)).into()
}

/// Calls the view, and returns 0 if that succeeds.
///
/// # Safety
/// As for [`instance`].
unsafe fn ask<V: View>(
    handle: LV2UI_Handle,
    what: &str,
    body: impl FnOnce(&mut V, &UiHost<V::Plugin>) -> Result<(), Error>,
) -> c_int {
    // SAFETY: the caller's promise is passed on.
    let done = unsafe { instance::<V>(handle) }.and_then(|instance| instance.call(what, body));
    done.is_none().into()
}

unsafe extern "C" fn show<V: View>(handle: LV2UI_Handle) -> c_int {
    // SAFETY: the host calls this on its UI thread.
    unsafe { ask(handle, "be shown", V::show) }
}

unsafe extern "C" fn hide<V: View>(handle: LV2UI_Handle) -> c_int {
    // SAFETY: the host calls this on its UI thread.
    unsafe { ask(handle, "be hidden", V::hide) }
}

unsafe extern "C" fn resize<V: View>(handle: LV2UI_Handle, width: c_int, height: c_int) -> c_int {
    let (Ok(width @ 1..), Ok(height @ 1..)) = (width.try_into(), height.try_into()) else {
        return 1;
    };
    // SAFETY: the host calls this on its UI thread, and by the spec passes the UI's handle.
    unsafe { ask::<V>(handle, "be resized", |view, _| view.resize(width, height)) }
}

unsafe extern "C" fn get_options(_: sys::LV2_Handle, _: *mut sys::LV2_Options_Option) -> u32 {
    sys::LV2_Options_Status_LV2_OPTIONS_ERR_BAD_KEY as _
}

unsafe extern "C" fn set_options<V: View>(
    handle: sys::LV2_Handle,
    list: *const sys::LV2_Options_Option,
) -> u32 {
    // SAFETY: the host calls this on its UI thread, with the UI's handle and a list of options.
    let Some((instance, list)) =
        (unsafe { instance::<V>(handle).zip(Some(Options::from_raw(list))) })
    else {
        return sys::LV2_Options_Status_LV2_OPTIONS_ERR_UNKNOWN as _;
    };
    instance.set_options(list);
    sys::LV2_Options_Status_LV2_OPTIONS_SUCCESS as _
}

unsafe extern "C" fn extension_data<V: View>(uri: *const c_char) -> *const c_void {
    macro_rules! interface {
        ($name:ident $fields:tt) => {
            ptr::from_ref(const { &sys::$name $fields }).cast()
        };
    }
    // SAFETY: the spec makes the URI a C string.
    match unsafe { bytes(uri) }.and_then(|uri| str::from_utf8(uri).ok()) {
        Some(IDLE) => interface!(LV2UI_Idle_Interface {
            idle: Some(idle::<V>)
        }),
        Some(SHOW) if V::KEYS.show_interface => interface!(LV2UI_Show_Interface {
            show: Some(show::<V>),
            hide: Some(hide::<V>),
        }),
        Some(RESIZE) if V::KEYS.is_resizable() => interface!(LV2UI_Resize {
            handle: ptr::null_mut(),
            ui_resize: Some(resize::<V>),
        }),
        Some(OPTIONS) => interface!(LV2_Options_Interface {
            get: Some(get_options),
            set: Some(set_options::<V>),
        }),
        _ => ptr::null(),
    }
}
