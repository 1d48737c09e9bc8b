//! One worker, as the host's worker thread sees it.

use lv2_core::__private::Contained;
use lv2_core::Host;
use rtrb::{Consumer, Producer};

use crate::Work;
use crate::retired::Retired;

/// The author's [`Work`] value, with the worker thread's ends of its three queues.
pub(crate) struct Server<W: Work> {
    pub(crate) work: Contained<Box<W>>,
    pub(crate) jobs: Contained<Consumer<W::Job>>,
    pub(crate) replies: Contained<Producer<W::Reply>>,
    pub(crate) retired: Contained<Consumer<Retired>>,
}

/// A [`Server`] of any type. A panic in the author's code is logged, and counts as work done.
pub(crate) trait Serve: Send {
    /// Whether a job can start. A job waits until there is room for its reply, so that none is lost.
    fn has_job(&self) -> bool;
    /// Does the next job, and returns whether there was one.
    fn do_job(&mut self, host: &Host) -> bool;
    /// Drops the next retired value, and returns whether there was one.
    fn drop_retired(&mut self, host: &Host) -> bool;
}

impl<W: Work> Serve for Server<W> {
    fn has_job(&self) -> bool {
        !self.jobs.is_empty() && !self.replies.is_full()
    }

    fn do_job(&mut self, host: &Host) -> bool {
        let has_job = self.has_job();
        if has_job && let Ok(job) = self.jobs.pop() {
            host.__guard("`work`", || {
                if let Some(reply) = self.work.work(job, host) {
                    let _ = self.replies.push(reply);
                }
            });
        }
        has_job
    }

    fn drop_retired(&mut self, host: &Host) -> bool {
        host.__guard("`work`", || self.retired.pop().is_ok())
            .unwrap_or(true)
    }
}
