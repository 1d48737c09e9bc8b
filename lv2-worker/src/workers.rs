//! The part of an instance's workers that runs on the host's worker thread.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::thread;
use std::time::Duration;

use lv2_core::__private::lock;
use lv2_core::Host;
use lv2_core::extend::with_host;
use lv2_core::sys::LV2_Handle;

use crate::server::Serve;

/// How often the other workers' queues are checked during a load. They are polled because the audio
/// thread may not wake a thread itself, and the host's thread is still inside `work`.
const POLL_INTERVAL: Duration = Duration::from_millis(1);

/// The stack of the thread that loads files: what Linux gives a thread that asks for no size.
const LOADER_STACK: usize = 8 << 20;

/// All the workers of one instance.
#[derive(Default)]
pub(crate) struct Workers {
    /// This is locked throughout `work`, and is empty once the instance is being dropped.
    servers: Mutex<Servers>,
    /// Whether the host is inside `work`, which shows that it has not lost the last wake-up call.
    pub(crate) is_working: AtomicBool,
}

#[derive(Default)]
struct Servers {
    /// The workers of files with the key `own_thread`, whose loads may take seconds.
    loaders: Vec<Box<dyn Serve>>,
    others: Vec<Box<dyn Serve>>,
}

impl Workers {
    pub(crate) fn add(&self, server: Box<dyn Serve>, is_loader: bool) {
        let mut servers = lock(&self.servers);
        match is_loader {
            true => servers.loaders.push(server),
            false => servers.others.push(server),
        }
    }

    /// Waits for a `work` that is under way, and drops the workers with all that is queued for them.
    pub(crate) fn close(&self) {
        let servers = std::mem::take(&mut *lock(&self.servers));
        drop(servers);
    }

    /// Does every queued job, and drops every retired value. It returns only once the loads too are
    /// done, because a host that renders offline relies on that.
    ///
    /// # Safety
    /// `handle` is the instance of these workers. It is live unless they have been closed.
    pub(crate) unsafe fn work(&self, handle: LV2_Handle) {
        let mut servers = lock(&self.servers);
        if servers.loaders.is_empty() && servers.others.is_empty() {
            return;
        }
        self.is_working.store(true, Relaxed);
        // SAFETY: there is a worker, so `close` has yet to get the lock, and the instance's `Host`
        // outlives that.
        unsafe { with_host(handle, "`work`", |host| while servers.take_turns(host) {}) };
        self.is_working.store(false, Relaxed);
    }
}

impl Servers {
    /// Gives each worker a turn, and returns whether any had something to do.
    fn take_turns(&mut self, host: &Host) -> bool {
        let mut was_busy = step_each(&mut self.others, host);
        for loader in &mut self.loaders {
            was_busy |= loader.drop_retired(host);
        }
        if !self.loaders.iter().any(|it| it.has_job()) {
            return was_busy;
        }
        if self.others.is_empty() || self.load_on_another_thread(host).is_err() {
            step_each(&mut self.loaders, host);
        }
        true
    }

    /// Does the loads on a second thread, while this one keeps serving the other workers.
    fn load_on_another_thread(&mut self, host: &Host) -> std::io::Result<()> {
        let Self { loaders, others } = self;
        let (is_done, this_thread) = (AtomicBool::new(false), thread::current());
        let load = || {
            while step_each(loaders, host) {}
            is_done.store(true, Relaxed);
            this_thread.unpark();
        };
        thread::scope(|scope| {
            let builder = thread::Builder::new().stack_size(LOADER_STACK);
            let loader = builder.spawn_scoped(scope, load)?;
            while !is_done.load(Relaxed) && !loader.is_finished() {
                if !step_each(others, host) {
                    thread::park_timeout(POLL_INTERVAL);
                }
            }
            Ok(())
        })
    }
}

/// Lets each worker drop one retired value or do one job, and returns whether any did.
fn step_each(servers: &mut [Box<dyn Serve>], host: &Host) -> bool {
    let mut was_busy = false;
    for server in servers {
        was_busy |= server.drop_retired(host) || server.do_job(host);
    }
    was_busy
}
