//! The updates that wait for one receiver.

use std::borrow::Cow;
use std::collections::VecDeque;
use std::sync::Mutex;

use lv2_core::__private::lock;
use lv2_core::extend::Entry;
use lv2_urid::Urid;

use crate::requests::Aligned;

/// How many bytes wait for a receiver at most. A hidden window reads nothing.
const BACKLOG: usize = 4 << 20;

/// The half of a receiver that the host's updates reach.
pub(crate) struct Inbox {
    pub(crate) ports: Vec<Entry>,
    pub(crate) protocol: Urid,
    pub(crate) keep: unsafe fn(&[u8]) -> Option<Cow<'_, [u8]>>,
    pub(crate) queue: Mutex<Queue>,
}

#[derive(Default)]
pub(crate) struct Queue {
    pub(crate) updates: VecDeque<(Entry, Aligned)>,
    pub(crate) bytes: usize,
}

impl Inbox {
    /// Keeps an update if it is for this receiver, and says whether it did.
    ///
    /// # Safety
    /// The arguments are those that the host has just passed to `port_event`.
    pub(crate) unsafe fn offer(&self, port: Entry, protocol: u32, buffer: &[u8]) -> bool {
        if protocol != self.protocol.get() || !self.ports.contains(&port) {
            return false;
        }
        // SAFETY: the buffer is the host's, and of this receiver's protocol.
        let Some(kept) = (unsafe { (self.keep)(buffer) }) else {
            return false;
        };
        let cost = |kept: &[u8]| kept.len() + size_of::<(Entry, Aligned)>();
        let mut queue = lock(&self.queue);
        queue.bytes += cost(&kept);
        while queue.bytes > BACKLOG
            && let Some((_, oldest)) = queue.updates.pop_front()
        {
            queue.bytes -= cost(oldest.bytes());
        }
        queue.updates.push_back((port, Aligned::new(&kept)));
        true
    }
}
