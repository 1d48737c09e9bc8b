//! The sequence in an output port, which several fields may write to.

#[cfg(feature = "resize-port")]
mod resize;

use std::cell::Cell;
use std::ffi::c_void;
use std::hint::cold_path;
use std::slice::from_raw_parts_mut;

use lv2_core::Logger;
use lv2_core::extend::{Cycle, Setup};

use super::room::Room;
use crate::atom::Scope;
use crate::container::sort_last;
use crate::layout::{self, WORD, Word};
use crate::writer::Children;
use crate::{Types, WriteError, Writer, Written};

/// The atom's header and the sequence's.
const HEAD: usize = 2;

/// An output and how far it is filled.
///
/// The port always holds a whole sequence in time order, whose header takes in new events on closing.
pub struct Outbox {
    types: Types,
    /// Null where there is no sequence to write to.
    port: Cell<*mut Word>,
    /// Where the next event goes, and the words from there on. They are 0 while a writer has them.
    next: Cell<*mut Word>,
    free: Cell<usize>,
    latest: Cell<usize>,
    room: Cell<Room>,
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
            // SAFETY: it stays in a link, which ends with its instance.
            log: unsafe { setup.host().log().detach() },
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
            self.log.error(message);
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
        self.free.set(0);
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
                self.next.set(port.add(HEAD));
                self.free.set(words.saturating_sub(HEAD));
            } else {
                port.write([0; WORD]);
            }
            room.left = *port;
        }
        self.room.set(room);
    }

    /// Ends the cycle, though a field whose `end` comes later may still write, and close it again.
    ///
    /// # Safety
    /// It was opened in this cycle.
    #[inline]
    pub(super) unsafe fn close(&self) {
        self.is_open.set(false);
        if !self.port.get().is_null() {
            let mut room = self.room.get();
            room.left = layout::join(((self.used() - 1) * WORD) as u32, self.types.sequence.get());
            self.room.set(room);
            // SAFETY: the port is valid throughout its cycle, and no writer is alive.
            unsafe { self.port.get().write(room.left) };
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
        let (event, free) = (self.next.get(), self.free.get());
        // With room for a stamp, a header and a word, most events need no further check.
        if free < 3 {
            cold_path();
            return Err(WriteError::NoSpace);
        }
        // `write` is the author's code, which could push to this port again. It then finds no room.
        self.free.set(0);
        // SAFETY: the port has `free` words from `event` on, and nothing else reaches them.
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

    /// Moves the last event, of so many words, to the place for its frame.
    ///
    /// # Safety
    /// It was pushed in this cycle, and no writer is alive.
    #[cold]
    unsafe fn sort_last(&self, words: usize, frame: usize) {
        let length = self.used() - HEAD;
        // SAFETY: these words have been written, and nothing else reaches them now.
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
