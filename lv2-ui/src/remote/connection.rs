//! The state that all handles of one UI share.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::{Arc, Mutex};

use lv2_atom::{Atom, AtomBuf, NotifyOutput, Number, Types};
use lv2_core::__private::lock;
use lv2_core::extend::{Buffer, Direction, Entry, Layout, uri};
use lv2_core::{Error, Host, sys};
use lv2_urid::{Map, Urid};

use super::patch::{Patch, Property};
use super::presets::Preset;
use crate::feeds::Exchange;
use crate::inbox::Inbox;
use crate::leases::Leases;
use crate::requests::{Aligned, Outbox, Request};
use crate::{FileStatus, UiOptions};

pub(crate) struct Connection {
    pub(crate) outbox: Outbox,
    pub(crate) inboxes: Mutex<Vec<Arc<Inbox>>>,
    pub(crate) options: Mutex<UiOptions>,
    pub(crate) leases: Leases,
    /// `None` if the plugin has no feed.
    pub(crate) feeds: Option<Mutex<Exchange>>,
    /// The UI's own settings that it has changed, until they are merged into those from the plugin.
    /// Whoever needs both locks takes this one before that of `feeds`.
    pub(crate) settings: Mutex<BTreeMap<String, AtomBuf>>,
    /// The plugin's event output, on which the messages of feeds arrive.
    notify: Option<Entry>,
    pub(super) slots: Vec<Slot>,
    pub(super) presets: Vec<Preset>,
    pub(super) patch: Patch,
    float_protocol: Urid,
}

/// A control port or a property, with the latest value that the UI knows.
pub(super) struct Slot {
    pub(super) entry: Entry,
    pub(super) property: Option<Property>,
    pub(super) value: Mutex<Stored>,
    pub(super) file_status: Mutex<Option<FileStatus>>,
}

#[derive(Clone, PartialEq)]
pub(super) enum Stored {
    Default,
    Number(f32),
    Atom(AtomBuf),
}

impl Slot {
    /// Stores a value, and returns whether it differs from the previous one.
    pub(super) fn store(&self, value: Stored) -> bool {
        let mut stored = lock(&self.value);
        std::mem::replace(&mut *stored, value) != *stored
    }
}

impl Connection {
    pub(crate) fn new(
        layout: &'static Layout,
        bundle: &Path,
        map: Map,
        outbox: Outbox,
        options: UiOptions,
    ) -> Result<Self, Error> {
        let mut slots = Vec::new();
        for entry in layout.entries() {
            let property = Property::of(entry, map)?;
            let is_control = entry
                .port()
                .is_some_and(|it| it.buffer() == Buffer::Control);
            if is_control || property.is_some() {
                slots.push(Slot {
                    entry,
                    property,
                    value: Mutex::new(Stored::Default),
                    file_status: Mutex::default(),
                });
            }
        }
        let connection = Self {
            outbox,
            inboxes: Mutex::default(),
            options: Mutex::new(options),
            leases: Leases::default(),
            feeds: Exchange::new(layout, map)?.map(Mutex::new),
            settings: Mutex::default(),
            notify: NotifyOutput::port(layout),
            presets: Preset::all(layout, &slots, bundle, map)?,
            slots,
            patch: Patch::new(layout, map)?,
            float_protocol: map.map(uri(sys::LV2_UI__floatProtocol))?,
        };
        if connection.has_properties() {
            connection.outbox.push(connection.patch.get_all()?);
        }
        Ok(connection)
    }

    pub(crate) fn types(&self) -> &Types {
        self.patch.types()
    }

    /// Converts the values of feeds, and queues their messages for the host. Returns whether a new value
    /// has arrived. Call it on the UI thread.
    pub(crate) fn update_feeds(&self, host: &Host, is_closing: bool) -> bool {
        let Some(feeds) = &self.feeds else {
            return false;
        };
        let (mut settings, mut errors) = (lock(&self.settings), Vec::new());
        let mut exchange = lock(feeds);
        exchange.merge_settings(&mut settings);
        drop(settings);
        let has_new = exchange.update(host, is_closing, &mut errors);
        let messages = exchange.client.take_messages();
        drop(exchange);
        let writes = messages
            .iter()
            .filter_map(|it| self.patch.write_event(it).ok());
        for request in writes.chain(errors.into_iter().map(Request::LogError)) {
            self.outbox.push(request);
        }
        has_new
    }

    fn property(&self, key: Urid) -> Option<&Slot> {
        let has_key = |slot: &&Slot| slot.property.as_ref().is_some_and(|it| it.key == key);
        self.slots.iter().find(has_key)
    }

    fn has_properties(&self) -> bool {
        self.slots.iter().any(|slot| slot.property.is_some())
    }

    /// Whether the UI must stay subscribed to this port, because the values of properties or feeds
    /// may arrive on it.
    pub(crate) fn needs(&self, port: Entry) -> bool {
        let is_atom_output = port.port().is_some_and(|port| {
            port.direction() == Direction::Output && port.class() == uri(sys::LV2_ATOM__AtomPort)
        });
        is_atom_output && (self.has_properties() || self.feeds.is_some())
    }

    /// Handles an update from the host, and returns whether the UI has anything new to show.
    ///
    /// # Safety
    /// The arguments are those that the host has just passed to `port_event`.
    pub(crate) unsafe fn receive(&self, port: Entry, protocol: u32, buffer: &[u8]) -> bool {
        if protocol == 0 || protocol == self.float_protocol.get() {
            let slot = self.slots.iter().find(|slot| slot.entry == port);
            let number = buffer.try_into().map(f32::from_ne_bytes);
            return match (slot, number) {
                (Some(slot), Ok(number)) if number.is_nan() => slot.store(Stored::Default),
                (Some(slot), Ok(number)) => slot.store(Stored::Number(number)),
                _ => false,
            };
        }
        let mut is_new = false;
        self.patch.read(protocol, buffer, |key, value| {
            if let Some(slot) = self.property(key) {
                is_new |= slot.store(Stored::Atom(value.into()));
            }
        });
        if let Some((key, status)) = self.patch.read_file_status(protocol, buffer)
            && let Some(slot) = self.property(key)
        {
            is_new |= lock(&slot.file_status).replace(status.clone()) != Some(status);
        }
        if let Some(feeds) = &self.feeds
            && Some(port) == self.notify
            && protocol == self.patch.event_transfer.get()
        {
            is_new |= lock(feeds).client.receive(Aligned::new(buffer).bytes());
        }
        let inboxes = lock(&self.inboxes).clone();
        for inbox in inboxes {
            // SAFETY: the caller's promise is passed on.
            is_new |= unsafe { inbox.offer(port, protocol, buffer) };
        }
        is_new
    }

    /// A stored value as a number, if it is one.
    pub(super) fn number(&self, stored: &Stored) -> Option<f32> {
        let of_atom = |atom: Atom| match atom.read::<bool>() {
            Ok(truth) => Some(truth.into()),
            Err(_) => Some(atom.read::<Number>().ok()?.to_f64() as f32),
        };
        let number = match stored {
            Stored::Default => None,
            Stored::Number(number) => Some(*number),
            Stored::Atom(atom) => of_atom(atom.as_atom(self.patch.types())),
        };
        number.filter(|number| !number.is_nan())
    }
}
