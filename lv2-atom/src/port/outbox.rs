//! The sequence in an output port, which several fields may write to.

use std::cell::Cell;
use std::ffi::c_void;

use lv2_core::extend::{Cycle, Reporter, Setup};

use super::room::Room;
use crate::atom::Scope;
use crate::container::sort_last;
use crate::layout::{self, WORD, Word};
use crate::writer::Children;
use crate::{Types, WriteError, Writer, Written};

/// The atom's header and the sequence's.
const HEAD: usize = 2;

/// After every call the port holds a whole sequence, in time order.
pub struct Outbox {
    types: Types,
    /// Null where there is no sequence to write to.
    port: Cell<*mut Word>,
    /// In words. The capacity is 0 while a writer has the free space.
    used: Cell<usize>,
    capacity: Cell<usize>,
    latest: Cell<usize>,
    room: Cell<Room>,
    pub(super) is_open: Cell<bool>,
    lost: Cell<u64>,
    symbol: String,
    reporter: Reporter,
}

impl Outbox {
    pub(super) fn new(types: Types, symbol: String, setup: &Setup) -> Self {
        Self {
            types,
            port: Cell::new(std::ptr::null_mut()),
            used: Cell::new(HEAD),
            capacity: Cell::new(0),
            latest: Cell::new(0),
            room: Cell::default(),
            is_open: Cell::new(false),
            lost: Cell::new(0),
            symbol,
            reporter: setup.host().reporter(),
        }
    }

    pub(super) fn types(&self) -> &Types {
        &self.types
    }

    /// Reports lost events and forgets the buffer. Not for the audio thread.
    pub(super) fn activate(&self) {
        self.room.take();
        if let lost @ 1.. = self.lost.take() {
            let symbol = &self.symbol;
            let message = format_args!(
                "port `{symbol}` left out {lost} events that did not fit or were invalid"
            );
            // SAFETY: an outbox lives in links, which end with their instance.
            unsafe { self.reporter.error(message) };
        }
    }

    /// Makes the port an empty sequence.
    ///
    /// # Safety
    /// `port` is the buffer of an atom output in this cycle, or null.
    #[inline]
    pub(super) unsafe fn open(&self, port: *mut c_void) {
        let port = port.cast::<Word>();
        self.is_open.set(true);
        self.port.set(std::ptr::null_mut());
        self.capacity.set(0);
        self.used.set(HEAD);
        self.latest.set(0);
        if port.is_null() {
            return;
        }
        let mut room = self.room.get();
        let empty = layout::join(WORD as u32, self.types.sequence.get());
        // SAFETY: the port has a header. It has a second word if it says so, or if it is an empty
        // sequence already, as in the run by which Ardour learns the latency.
        unsafe {
            let words = room.measure(port, &self.types) / WORD;
            if words >= HEAD || *port == empty {
                port.cast::<[Word; HEAD]>().write([empty, [0; WORD]]);
                self.port.set(port);
                self.capacity.set(words);
            } else {
                port.write([0; WORD]);
            }
            room.left = *port;
        }
        self.room.set(room);
    }

    /// Ends the cycle, though fields whose `end` comes later may still write.
    ///
    /// # Safety
    /// It was opened in this cycle.
    #[inline]
    pub(super) unsafe fn close(&self) {
        self.is_open.set(false);
        // SAFETY: the port is valid throughout its cycle, and no writer is alive.
        if let Some(&left) = unsafe { self.port.get().as_ref() } {
            let mut room = self.room.get();
            room.left = left;
            self.room.set(room);
        }
    }

    /// Leaves an empty sequence, wherever a panic stopped the cycle.
    ///
    /// # Safety
    /// As for [`open`](Self::open).
    pub(super) unsafe fn silence(&self, port: *mut c_void) {
        // SAFETY: the caller's promise is passed on. Opening again is harmless: the size that our
        // own header gives is less than the port holds.
        unsafe {
            self.open(port);
            self.close();
        }
    }

    /// Adds an event, `frame` frames into the piece, or at the cycle's last frame if that is sooner.
    ///
    /// # Safety
    /// It was opened in this cycle.
    #[inline(always)]
    pub(super) unsafe fn push(
        &self,
        piece: Span,
        frame: usize,
        write: impl FnOnce(Writer<'_>) -> Result<Written, WriteError>,
    ) -> Result<(), WriteError> {
        let frame = piece.start + frame.min(piece.last);
        let (port, start, capacity) = (self.port.get(), self.used.get(), self.capacity.get());
        if start >= capacity {
            return Err(WriteError::NoSpace);
        }
        // `write` is the author's code, which could push to this port again. It then finds no room.
        self.capacity.set(0);
        // SAFETY: the port has `capacity` words, and nothing else reaches those from `start` on.
        let free = unsafe { std::slice::from_raw_parts_mut(port.add(start), capacity - start) };
        let mut event = Children::new(free, Scope::in_port(&self.types));
        let result = event.push([(frame as i64).to_ne_bytes()], write);
        self.capacity.set(capacity);
        result?;

        let used = start + event.used;
        self.used.set(used);
        // SAFETY: the header starts with the size, and the writer is done.
        unsafe {
            port.cast::<u32>()
                .write_unaligned(((used - 1) * WORD) as u32)
        };
        if frame >= self.latest.get() {
            self.latest.set(frame);
        } else {
            // SAFETY: these words have been written, and nothing else reaches them now.
            let events = unsafe { std::slice::from_raw_parts_mut(port.add(HEAD), used - HEAD) };
            sort_last(events, start - HEAD, |stamp| {
                i64::from_ne_bytes(stamp) > frame as i64
            });
        }
        Ok(())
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

/// Where a piece starts in its cycle, and how far from there the cycle's last frame is.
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
