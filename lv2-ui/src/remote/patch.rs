//! The patch messages by which a UI follows and changes properties.

use lv2_atom::{Atom, AtomBuf, ControlInput, Schema, Types};
use lv2_core::extend::{Entry, Layout, uri};
use lv2_core::{Error, Value, sys};
use lv2_patch::{__FileStatusReader, Message, Method};
use lv2_urid::{Map, Urid, Urids};

use crate::FileStatus;
use crate::requests::{Aligned, Request};

/// A parameter that is set by messages.
pub(super) struct Property {
    pub(super) key: Urid,
    /// The URI and the URID of the type of the property's values, if it declares one.
    pub(super) range: Option<(&'static str, Urid)>,
    pub(super) is_writable: bool,
}

impl Property {
    pub(super) fn of(entry: Entry, map: Map) -> Result<Option<Self>, Error> {
        let is_writable = entry.has_relation(uri(sys::LV2_PATCH__writable));
        let is_property = is_writable || entry.has_relation(uri(sys::LV2_PATCH__readable));
        let (true, Some(key)) = (is_property, entry.uri()) else {
            return Ok(None);
        };
        let mut statements = entry.resource().unwrap_or_default().iter();
        let range = statements.find_map(|it| match (it.predicate(), it.value()) {
            ("http://www.w3.org/2000/01/rdf-schema#range", Value::Uri(range)) => Some(range),
            _ => None,
        });
        Ok(Some(Self {
            key: map.map(&key)?,
            range: range.zip(range.map(|range| map.map(range)).transpose()?),
            is_writable,
        }))
    }
}

/// Writes and reads patch messages.
pub(super) struct Patch {
    schema: Schema<Message<'static>>,
    file_status: __FileStatusReader,
    pub(super) event_transfer: Urid,
    input: Option<Entry>,
}

impl Patch {
    pub(super) fn new(layout: &'static Layout, map: Map) -> Result<Self, Error> {
        Ok(Self {
            schema: Urids::map(map)?,
            file_status: Urids::map(map)?,
            event_transfer: map.map(uri(sys::LV2_ATOM__eventTransfer))?,
            input: ControlInput::port(layout),
        })
    }

    pub(super) fn types(&self) -> &Types {
        self.schema.types()
    }

    /// Makes the request that asks the plugin for the value of every property, and the status of every file.
    pub(super) fn get_all(&self) -> Result<Request, Error> {
        let (property, accept) = (None, Some(self.file_status.accept()));
        self.write(Method::Get { property, accept })
    }

    pub(super) fn set(&self, property: Urid, value: Atom) -> Result<Request, Error> {
        self.write(Method::Set { property, value })
    }

    fn write(&self, method: Method) -> Result<Request, Error> {
        self.write_event(&self.schema.to_buf(Message::new(method))?)
    }

    /// Makes the request that writes an event to the plugin's control input.
    pub(super) fn write_event(&self, event: &AtomBuf) -> Result<Request, Error> {
        let no_port = || Error::new("the plugin has properties, and no port for their messages");
        Ok(Request::Write {
            port: self.input.ok_or_else(no_port)?,
            protocol: self.event_transfer.get(),
            kept: Aligned::new(event.as_bytes()),
            deliver: |kept, write| write(kept),
        })
    }

    /// If an update reports the status of a file, returns the file's property and the status.
    pub(super) fn read_file_status(
        &self,
        protocol: u32,
        buffer: &[u8],
    ) -> Option<(Urid, FileStatus)> {
        let atom = Atom::from_bytes(buffer, self.types()).ok()?;
        let (key, status) = self.file_status.read(atom)?;
        (protocol == self.event_transfer.get()).then(|| (key, FileStatus::of(status)))
    }

    /// If an update is a `patch:Set` or a `patch:Put`, calls `each` with every property and value
    /// in it.
    pub(super) fn read(&self, protocol: u32, buffer: &[u8], mut each: impl FnMut(Urid, Atom)) {
        if protocol != self.event_transfer.get() {
            return;
        }
        let message = Atom::from_bytes(buffer, self.types()).and_then(|it| self.schema.read(it));
        match message.map(|it| it.method) {
            Ok(Method::Set { property, value }) => each(property, value),
            Ok(Method::Put { body }) => body.iter().for_each(|it| each(it.key, it.value)),
            _ => {}
        }
    }
}
