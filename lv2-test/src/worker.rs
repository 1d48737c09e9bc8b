//! The host's worker.

use std::collections::VecDeque;
use std::ffi::c_void;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError, Weak};
use std::thread::{self, JoinHandle};

use lv2_core::extend::uri;
use lv2_core::sys::{
    self, LV2_Handle, LV2_Worker_Interface, LV2_Worker_Schedule, LV2_Worker_Status,
    LV2_Worker_Status_LV2_WORKER_SUCCESS as SUCCESS,
};

use crate::Instance;
use crate::raw::Raw;
use crate::watch::unwatched;

/// What the host does when the plugin schedules work.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum WorkerMode {
    /// It works between one run and the next, so a test is the same every time.
    #[default]
    AfterRun,
    /// It works at once, inside `run` and on the plugin's own copy of the message, as in an offline export.
    Immediate,
    /// It works on another thread while the plugin runs, as a live host does.
    Threaded,
    /// It waits for [`Instance::finish_work`], as if the work took long.
    Paused,
    /// It says that it has no room.
    Refusing,
    /// It accepts the message and loses it.
    Dropping,
}

impl Instance {
    /// Sets what becomes of the work that is scheduled from now on.
    pub fn set_worker(&mut self, mode: WorkerMode) -> &mut Self {
        self.worker.0.queues().mode = mode;
        self
    }

    /// Does all the work that the host has accepted, and waits for it.
    pub fn finish_work(&mut self) -> &mut Self {
        self.worker.0.join();
        self.worker.0.work();
        self
    }
}

pub(crate) struct HostWorker {
    pub(crate) feature: LV2_Worker_Schedule,
    this: Weak<Self>,
    plugin: OnceLock<(LV2_Handle, &'static LV2_Worker_Interface)>,
    queues: Mutex<Queues>,
    /// Held during `work`, which must not run twice at once.
    turn: Mutex<()>,
}

// SAFETY: the feature's handle is this struct, and the spec lets any thread call the plugin's `work`.
unsafe impl Send for HostWorker {}
// SAFETY: as for `Send`; all that changes is behind a lock.
unsafe impl Sync for HostWorker {}

#[derive(Default)]
struct Queues {
    mode: WorkerMode,
    requests: VecDeque<Vec<u8>>,
    responses: VecDeque<Vec<u8>>,
    threads: Vec<JoinHandle<()>>,
}

/// A worker that knows its plugin. Dropping it waits for its threads, so drop it before the plugin.
pub(crate) struct Attached(Arc<HostWorker>);

impl HostWorker {
    pub(crate) fn new() -> Arc<Self> {
        Arc::new_cyclic(|this: &Weak<Self>| Self {
            feature: LV2_Worker_Schedule {
                handle: this.as_ptr().cast_mut().cast(),
                schedule_work: Some(schedule_work),
            },
            this: this.clone(),
            plugin: OnceLock::new(),
            queues: Mutex::default(),
            turn: Mutex::default(),
        })
    }

    pub(crate) fn attach(self: &Arc<Self>, raw: &Raw) -> Attached {
        // SAFETY: this URI's data is an `LV2_Worker_Interface`.
        if let Some(interface) = unsafe { raw.interface(uri(sys::LV2_WORKER__interface)) } {
            self.plugin.get_or_init(|| (raw.handle, interface));
        }
        Attached(self.clone())
    }

    fn queues(&self) -> MutexGuard<'_, Queues> {
        self.queues.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn work(&self) {
        self.work_then(None);
    }

    /// Works on all that is queued, and then on `last`.
    fn work_then(&self, last: Option<&[u8]>) {
        let Some(&(plugin, interface)) = self.plugin.get() else {
            return;
        };
        let _turn = self.turn.lock();
        let work_on = |message: &[u8]| {
            let (size, data) = (message.len() as u32, message.as_ptr().cast());
            // SAFETY: the plugin outlives `Attached`, and the lock allows one call at a time.
            interface
                .work
                .map(|work| unsafe { work(plugin, Some(respond), self.feature.handle, size, data) })
        };
        while let Some(message) = self.take(|queues| &mut queues.requests) {
            work_on(&message);
        }
        last.and_then(work_on);
    }

    /// # Safety
    /// This is the audio thread.
    unsafe fn deliver_responses(&self) {
        while let Some(message) = self.take(|queues| &mut queues.responses) {
            if let Some((plugin, interface)) = self.plugin.get()
                && let Some(work_response) = interface.work_response
            {
                // SAFETY: the plugin outlives `Attached`, and the message has the size given.
                unsafe { work_response(*plugin, message.len() as u32, message.as_ptr().cast()) };
            }
            unwatched(|| drop(message));
        }
    }

    fn take(&self, queue: fn(&mut Queues) -> &mut VecDeque<Vec<u8>>) -> Option<Vec<u8>> {
        unwatched(|| queue(&mut self.queues()).pop_front())
    }

    fn join(&self) {
        let threads = std::mem::take(&mut self.queues().threads);
        threads.into_iter().for_each(|thread| drop(thread.join()));
    }
}

impl Attached {
    /// # Safety
    /// The plugin's `run` has just returned on this thread.
    pub(crate) unsafe fn end_run(&self) {
        // SAFETY: the caller's promise is passed on.
        unsafe { self.0.deliver_responses() };
        if let Some((plugin, interface)) = self.0.plugin.get()
            && let Some(end_run) = interface.end_run
        {
            // SAFETY: it follows `run` and the responses, on their thread.
            unsafe { end_run(*plugin) };
        }
    }

    pub(crate) fn after_run(&self) {
        if self.0.queues().mode == WorkerMode::AfterRun {
            self.0.work();
        }
    }
}

impl Drop for Attached {
    fn drop(&mut self) {
        self.0.join();
    }
}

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

unsafe extern "C" fn schedule_work(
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
            // SAFETY: a plugin schedules on the audio thread.
            unsafe { worker.deliver_responses() };
        }
        _ => {}
    }
    SUCCESS
}

unsafe extern "C" fn respond(
    handle: *mut c_void,
    size: u32,
    data: *const c_void,
) -> LV2_Worker_Status {
    // SAFETY: these are the plugin's arguments.
    let (worker, message) = unsafe { arguments(handle, size, data) };
    worker.queues().responses.push_back(message.into());
    SUCCESS
}
