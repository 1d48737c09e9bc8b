//! The host's side of the worker extension.

mod callbacks;
mod queue;

use std::ffi::c_void;
use std::sync::atomic::{AtomicBool, AtomicPtr, AtomicU8, Ordering::*};
use std::sync::{Arc, Mutex, OnceLock, Weak};
use std::thread::{self, JoinHandle};

use lv2_core::__private::lock;
use lv2_core::extend::uri;
use lv2_core::sys::{self, LV2_Handle, LV2_Worker_Interface, LV2_Worker_Schedule};

use self::callbacks::{respond, schedule_work};
use self::queue::Queue;
use crate::Config;
use crate::raw::Raw;
use crate::watch::unwatched;

/// What the host does when the plugin schedules work. Only `Queued` suits a real audio thread.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WorkerMode {
    /// The message waits for a call of [`Worker::work`].
    Queued,
    /// The work is done as the cycle ends, on the same thread.
    AfterRun,
    /// The work is done at once, inside `run` and on the plugin's own copy of the message.
    Immediate,
    /// The work is done on a thread that is started for it.
    Threaded,
    /// The host answers that it has no room.
    Refusing,
    /// The host accepts the message and loses it.
    Dropping,
}

/// Carries a plugin's requests to its `work`, and the responses back to the audio thread.
pub struct Worker {
    /// The feature for `instantiate`, which the plugin may use on the audio thread alone.
    pub(crate) in_run: LV2_Worker_Schedule,
    /// The feature for `restore`, which runs on any thread.
    pub(crate) in_restore: LV2_Worker_Schedule,
    end_run_argument: AtomicPtr<c_void>,
    this: Weak<Self>,
    plugin: OnceLock<(LV2_Handle, &'static LV2_Worker_Interface)>,
    mode: AtomicU8,
    has_work: AtomicBool,
    requests: Queue,
    responses: Queue,
    threads: Mutex<Vec<JoinHandle<()>>>,
}

// SAFETY: each feature's handle is this struct, and the spec lets any thread call the plugin's `work`.
unsafe impl Send for Worker {}
// SAFETY: as for `Send`; all that changes is atomic or behind a lock.
unsafe impl Sync for Worker {}

impl Worker {
    pub(crate) fn new(config: &Config) -> Arc<Self> {
        Arc::new_cyclic(|this: &Weak<Self>| Self {
            in_run: LV2_Worker_Schedule {
                handle: this.as_ptr().cast_mut().cast(),
                schedule_work: Some(schedule_work::<true>),
            },
            in_restore: LV2_Worker_Schedule {
                handle: this.as_ptr().cast_mut().cast(),
                schedule_work: Some(schedule_work::<false>),
            },
            end_run_argument: AtomicPtr::default(),
            this: this.clone(),
            plugin: OnceLock::new(),
            mode: AtomicU8::new(config.worker_mode as u8),
            has_work: AtomicBool::new(false),
            requests: Queue::new(config.worker_queue),
            responses: Queue::new(config.worker_queue),
            threads: Mutex::default(),
        })
    }

    /// Sets what becomes of the work that is scheduled from now on.
    pub fn set_mode(&self, mode: WorkerMode) {
        self.mode.store(mode as u8, Relaxed);
    }

    fn is(&self, mode: WorkerMode) -> bool {
        self.mode.load(Relaxed) == mode as u8
    }

    /// Whether a request has been queued since [`work`](Self::work) last began. Scheduling wakes no
    /// thread, since that takes a system call, so poll this or ask it after each cycle.
    pub fn has_work(&self) -> bool {
        self.has_work.load(Acquire)
    }

    /// Calls the plugin's `work` for every queued request, on this thread.
    ///
    /// # Safety
    /// Until this returns, the instance is alive, and is not activated, deactivated, morphed or asked
    /// about options. Nor is it restored, unless the plugin has `state:threadSafeRestore`.
    pub unsafe fn work(&self) {
        self.work_then(None);
    }

    /// Waits for the threads of [`WorkerMode::Threaded`]. On one of them it returns false instead.
    pub fn join(&self) -> bool {
        let mut threads = lock(&self.threads);
        let is_this = |it: &JoinHandle<()>| it.thread().id() == thread::current().id();
        if threads.iter().any(is_this) {
            return false;
        }
        let started = std::mem::take(&mut *threads);
        drop(threads);
        started.into_iter().for_each(|thread| drop(thread.join()));
        true
    }

    /// Passes this to the plugin's `end_run` in place of its handle, as PipeWire does.
    ///
    /// # Safety
    /// A plugin that obeys the spec may then do anything, so the process must be one that can crash.
    pub unsafe fn set_end_run_argument(&self, argument: *mut c_void) {
        self.end_run_argument.store(argument, Relaxed);
    }

    /// # Safety
    /// The plugin is cleaned up only after a [`join`](Self::join), and this is not used afterwards.
    pub(crate) unsafe fn attach(&self, raw: &Raw) {
        // SAFETY: this URI's data is an `LV2_Worker_Interface`.
        if let Some(interface) = unsafe { raw.interface(uri(sys::LV2_WORKER__interface)) } {
            self.plugin.get_or_init(|| (raw.handle, interface));
        }
    }

    /// Works on all that is queued, and then on `last`.
    fn work_then(&self, last: Option<&[u8]>) {
        let Some(&(plugin, interface)) = self.plugin.get() else {
            return;
        };
        let mut requests = lock(&self.requests.reader);
        self.has_work.swap(false, AcqRel);
        let work_on = |message: &[u8]| {
            let (size, data) = (message.len() as u32, message.as_ptr().cast());
            // SAFETY: `attach` was promised a live plugin, and the lock allows one call at a time.
            interface
                .work
                .map(|work| unsafe { work(plugin, Some(respond), self.in_run.handle, size, data) })
        };
        while let Some(message) = requests.pop() {
            work_on(message);
        }
        last.and_then(work_on);
    }

    /// # Safety
    /// This is the audio thread.
    unsafe fn deliver_responses(&self) {
        // The lock is held only if `work_response` has scheduled work that was done at once. The
        // outer call then delivers the new response.
        if let Some((plugin, interface)) = self.plugin.get()
            && let Ok(mut responses) = self.responses.reader.try_lock()
        {
            while let Some(message) = responses.pop() {
                let (size, data) = (message.len() as u32, message.as_ptr().cast());
                // SAFETY: `attach` was promised a live plugin, and the message has the size given.
                (interface.work_response).map(|deliver| unsafe { deliver(*plugin, size, data) });
            }
        }
    }

    /// # Safety
    /// This is the audio thread, and `run` is not running.
    pub(crate) unsafe fn end_run(&self) {
        // SAFETY: the caller's promise is passed on.
        unsafe { self.deliver_responses() };
        if let Some((plugin, interface)) = self.plugin.get()
            && let Some(end_run) = interface.end_run
        {
            let foreign = self.end_run_argument.load(Relaxed);
            // SAFETY: it follows the responses, on their thread. Whoever set another argument has
            // accepted a crash.
            unsafe { end_run(if foreign.is_null() { *plugin } else { foreign }) };
        }
    }

    pub(crate) fn after_run(&self) {
        if self.is(WorkerMode::AfterRun) {
            unwatched(|| self.work_then(None));
        }
    }
}
