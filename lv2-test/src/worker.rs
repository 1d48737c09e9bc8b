//! The host's worker.

mod callbacks;

use std::collections::VecDeque;
use std::ffi::c_void;
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError, Weak};
use std::thread::{self, JoinHandle};

use lv2_core::extend::uri;
use lv2_core::sys::{self, LV2_Handle, LV2_Worker_Interface, LV2_Worker_Schedule};

use self::callbacks::{respond, schedule_work};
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
    /// It works on another thread while the plugin runs, as a live host does. What may not meet
    /// `work`, such as a restart, waits for it.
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
        self.services.worker.queues().mode = mode;
        self
    }

    /// Does all the work that the host has accepted, and waits for it.
    #[track_caller]
    pub fn finish_work(&mut self) -> &mut Self {
        self.wait_for_work();
        self.services.worker.work();
        self
    }

    /// For calls in the instantiation threading class, during which no other may be running.
    #[track_caller]
    pub(crate) fn wait_for_work(&mut self) {
        let has_waited = self.services.worker.join();
        assert!(has_waited, "the plugin's own `work` cannot wait for itself");
    }
}

pub(crate) struct HostWorker {
    pub(crate) in_run: LV2_Worker_Schedule,
    pub(crate) in_restore: LV2_Worker_Schedule,
    /// What `end_run` gets in place of the plugin's handle, unless it is null.
    pub(crate) end_run_argument: AtomicPtr<c_void>,
    this: Weak<Self>,
    plugin: OnceLock<(LV2_Handle, &'static LV2_Worker_Interface)>,
    queues: Mutex<Queues>,
    /// Held during `work`, which must not run twice at once.
    turn: Mutex<()>,
}

// SAFETY: each feature's handle is this struct, and the spec lets any thread call the plugin's `work`.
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

impl HostWorker {
    pub(crate) fn new() -> Arc<Self> {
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
            queues: Mutex::default(),
            turn: Mutex::default(),
        })
    }

    /// # Safety
    /// The plugin is cleaned up only after a [`join`](Self::join), and this is not used afterwards.
    pub(crate) unsafe fn attach(&self, raw: &Raw) {
        // SAFETY: this URI's data is an `LV2_Worker_Interface`.
        if let Some(interface) = unsafe { raw.interface(uri(sys::LV2_WORKER__interface)) } {
            self.plugin.get_or_init(|| (raw.handle, interface));
        }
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
            // SAFETY: `attach` was promised a live plugin, and the lock allows one call at a time.
            interface
                .work
                .map(|work| unsafe { work(plugin, Some(respond), self.in_run.handle, size, data) })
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
                // SAFETY: `attach` was promised a live plugin, and the message has the size given.
                unsafe { work_response(*plugin, message.len() as u32, message.as_ptr().cast()) };
            }
            unwatched(|| drop(message));
        }
    }

    fn take(&self, queue: fn(&mut Queues) -> &mut VecDeque<Vec<u8>>) -> Option<Vec<u8>> {
        unwatched(|| queue(&mut self.queues()).pop_front())
    }

    /// Waits until no thread is working, unless this is one of them. Returns whether it did.
    pub(crate) fn join(&self) -> bool {
        let mut queues = self.queues();
        let is_this = |it: &JoinHandle<()>| it.thread().id() == thread::current().id();
        if queues.threads.iter().any(is_this) {
            return false;
        }
        let threads = std::mem::take(&mut queues.threads);
        drop(queues);
        threads.into_iter().for_each(|thread| drop(thread.join()));
        true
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
            // SAFETY: it follows the responses, on their thread. Only `check` sets another argument,
            // in a process that may crash.
            unsafe { end_run(if foreign.is_null() { *plugin } else { foreign }) };
        }
    }

    pub(crate) fn after_run(&self) {
        if self.queues().mode == WorkerMode::AfterRun {
            self.work();
        }
    }
}
