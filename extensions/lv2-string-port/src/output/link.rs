//! The link of a string output: the part that the author cannot reach, which copies the text into
//! the host's memory.

use lv2_core::Logger;
use lv2_core::extend::{Cycle, Setup};

use super::cut;
use crate::sys::{CHANGED, StringData};

pub struct Link {
    /// The text that the previous cycle wrote to the port, for detecting a change.
    sent: String,
    /// The length in bytes of the longest text that `required_space` allows, without the NUL.
    pub(super) longest: usize,
    /// Whether the next text must be flagged as changed, because the port was unconnected or the
    /// plugin was restarted.
    pub(super) is_fresh: bool,
    pub(super) cuts: u64,
    symbol: String,
    log: Logger<'static>,
}

impl Link {
    pub(super) fn new(longest: usize, setup: &Setup) -> Self {
        Self {
            sent: String::with_capacity(longest),
            longest,
            is_fresh: true,
            cuts: 0,
            symbol: setup.entry().symbol(),
            // SAFETY: the logger is kept in the field's link, which is dropped with the instance.
            log: unsafe { setup.host().log().detach() },
        }
    }

    /// Returns the length in bytes of the longest text that fits the port in this cycle.
    pub(super) fn limit(&self, cycle: Cycle) -> usize {
        port(cycle).map_or(self.longest, |port| self.longest.min(port.storage - 1))
    }

    /// Copies `text` to the port, and flags it if it has changed. An unchanged text is copied too,
    /// because the host may have connected another buffer since the last cycle.
    pub(super) fn send(&mut self, text: &str, cycle: Cycle) {
        let Some(mut port) = port(cycle) else {
            self.is_fresh = true;
            return;
        };
        let kept = cut(text, self.limit(cycle));
        let is_changed = std::mem::take(&mut self.is_fresh) || kept != self.sent;
        if is_changed {
            self.cuts += u64::from(kept.len() < text.len());
            self.sent.clear();
            self.sent.push_str(kept);
        }
        port.len = kept.len();
        port.flags = port.flags & !CHANGED | if is_changed { CHANGED } else { 0 };
        // SAFETY: `storage` has room for the text and its NUL. This is called outside the author's
        // `run`, so no buffer is borrowed.
        unsafe {
            port.data.copy_from(kept.as_ptr().cast(), kept.len());
            port.data.add(kept.len()).write(0);
            cycle.pointer(0).cast::<StringData>().write_unaligned(port);
        }
    }

    pub(super) fn report(&mut self) {
        if let cuts @ 1.. = std::mem::take(&mut self.cuts) {
            let message = format_args!("port `{}` cut {cuts} texts short", self.symbol);
            self.log.error(message);
        }
    }
}

impl Drop for Link {
    fn drop(&mut self) {
        self.report();
    }
}

/// Reads the port's header. Returns `None` if the port is unconnected or has no room even for a
/// NUL.
fn port(cycle: Cycle) -> Option<StringData> {
    let port = cycle.pointer(0).cast::<StringData>();
    // SAFETY: a connected string port points to this struct.
    let port = (!port.is_null()).then(|| unsafe { port.read_unaligned() });
    port.filter(|port| !port.data.is_null() && port.storage > 0)
}
