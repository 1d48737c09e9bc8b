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

/// Receives what the plugin writes to an output, such as the events of an `AtomOut`. Get one from
/// [`UiHost::receiver`](crate::UiHost::receiver). Any thread may use it.
///
/// Updates are queued until you read them; beyond 4 MiB the oldest are dropped. In a host with
/// `ui:portSubscribe`, the receiver subscribes to the field's ports, and unsubscribes when it is
/// dropped. Other hosts send the updates unasked.
///
/// ```
/// # use lv2_sdk::{atom::AtomOut, ui::Receiver};
/// fn loudest(levels: &mut Receiver<AtomOut<f32>>) -> f32 {
///     let mut loudest = 0.0f32;
///     levels.for_each(|level| loudest = loudest.max(level));
///     loudest
/// }
/// ```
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

    /// Calls `each` with every update that has arrived since the last call, oldest first.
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
        // Stay subscribed to a port that the values of properties arrive on.
        unwanted.retain(|&port| !self.connection.needs(port));
        for port in unwanted {
            self.connection
                .outbox
                .push(Request::Unsubscribe(port, protocol));
        }
    }
}

/// Sends messages to an input of the plugin, such as an `AtomIn`. Get one from
/// [`UiHost::sender`](crate::UiHost::sender). Any thread may use it.
///
/// ```
/// # use lv2_sdk::{Error, atom::AtomIn, ui::Sender};
/// fn play_pad(pads: &Sender<AtomIn<i32>>) -> Result<(), Error> {
///     pads.send(3)
/// }
/// ```
pub struct Sender<F: Writable> {
    pub(crate) connection: Arc<Connection>,
    pub(crate) port: Entry,
    pub(crate) protocol: Urid,
    pub(crate) urids: F::Urids,
}

lv2_core::__opaque_debug!(Sender<F> where F: Writable);

impl<F: Writable> Sender<F> {
    /// Sends a message to the port. It fails if the value cannot be encoded, or if the UI has been
    /// closed.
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
