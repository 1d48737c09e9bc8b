//! Messages that wait for the end of the cycle, so that the author's events get their room first.

use std::cell::{Cell, RefCell};

use lv2_atom::{Atom, NotifyOutput, WriteError, Writer, Written};
use lv2_core::__private::touch_pages;
use lv2_core::extend::Cycle;

/// The size of an event's time stamp.
const STAMP: usize = 8;

/// Room for a burst of requests, on top of what the properties need.
const SPARE: usize = 64 * 1024;

/// The waiting messages, laid out as in a port: each is its frame in the cycle, then a padded atom.
pub(super) struct Pending {
    events: RefCell<Box<[u8]>>,
    used: Cell<usize>,
    /// How many bytes the port can hold in this cycle when it is empty.
    port_size: usize,
}

impl Pending {
    pub(super) fn new(needed: usize) -> Self {
        let mut events = vec![0; needed + SPARE].into_boxed_slice();
        touch_pages(&mut *events);
        Self {
            events: RefCell::new(events),
            used: Cell::new(0),
            port_size: 0,
        }
    }

    #[inline]
    pub(super) fn begin(&mut self, output: &NotifyOutput) {
        self.port_size = output.__free_bytes();
    }

    /// Adds a message. It returns false if the waiting messages would then be more than the empty port
    /// can hold.
    pub(super) fn push(
        &self,
        output: &NotifyOutput,
        frame: usize,
        write: impl FnOnce(Writer) -> Result<Written, WriteError>,
    ) -> bool {
        let mut events = self.events.borrow_mut();
        let end = events.len().min(self.port_size);
        let free = events.get_mut(self.used.get()..end).unwrap_or_default();
        let Some((stamp, free)) = free.split_first_chunk_mut::<STAMP>() else {
            return false;
        };
        *stamp = (frame as u64).to_ne_bytes();
        let size = write(Writer::new(free, output.types())).map(|it| it.size());
        size.map(|size| {
            self.used
                .update(|used| used + STAMP + size.next_multiple_of(8))
        })
        .is_ok()
    }

    /// Sends the messages that fit in the port. The others wait, in order, for the start of the next cycle.
    #[inline]
    pub(super) fn send(&mut self, output: &NotifyOutput, cycle: Cycle) {
        let (events, used) = (self.events.get_mut(), self.used.take());
        let (mut read, mut kept) = (0, 0);
        while let Some((stamp, rest)) = events[read..used].split_first_chunk::<STAMP>()
            && let Ok(atom) = Atom::from_bytes(rest, output.types())
        {
            let size = STAMP + 8 + atom.body().len().next_multiple_of(8);
            let frame = u64::from_ne_bytes(*stamp) as usize;
            let is_sent = kept == 0
                && output
                    .try_push_with(cycle, frame, |it| it.write(atom))
                    .is_ok();
            // A message that is now larger than the port is dropped, or it would block the rest.
            if !is_sent && size <= self.port_size {
                events.copy_within(read..read + size, kept);
                events[kept..][..STAMP].fill(0);
                kept += size;
            }
            read += size;
        }
        self.used.set(kept);
    }
}
