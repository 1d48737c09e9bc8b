//! The thread that does a plugin's scheduled work.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::thread::{self, JoinHandle};
use std::time::Duration;

/// Does the plugin's scheduled work, until this is dropped.
pub struct WorkerThread {
    must_stop: Arc<AtomicBool>,
    thread: Option<JoinHandle<()>>,
}

impl WorkerThread {
    /// # Safety
    /// Until the result is dropped, the instance is alive and is only run and saved.
    pub unsafe fn start(worker: Arc<lv2_host::Worker>) -> Self {
        let must_stop = Arc::new(AtomicBool::new(false));
        let stop = must_stop.clone();
        let thread = thread::spawn(move || {
            while !stop.load(Relaxed) {
                match worker.has_work() {
                    // SAFETY: the caller's promise is passed on.
                    true => unsafe { worker.work() },
                    // Waking this thread would take a system call on the audio thread.
                    false => thread::sleep(Duration::from_millis(2)),
                }
            }
        });
        Self {
            must_stop,
            thread: Some(thread),
        }
    }
}

impl Drop for WorkerThread {
    fn drop(&mut self) {
        self.must_stop.store(true, Relaxed);
        drop(self.thread.take().map(JoinHandle::join));
    }
}
