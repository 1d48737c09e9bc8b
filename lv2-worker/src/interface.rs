//! The C functions of `work:interface`.

use std::ffi::c_void;

use lv2_core::Host;
use lv2_core::extend::with_host;
use lv2_core::sys::{
    LV2_Handle, LV2_Worker_Interface, LV2_Worker_Respond_Function, LV2_Worker_Respond_Handle,
    LV2_Worker_Status, LV2_Worker_Status_LV2_WORKER_ERR_UNKNOWN as FAILURE,
    LV2_Worker_Status_LV2_WORKER_SUCCESS as SUCCESS,
};

use crate::live;
use crate::workers::Workers;

pub(crate) const INTERFACE: &LV2_Worker_Interface = &LV2_Worker_Interface {
    work: Some(work),
    work_response: Some(work_response),
    end_run: Some(end_run),
};

unsafe extern "C" fn work(
    handle: LV2_Handle,
    _: LV2_Worker_Respond_Function,
    _: LV2_Worker_Respond_Handle,
    size: u32,
    data: *const c_void,
) -> LV2_Worker_Status {
    let message = match data.is_null() {
        true => &[],
        // SAFETY: the host passes a message of this size.
        false => unsafe { std::slice::from_raw_parts(data.cast(), size as usize) },
    };
    // SAFETY: the host passes the handle of the instance that sent the message. Only our own
    // messages can arrive after `cleanup`, so with any other the handle is live.
    let served = unsafe {
        match live::is_ours(message) {
            true => live::find(message).map(|workers| workers.work(handle)),
            false => {
                let work = |host: &Host| host.shared::<Workers>().map(|it| it.work(handle));
                with_host(handle, "`work`", work).flatten()
            }
        }
    };
    served.map_or(FAILURE, |()| SUCCESS)
}

/// Does nothing, because replies never pass through the host.
extern "C" fn work_response(_: LV2_Handle, _: u32, _: *const c_void) -> LV2_Worker_Status {
    SUCCESS
}

/// Does nothing, and exists because lv2lint asks for it. The handle cannot be trusted, since PipeWire
/// passes its `LilvInstance`, so the SDK calls `Process::end_run` at the end of `run` instead.
extern "C" fn end_run(_: LV2_Handle) -> LV2_Worker_Status {
    SUCCESS
}
