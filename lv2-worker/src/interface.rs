//! `work:interface`, and the halves of the workers that it reaches.

use std::ffi::c_void;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard};

use lv2_core::__private::lock;
use lv2_core::Host;
use lv2_core::extend::with_host;
use lv2_core::sys::{
    LV2_Handle, LV2_Worker_Interface, LV2_Worker_Respond_Function, LV2_Worker_Respond_Handle,
    LV2_Worker_Status, LV2_Worker_Status_LV2_WORKER_ERR_UNKNOWN as FAILURE,
    LV2_Worker_Status_LV2_WORKER_SUCCESS as SUCCESS,
};

/// Does a worker's next job or drops its next retired value, and says whether it found either.
type Step = Box<dyn FnMut(&Host) -> bool + Send>;

/// All the workers of one instance.
#[derive(Default)]
pub(crate) struct Workers {
    steps: Mutex<Vec<Step>>,
    /// The host is inside `work`, so it has not lost the last call.
    pub(crate) is_working: AtomicBool,
}

impl Workers {
    pub(crate) fn steps(&self) -> MutexGuard<'_, Vec<Step>> {
        lock(&self.steps)
    }
}

pub(crate) const INTERFACE: &LV2_Worker_Interface = &LV2_Worker_Interface {
    work: Some(work),
    work_response: Some(work_response),
    end_run: Some(end_run),
};

unsafe extern "C" fn work(
    handle: LV2_Handle,
    _: LV2_Worker_Respond_Function,
    _: LV2_Worker_Respond_Handle,
    _: u32,
    _: *const c_void,
) -> LV2_Worker_Status {
    let serve = |host: &Host| {
        let workers = host.shared::<Workers>()?;
        let mut steps = workers.steps();
        workers.is_working.store(true, Relaxed);
        let mut is_busy = true;
        while std::mem::take(&mut is_busy) {
            for step in steps.iter_mut() {
                // SAFETY: the host passes a live instance. A step that panics has used up its job.
                is_busy |= unsafe { with_host(handle, "`work`", step) }.unwrap_or(true);
            }
        }
        workers.is_working.store(false, Relaxed);
        Some(SUCCESS)
    };
    // SAFETY: the host passes a live instance.
    unsafe { with_host(handle, "`work`", serve) }
        .flatten()
        .unwrap_or(FAILURE)
}

/// Replies never pass through the host.
extern "C" fn work_response(_: LV2_Handle, _: u32, _: *const c_void) -> LV2_Worker_Status {
    SUCCESS
}

/// The cycle itself calls `Process::end_run`, since this argument cannot be trusted: PipeWire passes
/// its `LilvInstance`. lv2lint asks for the function all the same.
extern "C" fn end_run(_: LV2_Handle) -> LV2_Worker_Status {
    SUCCESS
}
