//! Moving a half-written sequence to a larger buffer.

use super::Outbox;
use crate::layout::WORD;
use crate::port::resizer::Resizer;

impl Outbox {
    /// Asks for room for `least` more bytes than are free, and says whether it got it.
    ///
    /// # Safety
    /// It was opened in this cycle, and the resizer is its port's.
    #[cold]
    pub(in crate::port) unsafe fn grow(&self, resizer: Resizer, least: usize) -> bool {
        if self.port.get().is_null() {
            return false;
        }
        let (used, was_open) = (self.used(), self.is_open.get());
        let words = used + self.free.get();
        // Then a writer has the free space, and the author's code inside it is asking.
        if words < self.room.get().bytes / WORD {
            return false;
        }
        // SAFETY: no writer is alive. Closing lets a host that keeps only the atom see every event,
        // and all that knows the old address is set anew below.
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
