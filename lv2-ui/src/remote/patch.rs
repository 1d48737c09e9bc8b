//! The patch messages by which a UI follows and changes properties.

use lv2_atom::{Atom, AtomBuf, ControlInput, Object, Types, WriteError};
use lv2_core::extend::{Entry, Layout, uri};
use lv2_core::{Error, Value, sys};
use lv2_urid::{Map, Urid, Urids};

use crate::runtime::{Aligned, Request};

/// A parameter that is set by messages.
pub(super) struct Property {
    pub(super) key: Urid,
    /// The type of its values, if it states one.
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

#[derive(Urids)]
#[urid(crate = lv2_urid)]
struct Words {
    #[urid(uri = "http://lv2plug.in/ns/ext/atom#eventTransfer")]
    event_transfer: Urid,
    #[urid(uri = "http://lv2plug.in/ns/ext/patch#Get")]
    get: Urid,
    #[urid(uri = "http://lv2plug.in/ns/ext/patch#Set")]
    set: Urid,
    #[urid(uri = "http://lv2plug.in/ns/ext/patch#Put")]
    put: Urid,
    #[urid(uri = "http://lv2plug.in/ns/ext/patch#property")]
    property: Urid,
    #[urid(uri = "http://lv2plug.in/ns/ext/patch#value")]
    value: Urid,
    #[urid(uri = "http://lv2plug.in/ns/ext/patch#body")]
    body: Urid,
}

pub(super) struct Patch {
    pub(super) types: Types,
    words: Words,
    input: Option<Entry>,
}

impl Patch {
    pub(super) fn new(layout: &'static Layout, map: Map) -> Result<Self, Error> {
        Ok(Self {
            types: Urids::map(map)?,
            words: Urids::map(map)?,
            input: ControlInput::port(layout),
        })
    }

    /// Asks the plugin for every property.
    pub(super) fn get_all(&self) -> Result<Request, Error> {
        self.write(AtomBuf::build(&self.types, |writer| {
            writer.object(self.words.get, |_| Ok(()))
        }))
    }

    pub(super) fn set(&self, key: Urid, value: Atom) -> Result<Request, Error> {
        self.write(AtomBuf::build(&self.types, |writer| {
            writer.object(self.words.set, |message| {
                message.push(self.words.property, key)?;
                message.push(self.words.value, value)
            })
        }))
    }

    fn write(&self, message: Result<AtomBuf, WriteError>) -> Result<Request, Error> {
        let no_port = || Error::new("the plugin has properties, and no port for their messages");
        Ok(Request::Write {
            port: self.input.ok_or_else(no_port)?,
            protocol: self.words.event_transfer.get(),
            kept: Aligned::new(message?.as_bytes()),
            deliver: |kept, write| write(kept),
        })
    }

    /// Calls `each` with every key and value that an update sets.
    pub(super) fn read(&self, protocol: u32, buffer: &[u8], mut each: impl FnMut(Urid, Atom)) {
        let words = &self.words;
        let message = Atom::from_bytes(buffer, &self.types).and_then(Atom::read::<Object>);
        let (true, Ok(message)) = (protocol == words.event_transfer.get(), message) else {
            return;
        };
        let [key, value, body] = message.query([words.property, words.value, words.body]);
        if message.is(words.set)
            && let (Some(Ok(key)), Some(value)) = (key.map(Atom::read), value)
        {
            each(key, value);
        } else if message.is(words.put)
            && let Some(Ok(body)) = body.map(Atom::read::<Object>)
        {
            body.iter().for_each(|it| each(it.key, it.value));
        }
    }
}
