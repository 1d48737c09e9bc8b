//! One control or property, without its type.

use std::sync::Arc;

use lv2_atom::{AtomBuf, FromAtom, ToAtom};
use lv2_core::__private::lock;
use lv2_core::extend::{Direction, Entry, PortProperty};
use lv2_core::{Error, Scale};

use super::Connection;
use super::connection::{Slot, Stored};
use crate::requests::{Aligned, Request};

/// For ranges that depend on a sample rate which the host has not told.
const USUAL_RATE: f64 = 48_000.0;

/// A control port or a property, from [`Remote::parameter`](crate::Remote::parameter). Any thread may
/// use it.
#[derive(Clone)]
pub struct Parameter {
    connection: Arc<Connection>,
    slot: usize,
}

impl Parameter {
    pub(super) fn new(connection: &Arc<Connection>, slot: usize) -> Self {
        Self {
            connection: connection.clone(),
            slot,
        }
    }

    fn slot(&self) -> &Slot {
        &self.connection.slots[self.slot]
    }

    fn sample_rate(&self) -> f64 {
        lock(&self.connection.options)
            .sample_rate
            .unwrap_or(USUAL_RATE)
    }

    /// Its name, unit, labels and all else that the plugin says of it.
    pub fn entry(&self) -> Entry {
        self.slot().entry
    }

    /// Whether a UI may change it. Changes to any other are ignored.
    pub fn is_writable(&self) -> bool {
        match (&self.slot().property, self.entry().port()) {
            (Some(property), _) => property.is_writable,
            (None, port) => port.is_some_and(|port| port.direction() == Direction::Input),
        }
    }

    /// For a property, the URI of the type of its values, such as `atom:Path`.
    pub fn range_type(&self) -> Option<&'static str> {
        Some(self.slot().property.as_ref()?.range?.0)
    }

    /// Its range, curve and steps.
    pub fn scale(&self) -> Scale {
        self.entry().attributes().scale(self.sample_rate())
    }

    /// The number that it starts with.
    pub fn default(&self) -> f32 {
        self.entry().default(self.sample_rate())
    }

    /// The value as a number, which is always finite and in range.
    pub fn get(&self) -> f32 {
        let number = self.connection.number(&lock(&self.slot().value));
        self.scale().clamp(number.unwrap_or_else(|| self.default()))
    }

    /// Sets it to the nearest number that it can hold. NaN is ignored, as is any number for a
    /// property that holds none.
    pub fn set(&self, number: f32) {
        if number.is_nan() || !self.is_writable() {
            return;
        }
        let mut number = self.scale().clamp(number);
        if self.entry().attributes().has(PortProperty::Integer) {
            number = number.round();
        }
        let Some(property) = &self.slot().property else {
            self.slot().store(Stored::Number(number));
            self.connection.outbox.push(Request::Write {
                port: self.entry(),
                protocol: 0,
                kept: Aligned::new(&number.to_ne_bytes()),
                deliver: |kept, write| write(kept),
            });
            return;
        };
        let types = self.connection.patch.types();
        match property.range.map(|range| range.1) {
            Some(range) if range == types.float => self.set_value(number),
            Some(range) if range == types.double => self.set_value(f64::from(number)),
            Some(range) if range == types.int => self.set_value(number.round() as i32),
            Some(range) if range == types.long => self.set_value(number.round() as i64),
            Some(range) if range == types.bool => self.set_value(number > 0.0),
            _ => {}
        }
    }

    /// A property's value, once the plugin has told one that reads as `T`.
    pub fn value<T: for<'a> FromAtom<'a, Urids: Default>>(&self) -> Option<T> {
        let Stored::Atom(atom) = lock(&self.slot().value).clone() else {
            return None;
        };
        atom.as_atom(self.connection.patch.types()).read().ok()
    }

    /// Sets a property. A value of the wrong type is reported, and not sent.
    pub fn set_value(&self, value: impl ToAtom<Urids: Default>) {
        let (patch, slot) = (&self.connection.patch, self.slot());
        let Some(property) = slot.property.as_ref().filter(|it| it.is_writable) else {
            return;
        };
        let message = || {
            let atom = AtomBuf::new(value, patch.types())?;
            if let Some((name, range)) = property.range
                && atom.type_urid().is_some_and(|kind| kind != range)
            {
                return Err(Error::new(format_args!("it takes a <{name}>")));
            }
            let message = patch.set(property.key, atom.as_atom(patch.types()))?;
            slot.store(Stored::Atom(atom));
            Ok(message)
        };
        self.connection
            .outbox
            .push(message().unwrap_or_else(|error| {
                Request::LogError(format!("cannot set `{}`: {error}", slot.entry.symbol()))
            }));
    }

    /// Tells the host that the user has grabbed a control, or let it go, so that automation yields.
    ///
    /// Only changes are passed on, and what is still grabbed is let go when the UI ends. LV2 has no
    /// gestures for properties, and a host without `ui:touch` is told nothing.
    pub fn touch(&self, is_grabbed: bool) {
        if self.slot().property.is_none() && self.is_writable() {
            self.connection
                .outbox
                .push(Request::Touch(self.entry(), is_grabbed));
        }
    }

    /// Whether it is a property that the host offers to ask the user for.
    pub fn can_request(&self) -> bool {
        self.slot().property.is_some() && self.is_writable() && self.connection.outbox.can_request()
    }

    /// Has the host ask the user for a value, as with a file dialog. A refusal is reported, as is
    /// a host without `ui:requestValue`.
    pub fn request(&self) {
        if let Some(property) = self.slot().property.as_ref().filter(|it| it.is_writable) {
            let range = property.range.map(|range| range.1);
            let request = Request::Value(self.entry(), property.key, range);
            self.connection.outbox.push(request);
        }
    }
}

impl std::fmt::Debug for Parameter {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        self.entry().fmt(formatter)
    }
}
