//! Closes a window and waits for its thread, at `cleanup` or when the host exits without one.

use std::cell::{OnceCell, RefCell};
use std::sync::atomic::Ordering;
use std::sync::mpsc::{Receiver, Sender};
use std::sync::{Arc, Mutex, Weak};
use std::time::Duration;

use baseview::{PlatformHandle, WindowWaker};
use lv2_core::__private::lock;

use super::State;

const HAS_THREAD: bool = cfg!(target_os = "linux");

/// How long closing waits for a frame that is being drawn.
const CLOSE_TIMEOUT: Duration = Duration::from_secs(5);

/// The host's UI thread's means of stopping a window's thread.
pub(super) struct Thread {
    state: Arc<State>,
    waker: WindowWaker,
    /// A channel that disconnects when the window's thread ends.
    channel: Mutex<Receiver<PlatformHandle>>,
}

impl Thread {
    /// Call it on the host's UI thread. The window's thread gives the other end of `channel` to
    /// [`hold_until_the_end`].
    pub(super) fn new(
        state: Arc<State>,
        waker: WindowWaker,
        channel: Receiver<PlatformHandle>,
    ) -> Arc<Self> {
        thread_local! {
            static OPENED: RefCell<StopAtExit> = const { RefCell::new(StopAtExit(Vec::new())) };
        }
        let thread = Arc::new(Self {
            state,
            waker,
            channel: Mutex::new(channel),
        });
        if HAS_THREAD {
            OPENED.with_borrow_mut(|StopAtExit(threads)| {
                threads.retain(|other| other.strong_count() > 0);
                threads.push(Arc::downgrade(&thread));
            });
        }
        thread
    }

    /// Closes the window and waits for its thread, which baseview by itself may not do.
    pub(super) fn stop(&self) {
        self.state.is_closing.store(true, Ordering::Relaxed);
        self.waker.request_poll();
        if HAS_THREAD {
            let _ = lock(&self.channel).recv_timeout(CLOSE_TIMEOUT);
        }
    }
}

/// The windows that one of the host's threads has opened.
///
/// A host may call `exit` with editors open, as Xlib does when the X server goes. The exit handlers
/// of the OpenGL driver would then free what a window's thread is using, and corrupt the heap.
/// `exit` drops the thread-local values of its caller before it runs any handler.
struct StopAtExit(Vec<Weak<Thread>>);

impl Drop for StopAtExit {
    fn drop(&mut self) {
        for thread in self.0.iter().filter_map(Weak::upgrade) {
            thread.stop();
        }
    }
}

/// Keeps `sender` until the calling thread ends, if that thread is the window's own.
pub(super) fn hold_until_the_end(sender: Sender<PlatformHandle>) {
    thread_local! {
        static HELD: OnceCell<Sender<PlatformHandle>> = const { OnceCell::new() };
    }
    if HAS_THREAD {
        HELD.with(|held| drop(held.set(sender)));
    }
}
