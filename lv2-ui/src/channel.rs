//! Streams of updates from the plugin, and of messages to it.

use std::sync::{Arc, Mutex};

use lv2_core::__private::lock;
use lv2_core::Error;
use lv2_core::extend::Entry;
use lv2_urid::Urid;

use crate::inbox::Inbox;
use crate::remote::Connection;
use crate::requests::{Aligned, Request};
use crate::{Readable, Writable};

/// The updates of a field's ports, from [`UiHost::receiver`](crate::UiHost::receiver). Any thread
/// may use it.
///
/// Where the host has `ui:portSubscribe`, it is a subscription that ends when this is dropped. Of
/// updates that are not read, the last 4 MiB are kept.
pub struct Receiver<F: Readable> {
    connection: Arc<Connection>,
    inbox: Arc<Inbox>,
    urids: F::Urids,
}

lv2_core::__opaque_debug!(Receiver<F> where F: Readable);

impl<F: Readable> Receiver<F> {
    pub(crate) fn new(
        connection: Arc<Connection>,
        field: Entry,
        protocol: Urid,
        urids: F::Urids,
    ) -> Self {
        let inbox = Arc::new(Inbox {
            ports: field.ports().collect(),
            protocol,
            keep: F::keep,
            queue: Mutex::default(),
        });
        lock(&connection.inboxes).push(inbox.clone());
        for &port in &inbox.ports {
            connection.outbox.push(Request::Subscribe(port, protocol));
        }
        Self {
            connection,
            inbox,
            urids,
        }
    }

    /// Takes each update that has come since the last call, oldest first.
    pub fn for_each(&mut self, mut each: impl FnMut(F::Value<'_>)) {
        let queue = std::mem::take(&mut *lock(&self.inbox.queue));
        for (port, kept) in &queue.updates {
            if let Some(value) = F::read(*port, kept.bytes(), &self.urids) {
                each(value);
            }
        }
    }
}

impl<F: Readable> Drop for Receiver<F> {
    fn drop(&mut self) {
        let (protocol, mut unwanted) = (self.inbox.protocol, self.inbox.ports.clone());
        let mut inboxes = lock(&self.connection.inboxes);
        inboxes.retain(|inbox| !Arc::ptr_eq(inbox, &self.inbox));
        for other in inboxes.iter().filter(|other| other.protocol == protocol) {
            unwanted.retain(|port| !other.ports.contains(port));
        }
        drop(inboxes);
        // Properties go on listening to their port.
        unwanted.retain(|&port| !self.connection.needs(port));
        for port in unwanted {
            self.connection
                .outbox
                .push(Request::Unsubscribe(port, protocol));
        }
    }
}

/// The way to an input port, from [`UiHost::sender`](crate::UiHost::sender). Any thread may use it.
pub struct Sender<F: Writable> {
    pub(crate) connection: Arc<Connection>,
    pub(crate) port: Entry,
    pub(crate) protocol: Urid,
    pub(crate) urids: F::Urids,
}

lv2_core::__opaque_debug!(Sender<F> where F: Writable);

impl<F: Writable> Sender<F> {
    /// Sends a message. It fails if the value has no form in the protocol, or the UI has been closed.
    pub fn send(&self, value: F::Value<'_>) -> Result<(), Error> {
        let is_taken = self.connection.outbox.push(Request::Write {
            port: self.port,
            protocol: self.protocol.get(),
            kept: Aligned::new(&F::encode(value, &self.urids)?),
            deliver: F::deliver,
        });
        is_taken
            .then_some(())
            .ok_or_else(|| Error::new("the UI has been closed"))
    }
}
