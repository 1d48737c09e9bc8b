//! A live plugin, and its cycle.

use std::sync::{Arc, MutexGuard};

use lv2_core::sys::LV2_Handle;

use crate::Worker;
use crate::ports::Ports;
use crate::raw::Raw;
use crate::services::Services;

/// A plugin with a buffer for each port. Dropping it deactivates the plugin and cleans it up.
///
/// Ports go by their indices. Controls start at their defaults, and other optional ports start
/// unconnected.
pub struct Instance {
    // Fields drop in this order, so the plugin is cleaned up before what it points to.
    pub(crate) raw: Raw,
    pub(crate) ports: Ports,
    pub(crate) services: Arc<Services>,
}

// SAFETY: lv2core ties no function to one thread, and all that the pointers lead to moves along.
unsafe impl Send for Instance {}

impl Instance {
    /// Activates or deactivates the plugin, unless it already is so. It first waits for the threads
    /// of [`WorkerMode::Threaded`](crate::WorkerMode::Threaded), and does nothing on one of them.
    pub fn set_active(&mut self, is_active: bool) {
        if self.services.worker.join() {
            self.raw.set_active(is_active);
        }
    }

    /// Deactivates the plugin and activates it again.
    pub fn restart(&mut self) {
        self.set_active(false);
        self.set_active(true);
    }

    /// Runs one cycle: prepares the event buffers, calls `run`, delivers the worker's responses and
    /// sets the controls that the plugin asked to change.
    ///
    /// It does nothing and returns false if `frames` is more than
    /// [`reset_signals`](Self::reset_signals) last made room for.
    pub fn cycle(&mut self, frames: usize) -> bool {
        let (Ok(length), true) = (u32::try_from(frames), frames <= self.ports.frames) else {
            return false;
        };
        self.ports.prepare(frames, &mut self.raw);
        // SAFETY: `prepare` has connected each port to a buffer of its kind with room for `frames`.
        unsafe { self.raw.run(length) };
        self.end_run();
        self.ports.finish(&self.services.control_changes);
        self.services.worker.after_run();
        true
    }

    /// Delivers the worker's responses and calls its `end_run`, as each cycle does after `run`.
    pub fn end_run(&mut self) {
        // SAFETY: `&mut self` makes this the audio thread.
        unsafe { self.services.worker.end_run() };
    }

    /// The host's worker. Clone it for the thread that is to do the work.
    pub fn worker(&self) -> &Arc<Worker> {
        &self.services.worker
    }

    /// The lines that the plugin has logged, each with the URID of its level. This takes a lock.
    pub fn log(&self) -> MutexGuard<'_, Vec<(u32, String)>> {
        self.services.log.lines()
    }

    /// The handle that the plugin's `instantiate` returned.
    pub fn handle(&self) -> LV2_Handle {
        self.raw.handle
    }
}

impl Drop for Instance {
    fn drop(&mut self) {
        // If the plugin's own `work` drops the instance, it is still using it, so all is leaked.
        if !self.services.worker.join() {
            self.raw.is_leaked = true;
            std::mem::forget(self.services.clone());
        }
    }
}
