//! Brings requests from any thread to the host's UI thread.

use std::collections::VecDeque;
use std::marker::PhantomData;
use std::sync::Mutex;
use std::thread::{self, ThreadId};

use lv2_core::__private::lock;
use lv2_core::extend::Entry;

use super::calls::{Calls, Request};

pub(crate) struct Outbox {
    calls: Calls,
    thread: ThreadId,
    queue: Mutex<Queue>,
}

struct Queue {
    requests: VecDeque<Request>,
    grabbed: Vec<Entry>,
    /// Whether requests must wait. They do while the view is running, since the host may answer a
    /// request at once by calling into the UI.
    is_held: bool,
    is_closed: bool,
    /// Whether the host had `ui:requestValue` when its UI thread last looked.
    can_request: bool,
}

/// While this guard lives, requests are queued; dropping it makes them. It cannot leave the UI
/// thread.
pub(crate) struct Deferral<'a>(&'a Outbox, PhantomData<*const ()>);

impl Drop for Deferral<'_> {
    fn drop(&mut self) {
        self.0.release();
    }
}

impl Outbox {
    /// Makes an outbox in which requests wait until [`open`](Self::open) is called.
    ///
    /// # Safety
    /// This is the host's UI thread. [`close`](Self::close) is called on it before the host's
    /// functions become invalid.
    pub(crate) unsafe fn new(calls: Calls) -> Self {
        Self {
            calls,
            thread: thread::current().id(),
            queue: Mutex::new(Queue {
                requests: VecDeque::new(),
                grabbed: Vec::new(),
                is_held: true,
                is_closed: false,
                can_request: false,
            }),
        }
    }

    pub(crate) fn port(&self, index: u32) -> Option<Entry> {
        self.calls.port(index)
    }

    pub(crate) fn can_request(&self) -> bool {
        lock(&self.queue).can_request
    }

    /// Makes a request at once if this is the UI thread and requests are not being held. Otherwise
    /// it is queued until the host next calls the UI. Returns false if the UI has been closed.
    pub(crate) fn push(&self, request: Request) -> bool {
        let mut queue = lock(&self.queue);
        if queue.is_closed {
            return false;
        }
        if let Request::Touch(port, is_grabbed) = request {
            if queue.grabbed.contains(&port) == is_grabbed {
                return true;
            }
            queue.grabbed.retain(|&other| other != port);
            queue.grabbed.extend(is_grabbed.then_some(port));
        }
        queue.requests.push_back(request);
        drop(queue);
        drop(self.defer());
        true
    }

    /// Holds requests until the result is dropped. Returns `None` if this is not the UI thread, or
    /// if they are held already.
    pub(crate) fn defer(&self) -> Option<Deferral<'_>> {
        (self.is_ui_thread() && self.hold()).then(|| Deferral(self, PhantomData))
    }

    fn is_ui_thread(&self) -> bool {
        thread::current().id() == self.thread
    }

    /// Holds requests. Returns true if they were not held before, and then the caller must call
    /// [`release`](Self::release).
    pub(crate) fn hold(&self) -> bool {
        !std::mem::replace(&mut lock(&self.queue).is_held, true)
    }

    /// Makes the requests that have waited, and lets later ones through.
    pub(crate) fn release(&self) {
        self.perform(|_| true);
        self.let_through();
    }

    /// Stops holding requests, at the end of `instantiate`. Of those that are queued it makes only
    /// resizes and log messages, since the host has no handle for the UI yet.
    pub(crate) fn open(&self) {
        self.perform(|request| matches!(request, Request::Resize(..) | Request::LogError(_)));
        self.let_through();
    }

    fn let_through(&self) {
        let mut queue = lock(&self.queue);
        queue.is_held = false;
        // SAFETY: as in `perform`, this is the UI thread; and the UI has not been closed.
        queue.can_request = !queue.is_closed && unsafe { self.calls.can_request() };
    }

    /// Refuses all later requests. If the UI was `in_use`, the queued ones are made and every
    /// grabbed control is released. Otherwise only log messages are passed on.
    pub(crate) fn close(&self, in_use: bool) {
        let mut queue = lock(&self.queue);
        queue.is_closed = true;
        let grabbed = std::mem::take(&mut queue.grabbed).into_iter();
        let releases = grabbed.map(|port| Request::Touch(port, false));
        queue.requests.extend(releases);
        drop(queue);
        self.perform(|request| in_use || matches!(request, Request::LogError(_)));
        lock(&self.queue).requests.clear();
        self.calls.end();
    }

    fn perform(&self, is_due: impl Fn(&Request) -> bool) {
        let next = || {
            let requests = &mut lock(&self.queue).requests;
            requests.remove(requests.iter().position(&is_due)?)
        };
        // Make only as many as are queued now, so that a thread that keeps adding more cannot block
        // the host.
        let count = lock(&self.queue).requests.len();
        for request in std::iter::from_fn(next).take(count) {
            // SAFETY: only `defer`, which checks the thread, and the host's own calls lead here. Once
            // `close` has returned the queue stays empty.
            unsafe { self.calls.perform(request) };
        }
    }
}
