//! The updates that wait for one receiver.

use std::borrow::Cow;
use std::collections::VecDeque;
use std::sync::Mutex;

use lv2_core::__private::lock;
use lv2_core::extend::Entry;
use lv2_urid::Urid;

use crate::requests::Aligned;

/// The most bytes that are queued for one receiver. A limit is needed because a hidden window reads
/// nothing.
const BACKLOG: usize = 4 << 20;

/// A receiver's queue of updates. The host's UI thread fills it, and the receiver empties it.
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
    /// Queues an update if it is for this receiver's ports and protocol. Returns whether it did.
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
