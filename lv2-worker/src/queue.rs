//! Queues jobs on the audio thread, and asks the host to wake its worker thread.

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
use crate::server::Server;
use crate::workers::Workers;
use crate::{Full, Work, Worker};

pub(crate) const SCHEDULE: &str = uri(sys::LV2_WORKER__schedule);
pub(crate) const DECLARED_INTERFACE: Declaration = Declaration::all(&[
    Declaration::interface(uri(sys::LV2_WORKER__interface), INTERFACE),
    Declaration::__END_RUN,
]);

/// How long the host may take to act on a wake-up call before the call counts as lost.
const RETRY_SECONDS: f64 = 0.1;

/// For extensions: gives a field type of your own a worker. It is the part of a [`Worker`] that queues
/// jobs and calls the host.
///
/// Keep it in the field's [`Link`](lv2_core::extend::Field::Link), and use it on the audio thread.
/// The implementation of `Field` for [`Worker`] is a short example.
pub struct JobQueue<W: Work> {
    jobs: RefCell<Producer<W::Job>>,
    schedule: Option<LV2_Worker_Schedule>,
    registration: Rc<Registration>,
    /// How many frames pass before a wake-up call that the host accepted is repeated.
    retry_frames: usize,
    /// How many of those frames are left.
    waiting: Cell<usize>,
}

lv2_core::__opaque_debug!(JobQueue<W> where W: Work);

impl<W: Work> JobQueue<W> {
    /// The declaration for a field that uses the host's worker, but also works without one.
    pub const OPTIONAL: Declaration =
        Declaration::all(&[Declaration::optional_feature(SCHEDULE), DECLARED_INTERFACE]);

    /// Makes a worker and its queue, with room for `capacity` jobs, and as many replies and retired
    /// values.
    ///
    /// # Safety
    /// The queue stays in the field's link, and is used only in the hooks of a cycle.
    pub unsafe fn new(
        setup: &mut Setup,
        work: W,
        capacity: usize,
    ) -> Result<(Worker<W>, Self), Error> {
        // SAFETY: the caller's promise is passed on.
        unsafe { Self::__of_boxed(setup, Box::new(work), capacity, false) }
    }

    /// As [`new`](Self::new). The jobs of a loader do not hold up other workers.
    ///
    /// # Safety
    /// As for [`new`](Self::new).
    #[doc(hidden)]
    pub unsafe fn __of_boxed(
        setup: &mut Setup,
        work: Box<W>,
        capacity: usize,
        is_loader: bool,
    ) -> Result<(Worker<W>, Self), Error> {
        let (jobs, waiting_jobs) = RingBuffer::new(capacity);
        let (new_replies, replies) = RingBuffer::new(capacity);
        let (retired, to_drop) = RingBuffer::new(capacity);
        let server = Server {
            work: Contained::new(work),
            jobs: Contained::new(waiting_jobs),
            replies: Contained::new(new_replies),
            retired: Contained::new(to_drop),
        };
        let registration = setup.local(|setup| {
            setup
                .shared(|_| Ok(Workers::default()))
                .map(Registration::new)
        })?;
        registration.workers.add(Box::new(server), is_loader);
        let feature = setup.host().feature::<LV2_Worker_Schedule>(SCHEDULE);
        // SAFETY: the data of `work:schedule` is an `LV2_Worker_Schedule`.
        let schedule = feature.map(|data| unsafe { data.read() });
        let queue = Self {
            jobs: RefCell::new(jobs),
            schedule: schedule.filter(|it| it.schedule_work.is_some()),
            registration,
            retry_frames: (setup.host().sample_rate() * RETRY_SECONDS) as usize,
            waiting: Cell::new(0),
        };
        Ok((
            Worker {
                replies,
                retired,
                needs_waking: false,
            },
            queue,
        ))
    }

    /// Whether the host has a worker. Without one no job is done, and retired values are kept until
    /// the instance is dropped.
    pub fn is_served(&self) -> bool {
        self.schedule.is_some()
    }

    /// Queues a job, as [`Scheduler::schedule`](crate::Scheduler::schedule) does.
    pub fn schedule(&self, job: W::Job) -> Result<(), Full<W::Job>> {
        let pushed = self.jobs.borrow_mut().push(job);
        pushed.map_err(|PushError::Full(job)| Full(job))?;
        self.wake();
        Ok(())
    }

    /// Wakes the worker if it has retired values to drop, or if the host lost the last wake-up call.
    /// Call this from [`Field::end`](lv2_core::extend::Field::end) in every cycle.
    #[inline]
    pub fn end(&mut self, worker: &mut Worker<W>, cycle: Cycle) {
        let needs_waking = std::mem::take(&mut worker.needs_waking);
        if is_empty(self.jobs.get_mut()) && is_empty(&worker.retired) {
            return;
        }
        let waiting = self.waiting.get();
        if needs_waking || waiting == 0 {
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
        // An offline host does the jobs within this call. Denormals are not flushed meanwhile, so
        // that the results are the same as on the host's worker thread.
        // SAFETY: `new` was promised that this is inside `run`, and the message has the size given.
        let status =
            without_flushing(|| unsafe { schedule_work(handle, 8, message.as_ptr().cast()) });
        let is_accepted = status == sys::LV2_Worker_Status_LV2_WORKER_SUCCESS;
        self.waiting
            .set(if is_accepted { self.retry_frames } else { 0 });
    }
}

fn is_empty<T>(queue: &Producer<T>) -> bool {
    queue.slots() == queue.buffer().capacity()
}
