//! Moves a partly written output sequence to a larger buffer.

use super::Outbox;
use crate::layout::WORD;
use crate::port::resizer::Resizer;

impl Outbox {
    /// Asks the host to enlarge the port's buffer by at least `least` bytes. Returns whether it
    /// did.
    ///
    /// # Safety
    /// The outbox must have been opened in this cycle, and `resizer` must belong to the same port.
    #[cold]
    pub(in crate::port) unsafe fn grow(&self, resizer: Resizer, least: usize) -> bool {
        if self.port.get().is_null() {
            return false;
        }
        let (used, was_open) = (self.used(), self.is_open.get());
        let words = used + self.free.get();
        // If some of the capacity is missing, a `Writer` is borrowing it and this call comes from
        // the author's code inside a push. The buffer must not move then.
        if words < self.room.get().bytes / WORD {
            return false;
        }
        // SAFETY: no writer is alive, and every pointer to the old buffer is replaced below.
        // Closing first updates the header, so that a host which copies only the atom keeps every
        // event.
        let grown = unsafe {
            self.close();
            resizer.grow(words * WORD, least)
        };
        self.is_open.set(was_open);
        let Some((port, bytes)) = grown else {
            return false;
        };
        self.port.set(port);
        self.next.set(port.wrapping_add(used));
        self.free.set(match port.is_null() {
            true => 0,
            false => bytes / WORD - used,
        });
        self.room.update(|room| room.moved(port, bytes));
        true
    }
}
