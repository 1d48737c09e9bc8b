//! Choosing when the host does the plugin's scheduled work.

use lv2_host::WorkerMode as Mode;

use crate::Instance;

/// What the host does when the plugin schedules work. Set it with [`Instance::set_worker`].
///
/// ```
/// # use lv2_test::{Instance, WorkerMode};
/// # fn test(sampler: &mut Instance) {
/// sampler.set_worker(WorkerMode::Paused);
/// sampler.set_property("sample", 0, "kick.wav").run(64); // The file is still loading.
/// sampler.finish_work().run(64); // The plugin gets the file in this run.
/// # }
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum WorkerMode {
    /// The work is done between one run and the next, so a test gives the same result every time.
    #[default]
    AfterRun,
    /// The work is done at once, inside `run` and on the plugin's own copy of the message, as in an
    /// offline export.
    Immediate,
    /// The work is done on another thread while the plugin runs, as in a live host. Calls that must
    /// not overlap it, such as [`Instance::restart`], wait for it to finish.
    Threaded,
    /// The work waits for [`Instance::finish_work`], as if it took a long time.
    Paused,
    /// The host refuses the work, and says that its queue is full.
    Refusing,
    /// The host accepts the work and never does it.
    Dropping,
}

impl Instance {
    /// Sets what becomes of the work that is scheduled from now on.
    pub fn set_worker(&mut self, mode: WorkerMode) -> &mut Self {
        self.plugin.worker().set_mode(match mode {
            WorkerMode::AfterRun => Mode::AfterRun,
            WorkerMode::Immediate => Mode::Immediate,
            WorkerMode::Threaded => Mode::Threaded,
            WorkerMode::Paused => Mode::Queued,
            WorkerMode::Refusing => Mode::Refusing,
            WorkerMode::Dropping => Mode::Dropping,
        });
        self
    }

    /// Does all the work that the host has accepted, and waits for it.
    #[track_caller]
    pub fn finish_work(&mut self) -> &mut Self {
        self.wait_for_work();
        // SAFETY: `&mut self` keeps the instance alive, and keeps all other calls away.
        unsafe { self.plugin.worker().work() };
        self
    }

    /// Precedes each call of LV2's instantiation threading class, which no other call may overlap.
    #[track_caller]
    pub(crate) fn wait_for_work(&mut self) {
        let has_waited = self.plugin.worker().join();
        assert!(has_waited, "the plugin's own `work` cannot wait for itself");
    }
}
