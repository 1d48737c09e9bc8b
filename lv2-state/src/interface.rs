//! The C functions `save` and `restore` of `state:interface`.

use std::cell::RefCell;
use std::sync::atomic::Ordering::Relaxed;

use lv2_core::__private::{PARTIAL_PRESET, PRESET_KEY, WHOLE_PRESET};
use lv2_core::Host;
use lv2_core::extend::with_host;
use lv2_core::sys::{
    LV2_Feature, LV2_Handle, LV2_State_Handle, LV2_State_Interface, LV2_State_Retrieve_Function,
    LV2_State_Status, LV2_State_Status_LV2_STATE_ERR_UNKNOWN as FAILURE,
    LV2_State_Status_LV2_STATE_SUCCESS as SUCCESS, LV2_State_Store_Function,
};
use lv2_urid::Map;

use crate::exchange::SaveSide;
use crate::format::Format;
use crate::paths::Paths;
use crate::{Retrieve, Store};

/// The parts of a host's call to `save` or `restore` that a field needs.
#[derive(Clone, Copy)]
pub(crate) struct Call<'a> {
    pub(crate) host: &'a Host,
    pub(crate) format: &'a Format,
    pub(crate) paths: Paths<'a>,
    pub(crate) handle: LV2_State_Handle,
}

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
    body: impl FnOnce(&SaveSide, Call) -> Option<()>,
) -> LV2_State_Status {
    let serve = |host: &Host| {
        let save_side = host.shared::<SaveSide>()?;
        // SAFETY: the call lasts longer than `body`.
        let paths = unsafe { Paths::of_call(host, features) };
        body(
            save_side,
            Call {
                host,
                format: &save_side.format,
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
    let body = |save_side: &SaveSide, call: Call| {
        let (mut has_saved, mapped) = (false, &RefCell::default());
        save_side
            .saved_fields()
            .each_latest(|name, stored, snapshot| {
                let save = |_: &Host| {
                    stored.save(
                        snapshot,
                        &Store {
                            call,
                            function,
                            mapped,
                        },
                    )
                };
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
    let body = |save_side: &SaveSide, call: Call| {
        let key = Map::of(call.host).ok()?.map(PRESET_KEY).ok()?;
        let mark = Retrieve::new(call, function, PRESET_KEY, false).get(key);
        let mark = mark.as_ref().map(|it| it.as_atom(&save_side.format.types));
        let mark = mark.and_then(|it| it.read::<&str>().ok());
        let fields = save_side.saved_fields().fields.clone();
        let values = fields.iter().map(|field| {
            let may_be_left = mark == Some(PARTIAL_PRESET)
                || mark == Some(WHOLE_PRESET) && field.is_kept_by_presets;
            let attempt = |function, may_be_left| {
                let retrieve = Retrieve::new(call, function, &field.name, may_be_left);
                let restore = |_: &Host| {
                    Some(field.stored.restore(&retrieve)).filter(|_| !retrieve.__is_left())
                };
                // SAFETY: the host passes a live instance.
                unsafe { with_host(instance, &format!("restoring `{}`", field.name), restore) }
            };
            attempt(function, may_be_left).or_else(|| attempt(None, false))
        });
        let values = values.collect::<Option<_>>()?;
        save_side.restore_count.fetch_add(1, Relaxed);
        save_side.saved_fields().deliver(values);
        Some(())
    };
    // SAFETY: these are the host's arguments.
    unsafe { serve(instance, handle, features, body) }
}
