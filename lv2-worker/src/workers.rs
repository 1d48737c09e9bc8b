//! The halves of an instance's workers that the host's thread reaches.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use lv2_core::__private::lock;
use lv2_core::Host;
use lv2_core::extend::with_host;
use lv2_core::sys::LV2_Handle;

/// Does a worker's next job or drops its next retired value, and says whether it found either.
type Step = Box<dyn FnMut(&Host) -> bool + Send>;

/// All the workers of one instance.
#[derive(Default)]
pub(crate) struct Workers {
    /// It is locked throughout `work`, and is empty once the instance is ending.
    steps: Mutex<Vec<Step>>,
    /// The host is inside `work`, so it has not lost the last call.
    pub(crate) is_working: AtomicBool,
}

impl Workers {
    pub(crate) fn add(&self, step: Step) {
        lock(&self.steps).push(step);
    }

    /// Waits for a `work` that is under way, and drops the workers with all that is queued for them.
    pub(crate) fn close(&self) {
        let steps = std::mem::take(&mut *lock(&self.steps));
        drop(steps);
    }

    /// Does all that there is to do.
    ///
    /// # Safety
    /// `handle` is the instance of these workers. It is live unless they have been closed.
    pub(crate) unsafe fn work(&self, handle: LV2_Handle) {
        let mut steps = lock(&self.steps);
        self.is_working.store(true, Relaxed);
        let mut is_busy = true;
        while std::mem::take(&mut is_busy) {
            for step in steps.iter_mut() {
                // SAFETY: there is a step, so `close` has yet to get the lock, and the instance's
                // `Host` outlives that. A step that panics has used up its job.
                is_busy |= unsafe { with_host(handle, "`work`", step) }.unwrap_or(true);
            }
        }
        self.is_working.store(false, Relaxed);
    }
}
