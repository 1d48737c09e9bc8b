//! Saves a value with interior mutability, such as atomics, which `run` can change through `&T`.
//!
//! The SDK cannot see such a change, so it has no snapshot of it. The save reads the live value,
//! and has to avoid getting only some of one cycle's changes.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicU64, fence};
use std::time::{Duration, Instant};

use crossbeam_utils::atomic::AtomicCell;
use lv2_atom::{Atom, AtomBuf, ToAtom, Types, WriteError, Writer};

/// The largest value, in bytes, that the audio thread is asked to serialise. A larger one would
/// take too much of its time.
const LARGEST_IN_A_CYCLE: usize = 64 * 1024;

/// How long a save waits for a cycle to end.
const TIMEOUT: Duration = Duration::from_secs(1);

/// Lets a save find out whether a cycle ran while it read the value, and ask the audio thread to
/// serialise the value between two cycles. A field's link and its saves share it.
pub(crate) struct CycleWatch<T: ToAtom> {
    /// Counts the starts and the ends of cycles, so it is odd during a cycle.
    count: AtomicU64,
    request: AtomicCell<Option<Box<Request<T>>>>,
    answer: AtomicCell<Option<Box<Request<T>>>>,
}

/// A value that the audio thread is asked to serialise into `buffer` at the end of its cycle.
struct Request<T: ToAtom> {
    value: Arc<T>,
    urids: T::Urids,
    types: Types,
    buffer: Vec<u8>,
    is_written: bool,
}

impl<T: ToAtom> CycleWatch<T> {
    pub(crate) fn new() -> Self {
        Self {
            count: AtomicU64::new(0),
            request: AtomicCell::new(None),
            answer: AtomicCell::new(None),
        }
    }

    #[inline]
    pub(crate) fn begin(&self) {
        self.count.store(self.count.load(Relaxed) | 1, Relaxed);
        fence(Release);
    }

    #[inline]
    pub(crate) fn end(&self) {
        self.count
            .store((self.count.load(Relaxed) | 1) + 1, Release);
        if let Some(mut request) = self.request.take() {
            let Request {
                value,
                urids,
                types,
                buffer,
                ..
            } = &mut *request;
            let write = || value.to_atom(Writer::new(buffer, types), urids).is_ok();
            // A panic in a save is no reason to silence the plugin.
            request.is_written = catch_unwind(AssertUnwindSafe(write)).unwrap_or(false);
            self.answer.store(Some(request));
        }
    }

    /// Serialises the value. The flag is true if the result is known to be consistent, which means
    /// that the value was like that between two cycles.
    pub(crate) fn write(
        &self,
        value: &Arc<T>,
        urids: &T::Urids,
        types: &Types,
    ) -> Result<(AtomBuf, bool), WriteError> {
        let write = || AtomBuf::build(types, |writer| T::to_atom(value, writer, urids));
        let (first, is_undisturbed) = self.write_once(write)?;
        if is_undisturbed {
            return Ok((first, true));
        }
        // Most values rarely change. If two reads on either side of a cycle's end are equal, the
        // value was also like that when the cycle ended.
        let count = self.count.load(Acquire);
        wait(|| (count.is_multiple_of(2) || self.count.load(Acquire) != count).then_some(()));
        let (second, is_undisturbed) = self.write_once(write)?;
        if is_undisturbed || second == first {
            return Ok((second, true));
        }
        if second.body().len() <= LARGEST_IN_A_CYCLE {
            let request = Request {
                value: value.clone(),
                urids: urids.clone(),
                types: types.clone(),
                // Filled with ones, since the system would map pages of zeros only when the audio
                // thread first writes to them.
                buffer: vec![1; 2 * LARGEST_IN_A_CYCLE],
                is_written: false,
            };
            if let Some(answer) = self.ask(request).filter(|it| it.is_written)
                && let Ok(atom) = Atom::from_bytes(&answer.buffer, types)
            {
                return Ok((atom.into(), true));
            }
        }
        self.write_once(write)
    }

    /// Calls `write`. The flag is true if no cycle ran during the call.
    fn write_once(
        &self,
        write: impl Fn() -> Result<AtomBuf, WriteError>,
    ) -> Result<(AtomBuf, bool), WriteError> {
        let before = self.count.load(Acquire);
        let atom = write()?;
        fence(Acquire);
        Ok((
            atom,
            before.is_multiple_of(2) && self.count.load(Relaxed) == before,
        ))
    }

    /// Hands a request to the audio thread and waits for the answer. Returns `None` if the host has
    /// stopped running the plugin.
    fn ask(&self, request: Request<T>) -> Option<Box<Request<T>>> {
        self.request.store(Some(Box::new(request)));
        loop {
            let answer = wait(|| self.answer.take());
            // Once the audio thread has the request, its answer must not be left for the next save.
            if answer.is_some() || self.request.take().is_some() {
                return answer;
            }
        }
    }
}

fn wait<R>(attempt: impl Fn() -> Option<R>) -> Option<R> {
    let start = Instant::now();
    loop {
        let result = attempt();
        if result.is_some() || start.elapsed() > TIMEOUT {
            return result;
        }
        std::thread::sleep(Duration::from_micros(100));
    }
}
