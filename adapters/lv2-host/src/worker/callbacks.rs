//! What the plugin calls to schedule work and to respond. Each handle is a [`Worker`].

use std::ffi::c_void;
use std::sync::atomic::Ordering::Release;
use std::thread;

use lv2_core::__private::lock;
use lv2_core::sys::{self, LV2_Worker_Status, LV2_Worker_Status_LV2_WORKER_SUCCESS as SUCCESS};

use super::{Worker, WorkerMode};
use crate::watch::unwatched;

const NO_SPACE: LV2_Worker_Status = sys::LV2_Worker_Status_LV2_WORKER_ERR_NO_SPACE;

/// # Safety
/// `handle` is the feature's, and `data` is null or has `size` bytes.
unsafe fn arguments<'a>(
    handle: *mut c_void,
    size: u32,
    data: *const c_void,
) -> (&'a Worker, &'a [u8]) {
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

/// `IS_IN_RUN` is false for `restore`, which may be on any thread. The responses to its requests
/// wait for the end of a cycle.
pub(super) unsafe extern "C" fn schedule_work<const IS_IN_RUN: bool>(
    handle: *mut c_void,
    size: u32,
    data: *const c_void,
) -> LV2_Worker_Status {
    // SAFETY: these are the plugin's arguments.
    let (worker, message) = unsafe { arguments(handle, size, data) };
    if worker.is(WorkerMode::Immediate) {
        unwatched(|| worker.work_then(Some(message)));
        if IS_IN_RUN {
            // SAFETY: the feature of `instantiate` is for the audio thread alone.
            unsafe { worker.deliver_responses() };
        }
    } else if !worker.is(WorkerMode::Dropping) {
        if worker.is(WorkerMode::Refusing) || !worker.requests.push(message, !IS_IN_RUN) {
            return NO_SPACE;
        }
        worker.has_work.store(true, Release);
        if worker.is(WorkerMode::Threaded)
            && let Some(shared) = worker.this.upgrade()
        {
            unwatched(|| {
                let mut threads = lock(&worker.threads);
                threads.retain(|thread| !thread.is_finished());
                threads.push(thread::spawn(move || shared.work_then(None)));
            });
        }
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
    match worker.responses.push(message, true) {
        true => SUCCESS,
        false => NO_SPACE,
    }
}
