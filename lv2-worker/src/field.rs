//! The `#[worker]` field.

use std::fmt;

use lv2_core::__private::with_stack_for;
use lv2_core::extend::{Attributes, Cycle, Declaration, Description, Field, Marker, Setup, refuse};
use lv2_core::{Error, Init};
use rtrb::{Consumer, Producer};

use crate::queue::{DECLARED_INTERFACE, SCHEDULE};
use crate::retired::Retired;
use crate::{JobQueue, Work};

/// A `#[worker]` field: runs the jobs of a [`Work`] type off the audio thread.
///
/// Use it in `run`: send jobs through `io.field`, which is a [`Scheduler`], and take the replies from
/// `self.field`. The [module's documentation](crate) has an example. Its attribute takes
/// [`WorkerKeys`].
///
/// A plugin may have any number of workers. A plugin that has one fails to instantiate in a host
/// without the worker feature.
pub struct Worker<W: Work> {
    pub(crate) replies: Consumer<W::Reply>,
    pub(crate) retired: Producer<Retired>,
    /// Whether a reply was taken or a value retired in this cycle. Either may give the worker thread
    /// something to do.
    pub(crate) needs_waking: bool,
}

impl<W: Work> Worker<W> {
    /// Takes the oldest reply, if there is one.
    ///
    /// A reply is held back while there is no room to [`retire`](Self::retire) what it replaces.
    #[inline]
    pub fn reply(&mut self) -> Option<W::Reply> {
        if self.retired.is_full() {
            return None;
        }
        let reply = self.replies.pop().ok()?;
        self.needs_waking = true;
        Some(reply)
    }

    /// Sends a value of any type to the worker thread to be dropped there, since `run` must not free
    /// memory. It gives the value back if the queue is full, which never happens straight after a
    /// [`reply`](Self::reply).
    ///
    /// `size_of::<T>()` must be at most 64 bytes, which is enough for a few `Box`es or `Vec`s. A
    /// larger type is a compile error.
    pub fn retire<T: Send + 'static>(&mut self, value: T) -> Result<(), Full<T>> {
        if self.retired.is_full() {
            return Err(Full(value));
        }
        self.needs_waking = true;
        // Nothing else pushes to this queue, so the room is still there.
        let _ = self.retired.push(Retired::new(value));
        Ok(())
    }

    /// How many values can be retired now.
    pub fn room(&self) -> usize {
        self.retired.slots()
    }
}

/// Sends jobs to a [`Worker`] from `run`, where it is `io.field`. The [module's documentation](crate)
/// has an example.
pub struct Scheduler<'a, W: Work>(&'a JobQueue<W>);

lv2_core::__opaque_debug!(Scheduler<'_, W> where W: Work);

impl<W: Work> Scheduler<'_, W> {
    /// Queues a job, or gives it back if the queue is full.
    ///
    /// A host that renders offline does the job at once, and its reply is there on return.
    pub fn schedule(&self, job: W::Job) -> Result<(), Full<W::Job>> {
        self.0.schedule(job)
    }
}

/// The error of a queue that had no room, which holds the value that was refused.
///
/// If the value owns memory, keep it and try again in a later `run`. Dropping it would free the memory
/// on the audio thread.
pub struct Full<T>(pub T);

impl<T> fmt::Debug for Full<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Full(..)")
    }
}

impl<T> fmt::Display for Full<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the worker's queue is full")
    }
}

impl<T> std::error::Error for Full<T> {}

impl<W: Work> fmt::Debug for Worker<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Worker")
    }
}

/// What `#[worker(…)]` takes on a [`Worker`], as in `#[worker(capacity = 4)]`.
#[derive(Clone, Copy, Debug)]
pub struct WorkerKeys {
    attributes: Attributes,
    capacity: usize,
}

impl WorkerKeys {
    lv2_core::extend::keys!(base);

    /// How many jobs may wait at once. The same number of replies and of retired values may wait too.
    /// Without this key it is 32.
    #[track_caller]
    pub const fn capacity(mut self, capacity: usize) -> Self {
        if capacity == 0 {
            refuse!("a worker needs room for a job; make `capacity` 1 or more");
        }
        self.capacity = capacity;
        self
    }
}

// SAFETY: it has no port, and lends its queue for one piece.
unsafe impl<W: Work + Init> Field for Worker<W> {
    type Keys = WorkerKeys;
    type Link = JobQueue<W>;
    type Io<'a> = Scheduler<'a, W>;

    const KEYS: WorkerKeys = WorkerKeys {
        attributes: Attributes::new(None),
        capacity: 32,
    };
    const DESCRIPTION: &'static Description = &Description::nothing()
        .declares(&[Declaration::required_feature(SCHEDULE), DECLARED_INTERFACE]);
    const MARKER: Marker = Marker::Worker;

    fn new(keys: &'static WorkerKeys, setup: &mut Setup) -> Result<(Self, JobQueue<W>), Error> {
        let host = setup.host();
        let work = with_stack_for(size_of::<W>(), || W::init(host).map(Box::new))?;
        // SAFETY: the queue is the link.
        let (worker, queue) = unsafe { JobQueue::__of_boxed(setup, work, keys.capacity, false) }?;
        match queue.is_served() {
            true => Ok((worker, queue)),
            false => Err(Error::missing_feature(SCHEDULE)),
        }
    }

    #[inline]
    fn lend<'a>(queue: &'a mut JobQueue<W>, _: Cycle<'a>) -> Scheduler<'a, W> {
        Scheduler(queue)
    }

    #[inline]
    fn end(&mut self, queue: &mut JobQueue<W>, cycle: Cycle) {
        queue.end(self, cycle);
    }
}
