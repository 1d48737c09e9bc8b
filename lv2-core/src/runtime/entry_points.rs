//! The functions of `LV2_Descriptor`.

use std::ffi::{c_char, c_void};
use std::mem::ManuallyDrop;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::ptr;

use super::denormals::Flushing;
use super::guard::{guard, report};
use super::instance::{Audio, Instance};
use super::parser::{PARSER_URI, ParseFn, parse};
use super::run;
use crate::description::Declared;
use crate::extend::Field;
use crate::host::c_string;
use crate::sys::{LV2_Descriptor, LV2_Feature, LV2_Handle};
use crate::{Host, Process};

/// Returns the C descriptor of the plugin `P`, which is what `lv2_descriptor` hands to hosts.
pub const fn descriptor<P: Process>() -> &'static LV2_Descriptor {
    const {
        &LV2_Descriptor {
            URI: P::LAYOUT.c_uri.as_ptr(),
            instantiate: Some(instantiate::<P>),
            connect_port: Some(connect_port::<P>),
            activate: Some(activate::<P>),
            run: Some(run::<P>),
            deactivate: Some(deactivate::<P>),
            cleanup: Some(cleanup::<P>),
            extension_data: Some(extension_data::<P>),
        }
    }
}

/// Borrows the host and the audio thread's data from an instance's handle, or returns `None` if the
/// handle is null.
///
/// # Safety
/// `handle` is null or a live `Instance<P>`, and the caller is in the audio or the instantiation
/// threading class.
#[inline]
unsafe fn borrow<'a, P: Process>(handle: LV2_Handle) -> Option<(&'a Host, &'a mut Audio<P>)> {
    // SAFETY: the host passes back what `instantiate` returned.
    let instance = unsafe { handle.cast::<Instance<P>>().as_ref() }?;
    // SAFETY: lv2core never runs two functions of those threading classes at once on one instance,
    // and no other function accesses `audio`.
    Some((&instance.host, unsafe { &mut *instance.audio.get() }))
}

unsafe extern "C" fn instantiate<P: Process>(
    _descriptor: *const LV2_Descriptor,
    sample_rate: f64,
    bundle: *const c_char,
    features: *const *const LV2_Feature,
) -> LV2_Handle {
    // SAFETY: these are the host's arguments.
    let mut host = unsafe { Host::__new(P::LAYOUT, sample_rate, bundle, features) };
    host.end_run = Some(end_run_of::<P>);
    // SAFETY: the host's features are valid until this call returns, even if it fails.
    let log = unsafe { host.log().detach() };
    match guard(log, "instantiation", || Instance::<P>::new(host)) {
        Some(Ok(instance)) => Box::into_raw(instance).cast(),
        Some(Err(error)) => {
            log.error(format_args!("cannot start: {error}"));
            ptr::null_mut()
        }
        None => ptr::null_mut(),
    }
}

unsafe extern "C" fn connect_port<P: Process>(handle: LV2_Handle, index: u32, data: *mut c_void) {
    if let Some(extension) = const { P::LAYOUT.keys.extension }
        // SAFETY: an instance starts with its `Host`, which any thread may borrow.
        && let Some(host) = unsafe { handle.cast::<Host>().as_ref() }
    {
        (extension.connect)(host, index, data);
    }
    // SAFETY: an instance starts with its `Host`, and `connect_port` is in the audio class.
    if unsafe {
        handle
            .cast::<Host>()
            .as_ref()
            .is_some_and(|host| host.reentry.connect(index, data))
    } {
        return;
    }
    // SAFETY: `connect_port` is in the audio class, and this call is not from within `run`.
    if let Some((_, audio)) = unsafe { borrow::<P>(handle) } {
        audio.connections.connect(index, data);
    }
}

unsafe extern "C" fn activate<P: Process>(handle: LV2_Handle) {
    // SAFETY: `activate` is in the instantiation class.
    unsafe {
        call_guarded::<P>(
            handle,
            "silent from now on, since `activate`",
            |host, audio| {
                Field::activate(&mut audio.plugin, &mut audio.link);
                Process::activate(&mut audio.plugin, host);
            },
        );
    }
}

unsafe extern "C" fn deactivate<P: Process>(handle: LV2_Handle) {
    // SAFETY: `deactivate` is in the instantiation class.
    unsafe {
        call_guarded::<P>(
            handle,
            "silent from now on, since `deactivate`",
            |host, audio| {
                audio.plugin.deactivate(host);
            },
        );
    }
}

/// Calls [`Process::end_run`] on the plugin instance behind `handle`. This is for an extension that
/// implements the LV2 worker interface itself.
///
/// Beware that PipeWire passes that interface's `end_run` a pointer that is not the plugin's
/// handle. For that reason the SDK's own worker does not use this function, and instead calls
/// `Process::end_run` from within the host's `run`.
///
/// # Safety
/// `handle` must be null or a live instance of a plugin in this library. The caller must be in
/// LV2's audio threading class, and must not be inside `run`.
pub unsafe fn end_run(handle: LV2_Handle) {
    // SAFETY: an instance starts with its `Host`, which has the function for that instance's type.
    unsafe {
        if let Some(end_run) = handle.cast::<Host>().as_ref().and_then(|host| host.end_run) {
            end_run(handle);
        }
    }
}

/// Calls `Process::end_run` on an instance of `P`. `Host::end_run` points to this function.
///
/// # Safety
/// As for [`borrow`].
unsafe fn end_run_of<P: Process>(handle: LV2_Handle) {
    let body = |_: &Host, audio: &mut Audio<P>| audio.plugin.end_run();
    // SAFETY: the caller's promise is passed on.
    unsafe { call_guarded(handle, "silent from now on, since `end_run`", body) }
}

/// Runs `body` on the plugin, unless the plugin has panicked before. If `body` panics, this logs
/// the panic under the name `what`, and silences the plugin for good.
///
/// # Safety
/// As for [`borrow`].
unsafe fn call_guarded<P: Process>(handle: LV2_Handle, what: &str, body: fn(&Host, &mut Audio<P>)) {
    // SAFETY: the caller's promise is passed on.
    let Some((host, audio)) = (unsafe { borrow::<P>(handle) }) else {
        return;
    };
    let call = |audio: &mut Audio<P>| {
        body(host, audio);
        Field::record_edits(&mut audio.plugin, &mut audio.link);
    };
    if !audio.has_panicked && guard(host.log(), what, || call(audio)).is_none() {
        audio.stop();
    }
}

unsafe extern "C" fn run<P: Process>(handle: LV2_Handle, frames: u32) {
    // SAFETY: `run` is in the audio class.
    let Some((host, audio)) = (unsafe { borrow::<P>(handle) }) else {
        return;
    };
    let frames = frames as usize;
    let result = catch_unwind(AssertUnwindSafe(|| {
        let _flushing = const { P::LAYOUT.keys.flush_denormals }.then(Flushing::start);
        // SAFETY: during `run` each connected port is valid for `frames`, and `audio.cycle` was
        // chosen for this processor.
        unsafe { (audio.cycle)(audio, host, frames) }
    }));
    if let Err(payload) = result {
        audio.stop();
        report(host.log(), "silent from now on, since `run`", payload);
        // SAFETY: the ports are still valid for `frames`.
        unsafe { run::silent(audio, host, frames) };
    }
}

unsafe extern "C" fn cleanup<P: Process>(handle: LV2_Handle) {
    if handle.is_null() {
        return;
    }
    // SAFETY: the handle came from `Box::into_raw`, and the host never uses it again.
    let mut instance = unsafe { Box::from_raw(handle.cast::<ManuallyDrop<Instance<P>>>()) };
    // Each part is dropped in place, since the plugin may be too large to move onto the stack.
    let Instance { host, audio } = &mut **instance;
    let Audio {
        cycle: _,
        has_panicked: _,
        connections,
        plugin,
        link,
        setters,
    } = audio.get_mut();
    // SAFETY: the logger is used only within `cleanup`. Each part is dropped once, here, and the
    // box then frees only the memory.
    unsafe {
        let log = host.log().detach();
        // Each part is dropped under its own guard, because a second panic during unwinding would
        // abort the host.
        guard(log, "dropping the plugin", || ptr::drop_in_place(plugin));
        guard(log, "cleanup", || ptr::drop_in_place(link));
        guard(log, "cleanup", || ptr::drop_in_place(host));
        ptr::drop_in_place(setters);
        ptr::drop_in_place(connections);
    }
}

unsafe extern "C" fn extension_data<P: Process>(uri: *const c_char) -> *const c_void {
    // SAFETY: lv2core makes the URI a C string.
    let Some(wanted) = (unsafe { c_string(uri) }) else {
        return ptr::null();
    };
    if const { P::LAYOUT.has_parser() } && wanted == PARSER_URI {
        return ptr::from_ref(const { &(parse::<P> as ParseFn) }).cast();
    }
    let data = P::LAYOUT.find_declared(|declared| match *declared {
        Declared::Interface(uri, data) if uri.as_bytes() == wanted.to_bytes() => Some(data),
        _ => None,
    });
    data.unwrap_or(ptr::null())
}
