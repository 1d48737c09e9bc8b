//! One control or property, without its type.

use std::sync::Arc;

use lv2_atom::{AtomBuf, FromAtom, ToAtom};
use lv2_core::__private::lock;
use lv2_core::extend::{Direction, Entry, PortProperty};
use lv2_core::{Error, Scale};

use super::Connection;
use super::connection::{Slot, Stored};
use crate::requests::{Aligned, Request};

/// The sample rate that is assumed for ranges that depend on it, if the host has not given one.
const USUAL_RATE: f64 = 48_000.0;

/// An untyped handle to a control port or a property, from
/// [`Remote::parameter`](crate::Remote::parameter). Widgets take one, since it gives the range and
/// the name as well as the value. Any thread may use it.
///
/// ```
/// # use lv2_sdk::ui::Parameter;
/// fn reset(parameter: &Parameter) {
///     parameter.touch(true);
///     parameter.set(parameter.default());
///     parameter.touch(false);
/// }
/// ```
#[derive(Clone)]
pub struct Parameter {
    pub(super) connection: Arc<Connection>,
    slot: usize,
}

impl Parameter {
    pub(super) fn new(connection: &Arc<Connection>, slot: usize) -> Self {
        Self {
            connection: connection.clone(),
            slot,
        }
    }

    pub(super) fn slot(&self) -> &Slot {
        &self.connection.slots[self.slot]
    }

    fn sample_rate(&self) -> f64 {
        lock(&self.connection.options)
            .sample_rate
            .unwrap_or(USUAL_RATE)
    }

    /// The parameter's description: its name, unit, labels and other attributes.
    pub fn entry(&self) -> Entry {
        self.slot().entry
    }

    /// Whether a UI may change the parameter. If not, as for an output, attempts to set it are
    /// ignored.
    pub fn is_writable(&self) -> bool {
        match (&self.slot().property, self.entry().port()) {
            (Some(property), _) => property.is_writable,
            (None, port) => port.is_some_and(|port| port.direction() == Direction::Input),
        }
    }

    /// The URI of the type of a property's values, such as that of `atom:Path`. It is `None` for a
    /// control port.
    pub fn range_type(&self) -> Option<&'static str> {
        Some(self.slot().property.as_ref()?.range?.0)
    }

    /// The parameter's range, curve and steps.
    pub fn scale(&self) -> Scale {
        self.entry().attributes().scale(self.sample_rate())
    }

    /// The parameter's default value.
    pub fn default(&self) -> f32 {
        self.entry().default(self.sample_rate())
    }

    /// The value as a number, which is always finite and in range.
    pub fn get(&self) -> f32 {
        let number = self.connection.number(&lock(&self.slot().value));
        self.scale().clamp(number.unwrap_or_else(|| self.default()))
    }

    /// Sets the parameter to the nearest number that it can hold. It does nothing if `number` is
    /// NaN, or if the parameter is a property that is neither a number nor a boolean.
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

    /// Returns a property's value as a `T`. It is `None` for a control port, before the property
    /// has a known value, and if the value cannot be read as a `T`.
    pub fn value<T: for<'a> FromAtom<'a, Urids: Default>>(&self) -> Option<T> {
        let Stored::Atom(atom) = lock(&self.slot().value).clone() else {
            return None;
        };
        atom.as_atom(self.connection.patch.types()).read().ok()
    }

    /// Sets a property to a value of its own type. A value of another type is logged as an error,
    /// and not sent. It does nothing for a control port.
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

    /// Tells the host that the user has grabbed the control or released it, so that the host can
    /// suspend automation meanwhile.
    ///
    /// Repeating the same state has no effect, and a control that is still grabbed is released when
    /// the UI closes. It does nothing for a property, since LV2 has no such gesture for those, or
    /// in a host without `ui:touch`.
    pub fn touch(&self, is_grabbed: bool) {
        if self.slot().property.is_none() && self.is_writable() {
            self.connection
                .outbox
                .push(Request::Touch(self.entry(), is_grabbed));
        }
    }

    /// Whether [`request`](Self::request) can work: the parameter is a writable property, and the
    /// host has `ui:requestValue`.
    pub fn can_request(&self) -> bool {
        self.slot().property.is_some() && self.is_writable() && self.connection.outbox.can_request()
    }

    /// Asks the host to let the user choose a property's value, for example in a file dialog. The
    /// result arrives like any other change. An error is logged if the host refuses, or lacks
    /// `ui:requestValue`.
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
