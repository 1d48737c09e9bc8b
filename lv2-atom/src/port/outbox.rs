//! Writes the sequence of events in an atom output port, which several fields may share.

#[cfg(feature = "resize-port")]
mod resize;

use std::cell::Cell;
use std::ffi::c_void;
use std::hint::cold_path;
use std::slice::from_raw_parts_mut;

use lv2_core::Logger;
use lv2_core::extend::{Cycle, Setup};

use super::capacity::Capacity;
use crate::atom::Scope;
use crate::container::sort_last;
use crate::layout::{self, WORD, Word};
use crate::writer::Children;
use crate::{Types, WriteError, Writer, Written};

/// The number of words before the first event: one for the atom's header, and one for the
/// sequence's.
const HEAD: usize = 2;

/// Writes events to an atom output port, and tracks how much of its buffer is filled.
///
/// The port always holds a valid sequence in time order. The size in its header covers newly pushed
/// events only after `close`.
pub struct Outbox {
    types: Types,
    /// The port's buffer, or null if the port is unconnected or too small to hold a sequence.
    port: Cell<*mut Word>,
    /// The address at which the next event goes. `free` is the number of words left from there, and
    /// is set to 0 while a `Writer` borrows them.
    next: Cell<*mut Word>,
    free: Cell<usize>,
    latest: Cell<usize>,
    room: Cell<Capacity>,
    pub(super) is_open: Cell<bool>,
    lost: Cell<u64>,
    symbol: String,
    log: Logger<'static>,
}

impl Outbox {
    pub(super) fn new(types: Types, symbol: String, setup: &Setup) -> Self {
        Self {
            types,
            port: Cell::new(std::ptr::null_mut()),
            next: Cell::new(std::ptr::null_mut()),
            free: Cell::new(0),
            latest: Cell::new(0),
            room: Cell::default(),
            is_open: Cell::new(false),
            lost: Cell::new(0),
            symbol,
            // SAFETY: the outbox is kept in a field's link, which is dropped with its instance.
            log: unsafe { setup.host().log().detach() },
        }
    }

    pub(super) fn types(&self) -> &Types {
        &self.types
    }

    /// Logs how many events were dropped, if any, and forgets the buffer's measured capacity. Do
    /// not call this on the audio thread.
    pub(super) fn activate(&self) {
        self.room.take();
        if let lost @ 1.. = self.lost.take() {
            let symbol = &self.symbol;
            let message = format_args!(
                "port `{symbol}` left out {lost} events that did not fit or were invalid"
            );
            self.log.error(message);
        }
    }

    /// Starts a cycle by measuring the port's capacity and writing an empty sequence to it.
    ///
    /// # Safety
    /// `port` must be null, or the buffer of an atom output in this cycle.
    #[inline]
    pub(super) unsafe fn open(&self, port: *mut c_void) {
        let port = port.cast::<Word>();
        self.is_open.set(true);
        self.port.set(std::ptr::null_mut());
        self.free.set(0);
        self.latest.set(0);
        if port.is_null() {
            return;
        }
        let mut room = self.room.get();
        let empty = layout::join(WORD as u32, self.types.sequence.get());
        // SAFETY: the port always has a header. It has a second word if its header says so, or if
        // it already holds an empty sequence, as it does in the run with which Ardour measures the
        // latency.
        unsafe {
            let words = room.measure(port, &self.types) / WORD;
            if words >= HEAD || *port == empty {
                port.cast::<[Word; HEAD]>().write([empty, [0; WORD]]);
                self.port.set(port);
                self.next.set(port.add(HEAD));
                self.free.set(words.saturating_sub(HEAD));
            } else {
                port.write([0; WORD]);
            }
            room.last_header = *port;
        }
        self.room.set(room);
    }

    /// Ends the cycle by writing the sequence's size to its header. A field whose `end` hook runs
    /// later may still push events, and then closes the outbox again.
    ///
    /// # Safety
    /// The outbox must have been opened in this cycle.
    #[inline]
    pub(super) unsafe fn close(&self) {
        self.is_open.set(false);
        if !self.port.get().is_null() {
            let mut room = self.room.get();
            room.last_header =
                layout::join(((self.used() - 1) * WORD) as u32, self.types.sequence.get());
            self.room.set(room);
            // SAFETY: the port is valid throughout its cycle, and no writer is alive.
            unsafe { self.port.get().write(room.last_header) };
        }
    }

    /// Leaves an empty sequence in the port, no matter at which point a panic interrupted the
    /// cycle.
    ///
    /// # Safety
    /// As for [`open`](Self::open).
    pub(super) unsafe fn silence(&self, port: *mut c_void) {
        // SAFETY: the caller's promise is passed on. Opening a second time is harmless, because the
        // size in the header that we wrote is less than the port's capacity.
        unsafe {
            self.open(port);
            self.close();
        }
    }

    /// Adds the event that `write` writes, at `frame` frames after the start of `piece`. A frame
    /// beyond the cycle is moved to the cycle's last frame.
    ///
    /// # Safety
    /// The outbox must have been opened in this cycle.
    #[inline(always)]
    pub(super) unsafe fn push(
        &self,
        piece: Span,
        frame: usize,
        write: impl FnOnce(Writer<'_>) -> Result<Written, WriteError>,
    ) -> Result<(), WriteError> {
        let frame = piece.start + frame.min(piece.last);
        let (event, free) = (self.next.get(), self.free.get());
        // Three words hold a time stamp, a header and a one-word body, so most events need no
        // further check.
        if free < 3 {
            cold_path();
            return Err(WriteError::NoSpace);
        }
        // `write` is the author's code, and could push to this port again. With `free` at 0, such a
        // nested push fails instead of overlapping this one.
        self.free.set(0);
        // SAFETY: the port has `free` words from `event` on, and nothing else accesses them.
        let mut space = Children::new(
            unsafe { from_raw_parts_mut(event, free) },
            Scope::in_port(&self.types),
        );
        let result = space.push([(frame as i64).to_ne_bytes()], write);
        self.free.set(free - space.used);
        result?;

        self.next.set(event.wrapping_add(space.used));
        if frame >= self.latest.get() {
            self.latest.set(frame);
        } else {
            // SAFETY: the caller's promise is passed on, and the writer is done.
            unsafe { self.sort_last(space.used, frame) };
        }
        Ok(())
    }

    /// Moves the event that was pushed last, which is `words` long and stamped with `frame`, to its
    /// place in time order.
    ///
    /// # Safety
    /// That event must have been pushed in this cycle, and no `Writer` may be alive.
    #[cold]
    unsafe fn sort_last(&self, words: usize, frame: usize) {
        let length = self.used() - HEAD;
        // SAFETY: these words have been written, and nothing else accesses them now.
        let events = unsafe { from_raw_parts_mut(self.port.get().add(HEAD), length) };
        sort_last(events, length - words, |stamp| {
            i64::from_ne_bytes(stamp) > frame as i64
        });
    }

    #[inline]
    pub(super) fn free_bytes(&self) -> usize {
        self.free.get() * WORD
    }

    fn used(&self) -> usize {
        (self.next.get().addr() - self.port.get().addr()) / WORD
    }

    #[cold]
    pub(super) fn count_loss(&self) {
        self.lost
            .set(self.lost.get() + u64::from(!self.port.get().is_null()));
    }
}

impl Drop for Outbox {
    fn drop(&mut self) {
        self.activate();
    }
}

/// Places one call of the author's `run` within the host's cycle. `start` is its first frame, and
/// `last` is the distance from there to the cycle's last frame.
#[derive(Clone, Copy, Debug)]
pub(super) struct Span {
    start: usize,
    last: usize,
}

impl Span {
    #[inline]
    pub(super) fn of(cycle: Cycle) -> Self {
        Self {
            start: cycle.start(),
            last: cycle.frames().saturating_sub(cycle.start() + 1),
        }
    }
}
