//! Saving a value that `run` changes through a shared reference, as it can with atomics.
//!
//! The SDK does not see such a change, so it has no snapshot of it. The save reads the value itself,
//! and must not get half of one cycle's changes.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicU64, fence};
use std::time::{Duration, Instant};

use crossbeam_utils::atomic::AtomicCell;
use lv2_atom::{Atom, AtomBuf, ToAtom, Types, WriteError, Writer};

/// The most bytes that the audio thread is asked to write, so that it is not held up.
const MOST_IN_A_CYCLE: usize = 64 * 1024;

/// How long a save waits for a cycle to end.
const PATIENCE: Duration = Duration::from_secs(1);

/// What a field's link and its saves share.
pub(crate) struct Cycles<T: ToAtom> {
    /// It counts the starts and the ends of cycles, so it is odd during one.
    count: AtomicU64,
    request: AtomicCell<Option<Box<Request<T>>>>,
    answer: AtomicCell<Option<Box<Request<T>>>>,
}

/// A value that the audio thread is to write as its cycle ends.
struct Request<T: ToAtom> {
    value: Arc<T>,
    urids: T::Urids,
    types: Types,
    buffer: Vec<u8>,
    is_written: bool,
}

impl<T: ToAtom> Cycles<T> {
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

    /// The value as an atom, and whether that is how it was between two cycles.
    pub(crate) fn write(
        &self,
        value: &Arc<T>,
        urids: &T::Urids,
        types: &Types,
    ) -> Result<(AtomBuf, bool), WriteError> {
        let write = || AtomBuf::build(types, |writer| T::to_atom(value, writer, urids));
        let (first, is_undisturbed) = self.watching(write)?;
        if is_undisturbed {
            return Ok((first, true));
        }
        // Most values do not change. One that is the same before and after a cycle's end was so then.
        let count = self.count.load(Acquire);
        wait(|| (count.is_multiple_of(2) || self.count.load(Acquire) != count).then_some(()));
        let (second, is_undisturbed) = self.watching(write)?;
        if is_undisturbed || second == first {
            return Ok((second, true));
        }
        if second.body().len() <= MOST_IN_A_CYCLE {
            let request = Request {
                value: value.clone(),
                urids: urids.clone(),
                types: types.clone(),
                // Not zeros, which the system would give memory only as they are written.
                buffer: vec![1; 2 * MOST_IN_A_CYCLE],
                is_written: false,
            };
            if let Some(answer) = self.ask(request).filter(|it| it.is_written)
                && let Ok(atom) = Atom::from_bytes(&answer.buffer, types)
            {
                return Ok((atom.into(), true));
            }
        }
        self.watching(write)
    }

    /// The result of `write`, and whether no cycle ran meanwhile.
    fn watching(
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

    /// `None` if the host has stopped running the plugin.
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
        if result.is_some() || start.elapsed() > PATIENCE {
            return result;
        }
        std::thread::sleep(Duration::from_micros(100));
    }
}
