//! The way from the audio thread to a worker.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::sync::atomic::Ordering::Relaxed;

use lv2_core::__private::{Contained, without_flushing};
use lv2_core::Error;
use lv2_core::extend::{Cycle, Declaration, Setup, uri};
use lv2_core::sys::{self, LV2_Worker_Schedule};
use rtrb::{Producer, PushError, RingBuffer};

use crate::interface::INTERFACE;
use crate::live::Registration;
use crate::workers::Workers;
use crate::{Full, Work, Worker};

pub(crate) const SCHEDULE: &str = uri(sys::LV2_WORKER__schedule);
pub(crate) const DECLARED_INTERFACE: Declaration = Declaration::all(&[
    Declaration::interface(uri(sys::LV2_WORKER__interface), INTERFACE),
    Declaration::__END_RUN,
]);

/// How long the host may take to start on a call before it counts as lost.
const PATIENCE_SECONDS: f64 = 0.1;

/// For extensions: the half of a [`Worker`] that calls the host. Keep it in the field's link.
pub struct JobQueue<W: Work> {
    jobs: RefCell<Producer<W::Job>>,
    schedule: Option<LV2_Worker_Schedule>,
    registration: Rc<Registration>,
    /// In frames: how long to wait for an accepted call, and how much of that is left.
    patience: usize,
    waiting: Cell<usize>,
}

lv2_core::__opaque_debug!(JobQueue<W> where W: Work);

impl<W: Work> JobQueue<W> {
    /// What a field declares if it can do without the host's worker.
    pub const OPTIONAL: Declaration =
        Declaration::all(&[Declaration::optional_feature(SCHEDULE), DECLARED_INTERFACE]);

    /// Both halves of a worker, with room for `capacity` each of jobs, replies and retired values.
    ///
    /// # Safety
    /// The queue stays in the field's link, and is used only in the hooks of a cycle.
    pub unsafe fn new(
        setup: &mut Setup,
        work: W,
        capacity: usize,
    ) -> Result<(Worker<W>, Self), Error> {
        // SAFETY: the caller's promise is passed on.
        unsafe { Self::of_boxed(setup, Box::new(work), capacity) }
    }

    /// # Safety
    /// As for [`new`](Self::new).
    pub(crate) unsafe fn of_boxed(
        setup: &mut Setup,
        work: Box<W>,
        capacity: usize,
    ) -> Result<(Worker<W>, Self), Error> {
        let (jobs, waiting_jobs) = RingBuffer::new(capacity);
        let (new_replies, replies) = RingBuffer::new(capacity);
        let (retired, to_drop) = RingBuffer::new(capacity);
        let (mut work, mut waiting_jobs) = (Contained::new(work), Contained::new(waiting_jobs));
        let (mut new_replies, mut to_drop) = (Contained::new(new_replies), Contained::new(to_drop));
        let registration = setup.local(|setup| {
            setup
                .shared(|_| Ok(Workers::default()))
                .map(Registration::new)
        })?;
        registration.workers.add(Box::new(move |host| {
            if to_drop.pop().is_ok() {
                return true;
            }
            // A job waits until its reply has a place, so that no reply is lost.
            if new_replies.is_full() {
                return false;
            }
            let Ok(job) = waiting_jobs.pop() else {
                return false;
            };
            if let Some(reply) = work.work(job, host) {
                let _ = new_replies.push(reply);
            }
            true
        }));
        let feature = setup.host().feature::<LV2_Worker_Schedule>(SCHEDULE);
        // SAFETY: the data of `work:schedule` is an `LV2_Worker_Schedule`.
        let schedule = feature.map(|data| unsafe { data.read() });
        let queue = Self {
            jobs: RefCell::new(jobs),
            schedule: schedule.filter(|it| it.schedule_work.is_some()),
            registration,
            patience: (setup.host().sample_rate() * PATIENCE_SECONDS) as usize,
            waiting: Cell::new(0),
        };
        Ok((
            Worker {
                replies,
                retired,
                has_news: false,
            },
            queue,
        ))
    }

    /// Whether the host has a worker. Without one no job is done, and nothing is dropped before
    /// the instance is.
    pub fn is_served(&self) -> bool {
        self.schedule.is_some()
    }

    /// See [`Scheduler::schedule`](crate::Scheduler::schedule).
    pub fn schedule(&self, job: W::Job) -> Result<(), Full<W::Job>> {
        let pushed = self.jobs.borrow_mut().push(job);
        pushed.map_err(|PushError::Full(job)| Full(job))?;
        self.wake();
        Ok(())
    }

    /// Call it from [`Field::end`](lv2_core::extend::Field::end).
    #[inline]
    pub fn end(&mut self, worker: &mut Worker<W>, cycle: Cycle) {
        let has_news = std::mem::take(&mut worker.has_news);
        if is_empty(self.jobs.get_mut()) && is_empty(&worker.retired) {
            return;
        }
        let waiting = self.waiting.get();
        if has_news || waiting == 0 {
            self.wake();
        } else if !self.registration.workers.is_working.load(Relaxed) {
            self.waiting.set(waiting.saturating_sub(cycle.frames()));
        }
    }

    fn wake(&self) {
        let Some(LV2_Worker_Schedule {
            handle,
            schedule_work: Some(schedule_work),
        }) = self.schedule
        else {
            return;
        };
        let message = self.registration.message;
        // The host may work within this call, which must give the results that its thread would.
        // SAFETY: `new` was promised that this is inside `run`, and the message has the size given.
        let status =
            without_flushing(|| unsafe { schedule_work(handle, 8, message.as_ptr().cast()) });
        let is_accepted = status == sys::LV2_Worker_Status_LV2_WORKER_SUCCESS;
        self.waiting
            .set(if is_accepted { self.patience } else { 0 });
    }
}

fn is_empty<T>(queue: &Producer<T>) -> bool {
    queue.slots() == queue.buffer().capacity()
}
