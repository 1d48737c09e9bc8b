//! What the plugin calls to schedule work and to respond. Each handle is a [`HostWorker`].

use std::ffi::c_void;
use std::thread;

use lv2_core::sys::{self, LV2_Worker_Status, LV2_Worker_Status_LV2_WORKER_SUCCESS as SUCCESS};

use super::{HostWorker, WorkerMode};
use crate::watch::unwatched;

/// # Safety
/// `handle` is the feature's, and `data` is null or has `size` bytes.
unsafe fn arguments<'a>(
    handle: *mut c_void,
    size: u32,
    data: *const c_void,
) -> (&'a HostWorker, &'a [u8]) {
    // SAFETY: the caller vouches for both.
    unsafe {
        let message = if data.is_null() {
            &[]
        } else {
            std::slice::from_raw_parts(data.cast(), size as usize)
        };
        (&*handle.cast(), message)
    }
}

/// `restore` may schedule too, on any thread. Its responses wait for the end of a run.
pub(super) unsafe extern "C" fn schedule_work<const IS_IN_RUN: bool>(
    handle: *mut c_void,
    size: u32,
    data: *const c_void,
) -> LV2_Worker_Status {
    // SAFETY: these are the plugin's arguments.
    let (worker, message) = unsafe { arguments(handle, size, data) };
    let mode = unwatched(|| {
        let mut queues = worker.queues();
        if !matches!(
            queues.mode,
            WorkerMode::Immediate | WorkerMode::Refusing | WorkerMode::Dropping
        ) {
            queues.requests.push_back(message.into());
        }
        if queues.mode == WorkerMode::Threaded
            && let Some(worker) = worker.this.upgrade()
        {
            queues.threads.retain(|thread| !thread.is_finished());
            queues.threads.push(thread::spawn(move || worker.work()));
        }
        queues.mode
    });
    match mode {
        WorkerMode::Refusing => return sys::LV2_Worker_Status_LV2_WORKER_ERR_NO_SPACE,
        WorkerMode::Immediate => {
            unwatched(|| worker.work_then(Some(message)));
            if IS_IN_RUN {
                // SAFETY: the feature of `instantiate` is for the audio thread alone.
                unsafe { worker.deliver_responses() };
            }
        }
        _ => {}
    }
    SUCCESS
}

pub(super) unsafe extern "C" fn respond(
    handle: *mut c_void,
    size: u32,
    data: *const c_void,
) -> LV2_Worker_Status {
    // SAFETY: these are the plugin's arguments.
    let (worker, message) = unsafe { arguments(handle, size, data) };
    worker.queues().responses.push_back(message.into());
    SUCCESS
}
