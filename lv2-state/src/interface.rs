//! `state:interface`.

use lv2_core::Host;
use lv2_core::extend::with_host;
use lv2_core::sys::{
    LV2_Feature, LV2_Handle, LV2_State_Handle, LV2_State_Interface, LV2_State_Retrieve_Function,
    LV2_State_Status, LV2_State_Status_LV2_STATE_ERR_UNKNOWN as FAILURE,
    LV2_State_Status_LV2_STATE_SUCCESS as SUCCESS, LV2_State_Store_Function,
};

use crate::exchange::Archive;
use crate::paths::Paths;
use crate::store::Call;
use crate::{Retrieve, Store};

pub(crate) const INTERFACE: &LV2_State_Interface = &LV2_State_Interface {
    save: Some(save),
    restore: Some(restore),
};

/// # Safety
/// The arguments are those of the host's call to `save` or `restore`.
unsafe fn serve(
    instance: LV2_Handle,
    handle: LV2_State_Handle,
    features: *const *const LV2_Feature,
    body: impl FnOnce(&Archive, Call) -> Option<()>,
) -> LV2_State_Status {
    let serve = |host: &Host| {
        let archive = host.shared::<Archive>()?;
        // SAFETY: the call lasts longer than `body`.
        let paths = unsafe { Paths::of_call(host, features) };
        body(
            archive,
            Call {
                host,
                format: &archive.format,
                paths,
                handle,
            },
        )
    };
    // SAFETY: the host passes a live instance.
    let outcome = unsafe { with_host(instance, "the state interface", serve) };
    outcome.flatten().map_or(FAILURE, |()| SUCCESS)
}

unsafe extern "C" fn save(
    instance: LV2_Handle,
    function: LV2_State_Store_Function,
    handle: LV2_State_Handle,
    _flags: u32,
    features: *const *const LV2_Feature,
) -> LV2_State_Status {
    let body = |archive: &Archive, call: Call| {
        let mut has_saved = false;
        archive.shelves().each_latest(|name, stored, snapshot| {
            let save = |_: &Host| stored.save(snapshot, &Store { call, function });
            // SAFETY: the host passes a live instance.
            match unsafe { with_host(instance, &format!("saving `{name}`"), save) } {
                Some(Ok(())) => has_saved = true,
                Some(Err(error)) => call
                    .host
                    .log()
                    .error(format_args!("`{name}` is not saved: {error}")),
                None => {}
            }
        });
        // After a failure lilv throws every key away, so one bad field must not cause it.
        has_saved.then_some(())
    };
    // SAFETY: these are the host's arguments.
    unsafe { serve(instance, handle, features, body) }
}

unsafe extern "C" fn restore(
    instance: LV2_Handle,
    function: LV2_State_Retrieve_Function,
    handle: LV2_State_Handle,
    _flags: u32,
    features: *const *const LV2_Feature,
) -> LV2_State_Status {
    let body = |archive: &Archive, call: Call| {
        let fields = archive.shelves().fields.clone();
        let values = fields.iter().map(|(field, stored)| {
            let attempt = |function| {
                let restore = |_: &Host| {
                    stored.restore(&Retrieve {
                        call,
                        function,
                        field,
                    })
                };
                // SAFETY: the host passes a live instance.
                unsafe { with_host(instance, &format!("restoring `{field}`"), restore) }
            };
            attempt(function).or_else(|| attempt(None))
        });
        let (snapshots, values) = values.collect::<Option<_>>()?;
        archive.shelves().deliver(snapshots, values);
        Some(())
    };
    // SAFETY: these are the host's arguments.
    unsafe { serve(instance, handle, features, body) }
}
